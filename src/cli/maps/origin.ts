import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { SourceFile } from "../../climate/maps/sources";
import { InputError } from "../../core/errors";
import { isFileIntact } from "./checksum";

/** Where the source files come from: a web address that ends in a slash, or a folder. */
export type MapsOrigin = URL | string;

export function readOrigin(text: string): MapsOrigin {
  if (text.trim() === "") throw new InputError("--from is empty. Give a folder or a web address.");
  if (!/^[a-z]{2,}:\/\//i.test(text)) return findFolder(text);
  if (!/^(https?|file):/i.test(text) || !URL.canParse(text)) {
    throw new InputError(`"${text}" is neither a folder nor an http:// or https:// address.`);
  }
  const url = new URL(text);
  if (url.protocol === "file:") return findFolder(fileURLToPath(url));
  if (!url.pathname.endsWith("/")) url.pathname += "/";
  return url;
}

function findFolder(folder: string): string {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`There is no folder ${folder}.`);
  if (!stats.isDirectory()) throw new InputError(`${folder} is a file. Give the folder of unpacked maps.`);
  // People also point at the top of a copy of ITU-Rpy.
  const inside = [path.join(folder, "itur", "data"), path.join(folder, "data")];
  return inside.find((candidate) => existsSync(path.join(candidate, "837"))) ?? folder;
}

export async function checkFolder(
  folder: string,
  files: readonly SourceFile[],
  onProgress: (bytes: number) => void,
): Promise<void> {
  const missing = files.filter((source) => !existsSync(path.join(folder, source.path)));
  if (missing.length > 0) {
    throw new InputError(
      `${folder} lacks ${files.length > 1 ? `${missing.length} of the ${files.length} map files, such as ` : ""}${missing[0].path}. ` +
        "It should be a copy of ITU-Rpy's folder itur/data, with pvlib's Altitude.h5 added in a folder named terrain.",
    );
  }
  let checkedBytes = 0;
  for (const source of files) {
    const file = path.join(folder, source.path);
    if (!(await isFileIntact(file, source))) {
      throw new InputError(`${file} has the wrong SHA-256 checksum: it is damaged, or of another edition.`);
    }
    onProgress((checkedBytes += source.bytes));
  }
}
