import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import type { Note, Problem, StationChoices, StationReading } from "../reading";
import { withPresetOrigins } from "../presets";
import type { Origin, Station, StationInput } from "../station";
import { counted } from "../../core/words";
import { type TableCell, isFilled, type Row } from "../../files/table";
import { areAlike, cellPattern, isPushedAlong, valueColumns } from "../../files/patterns";
import { previewOf } from "../../files/preview";
import { attempt, isNoValue } from "../../files/values";
import { type Column, withRole } from "./column";
import { findDecimalMark, refusingDoubtful } from "./decimal-mark";
import { doubtsAbout } from "./doubts";
import { NAME_RANKS, OWN_RAIN } from "./headings";
import { heightReader, unitMentioned } from "./heights";
import { positionReader } from "./positions";
import { isEquipment, quantityReader } from "./quantities";
import { readColumns } from "./roles";
import type { ListTable } from "./sections";

const MAX_NAME_LENGTH = 255;
const MAX_LISTED = 10;

/** A name on one line, without colour codes, direction overrides or what XML cannot hold. */
function cleanText(cell: TableCell | undefined): string {
  // eslint-disable-next-line no-control-regex
  const text = String(cell ?? "").replace(/\x1b\[[\d;]*m|[\u200b\u202a-\u202e\ufeff\p{Cs}\p{NChar}]/gu, "");
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .normalize("NFC")
    .slice(0, MAX_NAME_LENGTH)
    .trim();
}

function nameOf({ cells }: Row, columns: readonly Column[]): string {
  const [first = "", ...others] = columns.map((column) => cleanText(cells[column.index])).filter(isFilled);
  return others.length > 0 ? `${first} (${others.join(", ")})` : first;
}

function originsOf(station: Station): Partial<Record<StationInput, Origin>> {
  return {
    position: "file",
    ...(station.heightM !== undefined && { height: "file" }),
    ...((station.rain ?? station.annualRainfallMm) !== undefined && { rain: "file" }),
    ...(station.rainHeightKm !== undefined && { rainHeight: "file" }),
  };
}

/** A row that is wider than its header has a note beside it, or a split value that shifts its later columns. */
function checkWidth(row: Row, { headings, separator, pattern }: ListTable, usualWidth: number): void {
  const { cells } = row;
  const width = headings.length > 0 ? headings.length : usualWidth;
  if (separator === " " && cells.length < width) {
    throw new InputError(`It has ${cells.length} fields, not ${width}, and spaces cannot show which is missing.`);
  }
  if (!separator || cells.length <= width) return;
  const isPadded = cells.length <= usualWidth || usualWidth > width;
  const hasNote = !isPushedAlong(row, pattern, width) && areAlike(cellPattern(cells), pattern);
  if (cells.slice(width).some(isFilled) ? hasNote : isPadded) return;
  const cause = separator === "," ? "a comma in it, a decimal comma too," : "the separator in it";
  throw new InputError(`It has ${cells.length} fields, not ${width}. A value with ${cause} needs quotes.`);
}

const isSummaryLabel = ({ cells }: Row): boolean =>
  cells.some((cell) => /^((grand )?totals?|sum|average|mean):?$/i.test(String(cell)));

/** A row of sums or means under the stations can have coordinates in range. */
function isSummary(last: Station, others: readonly Station[], row: Row): boolean {
  if (others.length < 2 || !isSummaryLabel(row)) return false;
  const sumDeg = others.reduce((sum, station) => sum + station.latitudeDeg, 0);
  return [sumDeg, sumDeg / others.length].some((value) => Math.abs(value - last.latitudeDeg) < 0.01);
}

/** A word in place of a number is a code for unknown. A fade needs no equipment, so a fault there loses no station. */
function canBeLeftEmpty({ role }: Column, cell: TableCell): boolean {
  return isEquipment(role) || (role !== "rain" && !/\d/.test(String(cell)));
}

/** A table of fades, as a study's CSV is, repeats each station for every frequency and percentage. */
function withoutRepeats(rows: readonly Row[], columns: readonly Column[], notes: Note[]): readonly Row[] {
  const isHeaded = (pattern: RegExp): boolean => columns.some(({ words }) => pattern.test(words));
  if (!isHeaded(/^(fade|attenuation)\b/) || !isHeaded(/^(freq\w*|p|percent\w*)\b/)) return rows;
  if (isHeaded(/^r001/) && !isHeaded(OWN_RAIN)) {
    notes.push({
      message:
        "This table of fades holds only R0.01, and not the rain curves that gave it. Only ITU-R can work from that.",
    });
  }
  const used = columns.filter(({ role }) => role !== "ignore");
  return rows.filter(
    ({ cells }, at) => at === 0 || used.some(({ index }) => cells[index] !== rows[at - 1].cells[index]),
  );
}

/** The stations of one table. */
export async function readSection(
  section: ListTable,
  choices: StationChoices,
): Promise<Omit<StationReading, "tables">> {
  const { rows, place } = section;
  const notes: Note[] = section.notes.map((message) => ({ message }));
  const columns = readColumns(section, choices, notes);
  const isUtm = withRole(columns, "easting").length > 0 && withRole(columns, "northing").length > 0;
  const position = isUtm
    ? (await import("./utm")).utmReader(section, columns, choices.utmZone, notes)
    : positionReader(section, columns, choices, notes);
  const decimalMark = choices.decimalMark ?? findDecimalMark(columns, notes);
  const heightColumn = withRole(columns, "height").at(0);
  const height =
    heightColumn && heightReader(heightColumn, unitMentioned(section, columns), choices, decimalMark, notes);
  const optional = columns.flatMap((column) => {
    const readHeight = height && ((cell: TableCell): Partial<Station> => ({ heightM: height.read(cell) }));
    const read = column === heightColumn ? readHeight : quantityReader(column, decimalMark);
    if (!read || column !== withRole(columns, column.role)[0]) return [];
    return [{ column, read: choices.decimalMark ? read : refusingDoubtful(column, decimalMark, read) }];
  });
  const isCode = ({ meaning }: Column): number => Number(meaning.role === "name" && meaning.rank === NAME_RANKS.code);
  const nameColumns = withRole(columns, "name").sort((one, other) => isCode(one) - isCode(other));
  const usualWidth = rows.map((row) => row.cells.length).sort((one, other) => one - other)[(rows.length - 1) >> 1];

  const stations: Station[] = [];
  const problems: Problem[] = [];
  const leftEmpty: string[] = [];
  // Footnotes and the names of groups are left out too, but no station is lost with them.
  let lostCount = 0;
  for (const row of position ? withoutRepeats(rows, columns, notes) : []) {
    const result = attempt(() => {
      checkWidth(row, section, usualWidth);
      const { latitudeDeg, longitudeDeg } = position!.read(row);
      const name = nameOf(row, nameColumns) || `Station ${stations.length + 1}`;
      const station: Station = { name, latitudeDeg, longitudeDeg };
      if (row === rows.at(-1) && isSummary(station, stations, row)) throw new InputError("It sums up the rows above.");
      for (const { column, read } of optional.filter((each) => !isNoValue(row.cells[each.column.index]))) {
        const value = attempt(() => read(row.cells[column.index]));
        if (value instanceof InputError) {
          const reason = `In ${quoted(column.label)}, ${value.message}`;
          if (!canBeLeftEmpty(column, row.cells[column.index])) throw new InputError(reason);
          leftEmpty.push(`${place} ${row.line}: ${reason} It is left empty.`);
        } else if (Object.values(value)[0] !== undefined) Object.assign(station, value);
      }
      station.origins = originsOf(station);
      return withPresetOrigins(station);
    });
    if (!(result instanceof InputError)) stations.push(result);
    else {
      if (valueColumns(cellPattern(row.cells)).length > 0 && !isSummaryLabel(row)) lostCount++;
      const label = nameOf(row, nameColumns) || cleanText(row.cells.find(isFilled));
      problems.push({ line: row.line, message: `${place} ${row.line}: left out ${quoted(label)}. ${result.message}` });
    }
  }
  const unlisted = leftEmpty.splice(MAX_LISTED).length;
  if (unlisted > 0) leftEmpty.push(`Left empty besides: ${counted(unlisted, "value")}.`);
  notes.push(...leftEmpty.map((message) => ({ message })));
  const isInDoubt =
    lostCount > Math.max(1, (stations.length + lostCount) / 10) && stations.length > 0 && !choices.skipBadRows;
  if (isInDoubt) {
    const message = `Over a tenth of the rows are left out, so the columns may be misread. Check their roles, or skip those rows.`;
    notes.unshift({ message, choice: "skipBadRows" });
  }
  return {
    stations,
    problems,
    notes: [...notes, ...doubtsAbout(stations, section)],
    isInDoubt,
    preview: previewOf(
      section.header?.line === 0 ? [section.header] : section.source.rows,
      section,
      columns.map(({ label, role }) => ({ heading: label, role })),
    ),
    used: {
      heightUnit: height?.heightUnit,
      zeroHeight: height?.zeroHeight,
      decimalMark,
      ...position?.used,
    },
  };
}
