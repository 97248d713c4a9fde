// The columns of rain and of equipment: their units and ranges.
import { MAX_ANNUAL_MM, MAX_RATE_MM_H } from "../../climate/curve-kinds";
import { parseCurve } from "../../climate/curve-text";
import { inOwnUnit, type Measure, METRES, units, type Units } from "../../core/notation/number";
import { InputError, rounded } from "../../core/errors";
import type { ColumnRole } from "../reading";
import { EQUIPMENT, type Equipment, type Station } from "../station";
import type { TableCell } from "../../files/table";
import { type DecimalMark, measureOf } from "../../files/values";
import type { Column } from "./column";
import { lengthUnitOf } from "./headings";

interface Quantity {
  /** The station's field, where that is not named as the role is. */
  key?: keyof Station;
  /** The unit that a heading names, if any. */
  headedUnit: (words: string) => string | undefined;
  convert: (measure: Measure) => number;
  unit: string;
  min?: number;
  max: number;
  advice?: string;
}

const INCH_MM = 25.4;
const INCH_M = INCH_MM / 1000;
const WATTS = units({ w: 1, watt: 1, watts: 1, kw: 1000 });
const DBW_OF_ZERO = new Map(Object.entries({ dbw: 0, dbm: -30 }));

const by =
  (sizes: Units): Quantity["convert"] =>
  (measure) =>
    inOwnUnit(measure, sizes);
const isInches = (words: string): boolean => /\b(inch|inches)\b|\bin( (per )?(hr?|yr|year|a))?$/.test(words);
const powerUnitOf = (words: string): string | undefined =>
  /\b(db ?[wm]|k?w|watts?)\b/.exec(words)?.[1].replace(" ", "");

export const QUANTITIES: Partial<Record<ColumnRole, Quantity>> = {
  rain: {
    headedUnit: (words) => (isInches(words) ? "in/h" : undefined),
    convert: by(units({ "mm/h": 1, "mm/hr": 1, "in/h": INCH_MM, "in/hr": INCH_MM })),
    unit: "mm/h",
    max: MAX_RATE_MM_H,
    advice: " Is it the annual rainfall?",
  },
  annualRainfall: {
    key: "annualRainfallMm",
    headedUnit: (words) => (isInches(words) ? "in" : / (c?m)( per)?( yr| year| an?| ano| jahr)?$/.exec(words)?.[1]),
    convert: by(units({ mm: 1, cm: 10, in: INCH_MM, m: 1000, "mm/yr": 1, "mm/year": 1, inches: INCH_MM })),
    unit: "mm",
    max: MAX_ANNUAL_MM,
  },
  thunderRatio: {
    headedUnit: (words) => (/\b(pct|percent)\b/.test(words) ? "%" : undefined),
    convert: by(units({ "%": 0.01 })),
    unit: "",
    max: 1,
    advice: " For a percentage, add the % sign.",
  },
  rainHeight: {
    key: "rainHeightKm",
    headedUnit: lengthUnitOf,
    convert: by(new Map([...METRES].map(([unit, sizeM]) => [unit, sizeM / 1000]))),
    unit: "km",
    max: 10,
    advice: " If it is in metres, say so in the heading.",
  },
  eirpDbw: {
    ...EQUIPMENT.eirpDbw,
    headedUnit: powerUnitOf,
    convert(measure) {
      const offsetDb = DBW_OF_ZERO.get(measure.unit || "dbw");
      return offsetDb === undefined ? 10 * Math.log10(inOwnUnit(measure, WATTS)) : measure.value + offsetDb;
    },
  },
  gOverTDbK: {
    ...EQUIPMENT.gOverTDbK,
    headedUnit: () => "db/k",
    convert: by(units({ "db/k": 1, "dbi/k": 1, dbk: 1, db: 1, "db/°k": 1 })),
  },
  dishM: {
    ...EQUIPMENT.dishM,
    headedUnit: (words) => /\b(cm|mm|in(?=$|ch))/.exec(words)?.[1] ?? lengthUnitOf(words),
    convert: by(units({ ...Object.fromEntries(METRES), cm: 0.01, mm: 0.001, in: INCH_M, '"': INCH_M })),
  },
  amplifierW: {
    ...EQUIPMENT.amplifierW,
    headedUnit: powerUnitOf,
    convert(measure) {
      const offsetDb = DBW_OF_ZERO.get(measure.unit);
      return offsetDb === undefined ? inOwnUnit(measure, WATTS) : 10 ** ((measure.value + offsetDb) / 10);
    },
  },
};

export const isEquipment = (role: string): role is keyof Equipment => role in EQUIPMENT;

/** Reads a column of rain or equipment into a station; nothing for any other column. */
export function quantityReader(
  { role, words }: Column,
  mark?: DecimalMark,
): ((cell: TableCell) => Partial<Station>) | undefined {
  const quantity = QUANTITIES[role];
  if (!quantity) return undefined;
  const { key = role, convert, unit, min = 0, max, advice = "" } = quantity;
  const headedUnit = quantity.headedUnit(words) ?? "";
  return (cell) => {
    if (role === "rain" && /^[a-z]/i.test(String(cell))) {
      parseCurve(String(cell));
      return { rain: String(cell) };
    }
    const measure = measureOf(cell, mark);
    const exact = convert({ value: measure.value, unit: measure.unit || headedUnit });
    const value = isEquipment(role) && exact !== measure.value ? Number(exact.toPrecision(4)) : exact;
    // As in the worksheet functions, a plain 0 is a rate or a rain height that is left out.
    if (value === 0 && role === "rain") return measure.unit ? { rain: "0 mm/h" } : {};
    if (value === 0 && role === "rainHeight") return {};
    if (value >= min && value <= max) return { [key]: value };
    const [given, highest] = [rounded(value), max].map((size) => `${size} ${unit}`.trim());
    throw new InputError(`${given} is outside ${min} to ${highest}.${advice}`);
  };
}
