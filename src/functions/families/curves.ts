import { CURVE_KINDS, parseCurve } from "../../climate/curve-text";
import { ANY_PERCENT, givenR001 } from "../../climate/curves";
import { Place } from "../../climate/place";
import { units } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { named, optional, type Rows, unread, type Value, valueOf, valuesOf, whole } from "../arguments/argument";
import { SHARE } from "../arguments/atmosphere";
import { choice, NO_UNITS, numberIn } from "../arguments/parsers";
import { percentArgument, percentParser } from "../arguments/percent";
import { parseLatitudeDeg, parseLongitudeDeg, parseRain, parseRateMmH, unlessPlainZero } from "../arguments/site";
import { describeFunction } from "../runtime/description";
import { derive, type Field, lazy, tabulate } from "../runtime/field";
import { calendarMonthAt, MONTH, MONTH_NOTES, yearPercentWithin } from "../paths/month";
import { withAlternatives, withoutMaps } from "../paths/rain-path";

const MILLIMETRES = units({ mm: 1 });
const RAINFALL = (value: Value): number => numberIn(value, MILLIMETRES);
const RATIO = (value: Value): number => numberIn(value, SHARE);
const PLAIN = (value: Value): number => numberIn(value, NO_UNITS);
const LETTER = (value: Value): string => String(value).trim().toUpperCase();
const TABLE_PERCENT = percentParser(ANY_PERCENT);

type Parse = (value: Value) => number | string;

/** How a and b are read for the kinds that take single values. */
const PARAMETERS: Partial<Record<string, Parse[]>> = {
  ito: [RAINFALL, RATIO],
  "rice-holmberg": [RAINFALL, RATIO],
  moupfouma: [parseRateMmH],
  chebil: [RAINFALL],
  zone: [LETTER],
  "itu-zone": [LETTER],
};

type Cells = (Value | undefined)[];

function inArgument<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw named(name, error);
  }
}

const cellsOf = (name: string, rows: Rows): Cells => inArgument(name, () => rows.flatMap((row) => valuesOf(name, row)));

const isEmpty = (cells: Cells): boolean => cells.every((cell) => cell === undefined);

function parameterWords(kind: string, values: Cells): (number | string)[] {
  const parsers = PARAMETERS[kind] ?? [];
  if (isEmpty(values)) return [];
  return values.flatMap((value, i) => {
    const name = "ab"[i];
    if ((value === undefined) === i >= parsers.length)
      return value === undefined ? [] : [inArgument(name, () => parsers[i](value))];
    throw new InputError(
      `${value === undefined ? `is empty, but "${kind}" needs it` : `must be left out for "${kind}"`}.`,
      { argument: name },
    );
  });
}

function tableWords(a: Rows, b: Rows): string[] {
  let [percents, rates] = [cellsOf("a", a), cellsOf("b", b)];
  if (isEmpty(rates) && a[0].length === 2) {
    [percents, rates] = [0, 1].map((column) => percents.filter((_, i) => i % 2 === column));
  }
  if (percents.length !== rates.length) {
    throw new InputError(
      `a has ${percents.length} percentages and b has ${isEmpty(rates) ? "no" : rates.length} rates: they must pair up.`,
    );
  }
  return percents.flatMap((percent, i) => {
    const rate = rates[i];
    if (percent === undefined && rate === undefined) return [];
    if (percent === undefined || rate === undefined)
      throw new InputError(`pair ${i + 1} is half empty.`, { argument: "a and b" });
    return [`${inArgument("a", () => TABLE_PERCENT(percent))}:${inArgument("b", () => parseRateMmH(rate))}`];
  });
}

/** Two pairs in one range may stand side by side, as they are read, or one above the other. */
function checkTwoByTwo(a: Rows, b: Rows): void {
  if (a.length !== 2 || a[0].length !== 2 || !isEmpty(cellsOf("b", b))) return;
  try {
    parseCurve(["table", ...tableWords([a[0]], [a[1]])].join(" "));
  } catch {
    return;
  }
  throw new InputError(
    "its percentages could be its first row or its first column. Give them in a, and the rates in b.",
    { argument: "a" },
  );
}

function twelve(name: string, cells: Cells, parse: Parse): (number | string)[] {
  const values = cells.filter((cell) => cell !== undefined);
  if (values.length === 12 && cells.length === 12) return inArgument(name, () => values.map(parse));
  throw new InputError(
    `has ${values.length} values in ${cells.length} cells, but it must be twelve, January to December.`,
    { argument: name },
  );
}

function monthlyWords(a: Rows, b: Rows): (number | string)[] {
  const temperatures = cellsOf("b", b);
  return [
    ...twelve("a", cellsOf("a", a), RAINFALL),
    // Older desktop Excel sends empty cells as 0, and no climate is 0 °C all year.
    ...(temperatures.every((cell) => !cell) ? [] : twelve("b", temperatures, PLAIN)),
  ];
}

/** The text, once it is known to be a curve. Excel keeps 15 digits, so no more are written. */
function curveText(kind: string, words: (number | string)[]): string {
  const text = [kind, ...words.map((word) => (typeof word === "number" ? Number(word.toPrecision(15)) : word))].join(
    " ",
  );
  inArgument("a and b", () => parseCurve(text));
  return text;
}

const parseKind = choice(Object.fromEntries(CURVE_KINDS.map((kind) => [kind, kind])));

