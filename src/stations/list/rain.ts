import { MAX_ANNUAL_MM, MAX_RATE_MM_H } from "../../climate/curve-kinds";
import { parseCurve } from "../../climate/curve-text";
import { inOwnUnit, METRES, units, type Units } from "../../core/notation/number";
import { InputError, shown } from "../../core/errors";
import type { ColumnRole } from "../reading";
import type { Station } from "../station";
import type { TableCell } from "../../files/table";
import { type DecimalMark, measureOf } from "../../files/values";
import type { Column } from "./column";
import { lengthUnitOf } from "./headings";

const INCH_MM = 25.4;

interface Quantity {
  key: "rain" | "annualRainfallMm" | "thunderRatio" | "rainHeightKm";
  units: Units;
  /** The unit that a heading names, if not the quantity's own. */
  headedUnit: (words: string) => string | undefined;
  max: number;
  advice: string;
}

const isInches = (words: string): boolean => /\b(inch|inches)\b|\bin( (per )?(hr?|yr|year|a))?$/.test(words);

const QUANTITIES: Partial<Record<ColumnRole, Quantity>> = {
  rain: {
    key: "rain",
    units: units({ "mm/h": 1, "mm/hr": 1, "in/h": INCH_MM, "in/hr": INCH_MM }),
    headedUnit: (words) => (isInches(words) ? "in/h" : undefined),
    max: MAX_RATE_MM_H,
    advice: " mm/h. Is it the annual rainfall?",
  },
  annualRainfall: {
    key: "annualRainfallMm",
    units: units({ mm: 1, cm: 10, in: INCH_MM, m: 1000, "mm/yr": 1, "mm/year": 1, inches: INCH_MM }),
    headedUnit: (words) => (isInches(words) ? "in" : / (c?m)( per)?( yr| year| an?| ano| jahr)?$/.exec(words)?.[1]),
    max: MAX_ANNUAL_MM,
    advice: " mm.",
  },
  thunderRatio: {
    key: "thunderRatio",
    units: units({ "%": 0.01 }),
    headedUnit: (words) => (/\b(pct|percent)\b/.test(words) ? "%" : undefined),
    max: 1,
    advice: ". For a percentage, add the % sign.",
  },
  rainHeight: {
    key: "rainHeightKm",
    units: new Map([...METRES].map(([unit, sizeM]) => [unit, sizeM / 1000])),
    headedUnit: lengthUnitOf,
    max: 10,
    advice: " km. If it is in metres, say so in the heading.",
  },
};

/** Reads one of the optional rain columns into a station; nothing for any other column. */
export function rainReader(
  { role, words }: Column,
  mark?: DecimalMark,
): ((cell: TableCell) => Partial<Station>) | undefined {
  const quantity = QUANTITIES[role];
  if (!quantity) return undefined;
  const headedUnit = quantity.headedUnit(words) ?? "";
  return (cell) => {
    if (role === "rain" && /^[a-z]/i.test(String(cell))) {
      parseCurve(String(cell));
      return { rain: String(cell) };
    }
    const measure = measureOf(cell, mark);
    const value = inOwnUnit({ value: measure.value, unit: measure.unit || headedUnit }, quantity.units);
    // As in the worksheet functions, a plain 0 is a rate or a rain height that is left out.
    if (value === 0 && role === "rain") return measure.unit ? { rain: "0 mm/h" } : {};
    if (value === 0 && role === "rainHeight") return {};
    if (value >= 0 && value <= quantity.max) return { [quantity.key]: value };
    throw new InputError(`${shown(value)} is outside 0 to ${quantity.max}${quantity.advice}`);
  };
}
