import { beforeAll, beforeEach, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../../src/functions/worksheet";
import { describeWith } from "../../../support/describe-with";
import { noMaps } from "../../../support/maps";
import { GREEN, growingSheet, PIXEL_PNG, RED } from "../growing-plan";
import { emptySheet } from "../use-sheet";

const library = createWorksheet(noMaps());
const area = (row, column, rows = 1, columns = 1) => ({ sheet: "Table", row, column, rows, columns });

describeWith(["browser"], "a growing table in the browser sheet", () => {
  let sheet, page;

  /** Each row holds the library's elevation for its own longitude, with its format, its colour and its column. */
  async function expectRows(longitudes, limitDeg = 60) {
    const elevations = await Promise.all(
      longitudes.map((each) => (each === null ? "" : library["SAT.ELEVATION"](0, each, 100))),
    );
    const near = (value) => (value === "" ? "" : expect.closeTo(value, 9));
    const rows = longitudes.map((longitude, index) => [longitude, null, null, near(elevations[index])]);
    expect(await sheet.values(`B4:E${4 + rows.length}`)).toEqual([...rows, [null, null, null, null]]);
    for (const [index, elevation] of [...elevations, ""].entries()) {
      const fill = elevation === "" ? undefined : elevation >= limitDeg ? GREEN : RED;
      expect(await sheet.look(`E${4 + index}`)).toEqual({
        fill,
        format: "0.0",
        text: elevation && elevation.toFixed(1),
      });
      if (elevation) expect(await sheet.value(`F${4 + index}`)).toBeCloseTo(2 * elevation, 9);
    }
    const plotted = (await sheet.charts())[0].slice(1).map((row) => Number(row[1]));
    expect(plotted.filter(Boolean)).toEqual(elevations.filter(Boolean).map((value) => Number(value.toPrecision(4))));
  }

  async function refuses(address, text, message) {
    const before = await sheet.value(address);
    await sheet.type(address, text);
    await page.getByRole("dialog").getByText(message).waitFor();
    await page.getByRole("dialog").getByRole("button", { name: "OK" }).click();
    await sheet.calculated();
    expect(await sheet.value(address)).toBe(before);
  }

  beforeAll(async () => {
    sheet = await emptySheet();
    page = sheet.page;
  });
  beforeEach(async () => {
    await sheet.showOnly({ sheets: [growingSheet("Table")] });
    await page.locator(".chart-frame").getByText("Elevations").first().waitFor();
    await sheet.click("G2");
  });

  test("results, formats, colours and the chart follow rows that are typed, inserted, deleted and cleared", async () => {
    await expectRows([100, 140, 110]);
    await sheet.type("A7", "d");
    await sheet.type("B7", "150");
    await expectRows([100, 140, 110, 150]);
    await sheet.edit((sheet) => sheet.deleteRow(3));
    await expectRows([140, 110, 150]);
    await sheet.edit((sheet) => sheet.insertRowBefore(3));
    await sheet.set({ A4: "e", B4: 90 });
    await expectRows([90, 140, 110, 150]);
    await sheet.set({ "A5:B5": null, A1: 80 });
    await expectRows([90, null, 110, 150], 80);
    await sheet.edit((sheet) => sheet.deleteRow(6));
    await expectRows([90, null, 110], 80);
    await sheet.undo();
    await expectRows([90, null, 110, 150], 80);
  });

  test("colours keep their meaning when the cells that they read move", async () => {
    await sheet.edit((sheet) => sheet.insertRowBefore(0).insertColumnBefore(3).insertColumnBefore(0));
    expect([(await sheet.look("G5")).fill, (await sheet.look("G6")).fill]).toEqual([GREEN, RED]);
    await sheet.set({ B2: 10 });
    expect((await sheet.look("G6")).fill).toBe(GREEN);
  });

  test("an entry out of range or off the list is refused, and the sheet gains rows near its end", async () => {
    await refuses("B5", "400", "Give a longitude.");
    await sheet.type("B5", "120 E");
    expect(await sheet.value("B5")).toBe("120 E");
    const rowCount = () => page.evaluate(() => rainfadeSheet.book.workbook.getActiveSheet().getRowCount());
    const last = await rowCount();
    await sheet.set({ [`A${last}`]: "far", [`B${last}`]: 100 });
    expect(await rowCount()).toBeGreaterThan(last + 100);
    expect(await sheet.look(`E${last}`)).toEqual({ fill: GREEN, format: "0.0", text: "90.0" });
    await refuses("C5", "X", "Give H or V.");
  });

  test("an area is read with its formulas and formats", async () => {
    expect(await sheet.host("readArea", area(2, 3, 2, 2))).toEqual({
      values: [
        [null, "Elevation"],
        [null, 90],
      ],
      formulas: [
        [null, expect.stringMatching(/^=VSTACK/)],
        [null, null],
      ],
      numberFormats: [
        ["General", "General"],
        ["General", "0.0"],
      ],
    });
  });

  test("a picture replaces the one of its name, and covers cells as a chart does", async () => {
    const covered = () =>
      Promise.all([area(3, 7), area(3, 6), area(20, 0), area(30, 0)].map((each) => sheet.host("isUnderChart", each)));
    for (const row of [20, 30]) {
      const picture = { ...area(row, 0, 4, 2), name: "Map", description: `A map in row ${row}` };
      await page.evaluate(
        ([picture, text]) =>
          rainfadeSheet.host.placePicture({ ...picture, png: Uint8Array.from(atob(text), (c) => c.charCodeAt(0)) }),
        [picture, PIXEL_PNG],
      );
      await page.getByAltText(picture.description).waitFor({ state: "attached" });
    }
    expect(await covered()).toEqual([true, false, false, true]);
    expect(await page.$$eval(".sheet-picture", (images) => images.map((image) => image.naturalWidth))).toEqual([1]);
  });
});
