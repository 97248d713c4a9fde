import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { GATEWAYS } from "../../src/inserts/gateways/gateways";
import { sheetAddress } from "../../src/workbook/formula/address";
import { near } from "../functions/support";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { inserted, notLoaded, withoutMaps } from "./support";

const site = (name, latitudeDeg, longitudeDeg, rain) => ({
  name,
  latitudeDeg,
  longitudeDeg,
  heightM: 50,
  rain,
  rainHeightKm: 4.9,
});
const CANDIDATES = [
  site("Wet", 3.1, 101.7, 140),
  site("Near", 3.9, 101.7, 90),
  site("", 5.3, 115.2, 70),
  site("Dry", 14, 100, 60),
];
const LONDON = site("London", 51.5, -0.1, 30);
const STUDY = {
  stations: CANDIDATES,
  pointing: { kind: "satellite", satelliteLongitudeDeg: 91.5 },
  polarisation: "H",
  polarisationAt: "satellite",
};

const gateways = ({ study, set, ...options } = {}) =>
  inserted(GATEWAYS, { study: { ...STUDY, ...study }, set: { Margin_dB: 12, ...set }, ...options });

const pathsOf = (sites, { pol = "H", frequencyGhz = 29 } = {}) =>
  Promise.all(
    sites.map((at) =>
      withoutMaps["LINK.PATH"](at.latitudeDeg, at.longitudeDeg, frequencyGhz, "91.5E", pol, null, 50, at.rain, 4.9),
    ),
  );
const network = async (paths, marginsDb, needed) =>
  (await withoutMaps["LINK.GATEWAYS"]([paths], marginsDb, needed))[0][0];

describe("with rain alone", () => {
  test("marks the best set, names the others, and gives what the functions give", async () => {
    const { cell, cells } = await gateways();
    const paths = await pathsOf(CANDIDATES);
    const [none, one, two] = await Promise.all([3, 2, 1].map((needed) => network(paths.slice(1), 12, needed)));
    expect(await cell("Headline")).toBe(`${Number(one.toFixed(4))} % with 2 of 3 gateways up, which meets 99.9 %`);
    expect(await cell("Chosen_text")).toBe("Chosen: Near, 5.3 115.2, Dry");
    expect(await cells("Best_sets[Gateways]")).toEqual([
      "Near, 5.3 115.2, Dry",
      "Wet, 5.3 115.2, Dry",
      ...Array(2).fill(expect.stringMatching(/^Wet, Near, /)),
      "",
      "",
      "",
      "",
    ]);
    expect(await cell("Best_sets[Out min a year]")).toBeCloseTo((100 - one) * 5259.6, 6);
    const curves = ["No spare %", "One spare %", "Two spares %", "One spare nines"].map((name) =>
      cell(`INDEX(Gateway_curves[${name}],4)`),
    );
    expect(await Promise.all(curves)).toEqual(near([none, one, two, 2 - Math.log10(100 - one)], 6));
    const [alone] = await withoutMaps["LINK.AVAILABILITY"](0, "", "", "", [paths], 12);
    expect(await cells("Candidates[Available %]")).toEqual(near(alone, 9));
    expect(await cell("Candidates[Worst month %]")).toBeCloseTo(
      100 - (await withoutMaps["ITUR.WORSTMONTH"](100 - alone[0])),
      9,
    );
  });

  test("takes a polarisation that is the station's as it is", async () => {
    const { cell } = await gateways({ study: { polarisationAt: "station", polarisation: "V" } });
    const [path] = await pathsOf(CANDIDATES, { pol: 90 });
    expect(await cell("Candidates[Available %]")).toBeCloseTo(
      await withoutMaps["LINK.AVAILABILITY"](0, "", "", "", path, 12),
      9,
    );
  });

  test("counts a gateway's own margin, and says so", async () => {
    const sheets = await gateways();
    sheets.type("Candidates[Own margin dB]", 3, 1);
    expect(await sheets.cell("Network_pct")).toBeCloseTo(
      await network(await pathsOf(CANDIDATES.slice(1)), [[3, 12, 12]], 2),
      9,
    );
    expect(await sheets.cell("Margin_text")).toBe("The margin is 12 dB, but 3 dB at Near.");
    expect(await sheets.cell("Best_sets[Gateways]")).toBe("Wet, 5.3 115.2, Dry");
    sheets.type("Target_pct", 99.95);
    expect(await sheets.cell("Headline")).toMatch(/^99.9[0-4].* which misses 99.95 %/);
  });

  test("never rounds a miss up onto the target", async () => {
    const sheets = await gateways();
    sheets.type("Network_pct", 99.89996);
    expect(await sheets.cell("Headline")).toMatch(/^99.8999 % .* misses 99.9 %/);
  });

  test("follows a renamed site and a changed mark", async () => {
    const sheets = await gateways();
    sheets.type("Candidates[Candidate]", "Arid", 3);
    sheets.type("Candidates[Chosen]", "Yes", 0);
    expect(await sheets.cell("Chosen_text")).toBe("Chosen: Wet, Near, 5.3 115.2, Arid");
    expect(await sheets.cell("Best_sets[Gateways]")).toBe("Near, 5.3 115.2, Arid");
    expect(await sheets.cell("Network_pct")).toBeCloseTo(await network(await pathsOf(CANDIDATES), 12, 2), 9);
  });

  test("shows P.618's figure for a pair within 250 km, and for no other", async () => {
    const set = { Gateways_built: 2, Polarisation: "C" };
    const rain = `monthly${" 200".repeat(12)}${" 27".repeat(12)}`;
    const pair = await gateways({ set, study: { stations: CANDIDATES.slice(0, 2).map((at) => ({ ...at, rain })) } });
    const [first, second] = await pair.cells("Candidates[Elevation]");
    const p618 = await withoutMaps["ITUR.DIVERSITY"](
      3.1,
      101.7,
      first,
      12,
      3.9,
      101.7,
      second,
      12,
      29,
      "C",
      50,
      50,
      rain,
      rain,
      4.9,
      4.9,
    );
    expect(await pair.cell("Apart_km")).toBeCloseTo(0.8 * 111.195, 1);
    expect(await pair.cell("Pair_text")).toMatch(
      new RegExp(`^Both are out for [\\d.]+ % .*P.1853.* ${p618.toFixed(4)} % by ITU-R P.618`),
    );
    expect(await pair.cell("Gateway_curves[Two spares nines]")).toBe("#N/A");
    expect(await (await gateways({ set, study: { stations: CANDIDATES.slice(2) } })).cell("Pair_text")).toBe("");
  });
});