const KIND = whole({
  name: "kind",
  description: `One of ${CURVE_KINDS.join(", ")}.`,
  parse: (rows) => {
    const [kind, ...more] = rows.flat();
    if (kind !== undefined && more.length === 0) return parseKind(kind);
    throw new InputError(`must be one cell with one of ${CURVE_KINDS.join(", ")}.`);
  },
});

/** One curve for each cell of a and b. */
function parametricField(kind: string, a: Rows, b: Rows): Field<string> {
  const sizeOf = (rows: Rows): number => rows.length * rows[0].length;
  const pair = PARAMETERS[kind]?.length === 2 && sizeOf(a) === 2 && sizeOf(b) === 1 && isEmpty(cellsOf("b", b));
  if (pair) return lazy(() => curveText(kind, parameterWords(kind, cellsOf("a", a))));

  if (sizeOf(a) > 1 && sizeOf(b) > 1 && (a.length !== b.length || a[0].length !== b[0].length)) {
    throw new InputError(
      `a is ${a.length} × ${a[0].length} and b is ${b.length} × ${b[0].length}: they must be the same size.`,
    );
  }
  const cellField = (name: string, rows: Rows): Field<Value | undefined> =>
    tabulate(rows.length, rows[0].length, (i, j) => inArgument(name, () => valueOf(name, rows[i][j])));
  return derive([cellField("a", a), cellField("b", b)], (...values) => curveText(kind, parameterWords(kind, values)));
}

const CURVE = describeFunction({
  name: "RAIN.CURVE",
  family: "Rain curves",
  summary: "Writes the text of a rain curve from cells, whatever the locale, for the rain argument of any model.",
  unit: "text",
  example: `=RAIN.CURVE("table", {0.001;0.01;0.1;1}, {190;120;48;7})`,
  notes: "For the kinds that take single values, a column of them gives a column of curves.",
  arguments: [
    KIND,
    unread(
      "a",
      "ito, rice-holmberg, chebil: annual rainfall in mm. moupfouma: R(0.01) in mm/h. table: percentages, or two columns with the rates. monthly: 12 totals in mm. zone, itu-zone: its letter.",
    ),
    unread(
      "b",
      "ito, rice-holmberg: thunder ratio, 0 to 1. table: rates in mm/h. monthly: 12 temperatures in °C, or none for the map's.",
    ),
  ],
  build(fields) {
    const [kind, a, b] = [fields[0].at(0, 0), fields[1].at(0, 0), fields[2].at(0, 0)];
    if (kind === "table") {
      checkTwoByTwo(a, b);
      return lazy(() => curveText(kind, tableWords(a, b)));
    }
    if (kind === "monthly") return lazy(() => curveText(kind, monthlyWords(a, b)));
    return parametricField(kind, a, b);
  },
});

const DEFAULT_CURVE = "p837-7";
const RAIN_READING = {
  name: "rain",
  quantity: "rain" as const,
  description: `A rain curve, such as "ito 2800 0.95". A number is R(0.01) in mm/h, and a plain 0 is left out.`,
  parse: unlessPlainZero(parseRain),
};

const RATE = describeFunction({
  name: "RAIN.RATE",
  family: "Rain curves",
  summary: "One-minute rain rate in mm/h exceeded for p_pct percent of an average year, from a rain curve.",
  unit: "mm/h",
  example: `=RAIN.RATE("zone P", 0.01)`,
  notes: MONTH_NOTES,
  arguments: [
    // Excel wants no optional argument before a required one, but an empty cell means here what it means in the models.
    { ...optional(RAIN_READING, undefined, `"${DEFAULT_CURVE}"`), optional: false },
    percentArgument(ANY_PERCENT, "within the curve's range"),
    optional(
      { name: "lat", description: "Latitude in degrees north, for a curve from the maps.", parse: parseLatitudeDeg },
      undefined,
      "no maps",
    ),
    optional(
      { name: "lon", description: "Longitude in degrees east, for a curve from the maps.", parse: parseLongitudeDeg },
      undefined,
      "no maps",
    ),
    MONTH,
  ],
  build([rain, percent, lat, lon, monthIndex], maps) {
    const placeAt = (latitudeDeg: number | undefined, longitudeDeg: number | undefined, why: string): Place => {
      if (latitudeDeg !== undefined && longitudeDeg !== undefined) return new Place(maps, latitudeDeg, longitudeDeg);
      throw new InputError(`are needed, because ${why}.`, { argument: "lat and lon" });
    };
    const curve = derive([rain, lat, lon], (given = parseCurve(DEFAULT_CURVE), ...position) => {
      if (typeof given === "number") return givenR001(given);
      if (typeof given !== "function") return given;
      try {
        return given(placeAt(...position, "rain is empty or names a curve that comes from the maps"));
      } catch (error) {
        throw withAlternatives(error, withoutMaps(RAIN_READING.name));
      }
    });
    const month = derive([monthIndex, rain, lat, lon], (index, given, ...position) =>
      index === undefined
        ? undefined
        : calendarMonthAt(index, given, () =>
            placeAt(...position, "the month's share of the rain comes from the maps"),
          ),
    );
    return derive([percent, curve, month], (timePercent, rates, ofMonth) => {
      const yearPercent = ofMonth ? yearPercentWithin(rates.timePercent, ofMonth, timePercent) : timePercent;
      return yearPercent === undefined ? 0 : rates.rateMmH(yearPercent);
    });
  },
});

export const CURVE_FUNCTIONS = [CURVE, RATE];
