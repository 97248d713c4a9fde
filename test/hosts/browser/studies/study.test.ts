import { beforeAll, expect, test } from "@jest/globals";
import { createRequire } from "node:module";
import { cellAddress } from "../../../../src/workbook/formula/address";
import { PAPER_STUDY } from "../../../../src/study/paper";
import { layOutStudy, layOutWithMap } from "../../../../src/study/full-study/plan-study";
import { SHADE } from "../../../../src/workbook/layout/styles";
import { LIVE, withoutMaps } from "../../../study/support";
import { describeWith } from "../../../support/describe-with";
import { paperSheet } from "../use-sheet";
import { compareWithPlan } from "../sheet-page";

// The map is not compared, but it moves the rows beneath it.
const planOf = async (study) => (await layOutWithMap(study, LIVE, withoutMaps, () => undefined)).plan;
const withFirstStation = (study, change) => ({
  ...study,
  stations: study.stations.map((station, index) => (index === 0 ? { ...station, ...change } : station)),
});
const PAPER = await planOf(PAPER_STUDY);
const CHARTS = PAPER.sheets.find(({ name }) => name === PAPER.opensOn);
const STALE_WARNING = PAPER.sheets[0].blocks.find(({ formula }) => formula?.includes("map is out of date")).formula;
const DRAWN_SUM = `Summary!${/-([$A-Z\d]+)\)/.exec(STALE_WARNING)[1].replaceAll("$", "")}`;

/** Where the Inputs sheet holds a value that occurs only once. */
function inputCell(value) {
  const { row, column, values } = PAPER.sheets[1].blocks.findLast((block) => block.values?.flat().includes(value));
  const down = values.findIndex((cells) => cells.includes(value));
  return cellAddress(row + down, column + values[down].indexOf(value));
}

