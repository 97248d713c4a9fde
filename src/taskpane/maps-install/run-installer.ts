// Runs the installer off the pane's thread, which Excel also needs for the functions.
import { proxy, type Remote } from "comlink";
import { DATABASE } from "../../climate/maps/browser-store";
import { callsInto } from "../import/worker-calls";
import type { Copy, Installer } from "./install";
import { wordStorageFault } from "./storage-faults";

/** Called with what is being done, and the share of that which is done. */
export type InstallProgress = (step: string, share?: number) => void;

/** Each step gets a new worker. WebKit frees memory so late that one worker for all of them grew to 1.6 GB. */
async function inWorker<T>(signal: AbortSignal, call: (installer: Remote<Installer>) => Promise<T>): Promise<T> {
  const worker = new Worker(/* webpackChunkName: "maps-installer" */ new URL("./installer.worker.ts", import.meta.url));
  const cancelled = new Promise<never>((_, reject) => (signal.onabort = () => reject(new Error("Cancelled."))));
  return Promise.race([callsInto<Installer>(worker, signal)(call), cancelled]).finally(() => worker.terminate());
}

/** Waits until no other window works on the storage. */
async function exclusively<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  if (!isSecureContext) throw new Error("The maps can be installed only on a site whose address starts with https.");
  return navigator.locks.request(DATABASE, { signal }, work).catch(wordStorageFault);
}

/** Downloads the maps, or takes them from a copy. Resolves to the titles of the optional maps that it lacked. */
export function installMaps(copy: Copy, progress: InstallProgress, signal: AbortSignal): Promise<string[]> {
  progress("Waiting for another window");
  return exclusively(signal, async () => {
    const onGathered = (share: number): void => progress(copy ? "Checking the files" : "Downloading", share);
    onGathered(0);
    const families = await inWorker(signal, (installer) => installer.gather(copy, proxy(onGathered)));
    for (const [i, family] of families.entries()) {
      const onCut = (share: number): void => progress("Cutting into tiles", (i + share) / families.length);
      onCut(0);
      await inWorker(signal, (installer) => installer.cut(family, copy, proxy(onCut)));
    }
    return inWorker(signal, (installer) => installer.commit());
  });
}

export function removeMaps(signal: AbortSignal): Promise<void> {
  return exclusively(signal, () => inWorker(signal, (installer) => installer.remove()));
}
