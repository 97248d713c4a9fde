// A list's input columns: what a station puts in each, and what each says of a station.
import { QUANTITIES } from "../core/quantities";
import { RECONSTRUCTED_NOTE } from "../stations/presets";
import { EQUIPMENT, rainOf, type Station, type StationInput } from "../stations/station";
import type { Constant } from "../workbook/layout/sections";
import type { ColumnLayout } from "../workbook/layout/table";
import { allowedBy, type EntryLimits } from "./setting";

export type StationField = Exclude<keyof Station, "name" | "origins">;

interface InputColumn extends EntryLimits {
  heading: string;
  /** What the maps gave for this is left empty, so that it follows the station when that is moved. */
  origin?: StationInput;
}

/** The pane finds a list's inputs by these headings. */
export const STATION_INPUTS: Record<StationField, InputColumn> = {
  latitudeDeg: { ...QUANTITIES.latitude, heading: "Lat", allowsText: true },
  longitudeDeg: { ...QUANTITIES.longitude, heading: "Lon", allowsText: true },
  heightM: { ...QUANTITIES.height, heading: "Height m", origin: "height", allowsText: true },
  rain: { ...QUANTITIES.rainRate, label: "R0.01 or a rain curve", heading: "R0.01 or curve", allowsText: true },
  annualRainfallMm: { ...QUANTITIES.annualRainfall, heading: "Rainfall M mm", origin: "rain" },
  thunderRatio: { ...QUANTITIES.thunderRatio, heading: "Thunder ratio", origin: "rain" },
  rainHeightKm: { ...QUANTITIES.rainHeight, heading: "Rain height km", origin: "rainHeight", allowsText: true },
  eirpDbw: { ...EQUIPMENT.eirpDbw, heading: "EIRP dBW" },
  gOverTDbK: { ...EQUIPMENT.gOverTDbK, heading: "G/T dB/K" },
  dishM: { ...EQUIPMENT.dishM, heading: "Dish m" },
  amplifierW: { ...EQUIPMENT.amplifierW, heading: "Amplifier W" },
};

const hasRainfall = ({ annualRainfallMm, thunderRatio }: Station): boolean =>
  annualRainfallMm !== undefined && thunderRatio !== undefined;

/** Whether a list of these stations has the columns for M and β. Without them, a station's M and β are written as a curve. */
export const listsRainfall = (stations: readonly Station[]): boolean =>
  stations.some((station) => hasRainfall(station) && station.origins?.rain !== "maps");

export const reconstructedNotes = (stations: readonly Station[]): string[] =>
  stations.some(({ origins = {} }) => Object.values(origins).includes("paper")) ? [RECONSTRUCTED_NOTE] : [];

export function stationCell(station: Station, field: StationField, hasRainfallColumns: boolean): Constant {
  const { origin } = STATION_INPUTS[field];
  if (origin && station.origins?.[origin] === "maps") return null;
  if (origin === "rain" && !hasRainfall(station)) return null;
  if (field !== "rain") return station[field] ?? null;
  // The curve "ito" takes both M and β from the maps.
  if (station.rain === undefined && hasRainfall(station) && station.origins?.rain === "maps") return "ito";
  const rain = hasRainfallColumns ? station.rain : rainOf(station);
  // A plain 0 would mean that the rain is left out.
  return rain === 0 ? "0 mm/h" : (rain ?? null);
}

export function inputColumn(stations: readonly Station[], field: StationField): ColumnLayout {
  const [input, hasRainfallColumns] = [STATION_INPUTS[field], listsRainfall(stations)];
  const values = stations.map((station) => stationCell(station, field, hasRainfallColumns));
  return { heading: input.heading, values, allows: allowedBy(input) };
}

/** The height and the rain. Each that is empty comes from the maps. */
export function siteColumns(stations: readonly Station[]): ColumnLayout[] {
  const rainfall = listsRainfall(stations) ? (["annualRainfallMm", "thunderRatio"] as const) : [];
  return (["heightM", "rain", ...rainfall, "rainHeightKm"] as const).map((field) => ({
    ...inputColumn(stations, field),
    group: "Own figures. Empty: from the maps",
    ...(field === "rain" && stations.every(({ rain }) => typeof rain !== "string") && { width: 12 }),
  }));
}
