import type { Input, InputCell } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import { evaluate, wordsIn } from "../../workbook/formula/evaluate";
import type { FormulaNode } from "../../workbook/formula/syntax";
import { type Matrix, matrixOf, type FormulaValue, valueOf } from "../../workbook/formula/values";

export type InputGrid = readonly (readonly InputCell[])[];

export interface Evaluation {
  worksheet: Worksheet;
  /** The cells that a reference or a name stands for; undefined if they cannot be read. */
  read: (word: string) => Promise<Matrix | undefined>;
}

export const gridOf = (input: Input): InputGrid =>
  Array.isArray(input) ? (input as InputGrid) : [[input as InputCell]];

/** A single row or column serves for all, as when it is broadcast. */
export function cellOf(grid: InputGrid, row: number, column: number): InputCell {
  const cells = grid.at(grid.length === 1 ? 0 : row);
  return cells?.at(cells.length === 1 ? 0 : column);
}

/** The value of a part of a formula; undefined where only the spreadsheet can work it out. */
export async function workOut(node: FormulaNode, { worksheet, read }: Evaluation): Promise<Matrix | undefined> {
  const values = new Map<string, FormulaValue>();
  for (const word of new Set(wordsIn(node))) {
    const cells = await read(word);
    if (!cells) return undefined;
    values.set(word, valueOf(cells));
  }
  try {
    return matrixOf(await evaluate(node, { worksheet, valueOf: (word) => values.get(word) ?? null }));
  } catch {
    // The evaluator knows only some of Excel's functions.
    return undefined;
  }
}
