// Coordinates whose minutes and seconds are packed into one number.
import type { AngleForm } from "../reading";

/** A number, with any sign or hemisphere around it. */
const NUMBER = /^([NSEW+-]? ?)(\d+)(?:[.,](\d+))?( ?°? ?[NSEW]?)$/i;

/** The same coordinate with spaces between its degrees, minutes and seconds. */
export function unpacked(text: string, form: AngleForm): string {
  const [, before, whole, fraction = "", after] = NUMBER.exec(text) ?? [];
  if (whole === undefined || form === "decimal") return text;
  const partDigits = form.endsWith("ss") ? 4 : 2;
  // A spreadsheet drops leading and trailing zeros: 28.5 is 28°50′, and 830 is 8°30′.
  const padded = whole.padStart(partDigits + 1, "0");
  const [degrees, rest] = form.includes(".")
    ? [whole, fraction.padEnd(partDigits, "0")]
    : [padded.slice(0, -partDigits), padded.slice(-partDigits) + fraction];
  const parts = partDigits === 4 ? `${rest.slice(0, 2)} ${rest.slice(2, 4)}` : rest.slice(0, 2);
  return `${before}${degrees} ${parts}.${rest.slice(partDigits)}0${after.replace("°", "")}`;
}

/** With 20 different decimal coordinates, the chance that none has a fraction from .6 up is 0.6^20, or 1 in 27,000. */
const ENOUGH_VALUES = 20;
/** The points of a regular grid have few different fractions, such as .0 and .5. */
const ENOUGH_FRACTIONS = 8;

/** Whether the digits after the point look like minutes. Sites within one degree show nothing, so they do not count. */
export function hasMinutesAfterPoint(axes: readonly (readonly string[])[]): boolean {
  const numbers = axes.map((texts) =>
    [...new Set(texts)].flatMap((text) => [NUMBER.exec(text) ?? []]).filter((match) => match[3]),
  );
  if (numbers.flat().some((match) => match[3] >= "6")) return false;
  const spread = numbers.filter((matches) => new Set(matches.map((match) => match[2])).size > 1).flat();
  return spread.length >= ENOUGH_VALUES && new Set(spread.map((match) => match[3])).size >= ENOUGH_FRACTIONS;
}
