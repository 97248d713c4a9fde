import { csvText } from "../files/csv";
import type { Station } from "./station";

type CsvColumn = readonly [heading: string, key: Exclude<keyof Station, "origins">];

const ALWAYS: readonly CsvColumn[] = [
  ["name", "name"],
  ["lat", "latitudeDeg"],
  ["lon", "longitudeDeg"],
  ["alt_m", "heightM"],
];

const WHERE_GIVEN: readonly CsvColumn[] = [
  ["r001_or_curve", "rain"],
  ["annual_mm", "annualRainfallMm"],
  ["thunder_ratio", "thunderRatio"],
  ["rain_height_km", "rainHeightKm"],
  ["eirp_dBW", "eirpDbw"],
  ["g_over_t_dB_K", "gOverTDbK"],
  ["dish_m", "dishM"],
  ["amplifier_W", "amplifierW"],
];

/** A station list that the reader reads back to the same stations. */
export function stationsCsv(stations: readonly Station[]): string {
  const fields = [...ALWAYS, ...WHERE_GIVEN.filter(([, key]) => stations.some((each) => each[key] !== undefined))];
  const rows = stations.map((station) => fields.map(([, key]) => station[key]));
  return csvText([fields.map(([heading]) => heading), ...rows]);
}