describe("on a downlink", () => {
  const downlink = () => gateways({ set: { Freq_GHz: 20, Noise_K: 120, Gateways_built: 4, Gateways_needed: 4 } });
  /** By the carrier's own budget, which adds the rise in noise for itself. */
  const alone = async (marginDb) =>
    (await withoutMaps["LINK.AVAILABILITY"](0, [await pathsOf(CANDIDATES, { frequencyGhz: 20 })], marginDb, 120))[0];

  test("starts with a typical noise, and an uplink with none", async () => {
    expect(await (await gateways({ set: { Freq_GHz: 20 } })).cell("Noise_K")).toBe(150);
    expect(await (await gateways()).cell("Noise_K")).toBe(null);
  });

  test("the margins count the receiver's noise, alone and in the network", async () => {
    const sheets = await downlink();
    const each = await alone(12);
    expect(await sheets.cells("Candidates[Available %]")).toEqual(near(each, 7));
    for (const row of [1, 2, 3]) sheets.type("Candidates[Chosen]", null, row);
    for (const count of ["Gateways_built", "Gateways_needed"]) sheets.type(count, 1);
    expect(await sheets.cell("Network_pct")).toBeCloseTo(each[0], 7);
    expect(await sheets.cell("Best_sets[Available %]")).toBeCloseTo(Math.max(...each), 7);
  });

  test("the chart counts it too", async () => {
    const sheets = await downlink();
    for (const row of [1, 2, 3]) sheets.type("Candidates[Chosen]", null, row);
    const [x, y] = [sheets.plan.sheets[0].charts[0].x, sheets.plan.sheets[0].charts[0].series[0]].map(
      ({ values }) => values,
    );
    const [marginsDb, nines] = await Promise.all([x, y].map((area) => sheets.cells(sheetAddress(area))));
    expect(marginsDb).toEqual([3, 6, 9, 12, 15, 18, 21, 24]);
    for (const [i, marginDb] of marginsDb.entries())
      expect(nines[i]).toBeCloseTo(2 - Math.log10(100 - (await alone(marginDb))[0]), 5);
  });
});

