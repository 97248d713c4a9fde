import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** The entry for `import`. It wraps the one for `require`, so that both share the error classes and the map cache. */
export function writeModuleEntry(dist: string): void {
  const names = Object.keys(createRequire(__filename)(path.join(dist, "index.js")));
  const code = `import library from "./index.js";\n\nexport const { ${names.join(", ")} } = library;\n`;
  writeFileSync(path.join(dist, "index.mjs"), code);
}

export function writeTypes(root: string, dist: string): void {
  const tsc = path.join(root, "node_modules/typescript/bin/tsc");
  const options = ["--project", path.join(__dirname, "tsconfig.library.json"), "--outDir", path.join(dist, "library")];
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...options], { encoding: "utf8" });
  if (status !== 0) throw new Error(stdout);
  for (const file of ["index.d.ts", "index.d.mts"]) {
    writeFileSync(path.join(dist, file), 'export * from "./library/entry/library.js";\n');
  }
}
