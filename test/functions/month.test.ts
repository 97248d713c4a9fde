import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { createWorksheet } from "../../src/functions/worksheet";
import { between, seeded } from "../support/arbitraries";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { errorLike, near, sheet } from "./support";

const DAYS = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MONTHS = [DAYS.map((_, i) => i + 1)];
const monthly = (totalsMm) => `monthly ${totalsMm.join(" ")}${" 27".repeat(12)}`;
const MONSOON = monthly([0, 1, 1, 2, 15, 520, 800, 530, 310, 70, 12, 3]);

const call = (name, level, month, rain = MONSOON, model = "ITUR") =>
  sheet[name](model, 19, 73, 20, 40, level, "C", 0, rain, 5, month);

describe("a month of a curve of monthly totals", () => {
  test("the twelve outages, weighted by their days, add up to the year's", async () => {
    const totals = fc.array(between(0, 600), { minLength: 11, maxLength: 11 }).map((mm) => monthly([200, ...mm]));
    const property = fc.asyncProperty(totals, between(-2.9, 0.6), async (rain, exponent) => {
      const marginDb = await call("RAIN.FADE", `${10 ** exponent}%`, null, rain);
      const year = await call("RAIN.AVAILABILITY", marginDb, null, rain);
      const [months] = await call("RAIN.AVAILABILITY", marginDb, MONTHS, rain);
      expect(months.reduce((sum, each, i) => sum + (DAYS[i] * each) / 365.25, 0)).toBeCloseTo(year, 9);
    });
    await fc.assert(property, seeded(50));
  });

  test.each(["ITUR", "CRANE", "GARCIA", "KARASAWA"])("%s's availability undoes its fade", async (model) => {
    const fadeDb = await call("RAIN.FADE", 0.3, 7, MONSOON, model);
    expect(await call("RAIN.AVAILABILITY", fadeDb, 7, MONSOON, model)).toBeCloseTo(99.7, 7);
  });

  test("a month without rain has no rate, no fade and no outage", async () => {
    expect(await sheet["RAIN.RATE"](MONSOON, 0.01, null, null, 1)).toBe(0);
    expect([await call("RAIN.FADE", 0.01, 1), await call("RAIN.AVAILABILITY", 0.01, 1)]).toEqual([0, 100]);
  });

  test("a name is its number, and an empty cell or 0 is the year", async () => {
    const [july, year] = [await call("RAIN.FADE", 0.1, 7), await call("RAIN.FADE", 0.1)];
    expect(july).toBeGreaterThan(year);
    const fades = await call("RAIN.FADE", 0.1, [["July", " jul", "07", null, 0]]);
    expect(fades).toEqual([[july, july, july, year, year]]);
  });

  test.each([13, -1, 6.5, 45_839, "Ju", "Juillet"])("the month %s is refused", async (month) => {
    expect(await call("RAIN.FADE", 0.1, month)).toEqual(errorLike("#VALUE!", /^month: .* is not a month/));
  });

  test.each([
    [0.001, "ITUR", /at least ([\d.]+) %/],
    [10, "KARASAWA", /at most ([\d.]+) %/],
  ])("%s %% of July is beyond %s, and the limit in the message works", async (percent, model, limit) => {
    const { message } = await call("RAIN.FADE", percent, 7, MONSOON, model);
    expect(await call("RAIN.FADE", Number(limit.exec(message)[1]), 7, MONSOON, model)).toBeGreaterThan(0);
  });

  test("an availability in place of the percentage is refused, and not answered with 0 dB", async () => {
    expect(await call("RAIN.FADE", 99.7, 7)).toEqual(errorLike("#VALUE!", /looks like an availability: give 0.3/));
  });

  test("the working ends with the month's fade, wet or dry", async () => {
    for (const month of [1, 7]) {
      const rows = await call("RAIN.EXPLAIN", 0.1, month);
      expect(rows.at(-1).slice(0, 2)).toEqual(["Rain fade", await call("RAIN.FADE", 0.1, month)]);
    }
  });

  test("any other rain needs the maps for its season", async () => {
    expect(await call("RAIN.FADE", 0.1, 7, 120)).toEqual(errorLike("#N/A", /"monthly" curve/));
    expect(await sheet["RAIN.RATE"]("zone N", 0.1, null, null, 7)).toEqual(errorLike("#VALUE!", /^lat and lon/));
  });
});

// The expected values come from a separate program.
describeWith(["reference"], "a month from the maps", () => {
  let mapped;
  const worksheet = () => (mapped ??= createWorksheet(referenceMaps()));
  const at = (name, [lat, lon], level, month, rain?, model = "ITUR") =>
    worksheet()[name](model, lat, lon, 20, 40, level, "C", 0, rain, null, month);
  const MUMBAI = [19.08, 72.88];

  test.each([
    [MUMBAI, 7, 71.883, 32.482, 98.5768],
    [MUMBAI, 3, 0, 0, 99.9998],
    [[6.45, 3.39], 12, 6.799, 5.487, 99.9544],
    [[51.5, -0.14], 2, 6.126, 2.549, 99.9961],
    [[-12.46, 130.84], 1, 52.532, 27.748, 99.0547],
    [[-12.46, 130.84], 7, 0, 0, 99.997],
  ])("at %j in month %i", async (place, month, rateMmH, fadeDb, availability) => {
    expect([
      await worksheet()["RAIN.RATE"](null, 0.1, ...place, month),
      await at("RAIN.FADE", place, 0.1, month),
      await at("RAIN.AVAILABILITY", place, 10, month),
    ]).toEqual([near(rateMmH, 3), near(fadeDb, 3), near(availability, 4)]);
  });

  test("the user's rain sets the depth, and the maps the season", async () => {
    expect(await at("RAIN.FADE", MUMBAI, 0.1, 7, 120)).toBeCloseTo(35.445, 3);
    expect(await worksheet()["RAIN.RATE"]("zone N", 0.1, ...MUMBAI, 7)).toBeCloseTo(70.861, 3);
    expect(await at("RAIN.FADE", MUMBAI, 0.1, 7, 120, "CRANE")).toEqual(errorLike("#VALUE!", /^rain: .*rain curve/));
  });

  test("the ends of the model's range become the month's", async () => {
    expect((await at("RAIN.FADE", MUMBAI, 0.001, 7)).cause.details.allowed.min).toBeCloseTo(0.00421, 5);
    expect(await at("RAIN.AVAILABILITY", MUMBAI, 500, 7)).toBeCloseTo(100 - 0.00421, 4);
    expect(await at("RAIN.AVAILABILITY", MUMBAI, 0.1, 7)).toEqual(errorLike("#N/A", /less than 7\d\.\d+ %/));
  });
});
