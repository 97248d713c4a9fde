import { areaAddress } from "../../workbook/formula/address";
import type { Area } from "../../workbook/plan/plan";
import { codeOf } from "./run";

export const PLACE = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

/** Where a range, a chart or a picture is, in points. */
export const BOX = ["left", "top", "width", "height"];
export type BoxPt = Pick<Excel.Range, "left" | "top" | "width" | "height">;

/** Ordinary cells, read this many at a time, stay well under the 5 MB that a reply may have. */
const CELLS_PER_READ = 50_000;
/** One stray cell in a far corner can stretch a used range to billions of cells. */
const MAX_CELLS = 20_000_000;

export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** The area of a range whose PLACE properties are loaded. */
export function areaOf(range: Excel.Range): Area {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

/** The part of each range that holds values, since users select and refer to whole columns. */
export async function usedAreas(
  context: Excel.RequestContext,
  ranges: (Excel.Range | Excel.Worksheet)[],
): Promise<(Area | undefined)[]> {
  const used = ranges.map((range) => range.getUsedRangeOrNullObject(true).load(PLACE));
  await context.sync();
  return used.map((range) => (range.isNullObject ? undefined : areaOf(range)));
}

export interface CellReading {
  values: string | number | boolean;
  formulas: string | number | boolean;
  valueTypes: `${Excel.RangeValueType}`;
  numberFormat: string;
}

/** Calls `visit` for each cell of the area, row by row, reading as many rows at a time as a reply can hold. */
export async function readCells<Property extends keyof CellReading>(
  sheet: Excel.Worksheet,
  area: Area,
  properties: Property[],
  visit: (cell: Pick<CellReading, Property>, row: number, column: number) => void,
): Promise<void> {
  if (area.rows * area.columns > MAX_CELLS) {
    const limit = MAX_CELLS.toLocaleString("en");
    throw new Error(
      `A sheet uses ${areaAddress(area)}, and at most ${limit} cells can be read. Clear any stray cells.`,
    );
  }
  const end = area.row + area.rows;
  let rowsPerRead = Math.ceil(CELLS_PER_READ / area.columns);
  for (let row = area.row; row < end;) {
    const rows = Math.min(rowsPerRead, end - row);
    const range = rangeOf(sheet, { ...area, row, rows }).load(properties);
    range.untrack();
    try {
      await sheet.context.sync();
    } catch (error) {
      if (codeOf(error) !== "ResponsePayloadSizeLimitExceeded" || rows === 1) throw error;
      rowsPerRead = Math.ceil(rows / 4);
      continue;
    }

    const grids = properties.map((property) => [property, range[property] as unknown[][]] as const);
    for (let r = 0; r < rows; r++, row++) {
      for (let c = 0; c < area.columns; c++) {
        const cell = Object.fromEntries(grids.map(([property, grid]) => [property, grid[r][c]]));
        visit(cell as Pick<CellReading, Property>, row, area.column + c);
      }
    }
  }
}
