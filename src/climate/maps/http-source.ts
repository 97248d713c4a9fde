import { BROWSER_FOLDER, readStoredFile } from "./browser-store";
import { INDEX_FILE } from "./map-index";
import { Maps, type MapSource } from "./maps";

/** Excel shows #BUSY! for as long as a function waits. */
const TIMEOUT_MS = 20_000;

/** The maps as a page's own server holds them. `baseUrl` ends in a slash. */
export function httpMapSource(baseUrl: URL | string, timeoutMs = TIMEOUT_MS): MapSource {
  return async (path) => {
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), timeoutMs);
    try {
      // Revalidating keeps a damaged or replaced file from living on in the browser's cache.
      const response = await fetch(new URL(path, baseUrl), { signal: abort.signal, cache: "no-cache" });
      if (response.status === 404) return undefined;
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    } catch (error) {
      throw abort.signal.aborted ? new Error(`no answer in ${timeoutMs / 1000} s`) : error;
    } finally {
      clearTimeout(timer);
    }
  };
}

const PANE_REMEDY = `choose "Install the maps" under Functions in Rainfade's pane`;
const OPENING_BRACE = 0x7b;

/** The server's maps or, where it has none, those in the browser's storage. */
export function pageMapSource(served: MapSource, stored: MapSource): MapSource {
  async function readIndex(): Promise<Uint8Array | undefined> {
    const fromServer = served(INDEX_FILE);
    // Some hosts answer for a missing file with a refusal, or with a web page.
    const isServed = await fromServer.then(
      (bytes) => bytes?.[0] === OPENING_BRACE,
      () => false,
    );
    return isServed ? fromServer : ((await stored(INDEX_FILE)) ?? fromServer);
  }
  const source: MapSource = (path) =>
    path === INDEX_FILE ? readIndex() : (path.startsWith(`${BROWSER_FOLDER}/`) ? stored : served)(path);
  source.remedy = (folder = BROWSER_FOLDER) => (folder === BROWSER_FOLDER ? PANE_REMEDY : undefined);
  return source;
}

/** The maps of a page, and the towns that are served beside it. */
export function mapsBeside(pageUrl: URL | string): Maps {
  const maps = pageMapSource(httpMapSource(new URL("maps/", pageUrl)), readStoredFile);
  return new Maps(maps, httpMapSource(new URL(".", pageUrl)));
}
