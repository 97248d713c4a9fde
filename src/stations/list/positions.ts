import { type Axis, parseCoordinateDeg } from "../../core/notation/coordinate";
import { MAX_TEXT_LENGTH, quoted } from "../../core/notation/number";
import { InputError, shown } from "../../core/errors";
import type { AngleForm, Note, StationChoices } from "../reading";
import { type TableCell, isFilled, type Row, shareOf } from "../../files/table";
import { attempt, plainDigits } from "../../files/values";
import { hasMinutesAfterPoint, unpacked } from "./angles";
import { type Column, withRole } from "./column";
import { AXES, isSixtieths } from "./coordinate-columns";
import { AXIS_RANKS, countsBackwards, isLongitudeFirst, isPositiveBackwards, PARTS } from "./headings";
import { meaningOfO, withEnglishHemisphere } from "./hemispheres";
import { isLocator, locatorCentreDeg } from "./locator";
import type { ListTable } from "./sections";

interface Coordinates {
  latitudeDeg: number;
  longitudeDeg: number;
}

export interface PositionReader {
  used: StationChoices;
  read: (row: Row) => Coordinates;
}

/** A row's two coordinates as written. */
type Texts = readonly [string, string];

/** A tenth of a millimetre: enough to clear the binary noise of minutes and seconds, or of a turn taken off. */
const denoised = (degrees: number): number => Number(degrees.toFixed(9)) + 0;

function degreesOf(text: string, axis: Axis): number {
  if (text === "") throw new InputError(`It has no ${axis}.`);
  const plain = Number(text);
  if (Number.isFinite(plain) && /^[\d.+-]+(e[+-]?\d\d?)?$/i.test(text)) return plain + 0;
  const degrees = parseCoordinateDeg(text, axis);
  return /^[\d.,+-]+$/.test(text) ? degrees : denoised(degrees);
}

const SIGN_HEADING = /\b(hem|hemi|hemisphere|quadrant|(lat|lon)\w* sign)\b/;

const textOf = (cell: TableCell | undefined): string => plainDigits(String(cell ?? ""));

function joinParts({ cells }: Row, group: readonly Column[], letterForO?: string): string {
  const parts = group.map((column) => textOf(cells[column.index]));
  if (parts.length === 1 || parts.every((part) => part === "")) return parts[0];
  const hasLetter = group[group.length - 1].part === "hemisphere";
  const letter = hasLetter ? withEnglishHemisphere(parts.pop() ?? "", letterForO) : "";
  const hasMinutes = parts.length > 1;
  while (parts.at(-1) === "") parts.pop();
  if (hasMinutes && parts.length === 1 && /^[+-]?\d+$/.test(parts[0])) {
    throw new InputError(`${quoted(parts[0])} has no minutes. If they are 0, write that.`);
  }
  // An empty part must not let the next one take its place.
  const numbers = parts.map((part) =>
    part === "" ? "?" : /^[\d.]+(e[+-]?\d+)?$/i.test(part) ? shown(Number(part)) : part.replace(/\.0+$/, ""),
  );
  const text = numbers.join(" ");
  if (hasLetter && letter === "" && !text.startsWith("-")) throw new InputError(`${quoted(text)} has no hemisphere.`);
  // A minus sign beside S or W says the same thing twice.
  return `${/^[sw]/i.test(letter) ? text.replace(/^-/, "") : text} ${letter}`.trim();
}

const PAIR_FORMS = [
  /^([^;/]+)[;/]([^;/]+)$/,
  /^([^,]+),([^,]+)$/,
  /^(.+), (.+)$/,
  /^([NS].+?) ?([EWO].+)$/i,
  /^(.+?[NSEW]) ?(.+[NSEWO])$/i,
  /^(\S+) (\S+)$/,
];

function splitPair(cell: TableCell | undefined, longitudeFirst: boolean): Texts {
  const text = textOf(cell).slice(0, MAX_TEXT_LENGTH);
  if (isLocator(text)) {
    const [latitudeDeg, longitudeDeg] = locatorCentreDeg(text);
    return [latitudeDeg.toFixed(6), longitudeDeg.toFixed(6)];
  }
  // Well-known text, as GIS programs export it
  const point = /^POINT ?Z? ?\( ?(\S+) ([^ )]+)/i.exec(text);
  if (point) return [point[2], point[1]];
  const bare = text.replace(/^[([](.*)[)\]]$/, "$1");
  const match = /^[+-]?\d+,\d+$/.test(bare) ? undefined : PAIR_FORMS.map((form) => form.exec(bare)).find(Boolean);
  if (!match) throw new InputError(`${quoted(text)} is not a latitude and a longitude, like 3.141, 101.687.`);
  const [first, second] = [match[1].trim(), match[2].trim()];
  return longitudeFirst ? [second, first] : [first, second];
}

