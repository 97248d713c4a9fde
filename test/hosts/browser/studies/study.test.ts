import { beforeAll, expect, test } from "@jest/globals";
import { createRequire } from "node:module";
import { cellAddress } from "../../../../src/workbook/formula/address";
import { resolveReference } from "../../../../src/workbook/formula/references";
import { SHADE } from "../../../../src/workbook/layout/styles";
import { definitionsOf } from "../../../../src/workbook/plan/definitions";
import { studySheets } from "../../../inserts/study/support";
import { describeWith } from "../../../support/describe-with";
import { paperSheet } from "../use-sheet";
import { compareWithPlan } from "../sheet-page";

const { plan: PAPER, type: typeInPlan } = await studySheets();
const CHARTS = PAPER.sheets.find(({ name }) => name === PAPER.opensOn);

/** One cell of a name or of a table's column, counted from 0. */
function cellOf(reference, index = 0) {
  const [{ sheet, row, column }] = resolveReference(reference, { sheet: "", row: 0, column: 0 }, definitionsOf(PAPER));
  const isColumn = reference.includes("[");
  return [sheet, isColumn ? cellAddress(row + index, column) : cellAddress(row, column + index)];
}

describeWith(["browser"], "the paper's study in the browser sheet", () => {
  let sheet, page;
  const undo = () => sheet.edit(() => rainfadeSheet.book.api.undo());
  const enter = (reference, value, index?) =>
    sheet.edit(
      (_, workbook, [name, address, value]) => workbook.getSheetByName(name).getRange(address).setValue(value),
      [...cellOf(reference, index), value],
    );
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
      const drawn = columns.filter((cells) => cells.some((cell) => typeof cell === "number"));
      tables.push(
        columns[0].filter((cell) => cell !== null).map((_, point) => drawn.map((cells) => shown(cells[point]))),
      );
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

  test("a setting, a station's rainfall and the spare cells of the lists each reach every table and chart", async () => {
    const before = await plotted();
    for (const edit of [
      ["Sat_lon_deg", 140],
      ["Stations[Rainfall M mm]", 3500],
      ["Freqs_GHz", 11.7, 6],
      ["Targets_pct", 99.7, 3],
      ["Times_pct", 0.05, 7],
    ]) {
      await enter(...edit);
      typeInPlan(...edit);
    }
    await show(CHARTS.name);
    expect((await compareWithPlan(sheet, PAPER)).differences).toEqual([]);
    const after = await plotted();
    expect(after).toEqual(await plannedCharts());
    after.forEach((table, chart) => expect(table).not.toEqual(before[chart]));
  });

  test("a chart on show follows its cells: a new name as text, and gaps for a station that has lost the satellite", async () => {
    await enter("Stations[Station]", "<b>x</b>");
    await enter("Stations[Lon]", -60);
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
    await show("Availability");
    const fills = [];
    for (const edit of [
      ["Margin_dB", 200],
      ["Margin_dB", 1],
      ["Targets_pct", 96],
    ]) {
      await enter(...edit);
      fills.push((await sheet.look(cellOf("Year_pct")[1])).fill);
    }
    expect(fills).toEqual([SHADE.best, SHADE.bad, SHADE.doubt].map(({ fill }) => fill));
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
