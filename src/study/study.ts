import { lookAngles } from "../geometry/geostationary";
import type { Station } from "../stations/station";

/** Where the dishes point: at one geostationary satellite, or all at one elevation. */
export type Pointing =
  { kind: "satellite"; satelliteLongitudeDeg: number } | { kind: "elevation"; elevationDeg: number };

/** The receiver's clear-sky system noise temperature on one downlink frequency. */
export interface SystemNoise {
  frequencyGhz: number;
  systemK: number;
}

/** A study as data: everything that the user chooses. */
export interface Study {
  stations: readonly Station[];
  pointing: Pointing;
  frequenciesGhz: readonly number[];
  timePercents: readonly number[];
  /** "H", "V", "C" or a tilt from the horizontal in degrees. */
  polarisation: string | number;
  /** Whether `polarisation` is the satellite's, and so skewed at each station, or as it arrives. See `isSkewed`. */
  polarisationAt: "satellite" | "station";
  /** Worksheet names: "ITUR", "CRANE", "GARCIA", "KARASAWA"; "PAPER" stands for the two that the paper chose. */
  models: readonly string[];
  /** The model that sizes the margins: one of `models`, or "PAPER" where they include both of the paper's. */
  designModel: string;
  /** Availabilities in percent, such as 99.7. */
  targetPercents: readonly number[];
  /** The period that the targets are percentages of. */
  targetPeriod: "year" | "worst-month";
  marginDb: number;
  /** The rise in noise is counted only on the frequencies listed here. An uplink has no entry. */
  systemNoise: readonly SystemNoise[];
  /** With a dish the study adds total attenuation, which needs the maps. */
  dishM?: number;
  /** The edition of ITU-R P.618 that the total follows. */
  edition: 13 | 14;
}

/** A measured fade distribution, and the link that it was measured on. */
export interface Comparison {
  station: Station;
  pointing: Pointing;
  frequencyGhz: number;
  /** As it arrives at the station. */
  polarisation: Study["polarisation"];
  measured: readonly { timePercent: number; fadeDb: number }[];
}

/** Only a satellite's linear polarisation is skewed: a tilt, a circular one or a fixed elevation is used as it is. */
export function isSkewed(study: Pick<Study, "pointing" | "polarisation" | "polarisationAt">): boolean {
  const { pointing, polarisation, polarisationAt } = study;
  return polarisationAt === "satellite" && pointing.kind === "satellite" && /^[hv]/i.test(String(polarisation));
}

export function elevationDegOf(station: Station, pointing: Pointing): number {
  if (pointing.kind === "elevation") return pointing.elevationDeg;
  return lookAngles(station, (station.heightM ?? 0) / 1000, pointing.satelliteLongitudeDeg).elevationDeg;
}

/** Undefined where the rise in noise is not counted. */
export function systemNoiseK({ systemNoise }: Pick<Study, "systemNoise">, frequencyGhz: number): number | undefined {
  return systemNoise.find((noise) => noise.frequencyGhz === frequencyGhz)?.systemK;
}
