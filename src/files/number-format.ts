import { shown } from "../core/errors";
import type { TableCell } from "./table";

/** Longer than any time of day, and than any latitude or longitude taken as hours. */
const MAX_TIME_DAYS = 16;

/** What a workbook's number format adds to the meaning of a value. */
export interface NumberFormat {
  kind: "percent" | "date" | "time" | "other";
  /** The hemisphere or unit that is shown beside a positive value. */
  mark: string;
  /** The mark beside a negative value, where the format shows it in place of the minus sign. */
  negativeMark: string;
}

const NOT_SHOWN = /\[(?!h+\])[^\]]*\]|[_*]./gi;
const LITERAL = /"([^"]*)"|\\(.)/g;
const MARK =
  /(?:^|[ °º'"′″])([SWO]|south|west)\.?$|^(ft|feet|[kc]?m|mm|in|inch|inches|[km]?W|dB[Wm]|['′])\.?(?: ?a?m?sl)?$/i;

/** The hemisphere or unit in the text before or after the digits of one section of a format. */
function markOf(section: string): string {
  const masked = section.replace(LITERAL, (literal) => " ".repeat(literal.length));
  const digits = /[0#?hms].*[0#?hms]|[0#?]|General/i.exec(masked);
  // A comma after the digits divides what is shown by a thousand.
  if (!digits || masked[digits.index + digits[0].length] === ",") return "";
  const sides = [section.slice(digits.index + digits[0].length), section.slice(0, digits.index)];
  const match = sides.map((side) => MARK.exec(side.replace(LITERAL, "$1$2").trim())).find(Boolean);
  return match?.[1] ?? match?.[2] ?? "";
}

function kindOf(id: number, code: string): NumberFormat["kind"] {
  const symbols = code.replace(LITERAL, "");
  // ECMA-376 part 1 §18.8.30: the built-in formats
  if (id === 9 || id === 10 || symbols.includes("%")) return "percent";
  if ((id >= 14 && id <= 17) || id === 22 || /[dy]/i.test(symbols)) return "date";
  return (id >= 18 && id <= 21) || id === 46 || /h/i.test(symbols) ? "time" : "other";
}

export function numberFormat(id: number, formatCode = ""): NumberFormat {
  const code = formatCode.slice(0, 255).replace(NOT_SHOWN, "");
  const [positive, negative = "-"] = code.split(";");
  const hidesSign = !/[-(]/.test(negative) && /^[swo]/i.test(markOf(negative));
  return { kind: kindOf(id, code), mark: markOf(positive), negativeMark: hidesSign ? markOf(negative) : "" };
}

/** Excel keeps a typed 3:08:28 as a share of a day, though it may be degrees, minutes and seconds. */
function timeAsShown(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * 86_400_000);
  const [hours, minutes] = [Math.floor(milliseconds / 3_600_000), Math.floor(milliseconds / 60_000) % 60];
  return `${days < 0 ? "-" : ""}${hours}:${String(minutes).padStart(2, "0")}:${(milliseconds % 60_000) / 1000}`;
}

/** A stored number, as text where its format changes what a reader takes it for: 0.01%, 22.9 S or 5280 ft. */
export function asFormatted(value: number, format: NumberFormat, dateShiftDays: number): TableCell {
  const { kind, negativeMark } = format;
  if (kind === "percent") return `${shown(value * 100)}%`;
  const isAngle = kind === "time" && Math.abs(value) < MAX_TIME_DAYS;
  if (!isAngle && kind !== "other") return value + dateShiftDays;
  // A minus sign says south or west already.
  const mark = value >= 0 || !/^[swo]/i.test(format.mark) ? format.mark : "";
  const [size, suffix] = value < 0 && negativeMark ? [-value, negativeMark] : [value, mark];
  if (isAngle) return `${timeAsShown(size)} ${suffix}`.trim();
  // A fourth decimal keeps 1.609 from being taken for a thousand.
  return suffix ? `${shown(size).replace(/\.\d{3}$/, "$&0")} ${suffix}` : value;
}

/** Reads a selected cell as a file's cell is read. Otherwise one that shows 0.1% would be 100 times too small. */
export function asShown<Value>(value: Value, formatCode: string): Value | TableCell {
  return typeof value === "number" && formatCode !== "General"
    ? asFormatted(value, numberFormat(0, formatCode), 0)
    : value;
}
