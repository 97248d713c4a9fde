import { type Axis, parseCoordinateDeg } from "../../core/notation/coordinate";
import { quoted } from "../../core/notation/number";
import type { Note, StationChoices } from "../reading";
import { type TableCell, shareOf } from "../../files/table";
import { attempt, plainDigits } from "../../files/values";
import { candidatesFor, type Column, mostly, noteRivals, withRole } from "./column";
import { AXIS_RANKS, partOf, PARTS } from "./headings";
import { isHemisphere } from "./hemispheres";
import { isLocator } from "./locator";
import { assignUtm } from "./utm-columns";

export const AXES = ["latitude", "longitude"] as const;

/** Headings that name a part of a coordinate, but not the coordinate. */
const BARE_PART = /^(|d|deg|degrees?|m|min|minutes?|s|sec|seconds?|h|hem\w*|dir|direction|n ?s|e ?w|w ?e)( ?\d)?$/;

const isLetter = (cell: TableCell): boolean => AXES.some((axis) => isHemisphere(cell, axis));
const isWhole = (cell: TableCell): boolean => /^[+-]?\d+(\.0+)? ?[°'′]?$/.test(String(cell));
export const isSixtieths = (cell: TableCell): boolean => /^[0-5]?\d([.,]\d+)? ?['"′″]? ?[NSEWO]?$/.test(String(cell));

/** Sorts the columns of one coordinate into degrees, minutes, seconds and hemisphere. */
function markParts(group: readonly Column[]): void {
  const hasMinutes = group.some((column) => partOf(column.words, false) === "minutes");
  for (const column of group) {
    const named = partOf(column.words, hasMinutes);
    // "Latitude (N/S)" may head whole coordinates, so only its values make a column the hemisphere.
    column.part = mostly(column, isLetter) ? "hemisphere" : named === "hemisphere" ? undefined : named;
  }
}

/**
 * The columns beside a coordinate that continue it. Their headings are bare, or say anything at all if no more of them
 * follow each coordinate than stand between the two.
 */
function continuations(first: Column, open: readonly Column[], axis: Axis): Column[] {
  const [latitude, longitude] = AXES.map((each) => candidatesFor(open, each).at(0)?.index ?? NaN);
  const between = open.filter(({ index }) => (index - latitude) * (index - longitude) < 0);
  const isUnclaimed = ({ meaning }: Column): boolean => ["ignore", ...AXES].includes(meaning.role);
  const end = (axis === "latitude" ? latitude : longitude) + (between.every(isUnclaimed) ? between.length : 0);
  const isPart = (column: Column): boolean =>
    BARE_PART.test(column.words) || (column.index > first.index && column.index <= end && isUnclaimed(column));
  const at = (index: number): Column | undefined =>
    open.find((column) => column.index === index && column.role === "ignore" && isPart(column));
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

/** A heading that is centred over degrees and minutes may stand over the minutes. It is moved to the degrees. */
function moveHeadingsToDegrees(open: readonly Column[]): void {
  const headed = AXES.flatMap((axis) => candidatesFor(open, axis).slice(0, 1)).sort((a, b) => a.index - b.index);
  let hasMoved = headed.length === 2 && headed[1].index - headed[0].index > 1;
  for (const column of headed) {
    const before = open.find(({ index, words }) => index > 0 && index === column.index - 1 && words === "");
    const isMinutes = mostly(column, (cell) =>
      (hasMoved ? /^[0-5]?\d'? ?[NSEW]?$/ : /^[0-5]?\d'? ?[NSEW]$/).test(String(cell)),
    );
    hasMoved = before !== undefined && isMinutes && mostly(before, isWhole);
    if (!before || !hasMoved) continue;
    [before.words, before.meaning, column.words, column.meaning] = [column.words, column.meaning, "", before.meaning];
  }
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

/** Both coordinates in one cell. A locator of four characters could as well be a call sign. */
const isPair = (cell: TableCell): boolean =>
  /^\(?[+-]?\d+\.\d+ ?[,;] ?[+-]?\d+\.\d+\)?$/.test(String(cell)) || (String(cell).length > 4 && isLocator(cell));

/** What a column could be: h for hemispheres, m or d for whole numbers under 60 or not, s or f for fractions likewise. */
function angleKind(column: Column): string {
  const fits = (cell: TableCell, axis: Axis): boolean =>
    Math.abs(Number(attempt(() => parseCoordinateDeg(plainDigits(String(cell)), axis)))) <= 360;
  if (mostly(column, isLetter)) return "h";
  if (!mostly(column, (cell) => AXES.some((axis) => fits(cell, axis)))) return "-";
  const isSmall = shareOf(column.values, isSixtieths) > 0.98;
  return shareOf(column.values, isWhole) > 0.9 ? (isSmall ? "m" : "d") : isSmall ? "s" : "f";
}

/**
 * Two coordinates side by side: with minutes and seconds, as fractions, with minutes, or as the only two numbers.
 * The groups are what comes before them, the latitude and the longitude.
 */
const UNHEADED_FORMS = [
  /(^|[^dm])([dm]m[ms]h?)([dm]m[ms]h?)/,
  /()([fs]h?)([fs]h?)/,
  /(^|[^dm])([dm][ms]h?)([dm][ms]h?)/,
  /(^[-h]*)([^-h]h?)([^-h]h?)(?=[-h]*$)/,
];

/** Without a header, the first columns that have the form of two coordinates are the latitude and the longitude. */
function assignUnheaded(open: readonly Column[], notes: Note[]): void {
  const pair = open.find((column) => mostly(column, isPair));
  if (pair) {
    pair.role = "position";
    return void notes.push({
      message: `There is no header, so ${pair.label} is taken as the position.`,
      choice: "roles",
    });
  }
  const kinds = open.map(angleKind).join("");
  const match = UNHEADED_FORMS.map((form) => form.exec(kinds)).find(Boolean);
  if (!match) return;
  const [, lead, latitude, longitude] = match;
  const start = match.index + lead.length;
  // One more column of small whole numbers would let the degrees and minutes start a column later.
  if (/^m{5}/.test(kinds.slice(start).replace(/^m{6}(?!m)/, ""))) return;
  const middle = start + latitude.length;
  const groups = [open.slice(start, middle), open.slice(middle, middle + longitude.length)];
  groups.forEach((group, order) => group.forEach((column) => (column.role = AXES[order])));
  const labels = groups.map((group) => group.map(({ label }) => label).join(" with ")).join(" and ");
  notes.push({ message: `There is no header, so ${labels} are taken as latitude, then longitude.`, choice: "roles" });
}

/** Finds the coordinates among the `open` columns, those that the user gave no role. */
export function assignCoordinates(
  all: readonly Column[],
  open: readonly Column[],
  hasHeader: boolean,
  { utmZone }: StationChoices,
  notes: Note[],
): void {
  const lacks = (axis: Axis): boolean => withRole(all, axis).length + withRole(all, "position").length === 0;
  const hasDegrees = (axis: Axis): boolean =>
    candidatesFor(open, axis).some((column) => column.meaning.rank < AXIS_RANKS.letter && angleKind(column) !== "-");
  if (AXES.every(lacks) && !AXES.every(hasDegrees)) assignUtm(all, open, utmZone !== undefined);
  if (withRole(all, "easting").length > 0) return;
  if (!hasHeader && AXES.every(lacks)) assignUnheaded(open, notes);
  moveHeadingsToDegrees(open);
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
