import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { INDEX_FILE } from "../../climate/maps/map-index";
import { bytesOf } from "../../climate/maps/sources";
import { filesOf, type Recipe } from "../../files/map-recipes";
import { describeFailure } from "../failure";
import { indexOfTiles, installedTiles, keepDamagedIndex, refuseNewerMaps } from "./installed";
import { type Lock, lockFolder } from "./lock";
import { checkFolder, type MapsOrigin } from "./origin";
import type { InstallReporter } from "./progress";
import type { Patience } from "./transfer";

export interface Install {
  origin: MapsOrigin;
  /** The maps folder. */
  folder: string;
  recipes: readonly Recipe[];
  progress: InstallReporter;
  patience?: Patience;
}

const DOWNLOADS = ".downloads";
/** Only what an install makes is ever removed: RAINFADE_HOME may be a folder with other things in it. */
const TILES_FOLDER = /^tiles-[0-9a-f]{16}$/;

/** A new name each time, so that no cache can hold a tile of an earlier install under the same address. */
const newTilesName = (): string => `tiles-${randomBytes(8).toString("hex")}`;

/** The folder that holds all the source files, each with the right checksum. */
async function gatherSources({ origin, folder, recipes, progress, patience }: Install): Promise<string> {
  const files = filesOf(recipes);
  const bytes = bytesOf(files);
  if (typeof origin === "string") {
    await progress.step("Checking the maps", bytes, (onProgress) => checkFolder(origin, files, onProgress));
    return origin;
  }
  // The HTTP client is the larger part of the command, and nothing else needs it.
  const { MapDownload } = await import(/* webpackChunkName: "download" */ "./download");
  const downloads = path.join(folder, DOWNLOADS);
  await progress.step("Downloading", bytes, (onProgress) =>
    new MapDownload(origin, downloads, onProgress, patience).fetchAll(files),
  );
  return downloads;
}

async function writeTiles(install: Install, tilesFolder: string): Promise<void> {
  const { recipes, progress } = install;
  const sources = await gatherSources(install);
  const tileCount = recipes.reduce((sum, recipe) => sum + recipe.tileCount, 0);
  await progress.step("Cutting into tiles", tileCount, async (onProgress) => {
    let written = 0;
    for (const recipe of recipes) {
      for await (const tile of recipe.cut((source) => readFile(path.join(sources, source)))) {
        const file = path.join(tilesFolder, tile.path);
        await mkdir(path.dirname(file), { recursive: true });
        await writeFile(file, tile.bytes);
        onProgress(++written);
      }
    }
  });
}

/** Writes each optional family that can be had, and warns of the others: a copy made for an earlier Rainfade lacks them. */
async function writeOptionalTiles(install: Install, tilesFolder: string): Promise<void> {
  for (const recipe of install.recipes.filter(({ optionalTitle }) => optionalTitle)) {
    install.progress.note(`Adding ${recipe.optionalTitle}.`);
    try {
      await writeTiles({ ...install, recipes: [recipe] }, tilesFolder);
    } catch (error) {
      await rm(path.join(tilesFolder, recipe.family), { recursive: true, force: true });
      install.progress.note(`Warning: that map was not added. ${describeFailure(error)}`);
    }
  }
}

/** One rename puts the new tiles in use, so a reader finds either install whole. */
function switchTo({ folder, progress }: Install, tilesName: string, lock: Lock): void {
  if (!lock.isHeld()) throw new Error("Another install took over while this one was held up.");
  refuseNewerMaps(folder);
  const kept = keepDamagedIndex(folder);
  if (kept) progress.note(`The index of the earlier maps was damaged. It is kept as ${kept}.`);
  const draft = path.join(folder, tilesName, INDEX_FILE);
  writeFileSync(draft, indexOfTiles(folder, tilesName), { flush: true });
  renameSync(draft, path.join(folder, INDEX_FILE));
}

async function removeLeftovers(folder: string, tilesName: string): Promise<void> {
  const isLeftover = (name: string): boolean => name === DOWNLOADS || (TILES_FOLDER.test(name) && name !== tilesName);
  const leftovers = readdirSync(folder).filter(isLeftover);
  // What Windows will not let go of now, the next install removes.
  await Promise.allSettled(leftovers.map((name) => rm(path.join(folder, name), { recursive: true })));
}

function lockForInstall({ folder, progress }: Install): Promise<Lock> {
  refuseNewerMaps(folder);
  mkdirSync(folder, { recursive: true });
  return lockFolder(folder, (pid) => progress.note(`Waiting for another install to end (process ${pid}).`));
}

/** Adds optional families of tiles to the install in use. Each arrives whole, by one rename, and nothing else is touched. */
export async function addMaps(install: Install): Promise<void> {
  const { folder } = install;
  const lock = await lockForInstall(install);
  const draft = path.join(folder, newTilesName());
  try {
    const tilesName = installedTiles(folder);
    if (!tilesName) throw new Error("There are no installed maps to add to.");
    mkdirSync(draft);
    await writeOptionalTiles(install, draft);
    for (const family of readdirSync(draft)) {
      const target = path.join(folder, tilesName, family);
      // Another install may have added it while this one waited.
      if (!existsSync(target)) renameSync(path.join(draft, family), target);
    }
    switchTo(install, tilesName, lock);
    await removeLeftovers(folder, tilesName);
  } finally {
    rmSync(draft, { recursive: true, force: true });
    lock.release();
  }
}

/** Installs the maps beside any earlier install, and only then replaces it. */
export async function installMaps(install: Install): Promise<void> {
  const { folder } = install;
  const lock = await lockForInstall(install);
  const tilesName = newTilesName();
  try {
    const required = install.recipes.filter(({ optionalTitle }) => !optionalTitle);
    await writeTiles({ ...install, recipes: required }, path.join(folder, tilesName));
    await writeOptionalTiles(install, path.join(folder, tilesName));
    switchTo(install, tilesName, lock);
    await removeLeftovers(folder, tilesName);
  } catch (error) {
    if (installedTiles(folder) !== tilesName) rmSync(path.join(folder, tilesName), { recursive: true, force: true });
    throw error;
  } finally {
    lock.release();
  }
}
