import { HOUR_S } from "./calendar";
import { MISSING } from "./series";

/** A smaller fall is noise, or evaporation from a weighing gauge. */
const NOISE_MM = 2;
/** Just after a reset, a rise that implies a higher rate than this is taken as a fault of the gauge. */
const DOUBTFUL_MM_H = 100;

/** Turns a running total into the rain since the row before, or MISSING where that cannot be known. */
export function increments(binS: number): (totalMm: number, followsGap: boolean) => number {
  const doubtfulMm = (DOUBTFUL_MM_H * binS) / HOUR_S;
  let levelMm: number | undefined;
  /** The level before a fall, until the total next rises. */
  let fallenFromMm = Infinity;

  return (totalMm, followsGap) => {
    const beforeMm = levelMm;
    levelMm = totalMm;
    if (beforeMm === undefined) return 0;
    // What fell during a gap cannot be placed in time.
    if (followsGap) return MISSING;
    if (totalMm === beforeMm) return 0;
    if (totalMm > beforeMm) {
      // A total that drops out and comes back was never reset.
      const isBack = totalMm >= fallenFromMm && totalMm - beforeMm > doubtfulMm;
      const rainMm = totalMm - (isBack ? fallenFromMm : beforeMm);
      fallenFromMm = Infinity;
      return rainMm;
    }
    const isReset = totalMm <= beforeMm / 2;
    if (!isReset && beforeMm - totalMm <= NOISE_MM) {
      levelMm = beforeMm;
      return 0;
    }
    fallenFromMm = beforeMm;
    // What is left in a gauge that was partly emptied is no new rain.
    if (!isReset) return 0;
    return totalMm <= doubtfulMm ? totalMm : MISSING;
  };
}
