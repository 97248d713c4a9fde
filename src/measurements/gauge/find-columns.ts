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
import { monthNumber, parseStamp } from "./stamps";
import { assignTimes, CLOCK_HEADING, TIME_HEADING } from "./time-columns";
import { isHalfOfDay, isYearFirst, type OwnPart, type TimeReader, timeReader } from "./time-reader";

export type Rows = Pick<RawTable, "rows" | "separator">;

const SAMPLE_ROWS = 2000;

const monthsIn = (cells: readonly TableCell[]): number[] | undefined => {
  const months = cells.map((cell) => monthNumber(wordsOf(cell).replace(/ (mm|in)$/, "")));
  return new Set(months.filter(Boolean)).size === 12 ? months : undefined;
};

function daysIn(columns: readonly GaugeColumn[]): Columns["parts"] {
  const days = columns.map(({ words }) => Number(/^\D*(\d\d?)$/.exec(words)?.[1]));
  const hasAll = new Set(days.filter((day) => day >= 1 && day <= 31)).size === 31;
  if (!hasAll || !columnWith(columns, "month") || columnWith(columns, "day")) return undefined;
  return days.map((day) => (day ? { day } : undefined));
}

/** The hours of a day are headed 0 to 23 or 1 to 24, perhaps as H1, 1h or 1:00. Any other letter names gauges. */
function hoursIn(columns: readonly GaugeColumn[]): Columns["parts"] {
  const hours = columns.map(({ words }) => Number(/^(?:h[a-z]* ?)?(\d\d?)(?: ?h| 00)?$/.exec(words)?.[1]));
  const found = hours.filter((hour) => hour >= 0);
  const isDay = found.length === 24 && found[0] <= 1 && found.every((hour, at) => hour === found[0] + at);
  if (!isDay || columnWith(columns, "time") || columnWith(columns, "hour")) return undefined;
  if (columnWith(columns, "date")?.values.some((cell) => parseStamp(cell)?.second)) return undefined;
  return hours.map((hour) => (hour >= 0 ? { hour: hour - found[0] } : undefined));
}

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
  /** By column, where each month, day or hour has its own. */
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

  const parts = months?.map((month) => (month ? { month } : undefined)) ?? daysIn(columns) ?? hoursIn(columns);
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
