import { Tools } from "@univerjs/presets";
import { columnLetters } from "../../../files/table";
import { SHEET_ROWS } from "../../../workbook/formula/address";
import { tokenise } from "../../../workbook/formula/tokens";
import type { Area } from "../../../workbook/plan/plan";

/** One end of a reference. "Fixed" is what a $ says. */
export interface Corner {
  row: number;
  column: number;
  isRowFixed: boolean;
  isColumnFixed: boolean;
}

export type Reference = [Corner, Corner];

const CORNER = /^(\$?)([A-Z]{1,3})(?:(\$?)(\d+))?$/;

function parseReference(word: string): Reference | undefined {
  const ends = word.split(":").map((end) => CORNER.exec(end));
  if (ends.length > 2 || ends.includes(null) || (ends.length === 1 && !ends[0]![4])) return undefined;
  const corner = ([, columnSign, letters, rowSign, digits]: RegExpExecArray, edgeRow: number): Corner => ({
    row: digits ? Number(digits) - 1 : edgeRow,
    column: Tools.ABCatNum(letters),
    isRowFixed: rowSign !== "",
    isColumnFixed: columnSign !== "",
  });
  return [corner(ends[0]!, 0), corner(ends.at(-1)!, SHEET_ROWS - 1)];
}

export function referenceText(reference: Reference): string {
  const [first, last] = reference.map(
    ({ row, column, isRowFixed, isColumnFixed }) =>
      `${isColumnFixed ? "$" : ""}${columnLetters(column)}${isRowFixed ? "$" : ""}${row + 1}`,
  );
  return first === last ? first : `${first}:${last}`;
}

export function referenceArea([first, last]: Reference): Area {
  const [row, column] = [Math.min(first.row, last.row), Math.min(first.column, last.column)];
  return { row, column, rows: Math.abs(last.row - first.row) + 1, columns: Math.abs(last.column - first.column) + 1 };
}

/** As when a formula is copied this many rows down and columns across. */
export function shifted(reference: Reference, down: number, across: number): Reference {
  return reference.map((corner) => ({
    ...corner,
    row: corner.row + (corner.isRowFixed ? 0 : down),
    column: corner.column + (corner.isColumnFixed ? 0 : across),
  })) as Reference;
}

/** Rewrites each reference of a colour rule, which reads only its own sheet. */
export function replaceReferences(formula: string, replace: (reference: Reference) => string): string {
  return tokenise(formula).reduceRight((text, { kind, text: word, start }) => {
    const reference = kind === "word" && formula[start + word.length] !== "(" && parseReference(word);
    return reference ? text.slice(0, start) + replace(reference) + text.slice(start + word.length) : text;
  }, formula);
}
