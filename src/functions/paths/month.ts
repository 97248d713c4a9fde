// The `month` argument: percentages of one calendar month, answered from the curves of the whole year.
import type { Place } from "../../climate/place";
import { CalendarMonth } from "../../climate/season";
import { InputError, rounded, shown } from "../../core/errors";
import type { Range } from "../../core/range";
import { MONTH_NAMES } from "../../core/words";
import { rainyMonths } from "../../propagation/rates/p837-7";
import type { Trace } from "../../propagation/trace";
import { optional, type Value } from "../arguments/argument";
import { shownValue, wordOf } from "../arguments/parsers";
import { percentFormatHint } from "../arguments/percent";
import type { Rain } from "../arguments/site";
import { withAlternatives } from "./rain-path";

/** January is 0. Older desktop Excel sends an empty cell as 0, so a 0 is left out. */
function parseMonthIndex(value: Value): number | undefined {
  if (value === 0) return undefined;
  const word = typeof value === "number" ? String(value) : wordOf(value);
  const isNamed = (name: string): boolean => word.length >= 3 && name.toLowerCase().startsWith(word);
  const index = MONTH_NAMES.findIndex((name, i) => Number(value) === i + 1 || isNamed(name));
  if (index >= 0) return index;
  throw new InputError(`${shownValue(value)} is not a month. Give 1 to 12, or a name such as "July".`, { value });
}

export const MONTH = optional(
  {
    name: "month",
    description:
      "1 to 12, or its English name. The percentages are then of that month in an average year. Not for a worst-month target.",
    parse: parseMonthIndex,
  },
  undefined,
  "the whole year",
);

export const MONTH_NOTES =
  `With month, the season comes from a "monthly" rain curve, or else from the maps. A named month is mostly milder ` +
  "than the worst month of a contract: for that, use ITUR.ANNUAL.";

/** `place` is asked only if the maps are needed. */
export function calendarMonthAt(index: number, rain: Rain | undefined, place: () => Place): CalendarMonth {
  try {
    const curve = typeof rain === "function" ? rain(place()) : rain;
    const own = typeof curve === "object" ? curve.months : undefined;
    return new CalendarMonth(own ?? rainyMonths(place().monthlyRainfallMm(), place().monthlyTemperaturesC()), index);
  } catch (error) {
    throw withAlternatives(error, `a "monthly" curve with its temperatures in rain`);
  }
}

/** No rain model goes beyond this percentage of the year. */
const COMMONEST_MODELLED_PERCENT = 5;
/** Lets a percentage that was computed from the end of a range count as that end. */
const ROUNDING = 1e-6;

/** Rounds a limit to three digits toward the inside of its range, so that the number in a message is accepted. */
function inward(limit: number, round: (value: number) => number): string {
  const unit = 10 ** (Math.floor(Math.log10(limit)) - 2);
  return rounded(round(limit / unit) * unit, 3);
}

/** The percentage of the year that goes with one of the month, within a curve's range. Undefined where it is dry. */
export function yearPercentWithin(range: Range, month: CalendarMonth, monthPercent: number): number | undefined {
  if (range.min >= range.max) {
    throw new InputError(
      `a month needs the rates at many percentages. Give a rain curve, such as "ito 2800 0.95" or "moupfouma 100".`,
      { argument: "rain" },
    );
  }
  const percent = month.yearPercent(monthPercent);
  if (percent > COMMONEST_MODELLED_PERCENT && month.isDryAt(monthPercent)) return undefined;
  const nearest = Math.min(range.max, Math.max(range.min, percent));
  if (Math.abs(percent - nearest) <= ROUNDING * nearest) return nearest;

  const allowed = { min: month.monthPercent(range.min), max: month.monthPercent(range.max) };
  const limit =
    percent < nearest ? `at least ${inward(allowed.min, Math.ceil)}` : `at most ${inward(allowed.max, Math.floor)}`;
  const hint = percentFormatHint(monthPercent, allowed);
  throw new InputError(
    `${shown(monthPercent)} % of ${MONTH_NAMES[month.index]} is ${rounded(percent, 3)} % of the year here, but the ` +
      `method covers ${range.min} to ${range.max} %. For this month give ${limit} %.${hint ? ` ${hint}` : ""}`,
    { argument: "p_pct", value: monthPercent, allowed },
  );
}

export function traceMonth(trace: Trace, month: CalendarMonth, monthPercent: number): void {
  trace("Month", MONTH_NAMES[month.index], "", "given");
  trace("Percentage of the month", monthPercent, "%", "given");
  trace("Time with rain in the month", month.rainyPercent, "%", "ITU-R P.837-7");
}
