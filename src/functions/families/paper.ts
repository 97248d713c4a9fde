import { type CurveSource, FITTED_PERCENT, itoCurve, MAX_ANNUAL_MM } from "../../climate/curve-kinds";
import { givenPair, givenR001, givenRate } from "../../climate/curves";
import type { Maps } from "../../climate/maps/maps";
import { units } from "../../core/notation/number";
import { InputError, shown } from "../../core/errors";
import { CRANE_BOUNDS } from "../../propagation/models/crane";
import { garcia, garciaWith } from "../../propagation/models/garcia";
import type { RainModel } from "../../propagation/rain-model";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { contains, type Range } from "../../core/range";
import { type Argument, named, optional, required, whole } from "../arguments/argument";
import { parseShare } from "../arguments/atmosphere";
import { choice, NO_UNITS, numberIn, quantity } from "../arguments/parsers";
import { elevationArgument, modelFrequencyArgument, POLARISATION } from "../arguments/path";
import { percentArgument } from "../arguments/percent";
import {
  HEIGHT,
  LATITUDE,
  LONGITUDE,
  parseRateMmH,
  R001,
  type Rain,
  RAIN_HEIGHT,
  RATE_AT_P,
  unlessPlainZero,
} from "../arguments/site";
import { describeFunction, type FunctionDescription, type Outcome } from "../runtime/description";
import { constant, derive, type Field, type Fields, tabulate } from "../runtime/field";
import { traceInputs, workingField } from "../paths/explain";
import { always, type ModelChoice, type PathFields, placeField, rainFadeField } from "../paths/rain-path";

/** Whether each rate meets more than one percentage within a range, as the two are broadcast. */
function meetsSeveral(rain: Field<unknown>, percent: Field<number>, range: Range): Field<boolean> {
  const rows = rain.rows === 1 ? percent.rows : 1;
  const columns = rain.columns === 1 ? percent.columns : 1;
  return tabulate(rows > 1 ? 1 : percent.rows, columns > 1 ? 1 : percent.columns, (row, column) => {
    let first: number | undefined;
    for (let i = 0; i < rows * columns; i++) {
      try {
        const timePercent = percent.at(row + Math.floor(i / columns), column + (i % columns));
        if (contains(range, timePercent) && (first ??= timePercent) !== timePercent) return true;
      } catch {
        // That cell has its own error, and must not spoil the others.
      }
    }
    return false;
  });
}

function rateAtPField(
  rain: Field<Rain | undefined>,
  percent: Field<number>,
  range: Range,
): Field<CurveSource | undefined> {
  return derive([rain, meetsSeveral(rain, percent, range)], (given, isSpread) => {
    if (typeof given !== "number") return given;
    if (!isSpread || given === 0) return givenRate(given);
    throw new InputError(
      `${shown(given)} mm/h belongs to one percentage, but p_pct has several. Give a rate for each, or a ` +
        `rain curve such as "ito 2800 0.95".`,
      { argument: "rate_at_p" },
    );
  });
}

function withR01(r001: Rain | undefined, r01MmH: number | undefined): CurveSource | undefined {
  if (typeof r001 !== "number") {
    if (!r01MmH) return r001;
    throw new InputError(`${shown(r01MmH)} goes with a number in r001. A curve has its own R(0.1): leave r01 out.`, {
      argument: "r01",
    });
  }
  if (r01MmH === undefined) {
    if (r001 === 0) return givenR001(0);
    throw new InputError(
      `is needed with the number ${shown(r001)} in r001. Give R(0.1) in mm/h ("0 mm/h" if there is none), or a rain curve in r001.`,
      { argument: "r01" },
    );
  }
  if (r01MmH <= r001) return givenPair(r001, r01MmH);
  throw new InputError(
    `${shown(r01MmH)} is above r001, ${shown(r001)}, but the commoner rate is the lower. Are they swapped?`,
    { argument: "r01" },
  );
}

/** A last argument that only one model has. It picks a variant of the model, or adds to its rain. */
interface Extra {
  readonly variant?: Argument<ModelChoice>;
  readonly r01?: Argument<number | undefined>;
  readonly notes?: string;
}

const { mean, low, high } = CRANE_BOUNDS;

const EXTRAS: Partial<Record<string, Extra>> = {
  ITUR: {
    notes:
      "On heavy paths the method's fade rises again toward the zenith, and can peak above 0.001 %. RAIN.EXPLAIN says " +
      "when a path has either oddity.",
  },
  CRANE: {
    variant: optional(
      {
        name: "bound",
        description: `"mean", or "low" or "high" for one standard deviation about it (p_pct up to 1).`,
        parse: choice({ mean: always(mean), low: always(low), high: always(high) }),
      },
      always(mean),
      "mean",
    ),
    notes: "Below about 12° the path is longer than 22.5 km, and the model takes a rarer rate; that needs a curve.",
  },
  GARCIA: {
    notes:
      "The model ends the rain at 4 km, and lower beyond 36° of latitude. So it gives 0 dB at a station above that, such " +
      "as El Alto, where it does rain: use ITUR there.",
    variant: whole({
      name: "coefficients",
      quantity: "coefficients",
      description: "Four cells a, b, c, d fitted to your region. Left out: the worldwide 0.7, 18.35, -16.51, 500.",
      optional: true,
      parse: (rows) => {
        const cells = rows.flat();
        const values = cells.flatMap((cell) => (cell === undefined ? [] : [numberIn(cell, NO_UNITS)]));
        if (values.length === 0) return always(garcia);
        const [a, b, c, d] = values;
        if (values.length === 4 && cells.length === 4) return always(garciaWith([a, b, c, d]));
        throw new InputError(`has ${values.length} numbers in ${cells.length} cells, but it must be four: a, b, c, d.`);
      },
    }),
  },
  KARASAWA: {
    r01: optional(
      {
        name: "r01",
        description: `The rain rate in mm/h exceeded for 0.1 %, needed with a number in r001. A plain 0 is left out, and "0 mm/h" is no rain.`,
        parse: unlessPlainZero(parseRateMmH),
      },
      undefined,
      "from the curve",
    ),
  },
};

