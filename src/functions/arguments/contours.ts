import { InputError, shown } from "../../core/errors";
import type { Position } from "../../geometry/earth";
import type { ContourLine } from "../../geometry/footprint";
import { type Value, whole } from "./argument";
import { DECIBELS, NO_UNITS, numberIn, quantity } from "./parsers";
import { parseLatitudeDeg, parseLongitudeDeg } from "./site";

export const parseLevelDb = quantity(new Map([...DECIBELS, ["dbw", 1], ["db/k", 1]]), {
  min: -100,
  max: 100,
  unit: " dB",
});

const isHeading = (cell: Value | undefined): boolean => typeof cell === "string" && /^\s*\p{L}/u.test(cell);

/** Rows of line number, level, latitude and longitude, with or without headings. Empty rows are passed over. */
export function parseContours(rows: readonly (readonly (Value | undefined)[])[]): ContourLine[] {
  if (rows[0].length !== 4)
    throw new InputError(`it needs 4 columns, not ${rows[0].length}: line number, level, latitude and longitude.`);
  const lines = new Map<number, { levelDb: number; points: Position[] }>();
  let previous: number | undefined;
  rows.forEach((row, index) => {
    if (row.every((cell) => cell === undefined) || (index === 0 && row.every(isHeading))) return;
    // Older Excel sends an empty row as zeros.
    if (row.every((cell) => cell === 0)) return;
    try {
      if (row.includes(undefined)) throw new InputError("a cell is empty.");
      const [lineCell, levelCell, latitude, longitude] = row as Value[];
      const [number, levelDb] = [numberIn(lineCell, NO_UNITS), parseLevelDb(levelCell)];
      const line = lines.get(number) ?? { levelDb, points: [] };
      if (line.levelDb !== levelDb)
        throw new InputError(`line ${shown(number)} has two levels. Give it one beam alone.`);
      if (lines.has(number) && number !== previous)
        throw new InputError(`the rows of line ${shown(number)} are apart. They must stay in the order of the import.`);
      line.points.push({ latitudeDeg: parseLatitudeDeg(latitude), longitudeDeg: parseLongitudeDeg(longitude) });
      lines.set(number, line);
      previous = number;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`in row ${index + 1}, ${error.reason}`) : error;
    }
  });
  return [...lines.values()];
}

export const CONTOURS = whole({
  name: "contours",
  description:
    "One beam, as the import writes it: rows of line number, level in dB, latitude and longitude. A line of one point is a boresight.",
  parse: parseContours,
});
