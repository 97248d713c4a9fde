import { InputError } from "../../core/errors";
import { quoted } from "../../core/notation/number";
import type { Position } from "../../geometry/earth";
import type { ContourLine } from "../../geometry/footprint";

/** One beam of a footprint file. What the file does not say is undefined, and must be asked. */
export interface Beam {
  /** No two beams of a file have the same. */
  readonly name: string;
  readonly gives?: "EIRP" | "G/T";
  /** Whether the levels are dB below the beam's peak. */
  readonly isRelative?: boolean;
  readonly satelliteLongitudeDeg?: number;
  readonly lines: readonly ContourLine[];
  readonly caution?: string;
}

/** As many as a list has stations. */
export const MAX_BEAM_POINTS = 100_000;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** NaN for anything but a plain number, where Number() would take "" for 0. */
export const decimalOf = (text: string): number => (DECIMAL.test(text.trim()) ? Number(text) : NaN);

/** Every format writes the longitude first. `where` starts the message. */
export function positionOf(longitudeDeg: number, latitudeDeg: number, where: string, asWritten: string): Position {
  if (Math.abs(latitudeDeg) <= 90 && longitudeDeg >= -360 && longitudeDeg <= 360)
    return { latitudeDeg, longitudeDeg: longitudeDeg < -180 ? longitudeDeg + 360 : longitudeDeg };
  throw new InputError(`${where}: ${quoted(asWritten)} is not a longitude and then a latitude, in degrees.`);
}

export function checkedLevelDb(levelDb: number, where: string): number {
  if (Math.abs(levelDb) <= 100) return levelDb;
  throw new InputError(`${where}: ${levelDb} is not a level in dB, which is from -100 to 100.`);
}
