import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import type { Note } from "../reading";
import type { Station } from "../station";
import type { TableCell } from "../../files/table";
import { attempt, type DecimalMark, decimalMarkOf, isAmbiguous } from "../../files/values";
import type { Column } from "./column";
import { QUANTITIES } from "./quantities";

/** The decimal mark, if some number such as 1,234 needs one and the other numbers show it. */
export function findDecimalMark(columns: readonly Column[], notes: Note[]): DecimalMark | undefined {
  const valuesWith = (...roles: string[]): TableCell[] =>
    columns.filter(({ role }) => roles.includes(role)).flatMap(({ values }) => values);
  const numbers = valuesWith("height", ...Object.keys(QUANTITIES));
  const example = numbers.find(isAmbiguous);
  if (example === undefined) return undefined;
  const mark = decimalMarkOf(numbers, valuesWith("latitude", "longitude"));
  const text = String(example);
  if (mark !== "point" || text.includes(",")) {
    const reason = mark ? `The file uses a decimal ${mark}` : "The file does not show its decimal mark";
    const isGrouped = mark !== undefined && text.includes(mark === "point" ? "," : ".");
    const reading = isGrouped ? "over a thousand" : mark || text.includes(".") ? "a fraction" : "ambiguous";
    notes.push({ message: `${reason}, so ${quoted(text)} is taken as ${reading}.`, choice: "decimalMark" });
  }
  return mark;
}

type Read = (cell: TableCell) => Partial<Station>;

/**
 * Refuses a column's fractions if each of them could also be a number of thousands, as a height of 3,850 could. The
 * decimal mark of the other columns does not settle it, since columns are pasted from different sources.
 */
export function refusingDoubtful({ values }: Column, mark: DecimalMark | undefined, read: Read): Read {
  const character = mark === "comma" ? "," : ".";
  const isFraction = (cell: TableCell): boolean => typeof cell === "string" && cell.includes(character);
  const asThousands = (cell: TableCell): string => String(cell).replace(character, "");
  const couldBeThousands = (cell: TableCell): boolean => {
    const value = isAmbiguous(cell) && attempt(() => read(asThousands(cell)));
    return value !== false && !(value instanceof InputError) && Object.values(value)[0] !== undefined;
  };
  if (!values.filter(isFraction).every(couldBeThousands)) return read;
  return (cell) => {
    if (!isFraction(cell)) return read(cell);
    throw new InputError(`${quoted(String(cell))} may be a fraction or ${asThousands(cell)}. Choose the decimal mark.`);
  };
}
