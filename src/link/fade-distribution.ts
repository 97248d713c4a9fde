import { NoAnswerError, rounded } from "../core/errors";
import { inverseNormalTail, normalTail } from "../core/numerics/normal";
import { findPeak } from "../core/numerics/search";
import { percentExceeding } from "../propagation/exceedance";
import type { FadeCurve } from "../propagation/rain-model";

/** P.618's total counts rain up to this percentage of the year, and none beyond. */
const RAINY_PERCENT = 5;
/** Rain alone has faded to nothing at this percentage. It rains for longer on only one path in a thousand. */
const DRY_PERCENT = 25;
/** A curve that stops short of this percentage leaves too much of the year to a convention. */
const LEAST_REACH_PERCENT = 1;

/** Few, because a total reads the maps and sums the gas lines afresh at each. */
const COMMON_PERCENTS = [
  50,
  40,
  30,
  25,
  20,
  14,
  10,
  7,
  5 + 1e-9,
  5,
  4.4,
  3.9,
  3.4,
  3,
  2.6,
  2.3,
  2,
  1.7,
  1.5,
  1.3,
  1.15,
];
const NODES_PER_DECADE = 16;
const RARE_PERCENTS = Array.from({ length: 3 * NODES_PER_DECADE }, (_, i) => 10 ** (-i / NODES_PER_DECADE));

const scoreOf = (timePercent: number): number => inverseNormalTail(timePercent / 100);
const DRY_SCORE = scoreOf(DRY_PERCENT);
const GRID = [...COMMON_PERCENTS, ...RARE_PERCENTS];
const GRID_SCORES = new Map(GRID.map((timePercent) => [timePercent, scoreOf(timePercent)]));

/** A path's attenuation against its standard normal score z, straight between nodes: within about 0.1 % of the time. */
export class FadeTable {
  /** Past this score the method gives no answer, and the link counts as out. */
  readonly lastScore: number;
  /** Look-ups come in runs of nearby scores, so each starts from the segment of the one before. */
  private segment = 0;

  /** Neither list ever falls. */
  constructor(
    private readonly scores: readonly number[],
    private readonly fadesDb: readonly number[],
  ) {
    this.lastScore = scores[scores.length - 1];
  }

  fadeDb(score: number): number {
    const { scores, fadesDb } = this;
    if (score <= scores[0]) return fadesDb[0];
    if (score >= this.lastScore) return fadesDb[fadesDb.length - 1];
    let i = this.segment;
    while (score <= scores[i]) i--;
    while (score > scores[i + 1]) i++;
    this.segment = i;
    return fadesDb[i] + ((fadesDb[i + 1] - fadesDb[i]) * (score - scores[i])) / (scores[i + 1] - scores[i]);
  }

  /** The deepest fade at any node up to a score. */
  deepestDb(score: number): number {
    const next = this.scores.findIndex((other) => other > score);
    return this.fadesDb[next < 0 ? this.scores.length - 1 : Math.max(0, next - 1)];
  }

  percentAbove(fadeDb: number): number {
    const { scores, fadesDb } = this;
    const next = fadesDb.findIndex((other) => other > fadeDb);
    if (next <= 0) return next === 0 ? 100 : 100 * normalTail(this.lastScore);
    const share = (fadeDb - fadesDb[next - 1]) / (fadesDb[next] - fadesDb[next - 1]);
    return 100 * normalTail(scores[next - 1] + share * (scores[next] - scores[next - 1]));
  }
}

/**
 * A path's attenuation over the whole year. Inside the method's range it is the curve's running maximum from common
 * times to rare ones. Outside, by our own convention: rarer time counts as outage; a total keeps its value at 50 %;
 * and rain alone falls from its last value to 0 dB at 25 %, straight in the normal score.
 */
export class FadeDistribution {
  /** The share of the year that lies beyond the method's range, and so the least outage. */
  readonly leastPercent: number;
  readonly table: FadeTable;

  constructor(readonly curve: FadeCurve) {
    const { min, max } = curve.timePercent;
    // The model and its rain have one percentage in common, or none: ask for another, and let the rain say what it lacks.
    if (min >= max) curve.fadeDb(min === 0.1 ? 1 : 0.1);
    if (max < LEAST_REACH_PERCENT) {
      throw new NoAnswerError(
        `the fade is known only up to ${rounded(max)} % of the year, which says too little of the rest. Give a rain ` +
          `curve that reaches ${LEAST_REACH_PERCENT} %.`,
        { quantity: "rain", value: max },
      );
    }
    this.leastPercent = min;
    this.table = this.tabulate();
  }

  /** The percentage of the year in which a margin is not enough. */
  percentAbove(marginDb: number): number {
    if (marginDb < 0) return 100;
    const percent = marginDb === Infinity ? "rarer" : percentExceeding(this.curve, marginDb);
    if (percent === "rarer") return this.leastPercent;
    return percent === "commoner" ? this.table.percentAbove(marginDb) : percent;
  }

  /** The attenuation exceeded for a percentage of the year, from `leastPercent` up. */
  fadeDb(timePercent: number): number {
    const { min, max } = this.curve.timePercent;
    if (timePercent > max) return this.table.fadeDb(scoreOf(timePercent));
    const inRange = Math.max(min, timePercent);
    return Math.max(this.curve.fadeDb(inRange), this.table.deepestDb(scoreOf(inRange)));
  }

  private tabulate(): FadeTable {
    const { curve } = this;
    const { min, max } = curve.timePercent;
    const percents = [max, ...GRID.filter((timePercent) => timePercent < max && timePercent > min), min];
    const fadesDb = percents.map((timePercent) => curve.fadeDb(timePercent));
    addPeaks(curve, percents, fadesDb);
    for (let i = 1; i < fadesDb.length; i++) fadesDb[i] = Math.max(fadesDb[i], fadesDb[i - 1]);
    const scores = percents.map((timePercent) => GRID_SCORES.get(timePercent) ?? scoreOf(timePercent));
    const isTotal = max > RAINY_PERCENT || curve.stepPercent !== undefined;
    return isTotal ? new FadeTable(scores, fadesDb) : new FadeTable([DRY_SCORE, ...scores], [0, ...fadesDb]);
  }
}

/** Where a curve turns down, its running maximum is the peak itself, which gets a node of its own. */
function addPeaks(curve: FadeCurve, percents: number[], fadesDb: number[]): void {
  const last = percents.length - 1;
  const isFallingAtEnd = curve.fadeDb(Math.min(percents[last] * 1.0001, percents[0])) > fadesDb[last];
  for (let i = last; i > 0; i--) {
    const fallsNext = i === last ? isFallingAtEnd : fadesDb[i + 1] < fadesDb[i];
    if (!fallsNext || fadesDb[i] <= fadesDb[i - 1]) continue;
    const [low, high] = [percents[Math.min(i + 1, last)], percents[i - 1]];
    const peakPercent = Math.exp(findPeak((lnP) => curve.fadeDb(Math.exp(lnP)), Math.log(low), Math.log(high)));
    const at = peakPercent < percents[i] ? i + 1 : i;
    percents.splice(at, 0, peakPercent);
    fadesDb.splice(at, 0, curve.fadeDb(peakPercent));
  }
}
