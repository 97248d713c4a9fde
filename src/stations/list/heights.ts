import { inOwnUnit, type Measure, METRES, quoted } from "../../core/notation/number";
import { InputError, shown } from "../../core/errors";
import type { HeightUnit, Note, StationChoices } from "../reading";
import { counted } from "../../core/words";
import { type TableCell, isFilled, shareOf } from "../../files/table";
import { type DecimalMark, decimalMarkOf, measureOf, measuresOf, wordsOf } from "../../files/values";
import { candidatesFor, type Column, noteRivals } from "./column";
import { HEIGHT_RANKS, isAboveGround, lengthUnitOf } from "./headings";
import type { ListTable } from "./sections";

const LOWEST_M = -500;
const HIGHEST_M = 9000;
/** Few stations stand higher, but many do in feet. */
const HIGHEST_LIKELY_M = 5500;
const TALL_MAST_M = 60;

/** Whether a column headed "Elevation" may be an angle: only a unit, or its size, shows that it is not. */
function mayBeAngle({ meaning, values }: Column, columns: readonly Column[], mark: DecimalMark): boolean {
  if (meaning.rank !== HEIGHT_RANKS.elevation) return false;
  const measures = measuresOf(values, mark);
  // A few values over 90 may be slips or codes, all the more beside an azimuth.
  const slipShare = columns.some(({ words }) => /\b(az|azimuth)\b/.test(words)) ? 0.5 : 0.05;
  return !measures.some(({ unit }) => METRES.has(unit)) && shareOf(measures, ({ value }) => value > 90) <= slipShare;
}

export function assignHeight(
  columns: readonly Column[],
  coordinates: readonly TableCell[],
  choices: StationChoices,
  notes: Note[],
): void {
  // "Alt name" is no altitude.
  const [best, ...rivals] = candidatesFor(columns, "height").filter(({ values }) =>
    values.some((cell) => /^\W*\d/.test(String(cell))),
  );
  if (!best) {
    const structure = columns.find(({ words, values }) => values.length > 0 && isAboveGround(words));
    if (!structure) return;
    const message = `${quoted(structure.label)} seems to be measured from the ground, not from sea level, so it is not used.`;
    return void notes.push({ message, choice: "roles" });
  }
  const mark = choices.decimalMark ?? decimalMarkOf(best.values, coordinates) ?? "point";
  if (mayBeAngle(best, columns, mark) && !choices.heightUnit) {
    const message = `${quoted(best.label)} may be a height or the angle to a satellite, so it is not used. If it is a height, give its unit.`;
    return void notes.push({ message, choice: "heightUnit" });
  }
  best.role = "height";
  noteRivals(best, rivals, notes);
  const sizes = measuresOf(best.values, mark).map(({ value }) => value);
  const isLow = sizes.some((size) => size > 0) && sizes.every((size) => size >= 0 && size <= TALL_MAST_M);
  if (best.meaning.rank === HEIGHT_RANKS.height && isLow && lengthUnitOf(best.words) !== "km") {
    const message = `Every value of ${quoted(best.label)} is small enough to be a mast's. It is taken as above sea level: if it is above the ground, do not use it.`;
    notes.push({ message, choice: "roles" });
  }
}

/** A unit other than metres that a title, a footnote or a column of units mentions. */
export function unitMentioned({ titles, rows }: ListTable, columns: readonly Column[]): string | undefined {
  const footnotes = rows.slice(-10).filter(({ cells }) => cells.filter(isFilled).length === 1);
  const remarks = [...titles, ...footnotes].flatMap(({ cells }) => cells);
  const units = columns.filter(({ words }) => /\b(units?|uom)\b|^$/.test(words)).flatMap(({ values }) => values);
  return [...new Set([...remarks, ...units])].map((cell) => lengthUnitOf(wordsOf(cell))).find(isNotMetres);
}

const isNotMetres = (unit: string | undefined): boolean => unit === "ft" || unit === "km";

