import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../../src/functions/worksheet";
import { planComparison } from "../../../../src/study/comparison/comparison";
import { planLinkBudget } from "../../../../src/study/link-budget/link-budget";
import { PAPER_STUDY } from "../../../../src/study/paper";
import { layOutWithMap } from "../../../../src/study/full-study/plan-study";
import { planStationTable } from "../../../../src/study/station-table/station-table";
import { encode, STUDY_FORMAT } from "../../../../src/study/saved/formats";
import { describeWith } from "../../../support/describe-with";
import { openExcel } from "../../../support/excel-host";
import { Workbook } from "../../../support/excel/workbook";
import { noMaps, referenceMaps, referenceMapsHome } from "../../../support/maps";
import { compareWithPlan } from "../sheet-page";
import { startSite } from "../site";

const CONTEXT = { functionPrefix: "", takenSheetNames: ["Sheet1"] };
const MEASURED = [
  { timePercent: 0.01, fadeDb: 38 },
  { timePercent: 0.1, fadeDb: 21 },
  { timePercent: 1, fadeDb: 4.5 },
];

/** Most inputs left to the maps, a rain curve, a bare R0.01, a station below the horizon, and a name like a formula. */
const FROM_COORDINATES = {
  ...PAPER_STUDY,
  stations: [
    {
      name: "Lagos",
      latitudeDeg: 6.45,
      longitudeDeg: 3.39,
      heightM: 0,
      rainHeightKm: 4.872,
      origins: { height: "maps", rainHeight: "maps" },
    },
    { name: "=1+1", latitudeDeg: 51.5, longitudeDeg: -0.14, heightM: 0, rain: 28 },
    { name: "Nairobi", latitudeDeg: -1.29, longitudeDeg: 36.82, heightM: 1700, rain: "ito 950 0.5" },
    { name: "Tokyo", latitudeDeg: 35.68, longitudeDeg: 139.69 },
  ],
  pointing: { kind: "satellite", satelliteLongitudeDeg: 9 },
  frequenciesGhz: [20, 30],
  polarisation: "C",
  dishM: 1.2,
};

const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** The map is not compared, but it moves the rows beneath it. */
const drawMap = () => undefined;

const INSERTS = {
  "Full study": { plan: async (study, worksheet) => (await layOutWithMap(study, CONTEXT, worksheet, drawMap)).plan },
  "Station table": {
    plan(study, worksheet) {
      const anchor = { sheet: "Sheet1", row: 0, column: 0, rows: 1, columns: 1 };
      return { sheets: [{ name: "Sheet1", ...planStationTable(study, anchor, CONTEXT, worksheet) }] };
    },
  },
  "Link budget": {
    plan: (study, worksheet) => planLinkBudget(study, CONTEXT, worksheet, { transmitter: study.stations[1] }),
  },
  "Compare with measurements": {
    async finish(page) {
      const rows = MEASURED.map(({ timePercent, fadeDb }) => `${timePercent},${fadeDb}`);
      await page.getByLabel("Or paste rows").fill(["percent,fade_dB", ...rows].join("\n"));
      await click(page, "Read pasted rows");
      await page.getByLabel("Frequency (GHz)").fill("19.7");
      await click(page, "Insert comparison");
    },
    plan: ({ stations: [station], pointing, polarisation }, worksheet) =>
      planComparison({ station, pointing, polarisation, frequencyGhz: 19.7, measured: MEASURED }, CONTEXT, worksheet),
  },
};

/** The stand-in's cells, and nothing of the plan that they came from. */
const asPlan = (workbook) => ({
  sheets: workbook.sheets.map(({ name, cells }) => ({
    name,
    columnWidths: [],
    charts: [],
    blocks: [...cells.values()]
      .filter(({ value }) => value !== undefined)
      .map(({ row, column, formula, value }) => ({
        row,
        column,
        rows: 1,
        columns: 1,
        ...(formula ? { formula } : { values: [[value]] }),
      })),
  })),
});

function prove(study, mapsHome, maps) {
  let site, sheet;
  beforeAll(async () => {
    site = await startSite(mapsHome());
    sheet = await site.openSheet();
  });
  afterAll(() => site?.close());

  test.each(Object.keys(INSERTS))("%s gives the library's value in every cell", async (button) => {
    const workbook = new Workbook();
    workbook.settings.set(STUDY_FORMAT.key, encode(STUDY_FORMAT, study));
    const excel = await openExcel(site.browser, { workbook, mapsHome: mapsHome() });
    await excel.page.getByRole("tab", { name: "Insert" }).click();
    await click(excel.page, button);
    await (INSERTS[button].finish?.(excel.page) ?? click(excel.page, "Insert"));
    await excel.page.getByRole("status").getByText("Inserted").waitFor({ timeout: 90_000 });
    await excel.close();

    await sheet.edit((_, workbook) => {
      const old = workbook.getSheets();
      workbook.insertSheet(`Empty ${Date.now()}`);
      old.forEach((each) => workbook.deleteSheet(each));
    });
    await sheet.host("writeWorkbook", asPlan(workbook));
    const { differences, results } = await compareWithPlan(
      sheet,
      await INSERTS[button].plan(study, createWorksheet(maps())),
    );
    expect(differences).toEqual([]);
    expect(results).toBeGreaterThan(10);
    expect(site.faults).toEqual([]);
  });
}

describeWith(["browser"], "formulas written to Excel, in the browser sheet: the paper's study", () =>
  prove(PAPER_STUDY, () => undefined, noMaps),
);

describeWith(["browser", "reference"], "formulas written to Excel, in the browser sheet: coordinates and a dish", () =>
  prove(FROM_COORDINATES, referenceMapsHome, referenceMaps),
);
