import { readFile } from "node:fs/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../core/errors";
import { createWorksheet } from "../functions/worksheet";
import { checkStationFileSize, readStationFile } from "../stations/read";
import {
  ANGLE_FORMS,
  COLUMN_ROLES,
  type ColumnRole,
  HEIGHT_UNITS,
  type StationChoices,
  type StationReading,
} from "../stations/reading";
import type { Station } from "../stations/station";
import { listDoubts, rainfallAloneNote, withChebilCurve, withThunderRatio } from "../study/imported-list";
import { namingFile } from "../files/open";
import { counted } from "../core/words";
import { addColumnOptions, headingsOf, rethrowWithFlag, rolesFrom, withFlag } from "./column-options";
import { inputFileSize } from "./input-file";
import { installedMaps } from "./maps/folder";

export interface StationOptions extends Omit<StationChoices, "roles"> {
  column?: string[];
  chebil?: boolean;
  thunderRatio?: number | "maps";
}

/** The roles by the names that `--column` takes. */
const ROLES: Record<string, ColumnRole> = {
  name: "name",
  lat: "latitude",
  lon: "longitude",
  position: "position",
  easting: "easting",
  northing: "northing",
  zone: "zone",
  height: "height",
  rain: "rain",
  annual: "annualRainfall",
  thunder: "thunderRatio",
  "rain-height": "rainHeight",
  eirp: "eirpDbw",
  gt: "gOverTDbK",
  dish: "dishM",
  amplifier: "amplifierW",
  ignore: "ignore",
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
  return addColumnOptions(command, ROLES)
    .option("--table <name>", "the sheet or table to read, where the file has several")
    .addOption(
      new Option("--angles <form>", "how one number holds degrees, minutes and seconds").choices(
        Object.keys(ANGLE_FORMS),
      ),
    )
    .option("--utm-zone <zone>", 'for UTM coordinates: like "19 south", or only north or south')
    .option("--skip-bad-rows", "go on although over a tenth of the rows cannot be read")
    .addOption(new Option("--height-unit <unit>", "the unit of the heights").choices(HEIGHT_UNITS))
    .addOption(new Option("--zero-height <meaning>", "what a height of 0 means").choices(["unknown", "sea-level"]))
    .addOption(new Option("--decimal-mark <mark>", "decides numbers like 1,234").choices(["point", "comma"]))
    .option("--thunder-ratio <ratio>", "for stations with only an annual rainfall: maps, or 0 to 1", parseThunderRatio)
    .addOption(
      new Option("--chebil", "give those stations Chebil's curve instead, for the wet tropics").conflicts(
        "thunderRatio",
      ),
    )
    .option("--swap", "the latitude and longitude columns hold each other's values")
    .option("--no-swap", "they do not, whatever their values suggest");
}

function describe({ preview: { columns }, notes, problems, stations }: StationReading): string[] {
  const read = Object.entries(COLUMN_ROLES).flatMap(([role, label]) => {
    const held = columns.filter((column) => column.role === role);
    return held.length > 0 ? [`  ${label}: ${headingsOf(held)}`] : [];
  });
  const leftOut = problems.length > 0 ? `, and left out ${counted(problems.length, "row")}` : "";
  return [
    `Read ${counted(stations.length, "station")}${leftOut}.`,
    ...read,
    ...notes.map(({ message, choice }) => `Note: ${withFlag(message, choice)}`),
    ...firstLines(problems.map(({ message }) => message)),
  ];
}

/** Reads a station file, and says on stderr how it was read. A reading that is in doubt is refused. */
export async function loadStations(file: string, options: StationOptions): Promise<Station[]> {
  const size = await inputFileSize(file);
  await namingFile(file, () => checkStationFileSize(size));
  const bytes = await readFile(file);
  let reading = await readStationFile(bytes, file, options).catch(rethrowWithFlag);
  if (options.column)
    reading = await readStationFile(bytes, file, {
      ...options,
      roles: rolesFrom(options.column, ROLES, reading.preview),
    });
  console.error(describe(reading).join("\n"));
  if (reading.stations.length === 0) throw new InputError(`${file}: no station could be read, for the reasons above.`);
  if (reading.isInDoubt)
    throw new InputError(`${file}: ${withFlag("too many rows are left out to go on.", "skipBadRows")}`);
  if (options.chebil) return withChebilCurve(reading.stations);
  const maps = installedMaps();
  if (options.thunderRatio !== undefined)
    return withThunderRatio(reading.stations, options.thunderRatio, createWorksheet(maps));
  const hasMaps = (await maps.problem()) === undefined;
  const note = rainfallAloneNote(reading.stations, hasMaps);
  if (note) console.error(`Note: ${note} (--thunder-ratio ${hasMaps ? "maps" : "RATIO"}, --chebil)`);
  return reading.stations;
}

/** Says on stderr which stations have a height or a rain that looks wrong. */
export async function printDoubts(stations: readonly Station[]): Promise<void> {
  const doubts = await listDoubts(stations, createWorksheet(installedMaps()));
  for (const line of firstLines(doubts.map((doubt) => `Check ${doubt}`))) console.error(line);
}
