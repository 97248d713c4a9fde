import { createHash } from "node:crypto";
import path from "node:path";
import { installMaps } from "../../../src/cli/maps/install";
import { installedTiles } from "../../../src/cli/maps/installed";
import { readOrigin } from "../../../src/cli/maps/origin";
import { filesIn, folderWith } from "./folders";

const counting = (count, step) => Array.from({ length: count }, (_, index) => index * step).join(" ");

/** Three grids of our own, smallest first. */
export const GRIDS = { "837/a.npz": counting(100, 1), "837/b.npz": counting(2000, 3), "839/c.npz": counting(9000, 7) };

/** What the small recipe makes of them. */
export const TILES = Object.fromEntries(Object.entries(GRIDS).map(([name, text]) => [`${name}.tile`, text]));

export const SMALL_RECIPE = {
  files: Object.entries(GRIDS).map(([name, text]) => ({
    path: name,
    bytes: text.length,
    sha256: createHash("sha256").update(text).digest("hex"),
  })),
  tileCount: 3,
  async *cut(read) {
    for (const name of Object.keys(GRIDS)) yield { path: `${name}.tile`, bytes: await read(name) };
  },
};

export const QUIET = { note: () => undefined, step: async (title, total, work) => work(() => undefined) };

export function installSmall(from, folder, changes = {}) {
  const patience = { contactMs: 20_000, stallMs: 20_000, retryMs: 1, ...changes.patience };
  return installMaps({
    origin: readOrigin(from),
    folder,
    recipes: [SMALL_RECIPE],
    progress: QUIET,
    ...changes,
    patience,
  });
}

/** A data folder with the small maps installed under maps/. */
export async function homeWithSmallMaps() {
  const home = folderWith();
  await installSmall(folderWith(GRIDS), path.join(home, "maps"));
  return home;
}

export const tilesInUse = (folder) => filesIn(path.join(folder, installedTiles(folder)));

/** The status and body that a sound server gives for a request, with Range. */
export function gridAnswer(request) {
  const text = GRIDS[/\d+\/\w\.npz/.exec(request.url)?.[0]];
  const from = Number(/\d+/.exec(request.headers.range ?? "0")[0]);
  return text ? { status: from ? 206 : 200, body: text.slice(from) } : { status: 404, body: "" };
}

export function serveGrids(request, response) {
  const { status, body } = gridAnswer(request);
  response.writeHead(status).end(body);
}
