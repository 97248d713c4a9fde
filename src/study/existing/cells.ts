import type { SheetArea } from "../../workbook/plan/plan";

/** An error is its code, and null is an empty cell. */
export type SheetValue = number | string | boolean | null | { code: string };

/** The part of a host that reads cells. */
export interface WorkbookReader {
  listSheets(): Promise<{ name: string; used?: SheetArea }[]>;
  readArea(area: SheetArea): Promise<{ values: SheetValue[][]; formulas: (string | null)[][] }>;
}

/** Cells that were read, by their row and column on the sheet. Those outside the area are empty. */
export interface CellGrid {
  area: SheetArea;
  value(row: number, column: number): SheetValue;
  /** The value if it is text, trimmed, or else "". */
  text(row: number, column: number): string;
  formula(row: number, column: number): string | null;
  /** The cells that hold a value or a formula, row by row. */
  filled(): Generator<{ row: number; column: number }>;
}

export async function readCells(reader: WorkbookReader, area: SheetArea): Promise<CellGrid> {
  const { values, formulas } = await reader.readArea(area);
  const at = <T>(grid: T[][], row: number, column: number): T | null =>
    grid[row - area.row]?.[column - area.column] ?? null;
  return {
    area,
    value: (row, column) => at(values, row, column),
    formula: (row, column) => at(formulas, row, column),
    text(row, column) {
      const value = at(values, row, column);
      return typeof value === "string" ? value.trim() : "";
    },
    *filled() {
      for (let row = area.row; row < area.row + area.rows; row++) {
        for (let column = area.column; column < area.column + area.columns; column++) {
          if ((at(values, row, column) ?? "") !== "" || at(formulas, row, column) !== null) yield { row, column };
        }
      }
    },
  };
}
