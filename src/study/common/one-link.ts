// What the link budget and the comparison share: a station or two on a sheet of their own.
import type { Worksheet } from "../../functions/worksheet";
import { rainOf, type Station, type StationInput } from "../../stations/station";
import { freeSheetNames } from "../../workbook/formula/address";
import type { Range } from "../../workbook/expression/expression";
import type { PlanContext } from "../../workbook/plan/plan";
import { type Entry, SheetBuilder } from "../../workbook/sheet-builder";
import { ENTRIES } from "./station-inputs";

export const VALUE_COLUMN = 1;

export function newSheet(name: string, context: PlanContext, worksheet: Worksheet, widths: number[]): SheetBuilder {
  return new SheetBuilder(freeSheetNames([name], context.takenSheetNames)[0], { context, worksheet }, widths);
}

export type StationCells = Record<"latitude" | "longitude" | "height" | "rain" | "rainHeight", Range>;

/** What the maps gave is left empty, so that it follows the station when its coordinates are changed. */
const unlessMapped = (station: Station, input: StationInput, value: number | undefined): number | undefined =>
  station.origins?.[input] === "maps" ? undefined : value;

/** Writes the stations side by side. */
export function writeStations(sheet: SheetBuilder, stations: readonly Station[]): StationCells[] {
  const write = (
    label: string,
    value: (station: Station) => number | string | undefined,
    entry?: Entry,
    hint?: string,
  ): Range => sheet.setting(VALUE_COLUMN, label, stations.map(value), hint, entry);
  const orMaps = "If empty, from the ITU maps";
  write("Station", ({ name }) => name);
  const latitude = write("Latitude, °N", ({ latitudeDeg }) => latitudeDeg, ENTRIES.latitude);
  const longitude = write("Longitude, °E", ({ longitudeDeg }) => longitudeDeg, ENTRIES.longitude);
  const height = write("Height, m", (each) => unlessMapped(each, "height", each.heightM), ENTRIES.height, orMaps);
  const rain = write("R0.01 in mm/h, or a rain curve", rainOf, ENTRIES.ownRain, orMaps);
  const rainHeight = write(
    "Rain height, km",
    (each) => unlessMapped(each, "rainHeight", each.rainHeightKm),
    ENTRIES.rainHeight,
    orMaps,
  );
  return stations.map((_, index) => ({
    latitude: latitude.column(index),
    longitude: longitude.column(index),
    height: height.column(index),
    rain: rain.column(index),
    rainHeight: rainHeight.column(index),
  }));
}
