import { InputError } from "../../core/errors";
import { type TableCell, isFilled, type Row } from "../../files/table";
import { wordsOf } from "../../files/values";
import { cellsUnder, opensWithCommentSign } from "../../files/delimited";
import { RAIN } from "./headings";
import { monthNumber, parseClock, parseStamp } from "./stamps";
import { TIME_HEADING } from "./time-columns";

export interface Header {
  /** Empty if there is none. */
  cells: TableCell[];
  /** Each joined with any rows of words or units above and under it. */
  headings: string[];
  titles: Row[];
  /** The index of the first row of data. */
  start: number;
}

/** So many dated rows in a run are the record, and no longer a preamble of dates and positions. */
const RUN_ROWS = 6;

const hasValue = (cell: TableCell): boolean =>
  typeof cell === "number" || /^[+-]?[\d.,]+$/.test(cell) || /^\d+[-/.:]\d.*\d$/.test(cell.slice(0, 40));

export const monthsIn = (cells: readonly TableCell[]): number[] =>
  cells.map((cell) => monthNumber(wordsOf(cell).replace(/ (mm|in)$/, "")));

export const hasTwelveMonths = (cells: readonly TableCell[]): boolean =>
  cells.length >= 12 && new Set(monthsIn(cells).filter(Boolean)).size === 12;

/** A lone month dates a row only from its first cell: further on, "Out" or "Mar" may be any heading. */
const isDated = (cells: readonly TableCell[]): boolean =>
  cells.some((cell, at) => /[^\d.,]/.test(String(cell)) && (at === 0 || /\d/.test(String(cell))) && parseStamp(cell)) &&
  !hasTwelveMonths(cells);

const isData = ({ cells }: Row): boolean => cells.some(hasValue) || isDated(cells);

export const isHeader = (row: Row): boolean =>
  !isData(row) && (hasTwelveMonths(row.cells) || row.cells.some((cell) => TIME_HEADING.test(wordsOf(cell))));

/** Where the record is certainly under way. */
function firstRun(rows: readonly Row[]): number {
  let length = 0;
  const end = rows.findIndex(
    ({ cells }) => (length = hasValue(cells[0]) || isDated(cells) ? length + 1 : 0) >= RUN_ROWS,
  );
  return end >= 0 ? end : rows.map(isData).lastIndexOf(true);
}

/** Between spaces, a stamp takes two fields under its one heading. */
function widenedForClock(cells: TableCell[], { cells: first }: Row): TableCell[] {
  const clock = first.findIndex((cell) => String(cell).includes(":") && parseClock(cell) !== undefined);
  const isNarrow = clock > 0 && first.length === cells.length + 1 && !TIME_HEADING.test(wordsOf(cells[clock]));
  return isNarrow ? [...cells.slice(0, clock), "time", ...cells.slice(clock)] : cells;
}

/** A row above the data without the sign that makes it a comment. A # over rows that count up is a heading. */
function withoutCommentSign(row: Row, [first, second = first]: readonly Row[]): Row {
  const countsRows = row.cells.length <= first.cells.length && Number(second.cells[0]) === Number(first.cells[0]) + 1;
  return opensWithCommentSign(row) && !countsRows ? { ...row, cells: row.cells.slice(1) } : row;
}

/** Whether a row above the header has more headings for its columns, and so none over the column of times. */
function continuesUpward(row: Row, header: Row): boolean {
  const time = header.cells.findIndex((cell) => TIME_HEADING.test(wordsOf(cell)));
  const isOverAmounts = row.cells.length === header.cells.length && row.cells.slice(time + 1).some(isFilled);
  return (
    time >= 0 &&
    isOverAmounts &&
    !isData(row) &&
    /^(|units?|unidad(es)?|unites?|einheit)$/.test(wordsOf(row.cells[time]))
  );
}

/** Of the rows above the data that mention a time, the header is the widest, and the last of those. */
export function findHeader(rows: readonly Row[]): Header {
  const widthOf = ({ cells }: Row): number => cells.filter(isFilled).length;
  let at = -1;
  rows.slice(0, Math.max(firstRun(rows), 0)).forEach((row, index) => {
    const isRepeat = at >= 0 && String(row.cells) === String(rows[at].cells);
    if (isHeader(row) && !isRepeat && (at < 0 || widthOf(row) >= widthOf(rows[at]))) at = index;
  });
  const start = rows.findIndex((row, index) => index > at && isData(row));
  if (start < 0) throw new InputError("There are no rows of rain in it.");
  const top = at >= 0 ? at : Math.max(start - 1, 0);
  if (top === start) return { cells: [], headings: [], titles: [], start };
  const [header, ...below] = rows.slice(top, start).map((row) => withoutCommentSign(row, rows.slice(start, start + 2)));
  let highest = top;
  while (highest > 0 && continuesUpward(rows[highest - 1], header)) highest--;
  // Where the header names the rain itself, a heading above it such as "Rain" may span its rate and duration too.
  const isRain = header.cells.map((cell) => RAIN.test(wordsOf(cell)));
  const above = rows.slice(highest, top).map((row) => ({
    ...row,
    cells: row.cells.map((cell, column) => (isRain.includes(true) && !isRain[column] ? "" : cell)),
  }));
  const lines = [header, ...above, ...below].map((row) => widenedForClock(cellsUnder(header, row), rows[start]));
  const [cells] = lines;
  const headings = cells.map((_, column) =>
    lines
      .map((line) => line[column] ?? "")
      .join(" ")
      .trim(),
  );
  return { cells, headings, titles: rows.slice(0, highest), start };
}
