// Cuts the reference maps into a folder of tiles, as a process of its own: cut-maps.ts SOURCES FOLDER
import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { RECIPES } from "../../src/files/map-recipes";

async function cut([sources, folder]) {
  for (const recipe of RECIPES) {
    await mkdir(path.join(folder, recipe.family), { recursive: true });
    for await (const tile of recipe.cut((file) => readFile(path.join(sources, file)))) {
      await writeFile(path.join(folder, tile.path), tile.bytes);
    }
  }
}

cut(process.argv.slice(2));
