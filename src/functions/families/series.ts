import { InputError, shown } from "../../core/errors";
import { units } from "../../core/notation/number";
import type { Range } from "../../core/range";
import { optional, required, type Value } from "../arguments/argument";
import { limited, NO_UNITS, numberIn, quantity } from "../arguments/parsers";
import { elevationArgument, frequencyArgument, POLARISATION } from "../arguments/path";
import { HEIGHT, LATITUDE, LONGITUDE, R001, RAIN_HEIGHT } from "../arguments/site";
import { fittedField } from "../paths/fitted-path";
import { ITUR_SITE_NAMES, placeField } from "../paths/rain-path";
import { describeFunction } from "../runtime/description";
import { constant } from "../runtime/field";
import { stepwise } from "../runtime/stepwise";

const MAX_SAMPLES = 1_000_000;
const SAMPLES_PER_PAUSE = 5000;

const wholeNumber =
  (range: Range) =>
  (value: Value): number => {
    const number = limited(numberIn(value, NO_UNITS), { ...range, unit: "" });
    if (Number.isInteger(number)) return number;
    throw new InputError(`${shown(number)} is not a whole number.`, { value });
  };

export const SERIES = describeFunction({
  name: "ITUR.SERIES",
  family: "Effects of a fade",
  summary:
    "A column of synthetic rain fades in dB, one every step_s seconds, for testing adaptive coding and power control: ITU-R P.1853-2.",
  unit: "dB",
  example: `=ITUR.SERIES(3.141, 101.687, 20, 77.5, "H", 5, 60, 4)`,
  notes:
    "It is dry most of the time, so a short series is usually all 0. The series follows a log-normal fit to ITUR, and " +
    "not ITUR itself, and has no seasons and no time of day. One year's time above a level scatters widely.",
  arguments: [
    LATITUDE,
    LONGITUDE,
    frequencyArgument({ min: 4, max: 55 }),
    elevationArgument({ min: 5, max: 90 }),
    POLARISATION,
    required({
      name: "samples",
      description: "How many fades to give, up to a million. A year is 525960 at a step of 60 s.",
      parse: wholeNumber({ min: 1, max: MAX_SAMPLES }),
    }),
    required({
      name: "step_s",
      description: "Seconds from one sample to the next, 1 to 60.",
      parse: quantity(units({ s: 1, min: 60 }), { min: 1, max: 60, unit: " s" }),
    }),
    optional(
      {
        name: "seed",
        description: "A whole number that picks the weather. One seed gives the same rain at any frequency.",
        parse: wholeNumber({ min: 0, max: 2 ** 32 - 1 }),
      },
      1,
      "1",
    ),
    HEIGHT,
    R001,
    RAIN_HEIGHT,
  ],
  takesSingleValues: true,
  load: () => import("../../propagation/effects/fade-series"),
  build(fields, maps, { fadeOfProcess, gaussianProcess, seededNormals, steadyState }) {
    const [lat, lon, frequencyGhz, elevationDeg, tiltDeg, samples, step, seedField, heightM, rain, rainHeightKm] =
      fields;
    const site = { place: placeField(lat, lon, maps), heightM, rain, rainHeightKm, names: ITUR_SITE_NAMES };
    const path = { ...site, frequencyGhz, elevationDeg, tiltDeg };
    const fitted = fittedField(path, constant(undefined), `a "monthly" curve with its temperatures in r001`);
    return stepwise([fitted, samples, step, seedField], function* (law, count, stepS, seed) {
      const normal = seededNormals(seed);
      const nextGaussian = gaussianProcess(stepS, steadyState(normal), normal);
      const fadeDb = law ? fadeOfProcess(law.fit) : (): number => 0;
      const column: number[][] = [];
      while (column.length < count) {
        column.push([fadeDb(nextGaussian())]);
        if (column.length % SAMPLES_PER_PAUSE === 0) yield;
      }
      return column;
    });
  },
});
