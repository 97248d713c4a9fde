import { InputError } from "../../core/errors";
import { meantPercentText } from "../../functions/arguments/percent";
import type { CellError, Input, Result, ResultCell } from "../../functions/runtime/cells";
import { isCellError } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import type { Position } from "../../geometry/earth";
import { horizontalTiltDeg, lookAngles } from "../../geometry/geostationary";
import { TOTAL_TIME_PERCENT } from "../../propagation/atmosphere/total";
import { DEFAULT_MEDIUM_K, skyNoiseK } from "../../propagation/effects/sky-noise";
import { annualPercent, WORST_MONTH_CLIMATES, worstMonthPercent } from "../../propagation/effects/worst-month";
import { modelAt } from "../../study/models";
import { isSkewed, type Study } from "../../study/study";
import { correctedRatesMmH, type RainCorrection } from "./own-rain";

export const QUANTITIES = {
  r001: { label: "Rain rate R(0.01)", unit: "mm/h" },
  fade: { label: "Rain fade", unit: "dB" },
  total: { label: "Total attenuation", unit: "dB" },
  availability: { label: "Availability", unit: "%" },
  elevation: { label: "Elevation", unit: "°" },
};

export type MapQuantity = keyof typeof QUANTITIES;

/** What a map shows, and the one link that it shows it for. */
export interface MapQuery extends Pick<
  Study,
  "pointing" | "polarisation" | "polarisationAt" | "marginDb" | "dishM" | "edition" | "targetPeriod"
> {
  readonly quantity: MapQuantity;
  readonly model: string;
  readonly frequencyGhz: number;
  /** A percentage of `targetPeriod`. */
  readonly timePercent: number;
  /** The receiver's noise temperature. If it is given, the availability counts the rise in noise. */
  readonly systemK?: number;
  /** One height for every point, in place of the ground's. */
  readonly heightM?: number;
  /** If it is given, the map's R(0.01) is corrected by the user's stations. */
  readonly ownRain?: RainCorrection;
}

/** A number; a bound, where the answer lies beyond the method's range; or why there is none. */
export type PointValue = number | { readonly isBelow: boolean; readonly bound: number } | "below horizon" | CellError;

export const needsMaps = (quantity: MapQuantity): boolean => quantity !== "elevation";

/** With a dish, the availability is that of the total, as in a study. */
export const isOfTotal = ({ quantity, dishM }: Pick<MapQuery, "quantity" | "dishM">): boolean =>
  quantity === "total" || (quantity === "availability" && dishM !== undefined);

export function elevationDegAt({ pointing, heightM = 0 }: MapQuery, position: Position): number {
  if (pointing.kind === "elevation") return pointing.elevationDeg;
  return lookAngles(position, heightM / 1000, pointing.satelliteLongitudeDeg).elevationDeg;
}

/** Why the stations' own rain cannot serve a query, if it cannot. */
export function ownRainObstacle(query: MapQuery): string | undefined {
  if (query.quantity === "r001" || query.quantity === "elevation" || isOfTotal(query)) return undefined;
  const { name, title } = modelAt(query.model, query.frequencyGhz);
  if (name === "ITUR") return undefined;
  return `The stations' own rain corrects R(0.01) alone, but ${title} needs a whole rain curve. Choose ITU-R.`;
}

/** Refuses a query that cannot be drawn. */
export function checkQuery(query: MapQuery): void {
  const { quantity, pointing, dishM } = query;
  const obstacle = query.ownRain && ownRainObstacle(query);
  if (obstacle) throw new InputError(obstacle);
  if (quantity === "total" && dishM === undefined) throw new InputError("The total needs the dish's diameter.");
  if (quantity === "elevation" && pointing.kind === "elevation") {
    throw new InputError("A map of the elevation needs a satellite, and not one elevation for everywhere.");
  }
}

/** The attenuation that uses up a margin, together with the noise that it adds. */
export function bearableDb({ marginDb, systemK }: MapQuery): number {
  if (systemK === undefined) return marginDb;
  const fullRise = (DEFAULT_MEDIUM_K - skyNoiseK(0, DEFAULT_MEDIUM_K)) / systemK;
  return 10 * Math.log10((10 ** (marginDb / 10) + fullRise) / (1 + fullRise));
}

