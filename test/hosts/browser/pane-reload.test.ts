import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { Pane } from "../../taskpane/support/pane";
import { emptySheet } from "./use-sheet";

const MARGIN = "Margin (dB)";

describeWith(["browser"], "a reload straight after a change in the pane", () => {
  test("keeps removed stations removed, and keeps what was typed", async () => {
    const sheet = await emptySheet();
    const pane = new Pane(sheet.page);
    /** The page reloads itself within moments, sooner than a test could ask it to. */
    const thenReload = (change) =>
      Promise.all([
        sheet.page.waitForEvent("load"),
        sheet.page.evaluate(`void (${change})().then(() => location.reload())`),
      ]);

    await pane.shows("Ipoh");
    await thenReload(async () => {
      for (const name of ["Ipoh", "Kunak"]) {
        document.querySelector(`[aria-label="Remove ${name}"]`).click();
        await new Promise((resume) => setTimeout(resume));
      }
    });
    await pane.shows("Keningau");
    const rows = await pane.stationRows();
    expect([rows.length, rows.filter((row) => /Ipoh|Kunak/.test(row))]).toEqual([4, []]);

    await pane.tab("Link");
    await pane.field(MARGIN).focus();
    await thenReload(async () => {
      document.activeElement.value = "7.5";
      document.activeElement.dispatchEvent(new Event("input"));
    });
    await pane.tab("Link");
    expect(await pane.field(MARGIN).inputValue()).toBe("7.5");
  });
});
