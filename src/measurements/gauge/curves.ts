import { MAX_RATE_MM_H } from "../../climate/curve-kinds";
import { InputError, rounded } from "../../core/errors";
import { MINUTE_S, monthOf, monthStartS } from "./calendar";
import type { Conversion } from "./report";
import type { Tally } from "./tally";

const PERCENTS = [0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10];

/** A point of a curve rests on at least this many intervals. */
export const MIN_INTERVALS = 10;
/** A converted table may reach 0.01 % with fewer, since even then it does better than monthly totals. */
export const MIN_CONVERTED_INTERVALS = 3;
/** A month with less of its time covered is left out of the means; one with more is scaled up to the whole. */
const MIN_MONTH_SHARE = 0.9;

export const coveredS = ({ fromS, toS, coverage }: Tally): number => toS - fromS - coverage.gapS;

/** How many of the record's intervals make up a percentage of its time. */
export const intervalsIn = (tally: Tally, timePercent: number): number =>
  (timePercent / 100) * (coveredS(tally) / tally.binS) + 1e-9;

/** The percentages that the record is long enough for. */
export function supportedPercents(tally: Tally): number[] {
  const isEnough = tally.binS > MINUTE_S && intervalsIn(tally, 0.01) >= MIN_CONVERTED_INTERVALS;
  return PERCENTS.filter((percent) => intervalsIn(tally, percent) >= MIN_INTERVALS || (isEnough && percent >= 0.01));
}

/** For each supported percentage with rain, the highest rate that is reached for at least that share of the time. */
export function ratePoints(tally: Tally): [timePercent: number, rateMmH: number][] {
  const highestFirst = [...tally.rates].sort(([one], [other]) => other - one);
  return supportedPercents(tally).flatMap((timePercent) => {
    let needed = intervalsIn(tally, timePercent) - 1e-6;
    const reached = highestFirst.find(([, count]) => (needed -= count) <= 0);
    return reached ? [[timePercent, reached[0]] as [number, number]] : [];
  });
}

export function tableCurve(points: readonly [number, number][], { a, b }: Conversion = { a: 1, b: 1 }): string {
  const pairs = points.map(([timePercent, rateMmH]) => {
    const converted = a * rateMmH ** b;
    if (converted <= MAX_RATE_MM_H) return `${timePercent}:${rounded(converted)}`;
    throw new InputError(
      `a and b turn ${rounded(rateMmH)} mm/h into ${rounded(converted)}, above ${MAX_RATE_MM_H} mm/h. Check them.`,
    );
  });
  return `table ${pairs.join(" ")}`;
}

export interface MonthMean {
  /** Absent if no year covers this month. */
  meanMm?: number;
  /** How many times over the record covers it. */
  years: number;
}

/** January to December. Each month is averaged over its own years, so a year cut short biases nothing. */
export function calendarMonths({ fromS, toS, coverage }: Tally): MonthMean[] {
  const months = Array.from({ length: 12 }, () => ({ totalsMm: [] as number[], years: 0 }));
  for (let month = monthOf(fromS); monthStartS(month) < toS; month++) {
    const [startS, endS] = [monthStartS(month), monthStartS(month + 1)];
    const { rainMm = 0, gapS = 0 } = coverage.months.get(month) ?? {};
    const share = (Math.min(endS, toS) - Math.max(startS, fromS) - gapS) / (endS - startS);
    months[month % 12].years += share;
    if (share >= MIN_MONTH_SHARE) months[month % 12].totalsMm.push(rainMm / share);
  }
  return months.map(({ totalsMm, years }) => ({
    meanMm: totalsMm.length > 0 ? totalsMm.reduce((sum, each) => sum + each) / totalsMm.length : undefined,
    years,
  }));
}

export function monthlyCurve(months: readonly MonthMean[]): string | undefined {
  const means = months.flatMap(({ meanMm }) => (meanMm === undefined ? [] : [Number(meanMm.toFixed(2))]));
  return means.length === 12 ? `monthly ${means.join(" ")}` : undefined;
}
