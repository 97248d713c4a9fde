import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { describeWith } from "../support/describe-with";
import { Workbook } from "../support/excel/workbook";
import { BUDGET, textsOf } from "../workbook/share/saved-by-excel";
import { usePanes } from "./support/use-panes";

const sheetOf = (bytes) => textsOf(bytes)["xl/worksheets/sheet1.xml"];

describeWith(["browser"], "Copy for sharing", () => {
  const open = usePanes();

  test("on a Mac reads the open workbook, and opens the copy beside it", async () => {
    const pane = await open({ platform: "mac", workbook: Object.assign(new Workbook(), { file: BUDGET }) });
    await pane.openInsert("Copy for sharing");
    await pane.click("Copy this workbook");
    expect(await pane.shows("open as a new workbook")).toContain("Froze 4 cells");
    expect(pane.workbook.opened.map(sheetOf)).toEqual([expect.stringContaining('<c r="A1" s="0"><v>28.3</v></c>')]);
  });

  test("waits until no call is in flight and Excel has finished, since a waiting cell may hold its old value", async () => {
    const pane = await open({ platform: "mac" });
    const { page, workbook, excel } = pane;
    await pane.openInsert("Copy for sharing");
    const held = [];
    await page.route("**/maps/**", (route) => held.push(route));
    const { result } = excel.start("SITE.RAINHEIGHT", 51.5, -0.14);
    while (held.length === 0) await page.waitForTimeout(20);
    await pane.click("Copy this workbook");
    await page.waitForTimeout(2000);
    workbook.calculationState = "Calculating";
    await page.unroute("**/maps/**");
    await Promise.all([result, ...held.map((route) => route.abort().catch(() => undefined))]);
    await page.waitForTimeout(2000);
    // Until now the file was empty, and would have been refused.
    Object.assign(workbook, { file: BUDGET, calculationState: "Done" });
    expect(await pane.shows(/open as a new workbook|is empty/)).toContain("Froze 4 cells");
  });

  test("on the web takes the saved file, says why it refuses one, and downloads the copy", async () => {
    const pane = await open({ platform: "web" });
    await pane.openInsert("Copy for sharing");
    const choose = (buffer) =>
      pane.view.locator("input[type=file]").setInputFiles({ name: "Bid.xlsx", mimeType: "", buffer });
    await choose(Buffer.from(BUDGET.slice(0, -100)));
    await pane.shows("damaged or cut short");

    const [download] = await Promise.all([pane.page.waitForEvent("download"), choose(Buffer.from(BUDGET))]);
    expect(download.suggestedFilename()).toBe("Bid (for sharing).xlsx");
    expect(sheetOf(readFileSync(await download.path()))).toContain("<f>SUM(B1:B3)</f>");
  });
});
