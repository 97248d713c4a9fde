import { SECONDS_PER_YEAR } from "../../core/constants";
import { normalTail } from "../../core/numerics/normal";
import type { Trace } from "../trace";

const MAX_STATED_ELEVATION_DEG = 60;

export interface FadeThreshold {
  readonly fadeDb: number;
  /** The percentage of the year for which `fadeDb` is exceeded. */
  readonly timePercent: number;
  readonly frequencyGhz: number;
  readonly elevationDeg: number;
}

/** Of the fades beyond a threshold, those that last longer than some duration. */
export interface LongFades {
  readonly countPerYear: number;
  readonly secondsPerYear: number;
  readonly shareOfCount: number;
  readonly shareOfTime: number;
}

// ITU-R P.1623-1 §2.2: short fades follow a power law, long ones a log-normal law
export function fadesLongerThan(durationS: number, threshold: FadeThreshold, trace?: Trace): LongFades {
  const { fadeDb, timePercent, frequencyGhz: f } = threshold;
  const elevationDeg = Math.min(threshold.elevationDeg, MAX_STATED_ELEVATION_DEG);
  if (elevationDeg < threshold.elevationDeg) trace?.caution({ kind: "durationsNearZenith" });
  const d0S = 80 * elevationDeg ** -0.4 * f ** 1.4 * fadeDb ** -0.39;
  const sigma = 1.85 * f ** -0.05 * fadeDb ** -0.027;
  const gamma = 0.055 * f ** 0.65 * fadeDb ** -0.003;
  const p1 = 0.885 * gamma - 0.814;
  const p2 = -1.05 * gamma ** 2 + 2.23 * gamma - 1.61;
  const boundaryS = d0S * Math.exp(p1 * sigma ** 2 + p2 * sigma - 0.39);
  const d2S = d0S * Math.exp(-(sigma ** 2));
  const timeTail = (s: number): number => normalTail(Math.log(s / d0S) / sigma);
  const countTail = (s: number): number => normalTail(Math.log(s / d2S) / sigma);
  const shortShare =
    1 / (1 + (Math.sqrt(d0S * d2S) * (1 - gamma) * timeTail(boundaryS)) / (boundaryS * gamma * countTail(boundaryS)));

  const isShort = durationS <= boundaryS;
  const shareOfCount = isShort
    ? durationS ** -gamma
    : (boundaryS ** -gamma * countTail(durationS)) / countTail(boundaryS);
  const shareOfTime = isShort
    ? 1 - shortShare * (durationS / boundaryS) ** (1 - gamma)
    : ((1 - shortShare) * timeTail(durationS)) / timeTail(boundaryS);

  const totalS = (timePercent / 100) * SECONDS_PER_YEAR;
  const totalCount = (totalS * (shortShare / gamma) * (1 - gamma)) / boundaryS ** (1 - gamma);
  return { countPerYear: shareOfCount * totalCount, secondsPerYear: shareOfTime * totalS, shareOfCount, shareOfTime };
}
