import { quoted } from "../../core/notation/number";
import { COLUMN_ROLES, type ColumnRole, type Note, type StationChoices } from "../reading";
import { type TableCell, shareOf, valuesOf } from "../../files/table";
import { labelOf } from "../../files/preview";
import { decimalMarkOf, measuresOf, wordsOf } from "../../files/values";
import { candidatesFor, type Column, noteRivals, withRole } from "./column";
import { assignCoordinates } from "./coordinate-columns";
import { meaningOf, NAME_RANKS, OWN_INPUT, OWN_RAIN } from "./headings";
import { assignHeight } from "./heights";
import { isLocator } from "./locator";
import { isEquipment, QUANTITIES } from "./quantities";
import type { ListTable } from "./sections";

const COMPANY = /\b(inc|corp|corporation|llc|ltd|limited|company|co|plc|gmbh|l\.?p|bhd|pty|s\.a)\b/i;
const isText = (cell: TableCell): boolean => /^\p{L}.*\p{L}/u.test(String(cell).slice(0, 40));

/** Above nearly every R(0.01) in mm/h, and below nearly every annual rainfall in mm. */
const BETWEEN_RATE_AND_RAINFALL = 200;

/** Whether a column names who holds the stations: they read like companies, or many places share each. */
function holdsOwners({ values }: Column, rival: Column): boolean {
  const isShared = rival.meaning.rank < NAME_RANKS.code && new Set(values).size <= new Set(rival.values).size / 2;
  return isShared || shareOf(values.slice(0, 1000), (cell) => COMPANY.test(String(cell))) > 0.4;
}

/** Of columns of text, the first whose values seldom repeat: those of a region or a country do. */
function likeliestName(columns: readonly Column[]): Column | undefined {
  const texts = columns.filter(({ values }) => shareOf(values, isText) > 0.5);
  const counts = texts.map(({ values }) => new Set(values).size);
  return texts.find((_, index) => counts[index] > 0.8 * Math.max(...counts));
}

function assignName(columns: readonly Column[], notes: Note[]): void {
  const candidates = candidatesFor(columns, "name");
  const [first, second] = candidates;
  if (second && first.words === "name" && holdsOwners(first, second)) {
    notes.push({
      message: `${quoted(first.label)} seems to hold their owners, so it does not name the stations.`,
      choice: "roles",
    });
    candidates.shift();
  }
  const isFree = (column: Column): boolean =>
    column.role === "ignore" &&
    (column.meaning.role === "ignore" || (column.meaning.role === "position" && !column.values.some(isLocator)));
  const name = candidates.at(0) ?? likeliestName(columns.filter(isFree));
  if (!name) return void notes.push({ message: "No column of names: the stations are numbered.", choice: "roles" });
  name.role = "name";
  if (candidates.length > 0 && name.meaning.rank < NAME_RANKS.town) return;
  // A town can have several stations, which their codes tell apart.
  const code = candidates.find((column) => column.meaning.rank === NAME_RANKS.code);
  if (code && new Set(name.values).size < name.values.length) code.role = "name";
  const labels = withRole(columns, "name").map((column) => quoted(column.label));
  notes.push({ message: `Names are from ${labels.join(" and ")}.`, choice: "roles" });
}

/** Why a column's values do not fit the role that its heading suggests, if they do not. */
function misfit({ meaning, words, values }: Column, coordinates: readonly TableCell[]): string | undefined {
  const measures = measuresOf(values, decimalMarkOf(values, coordinates) ?? "point");
  const sizes = measures.filter(({ unit }) => unit === "").map(({ value }) => value);
  if (sizes.length === 0 || /\b(mm|cm|m|in|inch|inches)\b/.test(words)) return undefined;
  const isSmall = sizes.every((size) => size < BETWEEN_RATE_AND_RAINFALL);
  if (meaning.role === "rain" && meaning.rank > 0 && !isSmall) return "may be a rain rate or an annual rainfall";
  return meaning.role === "annualRainfall" && isSmall ? "has no unit, and is very small for mm a year" : undefined;
}

