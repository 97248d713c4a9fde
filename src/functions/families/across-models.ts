import type { Maps } from "../../climate/maps/maps";
import type { CalendarMonth } from "../../climate/season";
import { InputError, NoAnswerError } from "../../core/errors";
import { type FadePair, score } from "../../measurements/fades/score";
import { PAPER_SWITCH_GHZ, paperModel, RAIN_MODELS } from "../../propagation/rain-models";
import { type Argument, required, whole } from "../arguments/argument";
import { choice, DECIBELS, numberIn } from "../arguments/parsers";
import { ELEVATION, modelFrequencyArgument, POLARISATION } from "../arguments/path";
import { checkedPercent, percentArgument } from "../arguments/percent";
import { HEIGHT, LATITUDE, LONGITUDE, type Rain, RAIN_HEIGHT, rainArgument } from "../arguments/site";
import { AVAILABILITY_NOTES, availabilityPercent, MARGIN } from "../paths/availability";
import { PAPER_IN_WORDS } from "../paths/cautions";
import { describeFunction, type FunctionDescription } from "../runtime/description";
import { failureAsText, traceInputs, workingField } from "../paths/explain";
import { calendarMonthAt, MONTH, MONTH_NOTES, traceMonth, yearPercentWithin } from "../paths/month";
import { constant, derive, type Field, type Fields } from "../runtime/field";
import {
  always,
  type ModelChoice,
  placeField,
  percentFor,
  rainFadeField,
  type PathFields,
  rainPath,
} from "../paths/rain-path";

const PAPER: ModelChoice = { usesRainHeight: true, at: paperModel };

const MODEL = required({
  name: "model",
  description: `${RAIN_MODELS.map(({ name }) => `"${name}"`).join(", ")} or "PAPER" (${PAPER_IN_WORDS}).`,
  parse: choice({ ...Object.fromEntries(RAIN_MODELS.map((model) => [model.name, always(model)])), PAPER }),
});
const FREQUENCY = modelFrequencyArgument("within the model's range");
const PERCENT = percentArgument(undefined, "within the model's range");
const RAIN = rainArgument("rain");
const NAMES = [HEIGHT.name, RAIN.name, RAIN_HEIGHT.name] as const;

type Values = [
  model: ModelChoice,
  latitudeDeg: number,
  longitudeDeg: number,
  frequencyGhz: number,
  elevationDeg: number,
  timePercentOrMarginDb: number,
  tiltDeg: number,
  heightM: number | undefined,
  rain: Rain | undefined,
  rainHeightKm: number | undefined,
  monthIndex: number | undefined,
];

function argumentsWith(sixth: Argument<number>): FunctionDescription<Values>["arguments"] {
  return [MODEL, LATITUDE, LONGITUDE, FREQUENCY, ELEVATION, sixth, POLARISATION, HEIGHT, RAIN, RAIN_HEIGHT, MONTH];
}

function pathOf(fields: Fields<Values>, maps: Maps): PathFields {
  const [model, lat, lon, frequencyGhz, elevationDeg, , tiltDeg, heightM, rain, rainHeightKm] = fields;
  const place = placeField(lat, lon, maps);
  return {
    model,
    place,
    frequencyGhz,
    elevationDeg,
    tiltDeg,
    heightM,
    rain,
    rainHeightKm,
    names: NAMES,
  };
}

function monthField(fields: Fields<Values>, { rain, place }: PathFields): Field<CalendarMonth | undefined> {
  return derive([fields[10], rain, place], (index, given, at) =>
    index === undefined ? undefined : calendarMonthAt(index, given, () => at),
  );
}

/** A larger percentage of a month is an availability given by mistake, which would be answered with 0 dB. */
const MONTH_PERCENT = { min: 0, max: 50 };

function percentField(fields: Fields<Values>, path: PathFields): Field<number> {
  return derive([path.model, path.frequencyGhz, fields[5], fields[10]], (model, frequencyGhz, percent, monthIndex) =>
    monthIndex === undefined
      ? percentFor(model, frequencyGhz, percent)
      : checkedPercent(percent, MONTH_PERCENT, "a month"),
  );
}

function fadeField(fields: Fields<Values>, maps: Maps): Field<number> {
  const path = pathOf(fields, maps);
  return derive(
    [percentField(fields, path), rainPath(path).curve, monthField(fields, path)],
    (percent, curve, month) => {
      const yearPercent = month ? yearPercentWithin(curve.timePercent, month, percent) : percent;
      return yearPercent === undefined ? 0 : curve.fadeDb(yearPercent);
    },
  );
}

const exampleOf = (name: string, model: string, sixth: number): string =>
  `=${name}("${model}", 3.141, 101.687, 20, 77.5, ${sixth}, "H", 56, "ito 2800 0.95", 4.87)`;

const FADE = describeFunction({
  name: "RAIN.FADE",
  family: "Across the models",
  summary: "Rain fade in dB exceeded for p_pct percent of an average year, by the model that you name.",
  unit: "dB",
  example: exampleOf("RAIN.FADE", "CRANE", 0.1),
  notes:
    `A number in rain is always R(0.01); where a model needs more, give a curve. "PAPER" steps down at ` +
    `${PAPER_SWITCH_GHZ} GHz, where it changes model. García ignores rain_height_km. ${MONTH_NOTES}`,
  arguments: argumentsWith(PERCENT),
  build: fadeField,
});

