// From the maps' source files to their tiles. The command and the pane install by the same recipes.
import { parse } from "npyjs";
import { cutTiles, sourceFilesOf, type Tile } from "../climate/maps/cut";
import { type MapFamily, FAMILIES, SQUARE_COUNT } from "../climate/maps/layout";
import { pinnedFile, type SourceFile } from "../climate/maps/sources";
import { unzip } from "./zip";

/** What one family of tiles is made from, and how. */
export interface Recipe {
  readonly family: MapFamily;
  /** Given for a family that an install can do without: how a message names it. */
  readonly optionalTitle?: string;
  readonly files: readonly SourceFile[];
  readonly tileCount: number;
  /** `read` gives a source file whose checksum is right. */
  cut(read: (path: string) => Promise<Uint8Array>): AsyncIterable<Tile>;
}

const OPTIONAL_TITLES: Partial<Record<MapFamily, string>> = {
  variability: "the map of ITU-R P.678 (for ITUR.RISK and ITUR.BADYEAR)",
  terrain: "the fine terrain (for stations' heights)",
};

/** Each of the ITU's maps is a NumPy archive of one row-major float64 array. */
async function readNumPy(bytes: Uint8Array): Promise<Float64Array> {
  const [array] = (await unzip(bytes, /\.npy$/)).values();
  return parse(array.buffer as ArrayBuffer).data as Float64Array;
}

const SEA = 255;

/** pvlib stores a height as one byte, in steps of 28 m from −450 m. */
async function readTerrainM(bytes: Uint8Array): Promise<Float64Array> {
  const hdf5 = await import(/* webpackChunkName: "hdf5" */ "jsfive");
  const heights = new Float64Array(new hdf5.File(new Uint8Array(bytes).buffer).get("Altitude").value);
  for (let i = 0; i < heights.length; i++) heights[i] = heights[i] === SEA ? 0 : 28 * heights[i] - 450;
  return heights;
}

export const RECIPES: readonly Recipe[] = FAMILIES.map((family) => ({
  family,
  optionalTitle: OPTIONAL_TITLES[family],
  files: sourceFilesOf(family).map(pinnedFile),
  tileCount: SQUARE_COUNT,
  cut: (read) => cutTiles(family, async (path) => (family === "terrain" ? readTerrainM : readNumPy)(await read(path))),
}));

/** Each source file of some recipes, once. */
export function filesOf(recipes: readonly Recipe[]): SourceFile[] {
  return [...new Map(recipes.flatMap(({ files }) => files.map((file) => [file.path, file] as const))).values()];
}
