import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isIntact, type SourceFile } from "../../climate/maps/sources";

export function sizeOf(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.size ?? 0;
}

/** Whether the file on disk is the one expected. A wrong size spares reading it. */
export async function isFileIntact(file: string, source: SourceFile): Promise<boolean> {
  return sizeOf(file) === source.bytes && isIntact(await readFile(file), source);
}
