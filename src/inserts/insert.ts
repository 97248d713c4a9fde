import type { Verdict } from "../charts/maps/station-map";
import type { Station } from "../stations/station";
import type { Scalar } from "../workbook/formula/values";
import type { SheetLayout } from "../workbook/layout/lay-out";
import type { Given } from "./given";
import type { Setting } from "./setting";

/** The table that has a row for each station. */
export interface StationList {
  table: string;
  /** The heading of its first column, which holds the names. */
  nameHeading: string;
  /** More stations are refused. */
  limit: number;
}

/** A map of the list's stations, each marked by its verdict. `verdictMap` places it. */
export interface VerdictMap {
  /** A table's column or a name, with a row for each row of the list. */
  verdicts: string;
  kindOf: (verdict: Scalar) => Verdict;
}

export interface InsertSheet extends SheetLayout {
  /** It is written in A1. */
  title: string;
}

/** Everything about one thing that can be inserted. The pane's form, the sheets and `rainfade workbook` all come from it. */
export interface Insert {
  /** Its word in `rainfade workbook`. */
  kind: string;
  /** What one is called in a sentence, such as "station table". */
  noun: string;
  /** In the order of the form. */
  settings: readonly Setting[];
  list?: StationList;
  map?: VerdictMap;
  /** Why it cannot be inserted, as a sentence. Each setting's own range is checked already. */
  obstacle?(given: Given): string | undefined;
  /** The stations of its list, where they are not all of the study's. */
  stations?(given: Given): readonly Station[];
  /** The first is the one shown. */
  sheets(given: Given): readonly (InsertSheet | false)[] | Promise<readonly (InsertSheet | false)[]>;
}
