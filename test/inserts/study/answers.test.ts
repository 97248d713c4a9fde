import { expect, test } from "@jest/globals";
import { findInserts } from "../../../src/inserts/existing/find";
import { readSettings } from "../../../src/inserts/existing/read";
import { FULL_STUDY } from "../../../src/inserts/study/study";
import { definitionsOf } from "../../../src/workbook/plan/definitions";
import { PlanResults } from "../../../src/workbook/plan/results";
import { PAPER_STUDY } from "../../../src/study/paper";
import { notLoaded, withoutMaps } from "../support";
import { MIXED_STUDY, near, studySheets } from "./support";

const [KUALA_LUMPUR, KUNAK] = [PAPER_STUDY.stations[2], PAPER_STUDY.stations[5]];
const STUDY = { frequenciesGhz: [20], models: ["ITUR"], designModel: "ITUR", targetPercents: [99.7] };

const sheetsOf = (change, options?) => studySheets({ ...STUDY, ...change }, options);

/** Case A of the worked links: Kunak's downlink at 12 GHz, 9 dB above what it needs, with a 130 K receiver. */
const DOWNLINK = {
  stations: [{ ...KUNAK, rain: 104 }],
  pointing: { kind: "elevation", elevationDeg: 58.3 },
  frequenciesGhz: [12],
  marginDb: 9,
  systemNoise: [{ frequencyGhz: 12, systemK: 130 }],
};

test("the rise in noise counts in the margin needed and in the availability", async () => {
  const { cell, type } = await sheetsOf(DOWNLINK);
  // A separate numerical integration gives an outage of 0.1851 %, and 1.67 dB to spare for 99.7 %.
  expect(await cell("Year_pct")).toBeCloseTo(100 - 0.1851, 3);
  expect([await cell("Needed1_dB"), await cell("Stations[Spare dB]")]).toEqual(near([9 - 1.67, 1.67], 2));
  expect(await cell("Noise_text")).toBe("");
  type("Noise_K", "none");
  expect(await cell("Noise_text")).toContain("not counted at 12 GHz");
  expect(await cell("Needed1_dB")).toBeCloseTo(
    await withoutMaps.ITUR(4.686, 118.249, 12, 58.3, 0.3, "H", 10, 104, 4.87),
    9,
  );
});

test("the verdict and the counts follow the user's targets, and the first gives the verdict", async () => {
  const { cell, cells } = await sheetsOf({ frequenciesGhz: [12, 20], targetPercents: [99.7, 99.5] });
  // At 20 GHz the six reach 99.816, 99.700, 99.638, 99.664, 99.810 and 99.793 %.
  const fails = "fails at 20 GHz";
  expect(await cells("Verdicts")).toEqual(["meets", "meets", fails, fails, "meets", "meets"]);
  expect([await cells("Meeting1"), await cells("Meeting2")].join(" ")).toBe("6,4 6,6");
  expect(await cell("Answer")).toBe("4 of 6 stations meet 99.7 % of the year with a margin of 15 dB at 12, 20 GHz.");
});

test("of several frequencies that fail, a verdict gives the count", async () => {
  const { cell } = await sheetsOf({ stations: [KUALA_LUMPUR], frequenciesGhz: [12, 14, 20, 30] });
  expect(await cell("Verdicts")).toBe("fails at 2 of 4");
});

test("a further frequency, target and percentage count once they are typed, a downlink with its typical noise", async () => {
  const { cell, cells, type } = await sheetsOf({
    ...DOWNLINK,
    frequenciesGhz: [14],
    systemNoise: [],
    timePercents: [0.1],
  });
  // The cell before it stays empty.
  type("Freqs_GHz", 12, 2);
  type("Targets_pct", 99.99, 1);
  type("Times_pct", 0.01, 1);
  expect((await cells("Needed1_dB"))[1]).toBeCloseTo(9 - 1.67, 2);
  expect([await cells("Meeting1"), await cells("Meeting2")].join(" ")).toBe("1,1 0,0");
  const [fadesDb] = await withoutMaps.ITUR(4.686, 118.249, 12, 58.3, [[0.01, 0.1]], "H", 10, 104, 4.87);
  expect(await cells("ITUR3_dB")).toEqual(fadesDb);
  type("Freqs_GHz", 30, 1);
  expect(await cell("Verdicts")).toBe("fails at 30 GHz");
  expect(await cell("Answer")).toMatch(/^0 of 1 .* at 14, 30, 12 GHz/);
});

