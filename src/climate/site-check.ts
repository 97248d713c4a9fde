import { rounded } from "../core/errors";
import { contains } from "../core/range";
import type { RainCurve } from "../propagation/rain-model";
import { type CurveSource, type FittedCurve, p837v7MapCurve } from "./curve-kinds";
import { checkDefaultHeight, checkGivenHeight } from "./height-check";
import type { Place } from "./place";
import type { SiteInputs } from "./rain-site";
import { type SiteFinding, NEEDS_MAPS, UNCHECKED } from "./site-check-text";

/** Gauges commonly differ from the map by a quarter, so only twice or half its rate is doubted. */
const RAIN_FACTOR = 2;
const RAIN_TOLERANCE_MM_H = 10;
const HEAVIEST_R001_MM_H = 250;

const RAIN_HEIGHT_TOLERANCE_KM = 0.6;

function checkRainAgainstMap(place: Place, rain: RainCurve): SiteFinding {
  const timePercent = Math.min(rain.timePercent.max, Math.max(rain.timePercent.min, 0.01));
  const [givenMmH, mapMmH] = [rain.rateMmH(timePercent), p837v7MapCurve(place).rateMmH(timePercent)];
  const [lowMmH, highMmH] = [Math.min(givenMmH, mapMmH), Math.max(givenMmH, mapMmH)];
  if (highMmH <= RAIN_FACTOR * lowMmH || highMmH - lowMmH <= RAIN_TOLERANCE_MM_H) return undefined;
  const rate = (mmH: number): string => rounded(mmH, mmH < 100 ? 2 : 3);
  return `R(${timePercent}) ${rate(givenMmH)} mm/h, but the map has ${rate(mapMmH)}`;
}

/** What is doubtful at any place. */
function checkRainAlone(rain: RainCurve): SiteFinding {
  if (rain.rainProbabilityPercent === 0) return "No rain, so no fade";
  const r001MmH = contains(rain.timePercent, 0.01) ? rain.rateMmH(0.01) : 0;
  return r001MmH > HEAVIEST_R001_MM_H
    ? `R(0.01) ${Math.round(r001MmH)} mm/h is more like an annual rainfall`
    : undefined;
}

function checkRain(place: Place, source: CurveSource | undefined, hasMaps: boolean): SiteFinding[] {
  if (source === undefined) return [];
  if (typeof source === "function" && !hasMaps) return [NEEDS_MAPS];
  const rain: FittedCurve = typeof source === "function" ? source(place) : source;
  if (hasMaps) return [checkRainAgainstMap(place, rain), rain.outsideRange];
  return [checkRainAlone(rain), rain.outsideRange, NEEDS_MAPS];
}

function checkRainHeight(place: Place, givenKm: number | undefined, hasMaps: boolean): SiteFinding {
  if (givenKm === undefined) return undefined;
  if (!hasMaps) return NEEDS_MAPS;
  const mapKm = place.rainHeightKm();
  if (Math.abs(givenKm - mapKm) <= RAIN_HEIGHT_TOLERANCE_KM) return undefined;
  return `Rain height ${givenKm.toFixed(1)} km, but the map has ${mapKm.toFixed(1)}`;
}

/** What looks wrong with a station, then what could not be checked; "" if neither. */
export function checkSite(place: Place, { heightM, rain, rainHeightKm }: SiteInputs, hasMaps: boolean): string {
  const ofHeight =
    heightM === undefined ? checkDefaultHeight(place, hasMaps) : checkGivenHeight(place, heightM, hasMaps);
  const ofRain = checkRain(place, rain, hasMaps);
  const ofRainHeight = checkRainHeight(place, rainHeightKm, hasMaps);
  const isNullIsland = place.latitudeDeg === 0 && place.longitudeDeg === 0;
  const unchecked = [
    ofHeight === NEEDS_MAPS && "height",
    ofRain.includes(NEEDS_MAPS) && "rain",
    ofRainHeight === NEEDS_MAPS && "rain height",
  ].filter(Boolean);
  return [
    isNullIsland && "Position 0, 0 often stands for unknown",
    ofHeight,
    ...ofRain,
    ofRainHeight,
    unchecked.length > 0 && `${UNCHECKED}${unchecked.join(", ")}`,
  ]
    .filter((finding) => typeof finding === "string")
    .join("; ");
}
