import { describe, expect, test } from "@jest/globals";
import { plainFadeDb } from "../../bench/baseline";
import { equivalentGroundKm } from "../../src/propagation/models/crane";
import { beamAt, carrierAt, powerLaw, specificAttenuationDbKm } from "../../src/propagation/specific-attenuation";
import { calculate, errorLike, itur, linkWith, near, sheet } from "../functions/support";

const RADIANS = Math.PI / 180;
const crane = (changes, bound?) => sheet.CRANE(...linkWith(changes), bound);
const garcia = (changes, coefficients?) => sheet.GARCIA(...linkWith(changes).slice(0, -1), coefficients);
const karasawa = (changes, r01 = 40) => sheet.KARASAWA(...linkWith(changes), r01);
const gamma = (rate, elev) => sheet["ITUR.SPECIFIC"](20, rate, elev, "H");

describe("the regression values of docs/models.md, computed apart from this code", () => {
  test.each([
    [`ITUR(3, 101, 20, 60, 0.01, "H", 0, 100, 4.9)`, 40.1829],
    [`CRANE(3, 101, 20, 60, 0.01, "H", 0, 100, 4.9)`, 53.6214],
    [`GARCIA(3, 101, 20, 60, 0.01, "H", 0, 100)`, 28.2493],
    [`KARASAWA(3, 101, 20, 60, {0.001,0.01,0.1,1}, "H", 0, 100, 4.9, 40)`, [[62.1004, 31.8702, 12.1825, 3.248]]],
    [`ITOHOSOYA(2500, 0.5, {0.001,0.01,0.1,1})`, [[164.2113, 102.3787, 44.1559, 6.1999]]],
  ])("%s", async (formula, expected) => {
    expect(await calculate(formula)).toEqual(near(expected, 4));
  });

  test("Rice-Holmberg", async () => {
    expect(await calculate(`RAIN.RATE("rice-holmberg 2500 0.5", 0.01)`)).toBeCloseTo(125.2, 2);
  });
});

describe("published values", () => {
  // MathWorks' example of the Crane model: 10 km, level, 20 GHz, horizontal
  test.each([
    [10, 12.5988],
    [100, 73.1912],
  ])("Crane's bracket at %s mm/h", (rateMmH, expectedDb) => {
    const law = powerLaw(carrierAt(20), beamAt(0, 0));
    const fadeDb = specificAttenuationDbKm(law, rateMmH) * equivalentGroundKm(rateMmH, law.alpha, 10);
    expect(fadeDb).toBeCloseTo(expectedDb, 4);
  });

  // L. Emiliani, MATLAB File Exchange 20254
  test.each([
    [1, 7.1236],
    [0.1, 39.651],
  ])("Moupfouma-Martin at %s percent, to 0.15 percent", async (p, expectedMmH) => {
    expect(Math.abs((await sheet["RAIN.RATE"]("moupfouma 110", p)) / expectedMmH - 1)).toBeLessThan(0.0015);
  });
});

describe("ITU-R, where the ITU has no example", () => {
  test.each([
    ["below 5°", { elev: 2 }],
    ["at 5°", { elev: 5, p: 0.2 }],
    ["at exactly 25°", { elev: 25, p: 0.2 }],
    ["just below 25°", { elev: 24.99, p: 0.2 }],
    ["in the south", { lat: -20, p: 0.003 }],
    ["at 36° south", { lat: -36, elev: 15, p: 0.3 }],
    ["where r is above 1", { freq: 4, rain: 5, elev: 50 }],
  ])("agrees with a plain transcription %s", async (_, changes) => {
    const [lat, , freq, elev, p, , , rain, rainHeight] = linkWith(changes);
    expect(await itur(changes)).toBeCloseTo(plainFadeDb(lat, freq, elev, p, 0, 0, rain, rainHeight), 11);
  });

  test("peaks above 0.001 % on a heavy tropical path, and says so", async () => {
    const heavy = { freq: 30, elev: 20, pol: 45, rainHeight: 5 };
    expect(await itur({ ...heavy, p: [[0.001, 0.002, 0.01]] })).toEqual(near([[119.4, 120.41, 108.55]], 2));
    const cautions = async (p) =>
      (await sheet["RAIN.EXPLAIN"]("ITUR", ...linkWith({ ...heavy, p }))).filter(([name]) => name === "Caution");
    expect(await cautions(0.001)).toEqual([["Caution", expect.stringMatching(/peaks/), "", ""]]);
    expect(await cautions(0.003)).toEqual([]);
  });

  test("is continuous at the zenith", async () => {
    expect(await itur({ elev: 90 })).toBeCloseTo(await itur({ elev: 90 - 1e-12 }), 4);
  });
});

