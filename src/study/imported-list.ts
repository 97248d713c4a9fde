// What the maps can add to a list of stations that has just been read, and what they can tell of it.
import { doubtsIn } from "../climate/site-check-text";
import { InputError } from "../core/errors";
import { isCellError, type ResultCell } from "../functions/runtime/cells";
import type { Worksheet } from "../functions/worksheet";
import { rainOf, type Station } from "../stations/station";
import { counted } from "../core/words";

type Column = (station: Station) => number | string | undefined;

/** One result for each station, from a function whose first arguments are the position. */
async function atEach(
  stations: readonly Station[],
  lookUp: Worksheet[string],
  ...more: Column[]
): Promise<ResultCell[]> {
  if (stations.length === 0) return [];
  const columns: Column[] = [({ latitudeDeg }) => latitudeDeg, ({ longitudeDeg }) => longitudeDeg, ...more];
  const result = await lookUp(...columns.map((valueOf) => stations.map((station) => [valueOf(station)])));
  return Array.isArray(result) ? result.flat() : [result];
}

/** SITE.CHECK's doubts, in a line for each station that has any. */
export async function listDoubts(stations: readonly Station[], worksheet: Worksheet): Promise<string[]> {
  const checks = await atEach(
    stations,
    worksheet["SITE.CHECK"],
    ({ heightM }) => heightM,
    rainOf,
    ({ rainHeightKm }) => rainHeightKm,
  );
  return checks.flatMap((check, row) => {
    const doubts = typeof check === "string" ? doubtsIn(check) : [];
    return doubts.length > 0 ? [`${stations[row].name}: ${doubts.join("; ")}`] : [];
  });
}

const hasRainfallAlone = (station: Station): boolean =>
  station.annualRainfallMm !== undefined && rainOf(station) === undefined;

const CHEBIL = "Chebil's curve needs no ratio, but was fitted to the wet tropics.";

/** Why some stations' rainfall is not used, and what would use it; nothing if there are none. */
export function rainfallAloneNote(stations: readonly Station[], hasMaps: boolean): string | undefined {
  const alone = stations.filter(hasRainfallAlone);
  if (alone.length === 0) return undefined;
  const start = `${counted(alone.length, "station")} ${alone.length === 1 ? "has" : "have"} an annual rainfall but no thunder ratio, so the rainfall is not used`;
  if (hasMaps)
    return `${start}, and the rain comes from the maps. Ito-Hosoya can use it, with the map's thunder ratio. ${CHEBIL}`;
  return `${start}. Ito-Hosoya needs that ratio, the share of the rain that falls in thunderstorms: give it, or install the maps, which have it. ${CHEBIL}`;
}

/** Gives each station that has only an annual rainfall a thunder ratio: this one, or the map's at its place. */
export async function withThunderRatio(
  stations: readonly Station[],
  ratio: number | "maps",
  worksheet: Worksheet,
): Promise<Station[]> {
  const alone = stations.filter(hasRainfallAlone);
  const ratios = ratio === "maps" ? await atEach(alone, worksheet["SITE.THUNDERRATIO"]) : alone.map(() => ratio);
  const failure = ratios.find(isCellError);
  if (failure) throw new InputError(failure.message);
  const given = new Map(alone.map((station, row) => [station, Number(Number(ratios[row]).toFixed(3))]));
  return stations.map((station) => (given.has(station) ? { ...station, thunderRatio: given.get(station) } : station));
}

/** Turns each annual rainfall that stands alone into Chebil's curve. */
export function withChebilCurve(stations: readonly Station[]): Station[] {
  return stations.map((station) => {
    const { annualRainfallMm, ...rest } = station;
    return hasRainfallAlone(station) ? { ...rest, rain: `chebil ${annualRainfallMm}` } : station;
  });
}
