import { ANY_PERCENT } from "../../climate/curves";
import { units } from "../../core/notation/number";
import { InputError, NoAnswerError, rounded, shown } from "../../core/errors";
import { fadesLongerThan, type LongFades } from "../../propagation/effects/fade-duration";
import { DEFAULT_MEDIUM_K, skyNoiseK } from "../../propagation/effects/sky-noise";
import { annualPercent, WORST_MONTH_CLIMATES, worstMonthPercent } from "../../propagation/effects/worst-month";
import { xpdDb } from "../../propagation/effects/xpd";
import type { Trace } from "../../propagation/trace";
import { optional, required, type Value } from "../arguments/argument";
import { choice, DECIBELS, quantity } from "../arguments/parsers";
import {
  decibelArgument,
  ELEVATION,
  elevationArgument,
  frequencyArgument,
  MAX_FADE_DB,
  POLARISATION,
} from "../arguments/path";
import { PERCENT_FORMAT_WARNING, percentArgument, percentParser, readPercent } from "../arguments/percent";
import { cautionText } from "../paths/cautions";
import { workingField } from "../paths/explain";
import { describeFunction } from "../runtime/description";
import { derive, type Field, type Fields } from "../runtime/field";

const KELVIN = units({ k: 1 });

type XpdFields = Fields<[fadeDb: number, frequencyGhz: number, elevationDeg: number, percent: number, tiltDeg: number]>;

function xpdField(fields: XpdFields, trace?: Trace): Field<number> {
  return derive(fields, (fadeDb, frequencyGhz, elevationDeg, timePercent, tiltDeg) => {
    if (fadeDb === 0)
      throw new NoAnswerError(
        "with 0 dB of rain nothing depolarises, so XPD has no finite value. It must be above 0.",
        { argument: "fade_dB" },
      );
    if (elevationDeg === 90)
      throw new NoAnswerError("at 90° rain does not depolarise, so XPD has no finite value. It must be below 90.", {
        argument: "elev_deg",
      });
    return xpdDb({ fadeDb, frequencyGhz, elevationDeg, timePercent, tiltDeg }, trace);
  });
}

const XPD = describeFunction({
  name: "ITUR.XPD",
  family: "Effects of a fade",
  summary:
    "Cross-polar discrimination in dB not exceeded for p_pct percent of the year, from the rain fade at that percentage: ITU-R P.618-14 §4.1. Too hopeful near the zenith.",
  unit: "dB",
  example: `=ITUR.XPD(7.5, 14.25, 31, 0.01, "H")`,
  notes:
    `${cautionText({ kind: "xpdNearZenith" })} The ITU's examples go on to 86°. For 4 to ` +
    "6 GHz, compute it at 6 GHz with the fade at 6 GHz, and add 20 log10(6 / f).",
  arguments: [
    decibelArgument("fade_dB", "The co-polar rain fade in dB exceeded for the same p_pct."),
    frequencyArgument({ min: 6, max: 55 }),
    ELEVATION,
    percentArgument({ min: 0.001, max: 1 }),
    POLARISATION,
  ],
  build: (fields) => xpdField(fields),
  explain: (fields) =>
    workingField((trace) => {
      const [fade, frequency, elevation, percent, tilt] = fields as XpdFields;
      trace("Rain fade", fade.at(0, 0), "dB", "given");
      trace("Frequency", frequency.at(0, 0), "GHz", "given");
      trace("Elevation", elevation.at(0, 0), "°", "given");
      trace("Time percentage p", percent.at(0, 0), "%", "given");
      trace("Polarisation tilt", tilt.at(0, 0), "° from horizontal", "given");
      trace("XPD", xpdField(fields as XpdFields, trace).at(0, 0), "dB", "ITU-R P.618-14 §4.1");
    }),
});

