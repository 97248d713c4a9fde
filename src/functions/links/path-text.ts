import { InputError, Refusal } from "../../core/errors";
import { quoted, tidy } from "../../core/notation/number";
import { itur } from "../../propagation/models/itur";
import type { Value } from "../arguments/argument";
import { DISH_READING, parseShare } from "../arguments/atmosphere";
import { type MaskedOrbit, parseAltitudeKm, parseInclinationDeg, parseMaskDeg } from "../arguments/orbit";
import { ELEVATION, modelFrequencyArgument, parseTiltDeg } from "../arguments/path";
import { parseHeightM, parseLatitudeDeg, parseLongitudeDeg, parseRain, parseRainHeightKm } from "../arguments/site";
import { parseModelName } from "./path-models";

/*
 * Paths and orbits as text. Users' workbooks hold it, so this form never changes; a later release may only add keys.
 *
 *   path lat=3.141 lon=101.687 freq=14GHz sat=91.5E pol=H dish=1.2m alt=56m rain=ito 2800 0.95 rain_height=4.87km
 *   orbit=550km incl=97.6 mask=10
 *
 * A value runs up to the next key, so it may hold spaces. There is no comma, semicolon or quotation mark to be mangled.
 */

export type PathPointing =
  | { readonly kind: "elevation"; readonly elevationDeg: number }
  | { readonly kind: "satellite"; readonly longitudeDeg: number }
  | { readonly kind: "orbit"; readonly orbit: MaskedOrbit };

/** A letter is the satellite's own polarisation, and a number is the tilt at the station. */
export type Polarisation = "H" | "V" | "C" | number;

/** The inputs of LINK.PATH as they were given. What is undefined follows the maps, or the default. */
export interface PathInputs {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly frequencyGhz: number;
  readonly pointing: PathPointing;
  readonly polarisation: Polarisation;
  readonly dishM?: number;
  readonly heightM?: number;
  /** R(0.01), or the text of a rain curve. */
  readonly rain?: number | string;
  readonly rainHeightKm?: number;
  readonly model?: string;
  readonly efficiency?: number;
}

/** What one Excel cell holds. */
const MAX_TEXT_LENGTH = 32_767;
const ORBIT_KEYS = ["orbit", "incl", "mask"];
const PATH_KEYS = [
  ...["lat", "lon", "freq", "elev", "sat", ...ORBIT_KEYS],
  ...["pol", "dish", "alt", "rain", "rain_height", "model", "efficiency"],
];

const FREQUENCY = modelFrequencyArgument(`${itur.frequencyGhz.min} or more`);

export function parsePolarisation(value: Value): Polarisation {
  const tiltDeg = parseTiltDeg(value);
  if (typeof value === "number" || /\d/.test(value)) return tiltDeg;
  return tiltDeg === 0 ? "H" : tiltDeg === 90 ? "V" : "C";
}

/** Checks a rate or a curve, and keeps a curve as its text. */
export function parseRainAsGiven(value: Value): number | string {
  const rain = parseRain(value);
  return typeof rain === "number" ? rain : tidy(String(value));
}

export const orbitText = ({ altitudeKm, inclinationDeg, minElevationDeg }: MaskedOrbit): string =>
  `orbit=${altitudeKm}km incl=${inclinationDeg} mask=${minElevationDeg}`;

function pointingText(pointing: PathPointing): string {
  if (pointing.kind === "elevation") return `elev=${pointing.elevationDeg}`;
  if (pointing.kind === "orbit") return orbitText(pointing.orbit);
  return `sat=${Math.abs(pointing.longitudeDeg)}${pointing.longitudeDeg < 0 ? "W" : "E"}`;
}

export function pathText(path: PathInputs): string {
  const part = (key: string, value: Value | undefined, unit = ""): string =>
    value === undefined ? "" : ` ${key}=${value}${unit}`;
  const text =
    `path lat=${path.latitudeDeg} lon=${path.longitudeDeg} freq=${path.frequencyGhz}GHz ${pointingText(path.pointing)}` +
    part("pol", path.polarisation) +
    part("dish", path.dishM, "m") +
    part("alt", path.heightM, "m") +
    part("rain", path.rain) +
    part("rain_height", path.rainHeightKm, "km") +
    part("model", path.model) +
    part("efficiency", path.efficiency);
  if (text.length <= MAX_TEXT_LENGTH) return text;
  throw new InputError("the curve is too long for a path to fit one cell: give it fewer points.", { quantity: "rain" });
}

/** The values in a text, by key. */
class Pairs {
  private readonly values = new Map<string, string>();

