import { addressOf, isIntact, type SourceFile } from "../../climate/maps/sources";

const ATTEMPTS = 3;
const RETRY_MS = 500;
const STALL_MS = 30_000;

type Bytes = Uint8Array<ArrayBuffer>;

async function attempt(url: URL, file: SourceFile, onSize: (bytes: number) => void): Promise<Bytes> {
  const stall = new AbortController();
  const startTimer = (): ReturnType<typeof setTimeout> => setTimeout(() => stall.abort(), STALL_MS);
  let timer = startTimer();
  try {
    // The browser's cache would hold a second copy, and the source need not learn who asks.
    const response = await fetch(url, { signal: stall.signal, cache: "no-store", referrerPolicy: "no-referrer" });
    if (!response.ok || !response.body) throw new Error(`HTTP status ${response.status}`);
    const reader = response.body.getReader();
    const content = new Uint8Array(file.bytes);
    let size = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      if (size + part.value.length > file.bytes) throw new Error("what arrived is too long");
      content.set(part.value, size);
      onSize((size += part.value.length));
      clearTimeout(timer);
      timer = startTimer();
    }
    if (!(await isIntact(content, file))) throw new Error("what arrived has the wrong SHA-256 checksum");
    return content;
  } catch (error) {
    if (stall.signal.aborted) throw new Error("it stayed silent for too long", { cause: error });
    // A page is never told why a request failed.
    throw error instanceof TypeError ? new Error("this computer may be offline, or the address blocked") : error;
  } finally {
    clearTimeout(timer);
    stall.abort();
  }
}

/** One source file, with its checksum right. */
export async function download(file: SourceFile, base: URL, onSize: (bytes: number) => void): Promise<Bytes> {
  const url = addressOf(file, base);
  for (let failures = 1; ; failures++) {
    try {
      return await attempt(url, file, onSize);
    } catch (error) {
      if (failures < ATTEMPTS) await new Promise((resume) => setTimeout(resume, RETRY_MS * failures));
      else {
        const advice = "Try again to go on from here, or use a folder that holds a copy.";
        throw new Error(`Cannot download ${file.path} from ${url.host}: ${(error as Error).message}. ${advice}`, {
          cause: error,
        });
      }
    }
  }
}
