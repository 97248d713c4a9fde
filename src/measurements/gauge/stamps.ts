import { MONTH_NAMES } from "../../core/words";
import { MAX_TEXT_LENGTH } from "../../core/notation/number";
import { SERIAL_OF_1970 } from "../../core/notation/utc";
import type { TableCell } from "../../files/table";
import { plainDigits, wordsOf } from "../../files/values";
import { DAY_S, dayOf, HOUR_S, MINUTE_S } from "./calendar";

export interface StampDate {
  /** Days from 1970. A date that reads either way is read day first. */
  day: number;
  /** Of a date in figures with the year last: the order that it proves, if any. */
  order?: "dmy" | "mdy" | "either";
  year?: "two digits" | "none";
}

export interface Stamp {
  date: StampDate;
  second: number;
  /** Ahead of UTC, where the stamp says. */
  offsetS?: number;
}

/** The year given to twelve monthly means, which have none. */
const ANY_YEAR = 2001;

const CLOCK =
  /(?:^|[ T_,]+)(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,]\d+)?)?\s?(?:([ap])(?:\.?\s?m)?\.?)? ?(?:(Z|UTC|GMT)?(?:([+-])(\d\d?):?(\d\d)?)?|\b[a-z]{1,4}T)$/i;

const FIGURES = String.raw`(\d\d??)(\d\d)?(\d\d)?`;
/** A zone, a half of the day, or a word for hours, which is dropped. */
const SUFFIX = String.raw` ?(?:h|hs|hrs?|uhr|(Z|[ap]\.?m\.?|UTC(?:[+-][\d:]+)?|GMT[+-][\d:]+|[a-z]{1,4}T))`;
const PACKED_WITH_SUFFIX = new RegExp(`^()${FIGURES}${SUFFIX}$`, "i");
const PACKED_AFTER_DATE = new RegExp(
  String.raw`^(\d{8}[ T_]+|\d+[-/.]\w+[-/.]\d+[ T_]+)${FIGURES}(?:${SUFFIX})?$`,
  "i",
);

/** Rewrites a match of either pattern, such as 1405Z, as 14:05:00 Z. */
function withColons(_: string, date: string, hour: string, minute = "00", second = "00", suffix = ""): string {
  return `${date}${hour}:${minute}:${second} ${suffix}`.trim();
}

const MONTHS_BY_LANGUAGE = [
  MONTH_NAMES.join(" ").toLowerCase(),
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
  "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
  "januar februar marz april mai juni juli august september oktober november dezember",
].map((names) => names.split(" "));

/** 1 to 12 for a month's name or its abbreviation, else 0. */
export function monthNumber(word: string): number {
  const start = wordsOf(word);
  // "jui" is June or July.
  if (start.length < 3 || start === "jui") return 0;
  return Math.max(...MONTHS_BY_LANGUAGE.map((names) => names.findIndex((name) => name.startsWith(start)))) + 1;
}

export const monthIn = (cell: TableCell | undefined): number =>
  Number(cell) || monthNumber(String(cell ?? "").replace(/\.$/, ""));

export function dated(yearText: string, month: number, dayOfMonth: number): StampDate | undefined {
  const isShort = yearText.length === 2;
  // 49 is 2049, and 50 is 1950.
  const year = Number(yearText) + (!isShort ? 0 : Number(yearText) < 50 ? 2000 : 1900);
  const day = dayOf(year, month, dayOfMonth);
  return day === undefined ? undefined : { day, ...(isShort && { year: "two digits" }) };
}

/** The date of a month that has no year. */
export function undatedMonth(month: number, dayOfMonth = 1): StampDate | undefined {
  const day = dayOf(ANY_YEAR, month, dayOfMonth);
  return day === undefined ? undefined : { day, year: "none" };
}

function parseDate(text: string): StampDate | undefined {
  const bare = plainDigits(text)
    .replace(/(\d)[年月日년월일]/g, "$1 ")
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(\d)(?:st|nd|rd|th)\b/gi, "$1");
  const tokens = bare.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3").match(/\d+|[^\d\s.,/-]+/g) ?? [];
  const figures = tokens.filter((token) => /\d/.test(token));
  const words = tokens.filter((token) => !figures.includes(token));
  if (tokens.length > 3 || words.length > 1) return undefined;
  const isYearFirst = figures[0]?.length === 4;
  const year = (isYearFirst ? figures.shift() : figures.pop()) ?? "";
  const [first, second] = figures.map(Number);
  if (words.length === 1) {
    const month = monthNumber(words[0]);
    return year === "" ? undatedMonth(month) : dated(year, month, first ?? 1);
  }
  if (isYearFirst) return dated(year, first, second ?? 1);
  if (second === undefined) return year.length === 4 ? dated(year, first, 1) : undefined;
  const date = second > 12 ? dated(year, first, second) : dated(year, second, first);
  return date && { ...date, order: second > 12 ? "mdy" : first > 12 ? "dmy" : "either" };
}