describe("Crane", () => {
  test("at the zenith is the rain's depth times its specific attenuation", async () => {
    expect(await crane({ elev: 90, alt: 900 })).toBeCloseTo(4 * (await gamma(100, 90)), 11);
    expect(await crane({ elev: 90 - 1e-7, alt: 900 })).toBeCloseTo(4 * (await gamma(100, 90)), 6);
  });

  test.each([
    ["U", 62.75],
    ["Y", Math.exp(0.026 / 0.03)],
  ])("is smooth where %s passes through 0", async (_, rain) => {
    const [[below, at, above]] = await crane({ elev: 30, rain: [[rain - 1e-4, rain, rain + 1e-4]] });
    expect(at).toBeCloseTo((below + above) / 2, 7);
  });

  test("below 10° follows the Earth's curve", async () => {
    const steps = await sheet["RAIN.EXPLAIN"]("CRANE", ...linkWith({ elev: 8, rain: "zone P", rainHeight: 2 }));
    // By the sine rule, in the triangle of the Earth's centre, the station and the top of the rain.
    const groundKm = 8500 * (Math.acos((8500 * Math.cos(8 * RADIANS)) / 8502) - 8 * RADIANS);
    expect(steps.find(([name]) => name === "Ground path D")[1]).toBeCloseTo(groundKm, 8);
  });

  test("cuts a long path to 22.5 km and takes a rarer rate, which needs a curve", async () => {
    const groundKm = 4.9 / Math.tan(10 * RADIANS);
    const rate = await sheet["RAIN.RATE"]("zone P", (0.1 * 22.5) / groundKm);
    const justShortKm = 22.5 * Math.tan(10 * RADIANS) - 1e-12;
    const cutDb = await crane({ elev: 10, p: 0.1, rain: rate, rainHeight: justShortKm });
    expect(await crane({ elev: 10, p: 0.1, rain: "zone P" })).toBeCloseTo(cutDb, 8);
    expect(await crane({ elev: 10, p: 0.1 })).toEqual(errorLike("#VALUE!", /^rate_at_p: one rate is not enough/));
  });

  test("has bounds of 39, 32, 32 and 39 %, linear in log p between, and none above 1 %", async () => {
    const link = { p: [[0.001, 0.01, 0.1, Math.sqrt(0.1), 1]], rain: "zone P" };
    const [[mean], [low], [high]] = [await crane(link), await crane(link, "Low"), await crane(link, "HIGH")];
    expect(high.map((db, i) => db / mean[i])).toEqual(near([1.39, 1.32, 1.32, 1.355, 1.39], 12));
    expect(low.map((db, i) => db / mean[i])).toEqual(near([0.61, 0.68, 0.68, 0.645, 0.61], 12));
    expect(await crane({ p: 2 }, "high")).toEqual(errorLike("#VALUE!", /^p_pct: 2 .* 0.001 to 1 %/));
  });

  test("refuses a rate at which its cell has no size", async () => {
    expect(await crane({ rain: 564 })).toEqual(errorLike("#VALUE!", /564 mm\/h .* 563/));
  });
});

