import { describe, expect, test } from "@jest/globals";
import { callFunction } from "../../src/functions/runtime/call";
import { FUNCTIONS } from "../../src/functions/catalogue";
import { Maps } from "../../src/climate/maps/maps";
import { createWorksheet } from "../../src/functions/worksheet";
import { noMaps } from "../support/maps";
import { calculate, errorLike, itur, LINK_ITUR_DB, linkWith, near, sheet } from "./support";

const column = (count, value) => Array.from({ length: count }, () => [value]);
const row = (count, value) => [new Array(count).fill(value)];

describe("input as people type it", () => {
  test.each([
    ["p", ["0.01%", "0,01 %", " 0.01 ", "1e-2", 100 - 99.99]],
    ["pol", ["h", "Horizontal", " H ", 0, "0°", 180]],
    ["lat", [`3°00'00"N`, "3 0 0 N", "3,0", "3N", "3S", -3]],
    ["lon", ["101.687E", -180, 360, `79°30'W`]],
    ["freq", ["20", "20,0", "20 GHz", "20000 MHz"]],
    ["elev", ["60°", "60 deg"]],
    ["alt", ["0", "0 km", "0 ft"]],
    ["rain", ["100", "100 mm/h", "moupfouma 100", "TABLE 0.01:100", "table 1:7  0.01 : 100"]],
    ["rainHeight", ["4,9", "4.9 km", "4900 m"]],
  ])("%s", async (name, spellings) => {
    expect(await itur({ [name]: [spellings] })).toEqual([spellings.map(() => near(LINK_ITUR_DB, 4))]);
  });

  test.each([
    ["pol", ["V", "vertical", -90], 90],
    ["pol", ["C", "Circular", "RHCP", "lhcp"], 45],
    ["alt", ["1.7 km", "1700 m", "1 700"], 1700],
    ["alt", ["5500 ft"], 1676.4],
    ["alt", ["0.0025 km"], "2.5 m"],
    ["lat", [`3°08'24"N`, "3 8 24 N", "3,14"], 3.14],
    ["p", ["0,995 %"], "0.995%"],
  ])("%s: %j is %j", async (name, spellings, plain) => {
    const expectedDb = await itur({ [name]: plain });
    expect(Math.abs(expectedDb - LINK_ITUR_DB)).toBeGreaterThan(1e-4);
    expect(await itur({ [name]: [spellings] })).toEqual([spellings.map(() => near(expectedDb, 10))]);
  });
});

describe("an error names the argument, its value and what would work", () => {
  test.each([
    [{ p: 99.99 }, /^p_pct: 99.99 .* 0.001 to 5 %.* availability: give 0.01/],
    [{ p: 100 - 0.999 }, /^p_pct: 99.001 .* formatted as 99.9 %.* type 99.9/],
    [{ rain: "table 0.1:48 1:7" }, /^r001: the rate at 0.01 % is needed/],
    [{ p: 0.0001 }, /^p_pct: 0.0001 .* formatted as 0.01 %/],
    [{ p: 0.9999 }, /^p_pct: 0.9999 .* availability formatted as 99.99 %: .* type 0.01/],
    [{ p: 0.99 }, /^p_pct: 0.99 is refused/],
    [{ p: 5.01 }, /^p_pct: 5.01 .* 0.001 to 5 %/],
    [{ p: null }, /^p_pct: this is empty, but it is required/],
    [{ freq: 20000 }, /^freq_GHz: 20000 .* 1 to 55 GHz.* MHz, give 20/],
    [{ freq: 2e10 }, /^freq_GHz: .* Hz, give 20/],
    [{ freq: "" }, /^freq_GHz: this is empty/],
    [{ freq: true }, /^freq_GHz: TRUE cannot be used/],
    [{ freq: NaN }, /^freq_GHz: NaN is not a number/],
    [{ freq: { type: "Entity" } }, /^freq_GHz: this kind of value/],
    [{ lat: 101.7 }, /^lat: 101.7 .* swapped/],
    [{ lat: "101E" }, /^lat: "101E" .* swapped/],
    [{ lon: 361 }, /^lon: 361 .* -180 to 360/],
    [{ elev: 91 }, /^elev_deg: 91 .* at most 90/],
    [{ pol: "X" }, /^pol: "X" .* "H", "V", "C"/],
    [{ alt: 1.7 }, /^alt_m: 1.7 looks like km/],
    [{ alt: "1,700" }, /^alt_m: "1,700" is ambiguous/],
    [{ alt: 12000 }, /^alt_m: 12000 .* -500 to 9000 m.* feet/],
    [{ alt: "3 miles" }, /^alt_m: 3 has the unit "miles"/],
    [{ rain: 2800 }, /^r001: 2800 .* 1000 mm\/h.* annual rainfall/],
    [{ rain: -1 }, /^r001: -1 /],
    [{ rainHeight: 4900 }, /^rain_height_km: 4900 .* metres, give 4.9/],
  ])("%j", async (changes, reason) => {
    expect(await itur(changes)).toEqual(errorLike("#VALUE!", reason));
    const [[name, value]] = Object.entries(changes);
    const inRange = await itur({ [name]: [[value], [value]] });
    expect(inRange).toEqual(column(2, errorLike("#VALUE!", reason)));
  });

  test.each([0, -12])("a satellite at %s° is a valid question with no answer", async (elev) => {
    expect(await itur({ elev })).toEqual(errorLike("#N/A", /^elev_deg: .*below the horizon/));
  });

  test("too many arguments, or a ragged range", async () => {
    expect(await sheet.ITUR(...linkWith(), 1)).toEqual(errorLike("#VALUE!", /^ITUR takes 9 arguments/));
    for (const freq of [[12, 14], [], [[]], [[12], [14, 20]]]) {
      expect(await itur({ freq })).toEqual([[errorLike("#VALUE!", /^freq_GHz: a range is an array of rows/)]]);
    }
  });
});

