import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { LOW_ORBIT } from "../../src/inserts/low-orbit/low-orbit";
import { near } from "../functions/support";
import { TLE } from "../link/support";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { inserted, notLoaded, withoutMaps } from "./support";

const SINGAPORE = {
  name: "Singapore",
  latitudeDeg: 1.35,
  longitudeDeg: 103.82,
  heightM: 15,
  rain: 100,
  rainHeightKm: 4.97,
};
const ARCTIC = { ...SINGAPORE, name: "Arctic", latitudeDeg: 78.23, longitudeDeg: 15.4, rain: 10, rainHeightKm: 1 };
const BARE = { name: "Bare", latitudeDeg: 5, longitudeDeg: 100 };

const lowOrbit = (stations = [SINGAPORE], set = {}, options = {}) =>
  inserted(LOW_ORBIT, { study: { stations }, set, ...options });

const dB = (ratio) => 10 * Math.log10(ratio);
const WAVELENGTH_M = 299_792_458 / 26e9;

/** The example carrier's C/N from first principles. */
const cnDb = (rangeKm, dishM = 3.7, noiseK = 250) =>
  28 -
  2 +
  dB(0.6 * ((Math.PI * dishM) / WAVELENGTH_M) ** 2) -
  dB(((4000 * Math.PI * rangeKm) / WAVELENGTH_M) ** 2) -
  dB(1.380649e-23 * noiseK * 500e6);

const pathTo = (pointing) => withoutMaps["LINK.PATH"](1.35, 103.82, 26, pointing, "C", null, 15, 100, 4.97);

test("gives each station's contact, availability, rates and volumes, with its own dish and noise", async () => {
  const sheets = await lowOrbit([SINGAPORE, { ...SINGAPORE, dishM: 7.3 }]);
  sheets.type("Ground[Noise K]", 180, 1);
  const orbit = "orbit=550km incl=97.6 mask=10";
  const minutes = await withoutMaps["SAT.CONTACT"](1.35, orbit);
  const totalsGb = [0, 0];
  for (const [i, [dishM, noiseK]] of [
    [3.7, 250],
    [7.3, 180],
  ].entries()) {
    const link = [await pathTo(orbit), cnDb(550, dishM, noiseK), noiseK, "", "", "", 25];
    const availability = await withoutMaps["LINK.AVAILABILITY"](7.91 + 1, ...link);
    const bits = [(2.228124 * availability) / 100, await withoutMaps["LINK.THROUGHPUT"]("DVB-S2", 1, ...link)];
    const mbits = bits.map((each) => 500 * each);
    const volumesGb = mbits.map((each) => (each * 1e6 * 60 * minutes) / 8e9);
    const marginDb = -dB(10 ** (-cnDb(1815.6, dishM, noiseK) / 10) + 10 ** -2.5) - 8.91;
    const expected = [minutes, ...volumesGb, availability, marginDb, ...mbits];
    const row = await sheets.cells(`INDEX(Ground[[Contact min a day]:[Adaptive Mbit/s]],${i + 1},0)`);
    expect(row.map((value, at) => value / expected[at])).toEqual(near(Array(7).fill(1), 3));
    volumesGb.forEach((gb, at) => (totalsGb[at] += gb));
  }
  const [, ...shown] = /^([\d.]+) GB a day at the fixed rate, and ([\d.]+) with adaptive coding$/.exec(
    await sheets.cell("Headline"),
  );
  expect(shown.map(Number)).toEqual(near(totalsGb, 0));
  expect(await sheets.cell("Orbit_text")).toMatch(/^Altitude 550 km, inclination 97.6°/);
  expect(await sheets.cell("Example_text")).toMatch(/still the example/);
  sheets.type("EIRP_dBW", 30);
  expect(await sheets.cell("Example_text")).toBe("");
});

test("takes a modem's own MODCOD from the table", async () => {
  const sheets = await lowOrbit([SINGAPORE], { Mask_deg: 80 });
  for (const [column, value] of Object.entries({ MODCOD: "Ours", "Es/N0 dB": 4, "Bits a symbol": 1.5 }))
    sheets.type(`Modcods[${column}]`, value);
  sheets.type("Modcod", "ours");
  expect([await sheets.cell("Required_dB"), await sheets.cell("Fixed_Mbit")]).toEqual([5, 750]);
});

