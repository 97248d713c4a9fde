import { holds, overlap, SHEET_COLUMNS, SHEET_ROWS } from "../../../src/workbook/formula/address";
import { addressArea } from "../../../src/workbook/formula/references";
import { demand } from "./refusal";

export { overlap, SHEET_COLUMNS as COLUMNS, SHEET_ROWS as ROWS };

/** "B2", "Data!B2:C9", "A:C" or "2:3". A sheet's name is never quoted. */
export function parseAddress(address) {
  const [cells, sheet] = address.split("!").reverse();
  const area = addressArea(cells, sheet);
  demand(area, `"${address}" is no address.`);
  return area;
}

export const contains = (area, { row, column }) => holds(area, row, column);

export const encloses = (outer, { row, column, rows, columns }) =>
  contains(outer, { row, column }) && contains(outer, { row: row + rows - 1, column: column + columns - 1 });

export const mapArea = (area, visit) =>
  Array.from({ length: area.rows }, (_, r) =>
    Array.from({ length: area.columns }, (_, c) => visit(area.row + r, area.column + c, r, c)),
  );

export function boundsOf(cells) {
  const extreme = (pick, key) => cells.reduce((best, cell) => pick(best, cell[key]), cells[0][key]);
  const [row, column] = [extreme(Math.min, "row"), extreme(Math.min, "column")];
  return { row, column, rows: extreme(Math.max, "row") + 1 - row, columns: extreme(Math.max, "column") + 1 - column };
}
