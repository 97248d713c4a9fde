import type { Host } from "../../hosts/host";
import { decode, encode, type Format } from "../../study/saved/formats";

/** The whole text is written again after each edit, which beyond this is too slow. */
const MAX_CHARACTERS = 4_000_000;

/** One value in the workbook. Whatever cannot be read is never written over. */
export class Stored<T> {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: Pick<Host, "kind" | "loadSetting" | "saveSetting">,
    private readonly format: Format<T>,
  ) {}

  async load(): Promise<T | undefined> {
    const text = await this.host.loadSetting(this.format.key);
    return text === undefined ? undefined : decode(this.format, text);
  }

  /** Reads again before each write, since a co-author may have saved meanwhile. */
  update(change: (saved: T | undefined) => T): Promise<T> {
    const started = this.queue.then(async () => {
      const data = change(await this.load());
      const text = encode(this.format, data);
      if (text.length > MAX_CHARACTERS) {
        throw new Error(`The ${this.format.title} is too large to keep in the workbook (over 4 MB).`);
      }
      return { data, saved: this.host.saveSetting(this.format.key, text) };
    });
    const done = started.then(({ data, saved }) => saved.then(() => data));
    // The browser sheet holds a setting at once, and stores it later. A page that closes cannot wait for that.
    this.queue = (this.host.kind === "browser" ? started : done).catch(() => undefined);
    return done;
  }
}