const NOISE = describeFunction({
  name: "ITUR.NOISE",
  family: "Effects of a fade",
  summary:
    "What an attenuation adds to the receiver's noise: sky noise in K, its rise over clear sky in K, or the loss of G/T in dB. ITU-R P.618-14 §3.",
  unit: "K or dB",
  example: `=ITUR.NOISE(6, "gt", 150, 0.5)`,
  notes: "The loss of G/T is 10 log10(1 + rise / system_K). It comes on top of the fade itself.",
  arguments: [
    decibelArgument("fade_dB", "Attenuation in dB by gas, cloud and rain together, without scintillation."),
    optional(
      {
        name: "result",
        description: `"sky" for the sky noise in K, "rise" for its rise over clear sky in K, "gt" for the loss of G/T in dB.`,
        parse: choice({ sky: "sky", rise: "rise", gt: "gt" } as const),
      },
      "sky" as const,
      "sky",
    ),
    optional(
      {
        name: "system_K",
        description: "System noise temperature in K under a clear sky, at the antenna.",
        parse: quantity(KELVIN, { min: 0, max: 100_000, above: true, unit: " K" }),
      },
      undefined,
      `no "gt"`,
    ),
    optional(
      {
        name: "clear_dB",
        description: "The part of fade_dB that is there under a clear sky, in dB.",
        parse: quantity(DECIBELS, { min: 0, max: MAX_FADE_DB, unit: " dB" }),
      },
      0,
      "0",
    ),
    optional(
      {
        name: "medium_K",
        description: "Mean radiating temperature of the path in K, 150 to 350.",
        parse: quantity(KELVIN, {
          min: 150,
          max: 350,
          unit: " K",
          hint: (value) => value < 60 && "If it is in °C, add 273.",
        }),
      },
      DEFAULT_MEDIUM_K,
      String(DEFAULT_MEDIUM_K),
    ),
  ],
  build: (fields) =>
    derive(fields, (fadeDb, result, systemK, clearDb, mediumK) => {
      if (result === "sky") return skyNoiseK(fadeDb, mediumK);
      if (clearDb > fadeDb)
        throw new InputError(`${shown(clearDb)} is above fade_dB, ${shown(fadeDb)}, which must include it.`, {
          argument: "clear_dB",
        });
      const riseK = skyNoiseK(fadeDb, mediumK) - skyNoiseK(clearDb, mediumK);
      if (result === "rise") return riseK;
      if (systemK === undefined)
        throw new InputError(`is empty, but "gt" needs the clear-sky system noise temperature in K.`, {
          argument: "system_K",
        });
      return 10 * Math.log10(1 + riseK / systemK);
    }),
});

const CLIMATE = optional(
  {
    name: "climate",
    description: `"global"; "wet" for climates with frequent rain; "dry" for dry temperate, polar and desert ones.`,
    parse: choice(WORST_MONTH_CLIMATES),
  },
  WORST_MONTH_CLIMATES.global,
  "global",
);

/** "99 % of the worst month" is how contracts state an availability, and no one designs for an outage as long. */
const LEAST_AVAILABILITY_PERCENT = 90;

const parseOutagePercent = percentParser(ANY_PERCENT);

function parseMonthPercent(value: Value): number {
  const percent = readPercent(value);
  if (percent < LEAST_AVAILABILITY_PERCENT || percent > 100) return parseOutagePercent(value);
  const outage = percent < 100 ? rounded(100 - percent, 8) : "0.1";
  throw new InputError(
    `${shown(percent)} looks like an availability, but this takes the outage, below ${LEAST_AVAILABILITY_PERCENT} %. ` +
      `For ${shown(100 - Number(outage))} % of the worst month give ${outage}; the year's availability is 100 minus the result.`,
    { value: percent, allowed: { min: 0, max: LEAST_AVAILABILITY_PERCENT } },
  );
}

const WORST_MONTH = describeFunction({
  name: "ITUR.WORSTMONTH",
  family: "Worst months and bad years",
  summary:
    "The percent of the average worst month for which a level is exceeded, from its percent of the year: ITU-R P.841.",
  unit: "%",
  example: "=ITUR.WORSTMONTH(0.01)",
  arguments: [
    percentArgument(ANY_PERCENT, `above 0 and below ${LEAST_AVAILABILITY_PERCENT}`, LEAST_AVAILABILITY_PERCENT),
    CLIMATE,
  ],
  build: (fields) => derive(fields, worstMonthPercent),
});