type ModelValues = [number, number, number, number, number, number, number | undefined, Rain | undefined, ...unknown[]];

/** As RAIN.EXPLAIN gives it, but with this function's own reading of the rain and its last arguments. */
function rainWorkingField(path: PathFields, [lat, lon, , , percent]: Fields<ModelValues>): Field<Outcome> {
  return workingField((trace) => {
    const { title, source } = path.model.at(0, 0).at(path.frequencyGhz.at(0, 0));
    trace("Model", title, "", source);
    traceInputs(trace, { ...path, lat, lon, percent });
    trace("Rain fade", rainFadeField(path, percent, trace).at(0, 0), "dB", source);
  });
}

function modelFunction(model: RainModel): FunctionDescription {
  const { name, frequencyGhz, timePercent, usesRainHeight } = model;
  const { variant, r01, notes } = EXTRAS[name] ?? {};
  const rainIn = model.rate === "r001" ? R001 : RATE_AT_P;
  const last: Argument[] = [usesRainHeight ? RAIN_HEIGHT : undefined, variant, r01].filter((argument) => !!argument);
  const [plainModel, leftOut] = [constant(always(model)), constant(undefined)];
  const names = [HEIGHT.name, rainIn.name, RAIN_HEIGHT.name] as const;

  const pathOf = (fields: Fields<ModelValues>, maps: Maps): PathFields => {
    const [lat, lon, frequency, elevationDeg, percent, tiltDeg, heightM, given, ...lastFields] = fields;
    const fieldOf = <T>(argument: Argument<T>): Field<T> => lastFields[last.indexOf(argument)] as Field<T>;
    let rain: Field<Rain | undefined>;
    if (r01) rain = derive([given, fieldOf(r01)], withR01);
    else rain = model.rate === "r001" ? given : rateAtPField(given, percent, timePercent);
    return {
      model: variant ? fieldOf(variant) : plainModel,
      place: placeField(lat, lon, maps),
      frequencyGhz: frequency,
      elevationDeg,
      tiltDeg,
      heightM,
      rain,
      rainHeightKm: usesRainHeight ? fieldOf(RAIN_HEIGHT) : leftOut,
      names,
    };
  };

  return describeFunction({
    name,
    family: "The paper's five",
    summary: `Rain fade in dB exceeded for p_pct percent of an average year, by ${model.source}.`,
    unit: "dB",
    example: `=${name}(3.141, 101.687, 20, 77.5, 0.1, "H", 56, "ito 2800 0.95"${usesRainHeight ? ", 4.87" : ""})`,
    notes,
    arguments: [
      LATITUDE,
      LONGITUDE,
      modelFrequencyArgument(`${frequencyGhz.min} to ${frequencyGhz.max}`),
      elevationArgument({ min: model.minElevationDeg, max: 90 }),
      percentArgument(undefined, `${timePercent.min} to ${timePercent.max}`),
      POLARISATION,
      HEIGHT,
      rainIn,
      ...last,
    ] as FunctionDescription<ModelValues>["arguments"],
    build: (fields, maps) => rainFadeField(pathOf(fields, maps), fields[4]),
    explain: (fields, maps) =>
      rainWorkingField(pathOf(fields as Fields<ModelValues>, maps), fields as Fields<ModelValues>),
  });
}

const ITOHOSOYA = describeFunction({
  name: "ITOHOSOYA",
  family: "The paper's five",
  summary: "One-minute rain rate in mm/h exceeded for p_pct percent of an average year, by the Ito-Hosoya model.",
  unit: "mm/h",
  example: "=ITOHOSOYA(2800, 0.95, 0.01)",
  notes: "Refuses a rainfall and thunder ratio for which the model's rate does not fall as p rises.",
  arguments: [
    required({
      name: "annual_mm",
      description: "Mean annual rainfall M in mm.",
      parse: quantity(units({ mm: 1 }), { min: 1, max: MAX_ANNUAL_MM, unit: " mm" }),
    }),
    required({
      name: "thunder_ratio",
      description: "The share β of that rainfall which falls in thunderstorms, above 0 and up to 1.",
      parse: parseShare,
    }),
    percentArgument(FITTED_PERCENT),
  ],
  build([annualMm, thunderRatio, percent]) {
    const curve = derive([annualMm, thunderRatio], (...climate) => {
      try {
        return itoCurve(...climate);
      } catch (error) {
        throw named("annual_mm and thunder_ratio", error);
      }
    });
    return derive([curve, percent], (rain, timePercent) => rain.rateMmH(timePercent));
  },
});

export const PAPER_FUNCTIONS = [...RAIN_MODELS.map(modelFunction), ITOHOSOYA];
