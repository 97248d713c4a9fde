import { describe, expect, test } from "@jest/globals";
import { parseUtcSerial, utcText } from "../../src/core/notation/utc";
import { calculate, errorLike, sheet } from "./support";

const within = (value, expected, tolerance) => expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance);
const SECOND = 1 / 86_400;

describe("SAT.SUNOUTAGE", () => {
  const outages = async (...inputs) => (await sheet["SAT.SUNOUTAGE"](...inputs)).slice(1);

  // Worked with Astropy's Sun. The last four are the deepest day's angle, rise and minutes, and the season's minutes.
  test.each([
    [[4.686, 118.249, 91.5, 2027, 12, 1.2, 120, 4], "03-16", "03-21", "03-19 06:19:49", 0.183, 8.87, 8.68, 39.9],
    [[4.686, 118.249, 91.5, 2027, 12, 1.2, 120, 4], "09-23", "09-27", "09-25 06:03:45", 0.031, 9.03, 8.8, 37.7],
    [[51.5, -0.14, 28.2, 2027, 4, 9, 70, 3], "02-28", "03-04", "03-02 10:08:11", 0.097, 21.1, 6.99, 25],
    [[-33.87, 151.21, 156, 2027, 20, 0.75, 200, 3], "09-07", "09-11", "09-09 01:30:49", 0.018, 6.91, 8.03, 33.4],
  ])("%j from %s to %s", async (inputs, first, last, peakText, angle, rise, minutes, seasonMinutes) => {
    const peak = parseUtcSerial(`2027-${peakText}`);
    const season = (await outages(...inputs)).filter((row) => Math.abs(row[1] - peak) < 60);
    expect([season[0], season.at(-1)].map((row) => utcText(row[1]).slice(5, 10))).toEqual([first, last]);
    const deepest = season.reduce((one, other) => (other[4] < one[4] ? other : one));
    within(deepest[1], peak, 5 * SECOND);
    within(deepest[0], peak - minutes * 30 * SECOND, 8 * SECOND);
    within(deepest[2], peak + minutes * 30 * SECOND, 8 * SECOND);
    within(deepest[3], minutes, 0.1);
    within(deepest[4], angle, 0.015);
    within(deepest[5], rise, 0.1);
    within(
      season.reduce((sum, row) => sum + row[3], 0),
      seasonMinutes,
      1,
    );
  });

  test("Es'hail 2 as D. Estévez saw it, in steps of 10 s (Sun observations at 10GHz)", async () => {
    const autumn = (await outages(40.5959, -3.6991, 25.8, 2019, 10.488, 1.2, 292)).filter((row) => row[1] > 43_700);
    const deepest = autumn.reduce((one, other) => (other[4] < one[4] ? other : one));
    within(deepest[1], parseUtcSerial("2019-10-09 09:49:40"), 10 * SECOND);
    within(deepest[5], 5.4, 0.1);
  });

  test("with no margin the edge is the beam's, and with no temperature the rise is empty", async () => {
    const edgeDeg = 34.64 / ((1.2 * 12) / 0.299792458) + 0.267;
    const rows = await outages(0, 100, 100, 2027, 12, 1.2);
    expect(rows.length).toBeGreaterThan(8);
    for (const [, , , minutes, angle, rise] of rows) {
      within(Math.hypot(minutes / 8, angle), edgeDeg, 1e-9);
      expect(rise).toBe("");
    }
  });

  test("a beam far narrower than the Sun sees its whole temperature", async () => {
    const rows = await outages(0, 100, 100, 2027, 50, 100, 100, 3, 9900);
    const inside = rows.filter((row) => row[4] < 0.25);
    expect(inside.length).toBeGreaterThan(0);
    for (const row of inside) within(row[5], 20, 0.001);
  });

  test("a margin above the greatest rise gives the header alone", async () => {
    expect(await calculate("SAT.SUNOUTAGE(4.686, 118.249, 91.5, 2027, 12, 1.2, 120, 10)")).toEqual([
      ["Start (UTC)", "Peak (UTC)", "End (UTC)", "Minutes", "Least angle (°)", "Rise (dB)"],
    ]);
  });

  test.each([
    ["4, 118, -60, 2027, 12, 1.2", "#N/A", /^sat_lon: .* below the horizon/],
    ["4, 118, 91.5, 2051, 12, 1.2", "#VALUE!", /^year: 2051 .* 2000 to 2050/],
    ["4, 118, 91.5, 46400, 12, 1.2", "#VALUE!", /give its YEAR/],
    ["4, 118, 91.5, 2027.5, 12, 1.2", "#VALUE!", /not a whole year/],
    ["4, 118, 91.5, 2027, 12, 1.2, , 4", "#VALUE!", /^system_K: .* margin_dB needs it/],
    ["4, 118, 91.5, 2027, 12, 1.2, 120, 0", "#VALUE!", /^margin_dB: 0 .* above 0/],
    ["4, 118, 91.5, 2027, 1.5, 0.3", "#VALUE!", /^dish_m: .* no narrow beam/],
  ])("refuses %s", async (inputs, code, message) => {
    expect(await calculate(`SAT.SUNOUTAGE(${inputs})`)).toEqual(errorLike(code, message));
  });
});

