// What a formula works on, and Excel's rules for turning one kind of value into another.
import { isCellError, type CellError } from "../../functions/runtime/cells";

/** null is an empty cell. */
export type Scalar = number | string | boolean | null | CellError;
export type Matrix = Scalar[][];
export type FormulaValue = Scalar | Matrix;

export const NOT_A_NUMBER: CellError = { code: "#VALUE!", message: "Text is not a number." };
export const NOT_FINITE: CellError = { code: "#NUM!", message: "The result is not a finite number." };
export const NO_VALUE: CellError = { code: "#N/A", message: "There is no value." };

const COLLATOR = new Intl.Collator("en", { sensitivity: "accent" });

export const matrixOf = (value: FormulaValue): Matrix => (Array.isArray(value) ? value : [[value]]);
export const cellsOf = (value: FormulaValue): Scalar[] => (Array.isArray(value) ? value.flat() : [value]);
export const numbersOf = (value: FormulaValue): number[] => cellsOf(value).filter((cell) => typeof cell === "number");

/** One cell is always a scalar. */
export const valueOf = (matrix: Matrix): FormulaValue =>
  matrix.length === 1 && matrix[0].length === 1 ? matrix[0][0] : matrix;

export function filledMatrix<Cell>(
  rows: number,
  columns: number,
  cell: (row: number, column: number) => Cell,
): Cell[][] {
  const matrix = new Array<Cell[]>(rows);
  for (let row = 0; row < rows; row++) {
    matrix[row] = new Array<Cell>(columns);
    for (let column = 0; column < columns; column++) matrix[row][column] = cell(row, column);
  }
  return matrix;
}

export const transposed = (matrix: Matrix): Matrix =>
  filledMatrix(matrix[0].length, matrix.length, (row, column) => matrix[column][row]);

/** A single row or column repeats, and a cell beyond any other range is #N/A. */
function cellAt(value: FormulaValue, row: number, column: number): Scalar {
  if (!Array.isArray(value)) return value;
  const cells = value.at(value.length === 1 ? 0 : row);
  const cell = cells?.at(cells.length === 1 ? 0 : column);
  return cell === undefined ? NO_VALUE : cell;
}

/** Computes a cell for each cell of the values, as Excel broadcasts them. */
export function broadcast(values: readonly FormulaValue[], compute: (...cells: Scalar[]) => Scalar): FormulaValue {
  if (!values.some(Array.isArray)) return compute(...(values as Scalar[]));
  const matrices = values.map(matrixOf);
  const rows = Math.max(...matrices.map(({ length }) => length));
  const columns = Math.max(...matrices.map(([{ length }]) => length));
  return filledMatrix(rows, columns, (row, column) => compute(...values.map((value) => cellAt(value, row, column))));
}

/** A function that works cell by cell, and passes an error on. */
export const cellwise =
  (compute: (...cells: Scalar[]) => Scalar) =>
  (...values: FormulaValue[]): FormulaValue =>
    broadcast(values, (...cells) => cells.find(isCellError) ?? compute(...cells));

/** An empty cell is 0, TRUE is 1, and text must spell a number. */
const numberOf = (cell: Scalar): number => (typeof cell === "string" && cell.trim() === "" ? NaN : Number(cell));

export const numeric = (
  compute: (...numbers: number[]) => number | CellError,
): ((...values: FormulaValue[]) => FormulaValue) =>
  cellwise((...cells) => {
    const numbers = cells.map(numberOf);
    if (numbers.some(Number.isNaN)) return NOT_A_NUMBER;
    const result = compute(...numbers);
    return typeof result !== "number" || Number.isFinite(result) ? result : NOT_FINITE;
  });

/** A number has 15 digits at most. */
export function textOf(cell: Scalar): string {
  if (typeof cell === "number") return String(Number(cell.toPrecision(15)));
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return typeof cell === "string" ? cell : "";
}

export function truthOf(cell: Scalar): boolean | CellError {
  if (isCellError(cell)) return cell;
  return typeof cell === "string" ? { code: "#VALUE!", message: "Text is neither true nor false." } : Boolean(cell);
}

const KINDS = ["number", "string", "boolean", "object"];
const emptyLike = (other: Scalar): Scalar => (typeof other === "string" ? "" : typeof other === "boolean" ? false : 0);

/** Numbers come before text, and text before truth values and errors. Case is ignored, as is a number's 16th digit. */
export function compare(left: Scalar, right: Scalar): number {
  const [a, b] = [left ?? emptyLike(right), right ?? emptyLike(left)];
  if (a === b) return 0;
  if (typeof a !== typeof b) return KINDS.indexOf(typeof a) - KINDS.indexOf(typeof b);
  if (typeof a === "string") return COLLATOR.compare(a, b as string);
  if (typeof a !== "number" || typeof b !== "number") return Number(a) - Number(b) || 0;
  const isClose = Math.abs(a - b) < 1e-14 * Math.abs(a);
  return isClose && a.toPrecision(15) === b.toPrecision(15) ? 0 : a - b;
}

export const COMPARISONS: Record<string, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  ">": (order) => order > 0,
  "<=": (order) => order <= 0,
  ">=": (order) => order >= 0,
};

/** One of Excel's own functions. An argument that is left out arrives as null. */
export type BuiltIn = (...values: FormulaValue[]) => FormulaValue;
