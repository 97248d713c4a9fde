import { describe, expect, test } from "@jest/globals";
import { plainFadeDb } from "../../bench/baseline";
import { calculate, errorLike, itur, LINK_ITUR_DB, near, sheet } from "./support";

describe("worked by hand from the equations, or a limiting case", () => {
  test.each([
    ["ITUR.NOISE(3)", 138.526716],
    ["ITUR.NOISE(0)", 2.7],
    [`ITUR.NOISE(1000, "sky", , , 290)`, 290],
    [`ITUR.NOISE(3, "rise")`, 138.526716 - 2.7],
    [`ITUR.NOISE(3, "rise", , 3)`, 0],
    [`ITUR.NOISE(3, "gt", 135.826716)`, 10 * Math.log10(2)],
    ["ITUR.WORSTMONTH(0.01)", 0.05186147],
    ["ITUR.ANNUAL(0.1)", 0.02126985],
    [`ITUR.WORSTMONTH(1, "wet")`, 2.82],
    [`ITUR.WORSTMONTH(26, "dry")`, 100],
    [`ITUR.WORSTMONTH("100%")`, 100],
    ["ITUR.SCALE(10, 20, 30)", 19.088396],
    ["ITUR.SCALE(10, 20, 20)", 10],
    ["ITUR.SCALE(0, 20, 30)", 0],
    ["ITUR.FADEPROB(3, 101, 90, 0, 4.9, 4.5)", 4.5],
    ["ITUR.FADEPROB(3, 101, 30, 5000, 4.9, 4.5)", 0],
    [`ITUR.FADES(10, 20, 30, 0.1, 1, "count_pct")`, 100],
    ["ITUR.DIVERSITYGAIN(10, 0, 20, 30, 90)", 0],
    ["ITUR.DIVERSITYGAIN(200, 20, 1, 90, 90)", 200],
  ])("%s", async (formula, expected) => {
    expect(await calculate(formula)).toBeCloseTo(expected, 6);
  });

  test.each(["global", "wet", "dry"])("ITUR.ANNUAL undoes ITUR.WORSTMONTH in each piece: %s", async (climate) => {
    const annual = [1e-6, 0.01, 2, 10, ...(climate === "dry" ? [] : [35])];
    for (const percent of annual) {
      const month = await sheet["ITUR.WORSTMONTH"](`${percent}%`, climate);
      expect((await sheet["ITUR.ANNUAL"](`${month}%`, climate)) / percent).toBeCloseTo(1, 11);
    }
  });

  test.each([9, 20, 36, 40])("XPD's pieces meet within 0.7 dB at %s GHz", async (frequencyGhz) => {
    const [[below, from]] = await sheet["ITUR.XPD"](10, [[frequencyGhz - 1e-9, frequencyGhz]], 30, 0.01, "C");
    expect(Math.abs(below - from)).toBeLessThan(0.7);
  });

  test("circular polarisation loses 15 dB of XPD against linear, less the share of ice", async () => {
    const [[linear, circular]] = await calculate(`ITUR.XPD(10, 20, 30, 0.001, {"H","C"})`);
    expect(linear - circular).toBeCloseTo(-10 * Math.log10(1 - 0.968), 9);
  });

  test.each([
    [`ITUR.XPD(0, 20, 30, 0.01, "C")`, "#N/A", /^fade_dB/],
    [`ITUR.XPD(5, 20, 90, 0.01, "C")`, "#N/A", /^elev_deg/],
    [`ITUR.NOISE(3, "gt")`, "#VALUE!", /^system_K/],
    [`ITUR.NOISE(3, "rise", , 4)`, "#VALUE!", /^clear_dB/],
    ["ITUR.WORSTMONTH(99.9)", "#VALUE!", /availability/],
    ["ITUR.FADES(10, 20, 4, 0.1, 10)", "#VALUE!", /^elev_deg: 4 .* 5 to 90/],
    // The fit would give 196 dB here, and 270 dB for half the fade.
    ["ITUR.SCALE(100, 7, 55)", "#N/A", /^fade_dB: 100 dB is too deep/],
  ])("%s is refused", async (formula, code, reason) => {
    expect(await calculate(formula)).toEqual(errorLike(code, reason));
  });

  test("ITUR.SCALE never gives a shallower fade for a deeper one", async () => {
    const fadesDb = [Array.from({ length: 1000 }, (_, i) => i + 1)];
    for (const scaled of await sheet["ITUR.SCALE"](fadesDb, [[7], [20], [30], [55]], [[55], [30], [20], [7]])) {
      const answers = scaled.filter((cell) => typeof cell === "number");
      expect(answers.length).toBeGreaterThan(30);
      expect(answers).toEqual(answers.toSorted((a, b) => a - b));
    }
  });
});

