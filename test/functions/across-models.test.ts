import { describe, expect, test } from "@jest/globals";
import { calculate, errorLike, itur, LINK_ITUR_DB, linkWith, near, sheet } from "./support";

const CURVE = "table 0.001:190 0.01:100 0.1:40 1:7";
const across = (name) => (model, changes) => sheet[name](model, ...linkWith(changes));
const [fade, explain] = [across("RAIN.FADE"), across("RAIN.EXPLAIN")];
const availability = (model, marginDb, changes = {}) => across("RAIN.AVAILABILITY")(model, { ...changes, p: marginDb });

describe("RAIN.FADE", () => {
  test("gives each model from one curve", async () => {
    const models = [["ITUR", "crane", "García", "Karasawa", "paper"]];
    expect(await fade(models, { rain: CURVE })).toEqual(near([[40.1829, 53.6214, 28.2493, 31.8702, 40.1829]], 4));
  });

  test("PAPER changes from ITU-R to Karasawa at 40 GHz", async () => {
    const link = { rain: CURVE, freq: [[39.99, 40]] };
    const [[[below]], [[, from]]] = [await fade("ITUR", link), await fade("KARASAWA", link)];
    expect(await fade("PAPER", link)).toEqual([[below, from]]);
    expect(await fade("PAPER", { rain: CURVE, p: 2, freq: [[20, 40]] })).toEqual([
      [await itur({ p: 2 }), errorLike("#VALUE!", /^p_pct: 2 is out of range for Karasawa/)],
    ]);
  });

  test("takes a number as R(0.01) in every model, and asks for a curve where that is not enough", async () => {
    const giveCurve = errorLike("#VALUE!", /^rain: the number 100 is R\(0.01\).* Give a rain curve/);
    expect(await fade([["CRANE"], ["GARCIA"], ["KARASAWA"]], { p: [[0.01, 0.1]] })).toEqual([
      [near(53.6214, 4), giveCurve],
      [near(28.2493, 4), giveCurve],
      [giveCurve, giveCurve],
    ]);
  });

  test("lists the models for a name that is none", async () => {
    expect(await fade("SAM", {})).toEqual(errorLike("#VALUE!", /^model: "SAM" is not one of ITUR, CRANE, .*PAPER/));
  });
});

describe("RAIN.AVAILABILITY", () => {
  test.each([
    ["ITUR", LINK_ITUR_DB, 99.99],
    ["CRANE", 53.6214, 99.99],
    ["GARCIA", 28.2493, 99.99],
    ["KARASAWA", 12.1825, 99.9],
  ])("inverts %s", async (model, marginDb, expected) => {
    expect(await availability(model, marginDb, { rain: CURVE })).toBeCloseTo(expected, 5);
  });

  test("takes the largest p where the fade is not monotonic", async () => {
    const heavy = { freq: 30, elev: 20, pol: 45, rainHeight: 5 };
    // The fade is 119.40 dB at 0.001 %, and 120.41 at 0.002 %.
    const percent = 100 - (await availability("ITUR", 120, heavy));
    expect(percent).toBeGreaterThan(0.002);
    expect(await itur({ ...heavy, p: percent })).toBeCloseTo(120, 7);
    expect(await availability("ITUR", 121, heavy)).toBe(99.999);
  });

  test("beyond the rare end gives that end as a number, and beyond the common end an error", async () => {
    expect(await availability("ITUR", 500)).toBe(99.999);
    expect(await availability("CRANE", 500, { rain: "table 0.01:100 1:7" })).toBe(99.99);
    expect(await availability("CRANE", 500, { rain: "table 0.1:48 1:7" })).toBe(99.9);
    expect(await availability("ITUR", 0.1)).toEqual(errorLike("#N/A", /^margin_dB: 0.1 dB gives less than 95 %/));
    expect(await availability("KARASAWA", 1, { rain: CURVE })).toEqual(errorLike("#N/A", /99 % .* 3.248 dB/));
  });

  test.each([{ rain: "0 mm/h" }, { alt: 5000 }])("is 100 with no fade at all: %j", async (changes) => {
    const models = [["ITUR", "CRANE", "GARCIA", "KARASAWA"]];
    expect(await availability(models, [[0], [3]], changes)).toEqual([0, 1].map(() => [100, 100, 100, 100]));
  });

  test("refuses a negative margin, and one rate where a curve is needed", async () => {
    expect(await availability("ITUR", -3)).toEqual(errorLike("#VALUE!", /^margin_dB: -3/));
    expect(await availability("CRANE", 20)).toEqual(errorLike("#VALUE!", /Give a rain curve/));
  });
});

describe("RAIN.EXPLAIN", () => {
  test("gives each quantity once, with its unit and source, and p as time a year", async () => {
    const rows = await explain("ITUR", {});
    expect(rows.filter((row) => row.length !== 4 || row[3] === "")).toEqual([]);
    expect(new Set(rows.map(([quantity]) => quantity)).size).toBe(rows.length);
    expect(rows).toContainEqual(["Rain height", 4.9, "km", "given"]);
    expect(rows).toContainEqual(["Time exceeded", near(52.596, 9), "minutes a year", expect.stringMatching(/99.99 %/)]);
    expect(rows.at(-1)).toEqual(["Rain fade", near(LINK_ITUR_DB, 4), "dB", expect.stringMatching(/P.618-14/)]);
  });

  test("says that García ignores the rain height", async () => {
    expect(await explain("GARCIA", {})).toContainEqual([
      "Caution",
      expect.stringMatching(/ignores rain_height_km/),
      "",
      "",
    ]);
  });

  test.each([
    [{ p: 99.9 }, /^p_pct: 99.9/],
    [{ rain: null }, /maps are not installed/],
    [{ freq: [[12, 20]] }, /^freq_GHz: .* takes single values/],
  ])("gives the failure of %j as ordinary text", async (changes, reason) => {
    expect(await explain("ITUR", changes)).toEqual([
      ["No result", expect.stringMatching(reason), "", expect.any(String)],
    ]);
  });
});

describe("RAIN.SCORE", () => {
  const EXPECTED = near([-0.021474, 0.156633, 0.158098], 6);

  test("gives the mean, deviation and rms of P.311's variable", async () => {
    expect(await calculate("RAIN.SCORE({6;12;20}, {5,15,20})")).toEqual([EXPECTED]);
    expect(await calculate("RAIN.SCORE({3;30}, {3;30})")).toEqual([[0, 0, 0]]);
  });

  test("scores a ratio too small for a number to hold", async () => {
    const error = -600 * Math.LN10;
    expect(await sheet["RAIN.SCORE"](1e-300, 1e300)).toEqual([near([error, 0, -error], 9)]);
  });

  test("counts the pairs that it leaves out", async () => {
    const score = await sheet["RAIN.SCORE"]([[6, 12, 20, 4, null]], [[5, 15, 20, 0, ""]]);
    expect(score).toEqual([[...EXPECTED, "1 of 4 pairs left out"]]);
  });

  test.each([
    ["RAIN.SCORE({6;12}, {5;15;20})", "#VALUE!", /must pair up/],
    ["RAIN.SCORE({6,12,20;7,13,21}, {6,7;12,13;20,21})", "#VALUE!", /2 × 3 .* 3 × 2/],
    ["RAIN.SCORE({0;0}, {5;15})", "#N/A", /no pair/],
  ])("refuses %s", async (formula, code, reason) => {
    expect(await calculate(formula)).toEqual([[errorLike(code, reason)]]);
  });
});
