import { gstime, sunPos } from "satellite.js";
import { MINUTES_PER_DAY, RADIANS_PER_DEGREE } from "../core/constants";
import { JULIAN_DAY_OF_SERIAL_0, MS_PER_DAY, SERIAL_OF_1970 } from "../core/notation/utc";
import { normalDensity, normalTail } from "../core/numerics/normal";
import { findRoot } from "../core/numerics/search";
import { meridianKm, type Position } from "./earth";
import { ORBIT_RADIUS_KM } from "./geostationary";

const SUN_RADIUS_DEG = 0.267;
const SUN_DEG_PER_MINUTE = 0.25;

/** One day's passage of the Sun through the beam. Times are Excel's serial numbers, in UTC. */
export interface SunTransit {
  readonly peak: number;
  readonly minutes: number;
  readonly leastAngleDeg: number;
}

/** The quiet Sun's brightness temperature. It is good to about 3 dB. */
export const quietSunK = (frequencyGhz: number): number => Math.max(8000, 60_000 * frequencyGhz ** -0.75);

/** Half the 3 dB beamwidth, plus the Sun's radius. */
export const beamEdgeDeg = (dishWavelengths: number): number => 34.64 / dishWavelengths + SUN_RADIUS_DEG;

/** The rise in a receiver's noise in dB, by the angle in degrees between its axis and the Sun's centre. */
export function sunNoiseRise(dishWavelengths: number, sunK: number, systemK: number): (angleDeg: number) => number {
  // The main lobe, Gmax − 0.0025 (r φ)² dB, is a normal bell of this width.
  const sigmaDeg = 29.47 / dishWavelengths;
  // The Sun's disc is summed in strips, each narrower than the bell.
  const count = Math.max(64, Math.ceil((2 * Math.PI * SUN_RADIUS_DEG) / sigmaDeg));
  const strips = Array.from({ length: count }, (_, index) => {
    const angle = ((index + 0.5) * Math.PI) / count;
    const halfHeight = (SUN_RADIUS_DEG * Math.sin(angle)) / sigmaDeg;
    const weight = (Math.PI / count) * halfHeight * (1 - 2 * normalTail(halfHeight));
    return { xDeg: SUN_RADIUS_DEG * Math.cos(angle), weight };
  });
  return (angleDeg) => {
    let shareOnSun = 0;
    for (const { xDeg, weight } of strips) shareOnSun += weight * normalDensity((xDeg - angleDeg) / sigmaDeg);
    return 10 * Math.log10(1 + (sunK * shareOnSun) / systemK);
  };
}

/** The angle from the Sun within which the rise exceeds a margin; 0 if it never does. */
export function outageEdgeDeg(riseDb: (angleDeg: number) => number, marginDb: number): number {
  if (riseDb(0) <= marginDb) return 0;
  let outsideDeg = SUN_RADIUS_DEG;
  while (riseDb(outsideDeg) >= marginDb) outsideDeg *= 2;
  return findRoot((angleDeg) => riseDb(angleDeg) - marginDb, 0, outsideDeg, 1e-7);
}

/** The days of a year on which the Sun comes within `edgeDeg` of a geostationary satellite, as a station sees it. */
export function sunTransits(
  station: Position,
  satelliteLongitudeDeg: number,
  year: number,
  edgeDeg: number,
): SunTransit[] {
  const { fromAxisKm, northKm } = meridianKm(station.latitudeDeg, 0);
  const [satellite, site] = [satelliteLongitudeDeg * RADIANS_PER_DEGREE, station.longitudeDeg * RADIANS_PER_DEGREE];
  const xKm = ORBIT_RADIUS_KM * Math.cos(satellite) - fromAxisKm * Math.cos(site);
  const yKm = ORBIT_RADIUS_KM * Math.sin(satellite) - fromAxisKm * Math.sin(site);
  const beamTurns = Math.atan2(yKm, xKm) / (2 * Math.PI);
  const beamDeclination = Math.atan2(-northKm, Math.hypot(xKm, yKm));

  const firstDayOf = (of: number): number => SERIAL_OF_1970 + Date.UTC(of, 0, 1) / MS_PER_DAY;
  const transits: SunTransit[] = [];
  for (let day = firstDayOf(year), end = firstDayOf(year + 1); day < end; day++) {
    let peak = day + 0.5 - beamTurns;
    const angleAtPeakDeg = (): number =>
      Math.abs(sunPos(peak + JULIAN_DAY_OF_SERIAL_0).decl - beamDeclination) / RADIANS_PER_DEGREE;
    // The true peak is within 17 minutes of this guess, in which the Sun's declination moves by under 0.005°.
    if (angleAtPeakDeg() > edgeDeg + 0.01) continue;
    for (let step = 0; step < 2; step++) {
      const julianDay = peak + JULIAN_DAY_OF_SERIAL_0;
      const turnsToGo = (sunPos(julianDay).rtasc - gstime(julianDay)) / (2 * Math.PI) - beamTurns;
      peak += turnsToGo - Math.round(turnsToGo);
    }
    const leastAngleDeg = angleAtPeakDeg();
    if (leastAngleDeg >= edgeDeg) continue;
    const chordDeg = 2 * Math.sqrt(edgeDeg ** 2 - leastAngleDeg ** 2);
    transits.push({ peak, minutes: chordDeg / (SUN_DEG_PER_MINUTE * Math.cos(beamDeclination)), leastAngleDeg });
  }
  return transits;
}

/** When a transit starts and ends. */
export function transitSpan({ peak, minutes }: SunTransit): [start: number, end: number] {
  const halfDays = minutes / 2 / MINUTES_PER_DAY;
  return [peak - halfDays, peak + halfDays];
}
