import { InputError } from "../../core/errors";
import { findTables, type FoundTable, longestOf } from "../../files/find-tables";
import { labelOf, type Preview, previewOf } from "../../files/preview";
import { columnLetters, type RawTable, type TableCell, valuesOf } from "../../files/table";
import { wordsOf } from "../../files/values";
import { columnWith, type GaugeColumn, type GaugeRole, openColumns } from "./column";
import { COUNTER, FLAG, isNotRain, RAIN } from "./headings";
import { Legend } from "./legend";
import { gaugeColumn, isNumeric, likelyAmounts } from "./rain-columns";
import type { LayoutChoices } from "./report";
import { monthNumber } from "./stamps";
import { assignTimes, CLOCK_HEADING, TIME_HEADING } from "./time-columns";
import { isHalfOfDay, isYearFirst, type OwnPart, type TimeReader, timeReader } from "./time-reader";

export type Rows = Pick<RawTable, "rows" | "separator">;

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
export function findColumns({ rows, separator }: Rows, choices: LayoutChoices): Columns {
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