const AVAILABILITY = describeFunction({
  name: "RAIN.AVAILABILITY",
  family: "Across the models",
  summary: "The percent of an average year for which the rain fade stays within margin_dB, such as 99.93.",
  unit: "%",
  example: exampleOf("RAIN.AVAILABILITY", "ITUR", 20),
  notes: `${AVAILABILITY_NOTES} A path with no rain fade at all gives 100. ${MONTH_NOTES}`,
  arguments: argumentsWith(MARGIN),
  build(fields, maps) {
    const path = pathOf(fields, maps);
    return derive([rainPath(path).curve, fields[5], monthField(fields, path)], availabilityPercent);
  },
});

const EXPLAIN = describeFunction({
  name: "RAIN.EXPLAIN",
  family: "Across the models",
  summary:
    "The working of RAIN.FADE: a row for each input and step, with its value, unit and source. A failure comes as text.",
  unit: "table",
  example: exampleOf("RAIN.EXPLAIN", "ITUR", 0.1),
  notes: "The last row is the fade.",
  arguments: argumentsWith(PERCENT),
  takesSingleValues: true,
  explainFailure: failureAsText,
  build: (fields, maps) =>
    workingField((trace) => {
      const [choiceOfModel, lat, lon, frequencyGhz, elevationDeg, , tiltDeg] = fields;
      const model = choiceOfModel.at(0, 0).at(frequencyGhz.at(0, 0));
      trace("Model", model.title, "", model.source);
      if (choiceOfModel.at(0, 0) === PAPER) trace.caution({ kind: "modelSwitch" });
      const path = pathOf(fields, maps);
      const given = percentField(fields, path).at(0, 0);
      const month = monthField(fields, path).at(0, 0);
      if (month) traceMonth(trace, month, given);
      const yearPercent = month ? yearPercentWithin(rainPath(path).curve.at(0, 0).timePercent, month, given) : given;
      if (yearPercent === undefined) return trace("Rain fade", 0, "dB", "it rains for less of the month than that");
      const percent = constant(yearPercent);
      const percentSource = month && "the same level's percentage of the year";
      traceInputs(trace, { lat, lon, frequencyGhz, elevationDeg, tiltDeg, percent }, percentSource);
      trace("Rain fade", rainFadeField(path, percent, trace).at(0, 0), "dB", model.source);
    }),
});

type Fades = (number | undefined)[][];

const fadesArgument = (name: string, description: string): Argument<Fades> =>
  whole({
    name,
    description,
    parse: (rows) => rows.map((row) => row.map((cell) => (cell === undefined ? cell : numberIn(cell, DECIBELS)))),
  });

/** A row pairs up with a column, but a table only with one of its own shape. */
function checkPairing(predicted: Fades, measured: Fades): void {
  const shapeOf = (rows: Fades): string => `${rows.length} × ${rows[0].length}`;
  const lengthOf = (rows: Fades): number =>
    Math.min(rows.length, rows[0].length) > 1 ? NaN : rows.length * rows[0].length;
  if (shapeOf(predicted) === shapeOf(measured) || lengthOf(predicted) === lengthOf(measured)) return;
  throw new InputError(
    `predicted_dB is ${shapeOf(predicted)} and measured_dB is ${shapeOf(measured)}: they must pair up.`,
  );
}

const SCORE = describeFunction({
  name: "RAIN.SCORE",
  family: "Across the models",
  summary:
    "Scores predicted against measured fades by the test of ITU-R P.311: mean, standard deviation and rms. The lowest rms is best.",
  unit: "mean, std, rms",
  example: "=RAIN.SCORE({6;12;20}, {5;15;20})",
  notes:
    "A mean above 0 is over-prediction. A pair with a value that is empty, 0 or less is left out, and a fourth cell counts those.",
  arguments: [
    fadesArgument("predicted_dB", "Predicted fades in dB."),
    fadesArgument("measured_dB", "Measured fades in dB, exceeded for the same percentages, in the same order."),
  ],
  build: (fields) =>
    derive(fields, (predictedRows, measuredRows) => {
      checkPairing(predictedRows, measuredRows);
      const [predicted, measured] = [predictedRows.flat(), measuredRows.flat()];
      const given = predicted.flatMap((predictedDb, i): FadePair[] =>
        predictedDb === undefined && measured[i] === undefined
          ? []
          : [{ predictedDb: predictedDb ?? 0, measuredDb: measured[i] ?? 0 }],
      );
      const pairs = given.filter(({ predictedDb, measuredDb }) => predictedDb > 0 && measuredDb > 0);
      if (pairs.length === 0)
        throw new NoAnswerError("predicted_dB and measured_dB have no pair in which both are above 0.");
      const { mean, deviation, rms } = score(pairs);
      const leftOut = given.length - pairs.length;
      return [[mean, deviation, rms, ...(leftOut > 0 ? [`${leftOut} of ${given.length} pairs left out`] : [])]];
    }),
});

export const ACROSS_MODELS_FUNCTIONS = [FADE, AVAILABILITY, EXPLAIN, SCORE];
