import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { type TableCell, columnLetters, type Row, shareOf, valuesOf } from "../../files/table";
import { type DecimalMark, decimalMarkOf, isAmbiguous, isNoValue, measuresOf, wordsOf } from "../../files/values";
import { findHeader, hasTwelveMonths, monthsIn } from "./header";
import {
  AMOUNT,
  amountHeading,
  type AmountHeading,
  COUNTER,
  FLAG,
  GAUGE,
  isNotRain,
  mentionsInches,
  QUANTITY,
  RAIN,
  UNSTATED,
} from "./headings";
import { Legend } from "./legend";
import { timeColumns, type TimeColumns, yearColumn } from "./time-columns";

export interface FlagColumn {
  column: number;
  /** What marks a gap under this heading alone, as 1 does under "Missing" and 0 under "Valid". */
  gapMarks: readonly string[];
}

/** A column of rain. */
export interface AmountColumn extends AmountHeading {
  /** Absent where the record is only a list of times, one a tip. */
  column?: number;
  label: string;
  flags: FlagColumn[];
  /** 1 to 12, where each month has a column. */
  month?: number;
}

/** What the columns of a gauge record hold. */
export interface Layout {
  /** Rows before this line are titles and headers. */
  firstLine: number;
  header: TableCell[];
  /** Those rows as text, since joined downloads repeat them. */
  preamble: Set<string>;
  time: TimeColumns;
  amounts: AmountColumn[];
  gaugeColumn?: number;
  /** Whether that column tells quantities apart, of which only some are rain. */
  listsQuantities?: boolean;
  legend?: Legend;
  /** Whether text after the last column is a remark. It cannot be a value pushed along if that column holds numbers. */
  takesRemarks?: boolean;
  decimalMark?: DecimalMark;
  notes: string[];
}

interface Column {
  index: number;
  label: string;
  /** With any rows of units, or as the legend spells it out. */
  heading: string;
  /** Of its label. */
  words: string;
  values: TableCell[];
}

const SAMPLE_ROWS = 400;

function isNumeric({ values, words }: Column): boolean {
  const given = values.filter((cell) => !isNoValue(cell));
  return measuresOf(given, "point").length > given.length / 2 || (given.length === 0 && words !== "");
}

/** The column that tells the gauges apart: by its heading, or because without it rows would share their times. */
function findGauges(columns: readonly Column[], sample: readonly Row[], time: TimeColumns): Column | undefined {
  const kinds = (column?: Column): number =>
    new Set(sample.map(({ cells }) => String([column?.index ?? -1, ...time.columns].map((at) => cells[at])))).size;
  const isRepeating = ({ values }: Column): boolean => new Set(values).size < sample.length / 2;
  const isUndated = time.columns.length === 0;
  const timeCount = kinds();
  return (
    columns.find(
      (column) =>
        GAUGE.test(column.words) ||
        QUANTITY.test(column.words) ||
        (/^(id|name)$/.test(column.words) && isRepeating(column)),
    ) ??
    columns.find(
      (column) =>
        !isNumeric(column) &&
        !FLAG.test(column.words) &&
        column.values.length === sample.length &&
        (isUndated || kinds(column) > 1.5 * timeCount),
    )
  );
}

const isZero = (cell: TableCell): boolean => /^0+([.,]0*)?$/.test(String(cell));

/** Whether many values rise and fall and hardly any is 0, as those of humidity and wind do. */
function isSeldomDry({ values }: Column): boolean {
  const sizes = measuresOf(values, "point").map(({ value }) => value);
  const falls = sizes.filter((size, index) => size < sizes[index - 1]).length;
  return sizes.length >= 50 && falls > sizes.length / 10 && shareOf(values, isZero) < 0.02;
}

/** Whether a column names the quantity of each row, by its heading or because it names rain and something else. */
function listsQuantities({ words, values }: Column, legend: Legend): boolean {
  if (GAUGE.test(words)) return false;
  const names = [...new Set(values)].map((value) => wordsOf(legend.meaningOf(String(value))));
  return QUANTITY.test(words) || (names.some(isNotRain) && names.some((name) => RAIN.test(name) && !isNotRain(name)));
}

/** The columns headed as rain, else as amounts, else any that hold numbers. */
function findAmounts(free: readonly Column[], isMonthly: boolean): Column[] {
  const wordsIn = ({ heading }: Column): string => wordsOf(heading);
  const numeric = free.filter((column) => isNumeric(column) && !isNotRain(wordsIn(column)));
  const headedAs = (pattern: RegExp): Column[] => numeric.filter((column) => pattern.test(wordsIn(column)));
  const filled = numeric.filter(({ values }) => values.length > 0);
  const hasDrySpells = !isMonthly && filled.some(({ values }) => shareOf(values, isZero) > 0.3);
  const rainlike = filled.filter((column) => !hasDrySpells || !isSeldomDry(column));
  const found = [headedAs(RAIN), headedAs(AMOUNT), rainlike].find((some) => some.length > 0);
  if (found || free.every(({ values, words }) => values.length === 0 && words === "")) return found ?? [];
  throw new InputError('No column holds amounts of rain. Head one "Rain (mm)".');
}