function assignQuantity(
  columns: readonly Column[],
  role: ColumnRole,
  coordinates: readonly TableCell[],
  notes: Note[],
): void {
  const [best, ...rivals] = candidatesFor(columns, role).filter(
    ({ values }) => !isEquipment(role) || measuresOf(values, "point").length > 0,
  );
  if (!best) return;
  const doubt = misfit(best, coordinates);
  if (doubt) {
    const message = `${quoted(best.label)} ${doubt}, so it is not used until you give its role or its heading a unit.`;
    return void notes.push({ message, choice: "roles" });
  }
  best.role = role;
  noteRivals(best, rivals, notes);
  const quantity = isEquipment(role) && QUANTITIES[role];
  if (quantity && !quantity.headedUnit(best.words) && measuresOf(best.values, "point").some(({ unit }) => !unit)) {
    notes.push({ message: `${quoted(best.label)} has no unit, and is taken as ${quantity.unit}.`, choice: "roles" });
  }
  if (best.meaning.rank === 0) return;
  const meaning = role === "rain" ? "the rate exceeded for 0.01 % of the year" : "the mean annual rainfall";
  notes.push({ message: `${quoted(best.label)} is taken as ${meaning}.`, choice: "roles" });
}

/** A name and a coordinate may be in several columns. Any other role is read from the first column that has it. */
function noteSharedRoles(columns: readonly Column[], notes: Note[]): void {
  for (const role of new Set(columns.map((column) => column.role))) {
    const [first, ...others] = withRole(columns, role).filter(({ part }) => part !== "hemisphere");
    if (others.length === 0 || role === "ignore" || role === "name") continue;
    const labels = [first, ...others].map(({ label }) => quoted(label)).join(" and ");
    const isCoordinate = role === "latitude" || role === "longitude";
    if (isCoordinate && !first.values.some((cell) => /[.,]\d*[1-9]/.test(String(cell)))) continue;
    const effect = isCoordinate
      ? "They are read as degrees, minutes and seconds"
      : `Only ${quoted(first.label)} is used`;
    notes.push({ message: `${labels} have the same role, ${COLUMN_ROLES[role]}. ${effect}.`, choice: "roles" });
  }
}

/** Gives each column its role: the user's, else the one that its heading and values point to. */
export function readColumns(section: ListTable, choices: StationChoices, notes: Note[]): Column[] {
  const { headings, rows } = section;
  const width = rows.reduce((widest, row) => Math.max(widest, row.cells.length), headings.length);
  const chosen = choices.roles ?? {};
  const columns = Array.from({ length: width }, (_, index): Column => {
    const heading = headings[index] ?? "";
    const label = labelOf(heading, index);
    return {
      index,
      label,
      words: wordsOf(heading),
      meaning: meaningOf(heading),
      values: valuesOf(rows, index),
      role: chosen[index] ?? "ignore",
      isChosen: chosen[index] !== undefined,
    };
  });
  const open = columns.filter((column) => !column.isChosen);
  // On a sheet of ours an input wins even where it is empty, since any rival is a result.
  const isOurs = columns.some(({ words }) => OWN_RAIN.test(words));
  for (const column of open.filter(({ words }) => isOurs && OWN_INPUT.test(words))) {
    column.isOurs = true;
    // Without the satellite's EIRP beside it, a G/T is the one that the sheet works out for the station's dish.
    if (column.meaning.role === "gOverTDbK" && !columns.some(({ words }) => words === "eirp dbw"))
      column.meaning.role = "ignore";
    if (withRole(columns, column.meaning.role).length === 0) column.role = column.meaning.role;
  }
  const isOpen = (role: ColumnRole): boolean => withRole(columns, role).length === 0;

  assignCoordinates(columns, open, headings.length > 0, choices, notes);
  const unused = withRole(open, "ignore");
  if (isOpen("name")) assignName(unused, notes);
  const coordinates = [...withRole(columns, "latitude"), ...withRole(columns, "longitude")].flatMap(
    ({ values }) => values,
  );
  if (isOpen("height")) assignHeight(unused, coordinates, choices, notes);
  const latitudes = withRole(columns, "latitude").flatMap(({ values }) => values.slice(0, 100));
  for (const role of (Object.keys(QUANTITIES) as ColumnRole[]).filter(isOpen))
    assignQuantity(unused, role, latitudes, notes);
  noteSharedRoles(columns, notes);
  return columns;
}
