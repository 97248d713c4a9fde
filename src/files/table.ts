import { InputError } from "../core/errors";

/** Text is trimmed, and an empty cell is "". */
export type TableCell = string | number;

export interface Row {
  /** Where the user finds it: its line, sheet row or feature, from 1. */
  line: number;
  cells: TableCell[];
  /** The line as written, where spaces part the columns: only its layout shows which cells are empty. */
  text?: string;
}

/** The rows of a file or a sheet, titles and notes included. It has no empty rows. */
export interface RawTable {
  name: string;
  /** What `line` counts. */
  place: "Line" | "Row" | "Feature" | "Placemark" | "Waypoint";
  rows: Row[];
  /** Of delimited text. */
  separator?: string;
  /** What the format's reader assumed or left aside. */
  notes: string[];
}

/** A refusal that one of the user's choices can lift. The commands name its option. */
export class ChoiceNeeded extends InputError {
  constructor(
    reason: string,
    readonly choice: string,
  ) {
    super(reason);
  }
}

export const MAX_FILE_BYTES = 50 * 2 ** 20;

/** A stray cell far to the right must not widen every row. */
export const MAX_COLUMNS = 256;
export const TOO_WIDE = `Only the first ${MAX_COLUMNS} columns were read.`;

export function checkFileSize(bytes: number, what = "The file"): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`${what} is larger than 50 MB, the limit. Keep only the rows and columns that you need.`);
}

export const isFilled = (cell: TableCell | undefined): cell is TableCell => cell !== undefined && cell !== "";

/** The letters of a column, from its index. */
export function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** The share of the items that pass a test; 0 if there are none. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter((item) => test(item)).length / items.length;
}

/** The filled cells of a column. */
export function valuesOf(rows: readonly Row[], column: number): TableCell[] {
  return rows.map((row) => row.cells[column]).filter(isFilled);
}

export type SheetCell = string | number | boolean | null | undefined;

const MAX_SHARED_LENGTH = 1000;

/**
 * Text that many rows may share, as a workbook's strings and a map feature's properties are. It is cut so that the
 * work stays in step with the file's size, and marked so that what is left reads as no number or curve.
 */
export function shortened(text: string): string {
  return text.length > MAX_SHARED_LENGTH ? `${text.slice(0, MAX_SHARED_LENGTH)}…` : text;
}

export function toCell(value: SheetCell): TableCell {
  return typeof value === "number" && Number.isFinite(value) ? value : String(value ?? "").trim();
}

/** Cells selected in a spreadsheet. */
export function tableOfCells(cells: readonly (readonly SheetCell[])[]): RawTable {
  const rows = cells.map((row, index) => ({ line: index + 1, cells: row.slice(0, MAX_COLUMNS).map(toCell) }));
  const notes = cells.some((row) => row.length > MAX_COLUMNS) ? [TOO_WIDE] : [];
  return { name: "Selection", place: "Row", rows: rows.filter((row) => row.cells.some(isFilled)), notes };
}
