import { isCellError, type CellError } from "../../../functions/runtime/cells";
import {
  broadcast,
  cellsOf,
  cellwise,
  filledMatrix,
  matrixOf,
  NO_VALUE,
  NOT_A_NUMBER,
  NOT_FINITE,
  numbersOf,
  numeric,
  type BuiltIn,
  type FormulaValue,
} from "../values";

export const DIVISION_BY_ZERO: CellError = { code: "#DIV/0!", message: "A number is divided by 0." };

/** Rounds the decimal that a sheet shows, by its size: 1.005 gives 1.01, though in binary it is a little less. */
export function roundedBy(round: (size: number) => number, number: number, digits: number): number {
  const shifted = (value: number, places: number): number => {
    const [mantissa, exponent] = value.toExponential(14).split("e");
    return Number(`${mantissa}e${Number(exponent) + places}`);
  };
  return Math.sign(number) * shifted(round(shifted(Math.abs(number), digits)), -digits) || 0;
}

const rounding = (round: (size: number) => number): BuiltIn =>
  numeric((number, digits) => roundedBy(round, number, digits));

/** A function of all the numbers in its arguments. Text is skipped, and an error is the result. */
const aggregate =
  (compute: (numbers: number[]) => number | CellError): BuiltIn =>
  (...values) => {
    const cells = values.flatMap((value) => (typeof value === "boolean" ? Number(value) : cellsOf(value)));
    return cells.find(isCellError) ?? compute(numbersOf([cells]));
  };

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
const extreme = (pick: (a: number, b: number) => number): BuiltIn =>
  aggregate((numbers) => numbers.reduce((a, b) => pick(a, b), numbers.at(0) ?? 0));

const ranking =
  (direction: number): BuiltIn =>
  (values, rank) => {
    const sorted = numbersOf(values).sort((a, b) => direction * (a - b));
    return cellsOf(values).find(isCellError) ?? numeric((k) => sorted[k - 1] ?? NOT_FINITE)(rank);
  };

function matrixProduct(left: FormulaValue, right: FormulaValue): FormulaValue {
  const [a, b] = [matrixOf(left), matrixOf(right)];
  const cells = [a, b].flat(2);
  if (a[0].length !== b.length || cells.some((cell) => typeof cell !== "number"))
    return cells.find(isCellError) ?? NOT_A_NUMBER;
  return filledMatrix(a.length, b[0].length, (row, column) =>
    sum(a[row].map((cell, index) => Number(cell) * Number(b[index][column]))),
  );
}

const combinations = (count: number, chosen: number): number =>
  chosen > count ? NaN : chosen < 1 ? 1 : (combinations(count - 1, chosen - 1) * count) / chosen;

const SUM = aggregate(sum);

export const MATHS: Record<string, BuiltIn> = {
  PI: () => Math.PI,
  ABS: numeric(Math.abs),
  SIGN: numeric(Math.sign),
  SQRT: numeric(Math.sqrt),
  EXP: numeric(Math.exp),
  LN: numeric(Math.log),
  LOG10: numeric(Math.log10),
  SIN: numeric(Math.sin),
  COS: numeric(Math.cos),
  TAN: numeric(Math.tan),
  ASIN: numeric(Math.asin),
  ACOS: numeric(Math.acos),
  ATAN: numeric(Math.atan),
  ATAN2: numeric((x, y) => Math.atan2(y, x)),
  RADIANS: numeric((degrees) => (degrees * Math.PI) / 180),
  DEGREES: numeric((radians) => (radians * 180) / Math.PI),
  INT: numeric(Math.floor),
  MOD: numeric((a, b) => (b === 0 ? DIVISION_BY_ZERO : a - b * Math.floor(a / b))),
  COMBIN: numeric(combinations),
  ROUND: rounding(Math.round),
  ROUNDUP: rounding(Math.ceil),
  ROUNDDOWN: rounding(Math.floor),
  N: cellwise((cell) => (typeof cell === "string" ? 0 : Number(cell))),

  SUM,
  MIN: extreme(Math.min),
  MAX: extreme(Math.max),
  AVERAGE: aggregate((numbers) => (numbers.length > 0 ? sum(numbers) / numbers.length : DIVISION_BY_ZERO)),
  COUNT: (...values) => values.flatMap(numbersOf).length,
  COUNTA: (...values) => values.flatMap(cellsOf).filter((cell) => cell !== null).length,
  SUMPRODUCT: (...values) =>
    SUM(
      broadcast(
        values,
        (...cells) =>
          cells.find(isCellError) ??
          cells.reduce<number>((all, cell) => (typeof cell === "number" ? all * cell : 0), 1),
      ),
    ),
  MMULT: matrixProduct,
  LARGE: ranking(-1),
  SMALL: ranking(1),
  RANK(value, values, isRising = null) {
    const numbers = numbersOf(values);
    return numeric((own) =>
      numbers.includes(own) ? 1 + numbers.filter((other) => (isRising ? other < own : other > own)).length : NO_VALUE,
    )(value);
  },
};
