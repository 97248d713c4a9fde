// The paper's models for programs: synchronous, with named inputs, and without the maps.
import { Maps, TileNeeded } from "../climate/maps/maps";
import { InputError } from "../core/errors";
import { bindArguments } from "./runtime/bind";
import { blameAmong } from "./runtime/blame";
import { FUNCTIONS } from "./catalogue";
import type { Input } from "./runtime/cells";

const NO_MAPS = new Maps(() => Promise.resolve(undefined));

/** Goes through the worksheet function, so that the checks and the result are the same. */
function numberFrom(name: string, inputs: Input[]): number {
  const description = FUNCTIONS.find((candidate) => candidate.name === name)!;
  try {
    const { fields, isArray } = bindArguments(description, inputs);
    const result = description.build(fields, NO_MAPS, undefined);
    const value = result.at(0, 0);
    if (typeof value === "number" && Number.isFinite(value) && result.rows * result.columns === 1) return value;
    throw new InputError(isArray ? "Give single values, or use `worksheet`." : "These inputs give no finite value.");
  } catch (error) {
    throw error instanceof TileNeeded
      ? new InputError(`Only \`worksheet\` reads the maps: use it. ${error.advice}`)
      : blameAmong(error, description.arguments);
  }
}

/**
 * An Earth-space path, and the share of the year for which its fade is wanted.
 *
 * @example
 * const link = { latitudeDeg: 3, frequencyGhz: 20, elevationDeg: 60, tiltDeg: 0, stationHeightM: 0 };
 * const path: Path = { ...link, timePercent: 0.01 };
 * garciaFadeDb({ ...path, rain: 100 }).toFixed(1); // → "28.2"
 */
export interface Path {
  /** Degrees north, -90 to 90. */
  latitudeDeg: number;
  frequencyGhz: number;
  /** Above 0 and up to 90. */
  elevationDeg: number;
  /** 0.01 is 0.01 % of an average year. */
  timePercent: number;
  /** From the horizontal: 0 horizontal, 90 vertical, 45 circular. */
  tiltDeg: number;
  /** Metres above sea level, -500 to 9000. */
  stationHeightM: number;
}

/** A program has no empty cells, so its 0 is no rain. */
const meant = (rain: number | string | undefined): Input => (rain === 0 ? "0 mm/h" : rain);

/** No model depends on the longitude. */
function pathInputs(path: Path): Input[] {
  return [
    path.latitudeDeg,
    0,
    path.frequencyGhz,
    path.elevationDeg,
    path.timePercent,
    path.tiltDeg,
    `${path.stationHeightM} m`,
  ];
}

/**
 * The rain fade in dB exceeded for `timePercent` of an average year, by ITU-R P.618-14.
 * `rain` is R(0.01) in mm/h, or the text of a rain curve. `rainHeightKm` is in km above sea level.
 *
 * @throws InputError for input outside the model's range, and NoAnswerError for a path below the horizon.
 *
 * @example
 * const link = { latitudeDeg: 3, frequencyGhz: 20, elevationDeg: 60, tiltDeg: 0, stationHeightM: 0 };
 * iturFadeDb({ ...link, timePercent: 0.01, rain: 100, rainHeightKm: 4.9 }).toFixed(1); // → "40.2"
 */
export function iturFadeDb(path: Path & { rain: number | string; rainHeightKm: number }): number {
  return numberFrom("ITUR", [...pathInputs(path), meant(path.rain), path.rainHeightKm]);
}

/**
 * The rain fade in dB exceeded for `timePercent` of an average year, by Crane's global model.
 * `rain` is the rate in mm/h at `timePercent`, or the text of a rain curve. `rainHeightKm` is in km above sea level.
 * `bound` moves the fade by one standard deviation.
 *
 * @throws InputError for input outside the model's range, and NoAnswerError for a path below the horizon.
 *
 * @example
 * const link = { latitudeDeg: 3, frequencyGhz: 20, elevationDeg: 60, tiltDeg: 0, stationHeightM: 0 };
 * craneFadeDb({ ...link, timePercent: 0.01, rain: 100, rainHeightKm: 4.9 }).toFixed(1); // → "53.6"
 */
export function craneFadeDb(
  path: Path & { rain: number | string; rainHeightKm: number; bound?: "mean" | "low" | "high" },
): number {
  return numberFrom("CRANE", [...pathInputs(path), path.rain, path.rainHeightKm, path.bound]);
}

/**
 * The rain fade in dB exceeded for `timePercent` of an average year, by García-López's model.
 * `rain` is the rate in mm/h at `timePercent`, or the text of a rain curve. `coefficients` are a region's a, b, c and d.
 *
 * @throws InputError for input outside the model's range, and NoAnswerError for a path below the horizon.
 *
 * @example
 * const link = { latitudeDeg: 3, frequencyGhz: 20, elevationDeg: 60, tiltDeg: 0, stationHeightM: 0 };
 * garciaFadeDb({ ...link, timePercent: 0.01, rain: 100 }).toFixed(1); // → "28.2"
 */
export function garciaFadeDb(
  path: Path & { rain: number | string; coefficients?: readonly [number, number, number, number] },
): number {
  return numberFrom("GARCIA", [...pathInputs(path), path.rain, path.coefficients && [path.coefficients]]);
}

/**
 * The rain fade in dB exceeded for `timePercent` of an average year, by Karasawa's model.
 * `rain` is the text of a rain curve, or R(0.01) in mm/h together with `r01MmH`, the rate at 0.1 %.
 * `rainHeightKm` is in km above sea level.
 *
 * @throws InputError for input outside the model's range, and NoAnswerError for a path below the horizon.
 *
 * @example
 * const link = { latitudeDeg: 3, frequencyGhz: 20, elevationDeg: 60, tiltDeg: 0, stationHeightM: 0 };
 * karasawaFadeDb({ ...link, timePercent: 0.1, rain: 100, r01MmH: 40, rainHeightKm: 4.9 }).toFixed(1); // → "12.2"
 */
export function karasawaFadeDb(path: Path & { rain: number | string; rainHeightKm: number; r01MmH?: number }): number {
  return numberFrom("KARASAWA", [...pathInputs(path), meant(path.rain), path.rainHeightKm, meant(path.r01MmH)]);
}

/**
 * The one-minute rain rate in mm/h exceeded for `timePercent` (0.001 to 1) of an average year, by the Ito-Hosoya model.
 * `thunderRatio` is the share of the annual rainfall that falls in thunderstorms, above 0 and up to 1.
 *
 * @throws InputError for input outside the model's range.
 *
 * @example
 * itoHosoyaMmH({ annualRainfallMm: 2500, thunderRatio: 0.5, timePercent: 0.01 }).toFixed(1); // → "102.4"
 */
export function itoHosoyaMmH(climate: { annualRainfallMm: number; thunderRatio: number; timePercent: number }): number {
  return numberFrom("ITOHOSOYA", [climate.annualRainfallMm, climate.thunderRatio, climate.timePercent]);
}
