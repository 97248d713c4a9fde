import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { inverseNormalTail, normalDensity, normalTail } from "../../src/core/numerics/normal";
import { callFunction } from "../../src/functions/runtime/call";
import { FUNCTIONS } from "../../src/functions/catalogue";
import { fadeCorrelation } from "../../src/link/path";
import { chanceOfSitesOut } from "../../src/link/sites-out";
import { bestGatewaySets, finished, gatewayAvailabilityPercent } from "../../src/link/typed";
import { errorLike, sheet } from "../functions/support";
import { noMaps } from "../support/maps";
import { between, check } from "./arbitraries";
import { relativeError } from "./support";

const site = ([latitudeDeg, longitudeDeg], outagePercent) => ({ latitudeDeg, longitudeDeg, outagePercent });
const outage = (sites, needed) => 100 - gatewayAvailabilityPercent(sites, needed);

const MALAYSIA = [
  [3.141, 101.687],
  [4.584, 101.083],
  [5.3, 100.261],
  [3.35, 114.25],
];
const pathsAt = (places) =>
  sheet["LINK.PATH"](
    places.map(([lat]) => [lat]),
    places.map(([, lon]) => [lon]),
    29,
    60,
    "C",
    null,
    0,
    120,
    4.9,
  );

test.each([
  [[1, 1], 1, 0.06444],
  [[1, 0.5, 0.3], 3, 1.728],
  [[1, 0.5, 0.3], 2, 0.0693],
  [[1, 0.5, 0.3], 1, 0.002739],
  [[1, 1, 1, 1], 2, 0.01228],
])("sites out for %j %% with %d needed give the separately worked %d %%", async (percents, needed, expected) => {
  const paths = await pathsAt(MALAYSIA.slice(0, percents.length));
  const margins = await sheet["LINK.FADE"](
    paths,
    percents.map((percent) => [percent]),
  );
  const [[availability]] = await sheet["LINK.GATEWAYS"](paths, margins, needed);
  expect(relativeError(100 - availability, expected)).toBeLessThan(0.03);
});

// ITU-R P.1853-2: 0.59 exp(−d / 31) + 0.41 exp(−d / 800)
test.each([
  [31, 0.61147],
  [800, 0.15083],
])("the fades of sites %d km apart have a correlation of %d", (distanceKm, expected) => {
  const north = site([(180 * distanceKm) / (6371 * Math.PI), 100]);
  expect(fadeCorrelation(site([0, 100]), north)).toBeCloseTo(expected, 4);
});

describe("in clusters, where two nested integrals give the exact chance", () => {
  const NODES = Array.from({ length: 81 }, (_, i) => (i - 40) / 5);
  const convolved = (a, b) =>
    Array.from({ length: a.length + b.length - 1 }, (_, k) => a.reduce((sum, x, i) => sum + x * (b[k - i] ?? 0), 0));
  const power = (chances, times) => Array(times).fill(chances).reduce(convolved);
  const mixed = (chancesAt) =>
    NODES.map((x) => chancesAt(x).map((chance) => chance * normalDensity(x) * 0.2)).reduce((a, b) =>
      a.map((x, i) => x + b[i]),
    );

  test.each([
    [3, 2, 0.1, 0.9, 0.01, 2],
    [3, 2, 0.2, 0.8, 0.1, 4],
    [8, 1, 0.15, 0.15, 0.5, 3],
    [1, 10, 0.6, 0.6, 0.5, 10],
    [3, 2, 0.3, 0.95, 0.001, 2],
    [10, 3, 0.3, 0.7, 30, 1],
  ])(
    "%d clusters of %d, correlated by %d and %d, each out %d %%, %d out",
    (clusters, size, far, near, percent, leastOut) => {
      const limit = inverseNormalTail(percent / 100);
      const inCluster = (all) =>
        mixed((own) => {
          const out = normalTail((limit - Math.sqrt(far) * all - Math.sqrt(near - far) * own) / Math.sqrt(1 - near));
          return power([1 - out, out], size);
        });
      const exact = mixed((all) => power(inCluster(all), clusters))
        .slice(leastOut)
        .reduce((a, b) => a + b);
      const correlation = (i, j) => (i % clusters === j % clusters ? near : far);
      const chance = finished(chanceOfSitesOut({ limits: Array(clusters * size).fill(limit), correlation }, leastOut));
      expect(exact).toBeGreaterThan(1e-6);
      expect(relativeError(chance, exact)).toBeLessThan(0.03);
    },
  );
});

