import { SingleBar } from "cli-progress";

/** How an install tells what it is doing. */
export interface InstallReporter {
  note(message: string): void;
  /** Does `work`, which reports how much of `total` is done. */
  step<T>(title: string, total: number, work: (onProgress: (done: number) => void) => Promise<T> | T): Promise<T>;
}

/** A bar on stderr, or a line every few seconds where that is a log. */
export const PROGRESS_BAR: InstallReporter = {
  note: (message) => console.error(message),
  async step(title, total, work) {
    const format = `${title.padEnd(18)} [{bar}] {percentage} %`;
    // With line wrap left on, a killed install leaves the terminal as it was.
    const bar = new SingleBar({ format, barsize: 30, linewrap: true, noTTYOutput: true, notTTYSchedule: 5000 });
    bar.start(total, 0);
    try {
      return await work((done) => bar.update(done));
    } finally {
      bar.stop();
    }
  },
};
