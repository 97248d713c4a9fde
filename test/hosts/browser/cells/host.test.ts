import { beforeAll, beforeEach, expect, test } from "@jest/globals";
import { describeWith } from "../../../support/describe-with";
import { Pane } from "../../../taskpane/support/pane";
import { emptySheet } from "../use-sheet";

const TEXTS = ["=1+1", "<b>", "007", "1%", "TRUE", "#N/A", "'quoted", "1-2"];
const fade = (name, percent) => `=${name}(3.141,101.687,20,77.5,${percent},"H",56,"ito 2800 0.95",4.87)`;
const sheetPlan = (name) => ({ name, columnWidths: [], blocks: [], charts: [] });

describeWith(["browser"], "the browser sheet as the pane's host", () => {
  let sheet, page;
  const sheetNames = async () => (await sheet.host("planContext")).takenSheetNames;
  const insert = async (title) => {
    const pane = new Pane(page);
    await pane.openInsert(title);
    await pane.click("Insert");
  };

  async function writeColumn(values, row = 0) {
    const area = { row, column: 0, rows: values.length, columns: 1 };
    const blocks = [{ ...area, values: values.map((value) => [value]) }];
    await sheet.host("writeCells", { area: { ...(await sheet.host("activeCell")), ...area }, blocks });
  }

  /** Makes Univer fail at the nth change of a kind. */
  const failAt = (id, nth) =>
    page.evaluate(
      ([id, nth]) => {
        rainfadeSheet.book.commands.beforeCommandExecuted((command) => {
          if (command.id === id && --nth === 0) throw new Error("out of memory");
        });
      },
      [id, nth],
    );

  beforeAll(async () => {
    sheet = await emptySheet();
    page = sheet.page;
  });
  beforeEach(() => sheet.newSheet());

  test("users' text stays text: written, copied by a formula, and entered again", async () => {
    await writeColumn(TEXTS);
    await sheet.set({ B1: `=A1:A${TEXTS.length}`, C1: `=ISTEXT(B1#)` });
    await sheet.click("A1");
    await page.keyboard.press("F2");
    await page.keyboard.press("Enter");
    await sheet.calculated();
    expect(await sheet.values(`A1:C${TEXTS.length}`)).toEqual(TEXTS.map((text) => [text, text, true]));
  });

  test("a table replaces what was there, grows the sheet, and is undone in one step", async () => {
    await sheet.set({ A1: "={1;2;3}" });
    await writeColumn([null, 5]);
    expect(await sheet.values("A1:A3")).toEqual([[null], [5], [null]]);
    await sheet.edit(() => rainfadeSheet.book.api.undo());
    expect(await sheet.values("A1:A3")).toEqual([[1], [2], [3]]);
    await writeColumn([7], 5000);
    expect(await sheet.value("A5001")).toBe(7);
  });

  test("a failed write leaves the workbook as it was, and says why", async () => {
    const before = await sheetNames();
    await failAt("sheet.mutation.insert-sheet", 2);
    const writing = sheet.host("writeWorkbook", { sheets: ["One", "Two"].map(sheetPlan) });
    await expect(writing).rejects.toThrow("Nothing was written: out of memory.");
    await expect(
      sheet.host("writeWorkbook", { sheets: ["One", before[0].toLowerCase()].map(sheetPlan) }),
    ).rejects.toThrow("already has");
    expect(await sheetNames()).toEqual(before);

    await sheet.set({ A1: 9 });
    await failAt("sheet.mutation.set-range-values", 1);
    await expect(writeColumn([1])).rejects.toThrow("Nothing was written");
    await expect(writeColumn([1, 2], 1_048_575)).rejects.toThrow("run off the sheet");
    expect(await sheet.value("A1")).toBe(9);
  });

  test("the selection is read to its used part, spills included", async () => {
    await sheet.set({ B2: "name", C2: "={1;2}", B4: "=1/0", D2: true, F9: 1 });
    await sheet.select("A:D");
    expect(await sheet.host("readSelection")).toEqual([
      ["name", 1, true],
      ["", 2, ""],
      ["#DIV/0!", "", ""],
    ]);
  });

  test("cells that a formula spills into are not empty", async () => {
    await sheet.set({ A3: "={1,2,3}" });
    const at = async (row) => sheet.host("isEmpty", { ...(await sheet.host("activeCell")), row, column: 1 });
    expect([await at(2), await at(3)]).toEqual([false, true]);
  });

  test("a second study takes its own sheets and shows its own charts", async () => {
    await new Pane(page).insert("Full study");
    await insert("Full study");
    await page.getByRole("status").getByText("Charts 2").waitFor();
    expect((await sheet.host("activeCell")).sheet).toBe("Charts 2");
    await page.locator(".chart-frame").first().waitFor();
    expect((await sheet.charts()).flat(2)).not.toContain("no value");
    await sheet.startAfresh();
  });

  test("keys typed in the pane stay out of the sheet", async () => {
    await sheet.set({ A1: 5 });
    await sheet.click("A1");
    await page.getByRole("tab", { name: "Functions" }).click();
    const search = page.locator("#pane input:visible").first();
    await search.click();
    await page.keyboard.type("crane");
    for (const key of ["Backspace", "ArrowLeft", "Delete", "Control+b", "Enter"]) await page.keyboard.press(key);
    expect(await search.inputValue()).toBe("cra");
    await page.keyboard.press("Control+z");
    expect(await sheet.values("A1:A2")).toEqual([[5], [null]]);
    expect(await sheet.host("activeCell")).toMatchObject({ row: 0, column: 0 });
  });

  test("repair mends our names as Excel spells them, and no others", async () => {
    await sheet.set({ A1: fade("RF.ITUR", 0.1), A2: fade("_xldudf_ITUR", 0.1), A3: "=OTHER(1)" });
    expect(await page.evaluate(() => rainfadeSheet.host.inspection.repairFormulas())).toHaveLength(2);
    expect(await sheet.values("A1:A3")).toEqual([[expect.closeTo(28.3, 1)], [expect.closeTo(28.3, 1)], ["#NAME?"]]);
  });
});
