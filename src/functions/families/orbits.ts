import { MINUTES_PER_DAY } from "../../core/constants";
import { InputError } from "../../core/errors";
import { units } from "../../core/notation/number";
import { parseUtcSerial } from "../../core/notation/utc";
import { shareOfTimeAbove } from "../../geometry/circular-orbit";
import {
  type Argument,
  type ArgumentReading,
  optional,
  required,
  type Rows,
  type Value,
  valuesOf,
  whole,
} from "../arguments/argument";
import { asGiven, blaming, readLater } from "../arguments/deferred";
import { checkedOrbit, MASK_READING, parseAltitudeKm, parseInclinationDeg, parseMaskDeg } from "../arguments/orbit";
import { choice, quantity } from "../arguments/parsers";
import { heightReading, LATITUDE, LONGITUDE } from "../arguments/site";
import type * as OrbitCode from "../orbits/code";
import { describeFunction } from "../runtime/description";
import { derive, lazy } from "../runtime/field";
import { stepwise } from "../runtime/stepwise";
import { loadLinks } from "./links";

const loadPasses = (): Promise<typeof OrbitCode> => import("../orbits/code");

const MAX_DAYS = 30;

/** An invented satellite. */
const EXAMPLE_TLE =
  `{"1 90001U 24999A   24366.50000000  .00000000  00000-0  20000-4 0  9995";` +
  `"2 90001  97.6000  40.0000 0012000  90.0000  10.0000 15.05000000    13"}`;

/** A line for each row, with tabs between its cells. */
const joined = (rows: (Value | undefined)[][]): string => rows.map((row) => row.join("\t")).join("\n");

const TLE = whole({
  name: "tle",
  description:
    "A two-line element set, or an OMM as JSON, CSV, XML or KVN: in one cell, or a line in each cell. An OMM may also be a heading row and a row of cells.",
  parse: joined,
});

const timeReading = (name: string, what: string): ArgumentReading<number> => ({
  name,
  description: `${what} in UTC: a date cell, or text such as "2025-01-31 13:05". Within ${MAX_DAYS} days of the elements' epoch.`,
  parse: (value) => (typeof value === "number" ? value : parseUtcSerial(value)),
});

/** No altitude is as long as half a line of a TLE. */
const isElements = (cell: Value): cell is string => typeof cell === "string" && cell.trim().length > 30;

/** A line of a TLE, or a line or a heading of an OMM. A whole OMM has both an inclination and figures. */
function isPartOfElements(cell: unknown): boolean {
  if (typeof cell !== "string") return false;
  if (/MEAN_MOTION/i.test(cell)) return !(/INCLINATION/i.test(cell) && /\.\d/.test(cell));
  return /^<|^\W{0,9}[12]\s.{30,90}$/.test(cell.trim());
}

const ALTITUDE_CELLS = required({
  name: "altitude_km",
  description: "Altitude of the circular orbit in km, 100 to 50000; or a TLE or an OMM, as SAT.LOOK takes it.",
  parse: (value) => (isElements(value) ? value : parseAltitudeKm(value)),
});

/** Spills like any argument, except that the cells of one TLE or OMM are one value. */
const ALTITUDE_OR_TLE: Argument<number | string> = {
  ...ALTITUDE_CELLS,
  bind(rows: Rows) {
    if (!rows.some((row) => row.some(isPartOfElements))) return ALTITUDE_CELLS.bind(rows);
    return lazy(() =>
      blaming(ALTITUDE_CELLS.name, () => joined(rows.map((row) => valuesOf(ALTITUDE_CELLS.name, row)))),
    );
  },
};

function needed(value: number | undefined, argument: string): number {
  if (value !== undefined) return value;
  throw new InputError("this is empty, but it is required.", { argument, value: "" });
}

const ORBIT = describeFunction({
  name: "SAT.ORBIT",
  family: "Orbits",
  summary:
    "Describes a circular orbit and the lowest elevation used, as text: for SAT.CONTACT, and the pointing of LINK.PATH.",
  unit: "text",
  example: "=SAT.ORBIT(550, 97.6, 10)",
  notes:
    "A TLE or an OMM may replace the first two arguments, as SAT.ORBIT(tle, 10) or SAT.ORBIT(tle, , 10), if its eccentricity is " +
    "0.02 or less. The statistics are for one satellite whose ground track does not repeat.",
  arguments: [
    ALTITUDE_OR_TLE,
    optional(
      {
        name: "inclination_deg",
        description: "Inclination of the orbit in degrees, 0 to 180.",
        parse: parseInclinationDeg,
      },
      undefined,
      "only with a TLE or an OMM",
    ),
    optional(MASK_READING, undefined, "only when it follows a TLE or an OMM directly"),
    optional(
      {
        name: "result",
        description: `"text"; or one figure: "altitude" in km, "inclination" in degrees, or the "epoch" of a TLE or an OMM, as a date in UTC.`,
        parse: choice({ text: "text", altitude: "altitudeKm", inclination: "inclinationDeg", epoch: "epoch" } as const),
      },
      "text" as const,
      `"text"`,
    ),
  ],
  load: () => Promise.all([loadLinks(), loadPasses()]),
  build: (fields, _, [{ orbitText }, { parseSatellite }]) =>
    derive(fields, (first, second, third, result) => {
      const isAltitude = typeof first === "number";
      const satellite = isAltitude ? undefined : blaming("altitude_km", () => parseSatellite(first));
      if (result === "epoch") {
        if (satellite) return satellite.epoch;
        throw new InputError("only a TLE or an OMM has an epoch.", { argument: "result" });
      }
      const orbit = blaming("altitude_km", () =>
        checkedOrbit(
          isAltitude
            ? { altitudeKm: first, inclinationDeg: needed(second, "inclination_deg") }
            : satellite!.circularOrbit(),
        ),
      );
      if (satellite && second !== undefined && third !== undefined)
        throw new InputError("the elements have their own inclination: leave this empty.", {
          argument: "inclination_deg",
        });
      if (result !== "text") return orbit[result];
      const maskDeg = needed(satellite ? (third ?? second) : third, "min_elev_deg");
      return orbitText({ ...orbit, minElevationDeg: blaming("min_elev_deg", () => parseMaskDeg(maskDeg)) });
    }),
});