describe("without maps", () => {
  test.each([
    [{ alt: null }, "alt_m"],
    [{ rain: "" }, "r001"],
    [{ rainHeight: 0 }, "rain_height_km"],
    [{ alt: undefined, rain: " ", rainHeight: null }, "alt_m, r001 and rain_height_km"],
    [{ rain: "p837-7" }, "a rate or a curve that needs no map in r001"],
  ])("%j says to give %s", async (changes, advice) => {
    const message = `The ITU maps are not installed: run "rainfade maps" (in a clone, "npm start maps"). Or give ${advice}.`;
    expect(await itur(changes)).toEqual({ code: "#N/A", message });
  });

  test.each([
    [`GARCIA(3, 101, 20, 60, 0.1, "H")`, /Or give alt_m and rate_at_p\.$/],
    [`RAIN.RATE("p837-6", 0.1, 3, 101)`, /Or give a rate or a curve that needs no map in rain\.$/],
    [`ITUR.FADEPROB(3, 101, 60, 0, 4.9)`, /Or give rain_prob_pct\.$/],
    [`ITUR.TOTAL(3, 101, 20, 60, 0.1, "H", 1)`, /"npm start maps"\)\.$/],
  ])("%s", async (formula, advice) => {
    expect(await calculate(formula)).toEqual(errorLike("#N/A", advice));
  });

  test("bad input is still reported as such", async () => {
    expect(await itur({ alt: null, p: 99.9 })).toEqual(errorLike("#VALUE!", /^p_pct/));
    expect(await itur({ alt: null, rainHeight: 4900 })).toEqual(errorLike("#VALUE!", /^rain_height_km/));
  });

  test("a call whose inputs are all given never asks for them", async () => {
    const asked = [];
    const watched = createWorksheet(new Maps(async (path) => void asked.push(path)));
    expect(await watched.ITUR(...linkWith())).toBeCloseTo(LINK_ITUR_DB, 4);
    expect(await watched.GARCIA(...linkWith().slice(0, -1))).toBeCloseTo(28.2493, 4);
    expect(asked).toEqual([]);
  });
});