describe("names the cause, and never says 0 GB a day for it", () => {
  // The Arctic never sees this orbit, so its volume is a true 0.
  const LOW = { Inclination_deg: 20, Mask_deg: 70 };
  const textsOf = (sheets) => Promise.all(["Headline", "Status", "Doubts_text"].map(sheets.cell));

  test.each([
    [{ EIRP_dBW: null }, /^No result$/, /marked refused/, /^$/],
    [{ Modcod: "QPSK 7/3" }, /^No result$/, /marked refused/, /^$/],
    [{ Altitude_km: 50_001 }, /^No result$/, /marked refused/, /^$/],
    [{ Altitude_km: 35_786 }, /stays over one longitude/, /^$/, /stays over one longitude/],
    [{ Attenuation: "total", Mask_deg: 3 }, /^A total needs a mask of 5°/, /^$/, /Singapore: A total needs a mask/],
    [{ Attenuation: "total" }, /^No result: see the Check/, /^$/, /Singapore: A total needs the maps/],
    [{ "Ground[Dish m]": "big" }, /^No result: see the Check/, /^$/, /Singapore: Give its dish and noise as plain/],
    [{ "Ground[Lat]": 80 }, /^No station sees this orbit/, /^$/, /never rises above the mask/],
    [{ "Ground[Lat]": null }, /^No result: see the Check/, /^$/, /Singapore: Needs Lat and Lon/],
  ])("after typing %j", async (typed, ...expected) => {
    const sheets = await lowOrbit([SINGAPORE, ARCTIC], LOW);
    for (const [name, value] of Object.entries(typed)) sheets.type(name, value);
    expect(await textsOf(sheets)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test("with no maps and no heights", async () => {
    const some = await lowOrbit([BARE, ARCTIC, SINGAPORE], LOW);
    expect(await some.cells("Ground[Fixed GB a day]")).toEqual(["#N/A", 0, expect.any(Number)]);
    expect(await some.cell("Headline")).toMatch(/with adaptive coding, from 2 of 3 stations$/);
    expect(await some.cell("Ground[Check]")).toBe("No maps: give its height, rain, rain height");
    expect(await (await lowOrbit([BARE, ARCTIC], LOW)).cell("Headline")).toMatch(/^No result/);
  });

  test("where Rainfade is not loaded", async () => {
    const sheets = await lowOrbit([SINGAPORE], { Elements: TLE.join("\n") });
    sheets.calculateWith(notLoaded);
    expect(await textsOf(sheets)).toEqual(["No result", expect.stringMatching(/not loaded/), ""]);
    expect(await sheets.cell("Pass_headline")).toMatch(/not loaded/);
  });

  test.each([
    [{ Attenuation: "total", Mask_deg: 3 }, /mask of 5°/],
    [{ Altitude_km: 35_786 }, /stays over one longitude/],
    [{ Altitude_km: 50_001 }, /from 100 to 50000/],
    [{ Elements: TLE[0] }, /line 2 of the TLE is missing/],
  ])("before inserting %j", (set, reason) => expect(lowOrbit([SINGAPORE], set)).rejects.toThrow(reason));

  test("but takes 3° for rain alone, and any altitude that SAT.ORBIT takes", async () => {
    const sheets = await lowOrbit([SINGAPORE], { Mask_deg: 3, Altitude_km: 50_000 });
    expect(await sheets.cell("Result_count")).toBe(1);
  });
});

describeWith(["reference"], "with the maps", () => {
  const withMaps = (stations, set) =>
    lowOrbit(stations, set, { worksheet: createWorksheet(referenceMaps()), hasMaps: true });

  test.each([
    [13, "ITUR"],
    [14, "ITUR-14"],
  ])("the clear margin counts a median day's gas, cloud and noise, in edition %s", async (Edition, model) => {
    const worksheet = createWorksheet(referenceMaps());
    const { cell } = await withMaps([SINGAPORE], { Edition });
    const path = await worksheet["LINK.PATH"](1.35, 103.82, 26, 10, "C", 3.7, 15, 100, 4.97, model, 0.6);
    const medianDb = await worksheet["LINK.CNI"](50, path, cnDb(1815.6), 250, "", "", "", 25);
    expect(await cell("Ground[Clear margin at mask dB]")).toBeCloseTo(medianDb - 8.91, 2);
    expect(await cell("Ground[Path]")).toContain(
      `dish=3.7m alt=15m rain=100 rain_height=4.97km model=${model} efficiency=0.6`,
    );
  });

  test("gives the figures of the manual", async () => {
    const rows = [
      ...readFileSync("docs/low-orbit.md", "utf8").matchAll(
        /^\| (\w+) \(([\d.]+)° N, ([\d.]+)° E, (\d+) m\) \| (.*) \|$/gm,
      ),
    ];
    const stations = rows.map(([, name, lat, lon, height]) => ({
      name,
      latitudeDeg: +lat,
      longitudeDeg: +lon,
      heightM: +height,
    }));
    const { cells } = await withMaps(stations);
    expect(rows).toHaveLength(2);
    for (const [i, row] of rows.entries()) {
      const [minutes, fixedGb, adaptiveGb, percent] = await cells(
        `INDEX(Ground[[Contact min a day]:[Fixed up in contact %]],${i + 1},0)`,
      );
      expect(
        [
          minutes.toFixed(1),
          percent.toFixed(1),
          ...[fixedGb, adaptiveGb].map((gb) => Math.round(gb).toLocaleString("en")),
        ].join(" | "),
      ).toBe(row[5]);
    }
  });

  test("the pass is charted from a mask of just 5°", async () => {
    const { cells } = await withMaps([SINGAPORE], { Elements: TLE.join("\n"), Mask_deg: 5 });
    expect((await cells("Pass_faded_margin")).filter(Number.isFinite)).toHaveLength(41);
  });
});

describe("with a TLE", () => {
  const withTle = (set, stations) => lowOrbit(stations, { Elements: `EXAMPLE\r\n${TLE.join("\r\n")}\r\n`, ...set });

  test("lists Skyfield's passes, and charts the highest with its margins", async () => {
    const { cell, cells } = await withTle({ Pass_start: "2025-01-01", Pass_days: 1 });
    const first = await cells("INDEX(Passes,2,0)");
    expect(first).toEqual([
      ...near(
        [62.82, 66.77, 70.7].map((minute) => 45658 + minute / 1440),
        4,
      ),
      ...near([7.9, 81], 1),
    ]);
    expect(await cell("Pass_headline")).toBe("Passes over Singapore above 10°: 2. The charts are of pass 1");

    const [minutes, elevations, clear, faded] = await Promise.all(
      ["Pass_minute", "Pass_elev", "Pass_margin", "Pass_faded_margin"].map(cells),
    );
    expect([elevations[0], elevations.at(-1)]).toEqual(near([10, 10], 3));
    for (const i of [0, 3, 20, 40]) {
      const rangeKm = await withoutMaps["SAT.LOOK"](
        TLE.join("\n"),
        1.35,
        103.82,
        first[0] + minutes[i] / 1440,
        "range",
      );
      const link = [await pathTo(elevations[i]), cnDb(rangeKm), 250, "", "", "", 25];
      const [[without, within]] = await withoutMaps["LINK.CNI"]([[50, 1]], ...link);
      expect([clear[i], faded[i]]).toEqual(near([without - 8.91, within - 8.91], 2));
    }
  });

  test("lists 30 days from the epoch, and says when the days reach further", async () => {
    const sheets = await withTle({ Pass_days: 30 });
    expect(await sheets.cell("Pass_count")).toBeGreaterThan(55);
    expect(await sheets.cell("Epoch")).toBeCloseTo(45657.5, 6);
    sheets.type("Pass_start", 45658);
    expect(await sheets.cell("Pass_headline")).toBe("The days must lie within 30 of the epoch");
  });

  test("opens on the first station that sees the orbit, and says when that is renamed", async () => {
    const sheets = await withTle({ Mask_deg: 60 }, [{ ...SINGAPORE, name: "Pole", latitudeDeg: 90 }, SINGAPORE]);
    expect(await sheets.cell("Pass_headline")).toMatch(/^Passes over Singapore above 60°: [1-9]/);
    sheets.type("Ground[Station]", "Seletar", 1);
    expect(await sheets.cell("Pass_headline")).toBe("No station is called Singapore");
    expect(await sheets.cell("Headline")).toMatch(/GB a day/);
    sheets.type("Pass_station", "Pole");
    expect(await sheets.cell("Pass_headline")).toBe("Passes over Pole above 60°: 0");
  });

  test("says when a line is damaged on the sheet", async () => {
    const sheets = await withTle();
    sheets.type("Elements[Line]", TLE[1].replace("97.6", "97.7"), 2);
    for (const name of ["Headline", "Pass_headline"])
      expect(await sheets.cell(name)).toMatch(/^The TLE or OMM is refused/);
  });
});

test.each(["json", "csv", "kvn", "xml"])("an OMM as %s gives the orbit and its passes", async (kind) => {
  const { cell } = await lowOrbit([SINGAPORE], {
    Elements: readFileSync(`test/link/fixtures/orbit.${kind}`, "utf8"),
    Mask_deg: 30,
  });
  // Kepler's law gives 530 km for 15.12 turns a day, and the Earth's bulge takes 3 km off that.
  expect(await cell("Orbit_text")).toMatch(/^Altitude 527(\.\d)? km, inclination 97.45°/);
  expect(await cell("Pass_headline")).toMatch(/^Passes over Singapore above 30°: [1-9]/);
  expect(await cell("Result_count")).toBe(1);
});
