import { InputError, NoAnswerError, rounded, shown } from "../../core/errors";
import { units } from "../../core/notation/number";
import { Footprint } from "../../geometry/footprint";
import { lookAngles } from "../../geometry/geostationary";
import { optional, required, type Value } from "../arguments/argument";
import { DISH } from "../arguments/atmosphere";
import { CONTOURS, parseLevelDb } from "../arguments/contours";
import { blaming } from "../arguments/deferred";
import { DECIBELS, limited, NO_UNITS, numberIn, quantity } from "../arguments/parsers";
import { frequencyArgument } from "../arguments/path";
import { LATITUDE, LONGITUDE } from "../arguments/site";
import { describeFunction } from "../runtime/description";
import { derive } from "../runtime/field";
import { SATELLITE } from "./geometry";

const KELVIN = units({ k: 1 });
const WAVELENGTH_AT_1_GHZ_M = 0.299792458;
/** The main lobe of anything smaller is too wide for the small angles that the method assumes. */
const LEAST_DISH_WAVELENGTHS = 3;

function checkAboveHorizon(latitudeDeg: number, longitudeDeg: number, satelliteDeg: number): void {
  const { elevationDeg } = lookAngles({ latitudeDeg, longitudeDeg }, 0, satelliteDeg);
  if (elevationDeg > 0) return;
  throw new NoAnswerError(`the satellite is ${rounded(-elevationDeg, 3)}° below the horizon here.`, {
    argument: SATELLITE.name,
  });
}

function parseYear(value: Value): number {
  const hint = (year: number): string | false => year > 36_000 && year < 56_000 && "If it is a date, give its YEAR.";
  const year = limited(numberIn(value, NO_UNITS), { min: 2000, max: 2050, unit: "", hint });
  if (Number.isInteger(year)) return year;
  throw new InputError(`${shown(year)} is not a whole year.`, { value });
}

const SUN_OUTAGE = describeFunction({
  name: "SAT.SUNOUTAGE",
  family: "Places and geometry",
  summary:
    "A year's sun outages on a geostationary downlink: a header, then rows of start, peak and end in UTC, minutes, least angle to the Sun, and rise in noise.",
  unit: "table",
  example: "=SAT.SUNOUTAGE(4.686, 118.249, 91.5, 2027, 12, 1.2, 120, 4)",
  notes:
    "The times are serial numbers: give their cells a date and time format. With no day out, it gives the header alone. " +
    "Trust the dates and times, but the rise only to about 3 dB: the Sun's temperature varies with its cycle. Side " +
    "lobes are left out, so a large dish with little margin is out for longer.",
  arguments: [
    LATITUDE,
    LONGITUDE,
    SATELLITE,
    required({ name: "year", description: "The year, 2000 to 2050.", parse: parseYear }),
    frequencyArgument({ min: 1, max: 55 }),
    DISH,
    optional(
      {
        name: "system_K",
        description: "The receiver's system noise temperature in kelvin, under a clear sky.",
        parse: quantity(KELVIN, { min: 3, max: 1e9, unit: " K" }),
      },
      undefined,
      "the rise is not given",
    ),
    optional(
      {
        name: "margin_dB",
        description: "The rise in noise that the downlink can bear, in dB above 0. It needs system_K.",
        parse: quantity(DECIBELS, { min: 0, max: 200, above: true, unit: " dB" }),
      },
      undefined,
      "out while the Sun touches the 3 dB beam",
    ),
    optional(
      {
        name: "sun_K",
        description: "The Sun's brightness temperature in kelvin.",
        parse: quantity(KELVIN, { min: 1000, max: 1e9, unit: " K" }),
      },
      undefined,
      "a quiet Sun, 60000 × freq_GHz^−0.75 and at least 8000",
    ),
  ],
  takesSingleValues: true,
  load: () => import("../../geometry/sun-outage"),
  build: (fields, _, sun) =>
    derive(fields, (latitudeDeg, longitudeDeg, satelliteDeg, year, frequencyGhz, dishM, systemK, marginDb, sunK) => {
      if (marginDb !== undefined && systemK === undefined)
        throw new InputError("this is empty, but margin_dB needs it.", { argument: "system_K", value: "" });
      const wavelengths = (dishM * frequencyGhz) / WAVELENGTH_AT_1_GHZ_M;
      if (wavelengths < LEAST_DISH_WAVELENGTHS) {
        const reason = `${shown(dishM)} m is under ${LEAST_DISH_WAVELENGTHS} wavelengths across, so it has no narrow beam.`;
        throw new InputError(reason, { argument: DISH.name, value: dishM });
      }
      checkAboveHorizon(latitudeDeg, longitudeDeg, satelliteDeg);
      const riseDb = systemK && sun.sunNoiseRise(wavelengths, sunK ?? sun.quietSunK(frequencyGhz), systemK);
      const edgeDeg = riseDb && marginDb ? sun.outageEdgeDeg(riseDb, marginDb) : sun.beamEdgeDeg(wavelengths);
      return [
        ["Start (UTC)", "Peak (UTC)", "End (UTC)", "Minutes", "Least angle (°)", "Rise (dB)"],
        ...sun.sunTransits({ latitudeDeg, longitudeDeg }, satelliteDeg, year, edgeDeg).map((transit) => {
          const { peak, minutes, leastAngleDeg } = transit;
          const [start, end] = sun.transitSpan(transit);
          return [start, peak, end, minutes, leastAngleDeg, riseDb ? riseDb(leastAngleDeg) : ""];
        }),
      ];
    }),
});

const FOOTPRINT = describeFunction({
  name: "SAT.FOOTPRINT",
  family: "Places and geometry",
  summary: "A geostationary beam's EIRP or G/T at a site, interpolated between its contours. #N/A outside the beam.",
  unit: "dBW or dB/K",
  example:
    "=SAT.FOOTPRINT(-6.2, 106.85, 113, {1,50,-4,105;1,50,-4,115;1,50,2,115;1,50,2,105;1,50,-4,105;" +
    "2,48,-8,100;2,48,-8,120;2,48,5,120;2,48,5,100;2,48,-8,100})",
  notes:
    "The level goes by the site's distances to the contours on either side, as the satellite sees them. Inside the " +
    "innermost it rises only if there is a boresight. Nothing is extrapolated. The method is ours, and no standard.",
  arguments: [
    LATITUDE,
    LONGITUDE,
    SATELLITE,
    CONTOURS,
    optional(
      {
        name: "peak_dB",
        description: "The EIRP in dBW or G/T in dB/K at the beam's peak, where the levels are relative to it.",
        parse: parseLevelDb,
      },
      0,
      "0",
    ),
  ],
  isSlow: true,
  build([lat, lon, satellite, contours, peak]) {
    const beams = derive([contours, satellite], (lines, satelliteDeg) =>
      blaming(CONTOURS.name, () => new Footprint(lines, satelliteDeg)),
    );
    return derive([lat, lon, satellite, beams, peak], (latitudeDeg, longitudeDeg, satelliteDeg, beam, peakDb) => {
      checkAboveHorizon(latitudeDeg, longitudeDeg, satelliteDeg);
      const levelDb = beam.levelAt({ latitudeDeg, longitudeDeg });
      if (levelDb !== undefined) return levelDb + peakDb;
      throw new NoAnswerError("The site is outside the beam's outermost contour.");
    });
  },
});

export const BEAM_FUNCTIONS = [FOOTPRINT, SUN_OUTAGE];
