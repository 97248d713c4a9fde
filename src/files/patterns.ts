// A row's pattern has a letter for each cell: d for a date or time, n for a number, w for words and a space for none.
import type { Row, TableCell } from "./table";
import { isNoValue } from "./values";

/** A number, well-known text, or a Maidenhead locator. */
const PLAIN_VALUE = /^[+-]?\d[\d,]*(\.\d*)?$|^POINT ?Z? ?\(|^[A-R]{2}\d\d[A-X]{2}(\d\d)?$/i;
const NUMBER_START = /^[("'NSEW<+\u2212-]{0,2} ?[.,]?[\d\uff10-\uff19]/;
const DATE = /\d[-/.]\w+[-/.]\d|\d:\d\d|^\d{4}[-/年]\d/;

export function kindOf(cell: TableCell): string {
  if (typeof cell === "number" || PLAIN_VALUE.test(cell)) return "n";
  if (isNoValue(cell)) return " ";
  const text = cell.slice(0, 60);
  if (!/\p{Nd}/u.test(text)) return "w";
  const count = (characters: RegExp): number => text.match(characters)?.length ?? 0;
  // "1000 ft" is a number with its unit, and "24 h rainfall" is a heading.
  if (count(/\p{L}/gu) > 2 * count(/\p{Nd}/gu)) return "w";
  return DATE.test(text) ? "d" : NUMBER_START.test(text) ? "n" : "w";
}

/** Between spaces, the sign that opens a comment is a cell of its own. */
export const isComment = ({ cells, text }: Row): boolean =>
  text !== undefined && cells.length > 1 && /^([#%!*;]+|\/\/|--)$/.test(String(cells[0]));

export const cellPattern = (cells: readonly TableCell[]): string => cells.map(kindOf).join("");

/** Between spaces a name may take any number of cells, so there only the values make the pattern. */
export function patternOf(row: Row): string {
  const pattern = cellPattern(row.cells);
  if (row.text === undefined) return pattern;
  const values = pattern.replace(/[w ]/g, "");
  const isProse = values === "" || (values === "n" && /w.*w/.test(pattern) && !row.text.includes("  "));
  return isProse || isComment(row) ? "ww" : values;
}

export const isValue = (kind: string | undefined): boolean => kind === "n" || kind === "d";

export const valueColumns = (pattern: string): number[] =>
  [...pattern].flatMap((kind, at) => (isValue(kind) ? at : []));

/** Whether two rows could be of one table: most of their values stand in the same columns, and dates count double. */
export function areAlike(one: string, other: string): boolean {
  let balance = 0;
  for (let at = 0; at < Math.min(one.length, other.length); at++) {
    const pair = one[at] + other[at];
    if (pair === "dw" || pair === "wd") return false;
    if (!pair.includes(" ") && pair !== "ww") balance += pair === "dd" ? 2 : pair === "nn" ? 1 : -1;
  }
  return balance > 0;
}

export const hasValues = (pattern: string): boolean => /[nd]/.test(pattern);

/** A name such as 1-2-3 passes for a date, so no row is parted from its table for that alone. */
export const areAlikeButForDates = (one: string, other: string): boolean =>
  areAlike(one.replaceAll("d", "n"), other.replaceAll("d", "n"));

export function commonestOf(patterns: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const pattern of patterns) counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), ["", 0])[0];
}

/** Whether a separator within a value has pushed a row's last value past its usual column, and the row past its header. */
export function isPushedAlong({ cells }: Row, pattern: string, headerWidth: number): boolean {
  if (headerWidth === 0 || cells.length <= headerWidth) return false;
  return isValue(kindOf(cells[Math.min((valueColumns(pattern).at(-1) ?? 0) + 1, headerWidth)]));
}
