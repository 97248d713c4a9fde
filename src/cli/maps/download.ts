import { mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "undici";
import { addressOf, type SourceFile } from "../../climate/maps/sources";
import { describeFailure, errorCode } from "../failure";
import { isFileIntact, sizeOf } from "./checksum";
import { type ProxySettings, proxySettings } from "./proxy";
import { openConnections, type Patience, StatusError, transfer } from "./transfer";

const PATIENCE: Patience = { contactMs: 7000, stallMs: 30_000, retryMs: 500 };
const FILES_AT_ONCE = 4;
const ATTEMPTS = 6;
const ATTEMPTS_AT_CONTACT = 3;

const USE_FROM = "With a copy of the maps, use rainfade maps --from FOLDER_OR_URL.";

const isTimeout = (error: unknown): boolean => /TIME(D)?OUT/.test(errorCode(error) ?? "");
const isRefusal = (error: unknown): boolean =>
  error instanceof StatusError && error.status < 500 && ![408, 416, 429].includes(error.status);
const isDiskFault = (error: unknown): boolean =>
  error instanceof Error && ("path" in error || errorCode(error) === "ENOSPC");

/** Brings files from one address into a folder, and keeps what an earlier download left there. */
export class MapDownload {
  private readonly settings: ProxySettings;
  private readonly dispatcher: Dispatcher;
  private readonly sizes = new Map<SourceFile, number>();
  private readonly givenUp = new AbortController();
  private hasAnswered = false;

  constructor(
    private readonly base: URL,
    private readonly folder: string,
    private readonly onProgress: (bytesOnDisk: number) => void,
    private readonly patience = PATIENCE,
  ) {
    this.settings = proxySettings(base, process.env);
    this.dispatcher = openConnections(this.settings, patience);
  }

  async fetchAll(files: readonly SourceFile[]): Promise<void> {
    // Smallest first, and alone until the server has answered: being offline shows at once, even on a slow line.
    const queue = [...files].sort((a, b) => a.bytes - b.bytes);
    const work = async (isWanted: () => boolean): Promise<void> => {
      while (queue.length > 0 && isWanted()) await this.fetchWithRetries(queue.shift()!);
    };
    let workers: Promise<void>[] = [];
    try {
      await work(() => !this.hasAnswered);
      workers = Array.from({ length: FILES_AT_ONCE }, () => work(() => !this.givenUp.signal.aborted));
      await Promise.all(workers);
    } finally {
      this.givenUp.abort();
      await this.dispatcher.destroy();
      await Promise.allSettled(workers);
    }
  }

  private async fetchWithRetries(source: SourceFile): Promise<void> {
    const file = path.join(this.folder, source.path);
    mkdirSync(path.dirname(file), { recursive: true });
    let furthest = sizeOf(file);
    let failures = 0;
    while (!(await isFileIntact(file, source))) {
      try {
        await this.attempt(source, file);
        break;
      } catch (error) {
        if (isDiskFault(error)) throw error;
        // A line that keeps dropping but gains ground each time will get there.
        failures = sizeOf(file) > furthest ? 1 : failures + 1;
        furthest = Math.max(furthest, sizeOf(file));
        if (!this.isWorthRetrying(error, failures)) throw new Error(this.explain(source, error), { cause: error });
        await sleep(this.patience.retryMs * 2 ** (failures - 1), undefined, { signal: this.givenUp.signal });
      }
    }
    this.noteSize(source, source.bytes);
  }

  private async attempt(source: SourceFile, file: string): Promise<void> {
    const { contactMs, stallMs } = this.patience;
    const discard = (): void => rmSync(file, { force: true });
    if (sizeOf(file) >= source.bytes) discard();
    await transfer({
      url: addressOf(source, this.base),
      file,
      bytes: source.bytes,
      dispatcher: this.dispatcher,
      headersTimeout: this.hasAnswered ? stallMs : contactMs,
      bodyTimeout: stallMs,
      onAnswer: () => (this.hasAnswered = true),
      onSize: (bytes) => this.noteSize(source, bytes),
    }).catch((error: unknown) => {
      // The server's file is shorter than the part that we hold.
      if (error instanceof StatusError && error.status === 416) discard();
      throw error;
    });
    if (await isFileIntact(file, source)) return;
    discard();
    throw new Error("what arrived has the wrong SHA-256 checksum");
  }

  private noteSize(source: SourceFile, bytes: number): void {
    this.sizes.set(source, bytes);
    this.onProgress([...this.sizes.values()].reduce((sum, size) => sum + size));
  }

  private isWorthRetrying(error: unknown, failures: number): boolean {
    if (this.hasAnswered) return failures < ATTEMPTS && !isRefusal(error);
    return failures < ATTEMPTS_AT_CONTACT && !isTimeout(error);
  }

  private explain(source: SourceFile, error: unknown): string {
    const { proxy, noProxy } = this.settings;
    const exception = noProxy && ", unless NO_PROXY exempts it";
    const route = this.base.host + (proxy && ` through the proxy ${new URL(proxy).host}${exception}`);
    const cause = isTimeout(error) ? "it stayed silent for too long" : describeFailure(error);
    if (/CERT|UNABLE_TO_VERIFY/.test(errorCode(error) ?? "")) {
      return `Cannot trust ${route} (${cause}). Name your organisation's certificate in NODE_EXTRA_CA_CERTS. ${USE_FROM}`;
    }
    if (!this.hasAnswered) {
      return `Cannot reach ${route} (${cause}). This computer may be offline, or need HTTPS_PROXY set. ${USE_FROM}`;
    }
    const advice = isRefusal(error) ? "Check the address." : "Run the command again to continue from here.";
    return `Cannot download ${source.path} from ${route} (${cause}). ${advice} ${USE_FROM}`;
  }
}
