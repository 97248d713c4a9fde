import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { unzipSync } from "fflate";
import { GEONAMES_FILE, writeTownTiles } from "../../scripts/geonames";
import { folderMapSource } from "../../src/cli/maps/folder";
import { INDEX_FILE, writeIndex } from "../../src/climate/maps/map-index";
import { Maps, TileNeeded } from "../../src/climate/maps/maps";
import { Place } from "../../src/climate/place";
import { referencePath } from "./needs";

/** One of the ITU's grids, row by row, read without the product's code. */
export function referenceGrid(file) {
  const npy = unzipSync(readFileSync(referencePath("itu-maps", file)))["arr_0.npy"];
  return new Float64Array(npy.slice(10 + npy[8] + 256 * npy[9]).buffer);
}

/** A folder outside the project, which is filled once for each digest of what it is made from. */
function keptFolder(name, hash, fill) {
  const folder = path.join(tmpdir(), `rainfade-test-${name}-${hash.digest("hex").slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  const staging = mkdtempSync(`${folder}-`);
  fill(staging);
  try {
    renameSync(staging, folder);
  } catch (error) {
    // Another test process got there first.
    rmSync(staging, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** A RAINFADE_HOME with the reference maps installed. It is kept outside the project until the cutting code changes. */
export function referenceMapsHome() {
  const hash = createHash("sha256").update(readFileSync(referencePath("itu-maps", "SHA256SUMS")));
  for (const name of ["cut", "layout", "sample", "tile-codec"])
    hash.update(readFileSync(`src/climate/maps/${name}.ts`));
  return keptFolder("maps", hash.update(readFileSync("src/files/map-recipes.ts")), (home) => {
    const folders = [referencePath("itu-maps"), path.join(home, "maps", "tiles")];
    execFileSync(process.execPath, ["--import", "tsx", "test/support/cut-maps.ts", ...folders]);
    writeFileSync(path.join(home, "maps", INDEX_FILE), writeIndex("tiles", true));
  });
}

let townsHome;

/** The folder with the towns' tiles, cut from the source so that a test needs no build. */
export function townsRoot() {
  if (townsHome) return townsHome;
  const hash = createHash("sha256").update(String(statSync(GEONAMES_FILE).size));
  for (const file of ["scripts/geonames", "src/climate/towns/cut", "src/climate/towns/town-tile"]) {
    hash.update(readFileSync(`${file}.ts`));
  }
  return (townsHome = keptFolder("towns", hash, (folder) => writeTownTiles(folder)));
}

export const townSource = (file) => folderMapSource(townsRoot())(file);

export const referenceMapSource = () => folderMapSource(path.join(referenceMapsHome(), "maps"));

export const referenceMaps = () => new Maps(referenceMapSource(), townSource);

export const noMaps = () => new Maps(async () => undefined, townSource);

/** Reads the maps at a place, loading each tile that `read` turns out to need. */
export async function readPlace(maps, latitudeDeg, longitudeDeg, read) {
  for (;;) {
    try {
      return read(new Place(maps, latitudeDeg, longitudeDeg));
    } catch (error) {
      if (!(error instanceof TileNeeded)) throw error;
      await maps.load(error.key);
    }
  }
}