test("a station with no result is neither passed nor failed, and its check names the cause", async () => {
  const { cell, cells } = await sheetsOf({ stations: MIXED_STUDY.stations, targetPercents: [99] });
  expect(await cells("Verdicts")).toEqual(["no result", "meets", "meets", "meets", "meets", "no result"]);
  expect(await cell("Answer")).toMatch(/^4 of 4 stations/);
  expect(await cell("Unjudged_text")).toMatch(/^No result at 2 of the list's 6/);
  const checks = await cells("Stations[Check]");
  expect([checks[0], checks[5]]).toEqual([
    expect.stringMatching(/horizon/),
    expect.stringMatching(/^No maps: .*height/),
  ]);
});

test("where no station sees the satellite, or Rainfade is not loaded, nothing is counted", async () => {
  const { cell, type, calculateWith } = await sheetsOf({});
  type("Sat_lon_deg", -60);
  expect([await cell("Answer"), await cell("Meeting1")]).toEqual(["No station has a result.", "#N/A"]);
  calculateWith(notLoaded);
  expect([await cell("Status"), await cell("Answer")]).toEqual([expect.stringContaining("not loaded"), ""]);
});

test.each(["Sat_lon_deg", "Polarisation", "Margin_dB", "Freqs_GHz", "Targets_pct"])(
  "clearing %s gives no answer, and not the one for 0",
  async (name) => {
    const { cell, cells, type } = await sheetsOf({});
    type(name, null);
    expect([await cell("Status"), await cell("Answer")]).toEqual([expect.stringContaining("refused"), ""]);
    expect(await cells("Verdicts")).not.toContain("meets");
  },
);

test("clearing the first target does not hand the verdict to another", async () => {
  const { cell, type } = await sheetsOf({ targetPercents: [99.9, 99] });
  type("Targets_pct", null);
  expect(await cell("Answer")).toBe("No station has a result.");
});

test("the map is out of date once a station is renamed or its verdict changes", async () => {
  for (const change of [
    ["Stations[Station]", "Penang"],
    ["Margin_dB", 3],
  ]) {
    const { cell, type } = await sheetsOf({});
    expect(await cell("Map_now-Map_drawn")).toBe(0);
    type(...change);
    expect(await cell("ABS(Map_now-Map_drawn)")).toBeGreaterThan(0.1);
    expect(await cell("Status")).toBe("");
  }
});

test("a target of the worst month is sized and judged by ITU-R P.841", async () => {
  const { cell } = await sheetsOf({ stations: [KUALA_LUMPUR], targetPercents: [99], targetPeriod: "worst-month" });
  // P.841: p = 0.30 pw^1.15, so 1 % of the worst month is 0.30 % of the year.
  expect(await cell("Outage1_pct")).toBeCloseTo(0.3, 2);
  // 0.362 % of the year is 2.85 × 0.362^0.87 % of the worst month.
  expect(await cell("Worst_month_pct")).toBeCloseTo(100 - 1.178, 2);
  expect(await cell("Verdicts")).toBe("fails");
});

test.each([0.1, 0.4, 0.6, 1.1, 15])(
  "the worst month agrees with ITUR.WORSTMONTH at a margin of %d dB",
  async (marginDb) => {
    const { cell } = await sheetsOf({ stations: [KUALA_LUMPUR], frequenciesGhz: [10], marginDb });
    const outage = await withoutMaps["ITUR.WORSTMONTH"](`${100 - (await cell("Year_pct"))}%`);
    expect(await cell("Worst_month_pct")).toBeCloseTo(100 - outage, 8);
  },
);

test("beyond either end of the model's range, an availability is a number on the safe side", async () => {
  // A separate numerical integration gives 88.91 % for this path with 2 dB.
  const station = { name: "Quibdó", latitudeDeg: 5.69, longitudeDeg: -76.66, heightM: 50, rain: 110, rainHeightKm: 5 };
  const link = { pointing: { kind: "elevation", elevationDeg: 70.5 }, frequenciesGhz: [30], polarisation: "C" };
  const { cell, type } = await sheetsOf({ ...link, stations: [station], marginDb: 2 });
  expect(await cell("Year_pct")).toBeCloseTo(88.91, 2);
  type("Margin_dB", 300);
  expect([await cell("Year_pct"), await cell("Outage_h")]).toEqual(near([99.999, 0.0877], 3));
});

test("a satellite's polarisation is skewed at each station", async () => {
  const singapore = {
    name: "Singapore",
    latitudeDeg: 1.35,
    longitudeDeg: 103.82,
    heightM: 15,
    rain: 105,
    rainHeightKm: 5,
  };
  const pointing = { kind: "satellite", satelliteLongitudeDeg: 166 };
  const { cell, type } = await sheetsOf({ stations: [singapore], pointing, polarisation: "V", targetPercents: [99.9] });
  const arrivingDb = await cell("Needed1_dB");
  expect(await cell("Pointing_text")).toBe("Satellite at 166° E, polarisation V as it arrives.");
  type("Pol_at", "satellite");
  // atan(sin 62.18° / tan 1.35°) is 88.47°, so the satellite's vertical arrives almost horizontal.
  expect(await cell("Stations[Tilt]")).toBeCloseTo(1.53, 1);
  expect((await cell("Needed1_dB")) - arrivingDb).toBeGreaterThan(5);
});

test("another design model reaches the margins and the charts", async () => {
  const { cell, type, charts, read } = await studySheets({ stations: [KUALA_LUMPUR], frequenciesGhz: [20] });
  type("Design_model", "García");
  const [fadesDb] = await withoutMaps.GARCIA(3.141, 101.687, 20, 77.46, [[1, 0.001]], "H", 56, "ito 2800 0.95");
  expect([await cell("Needed1_dB"), (await read(charts[0].series[0].values))[0]]).toEqual(near(fadesDb, 1));
});

// A bare 0.995 would be refused as an availability in a percent format. P.841 gives 2.85 × p^0.87 for the worst month.
test.each([
  ["year", 99.005, 0.995],
  ["worst-month", 99.005, (0.995 / 2.85) ** (1 / 0.87)],
  ["worst-month", 100 - 2.85 * 0.995 ** 0.87, 0.995],
])("a target of the %s, %d %%, has the margin of an outage of %d %%", async (targetPeriod, target, outage) => {
  const { cell } = await sheetsOf({ ...DOWNLINK, systemNoise: [], targetPeriod, targetPercents: [target] });
  const fadeDb = await withoutMaps.ITUR(4.686, 118.249, 12, 58.3, `${outage}%`, "H", 10, 104, 4.87);
  expect([await cell("Needed1_dB"), await cell("Verdicts")]).toEqual([expect.closeTo(fadeDb, 6), "meets"]);
});

test("the command's settings keep the noise with its frequency, and the design model among the models", async () => {
  const set = { Freqs_GHz: "14.25 11.7", Models: "garcia,itur" };
  const { cell, cells, plan } = await studySheets({}, { set });
  expect([await cells("Noise_used"), await cell("Design_model")]).toEqual([[0, 130], "ITU-R"]);
  expect(plan.sheets.map(({ name }) => name)).not.toContain("Crane");
  expect(await (await studySheets({}, { set: { ...set, Noise_K: "none,95" } })).cells("Noise_used")).toEqual([0, 95]);
});

test("read into the pane, each noise stays with its frequency though the list has a gap", async () => {
  const { plan, type } = await sheetsOf({
    frequenciesGhz: [12, 14, 20],
    systemNoise: [{ frequencyGhz: 20, systemK: 210 }],
  });
  type("Freqs_GHz", null, 1);
  type("Freqs_GHz", 40, 4);
  const results = new PlanResults(plan, withoutMaps);
  const [found] = findInserts(FULL_STUDY, { definitions: definitionsOf(plan), read: (area) => results.read(area) });
  expect(await readSettings(found, PAPER_STUDY)).toMatchObject({
    frequenciesGhz: [12, 20, 40],
    systemNoise: [
      { frequencyGhz: 20, systemK: 210 },
      { frequencyGhz: 40, systemK: 300 },
    ],
    designModel: "ITUR",
  });
});

test.each(["year", "worst-month"])(
  "targets of the %s need the same margins where Excel writes a decimal comma",
  async (targetPeriod) => {
    const { cells, calculateWith } = await sheetsOf({ ...DOWNLINK, targetPeriod, targetPercents: [98.875, 99.005] });
    const needed = async () => [...(await cells("Needed1_dB")), ...(await cells("Needed2_dB"))];
    const withPoint = await needed();
    const withComma = (value) => (typeof value === "string" && value.endsWith("%") ? value.replace(".", ",") : value);
    const entries = Object.entries(withoutMaps).map(([name, call]) => [
      name,
      (...values) => call(...values.map(withComma)),
    ]);
    calculateWith(Object.fromEntries(entries));
    expect(await needed()).toEqual(near(withPoint, 9));
  },
);
