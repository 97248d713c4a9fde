import type { IMutationInfo, Worksheet } from "@univerjs/presets";
import { SHEET_ROWS } from "../../../workbook/formula/address";
import type { Area, CellStyle, ChartPlan, ColourRule, PrintPlan, Series } from "../../../workbook/plan/plan";
import type { StoredTable } from "../tables/table";

/** The sheet is given by id, to outlast a change of name. No id is the overlay's own sheet, so that a copy reads itself. */
export interface Cells extends Area {
  sheetId?: string;
}

/** Here and below, null stands for cells that have been deleted. */
export interface Placed {
  place: Cells | null;
}

export interface Chart extends Placed, Pick<ChartPlan, "kind" | "sideBySide" | "title" | "y"> {
  x: { title: string; values: Cells | null; minimum?: number; maximum?: number };
  series: (Pick<Series, "name" | "colour" | "dash" | "marker"> & { nameCell: Cells | null; values: Cells | null })[];
}

export interface Picture extends Placed {
  name: string;
  description: string;
  pngBase64: string;
}

export type PlacedRule = Placed & Pick<ColourRule, "formula" | "fill" | "colour">;

/** Rows and columns are kept as cells, so that they move like the rest. */
export interface PrintSetup extends Pick<PrintPlan, "landscape" | "pagesWide"> {
  pageStarts: (Cells | null)[];
  titleRows: Cells | null;
  titleColumns: Cells | null;
  area: Cells | null;
}

/** What a sheet has that Univer lacks. It is the sheet's custom data, so it is saved, copied and deleted with the sheet. */
export type Overlays = {
  charts: Chart[];
  pictures: Picture[];
  tables: StoredTable[];
  colourRules: PlacedRule[];
  formats: (Placed & { style: CellStyle })[];
  print?: PrintSetup;
};

export const SET_OVERLAYS = "rainfade.mutation.set-overlays";

const NONE: Overlays = { charts: [], pictures: [], tables: [], colourRules: [], formats: [] };

export function overlaysOf(sheet: Worksheet): Overlays {
  return { ...NONE, ...sheet.getCustomMetadata() };
}

export function setOverlays(sheet: Worksheet, overlays: Overlays): IMutationInfo {
  return { id: SET_OVERLAYS, params: { sheetId: sheet.getSheetId(), overlays } };
}

/** Whether an area reaches the last row that any sheet can have, as the rules of lists did before they were tables. */
export const growsDown = ({ row, rows }: Area): boolean => row + rows >= SHEET_ROWS;
