import { describe, expect, test } from "@jest/globals";
import { RECONSTRUCTED_NOTE } from "../../src/stations/presets";
import { planComparison } from "../../src/study/comparison/comparison";
import { planLinkBudget } from "../../src/study/link-budget/link-budget";
import { PAPER_STUDY } from "../../src/study/paper";
import { FILE_CONTEXT } from "../../src/workbook/plan/plan";
import { layOutStudy, planStudy } from "../../src/study/full-study/plan-study";
import { planStationTable } from "../../src/study/station-table/station-table";
import { levelsOf, overlap } from "./levels";
import {
  areaOf,
  blocksOf,
  cellsOf,
  codeOf,
  formulasOf,
  inputSheetsOf,
  LIVE,
  manyStations,
  MIXED_STUDY,
  sheetOf,
  withoutMaps,
} from "./support";

const PREFIXED = { functionPrefix: "RF.", takenSheetNames: [] };
const ANCHOR = { sheet: "Sheet1", row: 4, column: 2, rows: 1, columns: 1 };
const WITH_DISH = { ...MIXED_STUDY, dishM: 1.2 };
const COMPARISON = {
  ...PAPER_STUDY,
  station: PAPER_STUDY.stations[2],
  frequencyGhz: 20,
  measured: [{ timePercent: 0.1, fadeDb: 20 }],
};
/** All are in Excel 2021 and in Univer. */
const BUILT_INS =
  "COUNT IF IFERROR INDEX ISBLANK ISNUMBER LARGE LEFT LOG10 MATCH MAX MID MIN NA NUMBERVALUE PI ROUND ROW SEQUENCE SORTBY SQRT SUM".split(
    " ",
  );

const plan = (study, context = LIVE) => planStudy(study, context, withoutMaps);

