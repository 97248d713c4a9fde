import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

const SOURCES = [
  "assets",
  "scripts",
  "src",
  "LICENSE",
  "manifest.xml",
  "package-lock.json",
  "package.json",
  "tsconfig.json",
  "webpack.config.js",
];

const stampFile = (root: string) => path.join(root, "dist", ".sources");

/** A digest of the names and contents of all that the build reads. Dates would not do: git does not keep them. */
export function sourcesDigest(root: string): string {
  const hash = createHash("sha256");
  const add = (name: string) => {
    const file = path.join(root, name);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(`${name}\0${stats.size}\0`).update(readFileSync(file));
    if (stats?.isDirectory()) for (const child of readdirSync(file).sort()) add(`${name}/${child}`);
  };
  SOURCES.forEach(add);
  return hash.digest("hex");
}

export function isBuiltFrom(root: string, digest: string): boolean {
  return existsSync(stampFile(root)) && readFileSync(stampFile(root), "utf8") === digest;
}

/** Without a digest this marks dist/ as out of date, which is how a failed or partial build leaves it. */
export function markBuiltFrom(root: string, digest: string | undefined): void {
  if (digest) writeFileSync(stampFile(root), digest);
  else rmSync(stampFile(root), { force: true });
}