describe("García", () => {
  test.each([
    [36, 4],
    [-56, 2.5],
  ])("at latitude %s has its own rain height of %s km", async (lat, heightKm) => {
    const uniform = [[1, 0, 0, 0]];
    expect(await garcia({ lat, elev: 30 }, uniform)).toEqual(near([[2 * heightKm * (await gamma(100, 30))]], 10));
  });

  test("takes the worldwide coefficients as a column too", async () => {
    expect(await garcia({}, [[0.7], [18.35], [-16.51], [500]])).toEqual(near([[28.2493]], 4));
  });

  test.each([
    [{ elev: 9.9 }, undefined, /^elev_deg: 9.9 .* from 10 to 90/],
    [{}, [[0.7, 18.35, -900, 500]], /^coefficients: .* denominator/],
    [{}, [[0.7, 18.35, -16.51]], /^coefficients: has 3 numbers/],
    [{}, [[0.7, null, -16.51, 500]], /^coefficients: has 3 numbers in 4 cells/],
  ])("refuses %j with %j", async (changes, coefficients, reason) => {
    expect([await garcia(changes, coefficients)].flat(2)).toEqual([errorLike("#VALUE!", reason)]);
  });
});

describe("Karasawa", () => {
  test("has branches that differ by under 0.2 % at 0.01 %", async () => {
    const ratio = (await karasawa({ p: 0.00999999 })) / (await karasawa({}));
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(1.002);
  });

  test("in light rain at 50° north takes its other cell length and rain height", async () => {
    // H = 4 − 0.075 × 14, and L0 = 35 e^(−0.015 × 30)
    const slantKm = 2.95 / Math.sin(30 * RADIANS);
    const expectedDb = ((await gamma(30, 30)) * slantKm) / (1 + (slantKm * Math.cos(30 * RADIANS)) / 22.316985);
    expect(await karasawa({ lat: 50, elev: 30, rain: 30, p: 0.0099999999 }, 10)).toBeCloseTo(expectedDb, 5);
  });

  test("needs R(0.1) with a number, below R(0.01), and refuses it beside a curve", async () => {
    expect(await karasawa({}, null)).toEqual(errorLike("#VALUE!", /^r01: is needed/));
    expect(await karasawa({}, 101)).toEqual(errorLike("#VALUE!", /^r01: 101 is above r001/));
    expect(await karasawa({ rain: "zone P" })).toEqual(errorLike("#VALUE!", /^r01: 40 goes with a number/));
  });
});

test.each([
  ["no rain", { rain: "0 mm/h" }],
  ["a station at the rain height", { alt: 4900 }],
  ["a station above it", { alt: 6000 }],
])("every model gives 0 dB for %s", async (_, changes) => {
  const fades = [await itur(changes), await crane(changes), await garcia(changes), await karasawa(changes, "0 mm/h")];
  expect(fades).toEqual([0, 0, 0, 0]);
});

describe("Ito-Hosoya", () => {
  test.each([200, 1000, 6000].flatMap((mm) => [0.035, 0.3, 1].map((ratio) => [mm, ratio])))(
    "falls with p for %s mm and β = %s",
    async (mm, ratio) => {
      const percents = Array.from({ length: 61 }, (_, i) => `${10 ** (i / 20 - 3)}%`);
      const [rates] = await sheet.ITOHOSOYA(mm, ratio, [percents]);
      expect(rates.slice(1).filter((rate, i) => !(rate < rates[i]))).toEqual([]);
    },
  );

  test.each([
    [`ITOHOSOYA(100, 0.01, 0.01)`, /no rate that falls/],
    [`RAIN.RATE("ito 100 0.01", 0.01)`, /no rate that falls/],
    [`ITOHOSOYA(2500, 50, 0.01)`, /^thunder_ratio: 50 .* give 0.5/],
    [`ITOHOSOYA(2500, 0.5, 2)`, /^p_pct: 2 .* 0.001 to 1 %/],
  ])("refuses %s", async (formula, reason) => {
    expect(await calculate(formula)).toEqual(errorLike("#VALUE!", reason));
  });
});