function inPartOrder(group: readonly Column[]): Column[] {
  // Columns that name no part fill the free places from left to right.
  const free = PARTS.filter((part) => part !== "hemisphere" && !group.some((column) => column.part === part));
  const places = new Map(group.map((column) => [column, PARTS.indexOf(column.part ?? free.shift() ?? "seconds")]));
  return [...group].sort((one, other) => Number(places.get(one)) - Number(places.get(other)));
}

function sizeOf(text: string): number {
  const sizes = AXES.map((axis) => attempt(() => Math.abs(degreesOf(text, axis))));
  return sizes.find((size) => typeof size === "number") ?? NaN;
}

const fitsNoLatitude = (text: string): boolean =>
  /^[EW]|[EW]$|east|west/i.test(text) ? sizeOf(text) >= 0 : sizeOf(text) > 90;

/**
 * Whether the two columns hold each other's values: most latitudes can only be longitudes, and no longitude must be
 * one. Where just some can, they may be slips, and more than a few make the reader ask.
 */
function findSwap(sample: readonly Texts[], notes: Note[]): boolean | undefined {
  const count = sample.filter(([first]) => fitsNoLatitude(first) && sizeOf(first) <= 360).length;
  if (count === 0 || sample.some(([, second]) => fitsNoLatitude(second))) return false;
  const note = (message: string): void => void notes.push({ message, choice: "swap" });
  if (count > sample.length / 2) {
    note("Latitude and longitude are swapped in the file, to judge by their values, and were put right.");
    return true;
  }
  const isOpen = count > 1 && count >= sample.length / 20;
  const doubt = "Not every latitude can be one, so the two columns may be swapped.";
  note(`${doubt} ${isOpen ? "Say whether they are." : "They were read as headed."}`);
  return isOpen ? undefined : false;
}

const areNumbers = (sample: readonly Texts[]): boolean => sample.flat().every((text) => /^[\d.,+-]+$/.test(text));

/** Why no position of this table can be trusted until the user chooses, if none can. */
function refusal(
  columns: readonly Column[],
  used: readonly Column[],
  sample: readonly Texts[],
  angles?: AngleForm,
): Note | undefined {
  const isHeadedOtherwise =
    areNumbers(sample) && !angles && used.some(({ words }) => /\b(rad|radians?|gon)\b|dd ?mm/.test(words));
  // 0030S is half a degree.
  const isTooLong = (text: string): boolean => sizeOf(text) > 360 || /^\D?00\d\d+\D?$/.test(text);
  if (isHeadedOtherwise || shareOf(sample, (texts) => texts.some(isTooLong)) > 0.5) {
    const isProjected = used.some(({ meaning }) => meaning.rank === AXIS_RANKS.letter);
    const how = isProjected
      ? "If they are UTM, give the zone."
      : "If they pack degrees and minutes into one number, say how.";
    const message = `The coordinates are not degrees. ${how} Otherwise export them as WGS-84 latitude and longitude.`;
    return { message, choice: isProjected ? "utmZone" : "angles" };
  }
  if (!angles && hasMinutesAfterPoint(AXES.map((_, order) => sample.map((texts) => texts[order])))) {
    const message =
      "No coordinate has a fraction above .59, so the digits after the point are probably minutes, as in 28.54 for 28°54′. Say whether they are minutes or decimal degrees.";
    return { message, choice: "angles" };
  }
  const rest = columns.find(
    ({ role, meaning, values, isChosen }) =>
      role === "ignore" && !isChosen && AXES.some((axis) => axis === meaning.role) && values.some(isSixtieths),
  );
  if (rest && sample.flat().every((text) => /^-?\d+$/.test(text))) {
    const message = `The coordinates are whole degrees, and ${quoted(rest.label)} may be another part of them. Give it the same role, or say that it is not used.`;
    return { message, choice: "roles" };
  }
  const isSigned = sample.some((texts) => texts.some((text) => text.startsWith("-")));
  const signs = columns
    .filter((column) => !used.includes(column))
    .find(({ words, values, isChosen }) => SIGN_HEADING.test(words) && values.length > 0 && !isChosen);
  if (!signs || isSigned) return undefined;
  const message = `${quoted(signs.label)} seems to hold the signs of the coordinates. Give each its own column of N and S, or of E and W, or say that it is not used.`;
  return { message, choice: "roles" };
}

