// Airports add special reports between their hourly ones. Each holds the rain of the hour so far, so it would count twice.
import { DAY_S, MINUTE_S } from "./calendar";
import { commonest, countIn, type Counts } from "./counts";
import type { Reading } from "./series";

/** Tells a day's routine rows from the others, if it has most of them. */
function routineTest(readings: readonly Reading[], intervalS: number): (reading: Reading) => boolean {
  const phaseOf = ({ timeS }: Reading): number => ((timeS % intervalS) + intervalS) % intervalS;
  const phases: Counts = new Map();
  for (const reading of readings) countIn(phases, phaseOf(reading));
  const [phaseS, count] = commonest(phases);
  return (reading) => count < 3 || phaseOf(reading) === phaseS;
}

/** Whether the rows between the routine ones hold sums so far: their rain is never above that of the next routine row. */
export function hasInterimRows(days: Iterable<Reading[]>, intervalS: number): boolean {
  if (intervalS < 10 * MINUTE_S || intervalS >= DAY_S) return false;
  let [wet, within] = [0, 0];
  for (const readings of days) {
    const isRoutine = routineTest(readings, intervalS);
    let next: Reading | undefined;
    for (const reading of readings.reverse()) {
      if (isRoutine(reading)) next = reading;
      else if (next && reading.amount > 0) {
        wet++;
        if (next.amount >= reading.amount && next.timeS - reading.timeS < intervalS) within++;
      }
    }
  }
  return wet >= 3 && within >= 0.9 * wet;
}

export function* routineRows(days: Iterable<Reading[]>, intervalS: number): Generator<Reading[]> {
  for (const readings of days) yield readings.filter(routineTest(readings, intervalS));
}
