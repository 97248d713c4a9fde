import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { readPlaces, townsWithHeights } from "../../scripts/geonames";
import { Maps } from "../../src/climate/maps/maps";
import { doubtsIn } from "../../src/climate/site-check-text";
import { TOWNS_FOLDER } from "../../src/climate/towns/town-tile";
import { createWorksheet } from "../../src/functions/worksheet";
import { separationKm } from "../../src/geometry/earth";
import { PAPER_STATIONS } from "../../src/stations/presets";
import { errorLike } from "../functions/support";
import { describeWith } from "../support/describe-with";
import { noMaps, readPlace, referenceMaps, referenceMapSource, townSource, townsRoot } from "../support/maps";

const SANTIAGO = [-33.457, -70.648];
const BOGOTA = [4.61, -74.082];
const DENVER = [39.739, -104.985];
const LISBON = [38.722, -9.139];
const CAIRO = [30.044, 31.236];
const LONDON = [51.5, -0.14];
const LAGOS = [6.45, 3.39];
const ROME = [41.9, 12.5];
const KARAKORAM = [35.75, 76.25];
const SAHARA = [23, 25];
const MAUNA_KEA = [19.823, -155.47];
const ZUGSPITZE = [47.421, 10.986];

describe("the towns' tiles", () => {
  test("are small", () => {
    const folder = path.join(townsRoot(), TOWNS_FOLDER);
    expect(Math.max(...readdirSync(folder).map((name) => statSync(path.join(folder, name)).size))).toBeLessThan(30_000);
  });

  test("hold every town within 20 km, across the edges of tiles and the date line", async () => {
    const [towns, maps] = [townsWithHeights(readPlaces()), noMaps()];
    const offEdgeDeg = (deg) => Math.abs(deg - 1.5 * Math.round(deg / 1.5));
    const atEdges = towns.filter((town) => offEdgeDeg(town.latitudeDeg) + offEdgeDeg(town.longitudeDeg) < 0.1);
    const shift = fc.integer({ min: -150, max: 150 }).map((steps) => steps / 1000);
    const near = fc.tuple(fc.nat(atEdges.length - 1), shift, shift);
    const positions = fc
      .sample(near, { seed: 1, numRuns: 60 })
      .map(([i, north, east]) => [atEdges[i].latitudeDeg + north, atEdges[i].longitudeDeg + east]);
    // Taveuni, whose towns lie on both sides of 180°
    for (const [latitudeDeg, longitudeDeg] of [...positions, [-16.8, 179.99], [-16.8, -179.99], [-16.8, 180.01]]) {
      const count = (km) =>
        towns.filter(
          (town) =>
            Math.abs(town.latitudeDeg - latitudeDeg) < 0.2 && separationKm(town, { latitudeDeg, longitudeDeg }) < km,
        ).length;
      const { length } = await readPlace(maps, latitudeDeg, longitudeDeg, (place) => place.townsAround());
      expect(length).toBeGreaterThanOrEqual(count(19.8));
      expect(length).toBeLessThanOrEqual(count(20.2));
    }
  });
});

describe("SITE.CHECK without maps", () => {
  const check = createWorksheet(noMaps())["SITE.CHECK"];

  test.each([
    [[...BOGOTA, 8], /^Height 8 m, but .* is at 2\d\d\d m$/],
    [[...LISBON, 665], /^Height 665 m/],
    [[...DENVER, 1609], /^$/],
    [LONDON, /^$/],
    [[...ZUGSPITZE, 2962], /^(Not checked without maps: height)?$/],
    [[35.361, 138.727, 3776], /^(Not checked without maps: height)?$/],
    [[39.856, -104.674, 5430], /^Height 5430 m \(feet\?\)/],
    [[...SAHARA, 3000], /^Not checked without maps: height$/],
    [[...KARAKORAM, null, 30, 5], /^Not checked without maps: height, rain, rain height$/],
    [[...CAIRO, 23, "chebil 25"], /^Chebil-Rahman is for .*; Not checked without maps: rain$/],
    [[...LAGOS, 10, "0 mm/h"], /^No rain/],
    [[...LAGOS, 10, 900], /^R\(0.01\) 900 mm\/h is more like/],
  ])("%j", async (inputs, text) => {
    expect(await check(...inputs)).toMatch(text);
  });

  test("what was not checked is no doubt", async () => {
    expect(doubtsIn(await check(...LAGOS, 10, 100))).toEqual([]);
    expect(doubtsIn(await check(...LAGOS, 1000, 100))).toHaveLength(1);
  });

  test("maps that fail to load are an error, and not a check left out", async () => {
    const offline = createWorksheet(new Maps(() => Promise.reject(new Error("offline")), townSource));
    expect(await offline["SITE.CHECK"](...LAGOS, 10, 100)).toEqual(errorLike("#N/A", /offline/));
  });
});

