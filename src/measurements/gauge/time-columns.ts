// Which columns of a record hold its times.
import { type Row, shareOf, type TableCell } from "../../files/table";
import { columnWith, type GaugeColumn, type GaugeRole, openColumns } from "./column";
import { monthIn, parseClock, parseStamp } from "./stamps";
import { timeReader } from "./time-reader";

export const TIME_HEADING =
  /\b(date|time|datetime|timestamp|stamp|month|year|yyyy|day|period|fecha|hora|data|datum|zeit|mes|mois|monat|ano|annee|jahr|utc|epoch|tanggal|waktu|(yyyy|aaaa|jjjj) ?mm\w*|(dd|jj|tt|mm) ?(mm|dd) ?(yyyy|aaaa|jjjj))\b/;
export const CLOCK_HEADING =
  /^(time|hhmm(ss)?|zeit|uhrzeit|hora|horario|heure|ora|tijd|jam|waktu|hour minute|(hour|hr|hh) (utc|gmt|z|local|lst|lt))\b|^(utc|gmt)$|^(utc|gmt|local|obs\w*) (time|hour)$/;

const PARTS = {
  year: { heading: /^(year|yr|yyyy|yy|ano|anno|annee|aaaa|jahr|jjjj|jaar|tahun)$/, min: 1700, max: 2200 },
  month: { heading: /^(month|mon|mo|mes|mese|mois|monat|maand|bulan)$/, min: 1, max: 12 },
  day: { heading: /^(day|dd|dy|dia|jour|tag|doy|jday|julian( day)?|day of (the )?year)$/, min: 1, max: 31 },
  hour: { heading: /^(hour|hr|hh|hh24|h|hora|heure|stunde)$/, min: 0, max: 24 },
  minute: { heading: /^(minute|min|mi|mn|minuto)$/, min: 0, max: 59 },
  second: { heading: /^(second|sec|ss)$/, min: 0, max: 59 },
};
type TimePart = keyof typeof PARTS;

const PACKED_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d\d){0,3}$/;

const mostly = ({ values }: GaugeColumn, test: (cell: TableCell) => boolean): boolean => shareOf(values, test) > 0.5;
const kindCount = (values: readonly unknown[]): number => new Set(values).size;

const fitsPart = ({ values }: GaugeColumn, part: TimePart): boolean =>
  shareOf(values.map(Number), (each) => Number.isInteger(each) && each >= PARTS[part].min && each <= PARTS[part].max) >
  0.9;

const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, at) => value - values[at]);

function isOrdered(values: readonly number[]): boolean {
  const steps = stepsOf(values).filter(Boolean);
  return [1, -1].some((sign) => steps.filter((step) => sign * step < 0).length <= steps.length / 20);
}

function give(role: GaugeRole, column: GaugeColumn | undefined): void {
  if (column) column.role = role;
}

/** The column of a part of the time, by the user's choice or its heading. "MM" goes by its neighbours, and may be rain. */
function headedPart(columns: readonly GaugeColumn[], part: TimePart): GaugeColumn | undefined {
  const is = (index: number, other: TimePart): boolean => PARTS[other].heading.test(columns[index]?.words ?? "");
  const isMm = (at: number): boolean =>
    part === "month"
      ? is(at - 1, "year") || (is(at - 1, "day") && is(at + 1, "year"))
      : part === "minute" && is(at - 1, "hour") && at < columns.length - 1;
  const open = openColumns(columns);
  return (
    columnWith(columns, part) ??
    open.find(({ index }) => is(index, part)) ??
    open.find(({ index, words }) => words === "mm" && isMm(index))
  );
}

/**
 * The parts of the time in any language. Each column in turn is the next finer part, as long as the rows still share
 * their `times` and it keeps them in order.
 */
function finerParts(
  times: number[],
  next: readonly (GaugeColumn | undefined)[],
  [part, ...finer]: readonly TimePart[],
  sample: readonly Row[],
): [TimePart, GaugeColumn][] {
  const [column] = next;
  if (!part || !column || column.role || !fitsPart(column, part) || kindCount(times) > times.length / 2) return [];
  const refined = times.map((time, row) => 100 * time + Number(sample[row].cells[column.index]));
  if (!isOrdered(refined)) return [];
  const rest = finerParts(refined, next.slice(1), finer, sample);
  return rest.length > 0 || kindCount(refined) > kindCount(times) ? [[part, column], ...rest] : [];
}

function stampColumn(open: readonly GaugeColumn[]): GaugeColumn | undefined {
  const isText = (cell: TableCell): boolean => !/^\d+([.,]\d+)?$/.test(String(cell));
  // Any number could be a serial date or a station's number, so without a heading it must advance, within 1954 to 2064.
  const isLikely = ({ values }: GaugeColumn): boolean =>
    values.some(isText) ||
    (kindCount(values) > 1 &&
      isOrdered(values.map((cell) => parseStamp(cell)?.date.day ?? NaN)) &&
      shareOf(values, (cell) => PACKED_DATE.test(String(cell)) || Math.abs(Number(cell) - 40_000) < 20_000) > 0.5);
  const stamps = open.filter((column) => !fitsPart(column, "year") && mostly(column, (cell) => !!parseStamp(cell)));
  const likely = [...stamps.filter(({ words }) => TIME_HEADING.test(words)), ...stamps.filter(isLikely)];
  // A logger may repeat the time at which it started in every row.
  return likely.find(({ values }) => kindCount(values) > 1 || !parseStamp(values[0])?.second) ?? likely.at(0);
}