const ORBIT_TEXT = required({ name: "orbit", description: "An orbit from SAT.ORBIT.", parse: asGiven<Value> });

const CONTACT = describeFunction({
  name: "SAT.CONTACT",
  family: "Orbits",
  summary: "The mean minutes a day for which one satellite is above the orbit's lowest elevation, from a latitude.",
  unit: "minutes a day",
  example: "=SAT.CONTACT(1.35, SAT.ORBIT(550, 97.6, 10))",
  notes: "It is the mean of many days, over a spherical Earth, and 0 where the satellite never rises so high.",
  arguments: [LATITUDE, ORBIT_TEXT],
  isSlow: true,
  load: loadLinks,
  build: ([lat, texts], _, { parseOrbit }) =>
    derive(
      [lat, readLater(ORBIT_TEXT, texts, (text) => parseOrbit(String(text)))],
      (latitudeDeg, orbit) => MINUTES_PER_DAY * shareOfTimeAbove(orbit, latitudeDeg, orbit.minElevationDeg),
    ),
});

const LOOK = describeFunction({
  name: "SAT.LOOK",
  family: "Orbits",
  summary:
    "Where a satellite is at a time, from its TLE or OMM by SGP4: elevation or azimuth in degrees, range in km, or range rate in km/s.",
  unit: "°, km or km/s",
  example: `=SAT.LOOK(${EXAMPLE_TLE}, 1.35, 103.82, "2025-01-01 01:05")`,
  notes:
    "The elevation is geometric, and negative below the horizon. The rate is positive while the satellite recedes: the " +
    "Doppler shift is −rate / 299792.458 times the frequency.",
  arguments: [
    TLE,
    LATITUDE,
    LONGITUDE,
    required(timeReading("time", "The time")),
    optional(
      {
        name: "result",
        description: `"elevation", "azimuth", "range" or "rate".`,
        parse: choice({
          elevation: "elevationDeg",
          azimuth: "azimuthDeg",
          range: "rangeKm",
          rate: "rangeRateKmS",
        } as const),
      },
      "elevationDeg" as const,
      `"elevation"`,
    ),
    optional(heightReading(), 0, "0"),
  ],
  load: loadPasses,
  build: ([tle, ...fields], _, { parseSatellite }) =>
    derive(
      [readLater(TLE, tle, parseSatellite), ...fields],
      (satellite, latitudeDeg, longitudeDeg, time, result, heightM) => {
        blaming("time", () => satellite.checkTime(time));
        return satellite.seenFrom({ latitudeDeg, longitudeDeg, heightKm: heightM / 1000 }, time)[result];
      },
    ),
});

const PASSES = describeFunction({
  name: "SAT.PASSES",
  family: "Orbits",
  summary:
    "A satellite's passes over a station, from its TLE or OMM: a header, then rows of rise, peak and set in UTC, minutes, and peak elevation.",
  unit: "table",
  example: `=SAT.PASSES(${EXAMPLE_TLE}, 1.35, 103.82, "2025-01-01", 1, 10)`,
  notes:
    "The times are serial numbers: give their cells a date and time format. A pass under way at either end of the days is cut there.",
  arguments: [
    TLE,
    LATITUDE,
    LONGITUDE,
    // Excel wants no optional argument before a required one. Older Excel sends an empty cell as 0.
    { ...optional(timeReading("start", "The first moment"), 0, "that epoch"), optional: false },
    required({
      name: "days",
      description: `How many days to search, up to ${MAX_DAYS}.`,
      parse: quantity(units({ days: 1, day: 1, d: 1, h: 1 / 24 }), {
        min: 0,
        max: MAX_DAYS,
        above: true,
        unit: " days",
      }),
    }),
    optional(MASK_READING, 0, "0, the horizon"),
  ],
  takesSingleValues: true,
  load: loadPasses,
  build: ([tle, ...fields], _, { parseSatellite, passSteps }) =>
    stepwise(
      [readLater(TLE, tle, parseSatellite), ...fields],
      function* (satellite, latitudeDeg, longitudeDeg, givenStart, days, minElevationDeg) {
        const start = givenStart || satellite.epoch;
        blaming("start", () => satellite.checkTime(start));
        blaming("days", () => satellite.checkTime(start + days));
        const passes = yield* passSteps(
          satellite,
          { latitudeDeg, longitudeDeg, heightKm: 0 },
          { start, days, minElevationDeg },
        );
        return [
          ["Rise (UTC)", "Peak (UTC)", "Set (UTC)", "Minutes", "Peak elevation (°)"],
          ...passes.map(({ rise, peak, set, peakElevationDeg }) => [
            rise,
            peak,
            set,
            (set - rise) * MINUTES_PER_DAY,
            peakElevationDeg,
          ]),
        ];
      },
    ),
});

export const ORBIT_FUNCTIONS = [ORBIT, CONTACT, LOOK, PASSES];
