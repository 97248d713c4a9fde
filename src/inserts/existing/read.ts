// What an insert's cells hold now, as stations and settings.
import { InputError } from "../../core/errors";
import { parseCoordinateDeg, type Axis } from "../../core/notation/coordinate";
import { attempt } from "../../files/values";
import { valueOf } from "../../functions/arguments/argument";
import { HEIGHT, LATITUDE, LONGITUDE, RAIN_HEIGHT } from "../../functions/arguments/site";
import { isCellError, toCellError } from "../../functions/runtime/cells";
import { withPresetOrigins } from "../../stations/presets";
import { EQUIPMENT_FIELDS, type Station } from "../../stations/station";
import type { Study } from "../../study/study";
import { placeAddress } from "../../workbook/formula/references";
import { textOf, type Scalar } from "../../workbook/formula/values";
import type { Constant } from "../../workbook/layout/sections";
import { cellValue, labelOf, type Setting } from "../setting";
import { STATION_INPUTS, type StationField } from "../station-inputs";
import type { FoundInsert } from "./find";

export type ListRow = Record<string, Scalar | undefined>;

export const constantOf = (cell: Scalar | undefined): Constant =>
  isCellError(cell) ? cell.code : typeof cell === "number" ? cell : textOf(cell ?? null).trim() || null;

/** Undefined for a cell that holds no coordinate. */
export function coordinateIn(cell: Scalar, axis: Axis): number | undefined {
  const degrees = attempt(() => parseCoordinateDeg(typeof cell === "number" ? cell.toFixed(12) : textOf(cell), axis));
  return degrees instanceof InputError ? undefined : degrees;
}

export const isBlankRow = (row: ListRow, nameHeading: string): boolean =>
  [nameHeading, "Lat", "Lon"].every((heading) => constantOf(row[heading]) === null);

/** Throws for a cell that the functions would refuse. */
function stationIn(row: ListRow, name: string): Station {
  const cell = (field: StationField): Scalar | undefined => row[STATION_INPUTS[field].heading];
  const number = (field: StationField): number | undefined => {
    const read = attempt(() => cellValue({ ...STATION_INPUTS[field], isOptional: true }, constantOf(cell(field))));
    if (read instanceof InputError) throw read.naming(STATION_INPUTS[field].heading);
    return (read as number | null) ?? undefined;
  };
  const [longitudeDeg, heightM] = [LONGITUDE.read(cell("longitudeDeg")), HEIGHT.read(cell("heightM"))];
  const station = {
    name,
    latitudeDeg: LATITUDE.read(cell("latitudeDeg")),
    longitudeDeg: longitudeDeg > 180 ? Number((longitudeDeg - 360).toFixed(10)) : longitudeDeg,
    heightM: heightM === undefined ? undefined : Math.round(heightM),
    // On a sheet, a plain 0 is rain that is left out.
    rain: valueOf(STATION_INPUTS.rain.heading, cell("rain")) || undefined,
    annualRainfallMm: number("annualRainfallMm"),
    thunderRatio: number("thunderRatio"),
    rainHeightKm: RAIN_HEIGHT.read(cell("rainHeightKm")),
  };
  const equipment = EQUIPMENT_FIELDS.filter((field) => cell(field) !== undefined).map(
    (field) => [field, number(field)] as const,
  );
  const origins: Station["origins"] = {
    position: "typed",
    ...(station.heightM !== undefined && { height: "typed" }),
    ...((station.rain ?? station.annualRainfallMm) !== undefined && { rain: "typed" }),
    ...(station.rainHeightKm !== undefined && { rainHeight: "typed" }),
  };
  return withPresetOrigins({ ...station, ...Object.fromEntries(equipment), origins });
}

/** `known` are the pane's stations. Each keeps the equipment that the list has no column for. */
export async function readStations(
  found: FoundInsert,
  known: readonly Station[],
): Promise<{ stations: Station[]; skipped: string[] }> {
  const { nameHeading } = found.insert.list!;
  const keyOf = ({ name, latitudeDeg, longitudeDeg }: Station): string => `${latitudeDeg} ${longitudeDeg} ${name}`;
  const byKey = new Map(known.map((station) => [keyOf(station), station]));
  const [stations, skipped]: [Station[], string[]] = [[], []];
  (await found.rows()).forEach((row, index) => {
    if (isBlankRow(row, nameHeading)) return;
    const rowName = `Row ${found.table!.area.row + index + 1}`;
    try {
      const station = stationIn(row, String(constantOf(row[nameHeading]) ?? rowName));
      const equipment = EQUIPMENT_FIELDS.map((field) => [field, byKey.get(keyOf(station))?.[field]] as const);
      stations.push({ ...Object.fromEntries(equipment.filter(([, own]) => own !== undefined)), ...station });
    } catch (error) {
      skipped.push(`${rowName} was left out. ${toCellError(error).message}`);
    }
  });
  return { stations, skipped };
}

/** The settings that the sheets share with the pane's study. */
export const sharedSettings = (found: FoundInsert): Setting[] =>
  found.insert.settings.filter((setting) => setting.toStudy !== undefined && found.find(setting.name));

export const settingConstants = async (found: FoundInsert, { name }: Setting): Promise<Constant[]> =>
  (await found.read(name)).flat().map(constantOf);

/** `study` with the sheets' settings. Throws an InputError that names a cell which is refused. */
export async function readSettings(found: FoundInsert, study: Study): Promise<Study> {
  for (const setting of sharedSettings(found)) {
    const above = setting.pairedWith && (await settingConstants(found, setting.pairedWith));
    const cells = (await settingConstants(found, setting)).filter((_, index) => above?.[index] !== null);
    const isList = setting.spareCells !== undefined;
    const filled =
      isList && !setting.isOptional && cells.some((cell) => cell !== null)
        ? cells.filter((cell) => cell !== null)
        : cells;
    const values = attempt(() => filled.map((cell) => cellValue(setting, cell)));
    if (values instanceof InputError) {
      throw new InputError(
        `First correct "${labelOf(setting)}" at ${placeAddress(found.locate(setting.name))}. ${values.reason}`,
      );
    }
    study = { ...study, ...setting.toStudy!(isList ? values : values[0], study) };
  }
  return study;
}
