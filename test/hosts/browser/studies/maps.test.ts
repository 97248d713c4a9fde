import { expect, test } from "@jest/globals";
import { describeWith } from "../../../support/describe-with";
import { Pane } from "../../../taskpane/support/pane";
import { paperSheet } from "../use-sheet";

describeWith(["browser"], "the map on a study's summary", () => {
  test("is redrawn in its place, with each station's verdict as the cells have it now", async () => {
    const sheet = await paperSheet();
    const pane = new Pane(sheet.page);
    const findCell = async (name, text) => {
      const { used } = (await sheet.host("listSheets")).find((each) => each.name === name);
      const { values } = await sheet.host("readArea", used);
      const row = values.findIndex((cells) => cells.includes(text));
      return { row: used.row + row, column: used.column + values[row].indexOf(text) };
    };
    // Ipoh's row is emptied, and Kunak's gets rain that no margin bears.
    const [ipoh, kunak, rain] = [
      await findCell("Stations", "Ipoh"),
      await findCell("Stations", "Kunak"),
      await findCell("Stations", "R0.01 or curve"),
    ];
    await sheet.edit(
      (_, workbook, [emptied, flooded]) => {
        const list = workbook.getSheetByName("Stations");
        list.getRange(emptied.row, emptied.column, 1, 3).clearContent();
        list.getRange(flooded.row, flooded.column).setValue(900);
      },
      [ipoh, { row: kunak.row, column: rain.column }],
    );

    await sheet.page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.lettered = [];
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        if (!this.canvas.isConnected && this.canvas.width === 1280) lettered.push(text);
        fillText.call(this, text, ...place);
      };
    });
    await pane.openInsert("Full study");
    await pane.click("Redraw the map");
    await pane.shows("Drew 5 stations on Summary.");
    const lettered = (await sheet.page.evaluate(() => window.lettered)).filter((text) => !text.includes("°"));
    // Names run from the worst verdict to the best.
    expect(lettered.slice(0, 5)).toEqual(["Kunak", "Bayan Lepas", "Kuala Lumpur", "Long Sobing", "Keningau"]);
    expect(lettered.slice(5)).toEqual(["Fails at some frequencies (1)", "Meets the target (4)"]);
    await sheet.edit((_, workbook) => workbook.getSheetByName("Summary").activate());
    await sheet.page.locator(".sheet-picture").waitFor({ state: "attached" });
    expect(await sheet.page.locator(".sheet-picture").count()).toBe(1);
  });
});
