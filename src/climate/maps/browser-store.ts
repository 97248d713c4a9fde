// The maps that the pane installed, in IndexedDB. Its keys are the paths of the command's maps folder.
import { type IDBPDatabase, openDB } from "idb";
import { INDEX_FILE, NewerMapsError } from "./map-index";

export const DATABASE = "rainfade-maps";
const VERSION = 1;
export const FILES = "files";
/** The folder that the index names. The command never gives one this name. */
export const BROWSER_FOLDER = "browser";

export type MapStore = IDBPDatabase<{ [FILES]: { key: string; value: Uint8Array<ArrayBuffer> } }>;

/** Opens the store for one piece of work, so that no connection outlives the browser's clearing of it. */
export async function withMapStore<T>(work: (store: MapStore) => Promise<T>): Promise<T> {
  const upgrade = (created: MapStore): void => void created.createObjectStore(FILES);
  const store: MapStore = await openDB(DATABASE, VERSION, { upgrade }).catch((error: unknown) => {
    if ((error as Error).name !== "VersionError") throw error;
    throw new NewerMapsError("The ITU maps in this browser were installed by a newer Rainfade: update Rainfade.");
  });
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** A browser that refuses its storage holds no maps. An attempt to install them then says why. */
export function readStoredFile(path: string): Promise<Uint8Array | undefined> {
  return withMapStore((store) => store.get(FILES, path)).catch((error: unknown) => {
    if (path !== INDEX_FILE || error instanceof NewerMapsError) throw error;
    return undefined;
  });
}
