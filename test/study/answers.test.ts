import { expect, test } from "@jest/globals";
import { layOutStudy } from "../../src/study/full-study/plan-study";
import { PAPER_STUDY } from "../../src/study/paper";
import { planStationTable } from "../../src/study/station-table/station-table";
import { FILE_CONTEXT } from "../../src/workbook/plan/plan";
import { blocksOf, cellsOf, codeOf, LIVE, MIXED_STUDY, sheetOf, withoutMaps } from "./support";

const [KUALA_LUMPUR, KUNAK] = [PAPER_STUDY.stations[2], PAPER_STUDY.stations[5]];
const STUDY = { ...PAPER_STUDY, frequenciesGhz: [20], models: ["ITUR"], designModel: "ITUR", targetPercents: [99.7] };

const layOut = (change, context = LIVE) => layOutStudy({ ...STUDY, ...change }, context, withoutMaps);
const flat = async (range) => (await range.evaluate()).flat().map(codeOf);
const sentencesOf = async ({ summary }) => (await Promise.all(summary.sentences.map(flat))).join(" ");

/** Case A of the worked links: Kunak's downlink at 12 GHz, 9 dB above what it needs, with a 130 K receiver. */
const DOWNLINK = {
  stations: [{ ...KUNAK, rain: 104 }],
  pointing: { kind: "elevation", elevationDeg: 58.3 },
  frequenciesGhz: [12],
  marginDb: 9,
  systemNoise: [{ frequencyGhz: 12, systemK: 130 }],
};

test.each([LIVE, FILE_CONTEXT])(
  "the rise in noise counts in the margin needed and in the availability %#",
  async (context) => {
    const layout = layOut(DOWNLINK, context);
    // A separate numerical integration gives an outage of 0.1851 %, and 1.67 dB to spare for 99.7 %.
    expect(await flat(layout.availabilities.year)).toEqual([expect.closeTo(100 - 0.1851, 3)]);
    expect(await flat(layout.margins.needed[0])).toEqual([expect.closeTo(9 - 1.67, 2)]);
    expect(await sentencesOf(layout)).not.toContain("noise");
    expect(await sentencesOf(layOut({ ...DOWNLINK, systemNoise: [] }, context))).toContain(
      "rise in noise is not counted",
    );
  },
);

test("the verdict and the counts follow the user's targets, and the first gives the verdict", async () => {
  const layout = layOut({ frequenciesGhz: [12, 20], targetPercents: [99.7, 99.8] });
  // At 20 GHz the six reach 99.816, 99.700, 99.638, 99.664, 99.810 and 99.793 %.
  const fails = "fails at 20 GHz";
  expect(await flat(layout.summary.verdicts)).toEqual(["meets", "meets", fails, fails, "meets", "meets"]);
  expect((await Promise.all(layout.summary.counts.flat().map(flat))).flat()).toEqual([6, 4, 6, 2]);
  expect(await sentencesOf(layout)).toContain("4 of 6 stations meet 99.7 % of the year with a margin of 15 dB");
});

test("of many frequencies, a verdict counts those that fail", async () => {
  const { summary } = layOut({ stations: [KUALA_LUMPUR], frequenciesGhz: [12, 14, 20, 30] });
  expect(await flat(summary.verdicts)).toEqual(["fails at 2 of 4"]);
});

test("an ITU-R study of stations with R0.01 alone shows no error", async () => {
  const { plan } = layOut({ stations: [{ ...KUNAK, rain: 104 }] }, FILE_CONTEXT);
  const shown = await Promise.all(plan.sheets.filter(({ isHidden }) => !isHidden).map(cellsOf));
  expect(shown.flat(2).filter((cell) => cell?.code)).toEqual([]);
});

test("a station with no result is neither passed nor failed", async () => {
  const { summary } = layOut({ stations: MIXED_STUDY.stations, targetPercents: [99] });
  expect(await flat(summary.verdicts)).toEqual(["no result", "meets", "meets", "meets", "meets", "no result"]);
});

test("a target of the worst month is sized and judged by ITU-R P.841", async () => {
  const layout = layOut({ stations: [KUALA_LUMPUR], targetPercents: [99], targetPeriod: "worst-month" });
  // P.841: p = 0.30 pw^1.15, so 1 % of the worst month is 0.30 % of the year.
  expect(await flat(layout.margins.percents)).toEqual([expect.closeTo(0.3, 2)]);
  // 0.362 % of the year is 2.85 × 0.362^0.87 % of the worst month.
  expect(await flat(layout.availabilities.month)).toEqual([expect.closeTo(100 - 1.178, 2)]);
  expect(await flat(layout.summary.verdicts)).toEqual(["fails"]);
});

test.each([0.4, 0.6, 1.1, 15])(
  "the plain formula for the worst month agrees with ITUR.WORSTMONTH at a margin of %d dB",
  async (marginDb) => {
    const { year, month } = layOut({ stations: [KUALA_LUMPUR], frequenciesGhz: [10], marginDb }).availabilities;
    const outage = await withoutMaps["ITUR.WORSTMONTH"](`${100 - (await flat(year))[0]}%`);
    expect(await flat(month)).toEqual([expect.closeTo(100 - outage, 9)]);
  },
);

