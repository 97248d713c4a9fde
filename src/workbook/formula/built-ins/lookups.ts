// Finding, picking and ordering cells. No key is taken as a wildcard, so use XMATCH or XLOOKUP for users' text.
import { isCellError } from "../../../functions/runtime/cells";
import {
  broadcast,
  cellsOf,
  cellwise,
  compare,
  filledMatrix,
  matrixOf,
  NOT_A_NUMBER,
  transposed,
  truthOf,
  valueOf,
  type BuiltIn,
  type Matrix,
  type Scalar,
  type FormulaValue,
} from "../values";

const NO_CELL = { code: "#REF!", message: "The range has no such cell." };
const NO_MATCH = { code: "#N/A", message: "No value matches." };
const EMPTY_ARRAY = { code: "#CALC!", message: "The result has no cells." };

/** An exact match, or else with a mode of -1 the next smaller value and with 1 the next larger. It counts from 1. */
function xmatch(keys: FormulaValue, list: FormulaValue, mode: FormulaValue = null): FormulaValue {
  const cells = cellsOf(list);
  return cellwise((key) => {
    let best = -1;
    for (const [index, cell] of cells.entries()) {
      if (cell === null || typeof cell !== typeof key) continue;
      const order = compare(cell, key);
      if (order === 0) return index + 1;
      if (order * Number(mode) > 0 && (best < 0 || compare(cell, cells[best]) * Number(mode) < 0)) best = index;
    }
    return best + 1 || NO_MATCH;
  })(keys);
}

/** A row or column of 0 is the whole of it. One position alone counts along a single row, or else down. */
function index(table: FormulaValue, row: FormulaValue, column?: FormulaValue): FormulaValue {
  const matrix = matrixOf(table);
  if (column === undefined) return matrix.length === 1 ? index(table, 1, row) : index(table, row, 0);
  const cellAt = (down: Scalar, across: Scalar): Scalar => {
    if (typeof down === "string" || typeof across === "string") return NOT_A_NUMBER;
    const cell = matrix[Math.floor(Number(down) || 1) - 1]?.[Math.floor(Number(across) || 1) - 1] as Scalar | undefined;
    return cell === undefined ? NO_CELL : cell;
  };
  if (Array.isArray(row) || Array.isArray(column)) return cellwise(cellAt)(row, column);
  const rows = row || filledMatrix(matrix.length, 1, (down) => down + 1);
  const columns = column || filledMatrix(1, matrix[0].length, (_, across) => across + 1);
  return valueOf(matrixOf(cellwise(cellAt)(rows, columns)));
}

/** Works on the rows of a table or, where the keys lie along a row, on its columns. */
function along(
  table: FormulaValue,
  keys: FormulaValue,
  pick: (lines: Matrix, keys: Scalar[]) => Matrix,
  ifNone: FormulaValue = EMPTY_ARRAY,
): FormulaValue {
  const isAcross = matrixOf(keys)[0].length > 1;
  const lines = pick(isAcross ? transposed(matrixOf(table)) : matrixOf(table), cellsOf(keys));
  return lines.length === 0 ? ifNone : valueOf(isAcross ? transposed(lines) : lines);
}

/** Ties keep their order. */
const sortBy: BuiltIn = (table, keys, order = 1) =>
  along(table, keys, (lines, cells) =>
    [...lines.keys()].sort((a, b) => Number(order ?? 1) * compare(cells[a], cells[b])).map((line) => lines[line]),
  );

export const LOOKUPS: Record<string, BuiltIn> = {
  INDEX: index,
  XMATCH: xmatch,
  MATCH: (keys, list, kind = 1) => xmatch(keys, list, -Number(kind)),
  XLOOKUP(keys, list, results, ifNone = null, mode = null) {
    const isAcross = matrixOf(list)[0].length > 1;
    const resultOf = (key: Scalar): FormulaValue => {
      const place = xmatch(key, list, mode);
      if (isCellError(place)) return isCellError(key) ? key : (ifNone ?? place);
      return isAcross ? index(results, 0, place) : index(results, place, 0);
    };
    return Array.isArray(keys) ? broadcast([keys], (key) => matrixOf(resultOf(key))[0][0]) : resultOf(keys);
  },
  FILTER: (table, tests, ifNone) =>
    cellsOf(tests).map(truthOf).find(isCellError) ??
    along(table, tests, (lines, cells) => lines.filter((_, line) => cells[line]), ifNone),
  SORTBY: sortBy,
  SORT: (table, by = 1, order = 1, isAcross = false) =>
    sortBy(table, isAcross ? index(table, by ?? 1, 0) : index(table, 0, by ?? 1), order),
  SEQUENCE(...values) {
    const [rows, columns = 1, start = 1, step = 1] = values.map((value) => Number(value ?? 1));
    if (!(rows >= 1 && columns >= 1)) return values.find(isCellError) ?? EMPTY_ARRAY;
    const across = Math.floor(columns);
    return valueOf(filledMatrix(Math.floor(rows), across, (row, column) => start + step * (row * across + column)));
  },
  TRANSPOSE: (value) => valueOf(transposed(matrixOf(value))),
  ROWS: (value) => matrixOf(value).length,
  COLUMNS: (value) => matrixOf(value)[0].length,
};