function assignDate(columns: readonly GaugeColumn[], sample: readonly Row[]): void {
  if (columnWith(columns, "date")) return;
  const [year, month, day] = (["year", "month", "day"] as const).map((part) => headedPart(columns, part));
  const stamp = year?.role || month?.role ? undefined : stampColumn(openColumns(columns));
  const hasMonths = month?.values.some((cell) => monthIn(cell) > 0 && monthIn(cell) <= 12);
  if (stamp && !(year && (hasMonths || stamp === day))) return give("date", stamp);
  const first = year ?? openColumns(columns).find((column) => fitsPart(column, "year"));
  if (first && !(year && (month || day))) {
    const years = sample.map(({ cells }) => Number(cells[first.index]));
    // The month and the day follow the year, or stand before it in either order.
    const [parts] = [
      [1, 2],
      [-1, -2],
      [-2, -1],
    ]
      .map((steps) =>
        finerParts(
          years,
          steps.map((step) => columns[first.index + step]),
          ["month", "day"],
          sample,
        ),
      )
      .sort((one, other) => other.length - one.length);
    for (const [part, column] of parts) give(part, column);
    if (parts.length > 0) return give("year", first);
  }
  give("year", year);
  give("month", month);
  give("day", year && day);
}

function assignClock(columns: readonly GaugeColumn[], sample: readonly Row[]): void {
  const date = timeReader(columns, sample);
  const stamps = sample.map(({ cells }) => date?.read(cells));
  if (!date || columnWith(columns, "time") || (stamps.some((stamp) => stamp?.second) && !columnWith(columns, "hour")))
    return;
  const days = stamps.map((stamp) => stamp?.date.day ?? NaN);
  const [hour, minute, second] = (["hour", "minute", "second"] as const).map((part) => headedPart(columns, part));
  const isClock = (column: GaugeColumn): boolean => {
    const form = CLOCK_HEADING.test(column.words) ? /\D/ : /:|\d ?(Z|UTC|GMT)$/i;
    return mostly(column, (cell) => form.test(String(cell)) && parseClock(cell) !== undefined);
  };
  const isPacked = (column: GaugeColumn): boolean =>
    !minute && CLOCK_HEADING.test(column.words) && mostly(column, (cell) => /^\d{1,6}$/.test(String(cell)));
  const clock = hour?.role ? undefined : (openColumns(columns).find(isClock) ?? openColumns(columns).find(isPacked));
  // Beside a row for each day, a time that wanders is that of some extreme.
  const isDaily =
    days.length >= 20 &&
    shareOf(stepsOf(days), (step) => step === 0) < 0.02 &&
    shareOf(stepsOf(days), (step) => Math.abs(step) === 1) > 0.5;
  if (isDaily && !hour?.role && kindCount((clock ?? hour)?.values ?? []) > 1) return;
  if (clock) return give("time", clock);
  const after = columns.slice(Math.max(...date.columns) + 1);
  const parts = hour ? Object.entries({ hour, minute, second }) : finerParts(days, after, ["hour", "minute"], sample);
  for (const [part, column] of parts) give(part as TimePart, column);
}

/** In a table with a column for each month, from `firstMonth` on, a row is a year, a day or the means. */
function assignYear(columns: readonly GaugeColumn[], firstMonth: number): void {
  const isYears = (column: GaugeColumn): boolean => mostly(column, (cell) => /^(1[789]|2[01])\d\d$/.test(String(cell)));
  // After the months, "Year" is their sum, unless it counts the years.
  const countsYears = (column: GaugeColumn): boolean =>
    isYears(column) &&
    column.values.length > 1 &&
    stepsOf(column.values.map(Number)).every((step) => Math.abs(step) <= 1);
  const year = openColumns(columns).find((column) => {
    const isHeaded = PARTS.year.heading.test(column.words);
    return column.index < firstMonth ? isHeaded || isYears(column) : isHeaded && countsYears(column);
  });
  give("year", columnWith(columns, "year") ?? year);
  const isDays = (column: GaugeColumn): boolean => fitsPart(column, "day") && kindCount(column.values) >= 28;
  give("day", columnWith(columns, "day") ?? openColumns(columns.slice(0, firstMonth)).find(isDays));
}

/** Gives the roles of the date and the time that the user has not. */
export function assignTimes(columns: readonly GaugeColumn[], sample: readonly Row[], firstMonth?: number): void {
  if (firstMonth !== undefined) return assignYear(columns, firstMonth);
  assignDate(columns, sample);
  assignClock(columns, sample);
}
