import { afterEach, expect, test } from "@jest/globals";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { lacksOnlyAddedMaps } from "../../../src/cli/maps/installed";
import { addressOf as sourceAddress, DOWNLOAD_URL, pinnedFile } from "../../../src/climate/maps/sources";
import { filesOf, RECIPES } from "../../../src/files/map-recipes";
import { describeWith } from "../../support/describe-with";
import { referenceMapsHome } from "../../support/maps";
import { referencePath } from "../../support/needs";
import { folderWith } from "../support/folders";
import { listen, send } from "../support/loopback";
import { addressOf, launch, PLAIN_SERVER, rainfade } from "../support/processes";
import { tidy } from "../support/tidy";

afterEach(tidy);

/** An empty data folder, and a proxy that leads nowhere: not even a fault in the command can reach the real source. */
const sealed = async (more = {}) => ({ RAINFADE_HOME: folderWith(), https_proxy: (await listen()).url, ...more });

test("each source is pinned to a commit, and a copy holds the terrain too", () => {
  const terrainFrom = (base) => sourceAddress(pinnedFile("terrain/Altitude.h5"), new URL(base)).href;
  expect(terrainFrom(DOWNLOAD_URL)).toMatch(/^https:\/\/[^?]+\/[0-9a-f]{40}\/pvlib\/data\/Altitude\.h5$/);
  expect(terrainFrom("http://localhost/data/?key=1")).toBe("http://localhost/data/terrain/Altitude.h5?key=1");
  expect(DOWNLOAD_URL).toMatch(/^https:\/\/[^?]+\/[0-9a-f]{40}\/itur\/data\/$/);
});

test("--from comes before RAINFADE_MAPS, and an empty one does not mean the default", async () => {
  const env = await sealed({ RAINFADE_MAPS: "first-folder" });
  const errorOf = async (...args) => {
    const { status, stderr } = await rainfade(["maps", ...args], { env }).ended;
    return `${status} ${stderr.trim().split("\n").at(-1)}`;
  };
  expect(await errorOf()).toBe("1 rainfade: There is no folder first-folder.");
  expect(await errorOf("--from", "second-folder")).toBe("1 rainfade: There is no folder second-folder.");
  expect(await errorOf("--from", "")).toMatch(/^1 rainfade: --from is empty/);
});

test("offline, the server says so and starts all the same", async () => {
  const { url, server: source } = await listen();
  const env = await sealed({ RAINFADE_MAPS: url });
  source.close();
  const server = rainfade(PLAIN_SERVER, { env });
  await server.printed(/^rainfade: The maps were not installed\. Cannot reach .*--from/m);
  expect((await send(await addressOf(server))).status).toBe(200);
});

describeWith(["reference"], "the ITU's maps", () => {
  test("have the checksums that we pinned", () => {
    const published = readFileSync(referencePath("itu-maps", "SHA256SUMS"), "utf8").split(/\r?\n/);
    const files = filesOf(RECIPES.filter(({ family }) => family !== "terrain"));
    expect(published).toEqual(expect.arrayContaining(files.map((file) => `${file.sha256}  ${file.path}`)));
  });

  test("an earlier install gains just the maps that it lacks, and stays whole if it cannot", async () => {
    const env = await sealed();
    const folder = path.join(env.RAINFADE_HOME, "maps");
    cpSync(referenceMapsHome(), env.RAINFADE_HOME, {
      recursive: true,
      filter: (file) => !/(variability|terrain)$/.test(file),
    });
    writeFileSync(path.join(folder, "index.json"), '{"format":1,"folder":"tiles"}\n');
    const calculated = async (call) => {
      const script = `require("./dist").worksheet${call}.then((cell) => console.log(cell.message ?? cell))`;
      return (await launch(process.execPath, ["-e", script], { env }).ended).stdout;
    };
    const risk = () => calculated('["ITUR.RISK"](3.141, 101.687, 0.01, 0.015)');

    const refused = await rainfade(["maps", "--from", folderWith()], { env }).ended;
    expect(refused.stderr).toMatch(/lacks 678\/v3_climatic_ratio.npz[^]*lacks terrain\/Altitude.h5/);
    expect(refused.stdout).toMatch(/, without the map of ITU-R P.678 .* or the fine terrain/);
    expect(await risk()).toMatch(/run "rainfade maps".* to add it/);
    expect(Number(await calculated('.ITUR(-33.457, -70.648, 20, 45, 0.01, "C")'))).toBeCloseTo(7.5, 1);

    // A damaged tile needs the whole install again.
    const tile = path.join(folder, "tiles", "air", "7.bin");
    const sound = readFileSync(tile);
    writeFileSync(tile, sound.subarray(1));
    expect(lacksOnlyAddedMaps(folder)).toBe(false);
    writeFileSync(tile, sound);

    const asked = [];
    const source = await listen((request, response) => {
      asked.push(request.url);
      response.end(readFileSync(referencePath("itu-maps", request.url)));
    });
    expect((await rainfade(["maps", "--from", source.url], { env }).ended).status).toBe(0);
    expect([asked, existsSync(tile)]).toEqual([["/678/v3_climatic_ratio.npz", "/terrain/Altitude.h5"], true]);
    expect(Number(await calculated('["SITE.ALTITUDE"](19.823, -155.47)'))).toBe(2356);
    expect(Number(await risk())).toBeCloseTo(15.418, 3);
  });

  test("install from an address, show in a running server, and give the library the ITU's figure", async () => {
    const env = await sealed();
    const source = await listen((request, response) =>
      response.end(readFileSync(referencePath("itu-maps", request.url))),
    );
    const url = await addressOf(rainfade(PLAIN_SERVER, { env }));
    expect((await send(`${url}maps/index.json`)).status).toBe(404);

    const { status, stdout, stderr } = await rainfade(["maps", "--from", source.url], { env }).ended;
    expect([status, stdout]).toEqual([0, `The ITU maps are installed in ${path.join(env.RAINFADE_HOME, "maps")}\n`]);
    expect(stderr).toMatch(/ITU's own terms[^]*Downloading +\[=+\] 100 %[^]*Cutting into tiles \[=+\] 100 %/);
    expect((await send(`${url}maps/index.json`)).status).toBe(200);

    // ITU-R validation examples, P.839-4: the rain height at London
    const script = 'require("./dist").worksheet["SITE.RAINHEIGHT"](51.5, -0.14).then(console.log)';
    expect(Number((await launch(process.execPath, ["-e", script], { env }).ended).stdout)).toBeCloseTo(2.45273333, 6);
  }, 600_000);
});
