import { InputError, rounded } from "../core/errors";
import { interpolateInLogPercent } from "../core/numerics/interpolate";
import type { RainCurve } from "../propagation/rain-model";
import type { Range } from "../core/range";
import * as p837v6 from "../propagation/rates/p837-6";
import * as p837v7 from "../propagation/rates/p837-7";

export const ANY_PERCENT: Range = { min: 0, max: 100 };

/** Far above the heaviest one-minute rain of any climate. */
export const MAX_RATE_MM_H = 1000;

/** Lets a percentage that was computed from a curve's end count as that end. */
const ROUNDING = 1e-12;

/** A curve that refuses to extrapolate. It keeps its last two rates: every frequency asks for the same one or two. */
export class Curve implements RainCurve {
  private latestPercent = NaN;
  private latestMmH = NaN;
  private earlierPercent = NaN;
  private earlierMmH = NaN;

  constructor(
    readonly source: string,
    readonly timePercent: Range,
    private readonly compute: (timePercent: number) => number,
    readonly rainProbabilityPercent?: number,
    readonly months?: readonly p837v7.RainyMonth[],
  ) {}

  rateMmH(timePercent: number): number {
    if (timePercent === this.latestPercent) return this.latestMmH;
    if (timePercent === this.earlierPercent) return this.earlierMmH;
    const { min, max } = this.timePercent;
    if (timePercent < min * (1 - ROUNDING) || timePercent > max * (1 + ROUNDING)) {
      throw new InputError(
        `the rate at ${rounded(timePercent, 6)} % is needed, but the curve (${this.source}) covers ${min} to ${max} % ` +
          "only. Give a curve that reaches it.",
        { quantity: "rain", value: timePercent, allowed: this.timePercent },
      );
    }
    const rateMmH = this.compute(Math.min(max, Math.max(min, timePercent)));
    if (rateMmH > MAX_RATE_MM_H) {
      throw new InputError(
        `the curve (${this.source}) gives ${rounded(rateMmH)} mm/h at ${rounded(timePercent, 6)} %, but no rate may be ` +
          `above ${MAX_RATE_MM_H} mm/h. Check the curve's numbers, or ask for a commoner percentage.`,
        { quantity: "rain", value: rateMmH, allowed: { min: 0, max: MAX_RATE_MM_H } },
      );
    }
    this.earlierPercent = this.latestPercent;
    this.earlierMmH = this.latestMmH;
    this.latestPercent = timePercent;
    this.latestMmH = rateMmH;
    return rateMmH;
  }
}

/** Straight between points on log-log axes. The percentages rise, and the rates are above 0. */
export function tableCurve(source: string, percents: readonly number[], ratesMmH: readonly number[]): RainCurve {
  const range = { min: percents[0], max: percents[percents.length - 1] };
  return new Curve(source, range, (timePercent) => {
    const point = percents.indexOf(timePercent);
    if (point >= 0) return ratesMmH[point];
    return Math.exp(interpolateInLogPercent(percents, timePercent, (i) => Math.log(ratesMmH[i])));
  });
}

export function monthlyCurve(source: string, totalsMm: readonly number[], temperaturesC: readonly number[]): RainCurve {
  const months = p837v7.rainyMonths(totalsMm, temperaturesC);
  const rateMmH = (timePercent: number): number => p837v7.rainRateMmH(months, timePercent);
  return new Curve(source, ANY_PERCENT, rateMmH, p837v7.rainProbabilityPercent(months), months);
}

export function annualCurve(source: string, climate: p837v6.AnnualClimate): RainCurve {
  return new Curve(source, ANY_PERCENT, (p) => p837v6.rainRateMmH(climate, p), p837v6.rainProbabilityPercent(climate));
}

const NO_RAIN: RainCurve = {
  source: "given: no rain",
  timePercent: ANY_PERCENT,
  rainProbabilityPercent: 0,
  rateMmH: () => 0,
};
const ONE_HUNDREDTH: Range = { min: 0.01, max: 0.01 };

interface GivenR001 extends RainCurve {
  readonly r001MmH: number;
}

function onlyR001MmH(this: GivenR001, timePercent: number): number {
  if (timePercent === 0.01) return this.r001MmH;
  throw new InputError(
    `the number ${rounded(this.r001MmH, 6)} is R(0.01), but the rate at ${rounded(timePercent, 6)} % is needed. ` +
      `Give a rain curve, such as "ito 2800 0.95" or "moupfouma ${rounded(this.r001MmH)}".`,
    { quantity: "rain", value: this.r001MmH },
  );
}

/** R(0.01) alone. */
export function givenR001(r001MmH: number): RainCurve {
  if (r001MmH === 0) return NO_RAIN;
  const curve: GivenR001 = { source: "given", timePercent: ONE_HUNDREDTH, rateMmH: onlyR001MmH, r001MmH };
  return curve;
}

/** The rate at whichever percentage is asked for; the caller sees to it that only one is. */
export function givenRate(rateMmH: number): RainCurve {
  if (rateMmH === 0) return NO_RAIN;
  return { source: "given", timePercent: ANY_PERCENT, isSingleRate: true, rateMmH: () => rateMmH };
}

/** The two rates that Karasawa's model asks for. */
export function givenPair(r001MmH: number, r01MmH: number): RainCurve {
  return { source: "given", timePercent: { min: 0.01, max: 0.1 }, rateMmH: (p) => (p === 0.01 ? r001MmH : r01MmH) };
}
