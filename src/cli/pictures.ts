import type { JudgedStation } from "../charts/maps/station-map";

const DENSITY = 2;

/** The map of a summary, as a PNG. The outlines load only when needed. */
export async function stationMapPng(stations: readonly JudgedStation[]): Promise<Uint8Array> {
  const [{ drawStationMap }, { pngByResvg }] = await Promise.all([
    import(/* webpackChunkName: "maps" */ "../charts/maps/station-map"),
    import(/* webpackChunkName: "maps" */ "./resvg"),
  ]);
  return pngByResvg(await drawStationMap(stations), DENSITY);
}