/** Of several flags, an amount has those that follow it, else the one in its own place among them, else all. */
function flagsOf(amount: Column, amounts: readonly Column[], flags: readonly Column[]): FlagColumn[] {
  const following = flags
    .filter(({ index }) => index > amount.index)
    .filter(({ index }, order) => index === amount.index + order + 1);
  const paired = flags.length === amounts.length ? [flags[amounts.indexOf(amount)]] : flags;
  return (following.length > 0 ? following : paired).map(({ index, words }) => ({
    column: index,
    gapMarks: /gap|missing/.test(words)
      ? ["1", "true", "yes", "y", "x"]
      : /\bvalid/.test(words)
        ? ["0", "false", "no", "n"]
        : [],
  }));
}

/** Among large whole amounts, as monthly totals are, 1,250 and 1.250 are both over a thousand. */
function findDecimalMark(values: readonly TableCell[], notes: string[]): DecimalMark | undefined {
  const mark = decimalMarkOf(values);
  const example = values.find(isAmbiguous);
  if (mark || example === undefined) return mark;
  const others = values.filter((cell) => !isAmbiguous(cell) && Number(cell) > 0);
  if (shareOf(others, (cell) => Number(cell) >= 20) <= 0.5) return undefined;
  notes.push(`Beside whole amounts, ${quoted(String(example))} is taken as over a thousand.`);
  return String(example).includes(",") ? "point" : "comma";
}

/** Works out the columns from the first rows of a record. */
export function findLayout(firstRows: readonly Row[]): Layout {
  const rows = firstRows.slice(0, SAMPLE_ROWS);
  const { cells: header, headings, titles, start } = findHeader(rows);
  const sample = rows.slice(start);
  const legend = new Legend(titles);
  const columns = (header.length > 0 ? header : sample[0].cells).map((_, index): Column => ({
    index,
    label: String(header[index] ?? "") || `Column ${columnLetters(index)}`,
    heading: legend.meaningOf(headings[index] ?? ""),
    words: header[index] === "#" ? "no" : wordsOf(header[index]),
    values: valuesOf(sample, index),
  }));
  const months = hasTwelveMonths(header) ? monthsIn(header) : undefined;
  const time = (months ? yearColumn : timeColumns)(
    columns.map(({ words }) => words),
    sample,
  );
  if (!time) throw new InputError('No column holds dates or times. Write them like "2024-01-31 14:05" or "2024-01".');

  const others = columns.filter(({ index }) => !time.columns.includes(index));
  const gauges = findGauges(
    others.filter(({ index }) => !months?.[index]),
    sample,
    time,
  );
  const flags = others.filter(({ words }) => FLAG.test(words) && !isNotRain(words));
  const free = others.filter((column) => column !== gauges && !FLAG.test(column.words) && !COUNTER.test(column.words));
  const days = sample.map(({ cells }) => time.read(cells)?.date.day ?? NaN);
  const isMonthly =
    !days.some((day, index) => Math.abs(day - days[index - 1]) === 1) && new Set(days).size > days.length / 2;
  const found = months ? free.filter(({ index }) => months[index] > 0) : findAmounts(free, isMonthly);
  const unitCells = others.flatMap(({ words, values }) => (/\b(units?|uom)$/.test(words) ? values : []));
  const stated = unitCells.some(mentionsInches) ? { unit: UNSTATED } : legend.amounts();

  const amounts = found.map((column): AmountColumn => {
    const { index, heading, label } = column;
    const { unit, windowS } = amountHeading(heading);
    const isUnknown = !months && heading !== "" && ![RAIN, AMOUNT].some((each) => each.test(wordsOf(heading)));
    return {
      column: index,
      label: months ? "" : label,
      unit: unit ?? stated.unit ?? (isUnknown ? UNSTATED : undefined),
      windowS,
      mayBeDailyMeans: stated.mayBeDailyMeans,
      flags: months ? [] : flagsOf(column, found, flags),
      month: months?.[index],
    };
  });
  const notes: string[] = [];
  const tipFlags = flags.map(({ index }) => ({ column: index, gapMarks: [] }));
  return {
    firstLine: sample[0].line,
    header,
    preamble: new Set(rows.slice(0, start).map(({ cells }) => String(cells))),
    time,
    amounts: amounts.length > 0 ? amounts : [{ label: "", unit: UNSTATED, flags: tipFlags }],
    gaugeColumn: gauges?.index,
    listsQuantities: gauges && listsQuantities(gauges, legend),
    legend,
    takesRemarks: columns.slice(-1).every((last) => last.values.length > 0 && isNumeric(last)),
    decimalMark: findDecimalMark(
      found.flatMap(({ values }) => values),
      notes,
    ),
    notes,
  };
}
