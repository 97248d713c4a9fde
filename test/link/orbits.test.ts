import { describe, expect, test } from "@jest/globals";
import { rangeLossDb } from "../../src/link/moving-path";
import { errorLike, near, sheet } from "../functions/support";
import { check, damaged, isWorded } from "./arbitraries";
import { relativeError, TLE } from "./support";

const [orbit, look, passes] = ["ORBIT", "LOOK", "PASSES"].map((name) => sheet[`SAT.${name}`]);
const SINGAPORE = [1.35, 103.82];
const TEXT = TLE.join("\n");
const NEW_YEAR = 45658;

/** The TLE with a change, and its checksums made good. */
const changed = (from, to) =>
  TLE.map((line) => {
    const body = line.replace(from, to).slice(0, -1);
    return body + ([...body].reduce((sum, mark) => sum + (mark === "-" ? 1 : Number(mark) || 0), 0) % 10);
  }).join("\n");

describe("SAT.PASSES", () => {
  const secondsOf = (serial) => (serial - NEW_YEAR) * 86400;
  const clock = (text) => text.split(":").reduce((seconds, part) => 60 * seconds + Number(part), 0);

  test("finds Skyfield's two passes, within 2 s and 0.1°", async () => {
    const [header, ...rows] = await passes(TEXT, ...SINGAPORE, "2025-01-01", 1, 10);
    expect(header).toEqual(["Rise (UTC)", "Peak (UTC)", "Set (UTC)", "Minutes", "Peak elevation (°)"]);
    const expected = [
      ["01:02:49", "01:10:42", 80.97],
      ["13:01:41", "13:09:35", 79.9],
    ];
    expect(rows).toHaveLength(2);
    for (const [i, [rise, peak, set, minutes, peakDeg]] of rows.entries()) {
      expect(Math.abs(secondsOf(rise) - clock(expected[i][0]))).toBeLessThan(2);
      expect(Math.abs(secondsOf(set) - clock(expected[i][1]))).toBeLessThan(2);
      expect(Math.abs(peakDeg - expected[i][2])).toBeLessThan(0.1);
      expect(minutes).toBeCloseTo((set - rise) * 1440, 6);
      expect(await look(TEXT, ...SINGAPORE, [[rise, peak, set]])).toEqual(near([[10, peakDeg, 10]], 4));
    }
  });

  test("finds a pass of a few seconds, cuts one under way, and may find none", async () => {
    const [, brief] = await passes(TEXT, ...SINGAPORE, NEW_YEAR, 0.5, 80.5);
    expect(brief[3] * 60).toBeLessThan(10);
    const [, cut] = await passes(TEXT, ...SINGAPORE, "2025-01-01 01:08", "1 h", 10);
    expect([secondsOf(cut[0]), secondsOf(cut[1])]).toEqual(near([4080, 4080], 2));
    expect(await passes(TEXT, ...SINGAPORE, NEW_YEAR, 1, 85)).toHaveLength(1);
  });

  test("over 30 days adds up to SAT.CONTACT", async () => {
    const [, ...rows] = await passes(TEXT, 78.23, 15.4, NEW_YEAR - 15, 30, 5);
    const contact = await sheet["SAT.CONTACT"](78.23, await orbit(TEXT, 5));
    // The statistics take a sphere, but the pole lies 21 km below it.
    expect(relativeError(rows.reduce((sum, row) => sum + row[3], 0) / 30, contact)).toBeLessThan(0.06);
  });

  test.each([
    [[NEW_YEAR, 31], /^days: 31 is out of range/],
    [[NEW_YEAR + 20, 15], /^days: it reaches 35.5 days from the epoch, 2024-12-31 12:00 UTC/],
    [["2025-06-01", 1], /^start: it reaches 151.5 days/],
    [["01/02/2025", 1], /^start: "01\/02\/2025" is not a time/],
    [["2025-02-30", 1], /^start: .* is not a time/],
  ])("refuses %j", async (window, reason) => {
    expect(await passes(TEXT, ...SINGAPORE, ...window)).toEqual(errorLike("#VALUE!", reason));
  });
});

