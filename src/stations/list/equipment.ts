import { inOwnUnit, type Measure, METRES, quoted, units } from "../../core/notation/number";
import { InputError, rounded } from "../../core/errors";
import type { Note } from "../reading";
import { EQUIPMENT, EQUIPMENT_FIELDS, type Equipment } from "../station";
import type { TableCell } from "../../files/table";
import { type DecimalMark, measureOf, measuresOf } from "../../files/values";
import { candidatesFor, type Column, noteRivals } from "./column";
import { lengthUnitOf } from "./headings";

const INCH_M = 0.0254;
const DISH_UNITS = units({ ...Object.fromEntries(METRES), cm: 0.01, mm: 0.001, in: INCH_M, '"': INCH_M });
const WATTS = units({ w: 1, watt: 1, watts: 1, kw: 1000 });
const DBW_OF_ZERO = new Map(Object.entries({ dbw: 0, dbm: -30 }));

interface Quantity {
  headedUnit: (words: string) => string | undefined;
  convert: (measure: Measure) => number;
}

const powerUnitOf = (words: string): string | undefined =>
  /\b(db ?[wm]|k?w|watts?)\b/.exec(words)?.[1].replace(" ", "");

const QUANTITIES: Record<keyof Equipment, Quantity> = {
  eirpDbw: {
    headedUnit: powerUnitOf,
    convert(measure) {
      const offsetDb = DBW_OF_ZERO.get(measure.unit || "dbw");
      return offsetDb === undefined ? 10 * Math.log10(inOwnUnit(measure, WATTS)) : measure.value + offsetDb;
    },
  },
  gOverTDbK: {
    headedUnit: () => undefined,
    convert: (measure) => inOwnUnit(measure, units({ "db/k": 1, "dbi/k": 1, dbk: 1, db: 1, "db/°k": 1 })),
  },
  dishM: {
    headedUnit: (words) => /\b(cm|mm|in(?=$|ch))/.exec(words)?.[1] ?? lengthUnitOf(words),
    convert: (measure) => inOwnUnit(measure, DISH_UNITS),
  },
  amplifierW: {
    headedUnit: powerUnitOf,
    convert(measure) {
      const offsetDb = DBW_OF_ZERO.get(measure.unit);
      return offsetDb === undefined ? inOwnUnit(measure, WATTS) : 10 ** ((measure.value + offsetDb) / 10);
    },
  },
};

export const isEquipment = (role: string): role is keyof Equipment => role in QUANTITIES;

/** Gives the roles of equipment that are still open to the columns of numbers that are headed so. */
export function assignEquipment(
  columns: readonly Column[],
  isOpen: (role: keyof Equipment) => boolean,
  notes: Note[],
): void {
  for (const role of EQUIPMENT_FIELDS.filter(isOpen)) {
    const [best, ...rivals] = candidatesFor(columns, role).filter(
      ({ values }) => measuresOf(values, "point").length > 0,
    );
    if (!best) continue;
    best.role = role;
    noteRivals(best, rivals, notes);
    const isBare = measuresOf(best.values, "point").some(({ unit }) => unit === "");
    if (isBare && role !== "gOverTDbK" && !QUANTITIES[role].headedUnit(best.words)) {
      notes.push({
        message: `${quoted(best.label)} has no unit, and is taken as ${EQUIPMENT[role].unit}.`,
        choice: "roles",
      });
    }
  }
}

/** Reads a column of equipment into a station; nothing for any other column. */
export function equipmentReader(
  { role, words }: Column,
  mark?: DecimalMark,
): ((cell: TableCell) => Equipment) | undefined {
  if (!isEquipment(role)) return undefined;
  const { headedUnit, convert } = QUANTITIES[role];
  const { min, max, unit } = EQUIPMENT[role];
  const columnUnit = headedUnit(words) ?? "";
  return (cell) => {
    const measure = measureOf(cell, mark);
    const converted = convert({ value: measure.value, unit: measure.unit || columnUnit });
    const value = converted === measure.value ? converted : Number(converted.toPrecision(4));
    if (value >= min && value <= max) return { [role]: value };
    throw new InputError(`${rounded(value)} ${unit} is outside ${min} to ${max} ${unit}.`);
  };
}
