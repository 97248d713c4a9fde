// Corrects the map's R(0.01) by the stations that have rain of their own. The method is Rainfade's: see contour-maps.md.
import { RADIANS_PER_DEGREE } from "../../core/constants";
import { InputError } from "../../core/errors";
import { paced, type Steps } from "../../core/pace";
import { type Input, isCellError, type ResultCell } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import { MEAN_RADIUS_KM, type Position } from "../../geometry/earth";
import { rainOf, type Station } from "../../stations/station";

/** A lone station keeps 95 % of its correction at 100 km, 27 % at this distance, and 3 % at twice that. */
export const REACH_KM = 500;
const SAME_PLACE_KM = 0.01;

type UnitVector = readonly [x: number, y: number, z: number];

/** The stations at one place. Each has the value ln((own + 1) / (map + 1)), with the rates in mm/h. */
interface Anchor {
  readonly at: UnitVector;
  count: number;
  meanLnRatio: number;
}

export interface RainCorrection {
  readonly stationCount: number;
  readonly anchors: readonly Anchor[];
}

export const hasOwnRain = (station: Station): boolean => rainOf(station) !== undefined;

function unitVectorOf({ latitudeDeg, longitudeDeg }: Position): UnitVector {
  const [north, east] = [latitudeDeg * RADIANS_PER_DEGREE, longitudeDeg * RADIANS_PER_DEGREE];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

function greatCircleKm(a: UnitVector, b: UnitVector): number {
  const chord = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
  return 2 * MEAN_RADIUS_KM * Math.asin(Math.min(1, chord / 2));
}

/** R(0.01) at each position, from a column of rain curves and rates, or else from the maps. */
async function ratesMmH(positions: readonly Position[], rain: Input, worksheet: Worksheet): Promise<ResultCell[]> {
  const latitudes = positions.map(({ latitudeDeg }) => [latitudeDeg]);
  const longitudes = positions.map(({ longitudeDeg }) => [longitudeDeg]);
  const result = await worksheet["RAIN.RATE"](rain, 0.01, latitudes, longitudes);
  return Array.isArray(result) ? result.flat() : positions.map(() => result);
}

function* anchorsOf(stations: readonly Station[], own: ResultCell[], mapped: ResultCell[]): Steps<Anchor[]> {
  const anchors: Anchor[] = [];
  for (const [i, station] of stations.entries()) {
    const error = [own[i], mapped[i]].find(isCellError);
    if (error) throw new InputError(`${station.name} has no R(0.01) for the map. ${error.message}`);
    const lnRatio = Math.log((Number(own[i]) + 1) / (Number(mapped[i]) + 1));
    const at = unitVectorOf(station);
    const same = anchors.find((anchor) => greatCircleKm(anchor.at, at) <= SAME_PLACE_KM);
    if (same) same.meanLnRatio += (lnRatio - same.meanLnRatio) / ++same.count;
    else anchors.push({ at, count: 1, meanLnRatio: lnRatio });
    yield;
  }
  return anchors;
}

export async function correctionBy(stations: readonly Station[], worksheet: Worksheet): Promise<RainCorrection> {
  const measured = stations.filter(hasOwnRain);
  if (measured.length === 0) throw new InputError("No station has rain of its own to correct the map by.");
  const rain = measured.map((station) => [rainOf(station)]);
  const [own, mapped] = [await ratesMmH(measured, rain, worksheet), await ratesMmH(measured, null, worksheet)];
  return { stationCount: measured.length, anchors: await paced(anchorsOf(measured, own, mapped)) };
}

function lnRatioAt({ anchors }: RainCorrection, position: Position): number {
  const at = unitVectorOf(position);
  let weightedSum = 0;
  // The map itself counts as a station of weight 1, with no correction.
  let weights = 1;
  for (const anchor of anchors) {
    const distanceKm = greatCircleKm(anchor.at, at);
    if (distanceKm <= SAME_PLACE_KM) return anchor.meanLnRatio;
    const weight = (REACH_KM / distanceKm) ** 2 * Math.exp(-distanceKm / REACH_KM);
    weightedSum += weight * anchor.meanLnRatio;
    weights += weight;
  }
  return weightedSum / weights;
}

function* corrected(
  correction: RainCorrection,
  positions: readonly Position[],
  rates: ResultCell[],
): Steps<ResultCell[]> {
  for (const [i, rateMmH] of rates.entries()) {
    if (typeof rateMmH !== "number") continue;
    rates[i] = Math.max(0, (rateMmH + 1) * Math.exp(lnRatioAt(correction, positions[i])) - 1);
    yield;
  }
  return rates;
}

/** The corrected R(0.01) in mm/h at each position, or the error that the maps give there. */
export async function correctedRatesMmH(
  correction: RainCorrection,
  positions: readonly Position[],
  worksheet: Worksheet,
): Promise<ResultCell[]> {
  return paced(corrected(correction, positions, await ratesMmH(positions, null, worksheet)));
}
