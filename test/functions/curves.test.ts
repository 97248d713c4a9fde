import { describe, expect, test } from "@jest/globals";
import { calculate, errorLike, near, sheet } from "./support";

const twelve = (value) => new Array(12).fill(value).join(" ");

describe("RAIN.RATE", () => {
  test.each([
    ["zone P", 0.01, 145],
    ["Zone a", 1, 0.1],
    ["zone K", Math.sqrt(0.01 * 0.03), Math.sqrt(42 * 23)],
    ["table 0.001:190 0.01:120 0.1:48 1:7", 0.1, 48],
    ["table 1:1 0.01:100", 0.1, 10],
    ["table 0.01%:100 1%:1", 0.02, 50],
    ["moupfouma 120", 0.01, 120],
    ["chebil 2800", 0.01, 12.2903 * 2800 ** 0.2973],
    [120, 0.01, 120],
    [`monthly ${twelve(0)} ${twelve(20)}`, 0.01, 0],
  ])("%s at %s", async (curve, p, expectedMmH) => {
    expect(await sheet["RAIN.RATE"](curve, p)).toBeCloseTo(expectedMmH, 10);
  });

  // With twelve like months the curve is one log-normal law, whose median is e^−0.7938 of the mean rate.
  test.each([
    ["below freezing", 0.5874 * 24 * 0.1, -10, 10, 0.5874],
    ["for more than 70 % of the time", 24, -10, 70, 1 / 0.7],
  ])("follows P.837-7 where it rains %s", async (_, mmADay, celsius, rainyPercent, meanMmH) => {
    const totalsMm = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].map((days) => days * mmADay);
    const curve = `monthly ${totalsMm.join(" ")} ${twelve(celsius)}`;
    const rates = await sheet["RAIN.RATE"](curve, [[rainyPercent / 2, rainyPercent / 40, rainyPercent + 0.01]]);
    const medianMmH = meanMmH * Math.exp(-0.7938);
    expect(rates).toEqual(near([[medianMmH, medianMmH * Math.exp(1.26 * 1.95996398454005), 0]], 10));
  });

  test.each([
    ["table 0.01:120 0.1:48", 0.001, /covers 0.01 to 0.1 % only/],
    ["ito 2800 0.95", 2, /covers 0.001 to 1 % only/],
    [120, 0.1, /120 is R\(0.01\)/],
    ["table 0.01:48 0.1:120", 0.01, /the rate rises/],
    ["table 0.01:48 0.01:40", 0.01, /appears twice/],
    ["table 0.01:48 1:0", 0.01, /leave it out/],
    ["table 0.01 48", 0.01, /not a pair/],
    ["ito 2800 0,95", 0.01, /decimal points/],
    ["ito 2800 95", 0.01, /95 % is 0.95/],
    ["ito 2800", 0.01, /like this: ito 2800 0.95/],
    ["monthly 1 2 3", 0.01, /12 totals/],
    ["zone I", 0.01, /zones are A, B/],
    ["drizzle 3", 0.01, /starts with ito, table/],
    ["p837-7", 0.01, /^lat and lon: are needed/],
  ])("refuses %s at %s", async (curve, p, reason) => {
    expect(await sheet["RAIN.RATE"](curve, p)).toEqual(errorLike("#VALUE!", reason));
  });
});

describe("RAIN.CURVE", () => {
  test.each([
    [`"ito", 2800, 0.95`, "ito 2800 0.95"],
    [`"ITO", "2800 mm", "0,95"`, "ito 2800 0.95"],
    [`"ito", {2800,0.95}`, [["ito 2800 0.95"]]],
    [`"ito", {2800;2389}, {0.95;0.35}`, [["ito 2800 0.95"], ["ito 2389 0.35"]]],
    [`"ito"`, "ito"],
    [`"p837-7"`, "p837-7"],
    [`"zone", "p"`, "zone P"],
    [`"moupfouma", 120`, "moupfouma 120"],
    [`"table", {0.01;0.1;""}, {120;48;""}`, [["table 0.01:120 0.1:48"]]],
    [`"table", {0.01,120;"0,1 %",48}`, [["table 0.01:120 0.1:48"]]],
    [`"monthly", {1,2,3,4,5,6,7,8,9,10,11,12}`, [["monthly 1 2 3 4 5 6 7 8 9 10 11 12"]]],
    [`"monthly", {1,2,3,4,5,6,7,8,9,10,11,12}, {0,0,0,0,0,0,0,0,0,0,0,0}`, [["monthly 1 2 3 4 5 6 7 8 9 10 11 12"]]],
    [`"table", {0.01,95;0.1,35}`, [["table 0.01:95 0.1:35"]]],
  ])("writes %s", async (inputs, expected) => {
    expect(await calculate(`RAIN.CURVE(${inputs})`)).toEqual(expected);
  });

  test.each([
    [`"ito", 2800`, /^b: is empty/],
    [`"chebil", 2800, 0.5`, /^b: must be left out/],
    [`"table", {0.01;0.1}, {120;""}`, /pair 2 is half empty/],
    [`"table", {0.01;0.1;1}, {120;48}`, /must pair up/],
    [`"table", {0.0001;0.001}, {120;48}`, /formatted as 0.01 %/],
    [`"table", {0.01,1;22,0.6}`, /first row or its first column/],
    [`"monthly", {1,2,3}`, /must be twelve/],
    [`"spline"`, /^kind: "spline" is not one of/],
  ])("refuses %s", async (inputs, reason) => {
    expect([await calculate(`RAIN.CURVE(${inputs})`)].flat(2)).toEqual([errorLike("#VALUE!", reason)]);
  });
});

test("a curve and its R(0.01) give ITUR the same fade at any p", async () => {
  const at = (rain) => calculate(`ITUR(3.141, 101.687, 20, 77.5, 0.1, "H", 56, ${rain}, 4.87)`);
  expect(await at(`"ito 2800 0.95"`)).toBeCloseTo(28.3, 1);
  expect(await at("ITOHOSOYA(2800, 0.95, 0.01)")).toBe(await at(`"ito 2800 0.95"`));
});

test("Crane's model asks whose zone A to H is meant, and the other models do not", async () => {
  const miami = (model, rain) => calculate(`RAIN.FADE("${model}", 25.77, -80.2, 20, 52, 0.01, "C", 5, ${rain}, 4.5)`);
  const refusal = errorLike("#VALUE!", /"zone [AEH]" could be .* Crane's own region .* "ITU zone [AEH]"/);
  for (const zone of [`"zone A"`, `"Zone e"`, `RAIN.CURVE("zone", "H")`])
    expect(await miami("CRANE", zone)).toEqual(refusal);
  expect(await calculate(`CRANE(25.77, -80.2, 20, 52, 0.01, "C", 5, "zone E", 4.5, "high")`)).toEqual(refusal);

  // The ITU's zones E and K have 22 and 42 mm/h at 0.01 %.
  for (const zone of [`"ITU zone E"`, `RAIN.CURVE("ITU zone", "e")`])
    expect(await miami("CRANE", zone)).toBe(await miami("CRANE", 22));
  expect(await miami("CRANE", `"zone K"`)).toBe(await miami("CRANE", 42));
  expect(await miami("GARCIA", `"zone E"`)).toBe(await miami("GARCIA", 22));
});