/** The unit of the heights that have none of their own, or nothing where their size leaves it in doubt. */
function unitOf(
  column: Column,
  measures: readonly Measure[],
  mentioned: string | undefined,
  notes: Note[],
): HeightUnit | undefined {
  const sizes = measures.filter(({ unit, value }) => unit === "" && value !== 0).map(({ value }) => value);
  const looksLikeKm = sizes.every((size) => size < 9) && sizes.some((size) => !Number.isInteger(size));
  const note = (text: string): void =>
    void notes.push({ message: `${quoted(column.label)} ${text}`, choice: "heightUnit" });
  if (/\b(dm|1 ?m|10 m)$/.test(column.words)) return void note("seems to be in tenths of a metre, so it is not used.");
  const headed = lengthUnitOf(column.words) as HeightUnit | undefined;
  if (headed === "m" && looksLikeKm) note("is read in metres, as it says, but its values look like km.");
  if (headed || sizes.length === 0) return headed ?? "m";
  const looksLikeFeet = shareOf(sizes, (size) => size > HIGHEST_LIKELY_M) > 0.2 || /\bkft\b/.test(column.words);
  const inCells = measures.map(({ unit }) => lengthUnitOf(unit)).find(isNotMetres);
  const suspected = mentioned ?? inCells ?? (looksLikeKm ? "km" : looksLikeFeet ? "ft" : undefined);
  if (suspected) {
    note(`has heights without a unit that may be in ${suspected}, so they are not used until you give it.`);
    return undefined;
  }
  note("has no unit, and is taken as metres above sea level.");
  return "m";
}

/** Several zeros stand for "unknown" where nothing else is given, or the other stations are mostly inland. */
function zeroMeaning(column: Column, measures: readonly Measure[], notes: Note[]): StationChoices["zeroHeight"] {
  const others = measures.filter(({ value }) => value !== 0);
  const zeroCount = measures.length - others.length;
  if (zeroCount === 0) return undefined;
  // In our own sheets and CSV files, 0 is always sea level.
  if (column.isOurs || column.words === "alt m") return "sea-level";
  const isInland = others.length === 0 || shareOf(others, ({ value }) => value > 100) > 0.5;
  const isUnknown = isInland && zeroCount >= 3 && zeroCount >= measures.length / 10;
  const meaning = isUnknown ? "unknown and left empty" : "sea level";
  notes.push({ message: `A height of 0 (${counted(zeroCount, "row")}) is taken as ${meaning}.`, choice: "zeroHeight" });
  return isUnknown ? "unknown" : "sea-level";
}

export interface HeightReader extends Pick<StationChoices, "heightUnit" | "zeroHeight"> {
  /** Whole metres. */
  read: (cell: TableCell) => number | undefined;
}

export function heightReader(
  column: Column,
  mentionedUnit: string | undefined,
  choices: StationChoices,
  mark: DecimalMark | undefined,
  notes: Note[],
): HeightReader {
  const measures = measuresOf(column.values, mark);
  const heightUnit = choices.heightUnit ?? unitOf(column, measures, mentionedUnit, notes);
  const zeroHeight = choices.zeroHeight ?? zeroMeaning(column, measures, notes);
  const read = (cell: TableCell): number | undefined => {
    const measure = measureOf(cell, mark);
    const unit = measure.unit.replace(/ ?a\.?m?\.?s\.?l\.?$|\.$/, "") || heightUnit;
    if (unit === undefined || (measure.value === 0 && zeroHeight === "unknown")) return undefined;
    const heightM = Math.round(inOwnUnit({ value: measure.value, unit }, METRES)) + 0;
    if (heightM >= LOWEST_M && heightM <= HIGHEST_M) return heightM;
    throw new InputError(`${shown(measure.value)} ${unit} is outside −500 to ${HIGHEST_M} m. Is the unit right?`);
  };
  return { heightUnit, zeroHeight, read };
}
