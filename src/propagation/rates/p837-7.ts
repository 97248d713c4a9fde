import { inverseNormalTail, normalDensity, normalTail } from "../../core/numerics/normal";
import { findSmoothRoot, type Tangent } from "../../core/numerics/search";

const DAYS = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const LOG_NORMAL_SPREAD = 1.26;

export interface RainyMonth {
  /** The mean rate while it rains. */
  readonly meanRateMmH: number;
  /** The percentage of this month with rain. */
  readonly monthPercent: number;
  /** The percentage of the whole year that is rain in this month. */
  readonly yearPercent: number;
  readonly lnMedianRate: number;
}

// ITU-R P.837-7 Annex 1, steps 5 and 6
export function rainyMonths(totalsMm: readonly number[], temperaturesC: readonly number[]): RainyMonth[] {
  return DAYS.map((days, i) => {
    const hours = 24 * days;
    const byTemperatureMmH = 0.5874 * Math.exp(0.0883 * Math.max(0, temperaturesC[i]));
    // It rains for 70 % of a month at most.
    const meanRateMmH = Math.max(byTemperatureMmH, ((100 / 70) * totalsMm[i]) / hours);
    const monthPercent = (100 * totalsMm[i]) / (hours * meanRateMmH);
    const yearPercent = (days * monthPercent) / 365.25;
    return { meanRateMmH, monthPercent, yearPercent, lnMedianRate: Math.log(meanRateMmH) - 0.7938 };
  });
}

// ITU-R P.837-7 Annex 1, step 7
export function rainProbabilityPercent(months: readonly RainyMonth[]): number {
  return months.reduce((sum, month) => sum + month.yearPercent, 0);
}

/** The share of a month's time with rain in which a rate is exceeded: ITU-R P.837-7 Annex 1, step 8. */
export function shareAbove({ lnMedianRate }: RainyMonth, rateMmH: number): number {
  return normalTail((Math.log(rateMmH) - lnMedianRate) / LOG_NORMAL_SPREAD);
}

/** The inverse of `shareAbove`. */
export function rateExceededMmH({ lnMedianRate }: RainyMonth, share: number): number {
  return Math.exp(lnMedianRate + LOG_NORMAL_SPREAD * inverseNormalTail(share));
}

// ITU-R P.837-7 Annex 1, step 8
export function rainRateMmH(months: readonly RainyMonth[], timePercent: number): number {
  const rainyPercent = rainProbabilityPercent(months);
  if (timePercent >= rainyPercent) return 0;

  const lnExcess = (lnRate: number): Tangent => {
    let percent = 0;
    let density = 0;
    for (const { yearPercent, lnMedianRate } of months) {
      const z = (lnRate - lnMedianRate) / LOG_NORMAL_SPREAD;
      percent += yearPercent * normalTail(z);
      density += yearPercent * normalDensity(z);
    }
    return { value: Math.log(percent / timePercent), slope: -density / (percent * LOG_NORMAL_SPREAD) };
  };

  // The year's rate lies between those of its gentlest and its heaviest month.
  let gentlest = Infinity;
  let heaviest = -Infinity;
  let [mean, meanSquare] = [0, 0];
  for (const { lnMedianRate, yearPercent } of months) {
    gentlest = Math.min(gentlest, lnMedianRate);
    heaviest = Math.max(heaviest, lnMedianRate);
    mean += (lnMedianRate * yearPercent) / rainyPercent;
    meanSquare += (lnMedianRate * lnMedianRate * yearPercent) / rainyPercent;
  }
  const score = inverseNormalTail(timePercent / rainyPercent);
  const aboveMedian = LOG_NORMAL_SPREAD * score;
  // One log-normal law with the year's mean and variance is close, and saves the search a step.
  const guess = mean + score * Math.sqrt(LOG_NORMAL_SPREAD ** 2 + meanSquare - mean * mean);
  return Math.exp(findSmoothRoot(lnExcess, gentlest + aboveMedian, heaviest + aboveMedian, guess));
}