describe("properties", () => {
  const percent = between(-2, 0.7).map((exponent) => 10 ** exponent);
  const anySite = fc.tuple(fc.tuple(between(45, 47), between(5, 6)), percent).map((inputs) => site(...inputs));
  const sites = fc.array(anySite, { minLength: 2, maxLength: 4 });

  test("sites at one place equal one site", () =>
    check(5, anySite, fc.integer({ min: 2, max: 4 }), fc.nat(), async (one, count, pick) => {
      expect(outage(Array(count).fill(one), 1 + (pick % count))).toBeCloseTo(one.outagePercent, 9);
    }));

  test("at one place, each spare is the next strongest site", () => {
    const stacked = [0.5, 0.02, 2].map((own) => site([3, 101], own));
    [0.02, 0.5, 2].forEach((own, i) => expect(relativeError(outage(stacked, i + 1), own)).toBeLessThan(0.03));
  });

  test("sites on different continents multiply", () =>
    check(5, percent, percent, percent, async (a, b, c) => {
      const far = [site([40, -100], a), site([-25, 135], b), site([5, 20], c)];
      expect(relativeError(outage(far, 1), (a * b * c) / 1e4)).toBeLessThan(0.001);
      expect(relativeError(outage(far, 3), 100 - ((100 - a) * (100 - b) * (100 - c)) / 1e4)).toBeLessThan(0.001);
    }));

  test("another spare never hurts", () =>
    check(8, sites, anySite, fc.nat(), async (list, spare, pick) => {
      const needed = 1 + (pick % list.length);
      expect(outage([...list, spare], needed)).toBeLessThanOrEqual(outage(list, needed));
      expect(outage([...list, { ...spare, outagePercent: 100 }], needed)).toBe(outage(list, needed));
    }));

  test("neither the order nor a second call changes a digit", () =>
    check(4, sites, fc.nat(), async (list, pick) => {
      const needed = 1 + (pick % list.length);
      expect([outage(list.toReversed(), needed), outage(list, needed)]).toEqual(Array(2).fill(outage(list, needed)));
    }));
});

describe("on the worksheet", () => {
  const line = (count) => pathsAt(Array.from({ length: count }, (_, i) => [i * i * 0.02, 101]));

  test("LINK.CHOOSE ranks every set as LINK.GATEWAYS does, by positions that count empty rows", async () => {
    const paths = (await line(5)).toSpliced(2, 0, [""]);
    const margins = [[20], [14], [null], [25], [18], [16]];
    const all = await sheet["LINK.CHOOSE"](paths, margins, 3, 2, 99);
    expect(new Set(all.map(([, ...positions]) => positions.join())).size).toBe(10);
    for (const [availability, ...positions] of all) {
      const pick = (rows) => positions.map((position) => rows[position - 1]);
      expect(await sheet["LINK.GATEWAYS"](pick(paths), pick(margins), 2)).toEqual([[availability]]);
    }
    expect(all).toEqual(all.toSorted((a, b) => b[0] - a[0]));
    expect(await sheet["LINK.CHOOSE"](paths, margins, 3, 2, 2)).toEqual(all.slice(0, 2));
  });

  test("one gateway is its own link, and one with no margin is never up", async () => {
    const paths = await line(2);
    const own = await sheet["LINK.AVAILABILITY"](0, null, null, null, paths[0][0], 20);
    expect(await sheet["LINK.GATEWAYS"](paths, [[20, -1]], [[1, 2]])).toEqual([[expect.closeTo(own, 10), 0]]);
  });

  test.each([
    ["GATEWAYS", 31, [20, 1], /^paths: there are 31 gateways, but there must be from 1 to 30/],
    ["GATEWAYS", 3, [20, 4], /^needed: it is 4, but .* from 1 to 3/],
    ["GATEWAYS", 3, [20, 1.5], /^needed: .* whole number/],
    ["GATEWAYS", 3, [[[20, 20]], 1], /^margins_dB: it has 2 cells and paths has 3/],
    ["GATEWAYS", 3, [[[20, "", 20]], 1], /^margins_dB: at position 2, it is empty/],
    ["CHOOSE", 30, [20, 4, 2], /^count: 4 of 30 makes 27405 sets, but the limit is 5000/],
    ["CHOOSE", 5, [20, 2, 3], /^needed: it is 3, but .* from 1 to 2/],
  ])("LINK.%s of %d refuses %j", async (name, count, rest, reason) => {
    expect(await sheet[`LINK.${name}`](await line(count), ...rest)).toEqual([[errorLike("#VALUE!", reason)]]);
  });

  test("a path that is damaged, moves or lacks its maps is named by its position", async () => {
    const [[good]] = await line(1);
    const withSecond = async (path) => (await sheet["LINK.GATEWAYS"]([[good, path]], 20, 1))[0][0].message;
    expect(await withSecond("Lagos")).toMatch(/^paths: at position 2, "Lagos" is not a path/);
    expect(await withSecond(good.replace("elev=60", "orbit=550km incl=53 mask=10"))).toMatch(
      /position 2, the path follows an orbit/,
    );
    expect(await withSecond(good.replace(" rain=120", ""))).toMatch(/maps are not installed.* Or give rain\./);
  });

  test("the longest job stops when it is cancelled", async () => {
    const choose = FUNCTIONS.find(({ name }) => name === "LINK.CHOOSE");
    let pauses = 0;
    const result = await callFunction(choose, [await line(30), 20, 27, 20], {
      maps: noMaps(),
      isCancelled: () => ++pauses > 3,
    });
    expect(result).toEqual([[errorLike("#N/A", /cancelled/)]]);
  });
});

test("the best few sets are the first of all the sets, even where the rough estimates rank them otherwise", () => {
  const places = [
    [12.6, 101.3],
    [7.3, 114.5],
    [16.7, 118.3],
    [20.5, 114.8],
    [7.5, 112.5],
    [13.9, 116.6],
    [22.2, 104.2],
  ];
  const best = (top) =>
    bestGatewaySets(
      places.map((place) => site(place, 0.05)),
      { count: 5, needed: 3, top },
    );
  const all = best(21);
  for (const top of [1, 2, 3, 4, 5]) expect(best(top)).toEqual(all.slice(0, top));
});
