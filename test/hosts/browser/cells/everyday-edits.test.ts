// Everyday edits that must neither lose work nor leave a believable wrong figure.
import { beforeAll, beforeEach, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { describeWith } from "../../../support/describe-with";
import { emptySheet } from "../use-sheet";

describeWith(["browser"], "everyday edits in the browser sheet", () => {
  let sheet, page;
  beforeAll(async () => {
    sheet = await emptySheet();
    page = sheet.page;
  });
  beforeEach(() => sheet.startAfresh());

  /** Starts a sort, and answers its question. Resolves to the question. */
  async function sort(command, answer) {
    await page.evaluate((id) => void rainfadeSheet.book.api.executeCommand(id), command);
    const question = await page.getByText(/^Sort the rows/).textContent();
    await page.getByRole("dialog").getByRole("button", { name: answer, exact: true }).click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await sheet.calculated();
    return question;
  }

  test("Replace All reaches every row of a formula that was filled down", async () => {
    await sheet.set({ A1: '=ITUR(3,101,20,40,0.1,"H",56,120,4.87)+B1', C1: '=ITUR(3,101,20,40,0.1,"V",56,120,4.87)' });
    await sheet.edit((active) => active.getRange("A1").autoFill(active.getRange("A1:A20")));
    await sheet.edit(async () => {
      const finder = await rainfadeSheet.book.api.createTextFinderAsync('"H"');
      await finder.matchFormulaTextAsync(true);
      await finder.replaceAllWithAsync('"V"');
    });
    expect((await sheet.values("A1:A20")).flat()).toEqual(Array(20).fill(await sheet.value("C1")));
    expect(await sheet.formula("A20")).toBe('=ITUR(3,101,20,40,0.1,"V",56,120,4.87)+B20');
  });

  test("a sort of one column of a block takes the whole rows, once that is agreed", async () => {
    await sheet.edit((active) =>
      active.getRange("A1:B4").setValues([
        ["Name", "Lat"],
        ["b", 2],
        ["c", 3],
        ["a", 1],
      ]),
    );
    await sheet.select("A2:A4");
    expect(await sort("sheet.command.sort-range-asc", "Cancel")).toMatch(/A2:B4 by “Name”/);
    expect((await sheet.values("A2:B4")).flat()).toEqual(["b", 2, "c", 3, "a", 1]);
    await sheet.select("A2:A4");
    await sort("sheet.command.sort-range-asc", "Sort");
    expect((await sheet.values("A1:B4")).flat()).toEqual(["Name", "Lat", "a", 1, "b", 2, "c", 3]);
  });

  test("an expanded sort shows its rows and its heading first, and leaves a title and a total in place", async () => {
    const rows = [
      ["My sites", ""],
      ["Name", "Size"],
      ["b", 2],
      ["c", 3],
      ["a", 1],
      ["All", "=SUM(B3:B5)"],
    ];
    await sheet.edit((active, _, rows) => active.getRange("A1:B6").setValues(rows), rows);
    await sheet.select("B4");
    expect(await sort("sheet.command.sort-range-desc-ext", "Sort")).toMatch(
      /A3:B5 by “Size”, with the headings in row 2/,
    );
    expect((await sheet.values("A1:A6")).flat()).toEqual(["My sites", "Name", "c", "b", "a", "All"]);
    expect(await sheet.value("B6")).toBe(6);
  });

  test("a formula that is pointing at another sheet is kept by Save a copy, and by a reload", async () => {
    await sheet.edit((active, workbook) => {
      active.setName("Source").getRange("B2").setValue(7);
      workbook.insertSheet("Entry");
    });
    async function pointFrom(address) {
      await sheet.click(address);
      await page.keyboard.type("=2*");
      await page.getByRole("tab", { name: "Source" }).click();
      await sheet.until(() => rainfadeSheet.book.workbook.getActiveSheet().getName() === "Source");
      await sheet.click("B2");
    }
    await pointFrom("A1");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Save a copy" }).click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toContain("=2*Source!B2");
    await sheet.calculated();
    await pointFrom("A3");
    await sheet.reload();
    await sheet.show("Entry");
    expect((await sheet.values("A1:A3")).flat()).toEqual([14, null, 14]);
  });
});
