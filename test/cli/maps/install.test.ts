import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { installedTiles } from "../../../src/cli/maps/installed";
import { filesIn, folderWith } from "../support/folders";
import { launchSmallInstall } from "../support/processes";
import { GRIDS, installSmall, QUIET, SMALL_RECIPE, TILES, tilesInUse } from "../support/small-maps";
import { tidy } from "../support/tidy";

let source, folder, before;

beforeEach(async () => {
  source = folderWith(GRIDS);
  folder = folderWith({ "my-maps/notes.txt": "mine" });
  await installSmall(source, folder);
  before = filesIn(folder);
});
afterEach(tidy);

function expectOneWholeInstall() {
  expect(tilesInUse(folder)).toEqual(TILES);
  expect(readdirSync(folder).sort()).toEqual(["index.json", "my-maps", installedTiles(folder)]);
}

/** The small recipe, with something happening after the first tile. */
const interrupted = (midway) => ({
  recipes: [
    {
      ...SMALL_RECIPE,
      async *cut(read) {
        const tiles = SMALL_RECIPE.cut(read);
        yield (await tiles.next()).value;
        midway();
        yield* tiles;
      },
    },
  ],
});

describe("an install over an earlier one", () => {
  test("replaces it under a new name, and touches neither the source nor other files", async () => {
    const earlier = installedTiles(folder);
    await installSmall(source, folder);
    expect(installedTiles(folder)).not.toBe(earlier);
    expectOneWholeInstall();
    expect(filesIn(source)).toEqual(GRIDS);
  });

  test("takes a file URL, or the top of a copy of ITU-Rpy", async () => {
    const nested = Object.entries(GRIDS).map(([name, text]) => [`itur/data/${name}`, text]);
    await installSmall(pathToFileURL(folderWith(Object.fromEntries(nested))).href, folder);
    expectOneWholeInstall();
  });

  test.each([
    [
      "a damaged file",
      () => folderWith({ ...GRIDS, "837/b.npz": GRIDS["837/b.npz"].replace("3", "4") }),
      /b\.npz.*SHA-256/,
    ],
    ["a missing file", () => folderWith({ "837/a.npz": GRIDS["837/a.npz"] }), /lacks 2 of the 3.*837\/b\.npz/],
    ["no such folder", () => path.join(source, "nothing"), /no folder/],
    ["a file for a folder", () => path.join(source, "837/a.npz"), /is a file/],
    ["an FTP address", () => "ftp://localhost/maps", /neither a folder nor/],
    ["an empty source", () => "", /empty/],
  ])("leaves it as it was, given %s", async (_, from, message) => {
    await expect((async () => installSmall(from(), folder))()).rejects.toThrow(message);
    expect(filesIn(folder)).toEqual(before);
  });

  test("leaves it as it was after a failure halfway", async () => {
    const fill = () => {
      throw new Error("Disk full");
    };
    await expect(installSmall(source, folder, interrupted(fill))).rejects.toThrow("Disk full");
    expect(filesIn(folder)).toEqual(before);
  });

  test("goes without an optional map that fails halfway, and says so", async () => {
    async function* cut() {
      yield { path: "terrain/0.bin", bytes: "half" };
      throw new Error("Disk full");
    }
    const recipes = [SMALL_RECIPE, { ...SMALL_RECIPE, family: "terrain", optionalTitle: "the terrain", cut }];
    const notes = [];
    await installSmall(source, folder, { recipes, progress: { ...QUIET, note: (text) => notes.push(text) } });
    expect(notes).toEqual(["Adding the terrain.", "Warning: that map was not added. Disk full"]);
    expect(JSON.parse(filesIn(folder)["index.json"]).hasFineTerrain).toBe(false);
    expectOneWholeInstall();
  });

  test("leaves it whole when killed; one that waited its turn then goes on and tidies up", async () => {
    const killed = launchSmallInstall([source, folder, "hang"]);
    await killed.printed(/hanging/);
    let second;
    const note = await new Promise((note) => (second = installSmall(source, folder, { progress: { ...QUIET, note } })));
    expect(note).toContain(`process ${killed.child.pid}`);
    expect(filesIn(folder)).toMatchObject(before);

    killed.child.kill("SIGKILL");
    await second;
    expectOneWholeInstall();
  });

  test("is safe several at once", async () => {
    const ends = await Promise.all([1, 2, 3].map(() => launchSmallInstall([source, folder]).ended));
    expect(ends.map(({ status, stderr }) => [status, stderr])).toEqual(Array(3).fill([0, ""]));
    expectOneWholeInstall();
  });

  test("is not held up by an old lock whose process id is in use again", async () => {
    const lock = path.join(folder, `.lock-${process.pid}-old`);
    writeFileSync(lock, "");
    utimesSync(lock, new Date(2020, 0), new Date(2020, 0));
    await installSmall(source, folder);
    expectOneWholeInstall();
  });

  test("does not finish once another has taken it for dead", async () => {
    const takeOver = () =>
      rmSync(
        path.join(
          folder,
          readdirSync(folder).find((name) => name.startsWith(".lock")),
        ),
      );
    await expect(installSmall(source, folder, interrupted(takeOver))).rejects.toThrow(/took over/);
    expect(filesIn(folder)).toEqual(before);
  });
});

describe("an index that this version cannot read", () => {
  const index = () => path.join(folder, "index.json");
  const makeNewer = () => {
    const current = JSON.parse(readFileSync(index(), "utf8"));
    writeFileSync(index(), JSON.stringify({ ...current, format: current.format + 1 }));
  };

  test("is left untouched if it is newer", async () => {
    makeNewer();
    before = filesIn(folder);
    await expect(installSmall(source, folder)).rejects.toThrow(/newer.*RAINFADE_HOME/);
    expect(filesIn(folder)).toEqual(before);
  });

  test("is left untouched if a newer one appears meanwhile", async () => {
    await expect(installSmall(source, folder, interrupted(makeNewer))).rejects.toThrow(/newer/);
    expect(filesIn(folder)).toEqual({ ...before, "index.json": expect.not.stringContaining(before["index.json"]) });
  });

  test("is reported and kept aside if it is damaged", async () => {
    writeFileSync(index(), '{"format":');
    const notes = [];
    await installSmall(source, folder, { progress: { ...QUIET, note: (text) => notes.push(text) } });
    const [, kept] = /damaged.* kept as (\S+)\.$/.exec(notes[0]);
    expect(filesIn(folder)[kept]).toBe('{"format":');
    expect(tilesInUse(folder)).toEqual(TILES);
  });
});
