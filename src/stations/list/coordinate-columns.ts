import { type Axis, parseCoordinateDeg } from "../../core/notation/coordinate";
import { quoted } from "../../core/notation/number";
import type { Note } from "../reading";
import { type TableCell, shareOf } from "../../files/table";
import { attempt, plainDigits } from "../../files/values";
import { candidatesFor, type Column, noteRivals, withRole } from "./column";
import { AXIS_RANKS, partOf, PARTS } from "./headings";
import { isHemisphere } from "./hemispheres";
import { isLocator } from "./locator";
import { isPair } from "./sections";

export const AXES = ["latitude", "longitude"] as const;

/** Headings that say which part of a coordinate they hold, but not of which one. */
const BARE_PART = /^(|d|deg|degrees?|m|min|minutes?|s|sec|seconds?|h|hem\w*|dir|direction|n ?s|e ?w|w ?e)( ?\d)?$/;

const mostly = ({ values }: Column, test: (cell: TableCell) => boolean): boolean =>
  shareOf(values.slice(0, 500), test) > 0.5;
const isLetter = (cell: TableCell): boolean => AXES.some((axis) => isHemisphere(cell, axis));
const isWhole = (cell: TableCell): boolean => /^[+-]?\d+(\.0+)? ?[°'′]?$/.test(String(cell));
const isSixtieths = (cell: TableCell): boolean => /^[0-5]?\d([.,]\d+)? ?['"′″]?$/.test(String(cell));

/** Sorts the columns of one coordinate into degrees, minutes, seconds and hemisphere. */
function markParts(group: readonly Column[]): void {
  const hasMinutes = group.some((column) => partOf(column.words, false) === "minutes");
  for (const column of group) {
    const named = partOf(column.words, hasMinutes);
    // "Latitude (N/S)" may head whole coordinates, so only its values make a column the hemisphere.
    column.part = mostly(column, isLetter) ? "hemisphere" : named === "hemisphere" ? undefined : named;
  }
}

/** The columns beside a coordinate that continue it under a bare heading, or under none. */
function continuations(first: Column, open: readonly Column[], axis: Axis): Column[] {
  const at = (index: number): Column | undefined =>
    open.find((column) => column.index === index && column.role === "ignore" && BARE_PART.test(column.words));
  const holdsHemispheres = (column: Column): boolean => mostly(column, (cell) => isHemisphere(cell, axis));
  const found: Column[] = [];
  let last = first;
  for (let next = at(last.index + 1); next; next = at(last.index + 1)) {
    const isNumberPart = found.length < 2 && mostly(last, isWhole) && mostly(next, isSixtieths);
    if (!holdsHemispheres(next) && !isNumberPart) break;
    found.push((last = next));
  }
  // A column of hemispheres may stand anywhere, if its heading says what it is.
  const elsewhere = open.filter(
    (column) => at(column.index) && (column.words !== "" || column.index === first.index - 1),
  );
  return [...new Set([...found, ...elsewhere.filter(holdsHemispheres).slice(0, 1)])];
}

function assignAxis(open: readonly Column[], axis: Axis, notes: Note[]): void {
  const candidates = candidatesFor(open, axis);
  markParts(candidates);
  const firstWith = (part: string): Column[] => candidates.filter((column) => column.part === part).slice(0, 1);
  const wholes = candidates.filter((column) => column.part === undefined || column.part === "degrees");
  const isSplit = firstWith("minutes").length > 0;
  const first = (isSplit ? firstWith("degrees").at(0) : undefined) ?? wholes.at(0);
  if (!first) return;
  const named = [first, ...PARTS.slice(1).flatMap(firstWith)];
  for (const column of named) column.role = axis;
  const last = named.reduce((one, other) => (other.index > one.index ? other : one));
  const more = named.some((column) => column.part === "hemisphere") ? [] : continuations(last, open, axis);
  for (const column of more) column.role = axis;
  noteRivals(first, withRole(candidates, "ignore"), notes);
  if (first.meaning.rank === AXIS_RANKS.letter) {
    notes.push({ message: `${quoted(first.label)} is taken as the ${axis}.`, choice: "swap" });
  }
}

/** Without a header, the first two columns of coordinates are the latitude and the longitude. */
function assignUnheaded(open: readonly Column[], notes: Note[]): void {
  const isAngle = (cell: TableCell): boolean =>
    AXES.some((axis) => typeof attempt(() => parseCoordinateDeg(plainDigits(String(cell)), axis)) === "number");
  const angles = open.filter((column) => mostly(column, isAngle));
  // Whole numbers before them are likelier to count the rows.
  const exact = angles.filter((column) => !column.values.every(isWhole));
  const pair = open.find((column) => mostly(column, isPair));
  const found = pair ? [pair] : angles.length === 2 ? angles : exact.slice(0, 2);
  const isApart = (column: Column): boolean =>
    column.index > found[0].index && column.index < found[1].index && !mostly(column, isLetter);
  if (!pair && (found.length < 2 || open.some(isApart))) return;
  found.forEach((column, order) => {
    column.role = pair ? "position" : AXES[order];
    const next = open.find(({ index }) => index === column.index + 1);
    if (next && mostly(next, isLetter)) next.role = column.role;
  });
  const labels = found.map((column) => column.label).join(" and ");
  const rest = angles.length > found.length ? " Other numbers are not used." : "";
  const taken = pair ? "is taken as the position" : "are taken as latitude, then longitude";
  notes.push({ message: `There is no header, so ${labels} ${taken}.${rest}`, choice: "roles" });
}

/** Finds the coordinates among the `open` columns, those that the user gave no role. */
export function assignCoordinates(
  all: readonly Column[],
  open: readonly Column[],
  hasHeader: boolean,
  notes: Note[],
): void {
  const lacks = (axis: Axis): boolean => withRole(all, axis).length + withRole(all, "position").length === 0;
  if (!hasHeader && AXES.every(lacks)) assignUnheaded(open, notes);
  for (const axis of AXES.filter(lacks)) assignAxis(open, axis, notes);
  // A "Location" may be a name or a pair of coordinates.
  const position =
    candidatesFor(open, "position").find((column) => column.meaning.rank === 0 || mostly(column, isLocator)) ??
    candidatesFor(open, "name").find((column) => mostly(column, isPair));
  if (position && AXES.every(lacks)) position.role = "position";
  for (const axis of AXES) markParts(withRole(all, axis));

  for (const column of withRole(open, "ignore").filter((each) => mostly(each, isLetter))) {
    if (AXES.every((axis) => withRole(all, axis).some(({ part }) => part === "hemisphere"))) break;
    notes.push({ message: `${quoted(column.label)} may hold hemispheres, but is not used.`, choice: "roles" });
  }
}
