import { parseMeasure, units } from "../../core/notation/number";
import { InputError, rounded, shown } from "../../core/errors";
import { contains, type Range } from "../../core/range";
import { type Argument, required, type Value } from "./argument";
import { type Limits, limited, numberIn, outOfRange } from "./parsers";

export const PERCENT = units({ "%": 1, percent: 1, pct: 1 });

const SMALLEST_USUAL_PERCENT = 0.001;

/** Retyping is not enough: a cell keeps its format, and would turn 0.1 into 0.1 %, which is 0.001. */
export const removeFormatAndType = (percent: number): string =>
  `remove the cell's percent format (choose General), then type ${rounded(percent, 8)}`;

function likelyCause(value: number, maxPercent: number): string | false {
  if (value > 99 && value <= 99.01) {
    const meant = 100 * (100 - value);
    return `If it is 100 minus a cell formatted as ${rounded(meant, 8)} %, ${removeFormatAndType(meant)}.`;
  }
  if (value > 50 && value < 100) {
    const outage = rounded(100 - value, 8);
    return Number(outage) <= maxPercent
      ? `It looks like an availability: give ${outage}.`
      : `It looks like an availability, but its outage of ${outage} % is beyond that range too.`;
  }
  if (value <= 0 || value >= SMALLEST_USUAL_PERCENT) return false;
  return `A cell formatted as ${rounded(100 * value, 8)} % holds ${shown(value)}: ${removeFormatAndType(100 * value)}.`;
}

/** The likely cause of a percentage that is below a range, but within it at a hundred times the size. */
export const percentFormatHint = (value: number, range: Range): string | false =>
  value < range.min &&
  contains(range, 100 * value) &&
  `If the cell shows ${rounded(100 * value, 8)} %, ${removeFormatAndType(100 * value)}.`;

function limitsOf(range: Range): Limits {
  const hint = (value: number): string | false => likelyCause(value, range.max) || percentFormatHint(value, range);
  return { min: range.min, max: range.max, above: range.min === 0, unit: " %", hint };
}

/** 100 − 99.99 is not quite 0.01 in binary, and must not miss the end of a range or a step for that. */
function withoutBinaryNoise(percent: number): number {
  const decimal = Math.round(percent * 1e6) / 1e6;
  return Math.abs(decimal - percent) < 1e-13 ? decimal : percent;
}

/** A number, or text such as "0,01 %", as a percentage of any size. */
export function readPercent(value: Value): number {
  return withoutBinaryNoise(numberIn(value, PERCENT));
}

/**
 * Reads a percentage of time. Without a range, the caller checks it against a model's with `checkedPercent`. From
 * `availabilityFromPercent` up, a bare number is taken for an availability and refused.
 */
export function percentParser(range?: Range, availabilityFromPercent = Infinity): (value: Value) => number {
  const limits = range && limitsOf(range);
  return (value) => {
    const percent = readPercent(value);
    if (limits) limited(percent, limits);
    if (typeof value === "string" && parseMeasure(value).unit) return percent;

    // Bare numbers that are in range, yet far more often a mistake than meant.
    let doubt: string | false = false;
    if (percent >= 0.99 && percent < 1) {
      doubt = `It looks like an availability formatted as ${rounded(100 * percent, 8)} %: ${removeFormatAndType(100 - 100 * percent)}.`;
    } else if (limits && (percent > 99 || percent >= availabilityFromPercent || percent < SMALLEST_USUAL_PERCENT)) {
      doubt = likelyCause(percent, limits.max);
    }
    if (doubt)
      throw new InputError(`${shown(percent)} is refused. ${doubt} If you do mean it, type "${shown(percent)}%".`, {
        value: percent,
      });
    return percent;
  };
}

/** A percentage that was calculated, as an argument. With its sign, 0.995 is not taken for an availability. */
export const meantPercentText = (percent: number): string => `${percent}%`;

export function checkedPercent(timePercent: number, range: Range, method: string): number {
  if (timePercent >= range.min && timePercent <= range.max) return timePercent;
  throw outOfRange(timePercent, limitsOf(range), method).naming("p_pct");
}

export const PERCENT_FORMAT_WARNING =
  "0.01 means 0.01 %. Give a plain number, and remove any percent format: a cell formatted as 1 % arrives as 0.01.";

/** `inWords` gives the range where it depends on another argument. */
export function percentArgument(
  range: Range | undefined,
  inWords = `${range?.min} to ${range?.max}`,
  availabilityFromPercent?: number,
): Argument<number> {
  return required({
    name: "p_pct",
    description: `Percent of an average year for which it is exceeded, ${inWords}. ${PERCENT_FORMAT_WARNING}`,
    isPercent: true,
    quantity: "timePercent",
    parse: percentParser(range, availabilityFromPercent),
  });
}
