import { describe, expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../../src/study/paper";
import { manyStations, MIXED_STUDY, studySheets } from "./support";

const formulasOf = ({ sheets }) =>
  sheets
    .flatMap(({ blocks, tables }) => [...blocks, ...tables.flatMap(({ tableColumns }) => tableColumns)])
    .flatMap(({ formula }) => formula ?? []);

test("Fig. 2 is six pairs: the stations under the paper's choice, and the models at one station", async () => {
  const { plan, charts, read } = await studySheets();
  expect(plan.opensOn).toBe("Charts");
  expect(charts.flatMap(({ title }) => /^Fig\. 2./.exec(title) ?? []).join()).toBe(
    "Fig. 2a,Fig. 2b,Fig. 2c,Fig. 2d,Fig. 2e,Fig. 2f",
  );
  expect(charts[0].x).toMatchObject({ minimum: 0.001, maximum: 1 });
  const drawn = (chart, series) => read(charts[chart].series[series].values);
  // Kuala Lumpur at 20 GHz: 51.2 dB at 0.01 %, and 28.3 dB at 0.1 %.
  const kualaLumpur = await drawn(4, 2);
  expect([kualaLumpur[2].toFixed(1), kualaLumpur[4].toFixed(1)]).toEqual(["51.2", "28.3"]);
  expect(await drawn(6, 0)).toEqual(await drawn(7, 0));
  expect(await drawn(8, 0)).toEqual(await drawn(9, 3));
  // A title cannot follow a cell, so it quotes none.
  expect(charts.map(({ title }) => title).join()).not.toMatch(/GHz|Bayan|ITU/);
});

test("the widest study, with a dish and the months, has no formula over 300 characters", async () => {
  const many = (count, first) => Array.from({ length: count }, (_, index) => first + index / 10);
  const widest = { dishM: 1, frequenciesGhz: many(24, 10), timePercents: many(24, 0.1), targetPercents: many(12, 98) };
  const context = { functionPrefix: "RF.", takenSheetNames: [], takenNames: ["Stations"] };
  const { plan } = await studySheets(widest, { context, hasMaps: true, set: { Months: "yes" } });
  expect(formulasOf(plan).filter(({ length }) => length > 300)).toEqual([]);
});

test("a long list's charts name eight stations that span it, from the highest fade to the lowest", async () => {
  const stations = manyStations(71);
  const { cells } = await studySheets({ stations: [MIXED_STUDY.stations[0], ...stations], frequenciesGhz: [20] });
  const wettest = [...stations].sort((a, b) => b.annualRainfallMm - a.annualRainfallMm);
  expect(await cells("Charted_names")).toEqual([0, 10, 20, 30, 40, 50, 60, 70].map((rank) => wettest[rank].name));
});

test("figures are numbered once, and none compares a model with itself", async () => {
  const { charts } = await studySheets({ dishM: 1.2, models: ["ITUR"], designModel: "ITUR", frequenciesGhz: [12, 20] });
  expect(charts.map(({ title }) => title)).toEqual([
    "Figure 1: fade at the stations",
    "Figure 2: fade at the stations",
    "Figure 3: rain rate at the stations",
    "Figure 4: total by station",
    "Figure 5: total by frequency",
  ]);
});

test("the paper is cited only where its stations or models are used", async () => {
  const stations = [{ ...PAPER_STUDY.stations[5], origins: undefined }];
  const textOf = async (models) => JSON.stringify((await studySheets({ stations, models, designModel: "ITUR" })).plan);
  expect(await textOf(["ITUR"])).not.toMatch(/Omotosho|Reconstructed/);
  expect(await textOf(["ITUR", "CRANE"])).toContain("Omotosho");
});

test.each([
  [{ stations: manyStations(10_001) }, "up to 10,000 stations"],
  [{ stations: manyStations(5000) }, "1,200,000 results, and the limit is 1,000,000"],
  [{ stations: [] }, "needs a station"],
  [{ timePercents: [] }, "Time exceeded"],
  [{ frequenciesGhz: [NaN] }, "Frequencies"],
  [{ targetPercents: [] }, "Availability targets"],
  [{ models: ["CRANE"] }, "design model PAPER is not one of this study's"],
  [{ models: ["SAM"] }, 'no model "SAM"'],
])("refuses a study that is too large, empty or unknown %#", async (change, message) => {
  await expect(studySheets(change)).rejects.toThrow(message);
});

describe("stations of mixed kinds", () => {
  const sheets = studySheets(MIXED_STUDY);
  const rowOf = async (name, row) => (await sheets).cells(`INDEX(${name},${row},0)`);
  const kinds = (cells) => cells.map((cell) => (typeof cell === "number" ? "dB" : "error"));

  test("R0.01 alone serves ITU-R at any percentage, and Crane and García at 0.01 % only", async () => {
    for (const row of [4, 5]) {
      expect(await rowOf("ITUR1_dB", row)).toEqual(await rowOf("ITUR1_dB", 3));
      for (const name of ["CRANE1_dB", "GARCIA1_dB"]) {
        const fades = await rowOf(name, row);
        expect(fades[0]).toBeCloseTo((await rowOf(name, 3))[0], 9);
        expect(kinds(fades)).toEqual(["dB", "error", "error"]);
      }
    }
  });

  test("the models are compared at the first station with a result, or at the one named", async () => {
    const { cell, type } = await studySheets({ ...MIXED_STUDY, frequenciesGhz: [20] });
    expect(await cell("ITUR1_points")).toBeCloseTo(51.2, 1);
    type("Chart_station", "Curve");
    expect(await cell("Focus_name")).toBe("Curve");
  });

  test("what lies outside one model's range is an error in its cells alone", async () => {
    expect(kinds(await rowOf("ITUR2_dB", 2))).toEqual(["error", "error", "error"]);
    expect(kinds(await rowOf("KARASAWA2_dB", 2))).toEqual(["dB", "dB", "error"]);
  });

  test("the charts get numbers and #N/A only, and no name gets into a formula", async () => {
    const { plan, charts, read } = await sheets;
    const points = await Promise.all(charts.flatMap(({ series }) => series.map(({ values }) => read(values))));
    expect(points.flat().filter((cell) => typeof cell !== "number" && cell !== "#N/A")).toEqual([]);
    expect(formulasOf(plan).join()).not.toMatch(/1\+1|<b>/);
  });
});
