// Reads a table or a study back from its cells.
import { InputError } from "../../core/errors";
import { valueOf } from "../../functions/arguments/argument";
import { HEIGHT, LATITUDE, LONGITUDE, RAIN_HEIGHT } from "../../functions/arguments/site";
import { toCellError, type InputCell } from "../../functions/runtime/cells";
import { PAPER_STATIONS } from "../../stations/presets";
import type { Station } from "../../stations/station";
import { cellAddress } from "../../workbook/formula/address";
import { SETTINGS, type Setting } from "../common/settings";
import { stationCells, STATION_HEADINGS, type StationKey } from "../common/station-inputs";
import { designChoicesOf } from "../models";
import type { Study } from "../study";
import { readCells, type WorkbookReader } from "./cells";
import { STUDY_SETTINGS, type Insert } from "./find";

type Row = (key: StationKey) => InputCell;

export interface StationsRead {
  stations: Station[];
  /** The number that each station has on the sheets of results. */
  numbers: number[];
  /** A sentence for each row that is not a station. */
  skipped: string[];
}

function numberIn(row: Row, key: StationKey): number | undefined {
  const value = valueOf(STATION_HEADINGS[key], row(key));
  if (typeof value === "string") throw new InputError(`${STATION_HEADINGS[key]}: "${value}" is not a number.`);
  return value;
}

const KEYS = (Object.keys(STATION_HEADINGS) as StationKey[]).filter((key) => key !== "source");

function stationOf(row: Row, unnamed: string): Station {
  const preset = PAPER_STATIONS.find((each) =>
    KEYS.every((key) => (row(key) ?? undefined) === stationCells(each, false)[key]),
  );
  if (preset) return preset;
  const longitudeDeg = LONGITUDE.read(row("longitude"));
  const heightM = HEIGHT.read(row("height"));
  const station = {
    name: String(valueOf(STATION_HEADINGS.name, row("name")) ?? unnamed),
    latitudeDeg: LATITUDE.read(row("latitude")),
    longitudeDeg: longitudeDeg > 180 ? Number((longitudeDeg - 360).toFixed(10)) : longitudeDeg,
    heightM: heightM === undefined ? undefined : Math.round(heightM),
    annualRainfallMm: numberIn(row, "annualRainfall"),
    thunderRatio: numberIn(row, "thunderRatio"),
    rain: valueOf(STATION_HEADINGS.ownRain, row("ownRain")),
    rainHeightKm: RAIN_HEIGHT.read(row("rainHeight")),
  };
  const origins: Station["origins"] = {
    position: "typed",
    ...(station.heightM !== undefined && { height: "typed" }),
    ...((station.rain ?? station.annualRainfallMm) !== undefined && { rain: "typed" }),
    ...(station.rainHeightKm !== undefined && { rainHeight: "typed" }),
  };
  return { ...station, origins };
}

export async function readStations(reader: WorkbookReader, { sheet, table, lastRow }: Insert): Promise<StationsRead> {
  const { headerRow, columns } = table;
  const [left, right] = [Math.min(...Object.values(columns)), Math.max(...Object.values(columns))];
  const grid = await readCells(reader, {
    sheet,
    row: headerRow + 1,
    column: left,
    rows: lastRow - headerRow,
    columns: right + 1 - left,
  });
  const read: StationsRead = { stations: [], numbers: [], skipped: [] };
  for (let at = headerRow + 1; at <= lastRow; at++) {
    const row: Row = (key) => {
      const value = grid.value(at, columns[key]);
      return typeof value === "object" && value !== null ? { code: value.code, message: "" } : value;
    };
    if ((["name", "latitude", "longitude"] as const).every((key) => (row(key) ?? "") === "")) continue;
    try {
      read.stations.push(stationOf(row, `Row ${at + 1}`));
      read.numbers.push(at - headerRow);
    } catch (error) {
      read.skipped.push(`Row ${at + 1} was left out. ${toCellError(error).message}`);
    }
  }
  return read;
}

/** `base` with the settings that the sheet has. Throws an InputError that names a cell that makes no sense. */
export function readSettings({ sheet, settings, kind }: Insert, base: Study): Study {
  const study = STUDY_SETTINGS.reduce((sofar, key) => {
    const [place, setting]: [Insert["settings"][typeof key], Setting] = [settings[key], SETTINGS[key]];
    if (!place || !setting.read) return sofar;
    try {
      return { ...sofar, ...setting.read(place.cells, sofar, place.label) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `First correct "${place.label}" at ${sheet}!${cellAddress(place.row, place.column + 1)}: ${error.message}.`,
      );
    }
  }, base);
  // A table has no design model of its own.
  const choices = designChoicesOf(study);
  return kind === "study" || choices.includes(study.designModel) ? study : { ...study, designModel: choices[0] };
}
