import { randomUUID } from "node:crypto";
import type { BigIntStats } from "node:fs";
import { chmod, chown, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../core/errors";
import { describeFailure, errorCode } from "./failure";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const OWNER_ONLY = 0o600;

const statOf = (file: string): Promise<BigIntStats | undefined> => stat(file, { bigint: true }).catch(() => undefined);

/** Refuses a file that cannot be written, or whose writing would lose work. `input` is never replaced. */
export async function checkOutputFile(file: string, force: boolean, input?: string): Promise<void> {
  const folder = path.dirname(file);
  if (!(await statOf(folder))?.isDirectory()) throw new InputError(`There is no folder ${folder} to write in.`);
  const existing = await statOf(file);
  if (!existing) return;
  if (!existing.isFile()) throw new InputError(`${file} is not a file.`);
  const read = input === undefined ? undefined : await statOf(input);
  if (read?.ino === existing.ino && read.dev === existing.dev) {
    throw new InputError(`${file} is the file being read: give --out another name.`);
  }
  if (!force) throw new InputError(`${file} exists. Give --force to replace it, or another name.`);
}

/** The file that a path leads to through any links. It need not exist. */
async function targetOf(file: string): Promise<string> {
  try {
    return await realpath(file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    const link = await readlink(file).catch(() => undefined);
    return link === undefined ? file : targetOf(path.resolve(await realpath(path.dirname(file)), link));
  }
}

/** Holds back Ctrl+C and its like, which abort `work` so that it can tidy up, and only then end the process. */
async function interruptibly(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interruption.abort(signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
  try {
    await work(interruption.signal);
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason as NodeJS.Signals);
  }
}

/** Writes beside the target and then renames, so that a failure leaves what was there. Its mode and its owner stay. */
async function replace(file: string, bytes: Uint8Array, force: boolean, signal: AbortSignal): Promise<void> {
  const target = await targetOf(file);
  const old = await stat(target).catch(() => undefined);
  const temporary = path.join(path.dirname(target), `.rainfade-${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, bytes, { flag: "wx", mode: old && OWNER_ONLY, signal });
    if (old) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      await chown(temporary, old.uid, old.gid).catch(() => undefined);
      await chmod(temporary, old.mode).catch(() => undefined);
    }
    // The file may have appeared during a long calculation.
    await checkOutputFile(file, force);
    signal.throwIfAborted();
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}

export async function writeOutputFile(file: string, bytes: Uint8Array, force: boolean): Promise<void> {
  await interruptibly((signal) => replace(file, bytes, force, signal)).catch((error: unknown) => {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw new InputError(describeFailure(Object.assign(error, { path: file })));
  });
}