describe("SAT.FOOTPRINT", () => {
  const box = (line, level, south, north, west, east) =>
    [
      [south, west],
      [south, east],
      [north, east],
      [north, west],
      [south, west],
    ].map((point) => [line, level, ...point]);
  const BOXES = [...box(1, 50, -4, 2, 105, 115), ...box(2, 48, -8, 5, 100, 120)];
  const levelAt = async (...inputs) => [await sheet["SAT.FOOTPRINT"](...inputs)].flat(2)[0];

  test.each([
    [-6.2, 106.85, 48.89],
    [3.141, 101.687, 48.63],
    [0, 110, 50],
  ])("(%d, %d) is %d", async (lat, lon, expected) => {
    within(await levelAt(lat, lon, 113, BOXES), expected, 0.01);
    const withHeadings = [["line", "level", "lat", "lon"], ...BOXES, ["", null, "", ""], [0, 0, 0, 0]];
    within(await levelAt(lat, lon, "113E", withHeadings, -50), expected - 50, 0.01);
  });

  test("sites spill, and one outside has no value", async () => {
    expect(await sheet["SAT.FOOTPRINT"]([[0], [-7.25], [0]], [[110], [122], [-64]], 113, BOXES)).toEqual([
      [50],
      [errorLike("#N/A", /outside the beam/)],
      [errorLike("#N/A", /below the horizon/)],
    ]);
  });

  test("a ring that is cut in two along 180° gives what the whole ring does", async () => {
    const inner = box(1, 50, -1, 1, 179, 181);
    const cut = [...inner, ...box(2, 46, -5, 5, 175, 180), ...box(3, 46, -5, 5, -180, -175)];
    within(
      await levelAt(3, 179.9, 180, cut),
      await levelAt(3, 179.9, 180, [...inner, ...box(2, 46, -5, 5, 175, 185)]),
      0.01,
    );
  });

  test("open lines have the higher levels on their inside", async () => {
    const across = (line, level, lat) => [
      [line, level, lat, 40],
      [line, level, lat, 113],
      [line, level, lat, 186],
    ];
    const open = [...across(1, 50, 20), ...across(2, 46, 0)];
    expect(await levelAt(40, 113, 113, open)).toBe(50);
    within(await levelAt(10, 113, 113, open), 48, 0.1);
    expect(await levelAt(-5, 113, 113, open)).toEqual(errorLike("#N/A", /outside/));
    expect(await levelAt(40, 113, 113, [...across(1, 50, 20), [2, 53, 40, 113]])).toBe(53);
    expect(await levelAt(40, 113, 113, across(1, 50, 20))).toEqual(errorLike("#VALUE!", /only contour is open/));
  });

  test.each([
    [113, BOXES.map((row) => row.slice(1)), /^contours: it needs 4 columns, not 3/],
    [113, [...BOXES].sort((a, b) => a[3] - b[3]), /rows of line 2 are apart/],
    [113, [...BOXES, [2, 47, 0, 0]], /in row 11, line 2 has two levels/],
    [113, [[1, 50, "", 105], ...BOXES], /in row 1, a cell is empty/],
    [113, BOXES.map(([line, level, lat, lon]) => [line, level, lon, lat]), /in row 1, .* swapped/],
    [113, [["", "", "", ""]], /there is no contour/],
    [-67, BOXES, /far side of the Earth/],
  ])("refuses %#", async (satellite, rows, message) => {
    expect(await levelAt(0, satellite, satellite, rows)).toEqual(errorLike("#VALUE!", message));
  });
});
