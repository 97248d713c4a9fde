import { describe, expect, test } from "@jest/globals";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { Maps } from "../../src/climate/maps/maps";
import { createWorksheet } from "../../src/functions/worksheet";
import { errorLike, near } from "../functions/support";
import { describeWith } from "../support/describe-with";
import { evaluateFormula } from "../support/formula";
import {
  readPlace,
  referenceGrid,
  referenceMaps,
  referenceMapSource,
  referenceMapsHome,
  townSource,
} from "../support/maps";

/** P.1144's interpolation of a whole grid as the ITU ships it, with no tiles. */
function wholeGrid(file, [rows, columns], [lat0, dLat], [lon0, dLon], kernel = (x) => Math.max(0, 1 - x)) {
  const values = referenceGrid(file);
  const west = lon0 < -90 ? -180 : 0;
  return (lat, lon) => {
    const [r, c] = [(lat - lat0) / dLat, (((lon - west + 720) % 360) + west - lon0) / dLon];
    let sum = 0;
    for (let i = Math.max(0, Math.floor(r) - 1); i < Math.min(rows, r + 2); i++) {
      for (let j = Math.max(0, Math.floor(c) - 1); j < Math.min(columns, c + 2); j++) {
        sum += kernel(Math.abs(r - i)) * kernel(Math.abs(c - j)) * values[i * columns + j];
      }
    }
    return sum;
  };
}

const cubic = (x) => (x <= 1 ? 1.5 * x ** 3 - 2.5 * x ** 2 + 1 : x < 2 ? -0.5 * x ** 3 + 2.5 * x ** 2 - 4 * x + 2 : 0);
const ERA_40 = [
  [161, 321],
  [90, -1.125],
  [0, 1.125],
];

// The poles, both seams, the edges of tiles, and points between.
const LATITUDES = [-90, -89.9, -33.87, -9, -1e-9, 0, 8.999, 27.99, 64.2, 86, 90];
const LONGITUDES = [-180, -179.99, -70.3, -0.14, -1e-9, 0, 0.05, 9, 86.93, 151.2, 179.99, 180, 270.5, 359.86, 360];

