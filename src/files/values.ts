import { type Measure, parseMeasure, tidy } from "../core/notation/number";
import { InputError } from "../core/errors";
import type { TableCell } from "./table";

export type DecimalMark = "point" | "comma";

const NO_VALUE = /^(|[-–—?.]+|#?n\/?a\.?|n\/s|n\.a\.|nan|null|none|unknown|tb[acd]|missing)$/i;
/** What loggers and databases write where they have no value. */
const NO_VALUE_CODES = new Set([
  -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -32767, -32768, 9999, 9999.9, 99999,
]);

export function isNoValue(cell: TableCell | undefined): boolean {
  return cell === undefined || NO_VALUE_CODES.has(Number(cell)) || (typeof cell === "string" && NO_VALUE.test(cell));
}

/** Full-width digits, and minus signs as accountants write them, in their usual form. */
export function plainDigits(text: string): string {
  if (/^-?[\d.]+$/.test(text)) return text;
  return tidy(text)
    .replace(/[\uff01-\uff5e]/g, (character) => character.normalize("NFKC"))
    .replace(/^'(?=[\d.+-])/, "")
    .replace(/^\((\d[\d.,e+ -]*)\)$/i, "-$1")
    .replace(/^(\d[\d.,]*)-$/, "-$1");
}

const THREE_AFTER_MARK = /^[+-]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,e])/i;

/** Whether a mark in the cell, as in 1.234 or 1,234, could be a decimal mark or group thousands. */
export const isAmbiguous = (cell: TableCell): boolean => typeof cell === "string" && THREE_AFTER_MARK.test(cell);

/** The decimal mark that these cells agree on. A coordinate never groups thousands, so any mark in one counts. */
export function decimalMarkOf(
  numbers: readonly TableCell[],
  coordinates: readonly TableCell[] = [],
): DecimalMark | undefined {
  const marks = new Set<string | undefined>();
  for (const cell of [...numbers.filter((each) => !isAmbiguous(each)), ...coordinates]) {
    if (typeof cell === "string") marks.add(/\d([.,])\d+[^.,]*$/.exec(cell.slice(0, 40))?.[1]);
  }
  if (marks.has(".") === marks.has(",")) return undefined;
  return marks.has(".") ? "point" : "comma";
}

/** A cell's number and unit. Without a known decimal mark 1,234 is refused, and 1.234 is a little over 1. */
export function measureOf(cell: TableCell, mark?: DecimalMark): Measure {
  if (typeof cell === "number" || /^\d{1,9}$/.test(cell)) return { value: Number(cell), unit: "" };
  const text = plainDigits(cell).replace(/(\d) ?['′’](?= ?[a-z.]*$)/i, "$1 ft");
  if (!mark || !isAmbiguous(text)) return parseMeasure(text);
  return parseMeasure(mark === "point" ? text.replace(",", "") : text.replace(".", "").replace(",", "."));
}

/** The result of a reading, or the InputError that refused it. */
export function attempt<Result>(read: () => Result): Result | InputError {
  // Nobody sees the stack of a refused cell, and taking it would dominate the time on a file of bad rows.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The measures among some cells. */
export function measuresOf(cells: readonly TableCell[], mark?: DecimalMark): Measure[] {
  const results = cells.filter((cell) => !isNoValue(cell)).map((cell) => attempt(() => measureOf(cell, mark)));
  return results.filter((result): result is Measure => !(result instanceof InputError));
}

/** A heading as plain lower-case words: "Altitude(m)", "altitudeM" and "ALTITUDE_M" all give "altitude m". */
export function wordsOf(heading: TableCell | undefined): string {
  return String(heading ?? "")
    .slice(0, 100)
    .replace(/[°º]/g, " deg ")
    .replace(/%/g, " pct ")
    .replace(/(\p{L})['’]s\b/giu, "$1")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll}{2})(?=\p{Lu})/gu, "$1 ")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}
