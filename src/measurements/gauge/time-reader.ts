import { type Row, shareOf, type TableCell } from "../../files/table";
import { DAY_S, HOUR_S, MINUTE_S } from "./calendar";
import { columnWith, type GaugeColumn, type GaugeRole } from "./column";
import { dated, monthIn, parseClock, parseStamp, type Stamp, type StampDate, undatedMonth } from "./stamps";

/** The part of the time that a column stands for, in a table with a column for each month, day or hour. */
export interface OwnPart {
  month?: number;
  day?: number;
  hour?: number;
}

/** Where a row keeps its time, and how to read it. */
export interface TimeReader {
  columns: number[];
  read: (cells: readonly TableCell[], own?: OwnPart) => Stamp | undefined;
}

type Cells = readonly TableCell[];

const TIME_ROLES: readonly GaugeRole[] = ["date", "year", "month", "day", "time", "hour", "minute", "second"];
const SHORT_DATE = /^(\d\d)(?=[-/.]\d\d?[-/.]\d\d?(?!\d))/;

export const isHalfOfDay = (cell: TableCell): boolean => /^[ap]\.?m\.?$/i.test(String(cell));

const atMidnight = (date: StampDate | undefined): Stamp | undefined => date && { date, second: 0 };

/** Reads a date such as 23-08-02 with its year first. 49 is 2049, and 50 is 1950. */
export const parseYearFirst = (cell: TableCell | undefined): Stamp | undefined =>
  parseStamp(typeof cell === "string" ? cell.replace(SHORT_DATE, (year) => (year < "50" ? "20" : "19") + year) : cell);

/** Whether the user chose "ymd", or else two-digit dates leap by years unless the year is read first. */
export function isYearFirst(values: Cells, order: string | undefined): boolean {
  if (order?.trim()) return order.trim().toLowerCase() === "ymd";
  const dates = [
    ...new Set(values.filter((cell) => SHORT_DATE.test(String(cell))).map((cell) => String(cell).split(/[ T]/)[0])),
  ];
  const [asWritten, yearFirst] = [parseStamp, parseYearFirst].map((parse) => {
    const days = dates.map((date) => parse(date)?.date.day ?? NaN);
    return shareOf([...days.keys()].slice(1), (at) => Math.abs(days[at] - days[at - 1]) < 365);
  });
  return asWritten < 0.5 && yearFirst > 0.9;
}

/** Figures such as 1405 or 140500 have lost their leading zeros in a spreadsheet. Small ones alone are hours. */
function clockReader({ index, values }: GaugeColumn, sample: readonly Row[]): (cells: Cells) => number | undefined {
  if (shareOf(values, (cell) => /^\d{1,6}$/.test(String(cell))) <= 0.5) {
    const half = sample[0].cells.findIndex(isHalfOfDay);
    return (cells) => parseClock(half < 0 ? cells[index] : `${cells[index]} ${cells[half]}`);
  }
  const longest = Math.max(...values.map((cell) => String(cell).length));
  const digits = longest > 4 ? 6 : longest > 2 || values.some((cell) => Number(cell) > 24) ? 4 : 2;
  return (cells) => {
    const text = String(cells[index] ?? "");
    if (text === "" || text.length > digits) return undefined;
    return parseClock(
      text
        .padStart(digits, "0")
        .padEnd(6, "0")
        .replace(/^(\d\d)(\d\d)(\d\d)$/, "$1:$2:$3"),
    );
  };
}

/** Reads the columns that have a role in the time. Nothing if they make no date. */
export function timeReader(
  columns: readonly GaugeColumn[],
  sample: readonly Row[],
  { hasYearFirst = false, hasMonthColumns = false } = {},
): TimeReader | undefined {
  const indexes = TIME_ROLES.map((role) => columnWith(columns, role)?.index ?? -1);
  const [date, year, month, day, time, hour, minute, second] = indexes;
  if (date < 0 && month < 0 && (year < 0 || day < 0) && !hasMonthColumns) return undefined;
  const parse = hasYearFirst ? parseYearFirst : parseStamp;
  const readDate: TimeReader["read"] = (cells, own) => {
    if (date >= 0 && !hasMonthColumns) return parse(cells[date]);
    const monthNumber = own?.month ?? (month < 0 ? undefined : monthIn(cells[month]));
    const dayNumber = own?.day ?? (day < 0 ? 1 : Number(cells[day]));
    if (year < 0) return atMidnight(undatedMonth(monthNumber ?? 0, dayNumber));
    if (monthNumber !== undefined) return atMidnight(dated(String(cells[year]), monthNumber, dayNumber));
    // Without a month, the day is that of the year.
    const first = Number.isInteger(dayNumber) && dayNumber >= 1 && dayNumber <= 366 && dated(String(cells[year]), 1, 1);
    return first ? atMidnight({ day: first.day + dayNumber - 1 }) : undefined;
  };
  const used = indexes.filter((index) => index >= 0);
  const readOwnHour: TimeReader["read"] = (cells, own) => {
    const stamp = readDate(cells, own);
    return stamp && own?.hour ? { date: stamp.date, second: own.hour * HOUR_S } : stamp;
  };
  if (time < 0 && hour < 0) return { columns: used, read: readOwnHour };
  const part = (cells: Cells, column: number): number => (column < 0 ? 0 : parseFloat(String(cells[column])));
  const readClock =
    time >= 0
      ? clockReader(columns[time], sample)
      : (cells: Cells) => part(cells, hour) * HOUR_S + part(cells, minute) * MINUTE_S + part(cells, second);
  return {
    columns: used,
    read(cells, own) {
      const [stamp, clockS = NaN] = [readDate(cells, own), readClock(cells)];
      return stamp && clockS >= 0 && clockS <= DAY_S ? { date: stamp.date, second: clockS } : undefined;
    },
  };
}
