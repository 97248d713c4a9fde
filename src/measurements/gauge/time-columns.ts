import { type TableCell, type Row, shareOf, valuesOf } from "../../files/table";
import { InputError } from "../../core/errors";
import { quoted } from "../../core/notation/number";
import { DAY_S, dayOf, HOUR_S, MINUTE_S } from "./calendar";
import { monthNumber, parseClock, parseStamp, type Stamp, undatedMonth } from "./stamps";

export const TIME_HEADING =
  /\b(date|time|datetime|timestamp|stamp|month|year|yyyy|day|period|fecha|hora|data|datum|zeit|mes|mois|monat|ano|annee|jahr|utc|epoch|tanggal|waktu|(yyyy|aaaa|jjjj) ?mm\w*|(dd|jj|tt|mm) ?(mm|dd) ?(yyyy|aaaa|jjjj))\b/;

const YEAR = /^(year|yr|yyyy|yy|ano|anno|annee|aaaa|jahr|jjjj|jaar|tahun)$/;
const MONTH = /^(month|mon|mo|mes|mese|mois|monat|maand|bulan)$/;
const DAY = /^(day|dd|dy|dia|jour|tag)$/;
const DAY_OF_YEAR = /^(doy|jday|julian( day)?|day of (the )?year)$/;
const HOUR = /^(hour|hr|hh|hh24|h|hora|heure|stunde)$/;
const MINUTE = /^(minute|min|mi|mn|minuto)$/;
const SECOND = /^(second|sec|ss)$/;
const CLOCK_HEADING =
  /^(time|hhmm(ss)?|zeit|uhrzeit|hora|horario|heure|ora|tijd|jam|waktu|hour minute|(hour|hr|hh) (utc|gmt|z|local|lst|lt))\b|^(utc|gmt)$|^(utc|gmt|local|obs\w*) (time|hour)$/;

/** The column of each part of a time. "MM" is the month after a year or a day, the minute after an hour, else rain. */
function partColumns(words: readonly string[], ...patterns: RegExp[]): number[] {
  const spelled = words.map((each, column) => {
    const before = each === "mm" ? (words[column - 1] ?? "") : "";
    if (HOUR.test(before) && !words.some((other) => MINUTE.test(other)) && column < words.length - 1) return "minute";
    return YEAR.test(before) || (DAY.test(before) && YEAR.test(words[column + 1] ?? "")) ? "month" : each;
  });
  return patterns.map((pattern) => spelled.findIndex((each) => pattern.test(each)));
}

/** Where a row keeps its time, and how to read it. */
export interface TimeColumns {
  columns: number[];
  /** `month` is given where each month has a column of its own. */
  read: (cells: readonly TableCell[], month?: number) => Stamp | undefined;
}

const monthIn = (cell: TableCell | undefined): number =>
  Number(cell) || monthNumber(String(cell ?? "").replace(/\.$/, ""));

function stampOn(year: TableCell | undefined, month: number, dayOfMonth: number): Stamp | undefined {
  const day = dayOf(Number(year), month, dayOfMonth);
  return day === undefined ? undefined : { date: { day }, second: 0 };
}

function ordinalStamp(year: TableCell | undefined, dayOfYear: number): Stamp | undefined {
  const first = stampOn(year, 1, 1);
  const isValid = first && Number.isInteger(dayOfYear) && dayOfYear >= 1 && dayOfYear <= 366;
  return isValid ? { date: { day: first.date.day + dayOfYear - 1 }, second: 0 } : undefined;
}

function undatedStamp(month: number): Stamp | undefined {
  const date = undatedMonth(month);
  return date && { date, second: 0 };
}

/** For a table with a column for each month: a row is a year, or the means. */
export function yearColumn(words: readonly string[], sample: readonly Row[]): TimeColumns {
  const isYear = (cell: TableCell): boolean => /^(1[789]|2[01])\d\d$/.test(String(cell));
  const isYears = (column: number): boolean => shareOf(valuesOf(sample, column), isYear) > 0.5;
  // After the months, "Year" is their sum, unless it counts the years.
  const first = words.findIndex(monthNumber);
  const countsYears = (column: number): boolean =>
    isYears(column) &&
    sample.length > 1 &&
    sample.slice(1).every(({ cells }, row) => Math.abs(Number(cells[column]) - Number(sample[row].cells[column])) <= 1);
  const year = words.findIndex((each, column) =>
    column < first ? YEAR.test(each) || isYears(column) : YEAR.test(each) && countsYears(column),
  );
  if (year < 0) return { columns: [], read: (_, month = 0) => undatedStamp(month) };
  return { columns: [year], read: (cells, month = 0) => stampOn(cells[year], month, 1) };
}

const isText = (cell: TableCell): boolean => !/^[\d.,]+$/.test(String(cell));
const PACKED_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d\d){0,3}$/;