test("an availability below the model's range is bounded by where the range ends, below all its neighbours", async () => {
  const { availabilities } = layOut({ marginDb: 1.5 });
  const reached = await flat(availabilities.year);
  expect(reached).toContain("<95");
  expect(reached.filter((cell) => cell !== "<95").map((cell) => cell > 95 && cell < 99)).toContain(true);
  expect(reached).not.toContain("<99");
  expect(
    await flat(layOut({ marginDb: 1, models: ["KARASAWA"], designModel: "KARASAWA" }).availabilities.year),
  ).toContain("<99");
});

test("a satellite's polarisation is skewed at each station, and one taken as it arrives is warned of", async () => {
  const singapore = {
    name: "Singapore",
    latitudeDeg: 1.35,
    longitudeDeg: 103.82,
    heightM: 15,
    rain: 105,
    rainHeightKm: 5,
  };
  const link = {
    stations: [singapore],
    pointing: { kind: "satellite", satelliteLongitudeDeg: 166 },
    polarisation: "V",
    targetPercents: [99.9],
  };
  const [arriving, skewed] = [layOut(link), layOut({ ...link, polarisationAt: "satellite" })];
  // atan(sin 62.18° / tan 1.35°) is 88.47°, so the satellite's vertical arrives almost horizontal.
  expect(await flat(skewed.sites.link.polarisation)).toEqual([expect.closeTo(1.53, 1)]);
  const [[plainDb], [skewedDb]] = [await flat(arriving.margins.needed[0]), await flat(skewed.margins.needed[0])];
  expect(skewedDb - plainDb).toBeGreaterThan(5);
  expect(await sentencesOf(arriving)).toContain(`skew adds up to ${(skewedDb - plainDb).toFixed(1)} dB`);
  expect(await sentencesOf(skewed)).not.toContain("skew adds");
  expect(await sentencesOf(layOut({ ...link, targetPercents: [99.005] }))).toContain("its skew adds");
});

test("another station leaves the design model as it was chosen", async () => {
  const town = { ...KUNAK, name: "Town", origins: undefined };
  const { margins } = layOutStudy({ ...PAPER_STUDY, stations: [KUALA_LUMPUR, town] }, LIVE, withoutMaps);
  expect((await flat(margins.needed[1].column(4)))[0]).toBeCloseTo(34.5, 1);
});

test.each(["García", "GARCIA", "garcía"])("the design model may be typed as %s", async (typed) => {
  const { plan, margins } = layOutStudy({ ...PAPER_STUDY, frequenciesGhz: [20] }, LIVE, withoutMaps);
  blocksOf(plan).find(({ values }) => values?.[0][0] === "PAPER").values[0][0] = typed;
  expect(await flat(margins.models)).toEqual(["García"]);
  const { row, column } = sheetOf(plan, "Charts").charts[0].series[2].values;
  const garcia = await withoutMaps.GARCIA(3.141, 101.687, 20, 77.46, 0.001, "H", 56, "ito 2800 0.95");
  expect((await cellsOf(sheetOf(plan, "Chart data")))[row][column]).toBeCloseTo(garcia, 1);
});

test("each percentage shows its time a year, so that 1% cannot pass for 0.01", async () => {
  const rows = await cellsOf(sheetOf(layOut({ timePercents: [0.01, 1] }).plan, "Inputs"));
  expect(rows.find((row) => row?.[0]?.includes("as time a year")).slice(1)).toEqual(["53 min", "87.7 h"]);
});

test("an empty row gives an empty row, and a half-typed one says what it lacks", async () => {
  const table = planStationTable(STUDY, { sheet: "S", row: 0, column: 0, rows: 1, columns: 1 }, LIVE, withoutMaps);
  const inputs = table.blocks.filter(({ rows }) => rows === 6);
  for (const { values } of inputs) values[1][0] = null;
  inputs[2].values[2][0] = null;
  const [, empty, half] = (await cellsOf(table)).slice(-6).map((row) => row.slice(10).map(codeOf));
  expect(new Set(empty)).toEqual(new Set([""]));
  expect([half[1], half.at(-1)]).toEqual(["It needs a latitude and a longitude", "#VALUE!"]);
});

test("the paper is cited only where its stations or models are used", async () => {
  const own = [{ ...KUNAK, origins: undefined }];
  const textOf = async (change) => String(await Promise.all(layOut(change, FILE_CONTEXT).plan.sheets.map(cellsOf)));
  expect(await textOf({ stations: own })).not.toMatch(/Omotosho|paper/i);
  expect(await textOf({ stations: own, models: ["ITUR", "CRANE"] })).toContain("Omotosho");
  expect(await textOf({})).toContain("Omotosho");
});

// A bare 0.995 would be refused as an availability in a percent format. P.841 gives 2.85 × p^0.87 for the worst month.
test.each([
  ["year", 99.005, 0.995],
  ["worst-month", 99.005, (0.995 / 2.85) ** (1 / 0.87)],
  ["worst-month", 100 - 2.85 * 0.995 ** 0.87, 0.995],
])("a target of the %s, %d %%, has the margin of an outage of %d %%", async (targetPeriod, target, outage) => {
  const layout = layOut({ ...DOWNLINK, systemNoise: [], targetPeriod, targetPercents: [target] });
  const fadeDb = await withoutMaps.ITUR(4.686, 118.249, 12, 58.3, `${outage}%`, "H", 10, 104, 4.87);
  expect(await flat(layout.margins.needed[0])).toEqual([expect.closeTo(fadeDb, 6)]);
  expect(await flat(layout.summary.verdicts)).toEqual(["meets"]);
});