describe("SAT.LOOK", () => {
  const TIME = NEW_YEAR + 65 / 1440;
  const at = (result, time = TIME, tle = TEXT) => look(tle, ...SINGAPORE, time, result);

  test.each([
    ["01:05", 32.242, 5.075, 948.61, -5.9232],
    ["01:09", 24.671, 196.15, 1145.21, 6.3912],
  ])("at %s gives what Skyfield 1.55 does", async (clock, elevationDeg, azimuthDeg, rangeKm, rateKmS) => {
    const time = `2025-01-01 ${clock}`;
    expect([await at("elevation", time), await at("azimuth", time)]).toEqual(near([elevationDeg, azimuthDeg], 1));
    expect(await at("range", time)).toBeCloseTo(rangeKm, 1);
    expect(await at("rate", time)).toBeCloseTo(rateKmS, 2);
  });

  test("gives the rate at which its range changes, and the azimuth of a southbound or northbound pass", async () => {
    const slope = (await at("range", TIME + 0.5 / 86400)) - (await at("range", TIME - 0.5 / 86400));
    expect(await at("rate")).toBeCloseTo(slope, 2);
    expect(slope).toBeLessThan(-5);
    const [[rising, setting]] = await at("azimuth", [["2025-01-01 01:02:49", "2025-01-01 01:10:42"]]);
    expect(Math.abs(Math.abs(rising - setting) - 180)).toBeLessThan(10);
    expect(Math.abs(Math.cos((rising * Math.PI) / 180))).toBeGreaterThan(0.9);
  });

  test.each([
    "2025-01-01T01:05:00Z",
    "2025-01-01 1:05 UTC",
    "2025-01-01T09:05+08:00",
    "2024-12-31T20:05:00.0-0500",
    `${TIME}`,
  ])("reads the time %s", async (time) => expect(await at("elevation", time)).toBeCloseTo(await at("elevation"), 5));

  test.each([
    ["two cells", TLE.map((line) => [line])],
    ["a row with a name", [["EXAMPLE 1", ...TLE]]],
    ["an empty cell for the name", [[null], [TLE[0]], [TLE[1]]]],
    ["one line", `0 EXAMPLE 1 ${TLE.join(" ")}`],
    ["Windows line ends", `${TLE.join("\r\n")}\r\n`],
    ["a web page's spaces and dashes", TEXT.replace(/ +/g, "\u00a0").replaceAll("-", "\u2212")],
  ])("reads a TLE as %s", async (_, tle) => {
    expect([await at("range", TIME, tle)].flat(2)).toEqual([await at("range")]);
    expect([await orbit(tle, null, 10)].flat(2)).toEqual([await orbit(TEXT, 10)]);
  });

  test.each([
    [TEXT.replace("97.6", "97.7"), /^tle: line 2 of the TLE ends in the checksum 3, but its digits give 4/],
    [TLE[0], /^tle: line 2 of the TLE is missing/],
    [TLE.toReversed().join("\n"), /^tle: line 2 of the TLE is missing/],
    [`${TEXT}\n${TEXT}`, /more than one TLE/],
    [changed("2 90001", "2 90002"), /two satellites, 90001 and 90002/],
    [changed("15.05000000", "17.50000000"), /decayed/],
    [changed(" 97.6000", "197.6000"), /an angle/],
  ])("refuses %j", async (tle, reason) => {
    expect(await at("range", TIME, tle)).toEqual(errorLike("#VALUE!", reason));
  });

  test("has no answer once the satellite has come down", async () => {
    const falling = changed(/20000-4|15.05/, (field) => (field === "15.05" ? "16.20" : "90000-2"));
    const [later] = await at("range", [Array.from({ length: 25 }, (_, day) => NEW_YEAR + 4 + day)], falling);
    expect(later).toEqual(Array(25).fill(errorLike("#N/A", /has decayed/)));
  });

  test("gives a damaged TLE a worded error, or a number", () =>
    check(400, damaged(TEXT), async (tle) => {
      const rangeKm = await at("range", TIME, tle);
      expect(Number.isFinite(rangeKm) || isWorded(rangeKm)).toBe(true);
    }));

  test("notices any one wrong digit", async () => {
    for (const { index } of TEXT.matchAll(/\d/g)) {
      const tle = TEXT.slice(0, index) + ((Number(TEXT[index]) + 3) % 10) + TEXT.slice(index + 1);
      expect((await at("range", TIME, tle)).code).toBe("#VALUE!");
    }
  });
});