describe("ITUR.DIVERSITY", () => {
  const outage = ({ lat2 = 3, margin2 = 10, rain2 = 100 }) =>
    sheet["ITUR.DIVERSITY"](3, 101, 60, 10, lat2, 101, 60, margin2, 20, "H", 0, 0, 100, rain2, 4.9, 4.9, 5, 5);

  test("at one place is near the outage of one site, and falls with distance towards that of two independent ones", async () => {
    const single = 100 - (await sheet["RAIN.AVAILABILITY"]("ITUR", 3, 101, 20, 60, 10, "H", 0, 100, 4.9));
    const [outages] = await outage({ lat2: [[3, 3.1, 3.5, 5]] });
    expect(Math.abs(outages[0] / single - 1)).toBeLessThan(0.25);
    expect(outages).toEqual(outages.toSorted((a, b) => b - a));
    expect(outages[3]).toBeGreaterThan(outages[0] ** 2 / 100);
    expect(outages[3]).toBeLessThan(outages[0] / 20);
  });

  test("is 0 with a dry site, and refused beyond 250 km", async () => {
    expect(await outage({ rain2: "0 mm/h" })).toBe(0);
    expect(await outage({ lat2: 6 })).toEqual(errorLike("#VALUE!", /331.7 km apart/));
  });
});

describe("ITUR.NGSO", () => {
  const ngso = (elevations, p, rain = 100) => sheet["ITUR.NGSO"](3, 101, 20, elevations, p, "H", 0, rain, 4.9);

  /** The percentage for which the plain transcription exceeds a fade, by bisection. */
  function exceedance(elevationDeg, fadeDb) {
    let [low, high] = [0.003, 5];
    for (let i = 0; i < 60; i++) {
      const p = (low + high) / 2;
      [low, high] = plainFadeDb(3, 20, elevationDeg, p, 0, 0, 100, 4.9) > fadeDb ? [p, high] : [low, p];
    }
    return low;
  }

  test("at one elevation is ITUR, to both ends of the range", async () => {
    expect(await ngso([[60, 100]], 0.01)).toEqual(near([[LINK_ITUR_DB]], 4));
    expect(await ngso([[60, 1]], [[0.001, 5]])).toEqual(near(await itur({ p: [[0.001, 5]] }), 8));
  });

  test("sums exceedances by their shares of time, which is not the mean of the fades", async () => {
    const percent = 0.2 * exceedance(10, 30) + 0.8 * exceedance(70, 30);
    expect(
      await ngso(
        [
          [10, 20],
          [70, 80],
        ],
        percent,
      ),
    ).toEqual(near([[30]], 8));
    const [[low, high]] = await itur({ elev: [[10, 70]], p: percent });
    expect(Math.abs(0.2 * low + 0.8 * high - 30)).toBeGreaterThan(1);
  });

  test("is 0 without rain", async () => {
    expect(await ngso([[60, 100]], 0.1, "0 mm/h")).toEqual([[0]]);
  });

  test.each([
    [
      [
        [30, 40],
        [60, 40],
      ],
      /add up to 80/,
    ],
    [[[30], [60]], /two full columns/],
    [[[95, 100]], /95 is out of range/],
  ])("refuses the elevations %j", async (elevations, reason) => {
    expect(await ngso(elevations, 0.1)).toEqual([[errorLike("#VALUE!", reason)]]);
  });
});