describe("ranges", () => {
  const fade = near(LINK_ITUR_DB, 4);

  test("single values give a value, and any array gives an array", async () => {
    expect(await itur()).toEqual(fade);
    expect(await itur({ freq: [[20]] })).toEqual([[fade]]);
  });

  test("a column against a row gives a table, in which a bad row or column spoils only itself", async () => {
    const [badRain, badFrequency] = [errorLike("#VALUE!", /^r001/), errorLike("#VALUE!", /^freq_GHz/)];
    expect(await itur({ rain: [[100], ["wet"], ["0 mm/h"]], freq: [[20, 70]] })).toEqual([
      [fade, badFrequency],
      [badRain, errorLike("#VALUE!", /^(r001|freq_GHz)/)],
      [0, badFrequency],
    ]);
  });

  test("an argument that does not change the result still shapes it", async () => {
    const fades = await sheet["RAIN.FADE"]("GARCIA", ...linkWith({ rainHeight: [[1, 2]] }));
    expect(fades).toEqual(near([[28.2493, 28.2493]], 4));
  });

  test("an error in an input cell passes through to the cells that depend on it, before any other", async () => {
    const results = await itur({ lat: [[3], [3], [95]], rain: [[100], [{ code: "#DIV/0!" }], [{ code: "#REF!" }]] });
    expect(results).toEqual([[fade], [errorLike("#DIV/0!", /^r001/)], [errorLike("#REF!", /^r001/)]]);
  });

  test("shapes that do not fit are both named", async () => {
    expect(await itur({ lat: column(3, 3), freq: column(2, 20) })).toEqual([
      [errorLike("#VALUE!", /^lat is 3 × 1 and freq_GHz is 2 × 1/)],
    ]);
  });

  test("1,048,576 cells are computed, and more are refused before any cell is read", async () => {
    const full = await itur({ lat: column(1024, 3), p: row(1024, 0.01) });
    expect([full.length, full[1023].length, full[1023][1023]]).toEqual([1024, 1024, fade]);

    let reads = 0;
    const watched = Object.defineProperty(row(1024, 0.01)[0], 0, { get: () => (reads++, 0.01) });
    expect(await itur({ lat: column(1025, 3), p: [watched] })).toEqual([
      [errorLike("#VALUE!", /1025 × 1024 cells.* 1,048,576/)],
    ]);
    expect(reads).toBe(0);
  });

  test("a long gauge record gives the thread back within its one cell, and so can be cancelled", async () => {
    const description = FUNCTIONS.find(({ name }) => name === "RAIN.GAUGE");
    const times = Array.from({ length: 500_000 }, (_, minute) => [45292 + minute / 1440]);
    const context = { maps: noMaps(), isCancelled: () => true };
    expect(await callFunction(description, [times, column(times.length, 0.2)], context)).toEqual([
      [errorLike("#N/A", /cancelled/)],
    ]);
  });

  test("a cancelled call stops", async () => {
    const description = FUNCTIONS.find(({ name }) => name === "RAIN.AVAILABILITY");
    const inputs = ["ITUR", ...linkWith({ lat: column(1024, 3), p: row(1024, 20) })];
    expect(await callFunction(description, inputs, { maps: noMaps(), isCancelled: () => true })).toEqual([
      [errorLike("#N/A", /cancelled/)],
    ]);
  });

  test.each(["CRANE", "GARCIA"])("%s refuses one rate spread over several percentages", async (name) => {
    const call = (changes) => sheet[name](...linkWith(changes).slice(0, name === "CRANE" ? 9 : 8));
    const [one, spread] = [await call({}), errorLike("#VALUE!", /^rate_at_p: .* belongs to one percentage/)];
    expect(await call({ p: [[0.01, 0.1]] })).toEqual([[spread, spread]]);
    expect(await call({ p: [[0.01, 0.1]], rain: [[100], [90]] })).toEqual([0, 1].map(() => [spread, spread]));
    expect(await call({ p: [[0.01, "0.01%"]] })).toEqual([[one, one]]);
    expect(await call({ p: [[0.01, 99.99]] })).toEqual([[one, errorLike("#VALUE!", /^p_pct: 99.99/)]]);
    expect(await call({ rain: "table 0.1:48 1:7" })).toEqual(errorLike("#VALUE!", /^rate_at_p: the rate at 0.01 %/));
    expect(await call({ p: [[0.01, 0.1]], rain: [[100, 0]] })).toEqual([[one, 0]]);
  });
});

describe("following a hint gives the right number", () => {
  const advised = async (changes, pattern = /give (\d+(\.\d+)?)/) => pattern.exec((await itur(changes)).message)[1];

  test.each([
    ["alt", 1.7, 1700],
    ["alt", "0,0025", 3],
    ["alt", 12000, 3658],
    ["p", 98, 2],
    ["p", "98%", 2],
    ["rainHeight", 4900, 4.9],
    ["freq", 11700, 11.7],
  ])("for %s as %j", async (name, typed, meant) => {
    expect(Number(await advised({ [name]: typed }))).toBe(meant);
    expect(await itur({ [name]: meant })).toBeGreaterThan(0);
  });

  test("with its quotes typed into the cell", async () => {
    expect(await itur({ p: await advised({ p: 0.995 }, /type (".*")/) })).toBe(await itur({ p: "0.995%" }));
    expect(await itur({ alt: '"1.7 km"', pol: "“H”" })).toBe(await itur({ alt: 1700 }));
  });

  test("and none is given that would be refused in its turn", async () => {
    expect(await itur({ p: 90 })).toEqual(errorLike("#VALUE!", /its outage of 10 % is beyond that range too/));
  });
});