describeWith(["reference"], "the installed maps", () => {
  let maps;
  const installed = () => (maps ??= referenceMaps());
  const calculate = (formula) => evaluateFormula(formula, createWorksheet(installed()));

  test.each([
    [
      "839/v4_esa0height.npz",
      [
        [121, 241],
        [90, -1.5],
        [0, 1.5],
      ],
      (place) => place.rainHeightKm() - 0.36,
    ],
    [
      "1510/v1_t_annual.npz",
      [
        [241, 481],
        [-90, 0.75],
        [-180, 0.75],
      ],
      (place) => place.temperatureK(),
    ],
    ["1511/v1_topo_0dot5.npz", [[363, 723], [90.5, -0.5], [-0.5, 0.5], cubic], (place) => place.terrainKm()],
    [
      "837/v7_mt_month07.npz",
      [
        [722, 1442],
        [-90.125, 0.25],
        [-180.125, 0.25],
      ],
      (place) => place.monthlyRainfallMm()[6],
    ],
    ["837/esarain_mt_v5.npz", ERA_40, (place) => place.annualClimate().annualRainfallMm],
    ["837/esarain_beta_v5.npz", ERA_40, (place) => place.annualClimate().thunderRatio],
    [
      "453/v13_nwet_annual_50.npz",
      [
        [241, 481],
        [-90, 0.75],
        [-180, 0.75],
      ],
      (place) => place.wetRefractivity(),
    ],
    [
      "840/v9_l_05.npz",
      [
        [721, 1441],
        [90, -0.25],
        [0, 0.25],
      ],
      (place) => place.cloudWaterKgM2(0.5),
    ],
  ])("give what %s gives, at the poles and across the seams", async (file, axes, read) => {
    const expectedAt = wholeGrid(file, ...axes);
    for (const lat of LATITUDES) {
      for (const lon of LONGITUDES) {
        expect([lat, lon, await readPlace(installed(), lat, lon, read)]).toEqual([
          lat,
          lon,
          near(expectedAt(lat, lon), 8),
        ]);
      }
    }
  });

  test("give every model and the total a number all over the world, within the memory allowed", async () => {
    const sheet = createWorksheet(installed());
    const world = [
      Array.from({ length: 41 }, (_, i) => [4.5 * i - 90]),
      [Array.from({ length: 41 }, (_, i) => 9 * i - 180)],
    ];
    // 88.875° N has the gap in the maps of vapour and cloud.
    world[0].push([88.875]);
    for (const [name, ...more] of [["ITUR"], ["CRANE"], ["GARCIA"], ["KARASAWA"], ["ITUR.TOTAL", 1.2]]) {
      const cells = (await sheet[name](...world, 30, 40, 0.1, "C", ...more)).flat();
      expect([name, cells.length, cells.filter((db) => !(db >= 0 && db < 100))]).toEqual([name, 42 * 41, []]);
    }
    expect(installed().bytesHeld).toBeLessThanOrEqual(150e6);
  });

  test("cost a first site at most 100 kB, and the atmosphere's tiles load only for the total", async () => {
    const folder = path.join(referenceMapsHome(), "maps", "tiles", "rain");
    expect(Math.max(...readdirSync(folder).map((name) => statSync(path.join(folder, name)).size))).toBeLessThan(99_000);

    const [requests, source] = [[], referenceMapSource()];
    const sheet = createWorksheet(new Maps((file) => (requests.push(file), source(file)), townSource));
    await sheet.ITUR(51.5, -0.14, 29, 31, 0.1, "C");
    expect(requests).toEqual(["index.json", "tiles/terrain/619.bin", "tiles/terrain/620.bin", "tiles/rain/619.bin"]);
    await sheet["ITUR.TOTAL"](51.5, -0.14, 29, 31, 0.1, "C", 1);
    expect(requests.slice(4)).toEqual(["tiles/air/619.bin", "tiles/cloud8/619.bin"]);
  });

  describe("as defaults", () => {
    test.each([
      ["in a desert where R(0.01) is 0", "23, 30"],
      ["above the rain height", "-80, 80"],
    ])("give no rain fade %s", async (_, place) => {
      const models = `{"ITUR","CRANE","GARCIA","KARASAWA"}`;
      expect(await calculate(`RAIN.FADE(${models}, ${place}, 30, 40, 0.01, "C")`)).toEqual([[0, 0, 0, 0]]);
      expect(await calculate(`RAIN.AVAILABILITY("ITUR", ${place}, 30, 40, 1, "C")`)).toBe(100);
    });

    test.each([
      ["CRANE", "SITE.RAINRATE(6.45, 3.39, 0.1), SITE.RAINHEIGHT(6.45, 3.39)"],
      ["GARCIA", "SITE.RAINRATE(6.45, 3.39, 0.1)"],
      ["KARASAWA", "SITE.RAINRATE(6.45, 3.39, 0.01), SITE.RAINHEIGHT(6.45, 3.39), SITE.RAINRATE(6.45, 3.39, 0.1)"],
    ])("give %s the rates that it is defined on", async (name, given) => {
      const start = `${name}(6.45, 3.39, 30, 60, 0.1, "C", 10`;
      expect(await calculate(`${start})`)).toBeCloseTo(await calculate(`${start}, ${given})`), 10);
    });

    test("give the curve ito its M and β, and the curve monthly its temperatures", async () => {
      const direct = await calculate("ITOHOSOYA(SITE.RAINFALL(3.1, 101.7), SITE.THUNDERRATIO(3.1, 101.7), 0.1)");
      expect(await calculate(`RAIN.RATE("ito", 0.1, 3.1, 101.7)`)).toBeCloseTo(direct, 10);
      expect(await calculate(`RAIN.RATE("ito", 0.1, -80, 80)`)).toEqual(errorLike("#N/A", /use the curve "p837-7"/));

      const totalsMm = await readPlace(installed(), 3.133, 101.7, (place) => place.monthlyRainfallMm());
      // ITU-R validation examples, P.837-7: Kuala Lumpur
      expect(await calculate(`RAIN.RATE("monthly ${totalsMm.join(" ")}", 0.01, 3.133, 101.7)`)).toBeCloseTo(99.151, 2);
    });

    test("are each named by RAIN.EXPLAIN, which warns of the estimated height only where it was used", async () => {
      const explained = async (height) =>
        (await calculate(`RAIN.EXPLAIN("ITUR", 9, 38.7, 30, 40, 0.1, "C", ${height})`)).join("\n");
      expect(await explained(`""`)).toMatch(/terrain map[^]*an estimate[^]*P.839-4[^]*P.837-7.*P.1510-1/);
      expect(await explained(2355)).not.toMatch(/terrain|an estimate/);
    });
  });

  describe("in the total", () => {
    const at = (name, fifth, more = "") => calculate(`ITUR.${name}(46.2208, 6.137, 20, 33, ${fifth}, "C", 1.2${more})`);

    test("a margin inside the step at 5 % gives 95, and beyond the range a bound", async () => {
      const [[withRain, without]] = await at("TOTAL", "{5,5.000001}");
      expect(withRain - without).toBeGreaterThan(0.1);
      expect(await at("AVAILABILITY", `{${(withRain + without) / 2},500,0.01}`)).toEqual([
        [95, 99.999, errorLike("#N/A", /less than 50 %/)],
      ]);
    });

    test("edition 14 says that its gas is approximate, and 13 does not", async () => {
      expect((await at("EXPLAIN", 0.1, ", , , , , 14")).join()).toMatch(/Edition 14 is approximate.*0.11 dB/);
      expect((await at("EXPLAIN", 0.1)).join()).not.toMatch(/approximate/);
    });

    test("a dish that is large against the turbulence sees no scintillation", async () => {
      expect(await calculate("ITUR.SCINT(6.45, 3.39, 30, 60, 0.1, 30)")).toBe(0);
    });

    test("ITUR.NGSO at one elevation is ITUR.TOTAL", async () => {
      const moving = await calculate(`ITUR.NGSO(46.2208, 6.137, 20, {33,100}, {0.01,2,5,20}, "C", , , , 1.2)`);
      expect(moving).toEqual(near(await at("TOTAL", "{0.01,2,5,20}"), 8));
    });

    test("ITUR.NGSO at exactly 5 % still includes the rain", async () => {
      const [[before, at5, after]] = await calculate(
        `ITUR.NGSO(3.1, 101.7, 30, SAT.DISTRIBUTION(3.1, 1200, 87.9, 40), {4.999999,5,5.000001}, "C", 0, , , 1)`,
      );
      expect(at5).toBeCloseTo(before, 3);
      expect(at5 - after).toBeGreaterThan(1);
    });
  });
});

describeWith(["reference"], "a check of scattered stations", () => {
  test("reads each tile about once, though the cache holds few", async () => {
    const source = referenceMapSource();
    let reads = 0;
    const counting = (file) => (reads++, source(file));
    const squares = 20;
    const longitudes = Array.from({ length: 20 * squares }, (_, i) => [-175 + 9 * (i % squares) + i / 1000]);
    const checks = await createWorksheet(new Maps(counting, townSource, 3e6))["SITE.CHECK"](-50, longitudes, 5, 40);
    expect(checks.flat().filter((check) => typeof check !== "string")).toEqual([]);
    expect(reads).toBeLessThan(3 * squares);
  });
});
