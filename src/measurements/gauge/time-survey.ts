import { DAY_S, HOUR_S, MINUTE_S, MONTH_S } from "./calendar";
import { commonest, countIn, countKind, type Counts, lowestTenth } from "./counts";
import type { Reading } from "./series";

/** What a gauge's stamps show of how they were logged. */
export interface TimeFindings {
  rows: number;
  /** The spacing of the rows, if they have one. */
  intervalS?: number;
  commonestSpacingS: number;
  /** For each spacing, the start of the first long stretch of both wet and dry rows that keeps it. */
  steadyStretches: Map<number, number>;
  /** Rows with the stamp of the row before, and those of them with another amount. */
  repeats: number;
  conflicts: number;
  /** Rows that break the order of their day in the file, as where two lists are joined. */
  strayRows: number;
  /** Nine in ten wet rows come at least this long after the row before. */
  wetSpacingS: number;
  /** Whether some stamp is before 1 o'clock or from 13 o'clock on. */
  has24Hours: boolean;
  /** The few longest times without a row, longest first, other than marked gaps. */
  silences: { fromS: number; lengthS: number }[];
}

const USUAL_INTERVALS_S = [
  ...[1, 2, 3, 5, 6, 10, 15, 20, 30].map((minutes) => minutes * MINUTE_S),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_S),
  DAY_S,
  MONTH_S,
];
/** Loggers stamp a little early or late, and months differ in length. */
const JITTER = 0.09;
const STEADY_ROWS = 24;
const SILENCES_KEPT = 5;

const snapped = (spacingS: number): number =>
  USUAL_INTERVALS_S.find((usualS) => Math.abs(spacingS - usualS) <= JITTER * usualS) ?? spacingS;

function needs24Hours({ timeS }: Reading): boolean {
  const hour = (timeS - Math.floor(timeS / DAY_S) * DAY_S) / HOUR_S;
  return hour < 1 || hour >= 13;
}

/** The commonest spacing, if nearly all others are multiples of it. */
function regularInterval(spacings: Counts, spacingCount: number): number | undefined {
  const usual = new Map<number, number>();
  for (const [spacingS, count] of spacings) countIn(usual, snapped(spacingS), count);
  const [intervalS, count] = commonest(usual);
  // Any spacing is a multiple of a second or two.
  if (count === 0 || (intervalS < 10 && count < 0.8 * spacingCount)) return undefined;
  const isMultiple = ([spacingS]: [number, number]): boolean =>
    Math.abs(spacingS / intervalS - Math.max(1, Math.round(spacingS / intervalS))) <= JITTER;
  const multiples = [...spacings].filter(isMultiple).reduce((sum, [, each]) => sum + each, 0);
  return multiples >= 0.9 * spacingCount ? intervalS : undefined;
}

/** Takes the rows in order of time, a day at a time. */
export class TimeSurvey {
  private readonly found = { rows: 0, repeats: 0, conflicts: 0, strayRows: 0, has24Hours: false };
  private readonly spacings = new Map<number, number>();
  private readonly wetSpacings = new Map<number, number>();
  private readonly steadyStretches = new Map<number, number>();
  private readonly silences: TimeFindings["silences"] = [];
  private stretch = { spacingS: 0, fromS: 0, dry: 0, wet: 0 };

  addDay(readings: readonly Reading[], before: Reading | undefined): void {
    const { found } = this;
    found.rows += readings.length;
    found.has24Hours ||= readings.some(needs24Hours);
    const steps = { forwards: 0, backwards: 0 };
    let previous = before;
    for (const reading of readings) {
      if (previous) this.addPair(previous, reading);
      if (previous && previous !== before) {
        const step = reading.place - previous.place;
        // The rows of one stamp keep the file's order, whichever way it runs.
        if (step !== 1 || reading.timeS > previous.timeS) steps[step > 0 ? "forwards" : "backwards"]++;
      }
      previous = reading;
    }
    found.strayRows += Math.min(steps.forwards, steps.backwards);
  }

  private addPair(before: Reading, { timeS, amount }: Reading): void {
    const { found } = this;
    const spacingS = timeS - before.timeS;
    if (spacingS === 0) {
      found.repeats++;
      if (amount !== before.amount) found.conflicts++;
      return;
    }
    countKind(this.spacings, spacingS);
    if (amount > 0) countKind(this.wetSpacings, spacingS);
    if (before.amount >= 0 && spacingS > (this.silences[SILENCES_KEPT - 1]?.lengthS ?? 0)) {
      this.silences.push({ fromS: before.timeS, lengthS: spacingS });
      this.silences.sort((one, other) => other.lengthS - one.lengthS).splice(SILENCES_KEPT);
    }
    if (spacingS !== this.stretch.spacingS && snapped(spacingS) !== this.stretch.spacingS) {
      this.stretch = { spacingS: snapped(spacingS), fromS: before.timeS, dry: 0, wet: 0 };
    }
    const { stretch, steadyStretches } = this;
    stretch[amount > 0 ? "wet" : "dry"]++;
    const isSteady = stretch.dry + stretch.wet >= STEADY_ROWS && stretch.dry > 0 && stretch.wet > 1;
    if (isSteady && !steadyStretches.has(stretch.spacingS)) steadyStretches.set(stretch.spacingS, stretch.fromS);
  }

  findings(): TimeFindings {
    const { found, steadyStretches, silences } = this;
    const intervalS = regularInterval(this.spacings, found.rows - found.repeats - 1);
    return {
      ...found,
      intervalS,
      commonestSpacingS: commonest(this.spacings)[0],
      wetSpacingS: lowestTenth(this.wetSpacings),
      steadyStretches,
      silences,
    };
  }
}
