import { InputError, shown } from "../../core/errors";
import { QUANTITIES } from "../../core/quantities";
import type { CircularOrbit } from "../../geometry/circular-orbit";
import { DEGREES, KILOMETRES, quantity } from "./parsers";

/** An orbit, and the lowest elevation at which a station uses it. */
export interface MaskedOrbit extends CircularOrbit {
  readonly minElevationDeg: number;
}

export const parseAltitudeKm = quantity(KILOMETRES, {
  ...QUANTITIES.orbitAltitude,
  unit: " km",
  hint: (value) => value >= 100_000 && value <= 5e7 && `If it is in metres, give ${value / 1000}.`,
});
export const parseInclinationDeg = quantity(DEGREES, QUANTITIES.inclination);
export const parseMaskDeg = quantity(DEGREES, QUANTITIES.mask);

export const MASK_READING = {
  name: "min_elev_deg",
  description: "The lowest elevation that is used, in degrees, 0 to 89.",
  parse: parseMaskDeg,
};

const GEOSYNCHRONOUS_KM = 35_786;
/** Nearer to that height than this, a satellite takes months to drift round the Earth. */
const SLOW_DRIFT_KM = 300;

/** Refuses an orbit for which the statistics do not hold. */
export function checkedOrbit(orbit: CircularOrbit): CircularOrbit {
  if (Math.abs(parseAltitudeKm(orbit.altitudeKm) - GEOSYNCHRONOUS_KM) > SLOW_DRIFT_KM) return orbit;
  throw new InputError(
    `at ${shown(orbit.altitudeKm)} km a satellite stays over one longitude, but the statistics are for one that passes ` +
      `over all. Give LINK.PATH its longitude, such as "91.5E".`,
  );
}
