import { InputError } from "../../core/errors";
import {
  CLIMATIC_RATIO,
  FINE_TERRAIN,
  type MapFamily,
  type Grid,
  MAP_SETS,
  type MapSet,
  SQUARE_COUNT,
  squareCorner,
  TERRAIN,
  TILE_LENGTH,
  tilePath,
  VAPOUR_NODE_HEIGHT,
} from "./layout";
import { bicubic } from "./sample";
import { encodeTile } from "./tile-codec";

export interface Tile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

const filesOf = ({ files }: MapSet): string[] => files.filter((file) => file !== undefined);

/** The vapour maps need the terrain under their nodes. */
const mapsCutFor = (family: MapFamily): MapSet[] =>
  MAP_SETS.filter((map) => map.family === family || (map === TERRAIN && family === VAPOUR_NODE_HEIGHT.family));

export const sourceFilesOf = (family: MapFamily): string[] => mapsCutFor(family).flatMap(filesOf);

/** Repeats the first and last rows beyond the poles, and wraps a source that is two columns short around the seam. */
function withRim(values: Float64Array, { rows, columns }: Grid): Float64Array {
  const width = values.length / (rows - 2);
  const whole = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    const from = width * Math.min(Math.max(row - 1, 0), rows - 3);
    const line = values.subarray(from, from + width);
    whole.set(width === columns ? line : [line[width - 1], ...line, line[0]], row * columns);
  }
  return whole;
}

/** The vapour and cloud maps lack most of the row at 88.875° N, over sea ice; it takes the mean of its neighbours. */
function fillGaps(file: string, values: Float64Array, { rows, columns }: Grid): void {
  if (values.length !== rows * columns) throw new InputError(`${file} is not a grid of ${rows} by ${columns} values.`);
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) values[i] = (values[i - columns] + values[i + columns]) / 2;
    if (!Number.isFinite(values[i])) throw new InputError(`${file} has gaps that the ITU's map does not have.`);
  }
}

/** Copies one square of a source grid into its place in a tile, turning it to run from south to north. */
function copyLayer(source: Float64Array, { grid, side }: MapSet, square: number, tile: Float64Array, at: number): void {
  const { stepDeg, marginDeg, firstLatitudeDeg, firstLongitudeDeg, columns } = grid;
  const { southDeg, westDeg } = squareCorner(square);
  const fromSeam = Math.round((westDeg - marginDeg - firstLongitudeDeg) / stepDeg);
  const column = fromSeam < 0 ? fromSeam + Math.round(360 / stepDeg) : fromSeam;
  for (let i = 0; i < side; i++) {
    const row = Math.round(Math.abs(southDeg - marginDeg + i * stepDeg - firstLatitudeDeg) / stepDeg);
    tile.set(source.subarray(row * columns + column, row * columns + column + side), at + i * side);
  }
}

// ITU-R P.836-6 Annex 1: the ground height at each node, by bicubic interpolation
function fillNodeHeights(terrain: Float64Array, square: number, tile: Float64Array): void {
  const ground = new Float64Array(TERRAIN.side ** 2);
  copyLayer(terrain, TERRAIN, square, ground, 0);
  const { side, offset, grid } = VAPOUR_NODE_HEIGHT;
  for (let node = 0; node < side * side; node++) {
    const [northDeg, eastDeg] = [Math.floor(node / side) * grid.stepDeg, (node % side) * grid.stepDeg];
    tile[offset + node] = bicubic(ground, { ...TERRAIN, offset: 0 }, northDeg, eastDeg);
  }
}

/** Every tile of a family, made from its source files. */
export async function* cutTiles(
  family: MapFamily,
  readGrid: (file: string) => Promise<Float64Array>,
): AsyncGenerator<Tile> {
  const sources: { map: MapSet; layer: number; values: Float64Array }[] = [];
  for (const map of mapsCutFor(family)) {
    for (const [layer, file] of filesOf(map).entries()) {
      const read = await readGrid(file);
      const values = map === CLIMATIC_RATIO || map === FINE_TERRAIN ? withRim(read, map.grid) : read;
      fillGaps(file, values, map.grid);
      sources.push({ map, layer, values });
    }
  }

  const tile = new Float64Array(TILE_LENGTH[family]);
  for (let square = 0; square < SQUARE_COUNT; square++) {
    for (const { map, layer, values } of sources) {
      if (map.family === family) copyLayer(values, map, square, tile, map.offset + layer * map.side ** 2);
      else fillNodeHeights(values, square, tile);
    }
    yield { path: tilePath(family, square), bytes: encodeTile(family, square, tile) };
  }
}
