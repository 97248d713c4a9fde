import { isCellError, type CellError, type ResultCell } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import type { PlotSeries } from "../../charts/plot/spec";
import { cellsOf, pathArguments, type PreviewPath } from "../calculate";
import { joined, reasonOf } from "../words";

export interface PreviewCurve {
  name: string;
  colour: string;
  path: PreviewPath;
}

export interface FadeSeries extends PlotSeries {
  values: ResultCell[];
}

/** The fade along a path at each percentage, with Crane's bounds if asked for. */
export async function fadeSeries(
  worksheet: Worksheet,
  { name, colour, path }: PreviewCurve,
  timePercents: readonly number[],
  withBounds: boolean,
): Promise<FadeSeries> {
  const inputs = await pathArguments(worksheet, path, timePercents);
  const values = cellsOf(await worksheet["RAIN.FADE"](path.model, ...inputs));
  // CRANE would take a bare R(0.01) for the rate at p, so it is asked only where RAIN.FADE has accepted the rain.
  if (!withBounds || path.model !== "CRANE" || values.every(isCellError)) return { name, colour, values };
  const bound = async (side: string): Promise<ResultCell[]> => cellsOf(await worksheet.CRANE(...inputs, side));
  return { name, colour, values, band: { low: await bound("low"), high: await bound("high") } };
}

/** The error itself gives the angle, which would make a line for each station. */
const BELOW_HORIZON = "The satellite is below the horizon. Give its longitude below.";

const isBelowHorizon = ({ cause }: CellError): boolean =>
  cause?.details.argument === "elev_deg" && Number(cause.details.value) <= 0;

/** Why points are missing: each reason once, with the lines that it affects. `needs` has each line's missing inputs. */
export function gapReasons(series: readonly FadeSeries[], needs: readonly (readonly string[])[] = []): string[] {
  const names = new Map<string, string[]>();
  for (const [index, { name, values }] of series.entries()) {
    const missing = values.every(isCellError) ? (needs[index] ?? []) : [];
    const error = values.find(isCellError);
    const reason =
      missing.length > 0
        ? `The maps are missing: install them under Functions, or open the station under Stations and give its ${joined(missing)}.`
        : error && (isBelowHorizon(error) ? BELOW_HORIZON : reasonOf(error));
    if (reason !== undefined) names.set(reason, [...(names.get(reason) ?? []), name]);
  }
  return [...names].map(([reason, affected]) => `${affected.join(", ")}: ${reason}`);
}
