import { readFile } from "node:fs/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import { quoted } from "../core/notation/number";
import { InputError } from "../core/errors";
import { createWorksheet } from "../functions/worksheet";
import { checkStationFileSize, readStationFile } from "../stations/read";
import {
  COLUMN_ROLES,
  type ColumnRole,
  HEIGHT_UNITS,
  type StationChoices,
  type StationReading,
} from "../stations/reading";
import type { Station } from "../stations/station";
import { listDoubts, rainfallAloneNote, withThunderRatio } from "../study/imported-list";
import { namingFile } from "../files/open";
import { counted } from "../core/words";
import { columnLetters } from "../files/table";
import { wordsOf } from "../files/values";
import { inputFileSize } from "./input-file";
import { installedMaps } from "./maps/folder";

export interface StationOptions extends Omit<StationChoices, "roles"> {
  column?: string[];
  thunderRatio?: number | "maps";
}

/** The roles by the names that `--column` takes. */
const ROLES = new Map<string, ColumnRole>([
  ["name", "name"],
  ["lat", "latitude"],
  ["lon", "longitude"],
  ["position", "position"],
  ["height", "height"],
  ["rain", "rain"],
  ["annual", "annualRainfall"],
  ["thunder", "thunderRatio"],
  ["rain-height", "rainHeight"],
  ["eirp", "eirpDbw"],
  ["gt", "gOverTDbK"],
  ["dish", "dishM"],
  ["amplifier", "amplifierW"],
  ["ignore", "ignore"],
]);
const ROLE_NAMES = [...ROLES.keys()].join(", ");

const FLAGS: Record<keyof StationChoices, string> = {
  table: "--table NAME",
  roles: "--column ROLE=COLUMN",
  heightUnit: "--height-unit m|km|ft",
  zeroHeight: "--zero-height unknown|sea-level",
  decimalMark: "--decimal-mark point|comma",
  swap: "--swap or --no-swap",
};

const MAX_LINES_SHOWN = 100;

function parseThunderRatio(text: string): number | "maps" {
  if (/^maps?$/i.test(text)) return "maps";
  const ratio = Number(text.replace(",", "."));
  if (text.trim() !== "" && ratio >= 0 && ratio <= 1) return ratio;
  throw new InvalidArgumentError("Write maps, or a share from 0 to 1.");
}

const firstLines = (lines: readonly string[]): string[] =>
  lines.length > MAX_LINES_SHOWN
    ? [...lines.slice(0, MAX_LINES_SHOWN), `… and ${lines.length - MAX_LINES_SHOWN} more.`]
    : [...lines];

/** The options that override how a station file is read. */
export function addStationOptions(command: Command): Command {
  return command
    .option("--table <name>", "the sheet or table to read, where the file has several")
    .option(
      "--column <role=column>",
      `what a column, given by its heading or letter, holds: ${ROLE_NAMES} (repeatable)`,
      (value, earlier: string[] = []) => [...earlier, value],
    )
    .addOption(new Option("--height-unit <unit>", "the unit of the heights").choices(HEIGHT_UNITS))
    .addOption(new Option("--zero-height <meaning>", "what a height of 0 means").choices(["unknown", "sea-level"]))
    .addOption(new Option("--decimal-mark <mark>", "decides numbers like 1,234").choices(["point", "comma"]))
    .option("--thunder-ratio <ratio>", "for stations with only an annual rainfall: maps, or 0 to 1", parseThunderRatio)
    .option("--swap", "the latitude and longitude columns hold each other's values")
    .option("--no-swap", "they do not, whatever their values suggest");
}

function rolesFrom(settings: readonly string[], { columns }: StationReading): Record<number, ColumnRole> {
  const entries = settings.map((setting) => {
    const [, name = "", column = ""] = /^([^=]*)=(.*)$/.exec(setting) ?? [];
    const role = ROLES.get(name.trim().toLowerCase());
    if (!role) throw new InputError(`--column takes ROLE=COLUMN, not ${quoted(setting)}. The roles are ${ROLE_NAMES}.`);
    const byHeading = columns.findIndex(({ heading }) => wordsOf(heading) === wordsOf(column));
    const index = byHeading >= 0 ? byHeading : columns.findIndex((_, at) => columnLetters(at) === column.toUpperCase());
    if (index >= 0) return [index, role] as const;
    throw new InputError(`There is no column ${quoted(column)}, only ${headingsOf(columns)}.`);
  });
  return Object.fromEntries(entries);
}

const headingsOf = (columns: StationReading["columns"]): string =>
  columns.map(({ heading }) => quoted(heading)).join(", ");

function describe({ columns, notes, problems, stations }: StationReading): string[] {
  const read = Object.entries(COLUMN_ROLES).flatMap(([role, label]) => {
    const held = columns.filter((column) => column.role === role);
    return held.length > 0 ? [`  ${label}: ${headingsOf(held)}`] : [];
  });
  const leftOut = problems.length > 0 ? `, and left out ${counted(problems.length, "row")}` : "";
  return [
    `Read ${counted(stations.length, "station")}${leftOut}.`,
    ...read,
    ...notes.map(({ message, choice }) => `Note: ${message}${choice ? ` (${FLAGS[choice]})` : ""}`),
    ...firstLines(problems.map(({ message }) => message)),
  ];
}

/** Reads a station file, and says on stderr how it was read. */
export async function loadStations(file: string, options: StationOptions): Promise<Station[]> {
  const size = await inputFileSize(file);
  await namingFile(file, () => checkStationFileSize(size));
  const bytes = await readFile(file);
  let reading = await readStationFile(bytes, file, options);
  if (options.column)
    reading = await readStationFile(bytes, file, { ...options, roles: rolesFrom(options.column, reading) });
  console.error(describe(reading).join("\n"));
  if (reading.stations.length === 0) throw new InputError(`${file}: no station could be read, for the reasons above.`);
  const maps = installedMaps();
  if (options.thunderRatio !== undefined)
    return withThunderRatio(reading.stations, options.thunderRatio, createWorksheet(maps));
  const hasMaps = (await maps.problem()) === undefined;
  const note = rainfallAloneNote(reading.stations, hasMaps);
  if (note) console.error(`Note: ${note} (--thunder-ratio ${hasMaps ? "maps" : "RATIO"})`);
  return reading.stations;
}

/** Says on stderr which stations have a height or a rain that looks wrong. */
export async function printDoubts(stations: readonly Station[]): Promise<void> {
  const doubts = await listDoubts(stations, createWorksheet(installedMaps()));
  for (const line of firstLines(doubts.map((doubt) => `Check ${doubt}`))) console.error(line);
}
