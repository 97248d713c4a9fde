import { interpolateGreys, interpolatePuBu, interpolateYlGnBu, interpolateYlOrRd } from "d3-scale-chromatic";
import { rounded } from "../../core/errors";
import { multiplesIn, roundStep, withoutNoise } from "./bounds";
import { POINT, type ValueGrid } from "./grid";
import type { MapQuantity } from "./quantities";

/** The bands of a map: one below the first level, one between each two, and one above the last. */
export interface Scale {
  readonly levels: readonly number[];
  readonly colours: readonly string[];
  /** The least and the greatest value. Both are NaN where no point has a value. */
  readonly span: readonly [number, number];
}

const MAX_LEVELS = 9;
/** A few extreme points, such as summits, must not take all the bands. */
const IGNORED_SHARE = 0.005;
const MAIN_AVAILABILITIES = [50, 80, 90, 95, 99, 99.5, 99.7, 99.9, 99.95, 99.99, 99.999];
const FINER_AVAILABILITIES = [97, 98, 99.3, 99.8, 99.97, 99.98, 99.995, 99.998];
/** Moves a bound such as "under 95" just past the level 95, so that it falls in the right band. */
const NUDGE = 1e-7;

/** Each colour scheme grows steadily darker, so that it also prints in grey. */
const RAMPS: Record<MapQuantity, (share: number) => string> = {
  r001: interpolateYlGnBu,
  fade: interpolateYlOrRd,
  total: interpolateYlOrRd,
  availability: interpolateYlOrRd,
  elevation: interpolatePuBu,
};

/** A point's value for sorting into bands. */
export function bandValue({ values, kinds }: ValueGrid, point: number): number {
  const kind = kinds[point];
  const nudge = kind === POINT.lessThan ? -NUDGE : kind === POINT.greaterThan ? NUDGE : 0;
  return nudge === 0 ? values[point] : Number(values[point].toFixed(6)) + nudge;
}

/** One end of a scale's span, in words. */
function endText(quantity: MapQuantity, value: number): string {
  if (quantity !== "availability") return rounded(value, 3);
  const beyond = value - Number(value.toFixed(6));
  const isBound = Math.abs(Math.abs(beyond) - NUDGE) < 1e-12;
  const text = rounded(100 - Number(rounded(100 - Number(value.toFixed(6)), 2)), 9);
  return isBound ? `${beyond < 0 ? "under" : "over"} ${text}` : text;
}

/** Like "24.1 to 41.3". */
export function spanText(quantity: MapQuantity, { span }: Scale): string {
  return [...new Set(span.map((value) => endText(quantity, value)))].join(" to ");
}

function evenLevels(low: number, high: number): number[] {
  if (high - low < 1e-6) return [];
  const step = roundStep((high - low) / (MAX_LEVELS + 1));
  return multiplesIn(low, high, step).filter((level) => level > low && level <= high);
}

/** These levels suit values that run far above the common ones, as a fade does toward the horizon. */
function wideningLevels(low: number, high: number): number[] {
  const ofFactors = (factors: number[]): number[] =>
    [0.01, 0.1, 1, 10, 100, 1000]
      .flatMap((decade) => factors.map((factor) => withoutNoise(factor * decade)))
      .filter((level) => level > Math.max(low, high / 200) && level <= high);
  const choices = [
    [1, 1.5, 2, 3, 4, 5, 7],
    [1, 2, 3, 5],
    [1, 2, 5],
  ].map(ofFactors);
  return choices.find((levels) => levels.length <= MAX_LEVELS) ?? [];
}

function availabilityLevels(low: number, high: number): number[] {
  const within = (levels: number[]): number[] =>
    levels.filter((level) => level > low && level <= high).sort((a, b) => a - b);
  const all = within([...MAIN_AVAILABILITIES, ...FINER_AVAILABILITIES]);
  if (all.length > MAX_LEVELS) return within(MAIN_AVAILABILITIES);
  return all.length >= 6 || 100 - low > 12 * (100 - high) ? all : evenLevels(low, high);
}

function hexOf(rgb: string): string {
  return `#${rgb
    .match(/\d+/g)!
    .map((part) => Number(part).toString(16).padStart(2, "0"))
    .join("")}`;
}

/** Round levels for the values of the points that show. Darker is more, but for an availability it is less. */
export function scaleFor(quantity: MapQuantity, shown: readonly number[], isGrey: boolean): Scale {
  const sorted = Float64Array.from(shown).sort();
  const ignored = Math.floor(IGNORED_SHARE * sorted.length);
  const [low = NaN, high = NaN] = [sorted.at(ignored), sorted.at(-1 - ignored)];
  const isLongTailed = high > 5 * low && sorted[Math.floor(0.8 * sorted.length)] - low < (high - low) / 3;
  const levelsFor = quantity === "availability" ? availabilityLevels : isLongTailed ? wideningLevels : evenLevels;
  const levels = shown.length === 0 ? [] : levelsFor(low, high);
  const [ramp, lightest, darkest] = isGrey ? [interpolateGreys, 0.14, 0.7] : [RAMPS[quantity], 0.08, 0.8];
  const colours = Array.from({ length: levels.length + 1 }, (_, band) =>
    hexOf(ramp(lightest + ((darkest - lightest) * band) / Math.max(levels.length, 2))),
  );
  return {
    levels,
    colours: quantity === "availability" ? colours.reverse() : colours,
    span: [sorted.at(0) ?? NaN, sorted.at(-1) ?? NaN],
  };
}