describe("names the cause", () => {
  test("of a candidate below the horizon, which the best sets leave out, and which spoils a network that has it", async () => {
    const sheets = await gateways({ study: { stations: [LONDON, ...CANDIDATES] } });
    expect(await sheets.cell("Doubts_text")).toMatch(/London: The satellite is below the horizon/);
    expect(await sheets.cell("Best_sets[Gateways]")).toBe("Near, 5.3 115.2, Dry");
    sheets.type("Candidates[Chosen]", "yes", 0);
    expect(await sheets.cells("Headline")).toEqual(["No result, as a chosen gateway has none"]);
  });

  test.each([
    [{}, /No maps: give its height, rain, rain height/],
    [{ heightM: 5, rainHeightKm: 4.9 }, /No maps: give its rain$/],
  ])("of a candidate that needs the maps: %j", async (own, cause) => {
    const sheets = await gateways({
      study: { stations: [{ name: "Bare", latitudeDeg: 1.35, longitudeDeg: 103.82, ...own }, ...CANDIDATES] },
    });
    expect(await sheets.cell("Candidates[Check]")).toMatch(cause);
    expect(await sheets.cell("Headline")).toMatch(/^99.* meets/);
  });

  test.each([
    [["Dish_m", 9], /^No result/, /A total needs the maps/, /^No best sets/],
    [["Gateways_needed", 4], /choose at least 4/, /^$/, /more must be up than are built/],
    [["Gateways_built", 5], /meets/, /^$/, /too few candidates have a result/],
    [["Margin_dB", null], /^No result$/, /^$/, /^$/],
    [["Candidates[Own margin dB]", "12 dB", 0], /meets/, /Wet: Its margin must be a plain number/, /^The best/],
    [["Candidates[Own margin dB]", "12 dB", 1], /^No result/, /Near: Its margin must be a plain number/, /^The best/],
    [["Candidates[Chosen]", "x", 0], /2 of 3/, /Wet: Not chosen/, /^The best/],
  ])("after typing %j", async (typed, ...expected) => {
    const sheets = await gateways();
    sheets.type(...typed);
    const texts = await Promise.all(["Headline", "Doubts_text", "Best_text"].map(sheets.cell));
    expect(texts).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test("of too many sets", async () => {
    const stations = Array.from({ length: 16 }, (_, i) => site(`S${i}`, i, 101, 90));
    expect(await (await gateways({ study: { stations }, set: { Gateways_built: 8 } })).cell("Best_text")).toMatch(
      /over 5000 sets/,
    );
  });

  test("where Rainfade is not loaded, and gives no verdict and no sets", async () => {
    const sheets = await gateways();
    sheets.calculateWith(notLoaded);
    const texts = await Promise.all(
      ["Headline", "Outage_text", "Best_text", "Doubts_text", "Best_sets[Gateways]"].map(sheets.cell),
    );
    expect(texts).toEqual(["No result", "", "", "", ""]);
    expect(await sheets.cell("Candidates[Check]")).toMatch(/not loaded/);
  });

  test.each([
    [{ study: { stations: Array(31).fill(CANDIDATES[0]) } }, /up to 30 stations/],
    [{ set: { Gateways_built: 5 } }, /only 4 candidates/],
    [{ set: { Gateways_needed: 4 } }, /4 cannot be up if only 3 are built/],
  ])("of what cannot be inserted: %#", (changes, reason) => expect(gateways(changes)).rejects.toThrow(reason));
});

describeWith(["reference"], "with the total", () => {
  const stations = [
    { name: "Lagos", latitudeDeg: 6.455, longitudeDeg: 3.394, heightM: 10 },
    { name: "Ibadan", latitudeDeg: 7.378, longitudeDeg: 3.897, heightM: 200 },
  ];
  const nigeria = (worksheet, set) =>
    gateways({
      study: { stations },
      set: { Sat_lon_deg: -1, Polarisation: "C", Margin_dB: 15, ...set },
      worksheet,
      hasMaps: true,
    });

  test("Lagos and Ibadan give the figures of the manual, with gas and cloud taken off P.618's margins", async () => {
    const worksheet = createWorksheet(referenceMaps());
    const { cell } = await nigeria(worksheet);
    const sites = [];
    for (const { latitudeDeg, longitudeDeg, heightM } of stations) {
      const elevation = await worksheet["SAT.ELEVATION"](latitudeDeg, longitudeDeg, -1, heightM);
      const path = [latitudeDeg, longitudeDeg, 29, elevation, 1, "C"];
      const excessDb = (await worksheet["ITUR.TOTAL"](...path, 9, heightM)) - (await worksheet.ITUR(...path, heightM));
      sites.push(latitudeDeg, longitudeDeg, elevation, 15 - excessDb);
    }
    expect(await cell("P618_out_pct")).toBeCloseTo(await worksheet["ITUR.DIVERSITY"](...sites, 29, "C", 10, 200), 9);
    const quoted = [...readFileSync("docs/gateway.md", "utf8").matchAll(/^> (.+)/gm)].map(([, line]) => line);
    expect([await cell("Headline"), await cell("Pair_text")]).toEqual(quoted);
  });

  test.each([13, 14, "14"])("edition %j is the one that counts", async (edition) => {
    const worksheet = createWorksheet(referenceMaps());
    const sheets = await nigeria(worksheet);
    sheets.type("Edition", edition);
    const elevation = await sheets.cell("Candidates[Elevation]");
    const inputs = (level) => [6.455, 3.394, 29, elevation, level, "C", 9, 10, null, null, null, edition];
    const expected = await worksheet["ITUR.AVAILABILITY"](...inputs(15));
    expect(await sheets.cell("Candidates[Available %]")).toBeCloseTo(expected, 7);
    const rainDb = await worksheet.ITUR(6.455, 3.394, 29, elevation, 1, "C", 10);
    expect(await sheets.cell("Candidates[Non-rain dB]")).toBeCloseTo(
      (await worksheet["ITUR.TOTAL"](...inputs(1))) - rainDb,
      7,
    );
    sheets.type("Candidates[Chosen]", null, 1);
    expect(await sheets.cell("Network_pct")).toBeCloseTo(expected, 7);
  });

  test("a satellite under 5° is named as the cause", async () => {
    const { cell } = await nigeria(createWorksheet(referenceMaps()), { Sat_lon_deg: 82 });
    expect(await cell("Candidates[Check]")).toBe("A total needs 5° of elevation");
  });
});