const ANNUAL = describeFunction({
  name: "ITUR.ANNUAL",
  family: "Worst months and bad years",
  summary:
    "The percent of an average year for which a level is exceeded, from its percent of the worst month: ITU-R P.841. Use it as p_pct.",
  unit: "%",
  example: "=ITUR.ANNUAL(0.1)",
  arguments: [
    required({
      name: "month_pct",
      description: `Percent of the worst month for which it is exceeded, above 0 and below ${LEAST_AVAILABILITY_PERCENT}. ${PERCENT_FORMAT_WARNING}`,
      isPercent: true,
      parse: parseMonthPercent,
    }),
    CLIMATE,
  ],
  build: (fields) => derive(fields, annualPercent),
});

const FADE_RESULTS = {
  count: (fades: LongFades) => fades.countPerYear,
  seconds: (fades: LongFades) => fades.secondsPerYear,
  mean: (fades: LongFades) => fades.secondsPerYear / fades.countPerYear,
  count_pct: (fades: LongFades) => 100 * fades.shareOfCount,
  time_pct: (fades: LongFades) => 100 * fades.shareOfTime,
};

const FADES = describeFunction({
  name: "ITUR.FADES",
  family: "Effects of a fade",
  summary:
    "How many fades a year go deeper than fade_dB for longer than duration_s, or how long they last: ITU-R P.1623-1. Above 60° of elevation it gives the value at 60°.",
  unit: "fades a year, s or %",
  example: "=ITUR.FADES(12.51, 30, 20.33, 1, 30)",
  notes:
    "fade_dB and p_pct are one point of the path's curve: take either from the other, with ITUR or RAIN.AVAILABILITY. " +
    cautionText({ kind: "durationsNearZenith" }),
  arguments: [
    decibelArgument("fade_dB", "The threshold in dB, above 0, such as the link's margin.", true),
    frequencyArgument({ min: 10, max: 50 }),
    elevationArgument({ min: 5, max: 90 }),
    percentArgument({ min: 0, max: 50 }, "for this threshold, above 0 and up to 50"),
    required({
      name: "duration_s",
      description: "Only fades longer than this count, in seconds, from 1.",
      parse: quantity(units({ s: 1, min: 60, h: 3600 }), { min: 1, max: 1e6, unit: " s" }),
    }),
    optional(
      {
        name: "result",
        description: `"count" a year; their "seconds" a year; their "mean" length in s; their percent of all fades, "count_pct", or of all faded time, "time_pct".`,
        parse: choice(FADE_RESULTS),
      },
      FADE_RESULTS.count,
      "count",
    ),
  ],
  build: (fields) =>
    derive(fields, (fadeDb, frequencyGhz, elevationDeg, timePercent, durationS, result) =>
      result(fadesLongerThan(durationS, { fadeDb, frequencyGhz, elevationDeg, timePercent })),
    ),
  explain: (fields) =>
    workingField((trace) => {
      const [fadeDb, frequencyGhz, elevationDeg, timePercent, durationS] = fields.map((field) =>
        Number(field.at(0, 0)),
      );
      trace("Threshold", fadeDb, "dB", "given");
      trace("Frequency", frequencyGhz, "GHz", "given");
      trace("Elevation", elevationDeg, "°", "given");
      trace("Time percentage p", timePercent, "%", "given");
      trace("Least duration", durationS, "s", "given");
      const fades = fadesLongerThan(durationS, { fadeDb, frequencyGhz, elevationDeg, timePercent }, trace);
      const source = "ITU-R P.1623-1 §2.2";
      trace("Longer fades", FADE_RESULTS.count(fades), "a year", source);
      trace("Their time", FADE_RESULTS.seconds(fades), "s a year", source);
      trace("Their mean length", FADE_RESULTS.mean(fades), "s", source);
      trace("Their share of all fades", FADE_RESULTS.count_pct(fades), "%", source);
      trace("Their share of the faded time", FADE_RESULTS.time_pct(fades), "%", source);
    }),
});

export const EFFECT_FUNCTIONS = [XPD, NOISE, WORST_MONTH, ANNUAL, FADES];