/** −1 for a column headed like "Longitude (W)", unless its values already carry the sign. */
function signOf(group: readonly Column[], axis: Axis, texts: readonly string[], notes: Note[]): number {
  const [column] = group;
  if (!column || group.some(({ part }) => part === "hemisphere")) return 1;
  if (isPositiveBackwards(column.label, axis)) {
    notes.push({ message: `${quoted(column.label)} counts south or west as positive: its signs are reversed.` });
    return -1;
  }
  if (!countsBackwards(column.words, axis)) return 1;
  const isSigned = shareOf(texts, (text) => text.startsWith("-")) > 0.5;
  const how = isSigned ? "its minus signs are taken to say so too" : "its signs are reversed";
  notes.push({ message: `${quoted(column.label)} counts south or west: ${how}.` });
  return isSigned ? 1 : -1;
}

function positionOf(texts: Texts, signs: readonly number[]): Coordinates {
  const [latitudeDeg, longitudeDeg] = AXES.map((axis, order) => {
    const sign = /[NSEW]$|^[NSEW]|th$|st$/i.test(texts[order]) ? 1 : signs[order];
    return sign * degreesOf(texts[order], axis) + 0;
  });
  if (Math.abs(latitudeDeg) > 90) {
    const cause = Math.abs(latitudeDeg) <= 360 && Math.abs(longitudeDeg) <= 90 ? ": are the two swapped?" : ".";
    throw new InputError(`The latitude ${shown(latitudeDeg)} is outside −90 to 90${cause}`);
  }
  const eastDeg = signs[1] < 0 && longitudeDeg < -180 ? denoised(longitudeDeg + 360) : longitudeDeg;
  if (eastDeg < -180 || eastDeg > 360) throw new InputError(`The longitude ${shown(eastDeg)} is outside −180 to 360.`);
  return { latitudeDeg, longitudeDeg: eastDeg > 180 ? denoised(eastDeg - 360) : eastDeg };
}

/** How to read a row's position, decided from the table as a whole. */
export function positionReader(
  { rows }: ListTable,
  columns: readonly Column[],
  { swap: chosenSwap, angles }: StationChoices,
  notes: Note[],
): PositionReader | undefined {
  const groups = AXES.map((axis) => inPartOrder(withRole(columns, axis)));
  const pair = withRole(columns, "position").at(0);
  if (!pair && groups.some((group) => group.length === 0)) {
    const lacking = AXES.filter((_, order) => groups[order].length === 0).join(" or ");
    notes.push({ message: `No column is known to hold the ${lacking}.`, choice: "roles" });
    return undefined;
  }
  const longitudes = (pair ? [pair] : groups[1]).flatMap(({ values }) => values);
  // A heading such as "Longitude (°O)" marks each of its unsigned values.
  const headedO = groups[1].some(({ words }) => /(deg|lon\w*) o$/.test(words)) ? " O" : "";
  const letterForO = meaningOfO([...longitudes, headedO], columns.map(({ words }) => words).join(" "));
  if (letterForO) notes.push({ message: `O is taken as ${letterForO === "W" ? "west" : "east"}.` });
  const textsOf = (row: Row): Texts => {
    const [first, second] = pair
      ? splitPair(row.cells[pair.index], isLongitudeFirst(pair.words))
      : groups.map((group) => joinParts(row, group, letterForO));
    const plain = (text: string): string => unpacked(withEnglishHemisphere(text, letterForO), angles ?? "decimal");
    return [plain(first), plain(/^\d.*\d$/.test(second) ? second + headedO : second)];
  };

  const stride = Math.ceil(rows.length / 2000);
  const tried = rows.filter((_, index) => index % stride === 0).map((row) => attempt(() => textsOf(row)));
  const sample = tried.filter((texts): texts is Texts => !(texts instanceof InputError) && texts.every(isFilled));
  const doubt = refusal(columns, groups.flat(), sample, angles);
  if (doubt) return void notes.push(doubt);
  const swap = chosenSwap ?? findSwap(sample, notes);
  if (swap === undefined) return undefined;
  if (pair?.values.some(isLocator)) {
    const size = pair.values.some((cell) => isLocator(cell) && String(cell).length === 4) ? "120" : "5";
    notes.push({ message: `A locator is taken as the centre of its square, which can be ${size} km from the site.` });
  } else if (!swap && pair && !/lat|lng|wkt|geom|x y/.test(pair.words)) {
    notes.push({ message: `${quoted(pair.label)} is taken as latitude, then longitude.`, choice: "swap" });
  }
  const signs = AXES.map((axis, order) => {
    const texts = sample.map((each) => each[order]);
    return signOf(pair ? [pair] : groups[order], axis, texts, notes);
  });
  return {
    used: { swap, angles: angles ?? (areNumbers(sample) ? "decimal" : undefined) },
    read(row) {
      const [first, second] = textsOf(row);
      return swap ? positionOf([second, first], [signs[1], signs[0]]) : positionOf([first, second], signs);
    },
  };
}
