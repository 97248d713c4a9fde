import type { RainSite } from "../propagation/rain-model";
import { rainProbabilityPercent, rainyMonths } from "../propagation/rates/p837-7";
import type { Trace } from "../propagation/trace";
import { type CurveSource, p837v7MapCurve } from "./curve-kinds";
import type { Place } from "./place";

/** What the user says of a site; whatever is undefined comes from the maps. */
export interface SiteInputs {
  readonly heightM: number | undefined;
  readonly rain: CurveSource | undefined;
  readonly rainHeightKm: number | undefined;
}

export function stationHeightKm(place: Place, heightM: number | undefined, trace?: Trace): number {
  if (heightM !== undefined) {
    trace?.("Station height", heightM, "m", "given");
    return heightM / 1000;
  }
  const groundM = place.groundHeightM();
  if (trace) traceGroundHeight(place, groundM, trace);
  return groundM / 1000;
}

function traceGroundHeight(place: Place, heightM: number, trace: Trace): void {
  const { terrain } = place;
  const [town] = place.townsAround();
  const map = terrain.isCoarse ? "the ITU-R P.1511-1 terrain map" : "pvlib's terrain map";
  const source = town
    ? `${map}, which has ${Math.round(terrain.heightM(place))} m, corrected by the GeoNames places around; the ` +
      `nearest is ${town.name}, ${town.distanceKm.toFixed(1)} km away, at ${town.heightM} m`
    : map;
  trace("Station height", heightM, "m", source);
  trace.caution({ kind: terrain.isCoarse ? "coarseHeight" : "estimatedHeight" });
}

export function rainHeightAtKm(place: Place, givenKm: number | undefined, trace?: Trace): number {
  const heightKm = givenKm ?? place.rainHeightKm();
  trace?.("Rain height", heightKm, "km", givenKm === undefined ? "the ITU-R P.839-4 map" : "given");
  return heightKm;
}

/** The site as a rain model takes it. The maps are read only for what is missing. */
export function rainSiteAt(place: Place, inputs: SiteInputs, usesRainHeight: boolean, trace?: Trace): RainSite {
  const rain = inputs.rain ?? p837v7MapCurve;
  if (!usesRainHeight) trace?.caution({ kind: "ownRainHeight" });
  return {
    latitudeDeg: place.latitudeDeg,
    stationHeightKm: stationHeightKm(place, inputs.heightM, trace),
    rainHeightKm: usesRainHeight ? rainHeightAtKm(place, inputs.rainHeightKm, trace) : NaN,
    rain: typeof rain === "function" ? rain(place) : rain,
  };
}

/** The percentage of the year with rain, by ITU-R P.837-7. */
export function rainProbabilityAt(place: Place): number {
  return rainProbabilityPercent(rainyMonths(place.monthlyRainfallMm(), place.monthlyTemperaturesC()));
}
