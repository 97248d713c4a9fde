import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { findTables, type FoundTable, longestOf } from "../../files/find-tables";
import { labelOf, type Preview, previewOf } from "../../files/preview";
import {
  ChoiceNeeded,
  columnLetters,
  type FileTable,
  type Row,
  shareOf,
  type TableCell,
  valuesOf,
} from "../../files/table";
import { type DecimalMark, decimalMarkOf, isAmbiguous, wordsOf } from "../../files/values";
import { columnWith, type GaugeColumn, type GaugeRole, openColumns } from "./column";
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
import { gaugeColumn, isNumeric, likelyAmounts } from "./rain-columns";
import type { GaugeNote, LayoutChoices } from "./report";
import { monthNumber } from "./stamps";
import { assignTimes, CLOCK_HEADING, TIME_HEADING } from "./time-columns";
import { isHalfOfDay, isYearFirst, type OwnPart, type TimeReader, timeReader } from "./time-reader";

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
  /** Whether the user named it as a gauge, so that its label is part of the gauge's name. */
  isNamed?: boolean;
  flags: FlagColumn[];
  own?: OwnPart;
}

/** What the columns of a gauge record hold. */
export interface GaugeLayout {
  /** Absent for two ranges of a sheet, which need no finding. */
  table?: FoundTable;
  time: TimeReader;
  amounts: AmountColumn[];
  gaugeColumn?: number;
  /** Whether that column tells quantities apart, of which only some are rain. */
  listsQuantities?: boolean;
  legend?: Legend;
  decimalMark?: DecimalMark;
  notes: GaugeNote[];
}

type Rows = Pick<FileTable, "rows" | "separator">;

const SAMPLE_ROWS = 2000;

const monthsIn = (cells: readonly TableCell[]): number[] | undefined => {
  const months = cells.map((cell) => monthNumber(wordsOf(cell).replace(/ (mm|in)$/, "")));
  return new Set(months.filter(Boolean)).size === 12 ? months : undefined;
};

export function knownHeadingCount(cells: readonly TableCell[]): number {
  const words = cells.map(wordsOf);
  const kinds = [TIME_HEADING, RAIN].filter((pattern) => words.some((each) => pattern.test(each)));
  return cells.length >= 12 && monthsIn(cells) ? 2 : kinds.length;
}

/** Whether a column names the quantity of each row, by its heading or because it names rain and something else. */
function listsQuantities({ words, values }: GaugeColumn, legend: Legend): boolean {
  if (GAUGE.test(words)) return false;
  const names = [...new Set(values)].map((value) => wordsOf(legend.meaningOf(String(value))));
  return QUANTITY.test(words) || (names.some(isNotRain) && names.some((name) => RAIN.test(name) && !isNotRain(name)));
}

