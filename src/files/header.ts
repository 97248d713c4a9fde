// Which of the rows above some data is its header, and which others add to its headings.
import {
  areAlikeButForDates,
  cellPattern,
  commonestOf,
  hasValues,
  isComment,
  patternOf,
  valueColumns,
} from "./patterns";
import { type Cutter, cutterOf } from "./spaced";
import { isFilled, type Row, type TableCell } from "./table";
import { isNoValue } from "./values";

/** How many cells of a row a reader knows as headings. It only decides between rows that have the table's shape. */
export type HeadingCount = (cells: readonly TableCell[]) => number;

export interface HeaderRow {
  row: Row;
  /** From 0 to `KNOWN`. */
  known: number;
  isAsWide: boolean;
  /** It lacks the first heading, or has units, so that the header proper may be above it. */
  isPartial: boolean;
}

/** So many known headings make a header certain. */
export const KNOWN = 2;
const SAMPLE_ROWS = 50;
const MAX_HEADER_DISTANCE = 30;
const UNIT =
  /^([([].*[)\]]|°.?|[%'"′″]|(decimal )?deg\w*|dd?|min\w*|sec\w*|[ckm]?m|mm\/\w+|in(ch\w*)?|(ft|feet|met(re|er)s|m?a?m?sl)\b.*|wgs.*)$/i;

const hasUnits = ({ cells }: Row): boolean => cells.some((cell) => UNIT.test(String(cell)));
const filledWidth = ({ cells }: Row): number => cells.map(isFilled).lastIndexOf(true) + 1;

/** Whether a row is the header rather than a nearer one. A whole row of words gives way only if it is quite unknown. */
function outranks(above: HeaderRow, nearer: HeaderRow): boolean {
  const lead = above.known - nearer.known + Number(above.isAsWide) - Number(nearer.isAsWide);
  if (nearer.isPartial || !nearer.isAsWide) return lead >= 0;
  return lead >= (hasValues(patternOf(nearer.row)) ? 1 : KNOWN);
}

/** The nearest row above a run that has headings over its values, unless it only continues a better one above it. */
export function headerOf(
  above: readonly Row[],
  rows: readonly Row[],
  countKnown: HeadingCount,
  isDelimited: boolean,
): HeaderRow | undefined {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const widest = Math.max(...sample.map(({ cells }) => cells.length));
  let best: HeaderRow | undefined;
  for (const row of above.slice(-MAX_HEADER_DISTANCE).reverse()) {
    const cutter = cutterOf(sample, row);
    const { cells } = cutter.heading(row);
    const columns = valueColumns(commonestOf(sample.map((each) => cellPattern(cutter.data(each).cells))));
    const headed = columns.filter((column) => !isNoValue(cells[column]));
    // A sheet keeps no empty cells at the end of a row, and prose has no wide gaps between its words.
    const isAsWide =
      !isDelimited ||
      /\S {2,}\S/.test(row.text ?? "") ||
      (cells.length > Math.max(...columns) &&
        row.cells.length + 1 >= columns.length &&
        filledWidth(row) - Number(isComment(row)) <= widest);
    // A station may be called "X" or "Lat", so a cell counts by itself only over a column of values.
    const overValues = cells.map((cell, column) => (columns.includes(column) ? cell : "-"));
    const known = Math.min(countKnown(isAsWide && countKnown(cells) >= KNOWN ? cells : overValues), KNOWN);
    const isTitle =
      Math.max(...columns) > 0 ? !headed.some((column) => column > 0) : filledWidth(row) < Math.min(widest, 2);
    if (known < KNOWN && (isTitle || (!isAsWide && headed.length < columns.length))) continue;
    const lacksFirst = headed[0] !== columns[0];
    const isPartial = lacksFirst || hasUnits({ ...row, cells });
    const candidate = { row, known, isAsWide, isPartial };
    if (!best || (!lacksFirst && outranks(candidate, best))) best = candidate;
  }
  return best;
}

/** Joins a header with the rows of units under it and of group names over it. `rest` are the other rows under it. */
export function headingsAround(
  written: Row,
  above: readonly Row[],
  pattern: string,
  cutter: Cutter,
): { header: Row; headings: string[]; groupNames: string[]; titles: Row[]; rest: Row[] } {
  const columns = valueColumns(pattern);
  const at = above.indexOf(written);
  const header = cutter.heading(written);
  const fits = (row: Row): boolean =>
    filledWidth(row) <= Math.max(header.cells.length, pattern.length) + Number(isComment(row)) &&
    columns.some((column) => column > 0 && isFilled(cutter.heading(row).cells[column]));
  // Under the header, a row with a name in it is a row of data that lacks its values.
  const hasName = (row: Row): boolean =>
    cutter.heading(row).cells.some((cell, column) => pattern[column] === "w" && isFilled(cell));
  const isSubheader = (row: Row): boolean =>
    fits(row) &&
    !areAlikeButForDates(patternOf(row), pattern) &&
    (hasUnits(row) || !(hasName(row) || /^#/.test(String(row.cells[0]))));
  const isGroupRow = (row: Row): boolean =>
    fits(row) && /^(|uni\w+|einheit)$/i.test(String(cutter.heading(row).cells[columns[0]]));
  let top = at;
  while (top > 0 && isGroupRow(above[top - 1])) top--;
  const below = above.slice(at + 1);
  const joined = (lines: readonly Row[]): string[] => {
    const cells = lines.map((line) => cutter.heading(line).cells);
    return Array.from({ length: Math.max(0, ...cells.map(({ length }) => length)) }, (_, column) =>
      cells
        .map((line) => line[column] ?? "")
        .join(" ")
        .trim(),
    );
  };
  const subheaders = new Set(below.slice(0, MAX_HEADER_DISTANCE).filter(isSubheader));
  return {
    header,
    headings: joined([written, ...subheaders]),
    groupNames: joined(above.slice(top, at)),
    titles: [...above.slice(0, top), ...below.filter(isComment)],
    rest: below.filter((row) => !subheaders.has(row)),
  };
}
