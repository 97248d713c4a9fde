// Works out a formula as Excel 2021 does, for the built-in functions that our sheets use.
import { isCellError } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import { CRITERIA } from "./built-ins/criteria";
import { LOGIC } from "./built-ins/logic";
import { LOOKUPS } from "./built-ins/lookups";
import { DIVISION_BY_ZERO, MATHS } from "./built-ins/maths";
import { TEXTS } from "./built-ins/text";
import { NAMESPACE } from "./prefix";
import type { FormulaNode } from "./syntax";
import {
  cellwise,
  compare,
  COMPARISONS,
  filledMatrix,
  numeric,
  textOf,
  truthOf,
  valueOf,
  type BuiltIn,
  type Scalar,
  type FormulaValue,
} from "./values";

/** Each must be in Excel 2021 and in Univer. */
const BUILT_INS: Record<string, BuiltIn | undefined> = { ...MATHS, ...LOGIC, ...TEXTS, ...CRITERIA, ...LOOKUPS };

const UNARY: Record<string, BuiltIn | undefined> = {
  "()": (value) => value,
  "+": (value) => value,
  "-": numeric((a) => 0 - a),
  "%": numeric((a) => a / 100),
};

const BINARY: Record<string, BuiltIn | undefined> = {
  "+": numeric((a, b) => a + b),
  "-": numeric((a, b) => a - b),
  "*": numeric((a, b) => a * b),
  "/": numeric((a, b) => (b === 0 ? DIVISION_BY_ZERO : a / b)),
  "^": numeric((a, b) => a ** b),
  "&": cellwise((a, b) => textOf(a) + textOf(b)),
  ...Object.fromEntries(
    Object.entries(COMPARISONS).map(([operator, holds]) => [operator, cellwise((a, b) => holds(compare(a, b)))]),
  ),
};

export interface Surroundings {
  worksheet: Worksheet;
  /** The value of a reference, a defined name or a name from LET. */
  valueOf(word: string): FormulaValue;
}

/** Only our own functions are awaited, so plain arithmetic costs no promise. */
type Awaitable<T> = T | Promise<T>;

function after(
  values: Awaitable<FormulaValue>[],
  next: (...values: FormulaValue[]) => Awaitable<FormulaValue>,
): Awaitable<FormulaValue> {
  if (!values.some((value) => value instanceof Promise)) return next(...(values as FormulaValue[]));
  return Promise.all(values.map((value) => Promise.resolve(value))).then((settled) => next(...settled));
}

function evaluateLet([name, value, ...rest]: FormulaNode[], around: Surroundings): Awaitable<FormulaValue> {
  if (rest.length === 0 || name.kind !== "word") return evaluate(name, around);
  return after([evaluate(value, around)], (bound) =>
    evaluateLet(rest, { ...around, valueOf: (word) => (word === name.text ? bound : around.valueOf(word)) }),
  );
}

/** Where the first argument is one cell, only the branch that it takes is worked out, and gives the result its shape. */
const BRANCHES: Record<string, ((first: Scalar) => number | undefined) | undefined> = {
  IF: (test) => (isCellError(truthOf(test)) ? undefined : test ? 1 : 2),
  IFERROR: (value) => (isCellError(value) ? 1 : 0),
  CHOOSE: (index) => (typeof index === "number" && index >= 1 ? Math.floor(index) : undefined),
};

function evaluateCall(name: string, parts: FormulaNode[], around: Surroundings): Awaitable<FormulaValue> {
  if (name === "LET") return evaluateLet(parts, around);
  const valuesOf = (nodes: FormulaNode[]): Awaitable<FormulaValue>[] => nodes.map((node) => evaluate(node, around));
  const [builtIn, branchOf] = [BUILT_INS[name], BRANCHES[name]];
  if (builtIn && branchOf) {
    return after([evaluate(parts[0], around)], (first) => {
      const branch = Array.isArray(first) ? undefined : branchOf(first);
      if (branch === undefined || branch >= parts.length) return after([first, ...valuesOf(parts.slice(1))], builtIn);
      return branch === 0 ? first : evaluate(parts[branch], around);
    });
  }
  if (builtIn) return after(valuesOf(parts), builtIn);
  const own = name.replace(`${NAMESPACE}.`, "");
  if (!(own in around.worksheet)) throw new Error(`The function ${name} cannot be worked out without a spreadsheet.`);
  return after(valuesOf(parts), async (...values) => {
    const result = await around.worksheet[own](...values);
    return Array.isArray(result) ? valueOf(result) : result;
  });
}

export function evaluate(node: FormulaNode, around: Surroundings): Awaitable<FormulaValue> {
  switch (node.kind) {
    case "number":
    case "text":
      return node.value;
    case "empty":
      return null;
    case "word":
      return node.text === "TRUE" || node.text === "FALSE" ? node.text === "TRUE" : around.valueOf(node.text);
    case "array": {
      const { parts, columns } = node;
      return filledMatrix(
        parts.length / columns,
        columns,
        (row, column) => evaluate(parts[row * columns + column], around) as Scalar,
      );
    }
    case "operation": {
      const operate = (node.parts.length === 1 ? UNARY : BINARY)[node.operator];
      if (!operate) throw new Error(`The operator ${node.operator} cannot be worked out without a spreadsheet.`);
      return after(
        node.parts.map((part) => evaluate(part, around)),
        operate,
      );
    }
    case "call":
      return evaluateCall(node.name, node.parts, around);
  }
}

/** The references and defined names that a formula reads. */
export function wordsIn(node: FormulaNode, bound: readonly string[] = ["TRUE", "FALSE"]): string[] {
  if (node.kind === "word") return bound.includes(node.text) ? [] : [node.text];
  if (!("parts" in node)) return [];
  const isLet = node.kind === "call" && node.name === "LET";
  const own = isLet
    ? node.parts
        .slice(0, -1)
        .filter((_, index) => index % 2 === 0)
        .flatMap((name) => wordsIn(name))
    : [];
  return node.parts.flatMap((part) => wordsIn(part, [...bound, ...own]));
}