describe("SAT.ORBIT and SAT.CONTACT", () => {
  test("give the contact that a separate simulation found", async () => {
    const orbits = await orbit(550, 97.6, [[10], [5]]);
    expect(orbits).toEqual([["orbit=550km incl=97.6 mask=10"], ["orbit=550km incl=97.6 mask=5"]]);
    const [[singapore], [svalbard]] = await sheet["SAT.CONTACT"]([[1.35], [78.23]], orbits);
    expect(Math.max(relativeError(singapore, 15.8), relativeError(svalbard, 106.8))).toBeLessThan(0.01);
    expect(await sheet["SAT.CONTACT"](78, await orbit(550, 30, 10))).toBe(0);
  });

  test("take a TLE's size and inclination, and spill over whole TLEs", async () => {
    // Kepler's law gives 551.5 km for 15.05 turns a day, and the Earth's bulge takes 3 km off that.
    expect(await orbit([[TEXT], [800]], [[null], [53]], 10)).toEqual([
      [expect.stringMatching(/^orbit=548\.\dkm incl=97.6 mask=10$/)],
      ["orbit=800km incl=53 mask=10"],
    ]);
  });

  test.each([
    [[changed("0012000", "0300000"), 10], /^altitude_km: this orbit's eccentricity is 0.03/],
    [[TEXT, 97.6, 10], /^inclination_deg: the elements have their own/],
    [[TEXT], /^min_elev_deg: this is empty/],
    [[550, 97.6], /^min_elev_deg: this is empty/],
    [[550_000, 97.6, 10], /If it is in metres, give 550/],
    [[35_786, 0, 10], /stays over one longitude/],
  ])("refuse %j", async (inputs, reason) => {
    expect(await orbit(...inputs)).toEqual(errorLike("#VALUE!", reason));
  });
});

describe("a moving path", () => {
  const ngso = (shares, p) => sheet["ITUR.NGSO"](...SINGAPORE, 26, shares, p, "C", 15, 100, 4.97);

  test("loses 10.37 dB more at 10° than at the zenith, from 550 km", () => {
    // By the law of sines, the range there is 1815.65 km.
    expect(rangeLossDb({ altitudeKm: 550, inclinationDeg: 97.6 }, 10)).toBeCloseTo(20 * Math.log10(1815.65 / 550), 3);
  });

  test("has LINK.FADE for the margin at the zenith, which is more than the attenuation alone", async () => {
    const path = await sheet["LINK.PATH"](...SINGAPORE, 26, await orbit(550, 97.6, 10), "C", null, 15, 100, 4.97);
    const marginDb = await sheet["LINK.FADE"](path, 1);
    expect(await sheet["LINK.AVAILABILITY"](0, null, null, null, path, marginDb)).toBeCloseTo(99, 7);
    const [[aloneDb]] = await ngso(await sheet["SAT.DISTRIBUTION"](1.35, 550, 97.6, 10), 1);
    // The range at 10° is 10.4 dB more than at the zenith.
    expect(marginDb - aloneDb).toBeGreaterThan(5);
    expect(marginDb - aloneDb).toBeLessThan(10.4);
  });

  test("has ITUR.NGSO to both ends of its range, falling all the way", async () => {
    const shares = await sheet["SAT.DISTRIBUTION"](1.35, 550, 97.6, 5);
    const [fades] = await ngso(shares, [[0.001, 0.002, 0.01, 0.1, 0.5, 1, 1.5, 2, 3, 4, 5]]);
    expect(fades).toEqual(fades.toSorted((a, b) => b - a));
    const fixed = async (p) =>
      (
        await sheet.ITUR(
          ...SINGAPORE,
          26,
          shares.map(([elev]) => [elev]),
          p,
          "C",
          15,
          100,
          4.97,
        )
      ).flat();
    expect(fades[0]).toBeGreaterThanOrEqual(Math.max(...(await fixed(0.001))));
    expect(fades.at(-1)).toBeGreaterThan(Math.min(...(await fixed(5))));
    expect(fades.at(-1)).toBeLessThan(Math.max(...(await fixed(5))));
  });
});

test("SAT.ORBIT gives one figure of an orbit, and SAT.PASSES starts at the epoch unless told", async () => {
  const results = [["altitude", "inclination", "epoch"]];
  expect(await orbit(TEXT, null, null, results)).toEqual([
    [expect.closeTo(548.5, 0), 97.6, expect.closeTo(NEW_YEAR - 0.5, 6)],
  ]);
  expect(await orbit(800, 53, 10, results)).toEqual([[800, 53, errorLike("#VALUE!", /^result: only a TLE/)]]);
  const fromEpoch = await passes(TEXT, ...SINGAPORE, NEW_YEAR - 0.5, 1, 10);
  for (const empty of [null, 0])
    expect((await passes(TEXT, ...SINGAPORE, empty, 1, 10)).slice(1)).toEqual(near(fromEpoch.slice(1), 5));
});
