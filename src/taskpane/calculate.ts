import { meantPercentText } from "../functions/arguments/percent";
import { isCellError, type Input, type Result, type ResultCell } from "../functions/runtime/cells";
import type { Worksheet } from "../functions/worksheet";
import { rainOf, type Station } from "../stations/station";
import { isSkewed, type Study } from "../study/study";

/** The percentages at which the pane draws a curve. */
export const CURVE_PERCENTS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];

export function cellsOf(result: Result): ResultCell[] {
  return Array.isArray(result) ? result.flat() : [result];
}

/** A single number, or else the function's own message as an Error. */
export async function numberFrom(call: Promise<Result>): Promise<number> {
  const [cell] = cellsOf(await call);
  if (typeof cell === "number") return cell;
  throw new Error(isCellError(cell) ? cell.message : cell);
}

/** One for each station. */
export async function elevationsDeg(
  worksheet: Worksheet,
  stations: readonly Station[],
  pointing: Study["pointing"],
): Promise<ResultCell[]> {
  if (pointing.kind === "elevation") return stations.map(() => pointing.elevationDeg);
  if (stations.length === 0) return [];
  const column = (key: "latitudeDeg" | "longitudeDeg" | "heightM"): Input => stations.map((station) => [station[key]]);
  const [latitudes, longitudes, heights] = [column("latitudeDeg"), column("longitudeDeg"), column("heightM")];
  return cellsOf(await worksheet["SAT.ELEVATION"](latitudes, longitudes, pointing.satelliteLongitudeDeg, heights));
}

export function isBelowHorizon(elevationDeg: ResultCell | undefined): boolean {
  return typeof elevationDeg === "number" && elevationDeg <= 0;
}

/** The `pol` argument at a station: the satellite's skewed, where the study asks for that. */
export async function arrivingPolarisation(
  worksheet: Worksheet,
  { latitudeDeg, longitudeDeg }: Station,
  study: Pick<Study, "pointing" | "polarisation" | "polarisationAt">,
): Promise<ResultCell> {
  const { pointing, polarisation } = study;
  if (pointing.kind !== "satellite" || !isSkewed(study)) return polarisation;
  return cellsOf(
    await worksheet["SAT.TILT"](latitudeDeg, longitudeDeg, pointing.satelliteLongitudeDeg, polarisation),
  )[0];
}

/** One line of the preview. Without `polarisationAt`, the polarisation is as it arrives. */
export interface PreviewPath extends Pick<Study, "pointing" | "polarisation">, Partial<Pick<Study, "polarisationAt">> {
  station: Station;
  model: string;
  frequencyGhz: number;
}

/** The arguments that follow `model` in RAIN.FADE and RAIN.EXPLAIN, which are also CRANE's first nine. */
export async function pathArguments(
  worksheet: Worksheet,
  path: PreviewPath,
  timePercents: readonly number[],
): Promise<Input[]> {
  const { station, pointing, frequencyGhz, polarisation, polarisationAt = "station" } = path;
  const { latitudeDeg, longitudeDeg, heightM, rainHeightKm } = station;
  const [elevationDeg] = await elevationsDeg(worksheet, [station], pointing);
  const tilt = await arrivingPolarisation(worksheet, station, { pointing, polarisation, polarisationAt });
  const link = [frequencyGhz, elevationDeg, [timePercents.map(meantPercentText)], tilt];
  return [latitudeDeg, longitudeDeg, ...link, heightM, rainOf(station), rainHeightKm];
}