describeWith(["reference"], "with the maps", () => {
  let worksheet;
  const sheet = () => (worksheet ??= createWorksheet(referenceMaps()));

  // The heights of the cities' centres, as encyclopaedias give them
  test.each([
    ["Santiago", SANTIAGO, 570],
    ["Lima", [-12.046, -77.031], 154],
    ["Aosta", [45.737, 7.32], 583],
    ["Padang", [-0.95, 100.354], 5],
  ])("%s is at its own height, not the grid's", async (_, position, heightM) => {
    expect(Math.abs((await sheet()["SITE.ALTITUDE"](...position)) - heightM)).toBeLessThan(30);
  });

  // Worked out apart from this code, from pvlib's map and GeoNames' list.
  test.each([
    [3.141, 101.687, 56],
    [...SANTIAGO, 556],
    [...MAUNA_KEA, 2356],
    [4.763, -74.422, 1986],
    [4.763, -74.413, 2120],
    [-0.1, 34.76, 1179],
    [23, 30, 201],
    [31.6, 35.45, -285],
  ])("the height at %d, %d is %d m", async (latitudeDeg, longitudeDeg, heightM) => {
    expect(Math.abs((await sheet()["SITE.ALTITUDE"](latitudeDeg, longitudeDeg)) - heightM)).toBeLessThanOrEqual(3);
  });

  test("Kisumu has by its coordinates the height that the town search gives it by name", async () => {
    const kisumu = townsWithHeights(readPlaces()).find(({ name }) => name === "Kisumu");
    expect([kisumu.heightM, await sheet()["SITE.ALTITUDE"](kisumu.latitudeDeg, kisumu.longitudeDeg)]).toEqual([
      1174, 1174,
    ]);
  });

  test.each([
    ["down from Bogotá's plateau", 4.763, -74.6],
    ["across the edges of tiles in the Alps", 45.99, 8.8],
    ["across the date line in Fiji", -16.8, 179.8],
  ])("the ground has no steps %s", async (_, latitudeDeg, westDeg) => {
    const longitudesDeg = Array.from({ length: 4000 }, (_, i) => westDeg + i / 10_000);
    const [heightsM] = await sheet()["SITE.ALTITUDE"](latitudeDeg, [longitudesDeg]);
    // The points are 11 m apart.
    expect(Math.max(...heightsM.slice(1).map((heightM, i) => Math.abs(heightM - heightsM[i])))).toBeLessThan(8);
  });

  // Their heights as encyclopaedias give them
  test.each([
    ["Mauna Kea", ...MAUNA_KEA, 4205],
    ["the Zugspitze", ...ZUGSPITZE, 2962],
    ["Fuji", 35.361, 138.727, 3776],
    ["Everest", 27.988, 86.925, 8849],
    ["Pico", 38.468, -28.399, 2351],
    ["Pilatus", 46.979, 8.255, 2128],
    ["Ben Nevis", 56.797, -5.004, 1345],
    ["Table Mountain", -33.963, 18.41, 1050],
    ["Corcovado", -22.952, -43.211, 700],
    ["the floor of the Grand Canyon", 36.106, -112.095, 760],
  ])("SITE.CHECK accepts the true height of %s", async (_, ...station) => {
    expect(await sheet()["SITE.CHECK"](...station)).toBe("");
  });

  describe("as an earlier Rainfade installed them", () => {
    const earlier = (file) =>
      file === "index.json"
        ? Promise.resolve(new TextEncoder().encode('{"format":1,"folder":"tiles"}\n'))
        : /terrain/.test(file)
          ? Promise.resolve(undefined)
          : referenceMapSource()(file);

    test("heights rest on the ITU's grid, and the working says how to add the fine terrain", async () => {
      const sheet = createWorksheet(new Maps(earlier, townSource));
      expect(await sheet["SITE.ALTITUDE"](...SANTIAGO)).toBe(556);
      const gridKm = await readPlace(referenceMaps(), ...KARAKORAM, (place) => place.terrainKm());
      expect(await sheet["SITE.ALTITUDE"](...KARAKORAM)).toBe(Math.round(1000 * gridKm));
      const working = await sheet["RAIN.EXPLAIN"]("ITUR", ...SANTIAGO, 20, 45, 0.01, "C");
      expect(working.join("\n")).toMatch(/P.1511-1.*3723 m[^]*add the fine terrain, run "rainfade maps"/);
      expect(await sheet["SITE.CHECK"](...DENVER, 5280)).toMatch(/^Height 5280 m/);
    });

    test("nothing of the ITU's grid lingers once the fine terrain is added", async () => {
      let source = earlier;
      const maps = new Maps((file) => source(file), townSource);
      const altitude = () => createWorksheet(maps)["SITE.ALTITUDE"](4.763, -74.413);
      const before = await altitude();
      source = referenceMapSource();
      await maps.problem();
      expect([before === 2120, await altitude()]).toEqual([false, 2120]);
    });
  });

  test("a lost tile of the fine terrain is an error, and never the grid's height", async () => {
    const source = async (file) => (/terrain/.test(file) ? undefined : referenceMapSource()(file));
    const altitude = createWorksheet(new Maps(source, townSource))["SITE.ALTITUDE"];
    expect(await altitude(...MAUNA_KEA)).toEqual(errorLike("#N/A", /terrain.* is missing/));
  });

  test("every default height is SITE.ALTITUDE's, and EXPLAIN names the town", async () => {
    const heightM = await sheet()["SITE.ALTITUDE"](...SANTIAGO);
    const link = [...SANTIAGO, 20, 45, 0.01, "C"];
    expect(await sheet().ITUR(...link)).toBeCloseTo(7.5, 1);
    for (const [name, ...inputs] of [
      ...["ITUR", "CRANE", "GARCIA", "KARASAWA"].map((model) => [model, ...link]),
      ["ITUR.TOTAL", ...link, 1.2],
      ["ITUR.GAS", ...SANTIAGO, 20, 45, 1],
    ]) {
      expect([name, await sheet()[name](...inputs)]).toEqual([name, await sheet()[name](...inputs, heightM)]);
    }
    expect((await sheet()["RAIN.EXPLAIN"]("ITUR", ...link)).join("\n")).toMatch(
      /terrain map, which has 543 m.*nearest is Santiago/,
    );
  });

  test.each([
    ["missing", () => undefined],
    ["damaged", () => new Uint8Array(40).fill(1)],
  ])("towns that are %s give an error, and never the grid's height", async (fault, read) => {
    const { ITUR } = createWorksheet(new Maps(referenceMapSource(), async () => read()));
    expect(await ITUR(...SANTIAGO, 20, 45, 0.01, "C")).toEqual(errorLike("#N/A", new RegExp(`${fault}.*give alt_m`)));
    expect(await ITUR(...SANTIAGO, 20, 45, 0.01, "C", 556)).toBeCloseTo(7.5, 1);
  });

  test.each([
    [[...BOGOTA, 8], /^Height 8 m/],
    [[...LISBON, 665], /^Height 665 m/],
    [[...DENVER, 5280], /^Height 5280 m \(feet\?\), but Denver/],
    // La Paz's height, which the grid would vouch for
    [[...SANTIAGO, 3640], /^Height 3640 m, but Santiago/],
    [[...SAHARA, 3000], /^Height 3000 m, but the ground/],
    [[36.82, -1.29, 1700], /^Height 1700 m, but the point is at sea$/],
    [MAUNA_KEA, /^No height given in steep country: 2356 m/],
    [[4.763, -74.413], /^No height given in steep country/],
    [KARAKORAM, /^No height given in steep country/],
    [[...CAIRO, 23, "chebil 25"], /^R\(0.01\) 32 mm\/h, but the map has 5.6; Chebil-Rahman/],
    [[...LAGOS, 10, 25], /^R\(0.01\) 25 mm\/h/],
    [[...LAGOS, 10, "0 mm/h"], /^R\(0.01\) 0 mm\/h/],
    [[...LONDON, 20, "table 0.1:60 1:20"], /^R\(0.1\) 60 mm\/h/],
    [[...CAIRO, 23, "ito 150 0.5"], /Ito-Hosoya holds for 200 to 6000 mm/],
    [[...ROME, 30, null, 4.87], /^Rain height 4.9 km, but the map has 3/],
    [[0, 0], /^Position 0, 0/],
    ...[LONDON, LAGOS, SANTIAGO, SAHARA, [...DENVER, 1609], [...LONDON, 31, 26, 2.4], [...LAGOS, 0, "p837-6"]].map(
      (inputs) => [inputs, /^$/],
    ),
  ])("SITE.CHECK of %j", async (inputs, text) => {
    expect(await sheet()["SITE.CHECK"](...inputs)).toMatch(text);
  });

  test("SITE.CHECK doubts none of the paper's stations", async () => {
    for (const { latitudeDeg, longitudeDeg, heightM, annualRainfallMm, thunderRatio, rainHeightKm } of PAPER_STATIONS) {
      const rain = `ito ${annualRainfallMm} ${thunderRatio}`;
      expect(await sheet()["SITE.CHECK"](latitudeDeg, longitudeDeg, heightM, rain, rainHeightKm)).toBe("");
    }
  });

  test("SITE.CHECK finds maps that are installed between two calls", async () => {
    let source = async () => undefined;
    const check = createWorksheet(new Maps((file) => source(file), townSource))["SITE.CHECK"];
    expect(await check(...LAGOS, 10, 100)).toMatch(/^Not checked/);
    source = referenceMapSource();
    expect(await check(...LAGOS, 10, 100)).toBe("");
  });
});
