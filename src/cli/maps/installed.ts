import { copyFileSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import {
  ADDED_FAMILIES,
  FAMILIES,
  type MapFamily,
  FINE_TERRAIN,
  SQUARE_COUNT,
  tilePath,
} from "../../climate/maps/layout";
import { INDEX_FILE, type MapIndex, NewerMapsError, parseIndex, writeIndex } from "../../climate/maps/map-index";
import { isSealed } from "../../climate/maps/tile-codec";

const readIndex = (folder: string): MapIndex => parseIndex(readFileSync(path.join(folder, INDEX_FILE)));

/** The name of the sub-folder whose tiles are in use; undefined if there is no install that this version can read. */
export function installedTiles(folder: string): string | undefined {
  try {
    return readIndex(folder).folder;
  } catch {
    return undefined;
  }
}

/** The index that describes a sub-folder of tiles. */
export function indexOfTiles(folder: string, tilesName: string): Uint8Array {
  return writeIndex(tilesName, existsSync(path.join(folder, tilesName, FINE_TERRAIN.family)));
}

/** The maps that were added to Rainfade later, and that the install in use lacks. */
export function lackingFamilies(folder: string): MapFamily[] {
  const { folder: tilesName, hasFineTerrain } = readIndex(folder);
  return ADDED_FAMILIES.filter((family) =>
    family === FINE_TERRAIN.family ? !hasFineTerrain : !existsSync(path.join(folder, tilesName, family)),
  );
}

/** Whether the install lacks maps that were added later, and has no other fault. */
export function lacksOnlyAddedMaps(folder: string): boolean {
  const tilesName = installedTiles(folder);
  const lacking = tilesName ? lackingFamilies(folder) : [];
  if (!tilesName || lacking.length === 0) return false;
  const isSound = (tile: string): boolean => {
    const file = path.join(folder, tilesName, tile);
    return existsSync(file) && isSealed(tile, readFileSync(file));
  };
  const squares = Array.from({ length: SQUARE_COUNT }, (_, square) => square);
  return FAMILIES.every(
    (family) => lacking.includes(family) || squares.every((square) => isSound(tilePath(family, square))),
  );
}

export function holdsNewerMaps(folder: string): boolean {
  try {
    readIndex(folder);
    return false;
  } catch (error) {
    return error instanceof NewerMapsError;
  }
}

export function refuseNewerMaps(folder: string): void {
  if (!holdsNewerMaps(folder)) return;
  throw new NewerMapsError(
    `The maps in ${folder} are from a newer Rainfade, and were left as they are. ` +
      "Update Rainfade, or set RAINFADE_HOME to another folder.",
  );
}

/** An index that cannot be read may be someone else's file, so it is copied aside. Gives the name of the copy. */
export function keepDamagedIndex(folder: string): string | undefined {
  const index = path.join(folder, INDEX_FILE);
  if (!existsSync(index) || installedTiles(folder)) return undefined;
  const name = `${INDEX_FILE}.damaged-${Date.now()}`;
  copyFileSync(index, path.join(folder, name));
  return name;
}