describeWith(["browser"], "the paper's study in the browser sheet", () => {
  let sheet, page;
  const undo = () => sheet.edit(() => rainfadeSheet.book.api.undo());
  const firstChart = () => page.locator(".chart-frame").first().boundingBox();

  /** What the charts must show: the cells that the plan names, to four digits. */
  async function plannedCharts() {
    const shown = (value) => (typeof value === "number" ? String(Number(value.toPrecision(4))) : "no value");
    const tables = [];
    for (const { x, series } of CHARTS.charts) {
      const columns = (await sheet.readAll([x.values, ...series.map(({ values }) => values)])).map((rows) =>
        rows.flat(),
      );
      // A place for a station that the list lacks is not drawn.
      const drawn = columns.filter((cells) => cells.some((cell) => cell !== "#N/A"));
      tables.push(columns[0].map((_, point) => drawn.map((cells) => shown(cells[point]))));
    }
    return tables;
  }
  const plotted = async () => (await sheet.charts()).map((table) => table.slice(1));

  async function show(name) {
    await sheet.show(name);
    const { charts } = PAPER.sheets.find((each) => each.name === name);
    await page.waitForFunction((count) => document.querySelectorAll(".chart-frame").length === count, charts.length);
  }

  beforeAll(async () => {
    sheet = await paperSheet({ width: 1440, height: 900 });
    page = sheet.page;
    await page.locator("#pane").getByRole("tab", { name: "Insert" }).waitFor();
  });

  test("it opens on Fig. 2, without office.js", async () => {
    expect((await compareWithPlan(sheet, PAPER)).differences).toEqual([]);
    expect(await plotted()).toEqual(await plannedCharts());
    expect(CHARTS.charts.length).toBeGreaterThanOrEqual(12);
    expect(await page.evaluate(() => typeof Office)).toBe("undefined");
  });

  test("the satellite's longitude and a station's rainfall each reach every table and chart", async () => {
    const moved = { ...PAPER_STUDY, pointing: { kind: "satellite", satelliteLongitudeDeg: 140 } };
    for (const [from, to, study] of [
      [91.5, 140, moved],
      [2389, 3500, withFirstStation(moved, { annualRainfallMm: 3500 })],
    ]) {
      const before = await plotted();
      await show("Inputs");
      await sheet.set({ [inputCell(from)]: to });
      await show(CHARTS.name);
      // The picture alone does not follow: its check sum stays that of the paper, and the sheet may say that it is stale.
      const { differences } = await compareWithPlan(sheet, await planOf(study));
      expect(differences.filter(({ at, shown }) => at !== DRAWN_SUM && !/map is out of date/.test(shown))).toEqual([]);
      const after = await plotted();
      expect(after).toEqual(await plannedCharts());
      // The last chart is of the rain, which the satellite does not change.
      after.slice(0, -1).forEach((table, chart) => expect(table).not.toEqual(before[chart]));
    }
  });

  test("a chart on show follows its cells: a new name as text, and gaps for a station that has lost the satellite", async () => {
    const cells = { [inputCell("Bayan Lepas")]: "<b>x</b>", [inputCell(100.261)]: -60 };
    await sheet.edit((_, workbook, cells) => {
      for (const address in cells) workbook.getSheetByName("Inputs").getRange(address).setValue(cells[address]);
    }, cells);
    const [[header, ...rows]] = await sheet.charts();
    expect(header[1]).toBe("<b>x</b>");
    expect(new Set(rows.map((row) => row[1]))).toEqual(new Set(["no value"]));
    await undo();
    await undo();
  });

  test("charts keep their data through inserted rows and a renamed sheet, and lose it with the sheet", async () => {
    await show(CHARTS.name);
    const before = await sheet.charts();
    const source = CHARTS.charts[0].series[0].values.sheet;
    await sheet.edit(
      (_, workbook, name) => workbook.getSheetByName(name).insertRowsBefore(0, 3).insertColumnBefore(0),
      source,
    );
    await sheet.edit((_, workbook, name) => workbook.getSheetByName(name).setName("Other name"), source);
    await show(CHARTS.name);
    expect(await sheet.charts()).toEqual(before);
    await sheet.edit((_, workbook) => workbook.deleteSheet(workbook.getSheetByName("Other name")));
    await show(CHARTS.name);
    expect((await plotted())[0].flatMap((row) => row.slice(1)).filter((cell) => cell !== "no value")).toEqual([]);
    for (let step = 0; step < 4; step++) await undo();
    await show(CHARTS.name);
    expect(await sheet.charts()).toEqual(before);
  });

  test("a chart covers its cells, and moves with inserted rows and the wheel", async () => {
    const { row, column, rows, columns } = CHARTS.charts[0];
    const cells = await page.evaluate(
      (corners) =>
        corners
          .map((at) =>
            rainfadeSheet.book.api
              .getActiveWorkbook()
              .getActiveSheet()
              .getRange(...at)
              .getCellRect()
              .toJSON(),
          )
          .map(JSON.parse),
      [
        [row, column],
        [row + rows - 1, column + columns - 1],
      ],
    );
    const canvas = await page.locator("canvas[id^=univer-sheet-main-canvas]").boundingBox();
    const box = await firstChart();
    expect([box.x - canvas.x, box.y - canvas.y]).toEqual([cells[0].left, cells[0].top]);
    expect([box.width, box.height]).toEqual([cells[1].right - cells[0].left, cells[1].bottom - cells[0].top]);

    const movedFrom = (y) =>
      page.waitForFunction((y) => document.querySelector(".chart-frame").getBoundingClientRect().y !== y, y);
    await sheet.edit((sheet, _, row) => sheet.insertRowBefore(row), row);
    await movedFrom(box.y);
    const lower = await firstChart();
    expect(lower.y).toBeGreaterThan(box.y);
    await page.mouse.move(box.x + 100, box.y + 100);
    await page.mouse.wheel(0, 100);
    await movedFrom(lower.y);
    expect((await firstChart()).y).toBeLessThan(lower.y);
  });

  test("an availability's colour follows its value and the user's targets", async () => {
    await show("Inputs");
    const { row, column } = layOutStudy(PAPER_STUDY, LIVE, withoutMaps).availabilities.year.area;
    const read = (at) => rainfadeSheet.book.workbook.getSheetBySheetName("Availability").getCell(...at).s.bg.rgb;
    const fills = [];
    for (const cells of [
      { [inputCell(15)]: 200 },
      { [inputCell(15)]: 1 },
      { [inputCell(99)]: 96 },
      { [inputCell(15)]: 0.01 },
    ]) {
      await sheet.set(cells);
      fills.push(await page.evaluate(read, [row + 1, column]));
    }
    expect(fills).toEqual([SHADE.best, SHADE.bad, SHADE.fair, SHADE.worst].map(({ fill }) => fill));
  });

  test.each(["light", "dark"])(
    "axe finds no violation outside Univer's own controls, in the %s theme",
    async (colorScheme) => {
      await page.emulateMedia({ colorScheme });
      await show(CHARTS.name);
      await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
      const { violations } = await page.evaluate(() => axe.run(["#bar", "#pane", ".chart-layer"]));
      expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
    },
  );

  test("in a narrow window the pane and the sheet take turns", async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    expect((await page.locator("#pane").boundingBox()).width).toBe(360);
    await page.getByRole("button", { name: "Hide pane" }).click();
    expect(await page.locator("#pane").isHidden()).toBe(true);
    expect((await page.locator("#grid").boundingBox()).width).toBe(360);
  });
});
