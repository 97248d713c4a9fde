import {
  checkForDecay,
  ecfToLookAngles,
  eciToEcf,
  eciToEcfVelocity,
  geodeticToEcf,
  gstime,
  json2satrec,
  type OMMJsonObject,
  type SatRec,
  sgp4,
  twoline2satrec,
} from "satellite.js";
import { MINUTES_PER_DAY, RADIANS_PER_DEGREE } from "../core/constants";
import { InputError, NoAnswerError, rounded } from "../core/errors";
import { JULIAN_DAY_OF_SERIAL_0, utcText } from "../core/notation/utc";
import type { CircularOrbit } from "./circular-orbit";
import { EQUATORIAL_RADIUS_KM, type Position } from "./earth";
import type { LookAngles } from "./geostationary";
import type { TleLines } from "./tle";

/** A TLE's error grows by kilometres a day. */
export const MAX_DAYS_FROM_EPOCH = 30;

/** The Earth's radius in SGP4, from WGS-72. */
const SGP4_RADIUS_KM = 6378.135;
/** Nothing completes an orbit below this height. */
const REENTRY_KM = 80;
const MAX_ECCENTRICITY = 0.02;

export interface Observer extends Position {
  readonly heightKm: number;
}

export interface Sighting extends LookAngles {
  /** Positive while the satellite recedes. */
  readonly rangeRateKmS: number;
}

/** A satellite that SGP4 follows from its mean elements. Times are Excel's serial numbers, in UTC. */
export class Satellite {
  readonly epoch: number;
  private readonly record: SatRec;

  /** The elements must have been checked. */
  constructor(elements: TleLines | OMMJsonObject) {
    this.record = "EPOCH" in elements ? json2satrec(elements) : twoline2satrec(...elements);
    this.epoch = this.record.jdsatepoch - JULIAN_DAY_OF_SERIAL_0;
    if (!this.stateAt(this.epoch)) throw new InputError("this orbit has decayed, or is no orbit at all.");
  }

  /** The circular orbit of the same size and inclination. */
  circularOrbit(): CircularOrbit {
    const { a, ecco, inclo } = this.record;
    if (ecco > MAX_ECCENTRICITY) {
      throw new InputError(
        `this orbit's eccentricity is ${ecco}, but the statistics hold for a circular orbit, up to ${MAX_ECCENTRICITY}. ` +
          "SAT.LOOK and SAT.PASSES take any orbit.",
      );
    }
    return {
      altitudeKm: Number((a * SGP4_RADIUS_KM - EQUATORIAL_RADIUS_KM).toFixed(1)),
      inclinationDeg: Number((inclo / RADIANS_PER_DEGREE).toFixed(4)),
    };
  }

  checkTime(time: number): number {
    const days = Math.abs(time - this.epoch);
    if (days <= MAX_DAYS_FROM_EPOCH + 1e-6) return time;
    throw new InputError(
      `it reaches ${rounded(days)} days from the epoch, ${utcText(this.epoch)} UTC, but a TLE or an OMM holds for ` +
        `${MAX_DAYS_FROM_EPOCH} days at most. Give a time nearer to that, or elements of the right date.`,
      { value: time, allowed: { min: this.epoch - MAX_DAYS_FROM_EPOCH, max: this.epoch + MAX_DAYS_FROM_EPOCH } },
    );
  }

  /** Geometric, without refraction. */
  seenFrom({ latitudeDeg, longitudeDeg, heightKm }: Observer, time: number): Sighting {
    const state = this.stateAt(time);
    if (!state) throw new NoAnswerError(`By these elements the satellite has decayed at ${utcText(time)} UTC.`);
    const siderealTime = gstime(time + JULIAN_DAY_OF_SERIAL_0);
    const position = eciToEcf(state.position, siderealTime);
    const velocity = eciToEcfVelocity(state.position, state.velocity, siderealTime);
    const station = {
      latitude: latitudeDeg * RADIANS_PER_DEGREE,
      longitude: longitudeDeg * RADIANS_PER_DEGREE,
      height: heightKm,
    };
    const from = geodeticToEcf(station);
    const { elevation, azimuth, rangeSat } = ecfToLookAngles(station, position);
    const alongSight = (["x", "y", "z"] as const).reduce(
      (sum, axis) => sum + (position[axis] - from[axis]) * velocity[axis],
      0,
    );
    return {
      elevationDeg: elevation / RADIANS_PER_DEGREE,
      azimuthDeg: (azimuth / RADIANS_PER_DEGREE) % 360,
      rangeKm: rangeSat,
      rangeRateKmS: alongSight / rangeSat,
    };
  }

  private stateAt(time: number): ReturnType<typeof sgp4> {
    const state = sgp4(this.record, (time - this.epoch) * MINUTES_PER_DAY);
    if (!state || checkForDecay(this.record)) return null;
    const { x, y, z } = state.position;
    return Math.hypot(x, y, z) > SGP4_RADIUS_KM + REENTRY_KM ? state : null;
  }
}
