import { type Input, type InputCell, isCellError } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import { descriptionOf } from "../../workbook/audit/calls";
import type { FormulaNode } from "../../workbook/formula/syntax";

export type Grid = readonly (readonly InputCell[])[];

export interface Evaluation {
  worksheet: Worksheet;
  /** The cells that a word stands for; undefined if it is no reference. */
  read: (word: FormulaNode) => Promise<Grid | undefined>;
}

/** Thrown for a part of a formula that only the spreadsheet can work out. */
export class NotEvaluated extends Error {}

const ARITHMETIC: Partial<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

export const gridOf = (input: Input): Grid => (Array.isArray(input) ? (input as Grid) : [[input as InputCell]]);

/** A single row or column serves for all, as when it is broadcast. */
export function cellOf(grid: Grid, row: number, column: number): InputCell {
  const cells = grid.at(grid.length === 1 ? 0 : row);
  return cells?.at(cells.length === 1 ? 0 : column);
}

function combined(left: Grid, right: Grid, operate: (a: number, b: number) => number): Grid {
  const columns = Math.max(left[0].length, right[0].length);
  return Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      const operands = [left, right].map((grid) => cellOf(grid, row, column) ?? 0);
      const [a, b] = operands;
      if (typeof a === "number" && typeof b === "number") return operate(a, b);
      return operands.find(isCellError) ?? { code: "#VALUE!", message: "Text cannot be calculated with." };
    }),
  );
}

/** The value of an argument made of constants, references, arithmetic and our own functions. */
export async function evaluate(node: FormulaNode, context: Evaluation): Promise<Grid> {
  if (node.kind === "number" || node.kind === "text") return [[node.value]];
  if (node.kind === "empty") return [[undefined]];
  if (node.kind === "word") {
    const cells = await context.read(node);
    if (cells) return cells;
    throw new NotEvaluated();
  }

  const isKnown = node.kind !== "call" || descriptionOf(node.name) !== undefined;
  if (!isKnown) throw new NotEvaluated();
  const parts = await Promise.all(node.parts.map((part) => evaluate(part, context)));
  if (node.kind === "call") return gridOf(await context.worksheet[descriptionOf(node.name)!.name](...parts));
  if (node.kind === "array") {
    const cells = parts.map(([[cell]]) => cell);
    const { columns } = node;
    return Array.from({ length: cells.length / columns }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
  }

  const operate = ARITHMETIC[node.operator];
  if (node.operator === "()") return parts[0];
  if (node.operator === "%") return combined(parts[0], [[100]], ARITHMETIC["/"]!);
  if (!operate) throw new NotEvaluated();
  return parts.length === 1 ? combined([[0]], parts[0], operate) : combined(parts[0], parts[1], operate);
}
