import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { readXlsx } from "hucre/xlsx";
import { describeWith } from "../../support/describe-with";
import { referenceMapsHome } from "../../support/maps";
import { Pane } from "../../taskpane/support/pane";
import { startSite } from "./site";

// Never rewrite these. The first is what version 1.0.0 stored: the paper's study, a second one with a dish, a link
// budget, a station table, a comparison and a named set. It holds no results. The second is what its formulas gave then.
const WORKBOOK = readFileSync("test/hosts/browser/fixtures/full-workbook-1.json", "utf8");
const RESULTS = JSON.parse(readFileSync("test/hosts/browser/fixtures/full-workbook-1-results.json", "utf8"));

/** Gas, cloud and scintillation come from the maps. */
const NEED_MAPS = ["Total 2", "Availability 2", "Chart data 2", "Link budget"];

function opensWith(mapsHome, sheetNames) {
  const opened = {};
  beforeAll(async () => {
    opened.site = await startSite(mapsHome());
    opened.sheet = await opened.site.openSheet({ saved: WORKBOOK });
    expect(await opened.sheet.page.textContent("#notice")).toBe("");
  });
  afterAll(async () => {
    await opened.site.close();
    expect(opened.site.faults).toEqual([]);
  });

  test.each(sheetNames)("%s calculates to the same numbers", async (name) => {
    await opened.sheet.show(name);
    const expected = Object.entries(RESULTS[name]);
    const shown = (await opened.sheet.readAll(expected.map(([address]) => address))).flat(2);
    const differences = expected
      .map(([address, number], index) => ({ address, number, shown: shown[index] }))
      .filter(({ number, shown }) => typeof shown !== "number" || Math.abs(shown - number) > 1e-8 * Math.abs(number));
    expect(differences.slice(0, 5)).toEqual([]);
  });
  return opened;
}

describeWith(["browser"], "a workbook of the first release", () => {
  const opened = opensWith(
    () => undefined,
    Object.keys(RESULTS).filter((name) => !NEED_MAPS.includes(name)),
  );

  test("its charts are drawn, and follow an edit", async () => {
    const { sheet } = opened;
    await sheet.show("Charts 2");
    await sheet.page.waitForFunction(() => document.querySelectorAll(".chart-frame").length >= 12);
    const [before] = await sheet.charts();
    expect(before.flat()).not.toContain("no value");
    await sheet.moveSatellite("Inputs 2", 140);
    expect((await sheet.charts())[0]).not.toEqual(before);
  });

  test("its availabilities keep their bands of colour, on the screen and in a download", async () => {
    const { sheet } = opened;
    await sheet.show("Availability");
    // 99.995, 99.978 and 99.816 %.
    const looks = await Promise.all(["C14", "D14", "E14"].map((address) => sheet.look(address)));
    expect(looks.map(({ fill }) => fill)).toEqual(["#A9DDB4", "#DFF2D8", "#FFEBB0"]);

    const pane = new Pane(sheet.page);
    await pane.tab("Insert");
    await pane.openInsert("Download .xlsx");
    const { sheets } = await readXlsx(await pane.download("Download"), { readStyles: true });
    const { conditionalRules } = sheets.find(({ name }) => name === "Availability");
    expect(conditionalRules.map(({ range, formula }) => [range, />=([\d.]+)/.exec(formula)[1]])).toEqual(
      ["99.99", "99.9", "99", "0"].map((atLeast) => ["C14:H19", atLeast]),
    );
  });

  test("its study and its set open in the pane", async () => {
    const pane = new Pane(opened.sheet.page);
    await pane.tab("Link");
    expect(await pane.view.getByLabel(/^Margin/).inputValue()).toBe("7.5");
    expect(await pane.view.getByLabel(/^Dish/).inputValue()).toBe("1.2");
    await pane.tab("Stations");
    await pane.click("Sets", "Open Malaysia");
    await pane.shows("Opened “Malaysia”");
    expect(await pane.stationRows()).toHaveLength(6);
  });
});

describeWith(["browser", "reference"], "a workbook of the first release, with the maps", () => {
  opensWith(referenceMapsHome, NEED_MAPS);
});

describeWith(["browser"], "a workbook of version 2", () => {
  test("opens with its numbers, colours, picture and validation", async () => {
    const site = await startSite();
    try {
      // Never rewrite it. It is the paper's study with its first station renamed, and a link budget.
      const saved = readFileSync("test/hosts/browser/fixtures/workbook-2.json", "utf8");
      const sheet = await site.openSheet({ saved });
      await sheet.show("ITU-R");
      const cells = (await sheet.values("A1:AZ60")).flat();
      expect(cells).toEqual(expect.arrayContaining(["Penang", expect.closeTo(51.2, 1)]));
      await sheet.show("Link budget");
      expect((await sheet.values("A1:B12")).find(([label]) => label === "Target met")[1]).toBe("yes");

      const [download] = await Promise.all([
        sheet.page.waitForEvent("download"),
        sheet.page.getByRole("button", { name: "Save a copy" }).click(),
      ]);
      const extrasOf = (text) => {
        const { sheets, resources } = JSON.parse(text).workbook;
        const validation = resources.find(({ name }) => /VALIDATION/.test(name));
        return [JSON.parse(validation.data), Object.values(sheets).map(({ custom }) => custom)];
      };
      expect(JSON.stringify(extrasOf(saved))).toMatch(/Station map/);
      const withoutScales = saved.replaceAll('"colourScales":[],', "");
      expect(extrasOf(readFileSync(await download.path(), "utf8"))).toEqual(extrasOf(withoutScales));
    } finally {
      await site.close();
    }
  });
});

describeWith(["browser"], "a workbook of version 3", () => {
  test("opens with its tables, names, filter and a column of the user's own, and these go on growing", async () => {
    const site = await startSite();
    try {
      // Never rewrite it. It is the sheets of table-plan.ts with a row and a column added, and a station table.
      const sheet = await site.openSheet({
        saved: readFileSync("test/hosts/browser/fixtures/workbook-3.json", "utf8"),
      });
      expect(await sheet.values("A20:G20")).toEqual([
        [
          "Kuala Lumpur",
          3.141,
          101.687,
          expect.closeTo(77.5, 1),
          ...[18.0, 25.2, 51.2].map((db) => expect.closeTo(db, 1)),
        ],
      ]);
      await sheet.show("Sites");
      await sheet.set({ B1: 100, B9: 5 });
      expect(await sheet.values("B8:E9")).toEqual([
        [4, 400, "Fails", 401],
        [5, 500, "Fails", 501],
      ]);
      const filtered = await sheet.page.evaluate(() =>
        rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet().getFilter().getRange().getA1Notation(),
      );
      expect(filtered).toBe("A4:E9");
    } finally {
      await site.close();
    }
  });
});
