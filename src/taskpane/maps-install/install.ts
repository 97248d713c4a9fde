// Installs the maps into the browser's storage. Each downloaded file and each family of tiles is kept as soon as it is
// whole, so an interrupted install goes on from there. Nothing is in use until the index is written, last of all.
import { BROWSER_FOLDER, FILES, type MapStore, withMapStore } from "../../climate/maps/browser-store";
import { type MapFamily, FINE_TERRAIN } from "../../climate/maps/layout";
import { INDEX_FILE, NewerMapsError, parseIndex, writeIndex } from "../../climate/maps/map-index";
import { bytesOf, DOWNLOAD_URL, type SourceFile } from "../../climate/maps/sources";
import { filesOf, type Recipe } from "../../files/map-recipes";
import { readFromCopy, recipesIn } from "./copy";
import { download } from "./download";
import { wordStorageFault } from "./storage-faults";

/** Called with the share of a step that is done. */
type StepProgress = (share: number) => void;
/** The files of a folder that stands in for the download. */
export type Copy = readonly File[] | undefined;

/** The steps of an install, in their order. Each may run in a worker of its own. */
export interface Installer {
  /** Downloads or checks the source files. Resolves to the families that are left to cut. */
  gather(copy: Copy, progress: StepProgress): Promise<MapFamily[]>;
  cut(family: MapFamily, copy: Copy, progress: StepProgress): Promise<void>;
  /** Puts the tiles in use. Resolves to the titles of the optional maps that are lacking. */
  commit(): Promise<string[]>;
  remove(): Promise<void>;
}

type Entry = readonly [key: string, content: Uint8Array];

/** What an unfinished install has to show for itself. */
const DRAFT = "draft";
const FILES_AT_ONCE = 4;

const CLEARED = "The browser cleared its storage during the install. Free some disk space, and try again.";

const sourceKey = ({ sha256 }: SourceFile): string => `${DRAFT}/source/${sha256}`;
const cutKey = ({ family }: Recipe): string => `${DRAFT}/cut/${family}`;
const keysUnder = (folder: string): IDBKeyRange => IDBKeyRange.bound(`${folder}/`, `${folder}/\uffff`);
const countTiles = (store: MapStore, family: MapFamily): Promise<number> =>
  store.count(FILES, keysUnder(`${BROWSER_FOLDER}/${family}`));

/** Stores all of the entries or none. */
async function keep(store: MapStore, entries: readonly Entry[]): Promise<void> {
  const transaction = store.transaction(FILES, "readwrite");
  const requests = entries.map(([key, content]) => transaction.store.put(content as Uint8Array<ArrayBuffer>, key));
  // Only the transaction's own error gives the cause.
  await Promise.all([transaction.done, Promise.allSettled(requests)]);
}

/** Reports each whole percent once. */
function inPercents(total: number, progress: StepProgress): (done: number) => void {
  let reported = 0;
  return (done) => {
    const percent = Math.floor((100 * done) / total);
    if (percent !== reported) progress((reported = percent) / 100);
  };
}

async function downloadAll(store: MapStore, files: readonly SourceFile[], progress: StepProgress): Promise<void> {
  const report = inPercents(bytesOf(files), progress);
  const sizes = new Map<SourceFile, number>();
  const noteSize = (file: SourceFile, bytes: number): void =>
    report([...sizes.set(file, bytes).values()].reduce((sum, size) => sum + size));
  const queue = [...files];
  const work = async (): Promise<void> => {
    for (let next = queue.pop(); next; next = queue.pop()) {
      const file = next;
      if ((await store.count(FILES, sourceKey(file))) > 0) noteSize(file, file.bytes);
      else
        await keep(store, [
          [sourceKey(file), await download(file, new URL(DOWNLOAD_URL), (bytes) => noteSize(file, bytes))],
        ]);
    }
  };
  // After a failure the others finish their file, so that nothing is written once the install has ended.
  const workers = Array.from({ length: FILES_AT_ONCE }, () => work().finally(() => queue.splice(0)));
  await Promise.allSettled(workers);
  await Promise.all(workers);
}

async function checkAll(copy: readonly File[], files: readonly SourceFile[], progress: StepProgress): Promise<void> {
  const report = inPercents(files.length, progress);
  for (const [i, file] of files.entries()) {
    await readFromCopy(copy, file);
    report(i + 1);
  }
}

async function cut(store: MapStore, recipe: Recipe, copy: Copy, progress: StepProgress): Promise<void> {
  const read = async (path: string): Promise<Uint8Array> => {
    const file = recipe.files.find((candidate) => candidate.path === path)!;
    if (copy) return readFromCopy(copy, file);
    return (await store.get(FILES, sourceKey(file))) ?? Promise.reject(new Error(CLEARED));
  };
  const report = inPercents(recipe.tileCount, progress);
  const tiles: Entry[] = [];
  for await (const { path, bytes } of recipe.cut(read)) report(tiles.push([`${BROWSER_FOLDER}/${path}`, bytes]));
  await keep(store, [...tiles, [cutKey(recipe), new Uint8Array()]]);
}

async function commit(store: MapStore, recipes: readonly Recipe[]): Promise<string[]> {
  const counts = await Promise.all(recipes.map(({ family }) => countTiles(store, family)));
  const lacking = recipes.filter(({ tileCount }, i) => counts[i] < tileCount);
  await store.delete(FILES, keysUnder(DRAFT));
  if (lacking.some(({ optionalTitle }) => !optionalTitle)) throw new Error(CLEARED);
  const hasFineTerrain = !lacking.some(({ family }) => family === FINE_TERRAIN.family);
  await keep(store, [[INDEX_FILE, writeIndex(BROWSER_FOLDER, hasFineTerrain)]]);
  return lacking.map(({ optionalTitle }) => optionalTitle!);
}

/** Whether the store holds an install that this version can read. One of a newer version must be left alone. */
async function isInstalled(store: MapStore): Promise<boolean> {
  const index = await store.get(FILES, INDEX_FILE);
  try {
    return index !== undefined && Boolean(parseIndex(index));
  } catch (error) {
    if (error instanceof NewerMapsError) throw error;
    return false;
  }
}

function step<T>(work: (store: MapStore) => Promise<T>): Promise<T> {
  return withMapStore(async (store) => {
    const wasInstalled = await isInstalled(store);
    return work(store).catch(async (error: unknown) => {
      // What was stored so far is of no use, and may be the room that other work lacks.
      if ((error as Error).name === "QuotaExceededError") {
        await (wasInstalled ? store.delete(FILES, keysUnder(DRAFT)) : store.clear(FILES));
      }
      throw error;
    });
  }).catch(wordStorageFault);
}

export function installerOf(recipes: readonly Recipe[]): Installer {
  return {
    gather: (copy, progress) =>
      step(async (store) => {
        const done = await store.getAllKeys(FILES, keysUnder(DRAFT));
        const left = (copy ? recipesIn(copy, recipes) : recipes).filter((recipe) => !done.includes(cutKey(recipe)));
        await (copy ? checkAll(copy, filesOf(left), progress) : downloadAll(store, filesOf(left), progress));
        return left.map(({ family }) => family);
      }),
    cut: (family, copy, progress) =>
      step((store) =>
        cut(
          store,
          recipes.find((recipe) => recipe.family === family)!,
          copy,
          progress,
        ),
      ),
    commit: () => step((store) => commit(store, recipes)),
    remove: () => step((store) => store.clear(FILES)),
  };
}
