import { InputError, type Quantity, Refusal } from "../../core/errors";
import { type InputCell, isCellError, PassedError } from "../runtime/cells";
import { constant, type Field, lazy } from "../runtime/field";
import { type Parser, rangeField, type Rows } from "./range-field";

export type { Rows };

/** A cell that holds something: not empty, and no error. */
export type Value = number | string;

/** One argument of a function: how it is shown, and how its cells are read. */
export interface Argument<T = unknown> {
  readonly name: string;
  /** The tooltip, with the unit. */
  readonly description: string;
  readonly optional: boolean;
  /** Takes its range as one value, rather than cell by cell. */
  readonly whole: boolean;
  /** A percent-formatted cell here is a hundred times too small. */
  readonly isPercent: boolean;
  /** What it supplies to the physics, so that a refusal from there can name it. */
  readonly quantity?: Quantity;
  /** What an optional argument is when left out, in words. */
  readonly whenLeftOut?: string;
  /** Throws an InputError that names the argument. */
  read(cell: InputCell): T;
  bind(rows: Rows): Field<T>;
}

/** Gives a refusal the argument's name, unless it has one. */
export function named(name: string, error: unknown): unknown {
  return error instanceof Refusal && error.details.argument === undefined ? error.naming(name) : error;
}

const IN_QUOTES = /^["“]([^"“”]+)["”]$/;

/** What a cell of the named argument holds; undefined if it is empty. */
export function valueOf(name: string, cell: InputCell): Value | undefined {
  if (typeof cell === "number") {
    if (Number.isFinite(cell)) return cell;
    throw new InputError(`${cell} is not a number.`);
  }
  if (typeof cell === "string") {
    // Messages and help show text in quotes, as a formula has it, and people type those into a cell too.
    const text = IN_QUOTES.exec(cell)?.[1] ?? cell;
    return text.trim() === "" ? undefined : text;
  }
  if (cell === null || cell === undefined) return undefined;
  if (isCellError(cell)) throw new PassedError(cell.code, cell.message || `${name}: its cell holds ${cell.code}.`);
  const what = typeof cell === "boolean" ? String(cell).toUpperCase() : "this kind of value";
  throw new InputError(`${what} cannot be used: give a number or text.`);
}

/** A loop, since a range may have a million rows, and Array.from takes a microsecond for each. */
export function valuesOf(name: string, row: readonly InputCell[]): (Value | undefined)[] {
  const values = new Array<Value | undefined>(row.length);
  for (let i = 0; i < row.length; i++) values[i] = valueOf(name, row.at(i));
  return values;
}

export interface ArgumentReading<T> {
  name: string;
  description: string;
  isPercent?: boolean;
  quantity?: Quantity;
  /** Its messages need not name the argument. */
  parse: Parser<T>;
}

function cellByCell<T>(
  { name, description, isPercent = false, quantity, parse }: ArgumentReading<T>,
  whenEmpty: () => T,
): Argument<T> {
  const read = (cell: InputCell): T => {
    try {
      const value = valueOf(name, cell);
      return value === undefined ? whenEmpty() : parse(value);
    } catch (error) {
      throw named(name, error);
    }
  };
  const bind = (rows: Rows): Field<T> => rangeField(rows, read, parse);
  return { name, description, optional: false, whole: false, isPercent, quantity, read, bind };
}

export function required<T>(reading: ArgumentReading<T>): Argument<T> {
  return cellByCell(reading, () => {
    throw new InputError(`this is empty, but it is required. ${reading.description}`, { value: "" });
  });
}

/** Left out, it is `fallback`, which `whenLeftOut` describes. */
export function optional<T, Fallback>(
  reading: ArgumentReading<T>,
  fallback: Fallback,
  whenLeftOut: string,
): Argument<T | Fallback> {
  const description = `${reading.description} Left out: ${whenLeftOut}.`;
  return { ...cellByCell<T | Fallback>(reading, () => fallback), description, optional: true, whenLeftOut };
}

interface WholeReading<T> {
  name: string;
  description: string;
  optional?: boolean;
  quantity?: Quantity;
  /** An empty cell is undefined; an argument left out is one empty cell. */
  parse: (rows: (Value | undefined)[][]) => T;
}

/** An argument that takes its range as one value. An error in any of its cells passes through. */
export function whole<T>({ name, description, optional = false, quantity, parse }: WholeReading<T>): Argument<T> {
  const readRows = (rows: Rows): T => {
    try {
      return parse(rows.map((row) => valuesOf(name, row)));
    } catch (error) {
      throw named(name, error);
    }
  };
  const bind = (rows: Rows): Field<T> => lazy(() => readRows(rows));
  const read = (cell: InputCell): T => readRows([[cell]]);
  return { name, description, optional, whole: true, isPercent: false, quantity, read, bind };
}

/** An argument that the function reads for itself, because how it does depends on the others. */
export function unread(name: string, description: string): Argument<Rows> {
  return { name, description, optional: true, whole: true, isPercent: false, read: (cell) => [[cell]], bind: constant };
}
