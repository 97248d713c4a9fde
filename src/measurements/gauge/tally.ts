import { MAX_RATE_MM_H } from "../../climate/curve-kinds";
import { TIPS } from "./answers";
import { DAY_S, HOUR_S, MINUTE_S, MONTH_S, monthOf, monthStartS } from "./calendar";
import { countIn } from "./counts";
import { Coverage } from "./coverage";
import type { Method } from "./method";
import type { Steps } from "../../core/pace";
import { increments } from "./running";
import { BLANK, MISSING, type Reading } from "./series";

export interface Tally {
  fromS: number;
  toS: number;
  coverage: Coverage;
  /** The time over which a rate is taken: a clock minute, or a coarser record's interval. */
  binS: number;
  /** How many bins had each rate in mm/h, of those with rain. */
  rates: Map<number, number>;
  /** Bins with more rain than can fall, which count as gaps. */
  impossibleCount: number;
}

/** Above the most rain that has been measured anywhere in so long a time. */
export const mostRainMm = (timeS: number): number =>
  Math.min((MAX_RATE_MM_H * timeS) / HOUR_S, 500 * Math.sqrt(timeS / HOUR_S));

/** A tip is spread back to the one before, over this time at most. */
const LONGEST_FILLING_S = HOUR_S;

function monthSpan(timeS: number): [number, number] {
  // Midnight on the first, in summer time, is an hour earlier on the record's clock.
  const month = monthOf((timeS + HOUR_S) % DAY_S === 0 ? timeS + HOUR_S : timeS);
  return [monthStartS(month), monthStartS(month + 1)];
}

/** The start and end of the time that a stamp stands for. */
function spanFinder(intervalS: number, firstS: number): (timeS: number) => [number, number] {
  if (intervalS === MONTH_S) return monthSpan;
  if (intervalS === TIPS) return (timeS) => [timeS, timeS];
  // A stamp ends its interval, or is its last second. A record that opens at midnight stamps the starts instead.
  const shiftS = firstS % DAY_S === 0 ? 0 : Number((firstS + 1) % MINUTE_S === 0) - intervalS;
  return (timeS) => [timeS + shiftS, timeS + shiftS + intervalS];
}

/** Calls `visit` once for each stamp, with its rows added up or only the first of them. */
function* eachStamp(days: Iterable<Reading[]>, method: Method, visit: (reading: Reading) => void): Steps<void> {
  const { addsRepeats, isBlankDry, isRunning, codes } = method;
  let held: Reading | undefined;
  let total = MISSING;
  for (const readings of days) {
    for (const reading of readings) {
      if (codes.has(reading.amount)) reading.amount = MISSING;
      // In dry weather a running total holds.
      if (reading.amount === BLANK) reading.amount = !isBlankDry ? MISSING : isRunning ? total : 0;
      if (reading.amount >= 0) total = reading.amount;
      const isGapMark = reading.amount === MISSING || held?.amount === MISSING;
      if (held?.timeS === reading.timeS && !(addsRepeats && isGapMark)) {
        if (addsRepeats) held.amount = isRunning ? Math.max(held.amount, reading.amount) : held.amount + reading.amount;
        continue;
      }
      if (held) visit(held);
      held = reading;
    }
    yield;
  }
  if (held) visit(held);
}

/** Counts rain, rates and gaps between two stamps, which may lie beyond the gauge's own. */
export function* tallyOf(days: Iterable<Reading[]>, method: Method, [firstS, lastS]: readonly number[]): Steps<Tally> {
  const { intervalS, unit, isAbsentDry } = method;
  const spanOf = spanFinder(intervalS, firstS);
  const coverage = new Coverage();
  const binS = Math.max(intervalS, MINUTE_S);
  const tally = {
    fromS: spanOf(firstS)[0],
    toS: spanOf(lastS)[1],
    coverage,
    binS,
    rates: new Map<number, number>(),
    impossibleCount: 0,
  };
  const increment = method.isRunning ? increments(binS) : undefined;
  let bin = { fromS: -Infinity, rainMm: 0 };
  let reachedS = tally.fromS;
  let isInGap = false;
  /** When the bucket began to fill: at the tip before, or where the record starts or resumes. */
  let fillingFromS = tally.fromS;

  const closeBin = (count = 1): void => {
    if (bin.rainMm === 0) return;
    const rateMmH = Math.round((bin.rainMm * HOUR_S * 1000) / binS) / 1000;
    if (bin.rainMm > mostRainMm(binS)) {
      tally.impossibleCount += count;
      coverage.addGap(Math.max(bin.fromS, tally.fromS), Math.min(bin.fromS + count * binS, tally.toS));
    } else {
      coverage.addRain(bin.fromS, count * bin.rainMm);
      if (rateMmH > 0) countIn(tally.rates, rateMmH, count);
    }
    bin.rainMm = 0;
  };
  const openBin = (fromS: number): void => {
    if (fromS <= bin.fromS) return;
    closeBin();
    bin = { fromS, rainMm: 0 };
  };
  /** Rain over a stretch of time that is not a bin of its own is shared among the clock minutes that it spans. */
  const addRain = (fromS: number, toS: number, rainMm: number): void => {
    if (rainMm === 0) return;
    openBin(intervalS < MINUTE_S ? Math.floor(fromS / MINUTE_S) * MINUTE_S : fromS);
    if (intervalS >= MINUTE_S || toS === fromS) return void (bin.rainMm += rainMm);
    for (let atS = fromS; atS < toS;) {
      openBin(Math.floor(atS / MINUTE_S) * MINUTE_S);
      const endS = Math.min(toS, Math.floor(atS / MINUTE_S + 1) * MINUTE_S);
      const isWholeMinute = endS - atS === MINUTE_S && bin.rainMm === 0;
      bin.rainMm += (rainMm * (endS - atS)) / (toS - fromS);
      // Whole minutes are all alike, so they are counted together, up to the hour at which a month may end.
      const count = Math.floor((Math.min(toS, Math.floor(atS / HOUR_S + 1) * HOUR_S) - atS) / MINUTE_S);
      if (isWholeMinute) closeBin(count);
      atS = isWholeMinute ? atS + count * MINUTE_S : endS;
    }
  };
  const isGapBefore = (fromS: number): boolean =>
    fromS - reachedS > intervalS / 2 && (isInGap || !isAbsentDry || fromS - reachedS >= method.deadFromS);

  yield* eachStamp(days, method, (reading) => {
    const [fromS, toS] = spanOf(reading.timeS);
    const followsGap = isGapBefore(fromS);
    if (followsGap) {
      closeBin();
      coverage.addGap(reachedS, fromS);
      fillingFromS = fromS;
    }
    let rainMm = reading.amount === MISSING ? MISSING : reading.amount * unit.sizeMm;
    if (increment && rainMm !== MISSING) rainMm = increment(rainMm, followsGap || isInGap);
    if (rainMm === MISSING) {
      closeBin();
      coverage.addGap(followsGap || !isInGap ? fromS : reachedS, toS);
    } else if (intervalS === TIPS) addRain(Math.max(fillingFromS, toS - LONGEST_FILLING_S), toS, rainMm);
    else addRain(fromS, toS, unit.isRate ? (rainMm * (toS - fromS)) / HOUR_S : rainMm);
    if (rainMm !== 0) fillingFromS = toS;
    [reachedS, isInGap] = [toS, reading.amount === MISSING];
  });
  closeBin();
  if (isGapBefore(tally.toS)) coverage.addGap(reachedS, tally.toS);
  return tally;
}
