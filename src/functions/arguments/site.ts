import { type CurveSource, MAX_ANNUAL_MM, MAX_RATE_MM_H } from "../../climate/curve-kinds";
import { parseCurve } from "../../climate/curve-text";
import { type Axis, parseCoordinateDeg } from "../../core/notation/coordinate";
import { FOOT_M, inOwnUnit, METRES, parseMeasure, units } from "../../core/notation/number";
import { InputError, shown } from "../../core/errors";
import { type Argument, optional, type ArgumentReading, required, type Value } from "./argument";
import { KILOMETRES, type Limits, limited, numberIn, quantity } from "./parsers";
import { type Parser, plainWithin } from "./range-field";

function coordinate(axis: Axis, limits: Limits): Parser<number> {
  return plainWithin(limits, (value) =>
    limited(typeof value === "number" ? value : parseCoordinateDeg(value, axis), limits),
  );
}

export const parseLatitudeDeg = coordinate("latitude", {
  min: -90,
  max: 90,
  unit: "°",
  hint: (value) => Math.abs(value) <= 360 && "Latitude and longitude may be swapped.",
});
export const parseLongitudeDeg = coordinate("longitude", { min: -180, max: 360, unit: "°" });

const HEIGHT_M: Limits = {
  min: -500,
  max: 9000,
  unit: " m",
  hint: (value) => value > 9000 && value < 30_000 && `If it is in feet, give ${Math.round(value * FOOT_M)}.`,
};

/** A fraction below this is more likely a height in km. */
const HIGHEST_KM = 9;

export function parseHeightM(value: Value): number {
  const measure = typeof value === "string" ? parseMeasure(value) : undefined;
  const heightM = limited(measure ? inOwnUnit(measure, METRES) : (value as number), HEIGHT_M);
  if (measure?.unit || heightM <= 0 || heightM >= HIGHEST_KM || Number.isInteger(heightM)) return heightM;
  const text = shown(heightM);
  throw new InputError(
    `${text} looks like km, but the unit is metres. If it is km, give ${Math.round(1000 * heightM)}. If it is metres, give ${Math.round(heightM)}.`,
  );
}

export const parseRateMmH = quantity(units({ "mm/h": 1, "mm/hr": 1 }), {
  min: 0,
  max: MAX_RATE_MM_H,
  unit: " mm/h",
  hint: (value) =>
    value > MAX_RATE_MM_H &&
    value <= MAX_ANNUAL_MM &&
    `If it is the annual rainfall in mm, give a curve such as "ito ${shown(value)} 0.5".`,
});

/** A rate in mm/h, or a curve. */
export type Rain = number | CurveSource;

export function parseRain(value: Value): Rain {
  return typeof value === "string" && /^[^\p{L}\d]*\p{L}/u.test(value) ? parseCurve(value) : parseRateMmH(value);
}

/** Older desktop Excel sends an empty cell as 0, so only a 0 with its unit, "0 mm/h", is no rain. */
export function unlessPlainZero<T>(parse: (value: Value) => T): (value: Value) => T | undefined {
  return (value) => {
    const rain = parse(value);
    return rain === 0 && (typeof value === "number" || !parseMeasure(value).unit) ? undefined : rain;
  };
}

const RAIN_HEIGHT_KM: Limits = {
  min: 0,
  max: 10,
  unit: " km",
  hint: (value) => value > 10 && value <= 10_000 && `If it is in metres, give ${shown(value / 1000)}.`,
};

/** Older desktop Excel sends an empty cell as 0, and no rain height is 0. */
export const parseRainHeightKm = plainWithin(
  RAIN_HEIGHT_KM,
  (value) => limited(numberIn(value, KILOMETRES), RAIN_HEIGHT_KM) || undefined,
);

/** `n` numbers the site where a function has two. */
export const latitudeArgument = (n = ""): Argument<number> =>
  required({
    name: `lat${n}`,
    description: `Latitude in degrees north, -90 to 90, or text such as 3°08'28"N.`,
    parse: parseLatitudeDeg,
  });

export const longitudeArgument = (n = ""): Argument<number> =>
  required({
    name: `lon${n}`,
    description: "Longitude in degrees east, -180 to 360, or text such as 101.687E.",
    parse: parseLongitudeDeg,
  });

export const heightReading = (n = ""): { name: string; description: string; parse: Parser<number> } => ({
  name: `alt${n}_m`,
  description: `Station height above sea level in metres, or text such as "1.7 km". Older Excel sends an empty cell as 0, sea level.`,
  parse: plainWithin({ min: HIGHEST_KM, max: HEIGHT_M.max }, parseHeightM),
});

export const heightArgument = (n = ""): Argument<number | undefined> =>
  optional({ ...heightReading(n), quantity: "stationHeight" }, undefined, "from the terrain map and the towns around");

export const rainHeightArgument = (n = ""): Argument<number | undefined> =>
  optional(
    {
      name: `rain_height${n}_km`,
      description: "Rain height above sea level in km, up to 10.",
      parse: parseRainHeightKm,
    },
    undefined,
    "from the P.839 map",
  );

const OR_A_CURVE = `or a rain curve such as "ito 2800 0.95"`;
const RATE_MM_H = { min: 0, max: MAX_RATE_MM_H };
export const RAIN_FROM_THE_MAPS = "P.837-7 from the maps";

/** R(0.01) or a curve. */
export const rainReading = (name: string): ArgumentReading<Rain | undefined> => ({
  name,
  quantity: "rain",
  description: `The rain rate in mm/h exceeded for 0.01 % of the year, whatever p_pct is; ${OR_A_CURVE}. A plain 0 is left out, and "0 mm/h" is no rain.`,
  parse: plainWithin(RATE_MM_H, unlessPlainZero(parseRain)),
});

export const rainArgument = (name: string): Argument<Rain | undefined> =>
  optional(rainReading(name), undefined, RAIN_FROM_THE_MAPS);

export const RATE_AT_P = optional(
  {
    name: "rate_at_p",
    quantity: "rain",
    description: `The rain rate in mm/h exceeded for this same p_pct; ${OR_A_CURVE}. 0 is no rain.`,
    parse: plainWithin(RATE_MM_H, parseRain),
  },
  undefined,
  RAIN_FROM_THE_MAPS,
);

export const LATITUDE = latitudeArgument();
export const LONGITUDE = longitudeArgument();
export const HEIGHT = heightArgument();
export const RAIN_HEIGHT = rainHeightArgument();
export const R001 = rainArgument("r001");
