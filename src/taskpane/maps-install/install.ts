// Installs the maps into the browser's storage. Each downloaded file and each family of tiles is kept as soon as it is
// whole, so an interrupted install goes on from there. Nothing is in use until the index is written, last of all.
import { BROWSER_FOLDER, DATABASE, FILES, type MapStore, withMapStore } from "../../climate/maps/browser-store";
import { type Family, FINE_TERRAIN } from "../../climate/maps/layout";
import { INDEX_FILE, NewerMapsError, parseIndex, writeIndex } from "../../climate/maps/map-index";
import { bytesOf, DOWNLOAD_URL, type SourceFile } from "../../climate/maps/sources";
import { filesOf, type Recipe } from "../../files/map-recipes";
import { readFromCopy, recipesIn } from "./copy";
import { download } from "./download";

/** Called with what is being done, and the share of that step that is done. */
export type InstallProgress = (step: string, share?: number) => void;

type Entry = readonly [key: string, content: Uint8Array];

/** What an unfinished install has to show for itself. */
const DRAFT = "draft";
const FILES_AT_ONCE = 4;

const CLEARED = "The browser cleared its storage during the install. Free some disk space, and try again.";
const BLOCKED =
  "This browser does not let Rainfade store data. Allow site data for this address (in Excel on the web, third-party " +
  "cookies too), or have the site published with its maps.";
const STORAGE_FAULTS: Partial<Record<string, string>> = {
  QuotaExceededError:
    "The browser's storage is full, so nothing was installed. The maps need 140 MB while they install. Free some " +
    "disk space, or leave a private window, and try again.",
  SecurityError: BLOCKED,
  InvalidStateError: `${BLOCKED} It may also have cleared its storage just now.`,
};

const sourceKey = ({ sha256 }: SourceFile): string => `${DRAFT}/source/${sha256}`;
const cutKey = ({ family }: Recipe): string => `${DRAFT}/cut/${family}`;
const keysUnder = (folder: string): IDBKeyRange => IDBKeyRange.bound(`${folder}/`, `${folder}/\uffff`);
const countTiles = (store: MapStore, family: Family): Promise<number> =>
  store.count(FILES, keysUnder(`${BROWSER_FOLDER}/${family}`));

/** Stores all of the entries or none. */
async function keep(store: MapStore, entries: readonly Entry[]): Promise<void> {
  const transaction = store.transaction(FILES, "readwrite");
  const requests = entries.map(([key, content]) => transaction.store.put(content as Uint8Array<ArrayBuffer>, key));
  // Only the transaction's own error gives the cause.
  await Promise.all([transaction.done, Promise.allSettled(requests)]);
}

/** Reports each whole percent once. */
function stepOf(title: string, total: number, progress: InstallProgress): (done: number) => void {
  let reported = 0;
  progress(title, 0);
  return (done) => {
    const percent = Math.floor((100 * done) / total);
    if (percent !== reported) progress(title, (reported = percent) / 100);
  };
}

async function downloadAll(store: MapStore, files: readonly SourceFile[], progress: InstallProgress): Promise<void> {
  const report = stepOf("Downloading", bytesOf(files), progress);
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

/** Makes sure that every file is at hand with the right checksum, and gives the way to read one. */
async function gather(
  store: MapStore,
  files: readonly SourceFile[],
  copy: readonly File[] | undefined,
  progress: InstallProgress,
): Promise<(path: string) => Promise<Uint8Array>> {
  const fileAt = (path: string): SourceFile => files.find((file) => file.path === path)!;
  if (!copy) {
    await downloadAll(store, files, progress);
    return async (path) => (await store.get(FILES, sourceKey(fileAt(path)))) ?? Promise.reject(new Error(CLEARED));
  }
  const report = stepOf("Checking the files", files.length, progress);
  for (const [i, file] of files.entries()) {
    await readFromCopy(copy, file);
    report(i + 1);
  }
  return (path) => readFromCopy(copy, fileAt(path));
}

async function install(
  store: MapStore,
  recipes: readonly Recipe[],
  copy: readonly File[] | undefined,
  progress: InstallProgress,
): Promise<void> {
  const cutKeys = await store.getAllKeys(FILES, keysUnder(DRAFT));
  const left = (copy ? recipesIn(copy, recipes) : recipes).filter((recipe) => !cutKeys.includes(cutKey(recipe)));
  const read = await gather(store, filesOf(left), copy, progress);

  const report = stepOf(
    "Cutting into tiles",
    left.reduce((sum, { tileCount }) => sum + tileCount, 0),
    progress,
  );
  let tilesCut = 0;
  for (const recipe of left) {
    const entries: Entry[] = [[cutKey(recipe), new Uint8Array()]];
    for await (const { path, bytes } of recipe.cut(read)) {
      entries.push([`${BROWSER_FOLDER}/${path}`, bytes]);
      report(++tilesCut);
    }
    await keep(store, entries);
  }

  for (const { family, optionalTitle, tileCount } of recipes) {
    if (!optionalTitle && (await countTiles(store, family)) < tileCount) throw new Error(CLEARED);
  }
  await keep(store, [[INDEX_FILE, writeIndex(BROWSER_FOLDER, (await countTiles(store, FINE_TERRAIN.family)) > 0)]]);
  await store.delete(FILES, keysUnder(DRAFT));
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

/** Works on the store while no other window does, and words the browser's refusals. */
async function exclusively<T>(work: (store: MapStore) => Promise<T>): Promise<T> {
  if (!isSecureContext) throw new Error("The maps can be installed only on a site whose address starts with https.");
  try {
    return await navigator.locks.request(DATABASE, () => withMapStore(work));
  } catch (error) {
    const fault =
      error instanceof DOMException && (STORAGE_FAULTS[error.name] ?? `The browser's storage failed: ${error.message}`);
    throw fault ? new Error(fault) : error;
  }
}

/** What the worker offers. */
export function installerOf(recipes: readonly Recipe[]): Installer {
  return {
    install(copy, progress) {
      progress("Waiting for any other window that is installing them");
      return exclusively(async (store) => {
        const wasInstalled = await isInstalled(store);
        await install(store, recipes, copy, progress).catch(async (error: unknown) => {
          // What was stored so far is of no use, and may be what other work is short of.
          if ((error as Error).name === "QuotaExceededError")
            await (wasInstalled ? store.delete(FILES, keysUnder(DRAFT)) : store.clear(FILES));
          throw error;
        });
        const counts = await Promise.all(recipes.map(({ family }) => countTiles(store, family)));
        return recipes.flatMap(({ optionalTitle }, i) => (optionalTitle && counts[i] === 0 ? optionalTitle : []));
      });
    },
    remove: () => exclusively((store) => isInstalled(store).then(() => store.clear(FILES))),
  };
}

export interface Installer {
  /** Downloads the maps, or takes them from a folder's files. Resolves to the optional maps that are still lacking. */
  install(copy: readonly File[] | undefined, progress: InstallProgress): Promise<string[]>;
  remove(): Promise<void>;
}