// Rows come in runs of the same date.
let lastText = "";
let lastDate: StampDate | undefined;

function dateOf(text: string): StampDate | undefined {
  if (text !== lastText) [lastText, lastDate] = [text, parseDate(text)];
  return lastDate;
}

export function stampAt(timeS: number): Stamp {
  const day = Math.floor(timeS / DAY_S);
  return { date: { day }, second: timeS - day * DAY_S };
}

/** A spreadsheet's serial date, Unix time, or figures such as 201701, 20170131 or 201701310005. */
function numericStamp(value: number): Stamp | undefined {
  if (value >= 61 && value < 110_000) return stampAt(Math.round((value - SERIAL_OF_1970) * DAY_S));
  const packed = /^(\d{4})(\d\d)(?:(\d\d)(?:(\d\d)(\d\d)?(\d\d)?)?)?$/.exec(String(value));
  if (packed && value / 10 ** (packed[0].length - 4) >= 1850) {
    const [, year, month, day = "01", hour = "00", minute = "00", second = "00"] = packed;
    const stamp = parseStamp(`${year}-${month}-${day} ${hour}:${minute}:${second}`);
    if (stamp) return stamp;
  }
  const unixS = value >= 1e11 ? value / 1000 : value;
  return unixS >= 1e8 && unixS < 4e9 ? stampAt(Math.round(unixS)) : undefined;
}

function secondOfDay([, hourText, minute, second = "0", half]: RegExpExecArray): number | undefined {
  const hour = Number(hourText);
  if ((half && hour > 12) || Number(minute) > 59 || Number(second) > 60) return undefined;
  const fullHour = half ? (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  const timeS = fullHour * HOUR_S + Number(minute) * MINUTE_S + Number(second);
  return timeS <= DAY_S ? timeS : undefined;
}

/** A date, with or without a time of day. */
export function parseStamp(cell: TableCell | undefined): Stamp | undefined {
  if (typeof cell === "number") return numericStamp(cell);
  if (!cell || cell.length > MAX_TEXT_LENGTH) return undefined;
  const clock = CLOCK.exec(cell) ?? CLOCK.exec(cell.replace(PACKED_AFTER_DATE, withColons));
  if (!clock) {
    const [, time, day] = /^(\d\d?:[\d:]+) +(\d[^:]+)$/.exec(cell) ?? [];
    if (day) return parseStamp(`${day} ${time}`);
    // 1982.01 is a month, not a day in 1905.
    if (/^\d{5,}([.,]\d+)?$/.test(cell)) return numericStamp(Number(cell.replace(",", ".")));
    const date = dateOf(cell);
    return date && { date, second: 0 };
  }
  const date = dateOf(cell.slice(0, clock.index));
  const second = secondOfDay(clock);
  if (!date || second === undefined) return undefined;
  const [, , , , , zone, sign, hours, minutes = "0"] = clock;
  if (!sign) return { date, second, offsetS: zone ? 0 : undefined };
  return { date, second, offsetS: Number(`${sign}1`) * (Number(hours) * HOUR_S + Number(minutes) * MINUTE_S) };
}

/** Seconds from midnight, from a column of its own: 14:05, 2:05 PM, 14h05, 1405Z or a spreadsheet's fraction of a day. */
export function parseClock(cell: TableCell | undefined): number | undefined {
  const text = String(cell ?? "").slice(0, MAX_TEXT_LENGTH);
  if (text !== "" && Number(text) >= 0 && Number(text) < 1) return Math.round(Number(text) * DAY_S);
  const clock = CLOCK.exec(text.replace(/^(\d\d?)[.h](\d\d)(?!\d)/, "$1:$2").replace(PACKED_WITH_SUFFIX, withColons));
  return clock?.index === 0 ? secondOfDay(clock) : undefined;
}