describe.each([
  ["the paper's study", plan(PAPER_STUDY, PREFIXED).sheets],
  ["a mixed study with a dish", plan(WITH_DISH, PREFIXED).sheets],
  ["a long list", plan({ ...WITH_DISH, stations: manyStations(20) }, PREFIXED).sheets],
  [
    "one of everything",
    plan(
      {
        ...WITH_DISH,
        stations: manyStations(1),
        pointing: { kind: "elevation", elevationDeg: 40 },
        frequenciesGhz: [20],
        timePercents: [0.1],
        models: ["CRANE"],
        designModel: "CRANE",
      },
      PREFIXED,
    ).sheets,
  ],
  [
    "a station table",
    [{ name: "Sheet1", charts: [], ...planStationTable(MIXED_STUDY, ANCHOR, PREFIXED, withoutMaps) }],
  ],
  ["a link budget", planLinkBudget(PAPER_STUDY, PREFIXED, withoutMaps).sheets],
  ["a comparison", planComparison(COMPARISON, PREFIXED, withoutMaps).sheets],
])("%s", (_, sheets) => {
  test("warns the reader of a copy for sharing, above its inputs", () => {
    expect(inputSheetsOf(sheets)).toEqual({ noted: 1, silent: [] });
  });

  test("has nothing on top of anything else, and each result fills its block", async () => {
    for (const { blocks, charts } of sheets) {
      const areas = [...blocks, ...charts];
      expect(areas.filter((a, index) => areas.slice(0, index).some((b) => overlap(a, b)))).toEqual([]);
      for (const block of blocks) {
        const grid = block.values ?? (await block.calculate());
        // A formula in a growing table's header spills further than its block.
        const rows =
          block.formula?.includes("#") || block.formula?.includes('"No."')
            ? Math.max(block.rows, grid.length)
            : block.rows;
        expect(grid.map(({ length }) => length)).toEqual(Array(rows).fill(block.columns));
      }
    }
  });

  test("calls our functions with the prefix, and otherwise only common built-ins", () => {
    const text = formulasOf({ sheets })
      .join()
      .replace(/"[^"]*"/g, "");
    const others = text.match(/[A-Z][A-Z\d.]*(?=\()/g).filter((name) => !BUILT_INS.includes(name));
    expect(others.filter((name) => !name.startsWith("RF.") || !(name.slice(3) in withoutMaps))).toEqual([]);
  });

  test("is at most two of our functions deep, and not circular", () => {
    expect(levelsOf(sheets)).toBe(2);
  });

  test("gives its charts numbers and #N/A only", async () => {
    for (const { series } of sheets.flatMap(({ charts }) => charts)) {
      expect(series.length).toBeLessThanOrEqual(8);
      const cells = (await Promise.all(series.map(({ values }) => areaOf({ sheets }, values)))).flat(2);
      expect(cells.filter((cell) => typeof cell !== "number" && cell.code !== "#N/A")).toEqual([]);
    }
  });
});

test("the paper's study calls the five functions by name, and needs no maps", async () => {
  const paper = plan(PAPER_STUDY);
  for (const name of ["ITUR", "CRANE", "GARCIA", "KARASAWA", "ITOHOSOYA"])
    expect(formulasOf(paper).join()).toMatch(new RegExp(`[=,]${name}\\(`));
  // The charts have two spare places, whose points are #N/A.
  const cells = (await Promise.all(paper.sheets.slice(0, -1).map(cellsOf))).flat(2);
  expect(cells.filter((cell) => cell?.code)).toEqual([]);
  expect(cells.join(" ")).toContain(RECONSTRUCTED_NOTE);
});

test("Fig. 2 is six pairs: the stations under the paper's choice, and the models at one station", async () => {
  const paper = plan(PAPER_STUDY, FILE_CONTEXT);
  const { charts } = sheetOf(paper, "Charts");
  expect(charts.map(({ series }) => series.length)).toEqual([6, 4, 6, 4, 6, 4, 6, 4, 6, 4, 6, 4, 6]);
  expect([6, 7, 8].map((index) => charts[index].title)).toEqual([
    "Fig. 2d: 30 GHz by ITU-R",
    "30 GHz at Bayan Lepas",
    "Fig. 2e: 40 GHz by Karasawa",
  ]);
  expect(charts[0].x).toMatchObject({ minimum: 0.001, maximum: 1 });
  const drawn = (chart, series) => areaOf(paper, charts[chart].series[series].values);
  // Kuala Lumpur at 20 GHz: 51.2 dB at 0.01 %, and 28.3 dB at 0.1 %.
  const [kualaLumpur] = await drawn(4, 2);
  expect([kualaLumpur[2].toFixed(1), kualaLumpur[4].toFixed(1)]).toEqual(["51.2", "28.3"]);
  expect(await drawn(6, 0)).toEqual(await drawn(7, 0));
  expect(await drawn(8, 0)).toEqual(await drawn(9, 3));
});

test("a live chart's title quotes no input that could change under it", () => {
  expect(
    sheetOf(plan(PAPER_STUDY), "Charts")
      .charts.map(({ title }) => title)
      .join(),
  ).not.toMatch(/GHz|Bayan|ITU/);
});

test("the widest study keeps within Excel's 8,192 characters a formula", () => {
  const many = (count, first) => Array.from({ length: count }, (_, index) => first + index / 10);
  const widest = {
    ...PAPER_STUDY,
    dishM: 1,
    frequenciesGhz: many(24, 10),
    timePercents: many(24, 0.1),
    targetPercents: many(12, 98),
  };
  const table = planStationTable(widest, { ...ANCHOR, row: 100_000, column: 1000 }, PREFIXED, withoutMaps);
  const lengths = [...formulasOf(plan(widest, PREFIXED)), ...formulasOf(table)].map(({ length }) => length);
  // Room is left for longer sheet names.
  expect(Math.max(...lengths)).toBeLessThan(6000);
});

test("a second study reads only its own sheets", () => {
  const names = plan(PAPER_STUDY).sheets.map(({ name }) => name);
  const second = plan(PAPER_STUDY, { ...LIVE, takenSheetNames: names.map((name) => name.toUpperCase()) });
  expect(second.sheets.map(({ name }) => name)).toEqual(names.map((name) => `${name} 2`));
  expect(
    formulasOf(second)
      .join()
      .match(/'[^']+'!/g)
      .filter((name) => !name.endsWith(" 2'!")),
  ).toEqual([]);
  expect(second.opensOn).toBe("Charts 2");
});

test("the number of blocks does not depend on the number of stations", () => {
  const counts = [1, 8, 9, 1000].map(
    (count) => blocksOf(plan({ ...PAPER_STUDY, dishM: 1, stations: manyStations(count) })).length,
  );
  expect(counts.map((count) => count - counts[0])).toEqual([0, 0, 0, 0]);
});

test("a long list's charts name eight stations that span it, from the highest fade to the lowest", async () => {
  const stations = [MIXED_STUDY.stations[0], ...manyStations(71)];
  const study = { ...PAPER_STUDY, stations, frequenciesGhz: [20], timePercents: [0.01, 0.1] };
  const { plan, fades } = layOutStudy(study, LIVE, withoutMaps);
  const all = (await [...fades.values()][0][0].evaluate())
    .map((row, index) => [stations[index].name, ...row])
    .slice(1)
    .sort((a, b) => b[1] - a[1]);
  const { series } = sheetOf(plan, "Charts").charts[0];
  const drawn = await Promise.all(
    series.map(async (each) => [await each.calculateName(), ...(await areaOf(plan, each.values))[0]]),
  );
  expect(drawn).toEqual([0, 10, 20, 30, 40, 50, 60, 70].map((rank) => all[rank]));
  expect(new Set(series.map(({ marker }) => marker)).size).toBe(8);
});

test("figures are numbered once, and none compares a model with itself", () => {
  const study = { ...WITH_DISH, models: ["ITUR"], designModel: "ITUR", frequenciesGhz: [12, 20] };
  expect(sheetOf(plan(study, FILE_CONTEXT), "Charts").charts.map(({ title }) => title)).toEqual([
    "Figure 1: 12 GHz by ITU-R",
    "Figure 2: 20 GHz by ITU-R",
    "Figure 3: rain rate at the stations",
    "Figure 4: total at 20 GHz for 99 %",
    "Figure 5: total at <b>Rainfall</b> & co for 99 %",
  ]);
});

test("no input cell holds a formula, and what the maps gave is left empty", async () => {
  const mapped = { ...PAPER_STUDY.stations[0], origins: { height: "maps", rain: "maps", rainHeight: "maps" } };
  const { inputs } = layOutStudy({ ...PAPER_STUDY, stations: [mapped] }, LIVE, withoutMaps);
  const { height, annualRainfall, ownRain, rainHeight } = inputs.table.cells;
  const cells = await Promise.all([height, annualRainfall, ownRain, rainHeight].map((range) => range.evaluate()));
  expect(cells.flat(2)).toEqual([null, null, "ito", null]);
});

test.each([
  [{ stations: manyStations(10_001) }, "at most 10,000 stations"],
  [{ stations: manyStations(5000) }, "1,200,000 results, and the limit is 1,000,000"],
  [{ stations: [] }, "no stations"],
  [{ timePercents: [] }, "no percentages"],
  [{ frequenciesGhz: [NaN] }, "above 0"],
  [{ targetPercents: [] }, "no targets"],
  [{ models: ["CRANE"] }, "design model PAPER is not one of this study's"],
  [{ models: ["SAM"] }, 'no model "SAM"'],
])("refuses a study that is too large, empty or unknown %#", (change, message) => {
  expect(() => plan({ ...PAPER_STUDY, ...change })).toThrow(message);
});

describe("stations of mixed kinds", () => {
  const { plan, fades } = layOutStudy(MIXED_STUDY, LIVE, withoutMaps);
  const table = (name, frequency = 0) => [...fades].find(([model]) => model.name === name)[1][frequency].evaluate();
  const kinds = (cells) => cells.map((cell) => (typeof cell === "number" ? "dB" : codeOf(cell)));

  test("R0.01 alone serves ITU-R at any percentage, and Crane and García at 0.01 % only", async () => {
    const [, , curve, ...rates] = await table("ITUR");
    expect(rates.slice(0, 2)).toEqual([curve, curve]);
    for (const model of ["CRANE", "GARCIA"]) {
      const rows = await table(model);
      for (const row of rows.slice(3, 5)) {
        expect(row[0]).toBeCloseTo(rows[2][0], 9);
        expect(kinds(row)).toEqual(["dB", "#N/A", "#N/A"]);
        expect(row[1].message).toContain("R0.01 alone");
      }
    }
  });

  test("so it does in a study of one percentage, where the functions could not tell", async () => {
    const rows = await cellsOf(
      planStationTable(
        { ...MIXED_STUDY, timePercents: [0.1], models: ["CRANE"], designModel: "CRANE" },
        ANCHOR,
        LIVE,
        withoutMaps,
      ),
    );
    expect(kinds(rows.slice(-6).map((row) => row.at(-2)))).toEqual(["#N/A", "dB", "dB", "#N/A", "#N/A", "#N/A"]);
  });

  test("a station below the horizon is flagged and kept, and the models are compared at another", async () => {
    const rows = await cellsOf(sheetOf(plan, "Inputs"));
    expect(rows.find((row) => row?.[0] === "=1+1")).toContain("The satellite is below the horizon");
    expect((await table("ITUR"))[0][0].message).toContain("horizon");
    const [[fade]] = await areaOf(plan, sheetOf(plan, "Charts").charts[1].series[0].values);
    expect(fade).toBeCloseTo(51.2, 1);
  });

  test("what lies outside one model's range is an error in its cells alone", async () => {
    expect(kinds((await table("ITUR", 1))[1])).toEqual(["#VALUE!", "#VALUE!", "#VALUE!"]);
    expect(kinds((await table("KARASAWA", 1))[1])).toEqual(["dB", "dB", "#VALUE!"]);
  });

  test("a station with no inputs asks for the maps", async () => {
    expect((await table("ITUR"))[5][0].message).toContain("rainfade maps");
  });

  test("no name gets into a formula", () => {
    expect(formulasOf(plan).join()).not.toMatch(/1\+1|<b>/);
  });
});

test("a station table stays inside its area, and refuses to run off the sheet", async () => {
  const table = planStationTable(PAPER_STUDY, ANCHOR, LIVE, withoutMaps);
  const rows = await cellsOf(table);
  expect(table.area).toMatchObject({ row: 4, column: 2, rows: rows.length - 4, columns: rows.at(-1).length - 2 });
  expect(rows.find((row) => row?.[2] === "Kuala Lumpur").slice(14, 22)).toEqual(
    [77.46, "H", "M and β", "ito 2800 0.95", 144.3, 18.0, 25.2, 51.2].map((value) =>
      typeof value === "number" ? expect.closeTo(value, 1) : value,
    ),
  );
  expect(() => planStationTable(PAPER_STUDY, { ...ANCHOR, column: 16_380 }, LIVE, withoutMaps)).toThrow("edge");
});

test("a long rain curve is wrapped in a taller row, and so cannot run into the figures beside it", () => {
  const rain = "table 0.001:190 0.002:170 0.005:140 0.01:120 0.02:100 0.05:66 0.1:48 0.2:30 0.5:12 1:7";
  const plan = planStudy({ ...PAPER_STUDY, stations: [{ ...PAPER_STUDY.stations[0], rain }] }, LIVE, withoutMaps);
  const { blocks, columnWidths, rowHeightsPt } = sheetOf(plan, "Inputs");
  const { row, column, style } = blocks.find(({ values }) => values?.[0][0] === rain);
  expect(style.wrap).toBe(true);
  expect((rowHeightsPt[row] / 15) * columnWidths[column]).toBeGreaterThan(rain.length);
});

test("a height that the pane took from the maps still carries their warning", async () => {
  const stations = [{ ...PAPER_STUDY.stations[0], origins: { height: "maps" } }];
  const notesOf = async (study) =>
    String(await cellsOf(sheetOf(planStudy(study, FILE_CONTEXT, withoutMaps), "Stations")));
  expect(await notesOf({ ...PAPER_STUDY, stations })).toContain("coarse terrain");
  expect(await notesOf(PAPER_STUDY)).not.toContain("coarse");
});