function dateColumns(words: readonly string[], sample: readonly Row[]): TimeColumns | undefined {
  const isStamp = (cell: TableCell, isHeaded: boolean): boolean =>
    // Any number could be a serial date; without a heading only one of the years 1954 to 2064 passes.
    parseStamp(cell) !== undefined &&
    (isHeaded || isText(cell) || PACKED_DATE.test(String(cell)) || Math.abs(Number(cell) - 40_000) < 20_000);
  const stampColumn = (isHeaded: boolean): number =>
    words.findIndex(
      (each, column) =>
        TIME_HEADING.test(each) === isHeaded &&
        !YEAR.test(each) &&
        // A station's number can look like a date.
        (isHeaded || new Set(valuesOf(sample, column)).size > 1 || valuesOf(sample, column).some(isText)) &&
        shareOf(valuesOf(sample, column), (cell) => isStamp(cell, isHeaded)) > 0.5,
    );
  const [year, month, day, dayOfYear] = partColumns(words, YEAR, MONTH, DAY, DAY_OF_YEAR);
  if (year >= 0 && month >= 0 && sample.some(({ cells }) => monthIn(cells[month]) <= 12 && monthIn(cells[month]) > 0)) {
    return {
      columns: [year, month, day],
      read: (cells) => stampOn(cells[year], monthIn(cells[month]), day < 0 ? 1 : Number(cells[day])),
    };
  }
  const column = [stampColumn(true), stampColumn(false)].find((found) => found >= 0);
  const ordinal = dayOfYear >= 0 ? dayOfYear : day;
  const isOrdinal = year >= 0 && ordinal >= 0 && (column === undefined || column === ordinal);
  if (isOrdinal)
    return { columns: [year, ordinal], read: (cells) => ordinalStamp(cells[year], Number(cells[ordinal])) };
  if (column !== undefined) return { columns: [column], read: (cells) => parseStamp(cells[column]) };
  return month < 0 ? undefined : { columns: [month], read: (cells) => undatedStamp(monthIn(cells[month])) };
}

interface ClockColumns {
  columns: number[];
  /** Seconds from midnight. */
  read: (cells: readonly TableCell[]) => number | undefined;
}

/** Figures such as 1405 or 140500, which a spreadsheet strips of their leading zeros. Small ones alone are hours. */
function packedClock(column: number, values: readonly TableCell[]): ClockColumns {
  const longest = Math.max(...values.map((cell) => String(cell).length));
  const digits = longest > 4 ? 6 : longest > 2 || values.some((cell) => Number(cell) > 24) ? 4 : 2;
  const read = (cells: readonly TableCell[]): number | undefined => {
    const text = String(cells[column] ?? "");
    if (text === "" || text.length > digits) return undefined;
    const figures = text.padStart(digits, "0").padEnd(6, "0");
    return parseClock(figures.replace(/^(\d\d)(\d\d)(\d\d)$/, "$1:$2:$3"));
  };
  return { columns: [column], read };
}

function clockColumns(
  words: readonly string[],
  sample: readonly Row[],
  taken: readonly number[],
): ClockColumns | undefined {
  const find = (test: (cell: TableCell, isHeaded: boolean) => boolean): number =>
    words.findIndex(
      (each, column) =>
        !taken.includes(column) &&
        shareOf(valuesOf(sample, column), (cell) => test(cell, CLOCK_HEADING.test(each))) > 0.5,
    );
  const [hour, minute, second] = partColumns(words, HOUR, MINUTE, SECOND);
  const clock = find(
    (cell, isHeaded) =>
      (isHeaded ? !/^\d+$/.test(String(cell)) : /:|\d ?(Z|UTC|GMT)$/i.test(String(cell))) &&
      parseClock(cell) !== undefined,
  );
  if (clock >= 0) {
    const half = find((cell) => /^[ap]\.?m\.?$/i.test(String(cell)));
    const read = (cells: readonly TableCell[]): number | undefined =>
      parseClock(half < 0 ? cells[clock] : `${cells[clock]} ${cells[half]}`);
    return { columns: [clock, half], read };
  }
  const packed = find((cell, isHeaded) => isHeaded && /^\d{1,6}$/.test(String(cell)));
  if (packed >= 0 && minute < 0) return packedClock(packed, valuesOf(sample, packed));
  if (hour < 0) return undefined;
  const part = (cells: readonly TableCell[], column: number): number =>
    column < 0 ? 0 : parseFloat(String(cells[column]));
  return {
    columns: [hour, minute, second],
    read: (cells) => part(cells, hour) * HOUR_S + part(cells, minute) * MINUTE_S + part(cells, second),
  };
}

/** Without their times, the rows of a day would pass for repeats of one row. */
function refuseUnreadClock(words: readonly string[], sample: readonly Row[], date: TimeColumns): void {
  const column = words.findIndex((each, at) => CLOCK_HEADING.test(each) && !date.columns.includes(at));
  const times = column < 0 ? [] : valuesOf(sample, column);
  const dayCount = new Set(sample.map(({ cells }) => date.read(cells)?.date.day)).size;
  if (new Set(times).size < 2 || dayCount > sample.length / 2) return;
  throw new InputError(`${quoted(String(times[0]))} is not a time of day that can be read. Write it like "14:05".`);
}

/** A stamp in one column, or a date and a time of day in several. */
export function timeColumns(words: readonly string[], sample: readonly Row[]): TimeColumns | undefined {
  const date = dateColumns(words, sample);
  if (!date || sample.some(({ cells }) => date.read(cells)?.second)) return date;
  const clock = clockColumns(words, sample, date.columns);
  if (!clock) {
    refuseUnreadClock(words, sample, date);
    return date;
  }
  return {
    columns: [...date.columns, ...clock.columns],
    read(cells) {
      const [stamp, second] = [date.read(cells), clock.read(cells)];
      return stamp && second !== undefined && second >= 0 && second <= DAY_S ? { date: stamp.date, second } : undefined;
    },
  };
}