/** An amount's flags are those that follow it, else the one in the same order among the flags, else all of them. */
function flagsOf(amount: GaugeColumn, amounts: readonly GaugeColumn[], flags: readonly GaugeColumn[]): FlagColumn[] {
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
function findDecimalMark(values: readonly TableCell[], notes: GaugeNote[]): DecimalMark | undefined {
  const mark = decimalMarkOf(values);
  const example = values.find(isAmbiguous);
  if (mark || example === undefined) return mark;
  const others = values.filter((cell) => !isAmbiguous(cell) && Number(cell) > 0);
  if (shareOf(others, (cell) => Number(cell) >= 20) <= 0.5) return undefined;
  notes.push({ message: `Beside whole amounts, ${quoted(String(example))} is taken as over a thousand.` });
  return String(example).includes(",") ? "point" : "comma";
}

function columnsOf({ header, headings, groupNames, rows, pattern }: FoundTable, legend: Legend): GaugeColumn[] {
  const own = Array.from(
    { length: Math.max(headings.length, pattern.length) },
    (_, index) => header?.cells[index] ?? "",
  );
  const full = own.map((_, index) => `${headings[index] ?? ""} ${groupNames[index] ?? ""}`.trim());
  const isUnique = (text: TableCell, all: readonly TableCell[]): boolean =>
    text === "" || all.indexOf(text) === all.lastIndexOf(text);
  return own.map((text, index) => ({
    index,
    label: labelOf(
      isUnique(text, own) ? text : isUnique(full[index], full) ? full[index] : `${text} (${columnLetters(index)})`,
      index,
    ),
    heading: legend.meaningOf(full[index]),
    words: text === "#" ? "no" : wordsOf(text),
    values: valuesOf(rows, index),
  }));
}

interface Columns {
  table: FoundTable;
  legend: Legend;
  columns: GaugeColumn[];
  /** By column, where each month or each day has its own. */
  parts?: (OwnPart | undefined)[];
  /** The column that the user named as a gauge. */
  named?: GaugeColumn;
  hasYearFirst: boolean;
  time?: TimeReader;
}

/** Finds the table in the first rows of a record, and gives a role to each column that the user has not. */
function findColumns({ rows, separator }: Rows, choices: LayoutChoices): Columns {
  const table = longestOf(
    findTables({ rows: rows.slice(0, SAMPLE_ROWS), separator }, knownHeadingCount, choices.headerRow),
  );
  if (!table) throw new InputError("There are no rows of rain in it.");
  const legend = new Legend(table.titles);
  const columns = columnsOf(table, legend);
  for (const column of columns) column.role = choices.roles?.[column.index];
  const name = ` ${choices.gauge?.trim()}`.toLowerCase();
  const named = openColumns(columns).find(
    (column) => name.endsWith(` ${column.label.toLowerCase()}`) && choices.gauge && isNumeric(column),
  );
  const months = monthsIn(table.header?.cells ?? []);
  const sample = table.rows;
  assignTimes(columns, sample, months?.findIndex(Boolean));
  const hasYearFirst = isYearFirst(columnWith(columns, "date")?.values ?? [], choices.dates);
  const time = timeReader(columns, sample, { hasYearFirst, hasMonthColumns: months !== undefined });

  const dayOfMonth = columns.map(({ words }) => Number(/^\D*(\d\d?)$/.exec(words)?.[1]));
  const hasDays =
    columnWith(columns, "month") &&
    !columnWith(columns, "day") &&
    new Set(dayOfMonth.filter((day) => day >= 1 && day <= 31)).size === 31;
  const parts =
    months?.map((month) => (month ? { month } : undefined)) ??
    (hasDays ? dayOfMonth.map((day) => (day ? { day } : undefined)) : undefined);
  for (const column of openColumns(columns)) {
    if (parts?.[column.index]) column.role = "amount";
    else if (column.values.length > 0 && column.values.every(isHalfOfDay)) column.role = "ignore";
    else if (FLAG.test(column.words)) column.role = isNotRain(column.words) ? "ignore" : "flag";
  }
  const gauges =
    columnWith(columns, "gauge") ??
    gaugeColumn(
      openColumns(columns).filter(({ words }) => !CLOCK_HEADING.test(words)),
      sample,
      time?.columns ?? [],
    );
  if (gauges) gauges.role = "gauge";
  const days = sample.map(({ cells }) => time?.read(cells)?.date.day ?? NaN);
  const isMonthly =
    !days.some((day, index) => Math.abs(day - days[index - 1]) === 1) && new Set(days).size > days.length / 2;
  const free = openColumns(columns).filter(({ words }) => !COUNTER.test(words));
  const likely = columnWith(columns, "amount") ? [] : likelyAmounts(free, isMonthly);
  const isNamed = named && !named.role && !parts;
  for (const column of isNamed && !likely.includes(named) ? [named] : likely) column.role = "amount";
  return { table, legend, columns, parts, named: isNamed ? named : undefined, hasYearFirst, time };
}

/** The first rows of a record and the role of each column, even where they make no record. */
export function gaugePreview(source: Rows, choices: LayoutChoices): Preview<GaugeRole> {
  const { table, columns } = findColumns(source, choices);
  return previewOf(
    source.rows,
    table,
    columns.map(({ label, role = "ignore" }) => ({ heading: label, role })),
  );
}

/** Without their times, the rows of a day would pass for repeats of one row. */
function refuseUnreadClock(columns: readonly GaugeColumn[], sample: readonly Row[], time: TimeReader): void {
  const times = openColumns(columns).find(({ words }) => CLOCK_HEADING.test(words))?.values ?? [];
  const stamps = new Set(sample.map(({ cells }) => JSON.stringify(time.read(cells))));
  if (
    new Set(times).size < 2 ||
    stamps.size > sample.length / 2 ||
    sample.some(({ cells }) => time.read(cells)?.second)
  )
    return;
  throw new ChoiceNeeded(
    `${quoted(String(times[0]))} is not a time of day like "14:05". Choose the column of times.`,
    "roles",
  );
}

/** Works out the columns from the first rows of a record. */
export function findLayout(source: Rows, choices: LayoutChoices = {}): GaugeLayout {
  const { table, legend, columns, parts, named, hasYearFirst, time } = findColumns(source, choices);
  if (!time) {
    throw new ChoiceNeeded(
      'No column holds dates like "2024-01-31 14:05" or "2024-01". Choose the date, or its parts.',
      "roles",
    );
  }
  refuseUnreadClock(columns, table.rows, time);
  const [found, flags] = ["amount", "flag"].map((role) => columns.filter((column) => column.role === role));
  const unused = openColumns(columns).filter(
    ({ words, values }) => !COUNTER.test(words) && (words !== "" || values.length > table.rows.length / 2),
  );
  if (found.length === 0 && unused.length > 0)
    throw new ChoiceNeeded("No column holds amounts of rain. Choose one.", "roles");
  const unitCells = columns.flatMap(({ words, values }) => (/\b(units?|uom)$/.test(words) ? values : []));
  const stated = unitCells.some(mentionsInches) ? { unit: UNSTATED } : legend.amounts();
  const isUnknown = ({ heading }: GaugeColumn): boolean =>
    !parts && heading !== "" && ![RAIN, AMOUNT].some((each) => each.test(wordsOf(heading)));

  const amounts = (named ? [named] : found).map((column): AmountColumn => {
    const { unit, windowS } = amountHeading(column.heading);
    return {
      column: column.index,
      label: parts?.[column.index] ? "" : column.label,
      isNamed: column === named,
      unit: unit ?? stated.unit ?? (isUnknown(column) ? UNSTATED : undefined),
      windowS,
      mayBeDailyMeans: stated.mayBeDailyMeans,
      flags: parts ? [] : flagsOf(column, found, flags),
      own: parts?.[column.index],
    };
  });
  const notes: GaugeNote[] = [];
  if (hasYearFirst && !choices.dates)
    notes.push({ message: "The dates are read with a two-digit year first.", key: "dates" });
  if (
    found.length === 1 &&
    isUnknown(found[0]) &&
    unused.some(isNumeric) &&
    !named &&
    !choices.roles?.[found[0].index]
  ) {
    notes.push({ message: `${quoted(found[0].label)} is taken as the rain, to judge by its values.`, key: "roles" });
  }
  const gauges = columnWith(columns, "gauge");
  const tipFlags = flags.map(({ index }) => ({ column: index, gapMarks: [] }));
  return {
    table,
    time,
    amounts: amounts.length > 0 ? amounts : [{ label: "", unit: UNSTATED, flags: tipFlags }],
    gaugeColumn: gauges?.index,
    listsQuantities: gauges && listsQuantities(gauges, legend),
    legend,
    decimalMark: findDecimalMark(
      found.flatMap(({ values }) => values),
      notes,
    ),
    notes,
  };
}
