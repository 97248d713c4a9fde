// Older desktop Excel sends an empty cell as 0, which must not pass for a dry climate.
import { expect, test } from "@jest/globals";
import { FUNCTIONS } from "../../src/functions/catalogue";
import { iturFadeDb, karasawaFadeDb } from "../../src/functions/typed";
import { createWorksheet } from "../../src/functions/worksheet";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { errorLike, itur, linkWith, sheet } from "./support";

const [LAT, LON] = [3.141, 101.687];
const site = (n) => [LAT + n / 10, LON, 60, 15];

/** A call of each function that takes R(0.01), with that argument given. */
const CALLS = {
  ITUR: (rain) => [LAT, LON, 20, 60, 0.01, "H", 56, rain],
  KARASAWA: (rain) => [LAT, LON, 20, 60, 0.01, "H", 56, rain],
  "RAIN.FADE": (rain) => ["CRANE", LAT, LON, 20, 60, 0.1, "H", 56, rain],
  "RAIN.AVAILABILITY": (rain) => ["ITUR", LAT, LON, 20, 60, 10, "H", 56, rain],
  "RAIN.EXPLAIN": (rain) => ["ITUR", LAT, LON, 20, 60, 0.1, "H", 56, rain],
  "RAIN.RATE": (rain) => [rain, 0.01, LAT, LON],
  "SITE.CHECK": (rain) => [LAT, LON, 56, rain],
  "ITUR.TOTAL": (rain) => [LAT, LON, 20, 60, 0.1, "H", 1.2, 56, rain],
  "ITUR.AVAILABILITY": (rain) => [LAT, LON, 20, 60, 10, "H", 1.2, 56, rain],
  "ITUR.EXPLAIN": (rain) => [LAT, LON, 20, 60, 0.1, "H", 1.2, 56, rain],
  "ITUR.NGSO": (rain) => [LAT, LON, 20, [[40, 100]], 0.1, "C", 56, rain],
  "ITUR.DIVERSITY": (rain) => [...site(0), ...site(1), 20, "H", 56, 56, rain, rain],
  "LINK.PATH": (rain) => [LAT, LON, 20, 60, "H", null, 56, rain],
};

describeWith(["reference"], "with the maps", () => {
  test.each(Object.entries(CALLS))("%s takes a plain 0 as left out, and 0 mm/h as no rain", async (name, inputs) => {
    const call = createWorksheet(referenceMaps())[name];
    const leftOut = await call(...inputs(null));
    expect(leftOut.code).toBeUndefined();
    expect(await call(...inputs(0))).toEqual(leftOut);
    expect(await call(...inputs("0"))).toEqual(leftOut);
    expect(await call(...inputs("0 mm/h"))).not.toEqual(leftOut);
  });
});

test("every argument that is R(0.01) reads a plain 0 as left out", () => {
  const rains = FUNCTIONS.filter(({ name }) => name !== "LINK.PATH")
    .flatMap((description) => description.arguments)
    .filter(({ name }) => /^(r001|rain\d?)$/.test(name));
  expect(rains.length).toBeGreaterThan(14);
  for (const argument of rains) expect([argument.read(0), argument.read("0 mm/h")]).toEqual([undefined, 0]);
});

test("with no maps, a 0 in a range asks for the rain, and its neighbours keep their fades", async () => {
  expect(await itur({ rain: [[100], [0], ["0 mm/h"]] })).toEqual([
    [expect.closeTo(40.1829, 3)],
    [errorLike("#N/A", /r001/)],
    [0],
  ]);
});

test("Karasawa's R(0.1) is not taken from an empty cell either", async () => {
  expect(await sheet.KARASAWA(...linkWith({ p: 0.1 }), 0)).toEqual(errorLike("#VALUE!", /^r01: is needed.*"0 mm\/h"/));
  // Equation (32) with R(0.1) = 0.
  const a001Db = await sheet.KARASAWA(...linkWith(), "0 mm/h");
  expect((await sheet.KARASAWA(...linkWith({ p: 0.1 }), "0 mm/h")) / a001Db).toBeCloseTo(0.23, 2);
});

test("0 is still no rain as the rate at p, in a path's text and in the typed library", async () => {
  expect(await sheet.CRANE(...linkWith({ rain: 0 }))).toBe(0);
  const path = "path lat=3 lon=101 freq=20GHz elev=60 pol=H alt=0m rain=0 rain_height=4.9km";
  expect(await sheet["LINK.PATH"](3, 101, 20, 60, "H", null, 0, "0 mm/h", 4.9)).toBe(path);
  expect(await sheet["LINK.FADE"](path, 0.01)).toBe(0);
  const link = { latitudeDeg: 3, frequencyGhz: 20, elevationDeg: 60, tiltDeg: 0, stationHeightM: 0, timePercent: 0.01 };
  expect(iturFadeDb({ ...link, rain: 0, rainHeightKm: 4.9 })).toBe(0);
  expect(karasawaFadeDb({ ...link, rain: 0, rainHeightKm: 4.9 })).toBe(0);
});
