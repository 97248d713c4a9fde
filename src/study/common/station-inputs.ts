import { MAX_ANNUAL_MM } from "../../climate/curve-kinds";
import { RECONSTRUCTED_NOTE } from "../../stations/presets";
import { rainOf, type Origin, type Station, type StationInput } from "../../stations/station";
import type { Range } from "../../workbook/expression/expression";
import { STYLE } from "../../workbook/layout/styles";
import type { InputColumn } from "../../workbook/growing-table";
import { numberEntry, type Entry } from "../../workbook/sheet-builder";
import { LIVE_NOTES } from "../../workbook/share/live-notes";

export interface StationInputs {
  name: Range;
  latitude: Range;
  longitude: Range;
  height: Range;
  annualRainfall: Range;
  thunderRatio: Range;
  ownRain: Range;
  rainHeight: Range;
}

export type StationKey = keyof StationInputs | "source";

/** The pane finds a table's columns by these, and so does the reader of station lists. */
export const STATION_HEADINGS: Record<StationKey, string> = {
  name: "Station",
  latitude: "Latitude °N",
  longitude: "Longitude °E",
  height: "Height m",
  annualRainfall: "Rainfall M mm",
  thunderRatio: "Thunder ratio β",
  ownRain: "R0.01 or rain curve",
  rainHeight: "Rain height km",
  source: "Source, as inserted",
};

export const STATION_NOTES = [
  LIVE_NOTES.stations,
  "A height or rain left empty comes from the ITU maps. R0.01 (mm/h) or a rain curve wins over M and β.",
];

export const ENTRIES: Partial<Record<StationKey, Entry>> = {
  latitude: numberEntry(-90, 90, "A latitude is from -90 to 90 degrees north.", true),
  longitude: numberEntry(-180, 360, "A longitude is from -180 to 360 degrees east.", true),
  height: numberEntry(-500, 9000, "A height is from -500 to 9000 metres above sea level.", true),
  annualRainfall: numberEntry(1, MAX_ANNUAL_MM, `The annual rainfall is from 1 to ${MAX_ANNUAL_MM} mm.`),
  thunderRatio: numberEntry(0, 1, "The thunder ratio is a share, from 0 to 1."),
  ownRain: numberEntry(0, 1000, "Give R0.01, from 0 to 1000 mm/h, or a rain curve such as zone P.", true),
  rainHeight: numberEntry(0.01, 10, "A rain height is in km, above 0 and up to 10.", true),
};

const ORIGIN_WORDS: Record<Origin, string> = {
  paper: "reconstructed",
  typed: "typed",
  file: "file",
  town: "GeoNames",
  maps: "ITU maps",
};
const INPUT_WORDS: Record<StationInput, string> = {
  position: "position",
  height: "height",
  rain: "rain",
  rainHeight: "rain height",
};

export const hasRainfall = (station: Station): boolean =>
  station.annualRainfallMm !== undefined && station.thunderRatio !== undefined;

/** Which inputs at least one of the stations leaves to the maps. */
export function inputsFromMaps(stations: readonly Station[]): Record<"height" | "rain" | "rainHeight", boolean> {
  return {
    height: stations.some(({ heightM }) => heightM === undefined),
    rain: stations.some((station) => rainOf(station) === undefined),
    rainHeight: stations.some(({ rainHeightKm }) => rainHeightKm === undefined),
  };
}

export function reconstructedNotes(stations: readonly Station[]): string[] {
  return stations.some(({ origins = {} }) => Object.values(origins).includes("paper")) ? [RECONSTRUCTED_NOTE] : [];
}

/** Like "file; ITU maps: height, rain height". */
export function sourceOf(station: Station): string {
  const origins = Object.entries(station.origins ?? {}) as [StationInput, Origin | undefined][];
  const parts = [...new Set(origins.flatMap(([, origin]) => origin ?? []))].map((origin) => {
    if (origin === station.origins?.position) return ORIGIN_WORDS[origin];
    const inputs = origins.filter(([, its]) => its === origin).map(([input]) => INPUT_WORDS[input]);
    return `${ORIGIN_WORDS[origin]}: ${inputs.join(", ")}`;
  });
  if (!hasRainfall(station) && station.annualRainfallMm !== undefined) {
    parts.push(`M ${station.annualRainfallMm} not used without β`);
  }
  if (!hasRainfall(station) && station.thunderRatio !== undefined) {
    parts.push(`β ${station.thunderRatio} not used without M`);
  }
  return parts.join("; ");
}

/** What goes into a station's cells. A live sheet leaves empty what the maps gave, so that it follows a moved station. */
export function stationCells(station: Station, valuesOnly: boolean): Record<StationKey, number | string | undefined> {
  const follows = (input: StationInput): boolean => !valuesOnly && station.origins?.[input] === "maps";
  const isOwnRainfall = hasRainfall(station) && !follows("rain");
  // The curve "ito" takes both M and β from the maps.
  const mappedRain = hasRainfall(station) && follows("rain") ? "ito" : undefined;
  return {
    name: station.name,
    latitude: station.latitudeDeg,
    longitude: station.longitudeDeg,
    height: follows("height") ? undefined : station.heightM,
    annualRainfall: isOwnRainfall ? station.annualRainfallMm : undefined,
    thunderRatio: isOwnRainfall ? station.thunderRatio : undefined,
    ownRain: station.rain ?? mappedRain,
    rainHeight: follows("rainHeight") ? undefined : station.rainHeightKm,
    source: sourceOf(station) || undefined,
  };
}

/** A column's width for its longest text, within limits. A longer text is wrapped. */
export function widthFor(texts: readonly (number | string | undefined)[], least: number, most = 40): number {
  return Math.min(
    most,
    texts.reduce<number>((widest, text) => Math.max(widest, String(text ?? "").length + 2), least),
  );
}

/**
 * The input columns of a list of stations, for `writeGrowingTable`. Spread more columns after them.
 * `nameWidth` is the least width of the first column, which often holds the labels of settings too.
 */
export function stationColumns(
  stations: readonly Station[],
  valuesOnly: boolean,
  nameWidth = 30,
): Record<StationKey, InputColumn> {
  const rows = stations.map((station) => stationCells(station, valuesOnly));
  const column = (key: StationKey, width: number, more: Partial<InputColumn> = {}): InputColumn => {
    const values = rows.map((cells) => cells[key]);
    const isText = key === "name" || key === "ownRain" || key === "source";
    return {
      heading: STATION_HEADINGS[key],
      values,
      width: isText ? widthFor(values, width) : width,
      entry: ENTRIES[key],
      ...more,
    };
  };
  return {
    name: column("name", nameWidth, { isKey: true, style: { align: "left" } }),
    latitude: column("latitude", 11, { isKey: true }),
    longitude: column("longitude", 11, { isKey: true }),
    height: column("height", 10),
    annualRainfall: column("annualRainfall", 10),
    thunderRatio: column("thunderRatio", 10),
    ownRain: column("ownRain", 12),
    rainHeight: column("rainHeight", 11),
    source: column("source", 14, { style: { ...STYLE.note, align: "center", italic: true } }),
  };
}

type RainKey = "annualRainfall" | "thunderRatio" | "ownRain" | "rainHeight";

/** The columns of the rain, for a list that puts columns of its own before them. */
export function rainColumnsOf(columns: Record<RainKey, InputColumn>): Record<RainKey, InputColumn> {
  const { annualRainfall, thunderRatio, ownRain, rainHeight } = columns;
  return { annualRainfall, thunderRatio, ownRain, rainHeight };
}