function polarisationAt(query: MapQuery, position: Position): string | number {
  const { pointing, polarisation } = query;
  if (!isSkewed(query) || pointing.kind !== "satellite") return polarisation;
  const horizontalDeg = horizontalTiltDeg(position, pointing.satelliteLongitudeDeg);
  return /^h/i.test(String(polarisation)) ? horizontalDeg : 90 - horizontalDeg;
}

async function callAt(query: MapQuery, positions: readonly Position[], worksheet: Worksheet): Promise<Result> {
  const column = (read: (position: Position) => string | number): Input =>
    positions.map((position) => [read(position)]);
  const place = [column((position) => position.latitudeDeg), column((position) => position.longitudeDeg)];
  const { quantity, model, timePercent, targetPeriod, dishM, heightM, edition } = query;
  const ownRates = query.ownRain && (await correctedRatesMmH(query.ownRain, positions, worksheet));
  if (quantity === "r001") return ownRates?.map((rate) => [rate]) ?? worksheet["SITE.RAINRATE"](...place, 0.01);
  // A plain 0 would be taken as left out. Where the maps fail, the function reads them again and gives the reason.
  const rain = ownRates?.map((rate) => [rate === 0 ? "0 mm/h" : isCellError(rate) ? null : rate]);

  const isInverse = quantity === "availability";
  const yearPercent = targetPeriod === "year" ? timePercent : annualPercent(timePercent, WORST_MONTH_CLIMATES.global);
  const level = isInverse ? bearableDb(query) : meantPercentText(yearPercent);
  // The unit keeps a height such as 2.5 m from being refused as a mistake for km.
  const height = heightM === undefined ? undefined : `${heightM} m`;
  const elevations = column((position) => elevationDegAt(query, position));
  const path = [...place, query.frequencyGhz, elevations, level, column((position) => polarisationAt(query, position))];
  return isOfTotal(query)
    ? worksheet[isInverse ? "ITUR.AVAILABILITY" : "ITUR.TOTAL"](...path, dishM, height, rain, null, null, edition)
    : worksheet[isInverse ? "RAIN.AVAILABILITY" : "RAIN.FADE"](model, ...path, height, rain);
}

function availabilityFrom(query: MapQuery, cell: ResultCell): PointValue {
  const ofPeriod = (yearPercent: number): number =>
    query.targetPeriod === "year"
      ? yearPercent
      : 100 - worstMonthPercent(100 - yearPercent, WORST_MONTH_CLIMATES.global);
  const { min, max } = isOfTotal(query) ? TOTAL_TIME_PERCENT : modelAt(query.model, query.frequencyGhz).timePercent;
  if (cell === 100 - min) return { isBelow: false, bound: ofPeriod(cell) };
  if (!isCellError(cell)) return ofPeriod(Number(cell));
  if (cell.code !== "#N/A" || cell.cause?.details.argument !== "margin_dB") return cell;
  return { isBelow: true, bound: ofPeriod(100 - max) };
}

/** The quantity at each position, from the worksheet's own functions. */
export async function valuesAt(
  query: MapQuery,
  positions: readonly Position[],
  worksheet: Worksheet,
): Promise<PointValue[]> {
  const elevationsDeg = positions.map((position) => (query.quantity === "r001" ? 90 : elevationDegAt(query, position)));
  if (query.quantity === "elevation") return elevationsDeg.map((deg) => (deg > 0 ? deg : "below horizon"));
  const visible = positions.filter((_, i) => elevationsDeg[i] > 0);
  const result = visible.length > 0 ? await callAt(query, visible, worksheet) : [];
  if (!Array.isArray(result)) throw new InputError((result as CellError).message);
  const cells = result.map(([cell]) => cell);
  let next = 0;
  return elevationsDeg.map((deg) => {
    if (deg <= 0) return "below horizon";
    const cell = cells[next++];
    return query.quantity === "availability" ? availabilityFrom(query, cell) : (cell as number | CellError);
  });
}
