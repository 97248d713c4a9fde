import { RADIANS_PER_DEGREE } from "../core/constants";
import { MEAN_RADIUS_KM, type Position } from "../geometry/earth";
import type { FadeCurve } from "../propagation/rain-model";
import { FadeDistribution } from "./fade-distribution";

/** The part of a path's time that it spends at one elevation. */
export interface PathBand {
  /** The shares of a path's bands add up to 1. */
  readonly share: number;
  /** How much more the signal spreads here than at the zenith; 0 on a fixed path. */
  readonly rangeLossDb: number;
  readonly fade: FadeDistribution;
}

/**
 * The path between a station and a satellite. A fixed path has one band; a moving path has one for each degree.
 *
 * @example
 * const path: LinkPath = linkPath("path lat=4.686 lon=118.249 freq=12GHz elev=58.3 pol=H alt=10m rain=104 rain_height=4.87km");
 * path.bands.length; // → 1
 */
export interface LinkPath {
  readonly station: Position;
  readonly bands: readonly PathBand[];
  readonly isMoving: boolean;
}

/**
 * A fixed path with any attenuation curve, such as a measured one. It must reach 1 %. One that ends at 5 % or sooner
 * is rain alone.
 *
 * @example
 * const curve = { timePercent: { min: 0.001, max: 5 }, fadeDb: (p) => 2 / Math.sqrt(p) };
 * const path = fixedPath({ latitudeDeg: 3.1, longitudeDeg: 101.7 }, curve);
 * linkAvailabilityPercent({ up: { path, cnDb: 15 } }, 5).toFixed(2); // → "99.96"
 */
export function fixedPath(station: Position, curve: FadeCurve): LinkPath {
  return { station, bands: [{ share: 1, rangeLossDb: 0, fade: new FadeDistribution(curve) }], isMoving: false };
}

function greatCircleKm(first: Position, second: Position): number {
  const haversine = (angleDeg: number): number => Math.sin((angleDeg * RADIANS_PER_DEGREE) / 2) ** 2;
  const cosines = Math.cos(first.latitudeDeg * RADIANS_PER_DEGREE) * Math.cos(second.latitudeDeg * RADIANS_PER_DEGREE);
  const sum =
    haversine(second.latitudeDeg - first.latitudeDeg) + cosines * haversine(second.longitudeDeg - first.longitudeDeg);
  return 2 * MEAN_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(sum)));
}

/** The correlation of two stations' normal scores: the multi-site model of ITU-R P.1853-2. */
export function fadeCorrelation(first: Position, second: Position): number {
  const distanceKm = greatCircleKm(first, second);
  return Math.min(1, 0.59 * Math.exp(-distanceKm / 31) + 0.41 * Math.exp(-distanceKm / 800));
}
