// The installer's worker with made-up maps: one square each of the rain and the terrain, filled with a file's number.
import { expose } from "comlink";
import { TILE_LENGTH, tilePath } from "../../../src/climate/maps/layout";
import { encodeTile } from "../../../src/climate/maps/tile-codec";
import { installerOf } from "../../../src/taskpane/maps-install/install";

declare const PINNED;
/** It holds 23° N, 25° E, far from any town. */
const SQUARE = 502;

const recipe = (family, files, optionalTitle?) => ({
  family,
  optionalTitle,
  files,
  tileCount: 1,
  async *cut(read) {
    const value = parseFloat(new TextDecoder().decode(await read(files[0].path)));
    const bytes = encodeTile(family, SQUARE, new Float64Array(TILE_LENGTH[family]).fill(value));
    yield { path: tilePath(family, SQUARE), bytes };
  },
});

expose(installerOf([recipe("rain", PINNED.slice(0, 2)), recipe("terrain", PINNED.slice(2), "the fine terrain")]));
