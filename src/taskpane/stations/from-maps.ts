import type { Worksheet } from "../../functions/worksheet";
import { PAPER_STATIONS } from "../../stations/presets";
import { rainOf, type Station, type StationInput } from "../../stations/station";
import { numberFrom } from "../calculate";

/** The inputs that the pane fills from the maps, rounded as one would write them down. */
const MAP_INPUTS = {
  heightM: { source: "SITE.ALTITUDE", decimals: 0 },
  annualRainfallMm: { source: "SITE.RAINFALL", decimals: 0 },
  thunderRatio: { source: "SITE.THUNDERRATIO", decimals: 3 },
  rainHeightKm: { source: "SITE.RAINHEIGHT", decimals: 3 },
};

type MapInput = keyof typeof MAP_INPUTS;

export type StationPosition = Pick<Station, "latitudeDeg" | "longitudeDeg">;

/** `rain` is R(0.01). */
export type MapValues = Record<MapInput | "rain", number>;

export function isAt(one: StationPosition, other: StationPosition): boolean {
  return one.latitudeDeg === other.latitudeDeg && one.longitudeDeg === other.longitudeDeg;
}

/** The inputs that the station leaves to the maps, by the labels of their fields. */
export function inputsLeftToMaps(station: Station): string[] {
  const inputs = { height: station.heightM, rain: rainOf(station), "rain height": station.rainHeightKm };
  return Object.entries(inputs).flatMap(([label, value]) => (value === undefined ? label : []));
}

export const needsMaps = (station: Station): boolean => inputsLeftToMaps(station).length > 0;

/** Rounded as one would write them down. Rejects with the cause where the maps give no value. */
export async function mapValuesAt(
  worksheet: Worksheet,
  { latitudeDeg, longitudeDeg }: StationPosition,
): Promise<MapValues> {
  const look = async (name: keyof Worksheet, decimals: number, ...more: number[]): Promise<number> =>
    Number((await numberFrom(worksheet[name](latitudeDeg, longitudeDeg, ...more))).toFixed(decimals));
  const filled = (key: MapInput): Promise<number> => look(MAP_INPUTS[key].source, MAP_INPUTS[key].decimals);
  const [heightM, rain, annualRainfallMm, thunderRatio, rainHeightKm] = await Promise.all([
    filled("heightM"),
    look("SITE.RAINRATE", 1, 0.01),
    filled("annualRainfallMm"),
    filled("thunderRatio"),
    filled("rainHeightKm"),
  ]);
  return { heightM, rain, annualRainfallMm, thunderRatio, rainHeightKm };
}

/** What the maps once gave a station, so that editing it where they are missing loses nothing, unless it has moved. */
export function keptMapValues(station: Station | undefined, at: StationPosition): Partial<MapValues> | undefined {
  if (!station || !isAt(station, at)) return undefined;
  const { heightM, annualRainfallMm, thunderRatio, rainHeightKm, origins = {} } = station;
  return {
    ...(origins.height === "maps" && { heightM }),
    ...(origins.rain === "maps" && { annualRainfallMm, thunderRatio }),
    ...(origins.rainHeight === "maps" && { rainHeightKm }),
  };
}

/**
 * A new station, with its heights from the maps. Its rain stays absent, which means the map's whole curve:
 * R(0.01) alone would serve only one model. Where the maps fail it is returned as it is; its page says why.
 */
export async function filledFromMaps(worksheet: Worksheet, station: Station): Promise<Station> {
  const values = await mapValuesAt(worksheet, station).catch(() => undefined);
  if (!values) return station;
  return {
    ...station,
    heightM: station.heightM ?? values.heightM,
    rainHeightKm: values.rainHeightKm,
    origins: { ...station.origins, height: station.origins?.height ?? "maps", rain: "maps", rainHeight: "maps" },
  };
}

export type Climate = "paper" | "maps";

function presetAt(position: StationPosition): Station | undefined {
  return PAPER_STATIONS.find((preset) => isAt(preset, position));
}

/** Whether the input belongs to a preset and is not the user's own. */
function isSwitchable({ origins }: Station, input: StationInput): boolean {
  return origins?.position === "paper" && (origins[input] === "paper" || origins[input] === "maps");
}

/** The climates that the presets among the stations are on. */
export function presetClimates(stations: readonly Station[]): Climate[] {
  const presets = stations.filter((station) => isSwitchable(station, "rain"));
  return [...new Set(presets.map((station) => station.origins?.rain as Climate))];
}

export async function withClimate(worksheet: Worksheet, station: Station, climate: Climate): Promise<Station> {
  const preset = presetAt(station);
  if (!preset) return station;
  const from: Partial<Station> =
    climate === "paper" ? preset : { rainHeightKm: (await mapValuesAt(worksheet, station)).rainHeightKm };
  const switched = { ...station, origins: { ...station.origins } };
  if (isSwitchable(station, "rain")) {
    Object.assign(switched, { annualRainfallMm: from.annualRainfallMm, thunderRatio: from.thunderRatio });
    switched.origins.rain = climate;
  }
  if (isSwitchable(station, "rainHeight")) {
    switched.rainHeightKm = from.rainHeightKm;
    switched.origins.rainHeight = climate;
  }
  return switched;
}
