import { columnLetters } from "../../files/table";
import type { Area, SheetArea } from "../plan/plan";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
const MAX_SHEET_NAME_LENGTH = 31;

/** Whether an area reaches past a sheet's last row or column. */
export function overflowsSheet({ row, column, rows, columns }: Area): boolean {
  return row + rows > SHEET_ROWS || column + columns > SHEET_COLUMNS;
}

export function holds(area: Area, row: number, column: number): boolean {
  return row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;
}

export function overlap(a: Area, b: Area): boolean {
  return (
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}

/** Like B4. */
export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** Like B4:D9, or B4 for one cell. */
export function areaAddress({ row, column, rows, columns }: Area): string {
  const first = cellAddress(row, column);
  return rows * columns === 1 ? first : `${first}:${cellAddress(row + rows - 1, column + columns - 1)}`;
}

/** Like $B$4:$D$9. */
export function absoluteAddress(area: Area): string {
  return areaAddress(area).replace(/[A-Z]+|\d+/g, "$$$&");
}

/** Like 'Chart data'!. */
export function sheetPrefix(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'!`;
}

/** Like 'Chart data'!$B$4:$D$9. */
export function sheetAddress(area: SheetArea): string {
  return sheetPrefix(area.sheet) + absoluteAddress(area);
}

/** The names, all with the same number after them where any is taken, so that a second study reads as one set. */
export function freeSheetNames(names: readonly string[], taken: readonly string[]): string[] {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` ${copy}`;
    const numbered = names.map((name) => name.slice(0, MAX_SHEET_NAME_LENGTH - suffix.length) + suffix);
    if (!numbered.some((name) => used.has(name.toLowerCase()))) return numbered;
  }
}
