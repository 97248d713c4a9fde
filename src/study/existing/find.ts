// Finds the station tables and studies that a workbook holds, by their labels and formulas, wherever edits have moved them.
import { InputError } from "../../core/errors";
import { cellAddress } from "../../workbook/formula/address";
import { EXTENT_LABEL } from "../../workbook/growing-table";
import type { SheetArea } from "../../workbook/plan/plan";
import { NUMBER_HEADING } from "../../workbook/results-table";
import type { InputPlaces } from "../common/existing";
import { SETTINGS, type Setting, type SettingCells, type SettingKey, type SettingPlaces } from "../common/settings";
import { STATION_HEADINGS, type StationKey } from "../common/station-inputs";
import { STUDY_LIMITS } from "../check";
import { TABLE_HEAD_ROWS, TABLE_TITLE } from "../station-table/station-table";
import { readCells, type CellGrid, type WorkbookReader } from "./cells";

/** How much of each sheet's used area is searched, from its top left. */
const SEARCHED = { rows: 300, columns: 160 };

export const TABLE_SETTINGS: readonly SettingKey[] = [
  "pointing",
  "polarisation",
  "polarisationAt",
  "frequencies",
  "percents",
  "models",
];
export const STUDY_SETTINGS = Object.keys(SETTINGS) as SettingKey[];

export interface Insert extends InputPlaces {
  kind: "table" | "study";
  /** From its first setting, or its title, to its last row and result. */
  area: SheetArea;
  /** The last row in use, from 0. */
  lastRow: number;
  /** The columns among its results that the user has put there. */
  foreignColumns: number[];
}

function settingAt(grid: CellGrid, row: number, column: number, setting: Setting): SettingCells {
  const cell = (index: number): SettingCells[number] => {
    const value = grid.value(row, column + 1 + index);
    if (value === null || value === "") return undefined;
    return typeof value === "object" ? value.code : typeof value === "boolean" ? String(value) : value;
  };
  if (!setting.isList) return [cell(0)];
  const cells = Array.from({ length: STUDY_LIMITS.frequencies }, (_, index) => cell(index));
  // A note that the user has typed after a gap is not part of the list.
  const end = cells.findIndex((each, index) => typeof each === "string" && index > 0 && cells[index - 1] === undefined);
  if (end >= 0) cells.length = end;
  while (cells.length > 0 && cells.at(-1) === undefined) cells.pop();
  return cells;
}

/** The nearest of each label above `below`. */
function settingsAbove(grid: CellGrid, below: number, column: number): SettingPlaces {
  const places: SettingPlaces = {};
  for (let row = below - 1; row >= grid.area.row; row--) {
    const label = grid.text(row, column);
    const key = STUDY_SETTINGS.find((each) => (SETTINGS[each] as Setting).labels.includes(label));
    if (key) places[key] ??= { row, column, label, cells: settingAt(grid, row, column, SETTINGS[key]) };
  }
  return places;
}

function insertAt(grid: CellGrid, row: number, column: number): Insert | undefined {
  const { sheet } = grid.area;
  const settings = settingsAbove(grid, row, column);
  // Other sheets with a growing table, such as a network's, have no list of models.
  if (!settings.models) return undefined;
  const columns = Array.from({ length: grid.area.column + grid.area.columns - column }, (_, index) => column + index);
  const extentColumn = columns.find((at) => grid.formula(row, at)?.startsWith("=ROW("));
  // Without its formulas it is a copy of values.
  if (extentColumn === undefined) return undefined;
  const damaged = (what: string): InputError =>
    new InputError(
      `The list at ${sheet}!${cellAddress(row, column)} has lost ${what}. Undo the edit that removed it, or insert it anew.`,
    );
  const [first, last] = [grid.value(row, extentColumn), grid.value(row, extentColumn + 1)];
  if (typeof first !== "number" || typeof last !== "number")
    throw damaged("its header, or one of the two cells that hold its first and last row");

  const headerRow = first - 2;
  const headed = (heading: string): number => {
    const found = columns.find((at) => grid.text(headerRow, at) === heading);
    if (found === undefined) throw damaged(`its column "${heading}"`);
    return found;
  };
  const inputs = Object.fromEntries(
    Object.entries(STATION_HEADINGS).map(([key, heading]) => [key, headed(heading)]),
  ) as Record<StationKey, number>;
  const resultsColumn = columns.find((at) => grid.formula(headerRow, at)?.includes(`"${NUMBER_HEADING}"`));
  if (resultsColumn === undefined) throw damaged(`its column "${NUMBER_HEADING}"`);

  const ours = [resultsColumn];
  for (const at of columns.filter((each) => each > resultsColumn)) {
    const formula = grid.formula(headerRow, at);
    const isSpilled = formula === null && ours.includes(at - 1) && grid.text(headerRow, at).endsWith(" GHz");
    if (isSpilled || /^=IF\(ISNUMBER\([^(]*#/.test(formula ?? "")) ours.push(at);
  }
  const lastColumn = ours.at(-1)!;
  const kind = settings.designModel ? "study" : "table";
  const missing = (kind === "study" ? STUDY_SETTINGS : TABLE_SETTINGS).find((key) => !settings[key]);
  if (missing) throw damaged(`its row "${SETTINGS[missing].labels[0]}"`);
  let top = Math.min(...Object.values(settings).map((place) => place.row));
  if (grid.text(top - TABLE_HEAD_ROWS, column) === TABLE_TITLE) top -= TABLE_HEAD_ROWS;
  return {
    kind,
    sheet,
    settings,
    table: { extent: { row, column: extentColumn }, headerRow, columns: inputs, resultsColumn },
    area: { sheet, row: top, column, rows: last - top, columns: lastColumn + 1 - column },
    lastRow: last - 1,
    foreignColumns: columns.filter((at) => at > resultsColumn && at < lastColumn && !ours.includes(at)),
  };
}

export interface Found {
  inserts: Insert[];
  /** Why others cannot be used. */
  problems: string[];
}

/** Looks on one sheet, or on all. */
export async function findInserts(reader: WorkbookReader, onSheet?: string): Promise<Found> {
  const found: Found = { inserts: [], problems: [] };
  for (const { name, used } of await reader.listSheets()) {
    if (!used || (onSheet !== undefined && name !== onSheet)) continue;
    const area = {
      ...used,
      rows: Math.min(used.rows, SEARCHED.rows),
      columns: Math.min(used.columns, SEARCHED.columns),
    };
    const grid = await readCells(reader, area);
    for (const { row, column } of grid.filled()) {
      if (grid.value(row, column) !== EXTENT_LABEL) continue;
      try {
        const insert = insertAt(grid, row, column);
        if (insert) found.inserts.push(insert);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        found.problems.push(error.message);
      }
    }
  }
  return found;
}
