import { beforeAll, expect, test } from "@jest/globals";
import { describeWith } from "../../../support/describe-with";
import { Pane } from "../../../taskpane/support/pane";
import { tour } from "../../../taskpane/support/tour";
import { emptySheet } from "../use-sheet";

const TOUR_LIMIT_MS = 300_000;

describeWith(["browser"], "the pane beside the browser sheet", () => {
  let sheet, pane;
  beforeAll(async () => {
    sheet = await emptySheet();
    pane = new Pane(sheet.page);
  });

  test("a typed 0.1% is read from the selection as it shows, and a cell's error is listed", async () => {
    await sheet.newSheet();
    await sheet.set({ A1: 0.001, B1: 21, C1: '=ITUR(3,101,20,77,99.99,"H",56,120,4.87)' });
    await sheet.edit((active) => active.getRange("A1").setNumberFormat("0.0%"));
    await sheet.edit((active) => active.getRange("A1:B1").activate());
    expect(await sheet.host("readSelection")).toEqual([["0.1%", 21]]);
    await pane.tab("Functions");
    await pane.view.getByText("Latest cell errors").click();
    expect(await pane.shows("99.99 ")).toContain("availability");
    await pane.tab("Stations");
  });

  test("a station table's header gets room for its two lines, until the table is undone", async () => {
    const heightPx = (row) =>
      sheet.page.evaluate((at) => rainfadeSheet.book.workbook.getActiveSheet().getRowHeight(at), row);
    await sheet.newSheet();
    const plainPx = await heightPx(0);
    await pane.insert("Station table");
    const header = (await sheet.values("A1:A30")).flat().indexOf("Station");
    expect(await heightPx(header)).toBeGreaterThanOrEqual(40);
    await sheet.edit(() => rainfadeSheet.book.api.undo());
    expect([await sheet.value(`A${header + 1}`), await heightPx(header)]).toEqual([null, plainPx]);
    await pane.goHome();
  });

  const ITUR = (p) => `=ITUR(3.141,101.687,20,77.5,${p},"H",56,"ito 2800 0.95",4.87)`;
  const warning = () => sheet.page.getByRole("region", { name: "Percent warning" });
  async function fix(label) {
    await warning().getByRole("button", { name: label }).click();
    await warning().waitFor({ state: "detached" });
  }

  test("a typed 0.1% opens the pane with a warning, and its fix gives the right fade", async () => {
    await sheet.newSheet();
    await sheet.set({ B1: ITUR("A1") });
    await sheet.page.getByRole("button", { name: "Hide pane" }).click();
    await sheet.click("A1");
    await sheet.type("A1", "0.1%");
    expect(await warning().textContent()).toContain("shows 0.1% but holds 0.001");
    await warning().waitFor();
    expect(await sheet.value("B1")).toBeCloseTo(63.0, 1);
    await fix("Make it the plain number 0.1");
    expect([await sheet.value("B1"), (await sheet.look("A1")).text]).toEqual([expect.closeTo(28.3, 1), "0.1"]);

    await sheet.undo();
    await fix("Make it the plain number 0.1");
    await sheet.click("A1");
    await sheet.type("A1", "0.1");
    expect(await sheet.value("B1")).toBeCloseTo(28.3, 1);
  });

  test("99.9% by way of =1-A10, and a % in the formula, are fixed together", async () => {
    await sheet.newSheet();
    await sheet.set({ B10: "=1-A10", C10: ITUR("B10"), C11: ITUR("0.1%") });
    await sheet.click("A10");
    await sheet.type("A10", "99.9%");
    await fix("Fix all");
    expect((await sheet.values("C10:C11")).flat()).toEqual(Array(2).fill(expect.closeTo(28.3, 1)));
    expect([(await sheet.look("A10")).text, (await sheet.look("B10")).text]).toEqual([
      expect.stringMatching(/^99.90*%$/),
      "0.1",
    ]);
  });

  test("the working follows the selection into a spill, and an error names its cell", async () => {
    await sheet.newSheet();
    await sheet.set({ A1: 1, A2: 0.1, B1: ITUR("A1:A2"), C1: ITUR("SORT(A1:A2)"), D1: ITUR(77) });
    await pane.tab("Functions");
    await pane.view.getByText("Working of the selected cell").click();
    for (const address of ["B2", "C1"]) {
      await sheet.click(address);
      await pane.shows(new RegExp(`Working: ITUR in .*!${address}`));
      const facts = await pane.facts();
      expect([facts["Time percentage p"], parseFloat(facts["Rain fade"])]).toEqual(["0.1 %", expect.closeTo(28.3, 1)]);
    }
    await pane.view.getByText("Latest cell errors").evaluate((summary) => (summary.parentElement.open = true));
    await pane.view.getByRole("button", { name: /!D1$/ }).click();
    expect((await pane.shows(/Working: ITUR in .*!D1/)) && (await pane.facts())["No result"]).toContain("77");
    await pane.view.getByText("Working of the selected cell").click();
    await pane.tab("Stations");
  });

  test("the five functions give the paper's Kuala Lumpur", async () => {
    await pane.openInsert("The five functions");
    await pane.fill({ Station: "Kuala Lumpur" });
    await pane.click("Insert");
    await pane.shows("Inserted");
    const path = '3.141,101.687,12,SAT.ELEVATION(3.141,101.687,91.5,56),0.01,"H",56,"ito 2800 0.95",4.87';
    await sheet.set({ H1: `=RAIN.FADE({"ITUR";"CRANE";"GARCIA";"KARASAWA"},${path})` });
    const expected = (await sheet.values("H1:H4")).map(([value]) => expect.closeTo(value, 3));
    const fades = (await sheet.values("A1:B12")).filter(([label]) => /^(ITUR|CRANE|GARCIA|KARASAWA)/.test(label));
    expect(fades.map(([, fadeDb]) => fadeDb)).toEqual(expected);
    await pane.goHome();
  });

  test(
    "every view works under a sub-path, and the sheet's styles do not widen it",
    async () => {
      await pane.insert("Full study");
      await pane.goHome();
      const tooWide = [];
      await tour(pane, async (name) => {
        if (await pane.view.evaluate((view) => view.scrollWidth > view.clientWidth)) tooWide.push(name);
      });
      expect(tooWide).toEqual([]);
    },
    TOUR_LIMIT_MS,
  );
});
