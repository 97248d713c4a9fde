import { quoted } from "../core/notation/number";
import { InputError } from "../core/errors";
import { readSection } from "./list/list";
import { sectionsOf } from "./list/sections";
import type { StationChoices, StationReading } from "./reading";
import { namingFile, tableOfText, tablesOfFile } from "../files/open";
import { checkFileSize, type SheetCell, type RawTable, tableOfCells } from "../files/table";
import { wordsOf } from "../files/values";

/** Headings that only our own tables of inputs have. */
const OWN_INPUT = /^(r0 01 or (rain )?curve|rainfall m mm|source as inserted)$/;

const MAX_STATIONS = 100_000;
/** Room for titles, headers and footnotes, which are rows but not stations. */
const SPARE_ROWS = 1000;

function checkStationCount(count: number): void {
  if (count > MAX_STATIONS) throw new InputError("The list has more than 100,000 stations, the limit. Split it up.");
}

const checkRowCount = (count: number): void => checkStationCount(count - SPARE_ROWS);

/** Refuses a file that is too large before it is loaded. */
export const checkStationFileSize = (bytes: number): void => checkFileSize(bytes);

async function readTables(tables: readonly RawTable[], choices: StationChoices): Promise<StationReading> {
  const filled = tables.filter((table) => table.rows.length > 0).flatMap((table) => sectionsOf(table));
  if (filled.length === 0) throw new InputError("There is nothing to read: it is empty.");
  const names = filled.map((section) => section.name);
  const listed = (some: string[]): string => some.slice(0, 10).map(quoted).join(", ") + (some.length > 10 ? ", …" : "");
  const lists = filled.filter((section) => section.isList && section.rows.length > 0);
  // In a workbook of ours the other sheets repeat the stations of the one that holds the inputs.
  const own = lists.filter(({ headings }) => headings.some((heading) => OWN_INPUT.test(wordsOf(heading))));
  const offered = own.length > 0 && tables.length > 1 ? own : lists;
  const likeliest = offered.at(0) ?? filled.reduce((one, other) => (other.rows.length > one.rows.length ? other : one));
  const named = choices.table === undefined ? likeliest : filled.find(({ name }) => name === choices.table);
  if (!named) throw new InputError(`There is no table ${quoted(String(choices.table))}, only ${listed(names)}.`);
  const [section] = choices.headerRow !== undefined ? sectionsOf(named.source, choices.headerRow) : [named];
  if (section.rows.length === 0) throw new InputError(["There are no stations in it.", ...section.notes].join(" "));
  checkRowCount(section.rows.length);

  const reading = await readSection(section, choices);
  checkStationCount(reading.stations.length);
  const others = offered.filter((list) => list !== named).map(({ name }) => name);
  if (others.length > 0 && choices.table === undefined) {
    const message = `Only ${quoted(named.name)} was read. There are more stations in ${listed(others)}.`;
    reading.notes.unshift({ message, choice: "table" });
  }
  return { ...reading, tables: names, used: { ...reading.used, table: named.name } };
}

/** Reads CSV, TSV, XLSX, JSON, KML, KMZ, GPX or a zipped shapefile. Throws an InputError for a file that holds no table at all. */
export function readStationFile(
  bytes: Uint8Array,
  fileName: string,
  choices: StationChoices = {},
): Promise<StationReading> {
  return namingFile(fileName, async () => readTables(await tablesOfFile(bytes, checkRowCount), choices));
}

/** Reads pasted text, in any of the text formats. */
export async function readStationText(text: string, choices: StationChoices = {}): Promise<StationReading> {
  return readTables([tableOfText(text, checkRowCount)], choices);
}

/** Reads the cells of a selection. */
export async function readStationRows(
  cells: readonly (readonly SheetCell[])[],
  choices: StationChoices = {},
): Promise<StationReading> {
  return readTables([tableOfCells(cells)], choices);
}
