import { rounded } from "../../core/errors";
import { counted } from "../../core/words";
import { modelAt } from "../../study/models";
import { isSkewed } from "../../study/study";
import { longitudeText } from "./bounds";
import { REACH_KM } from "./own-rain";
import { bearableDb, isOfTotal, type MapQuery } from "./quantities";

const periodOf = ({ targetPeriod }: MapQuery): string =>
  targetPeriod === "year" ? "an average year" : "the worst month";

function pointingOf({ pointing }: MapQuery): string {
  if (pointing.kind === "elevation") return `an elevation of ${pointing.elevationDeg}°`;
  return `a geostationary satellite at ${longitudeText(pointing.satelliteLongitudeDeg)}`;
}

export function titleOf(query: MapQuery): string {
  const exceeded = `at ${query.frequencyGhz} GHz exceeded for ${rounded(query.timePercent, 6)} % of ${periodOf(query)}`;
  switch (query.quantity) {
    case "r001":
      return "Rain rate exceeded for 0.01 % of an average year";
    case "fade":
      return `Rain fade ${exceeded}`;
    case "total":
      return `Total attenuation ${exceeded}`;
    case "availability":
      return `Availability over ${periodOf(query)} at ${query.frequencyGhz} GHz with a ${query.marginDb} dB margin`;
    case "elevation":
      return `Elevation of ${pointingOf(query)}`;
  }
}

function polarisationOf(query: MapQuery): string {
  const { polarisation } = query;
  if (typeof polarisation === "number") return `polarisation tilted ${polarisation}° from the horizontal`;
  if (!/^[hv]/i.test(polarisation)) return `polarisation ${polarisation.toUpperCase()}`;
  const plane = /^h/i.test(polarisation) ? "horizontal" : "vertical";
  return isSkewed(query)
    ? `the satellite's ${plane} polarisation, skewed at each point`
    : `${plane} polarisation as it arrives`;
}

function noiseOf(query: MapQuery): string {
  if (query.systemK === undefined) return "The rise in noise is not counted.";
  return `With the rise in noise of a ${query.systemK} K receiver, the margin bears ${rounded(bearableDb(query), 3)} dB of attenuation.`;
}

function correctionOf({ ownRain }: MapQuery): string | undefined {
  if (!ownRain) return undefined;
  return (
    `R(0.01) is corrected to the rain of ${counted(ownRain.stationCount, "station")}, by inverse-distance ` +
    `weighting of the ratio to the map, fading over ${REACH_KM} km.`
  );
}

/** The method and every input that the title does not give: a picture does not recalculate. */
export function methodOf(query: MapQuery): string {
  const { quantity, dishM, edition, heightM } = query;
  if (quantity === "r001") {
    return `One-minute rain rate by ITU-R P.837-7, from its monthly rainfall maps. ${correctionOf(query) ?? ""}`.trim();
  }
  if (quantity === "elevation")
    return `Geometric elevation, without refraction, from ${heightM ?? 0} m above sea level.`;
  const model = modelAt(isOfTotal(query) ? "ITUR" : query.model, query.frequencyGhz);
  const method = isOfTotal(query)
    ? `Rain, gas, cloud and scintillation by ITU-R P.618-${edition}${edition === 14 ? " (with the gas of P.676-12)" : ""}, ` +
      `for a ${dishM} m dish of efficiency 0.5`
    : `Rain alone, by the ${model.title} model${model.name === "ITUR" ? " (P.618-14)" : ""}`;
  return [
    `${method}; ${pointingOf(query)}; ${polarisationOf(query)}.`,
    quantity === "availability" && noiseOf(query),
    query.targetPeriod !== "year" && "Worst month by ITU-R P.841.",
    `Rain rate by ITU-R P.837-7${model.usesRainHeight ? " and rain height by P.839-4" : ""};`,
    heightM === undefined
      ? "ground height from a terrain map and GeoNames."
      : `every point ${heightM} m above sea level.`,
    correctionOf(query),
  ]
    .filter(Boolean)
    .join(" ");
}
