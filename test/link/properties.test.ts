import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { createWorksheet } from "../../src/functions/worksheet";
import { between, check } from "./arbitraries";
import { ownMaps } from "../support/own-maps";
import { hops } from "./support";

const sheet = createWorksheet(ownMaps());
const [pathOf, availability, cni, shortfall] = ["PATH", "AVAILABILITY", "CNI", "SHORTFALL"].map(
  (name) => sheet[`LINK.${name}`],
);

const MODELS = fc.constantFrom("ITUR", "CRANE", "GARCIA", "KARASAWA");
const curve = fc.oneof(
  between(20, 160).map((rate) => `moupfouma ${rate}`),
  fc.constantFrom("zone P", "ito 2800 0.95", "table 0.005:150 0.01:120 0.1:48 1.7:5", 0),
);
const anyElevation = between(12, 90);

/** The arguments of LINK.PATH. Tropical paths at high frequencies have curves that turn down. */
const rainPath = (pointing = anyElevation) =>
  fc.tuple(
    ...[
      fc.oneof(between(-45, 45), between(3, 3.3), fc.constant(3)),
      fc.constant(101),
      between(8, 50),
      pointing,
      between(0, 90),
    ],
    ...[fc.constant(null), fc.integer({ min: 0, max: 1500 }), curve, between(2, 5), MODELS],
  );
const totalPath = (pointing = anyElevation) =>
  fc.tuple(
    between(51, 52),
    between(0.1, 1),
    between(8, 50),
    pointing,
    fc.constant("C"),
    between(0.5, 9),
    fc.constant(31),
  );
const fixedPath = fc.oneof(rainPath(), totalPath());
const ORBIT = fc.constant("orbit=1200km incl=88 mask=60");
const anyPath = fc.oneof({ weight: 10, arbitrary: fixedPath }, rainPath(ORBIT), totalPath(ORBIT));

const anyLink = fc.record({
  down: anyPath,
  downCn: between(5, 40),
  systemK: between(60, 600),
  up: fixedPath,
  upCn: between(5, 50),
  upc: fc.option(between(0, 12)),
  ci: fc.option(between(12, 35)),
  transponder: fc.constantFrom("linear", "alc"),
  leftOut: fc.constantFrom(undefined, undefined, "up", "down"),
});
const without = (link, hop) => (hop ? { ...link, [hop]: null, [`${hop}Cn`]: null } : link);
const withPaths = async (link) => ({ ...link, down: await pathOf(...link.down), up: await pathOf(...link.up) });
const raised = (link, hop, gainDb) => ({ ...link, [`${hop}Cn`]: link[`${hop}Cn`] + gainDb });
const HOP = fc.constantFrom("up", "down");

test("LINK.FADE is RAIN.FADE or ITUR.TOTAL, to the last digit", () =>
  check(30, rainPath(), totalPath(), between(0.001, 0.98), async (rain, total, p) => {
    const [lat, lon, freq, elev, pol, , alt, rates, rainHeight, model] = rain;
    const expected = await sheet["RAIN.FADE"](model, lat, lon, freq, elev, p, pol, alt, rates, rainHeight);
    const fade = await sheet["LINK.FADE"](await pathOf(...rain), p);
    expect(fade.code ?? fade).toBe(expected.code ?? expected);
    for (const percent of [p, 50 * p + 1]) {
      const totalDb = await sheet["ITUR.TOTAL"](...total.toSpliced(4, 0, percent));
      expect(await sheet["LINK.FADE"](await pathOf(...total), percent)).toBe(totalDb);
    }
  }));

test("one uplink with no power control is RAIN.AVAILABILITY or ITUR.AVAILABILITY, inside its range", () =>
  check(40, fixedPath, between(0.5, 40), async (inputs, marginDb) => {
    const [lat, lon, freq, elev, pol, dish, alt, rain, rainHeight, model] = inputs;
    const expected = dish
      ? await sheet["ITUR.AVAILABILITY"](lat, lon, freq, elev, marginDb, pol, dish, alt)
      : await sheet["RAIN.AVAILABILITY"](model, lat, lon, freq, elev, marginDb, pol, alt, rain, rainHeight);
    fc.pre(typeof expected === "number" && expected < 100);
    expect(await availability(4, ...hops({ up: await pathOf(...inputs), upCn: 4 + marginDb }))).toBeCloseTo(
      expected,
      9,
    );
  }));

test("more C/N never lowers availability", () =>
  check(40, anyLink, HOP, between(-4, 1), between(0, 12), async (inputs, hop, exponent, requiredDb) => {
    const link = await withPaths(inputs);
    const before = await availability(requiredDb, ...hops(link));
    expect(await availability(requiredDb, ...hops(raised(link, hop, 10 ** exponent)))).toBeGreaterThan(before - 1e-11);
  }));

test("two hops are never better than either", () =>
  check(40, anyLink, between(0, 12), async (inputs, requiredDb) => {
    const link = await withPaths(inputs);
    const both = await availability(requiredDb, ...hops(link));
    for (const hop of ["up", "down"]) {
      expect(both).toBeLessThan((await availability(requiredDb, ...hops(without(link, hop)))) + 1e-11);
    }
  }));

const TARGET = fc.oneof(
  between(-3, 1).map((exponent) => 100 - 10 ** exponent),
  fc.constantFrom(95, 99, 99.9, 99.99, 99.999),
);

test("adding the shortfall meets the target, and less does not", () =>
  check(40, anyLink, HOP, TARGET, between(0, 12), async (inputs, hop, target, requiredDb) => {
    fc.pre(hop !== inputs.leftOut);
    const link = without(await withPaths(inputs), inputs.leftOut);
    const withGain = (gainDb) => availability(requiredDb, ...hops(raised(link, hop, gainDb)));
    const gainDb = await shortfall(target, requiredDb, hop, ...hops(link));
    if (gainDb.code) {
      expect(gainDb.message).toMatch(/^No gain on the/);
      return expect(await withGain(900)).toBeLessThan(target);
    }
    fc.pre(gainDb < 900);
    expect(await withGain(gainDb)).toBeGreaterThan(target - 1e-11);
    expect(await withGain(gainDb - 0.02)).toBeLessThan(target + 1e-11);
  }));

test("a link that needs LINK.CNI is out for that percentage", () =>
  check(30, anyLink, TARGET, async (inputs, target) => {
    const args = hops(without(await withPaths(inputs), inputs.leftOut));
    const levelDb = await cni(`${100 - target}%`, ...args);
    if (levelDb.code) return expect(levelDb.message).toMatch(/too rare/);
    fc.pre(levelDb > -99);
    expect(await availability(levelDb - 1e-7, ...args)).toBeGreaterThan(target - 1e-11);
    expect(await availability(levelDb + 0.02, ...args)).toBeLessThan(target + 1e-11);
  }));

test("with one MODCOD, the throughput is its bits for the available time", () =>
  check(20, anyLink, between(0, 12), async (inputs, esN0Db) => {
    const args = hops(without(await withPaths(inputs), inputs.leftOut));
    const [[bits]] = await sheet["LINK.THROUGHPUT"]([[esN0Db, 0.5]], 1, ...args);
    expect(Math.abs(200 * bits - (await availability(esN0Db + 1, ...args)))).toBeLessThan(
      0.01 * (100 - 200 * bits) + 1e-9,
    );
  }));
