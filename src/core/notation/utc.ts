import { InputError } from "../errors";
import { MAX_TEXT_LENGTH, quoted, tidy } from "./number";

/** Times are Excel's serial numbers: days since the end of 30 December 1899, in UTC. */
export const SERIAL_OF_1970 = 25_569;
export const JULIAN_DAY_OF_SERIAL_0 = 2_415_018.5;
export const MS_PER_DAY = 86_400_000;

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;

/** Reads ISO 8601 text, which is UTC unless it gives an offset, or a serial number as text. */
export function parseUtcSerial(given: string): number {
  const text = given.length > MAX_TEXT_LENGTH ? "" : tidy(given);
  if (/^\d{5}([.,]\d+)?$/.test(text)) return Number(text.replace(",", "."));
  const [, date = "", hours = "0", minutes = "0", seconds = "0", sign, offsetHours = "0", offsetMinutes = "0"] =
    ISO.exec(text) ?? [];
  const dayMs = Date.parse(date);
  const [h, m, s] = [hours, minutes, seconds.replace(",", ".")].map(Number);
  const offset = (sign === "-" ? -1 : 1) * (60 * Number(offsetHours) + Number(offsetMinutes));
  // Date.parse takes 30 February for a day in March.
  const isDay = !Number.isNaN(dayMs) && new Date(dayMs).toISOString().startsWith(date);
  if (!isDay || h > 23 || m > 59 || s >= 61 || Math.abs(offset) > 14 * 60)
    throw new InputError(`${quoted(given)} is not a time. Give a date cell, or text like "2025-01-31 13:05", in UTC.`);
  return SERIAL_OF_1970 + (dayMs + 1000 * (60 * (60 * h + m - offset) + s)) / MS_PER_DAY;
}

/** A serial number as "2025-01-31 13:05". */
export function utcText(serial: number): string {
  const minutes = Math.round((serial - SERIAL_OF_1970) * 1440);
  return new Date(minutes * 60_000).toISOString().slice(0, 16).replace("T", " ");
}
