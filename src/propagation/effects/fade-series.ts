// A synthetic time series of the rain fade on one path: ITU-R P.1853-2.
import { mersenne } from "pure-rand/generator/mersenne";
import { inverseNormalTail, normalTail } from "../../core/numerics/normal";
import type { LogNormalFade } from "./log-normal";

/** The outputs of the two low-pass filters, each a standard normal variable. */
export type FilterState = readonly [fast: number, slow: number];

/** Standard normal numbers. A saved workbook must recalculate to the same series, so the generator may never change. */
export function seededNormals(seed: number): () => number {
  const generator = mersenne(seed);
  return () => -inverseNormalTail(((generator.next() >>> 0) + 0.5) / 2 ** 32);
}

/** Draws the filters' steady state, which saves the Recommendation's run-in of 5,000,000 s. */
export function steadyState(normal: () => number): FilterState {
  const fast = normal();
  return [fast, 0.4501 * fast + 0.893 * normal()];
}

/** Gives the next value of the correlated standard normal process at each call. One noise drives both filters. */
export function gaussianProcess(stepS: number, [fast, slow]: FilterState, normal: () => number): () => number {
  const [fastRho, slowRho] = [Math.exp(-9.0186e-4 * stepS), Math.exp(-5.099e-5 * stepS)];
  const [fastGain, slowGain] = [Math.sqrt(1 - fastRho ** 2), Math.sqrt(1 - slowRho ** 2)];
  return () => {
    const noise = normal();
    fast = fastRho * fast + fastGain * noise;
    slow = slowRho * slow + slowGain * noise;
    return 0.3746 * fast + 0.7738 * slow;
  };
}

/** Turns a value of the process into a fade. It rains while the process is above a threshold. */
export function fadeOfProcess(fit: LogNormalFade): (gaussian: number) => number {
  const rainChance = fit.rainProbabilityPercent / 100;
  const threshold = inverseNormalTail(rainChance);
  return (gaussian) => {
    if (gaussian <= threshold) return 0;
    const shareOfRain = Math.min(1, normalTail(gaussian) / rainChance);
    return Math.exp(fit.meanLnDb + fit.sigmaLnDb * inverseNormalTail(shareOfRain));
  };
}