  constructor(text: string, keys: readonly string[]) {
    let key: string | undefined;
    for (const word of text.replace(/ ?= ?/g, "=").split(" ")) {
      const equals = word.indexOf("=");
      if (equals < 0 && key !== undefined) {
        this.values.set(key, `${this.values.get(key)} ${word}`);
        continue;
      }
      key = word.slice(0, equals < 0 ? undefined : equals).toLowerCase();
      if (equals < 0 || !keys.includes(key)) throw new InputError(`${quoted(key)} is not one of ${keys.join("=, ")}=.`);
      if (this.values.has(key)) throw new InputError(`it has ${key} twice.`);
      this.values.set(key, word.slice(equals + 1));
    }
  }

  has(key: string): boolean {
    return this.values.has(key);
  }

  optional<T>(key: string, parse: (value: string) => T): T | undefined {
    return this.has(key) ? this.required(key, parse) : undefined;
  }

  required<T>(key: string, parse: (value: string) => T): T {
    const value = this.values.get(key);
    if (!value) throw new InputError(`it has no ${key}.`);
    try {
      return parse(value);
    } catch (error) {
      throw error instanceof Refusal ? new InputError(`in ${key}, ${error.reason}`) : error;
    }
  }
}

function reading<T>(text: string, start: RegExp, what: string, maker: string, read: (tidied: string) => T): T {
  const tidied = text.length > MAX_TEXT_LENGTH ? "" : tidy(text);
  if (!start.test(tidied)) throw new InputError(`${quoted(text)} is not ${what}: give a cell that holds ${maker}.`);
  try {
    return read(tidied);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`this text is damaged: ${error.reason} Let ${maker} write it.`, { value: text });
  }
}

const orbitIn = (pairs: Pairs): MaskedOrbit => ({
  altitudeKm: pairs.required("orbit", parseAltitudeKm),
  inclinationDeg: pairs.required("incl", parseInclinationDeg),
  minElevationDeg: pairs.required("mask", parseMaskDeg),
});

export function parseOrbit(text: string): MaskedOrbit {
  return reading(text, /^orbit ?=/i, "an orbit", "SAT.ORBIT", (tidied) => orbitIn(new Pairs(tidied, ORBIT_KEYS)));
}

function pointingIn(pairs: Pairs): PathPointing {
  const isOrbit = ORBIT_KEYS.some((key) => pairs.has(key));
  if (Number(isOrbit) + Number(pairs.has("sat")) + Number(pairs.has("elev")) !== 1)
    throw new InputError("it must have just one of elev, sat and orbit.");
  if (isOrbit) return { kind: "orbit", orbit: orbitIn(pairs) };
  if (pairs.has("sat")) return { kind: "satellite", longitudeDeg: pairs.required("sat", parseLongitudeDeg) };
  return { kind: "elevation", elevationDeg: pairs.required("elev", (value) => ELEVATION.read(value)) };
}

export function parsePath(text: string): PathInputs {
  return reading(text, /^path /i, "a path", "LINK.PATH", (tidied) => {
    const pairs = new Pairs(tidied.slice("path ".length), PATH_KEYS);
    return {
      latitudeDeg: pairs.required("lat", parseLatitudeDeg),
      longitudeDeg: pairs.required("lon", parseLongitudeDeg),
      frequencyGhz: pairs.required("freq", (value) => FREQUENCY.read(value)),
      pointing: pointingIn(pairs),
      polarisation: pairs.required("pol", parsePolarisation),
      dishM: pairs.optional("dish", DISH_READING.parse),
      heightM: pairs.optional("alt", parseHeightM),
      rain: pairs.optional("rain", parseRainAsGiven),
      rainHeightKm: pairs.optional("rain_height", parseRainHeightKm),
      model: pairs.optional("model", parseModelName),
      efficiency: pairs.optional("efficiency", parseShare),
    };
  });
}

/** A hemisphere's letter or word, at either end. The e of "45 degree" is not one. */
const SATELLITE = /^(e|w|east|west)[^a-z]|[^a-z](e|w|east|west)$/i;

/** Reads where LINK.PATH points. */
export function parsePointing(value: Value): PathPointing {
  const text = typeof value === "string" ? tidy(value) : "";
  if (/^orbit/i.test(text)) return { kind: "orbit", orbit: parseOrbit(text) };
  if (SATELLITE.test(text)) return { kind: "satellite", longitudeDeg: parseLongitudeDeg(text) };
  const advice = `Give an elevation in degrees, a satellite with its letter, such as "91.5E" or "30W", or SAT.ORBIT.`;
  try {
    return { kind: "elevation", elevationDeg: ELEVATION.read(value) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const Kind = error.constructor as typeof InputError;
    throw new Kind(`${error.reason} ${advice}`, { ...error.details, argument: undefined });
  }
}
