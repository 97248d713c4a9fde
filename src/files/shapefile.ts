import { encodingOf } from "./decode";
import { geojsonTable } from "./geojson";
import type { RawTable } from "./table";
import { damaged } from "./zip";

/** The points of one layer of a zipped shapefile, in degrees wherever its .prj names a projection. */
export async function shapefileTable(
  parts: ReadonlyMap<string, Uint8Array>,
  path: string,
  checkCount: (count: number) => void,
): Promise<RawTable> {
  const { combine, parseDbf, parseShp } = await import("shpjs");
  const name = path.slice(0, -".shp".length);
  const [shp, dbf, prj, cpg] = ["shp", "dbf", "prj", "cpg"].map(
    (ending) => parts.get(`${name}.${ending}`) ?? parts.get(`${name}.${ending.toUpperCase()}`),
  );
  let layer: unknown;
  try {
    // The library trusts the count of records in the table's header.
    if (dbf && new DataView(dbf.buffer, dbf.byteOffset).getUint32(4, true) > dbf.length) throw new RangeError();
    layer = combine([parseShp(shp, prj), dbf && parseDbf(dbf, cpg ?? encodingOf(dbf))]);
  } catch {
    throw damaged(`${path} cannot be read`);
  }
  return { ...geojsonTable(layer, checkCount), name };
}
