import { EDITION_13 } from "../../climate/atmosphere";
import { parseCurve } from "../../climate/curve-text";
import { givenR001 } from "../../climate/curves";
import type { Maps } from "../../climate/maps/maps";
import { Place } from "../../climate/place";
import { rainSiteAt } from "../../climate/rain-site";
import { BoundedCache } from "../../core/bounded-cache";
import { Refusal } from "../../core/errors";
import type { Steps } from "../../core/pace";
import { FadeDistribution } from "../../link/fade-distribution";
import { movingLossSteps, rangeLossDb } from "../../link/moving-path";
import { fixedPath, type LinkPath, type PathBand } from "../../link/path";
import type { FadeCurve } from "../../propagation/rain-model";
import { beamAt, carrierAt } from "../../propagation/specific-attenuation";
import { EFFICIENCY } from "../arguments/atmosphere";
import { withAlternatives, withoutMaps } from "../paths/rain-path";
import { checkPath, elevationBands, lowestElevationDeg, modelOf, tiltDegOf } from "./path-geometry";
import { parsePath, type PathInputs } from "./path-text";
import { StationSky } from "./station-sky";

/** A workbook asks several questions of each path, in separate calls. These hold 1,000 sites both ways, in some 20 MB. */
class Caches {
  readonly skies = new BoundedCache<StationSky>(2500);
  readonly fixedPaths = new BoundedCache<LinkPath>(2500);
  readonly movingPaths = new BoundedCache<LinkPath>(32);
}

const cachesByMaps = new WeakMap<Maps, Caches>();

function cachesOf(maps: Maps): Caches {
  if (!cachesByMaps.has(maps)) cachesByMaps.set(maps, new Caches());
  return cachesByMaps.get(maps)!;
}

/** Only a long table of rain rates makes a longer key, and it is not kept. */
const MAX_KEY_LENGTH = 1000;

function skyOf(path: PathInputs, maps: Maps): StationSky {
  const { latitudeDeg, longitudeDeg, frequencyGhz, heightM, rainHeightKm } = path;
  const place = new Place(maps, latitudeDeg, longitudeDeg);
  // No input can stand in for a total's own maps, so they are asked for first, with no advice to give one.
  if (path.dishM !== undefined) place.wetRefractivity();

  const { skies } = cachesOf(maps);
  const key = [latitudeDeg, longitudeDeg, frequencyGhz, heightM, rainHeightKm, path.model, path.rain].join("|");
  const known = skies.get(key);
  if (known) return known;

  const { rain: model, edition = EDITION_13 } = modelOf(path);
  const given = path.rain;
  const rain = given === undefined ? given : typeof given === "number" ? givenR001(given) : parseCurve(given);
  try {
    const site = rainSiteAt(place, { heightM, rain, rainHeightKm }, model.usesRainHeight);
    const sky = new StationSky(place, site, { model, carrier: carrierAt(frequencyGhz) }, edition);
    return key.length > MAX_KEY_LENGTH ? sky : skies.set(key, sky);
  } catch (error) {
    throw withAlternatives(
      error,
      heightM === undefined && "alt_m",
      rain === undefined && "rain",
      typeof rain === "function" && withoutMaps("rain"),
      model.usesRainHeight && rainHeightKm === undefined && "rain_height_km",
    );
  }
}

function curveMaker(path: PathInputs, maps: Maps): (elevationDeg: number) => FadeCurve {
  const [sky, tiltDeg] = [skyOf(path, maps), tiltDegOf(path)];
  const dish =
    path.dishM === undefined ? undefined : { diameterM: path.dishM, efficiency: EFFICIENCY.read(path.efficiency) };
  return (elevationDeg) => sky.curve(beamAt(elevationDeg, tiltDeg), dish);
}

/** Whatever is wrong inside a path is the fault of the argument that holds it. */
function blamed(error: unknown, argument: string): unknown {
  return error instanceof Refusal ? error.naming(argument) : error;
}

function* build(path: PathInputs, maps: Maps): Steps<LinkPath> {
  const station = { latitudeDeg: path.latitudeDeg, longitudeDeg: path.longitudeDeg };
  const curveAt = curveMaker(path, maps);
  if (path.pointing.kind !== "orbit") return fixedPath(station, curveAt(lowestElevationDeg(path)));

  const { orbit } = path.pointing;
  const bands: PathBand[] = [];
  for (const { elevationDeg, share } of elevationBands(orbit, path.latitudeDeg)) {
    bands.push({
      share,
      rangeLossDb: rangeLossDb(orbit, elevationDeg),
      fade: new FadeDistribution(curveAt(elevationDeg)),
    });
    yield;
  }
  return { station, bands, isMoving: true };
}

/** The path that a text describes. `argument` is what a refusal blames. */
export function* pathSteps(text: string, argument: string, maps: Maps): Steps<LinkPath> {
  const { fixedPaths, movingPaths } = cachesOf(maps);
  const known = fixedPaths.get(text) ?? movingPaths.get(text);
  if (known) return known;
  try {
    const path = yield* build(checkPath(parsePath(text)), maps);
    return text.length > MAX_KEY_LENGTH ? path : (path.isMoving ? movingPaths : fixedPaths).set(text, path);
  } catch (error) {
    throw blamed(error, argument);
  }
}

/** The inputs in a path's text, checked. */
export function pathInputsOf(text: string, argument: string): PathInputs {
  try {
    return checkPath(parsePath(text));
  } catch (error) {
    throw blamed(error, argument);
  }
}

/** LINK.FADE. Within its method's range a fixed path gives the method's own value, even where that is not monotonic. */
export function* fadeSteps(text: string, path: PathInputs, timePercent: number, maps: Maps): Steps<number> {
  if (path.pointing.kind === "orbit")
    return yield* movingLossSteps((yield* pathSteps(text, "path", maps)).bands, timePercent);
  try {
    const curve = curveMaker(path, maps)(lowestElevationDeg(path));
    const isCommoner = path.dishM === undefined && timePercent > curve.timePercent.max;
    return (isCommoner ? new FadeDistribution(curve) : curve).fadeDb(timePercent);
  } catch (error) {
    throw blamed(error, error instanceof Refusal && error.details.quantity === "timePercent" ? "p_pct" : "path");
  }
}
