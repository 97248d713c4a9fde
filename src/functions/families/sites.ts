import { p837v7MapCurve } from "../../climate/curve-kinds";
import { ANY_PERCENT, givenR001 } from "../../climate/curves";
import type { Place } from "../../climate/place";
import { rainProbabilityAt } from "../../climate/rain-site";
import { ZERO_CELSIUS_K } from "../../core/constants";
import { percentArgument } from "../arguments/percent";
import { HEIGHT, LATITUDE, LONGITUDE, RAIN_HEIGHT, rainArgument } from "../arguments/site";
import { describeFunction, type FunctionDescription } from "../runtime/description";
import { derive } from "../runtime/field";
import { placeField } from "../paths/rain-path";

function mapFunction(name: string, unit: string, summary: string, read: (place: Place) => number): FunctionDescription {
  return describeFunction({
    name,
    family: "Places and geometry",
    summary,
    unit,
    example: `=${name}(51.5, -0.14)`,
    arguments: [LATITUDE, LONGITUDE],
    build: ([lat, lon], maps) => derive([placeField(lat, lon, maps)], read),
  });
}

const RAIN_RATE = describeFunction({
  name: "SITE.RAINRATE",
  family: "Places and geometry",
  summary:
    "One-minute rain rate in mm/h exceeded for p_pct percent of an average year, by ITU-R P.837-7 from the maps.",
  unit: "mm/h",
  example: "=SITE.RAINRATE(51.5, -0.14, 0.01)",
  arguments: [LATITUDE, LONGITUDE, percentArgument(ANY_PERCENT, "above 0 and up to 100")],
  build: ([lat, lon, percent], maps) =>
    derive([derive([placeField(lat, lon, maps)], p837v7MapCurve), percent], (rain, timePercent) =>
      rain.rateMmH(timePercent),
    ),
});

const CHECK = describeFunction({
  name: "SITE.CHECK",
  family: "Places and geometry",
  summary:
    "Empty when nothing looks wrong with a station, or else the doubts: a height that the relief around does not allow, no height in steep country, rain outside its model's range, or rain or a rain height far from the map's.",
  unit: "text",
  example: "=SITE.CHECK(4.61, -74.08, 8)",
  notes:
    'Without the maps it still holds a height to the nearby towns and a curve to its range, and ends with "Not checked ' +
    'without maps" for the rest. An empty result does not prove the inputs right.',
  arguments: [LATITUDE, LONGITUDE, HEIGHT, rainArgument("rain"), RAIN_HEIGHT],
  load: () => import("../../climate/site-check"),
  build([lat, lon, height, rain, rainHeight], maps, { checkSite }) {
    const hasMaps = maps.presenceCheck();
    return derive([placeField(lat, lon, maps), height, rain, rainHeight], (place, heightM, given, rainHeightKm) =>
      checkSite(
        place,
        { heightM, rain: typeof given === "number" ? givenR001(given) : given, rainHeightKm },
        hasMaps(),
      ),
    );
  },
});

export const SITE_FUNCTIONS = [
  RAIN_RATE,
  mapFunction("SITE.RAINHEIGHT", "km", "Rain height in km above sea level, from the ITU-R P.839-4 map.", (place) =>
    place.rainHeightKm(),
  ),
  mapFunction(
    "SITE.RAINFALL",
    "mm",
    "Mean annual rainfall in mm, from the ITU-R P.837-6 map: the M that goes with SITE.THUNDERRATIO.",
    (place) => place.annualClimate().annualRainfallMm,
  ),
  mapFunction(
    "SITE.THUNDERRATIO",
    "share",
    "The share β, 0 to 1, of the rainfall that is convective, from the ITU-R P.837-6 map.",
    (place) => place.annualClimate().thunderRatio,
  ),
  mapFunction(
    "SITE.RAINPROB",
    "%",
    "The percent of an average year with rain, by ITU-R P.837-7 from the maps.",
    rainProbabilityAt,
  ),
  mapFunction(
    "SITE.ALTITUDE",
    "m",
    "Ground height in whole metres, from a 9 km terrain map corrected by the towns within 20 km. A summit comes out too low, so in hills prefer a surveyed height.",
    (place) => place.groundHeightM(),
  ),
  mapFunction(
    "SITE.TEMPERATURE",
    "°C",
    "Mean annual surface temperature in °C, from the ITU-R P.1510-1 map.",
    (place) => place.temperatureK() - ZERO_CELSIUS_K,
  ),
  CHECK,
];
