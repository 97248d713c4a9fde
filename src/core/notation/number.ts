import { InputError } from "../errors";

/** Longer text is no number or coordinate; the limit keeps every pattern here fast. */
export const MAX_TEXT_LENGTH = 100;

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const COMMA_OR_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+,\d+$/;
const GROUPED_BY_SPACES = /^[+-]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d+)?$/;
const NUMBER_THEN_UNIT = /^([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?)(.*)$/i;

/** User text as a message quotes it. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

/** Undoes what word processors and web pages do to a number: odd spaces, invisible marks and dashes. */
export function tidy(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u202a-\u202e\ufeff]/g, "")
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .trim();
}

function withDecimalPoint(digits: string): string | undefined {
  if (PLAIN.test(digits)) return digits;
  if (COMMA_OR_THOUSANDS.test(digits)) {
    throw new InputError(
      `${quoted(digits)} is ambiguous: write ${digits.replace(",", "")} or ${digits.replace(",", ".")}.`,
    );
  }
  if (DECIMAL_COMMA.test(digits)) return digits.replace(",", ".");
  if (GROUPED_BY_COMMAS.test(digits)) return digits.replaceAll(",", "");
  if (GROUPED_BY_POINTS.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  if (GROUPED_BY_SPACES.test(digits)) return digits.replace(/[ ']/g, "").replace(",", ".");
  return undefined;
}

export interface Measure {
  value: number;
  /** What follows the number, in lower case; "" if nothing does. */
  unit: string;
}

/** Reads "12.5", "0,01 %" or "1.7 km". "1,700" is refused, since it is 1700 to some and 1.7 to others. */
export function parseMeasure(text: string): Measure {
  const match = text.length > MAX_TEXT_LENGTH ? null : NUMBER_THEN_UNIT.exec(tidy(text));
  const value = match ? Number(withDecimalPoint(match[1].trim())) : NaN;
  if (!match || !Number.isFinite(value)) throw new InputError(`${quoted(text)} is not a number.`);
  return { value, unit: match[2].trim().toLowerCase() };
}

/** Units that a quantity may be typed in, each with its size in the quantity's own unit. */
export type Units = ReadonlyMap<string, number>;

export function units(sizes: Record<string, number>): Units {
  return new Map(Object.entries(sizes));
}

/** A measure in the quantity's own unit; one without a unit is taken as it is. */
export function inOwnUnit({ value, unit }: Measure, known: Units): number {
  const size = unit === "" ? 1 : known.get(unit);
  if (size !== undefined) return size === 1 ? value : Number((value * size).toPrecision(15));
  const advice =
    known.size > 0 ? `use ${[...known.keys()].slice(0, 3).join(", ")} or a plain number` : "use a plain number";
  throw new InputError(`${value} has the unit ${quoted(unit)}, which does not fit: ${advice}.`);
}

export const FOOT_M = 0.3048;

export const METRES = units({
  m: 1,
  km: 1000,
  ft: FOOT_M,
  feet: FOOT_M,
  foot: FOOT_M,
  metre: 1,
  metres: 1,
  meter: 1,
  meters: 1,
});
