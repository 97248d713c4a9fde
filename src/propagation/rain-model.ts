import type { Range } from "../core/range";
import type { RainyMonth } from "./rates/p837-7";
import type { Beam, PowerLaw } from "./specific-attenuation";
import type { Trace } from "./trace";

/** R(p): the one-minute rain rate exceeded for p percent of an average year. */
export interface RainCurve {
  /** Where the rates come from, in words. */
  readonly source: string;
  readonly timePercent: Range;
  /** One rate that the user gave for the percentage in hand, and which says nothing of any other. */
  readonly isSingleRate?: boolean;
  /** The letter of an ITU rain zone, where the user did not say whose zone was meant. */
  readonly bareZone?: string;
  /** The share of the year with any rain, where the curve knows it. */
  readonly rainProbabilityPercent?: number;
  /** The twelve months, where the curve was made from them. */
  readonly months?: readonly RainyMonth[];
  /** Refuses a percentage outside `timePercent`. */
  rateMmH(timePercent: number): number;
}

export interface RainSite {
  readonly latitudeDeg: number;
  readonly stationHeightKm: number;
  /** NaN for a model that has its own. */
  readonly rainHeightKm: number;
  readonly rain: RainCurve;
}

export interface RainLink {
  readonly site: RainSite;
  readonly beam: Beam;
  readonly frequencyGhz: number;
  readonly law: PowerLaw;
}

/** A(p): the fade exceeded for p percent of an average year. */
export interface FadeCurve {
  readonly timePercent: Range;
  /** Just above this percentage the fade steps down. A search that knows it need not close in on it. */
  readonly stepPercent?: number;
  fadeDb(timePercent: number): number;
}

/** The one description of a rain model. Its worksheet function, inverse, working and place in a study follow from it. */
export interface RainModel {
  /** Its name in a worksheet. */
  readonly name: string;
  readonly title: string;
  readonly source: string;
  readonly frequencyGhz: Range;
  readonly timePercent: Range;
  /** 0 where any path above the horizon will do. */
  readonly minElevationDeg: number;
  /** False for a model with a rain height of its own. */
  readonly usesRainHeight: boolean;
  /** The rate that the model is defined on: R(0.01), or R(p). */
  readonly rate: "r001" | "rate_at_p";
  /** Does the work that p does not affect. The inputs are within the ranges above. */
  prepare(link: RainLink, trace?: Trace): FadeCurve;
}

/** The curve of a path that no rain reaches. */
export function noFade(timePercent: Range, reason: string, trace?: Trace): FadeCurve {
  trace?.("No rain fade", reason, "", "");
  return { timePercent, fadeDb: () => 0 };
}

/** The paper whose equation numbers the models cite. */
export const PAPER = "Omotosho et al. (2017)";

export const ABOVE_THE_RAIN = "The station is at or above the rain height.";

/** The percentages at which both a model and its rain curve hold. */
export function overlap(model: Range, rain: Range): Range {
  return { min: Math.max(model.min, rain.min), max: Math.min(model.max, rain.max) };
}
