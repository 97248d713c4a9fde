import { BoundedCache } from "../../core/bounded-cache";
import { InputError, NoAnswerError, rounded, shown } from "../../core/errors";
import { type ElevationShare, elevationShares, shareOfTimeAbove } from "../../geometry/circular-orbit";
import { horizontalTiltDeg, lookAngles } from "../../geometry/geostationary";
import { ATMOSPHERE_ELEVATION_DEG, TOTAL_FREQUENCY_GHZ } from "../arguments/atmosphere";
import { POINTING_NAME } from "../arguments/link";
import type { MaskedOrbit } from "../arguments/orbit";
import { checkedFrequencyGhz } from "../arguments/path";
import { PATH_MODELS, type PathModel } from "./path-models";
import type { PathInputs } from "./path-text";

const BAND_WIDTH_DEG = 1;

export const modelOf = (path: PathInputs): PathModel => PATH_MODELS[path.model ?? "ITUR"];

/** The elevation of a fixed path, or the mask of a moving one. */
export function lowestElevationDeg(path: PathInputs): number {
  const { pointing } = path;
  if (pointing.kind === "elevation") return pointing.elevationDeg;
  if (pointing.kind === "orbit") return pointing.orbit.minElevationDeg;
  return lookAngles(path, (path.heightM ?? 0) / 1000, pointing.longitudeDeg).elevationDeg;
}

/** The tilt at which the polarisation arrives. */
export function tiltDegOf(path: PathInputs): number {
  const { polarisation, pointing } = path;
  if (typeof polarisation === "number") return polarisation;
  if (polarisation === "C") return 45;
  const skewDeg = pointing.kind === "satellite" ? horizontalTiltDeg(path, pointing.longitudeDeg) : 0;
  return polarisation === "H" ? skewDeg : 90 - skewDeg;
}

/** A station's paths at every frequency and dish size share these. */
const knownBands = new BoundedCache<ElevationShare[]>(256);

export function elevationBands(orbit: MaskedOrbit, latitudeDeg: number): ElevationShare[] {
  const key = `${orbit.altitudeKm} ${orbit.inclinationDeg} ${orbit.minElevationDeg} ${latitudeDeg}`;
  return (
    knownBands.get(key) ??
    knownBands.set(key, elevationShares(orbit, latitudeDeg, orbit.minElevationDeg, BAND_WIDTH_DEG))
  );
}

function checkInView(path: PathInputs, elevationDeg: number): void {
  const { pointing, latitudeDeg } = path;
  if (pointing.kind === "satellite" && elevationDeg <= 0) {
    throw new NoAnswerError(`the satellite is below the horizon here, at ${rounded(elevationDeg)}°.`, {
      argument: POINTING_NAME,
      value: elevationDeg,
    });
  }
  if (pointing.kind === "orbit" && !(shareOfTimeAbove(pointing.orbit, latitudeDeg, elevationDeg) > 0)) {
    throw new NoAnswerError(
      `this orbit never rises above ${shown(elevationDeg)}° at latitude ${shown(latitudeDeg)}°. It takes a lower mask, ` +
        "or a higher or more inclined orbit.",
      { argument: POINTING_NAME },
    );
  }
}

/** Refuses inputs that do not go together, by the arguments of LINK.PATH. It reads no maps. */
export function checkPath(path: PathInputs): PathInputs {
  const { rain, edition } = modelOf(path);
  const isTotal = path.dishM !== undefined;
  if (isTotal && !edition) {
    throw new InputError(`only ITU-R has a total, and ${rain.title} has not. Leave dish_m out, for rain alone.`, {
      argument: "model",
    });
  }
  const method = isTotal ? "the total" : rain.title;
  checkedFrequencyGhz(path.frequencyGhz, isTotal ? TOTAL_FREQUENCY_GHZ : rain.frequencyGhz, method);

  const elevationDeg = lowestElevationDeg(path);
  checkInView(path, elevationDeg);
  const minDeg = isTotal ? ATMOSPHERE_ELEVATION_DEG.min : rain.minElevationDeg;
  if (elevationDeg >= minDeg) return path;
  const { kind } = path.pointing;
  const Kind = kind === "satellite" ? NoAnswerError : InputError;
  const what = { elevation: "an elevation of", satellite: "the satellite's elevation of", orbit: "a mask of" }[kind];
  throw new Kind(`${what} ${rounded(elevationDeg)}° is too low for ${method}, which holds from ${minDeg}°.`, {
    argument: POINTING_NAME,
    value: elevationDeg,
    allowed: { min: minDeg, max: 90 },
  });
}
