import { InputError } from "../core/errors";
import { withoutFormulaGuard } from "./csv";
import { isFilled, MAX_COLUMNS, type Row } from "./table";

/** In order of preference: a comma is the likeliest to stand inside a value. */
const SEPARATORS = ["\t", ";", "|", ","];
export const SPACES = " ";

/** The most that an Excel cell holds. A quote that is not closed within it was not opening a field. */
const MAX_QUOTED_LENGTH = 32_767;
const MAX_LINE_LENGTH = 1_000_000;

const SEPARATOR_LINE = /^\s*"?sep=(.)"?[,;\t ]*(?=[\r\n])/i;
/** A Markdown code fence, or a rule under a header. */
const MARKUP_LINE = /^\s*```|^(?=[-=+:| \t]*$).*[-=]/;

/**
 * Splits delimited text into rows as it arrives. Unlike a strict CSV parser it lets a stray quote, such as a
 * seconds mark, spoil no more than its own row, allows spaces around a quoted field, and counts lines.
 */
export class RowSplitter {
  private rest = "";
  private line = 1;

  constructor(
    private readonly separator: string,
    private readonly onRow: (row: Row) => void,
  ) {}

  push(more: string, isLast: boolean): void {
    const raw = this.rest + more;
    // A final CR may be half of a CRLF.
    const held = !isLast && raw.endsWith("\r") ? "\r" : "";
    const text = raw.slice(0, raw.length - held.length).replace(/\r\n?/g, "\n") + (isLast ? "\n" : "");
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      const line = text.slice(start, end);
      this.checkLength(line);
      const isQuoted = line.includes('"');
      if (isQuoted && !isLast && text.length - end < 2 * MAX_QUOTED_LENGTH) break;
      const split = isQuoted ? this.splitQuoted(text, start) : { fields: this.splitPlain(line), end };
      const cells = split.fields.map((field) => withoutFormulaGuard(field.trim()));
      if (cells.some(isFilled) && !MARKUP_LINE.test(line)) {
        this.onRow(this.separator === SPACES ? { line: this.line, cells, text: line } : { line: this.line, cells });
      }
      this.line += split.end === end ? 1 : text.slice(start, split.end).split("\n").length;
      start = split.end + 1;
    }
    this.rest = text.slice(start) + held;
    this.checkLength(this.rest);
  }

  private checkLength(line: string): void {
    if (line.length <= MAX_LINE_LENGTH) return;
    throw new InputError(`Line ${this.line} has over a million characters, so this is not a table.`);
  }

  private splitPlain(line: string): string[] {
    return this.separator === SPACES ? line.trim().split(/ +/, MAX_COLUMNS) : line.split(this.separator, MAX_COLUMNS);
  }

  private splitQuoted(text: string, from: number): { fields: string[]; end: number } {
    const fields: string[] = [];
    for (let at = from; ; at++) {
      while (text[at] === " ") at++;
      const field = (text[at] === '"' ? this.quotedField(text, at) : undefined) ?? this.bareField(text, at);
      if (fields.length < MAX_COLUMNS) fields.push(field.value);
      at = field.end;
      if (text[at] !== this.separator) return { fields, end: at };
    }
  }

  private bareField(text: string, start: number): { value: string; end: number } {
    let end = start;
    while (end < text.length && text[end] !== this.separator && text[end] !== "\n") end++;
    return { value: text.slice(start, end), end };
  }

  private quotedField(text: string, open: number): { value: string; end: number } | undefined {
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0 || close - open > MAX_QUOTED_LENGTH) return undefined;
    let end = close + 1;
    while (text[end] === " " && this.separator !== SPACES) end++;
    if (text[end] !== this.separator && text[end] !== "\n") return undefined;
    const value = text.slice(open + 1, close);
    // A stray quote here and a seconds mark further down would swallow the rows between them.
    if (value.includes("\n") && /\d,? ?$/.test(value) && value.split(this.separator).length > 4) return undefined;
    return { value: value.replaceAll('""', '"'), end };
  }
}

export function splitRows(text: string, separator: string): Row[] {
  const rows: Row[] = [];
  new RowSplitter(separator, (row) => rows.push(row)).push(text, true);
  return rows;
}

/** A number, coordinate or time with nothing of another field stuck to it. */
const LONE_VALUE = /^[(NSEW\u2212+-]? ?[.\d][^\t;|,]*(,\d[^\t;|,]*)?$/;

/** Whether spaces alone part a line's numbers. Commas may be decimal ones where the columns are padded. */
function isAligned(line: string): boolean {
  const marks = line.includes("  ") ? line.replace(/(\d),(?=\d)/g, "$1") : line;
  return !/[\t;|,]/.test(marks) && marks.split(" ").filter((field) => /^[+-]?[\d.]+$/.test(field)).length >= 2;
}

/** The separator that a `sep=` line names, else the one that leaves the most values standing alone. */
export function findSeparator(text: string): string {
  const head = text.slice(0, 30_000);
  const named = SEPARATOR_LINE.exec(head)?.[1];
  if (named) return named;
  const lines = head.split(/[\r\n]+/);
  const alignedCount = lines.filter(isAligned).length;
  // Prose above a table has commas too.
  const partedCount = lines.filter((line) => /[\t;|,]/.test(line) && /\d/.test(line) && !isAligned(line)).length;
  if (alignedCount > partedCount) return SPACES;
  const scores = SEPARATORS.map((separator) => {
    const rows = splitRows(head, separator).filter((row) => row.cells.length > 1);
    const values = rows.flatMap((row) => row.cells).filter((cell) => LONE_VALUE.test(String(cell)));
    // Rows that split at all break a tie: a header splits only at the true separator.
    return values.length + rows.length / 2;
  });
  const best = Math.max(...scores);
  if (best > 0) return SEPARATORS[scores.indexOf(best)];
  // A single column of times has spaces too.
  return /:\d\d *[\r\n]/.test(head) ? "," : SPACES;
}

/** The text with its `sep=` line emptied, so that lines keep their numbers. */
export function withoutSeparatorLine(text: string): string {
  return text.replace(SEPARATOR_LINE, (line) => line.replace(/[^\r\n]/g, ""));
}
