import { InputError, NoAnswerError, shown } from "../../core/errors";
import { elevationShares } from "../../geometry/circular-orbit";
import { horizontalTiltDeg, type LookAngles, lookAngles } from "../../geometry/geostationary";
import { optional, required, type Value } from "../arguments/argument";
import { DEGREES, quantity } from "../arguments/parsers";
import { parseTiltDeg } from "../arguments/path";
import { heightReading, LATITUDE, LONGITUDE, parseLongitudeDeg } from "../arguments/site";
import { MASK_READING, parseAltitudeKm, parseInclinationDeg } from "../arguments/orbit";
import { describeFunction, type FunctionDescription } from "../runtime/description";
import { derive } from "../runtime/field";

export const SATELLITE = required({
  name: "sat_lon",
  description: "Longitude of the geostationary satellite in degrees east, -180 to 360, or text such as 61W.",
  parse: parseLongitudeDeg,
});

function lookFunction(name: string, summary: string, unit: string, angle: keyof LookAngles): FunctionDescription {
  return describeFunction({
    name,
    family: "Places and geometry",
    summary,
    unit,
    example: `=${name}(3.141, 101.687, 91.5)`,
    arguments: [LATITUDE, LONGITUDE, SATELLITE, optional(heightReading(), 0, "0")],
    build: (fields) =>
      derive(fields, (latitudeDeg, longitudeDeg, satelliteDeg, heightM) => {
        return lookAngles({ latitudeDeg, longitudeDeg }, heightM / 1000, satelliteDeg)[angle];
      }),
  });
}

/** Whether the satellite's polarisation is H (0), V (90) or circular. */
function parseSatellitePolarisation(value: Value): 0 | 90 | "circular" {
  const tiltDeg = parseTiltDeg(value);
  if (tiltDeg === 0 || tiltDeg === 90) return tiltDeg;
  if (typeof value === "string" && !/\d/.test(value)) return "circular";
  throw new InputError(
    `${shown(tiltDeg)}° could lean either way from the satellite's horizontal: give "H", "V" or "C".`,
  );
}

const TILT = describeFunction({
  name: "SAT.TILT",
  family: "Places and geometry",
  summary:
    "The tilt in degrees, 0 to 90, at which a geostationary satellite's polarisation arrives: for the pol of any model.",
  unit: "°",
  example: `=SAT.TILT(3.141, 101.687, 91.5, "H")`,
  notes:
    "H arrives skewed by atan(sin(sat_lon − lon) / tan(lat)), so near the equator it can be almost vertical. Circular gives 45.",
  arguments: [
    LATITUDE,
    LONGITUDE,
    SATELLITE,
    required({
      name: "pol",
      description: `The polarisation at the satellite: "H", "V" or "C".`,
      parse: parseSatellitePolarisation,
    }),
  ],
  build: (fields) =>
    derive(fields, (latitudeDeg, longitudeDeg, satelliteDeg, polarisation) => {
      if (polarisation === "circular") return 45;
      return Math.abs(polarisation - horizontalTiltDeg({ latitudeDeg, longitudeDeg }, satelliteDeg));
    }),
});

const DISTRIBUTION = describeFunction({
  name: "SAT.DISTRIBUTION",
  family: "Orbits",
  summary:
    "How a satellite in a circular orbit spends its time in view: rows of elevation in degrees and percent of that time, for ITUR.NGSO.",
  unit: "table",
  example: "=SAT.DISTRIBUTION(51.5, 1200, 87.9, 25, 5)",
  notes:
    "Each row is the middle of a band. It is for one satellite whose ground track does not repeat, over a spherical " +
    "Earth. A terminal that picks the highest of many satellites sees higher elevations than these.",
  arguments: [
    LATITUDE,
    required({
      name: "altitude_km",
      description: "Altitude of the orbit in km, 100 to 50000.",
      parse: parseAltitudeKm,
    }),
    required({
      name: "inclination_deg",
      description: "Inclination of the orbit in degrees, 0 to 180.",
      parse: parseInclinationDeg,
    }),
    required(MASK_READING),
    optional(
      {
        name: "step_deg",
        description: "Width of a band in degrees, 0.5 to 10.",
        parse: quantity(DEGREES, { min: 0.5, max: 10, unit: "°" }),
      },
      1,
      "1",
    ),
  ],
  takesSingleValues: true,
  build: (fields) =>
    derive(fields, (latitudeDeg, altitudeKm, inclinationDeg, minElevationDeg, stepDeg) => {
      const bands = elevationShares({ altitudeKm, inclinationDeg }, latitudeDeg, minElevationDeg, stepDeg);
      if (bands.length > 0) return bands.map(({ elevationDeg, share }) => [elevationDeg, 100 * share]);
      throw new NoAnswerError(
        `this orbit never rises above ${shown(minElevationDeg)}° at latitude ${shown(latitudeDeg)}°. ` +
          "It takes a lower minimum, or a higher or more inclined orbit.",
        { argument: "min_elev_deg" },
      );
    }),
});

export const GEOMETRY_FUNCTIONS = [
  lookFunction(
    "SAT.ELEVATION",
    "Elevation in degrees of a geostationary satellite; negative below the horizon.",
    "°",
    "elevationDeg",
  ),
  lookFunction(
    "SAT.AZIMUTH",
    "Azimuth in degrees, clockwise from true north, of a geostationary satellite.",
    "°",
    "azimuthDeg",
  ),
  lookFunction("SAT.RANGE", "Distance in km to a geostationary satellite.", "km", "rangeKm"),
  TILT,
  DISTRIBUTION,
];
