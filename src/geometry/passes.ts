import { MINUTES_PER_DAY } from "../core/constants";
import { findPeak, findRoot } from "../core/numerics/search";
import type { Steps } from "../core/pace";
import type { Observer, Satellite } from "./satellite";

/** Times are Excel's serial numbers, in UTC. */
export interface Pass {
  readonly rise: number;
  readonly peak: number;
  readonly set: number;
  readonly peakElevationDeg: number;
}

export interface PassWindow {
  readonly start: number;
  readonly days: number;
  readonly minElevationDeg: number;
}

/** No orbit's elevation has two peaks within two minutes. */
const MAX_STEP_MINUTES = 1;

interface Sample {
  readonly minute: number;
  readonly elevationDeg: number;
}

/** The passes within a window. One that is under way at either end is cut there. */
export function* passSteps(satellite: Satellite, observer: Observer, window: PassWindow): Steps<Pass[]> {
  const { start, days, minElevationDeg } = window;
  const timeAt = (minute: number): number => start + minute / MINUTES_PER_DAY;
  const elevationAt = (minute: number): number => satellite.seenFrom(observer, timeAt(minute)).elevationDeg;
  const sampleAt = (minute: number): Sample => ({ minute, elevationDeg: elevationAt(minute) });
  const isUp = ({ elevationDeg }: Sample): boolean => elevationDeg >= minElevationDeg;
  const crossing = (up: Sample, down: Sample): number =>
    up.minute + findRoot((offset) => elevationAt(up.minute + offset) - minElevationDeg, 0, down.minute - up.minute);

  const count = Math.ceil((days * MINUTES_PER_DAY) / MAX_STEP_MINUTES);
  const grid: Sample[] = [];
  for (let i = 0; i <= count; i++) {
    grid.push(sampleAt((days * MINUTES_PER_DAY * i) / count));
    yield;
  }

  // Each peak becomes a sample too, so that a pass shorter than a step is not missed.
  const samples = [...grid];
  for (const [i, { elevationDeg }] of grid.entries()) {
    const [before, after] = [grid[Math.max(0, i - 1)], grid[Math.min(count, i + 1)]];
    if (elevationDeg < before.elevationDeg || elevationDeg < after.elevationDeg) continue;
    samples.push(sampleAt(findPeak(elevationAt, before.minute, after.minute)));
    yield;
  }
  samples.sort((a, b) => a.minute - b.minute);

  const passes: Pass[] = [];
  for (let i = 0; i < samples.length; i++) {
    if (!isUp(samples[i])) continue;
    const rise = i === 0 ? 0 : crossing(samples[i], samples[i - 1]);
    let peak = samples[i];
    while (i + 1 < samples.length && isUp(samples[i + 1])) {
      if (samples[++i].elevationDeg > peak.elevationDeg) peak = samples[i];
    }
    const set = i + 1 === samples.length ? samples[i].minute : crossing(samples[i], samples[i + 1]);
    passes.push({
      rise: timeAt(rise),
      peak: timeAt(peak.minute),
      set: timeAt(set),
      peakElevationDeg: peak.elevationDeg,
    });
    yield;
  }
  return passes;
}
