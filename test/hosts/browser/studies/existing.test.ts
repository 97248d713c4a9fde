import { beforeAll, expect, test } from "@jest/globals";
import { layOutStudy } from "../../../../src/study/full-study/plan-study";
import { PAPER_STUDY } from "../../../../src/study/paper";
import { cellAddress } from "../../../../src/workbook/formula/address";
import { paperSheet } from "../use-sheet";
import { LIVE, withoutMaps } from "../../../study/support";
import { describeWith } from "../../../support/describe-with";
import { Pane } from "../../../taskpane/support/pane";

const NEW_ROW = ["Mine", 6, 110, 20, null, null, "zone P", 4.9];

async function iturAt([, lat, lon, height, , , rain, rainHeight], ghz, percent, satellite = 91.5) {
  const elevation = await withoutMaps["SAT.ELEVATION"](lat, lon, satellite, height);
  return withoutMaps.ITUR(lat, lon, ghz, elevation, percent, "H", height, rain, rainHeight);
}

describeWith(["browser"], "a study and a table that are already in the workbook", () => {
  let sheet, pane;
  const rowsOf = async (name) => {
    const { used } = (await sheet.host("listSheets")).find((each) => each.name === name);
    return sheet.values({
      ...used,
      row: 0,
      column: 0,
      rows: used.row + used.rows,
      columns: used.column + used.columns,
    });
  };
  const rowOf = async (name, text) => (await rowsOf(name)).findLast((row) => row.includes(text));
  const setRow = (row, values) =>
    sheet.set(
      Object.fromEntries(
        values.flatMap((value, column) => (value === null ? [] : [[cellAddress(row, column), value]])),
      ),
    );
  const toggle = async (...names) => {
    await pane.tab("Link");
    for (const name of names) await pane.view.locator("label", { hasText: name }).first().click();
  };

  beforeAll(async () => {
    sheet = await paperSheet();
    pane = new Pane(sheet.page);
  });

  test("changing a study's models and frequencies keeps the user's rows, settings, columns and notes", async () => {
    const { headerRow } = layOutStudy(PAPER_STUDY, LIVE, withoutMaps).inputs.table.place;
    await sheet.show("Summary");
    await sheet.set({ T2: "Checked on Friday" });
    await sheet.show("Inputs");
    await setRow(headerRow + 7, NEW_ROW);
    await sheet.set({ B5: 100, N2: "=Summary!A4" });
    await sheet.edit((each, _, row) => each.deleteRows(row, 1).insertRowsBefore(2, 2), headerRow + 1);

    await toggle("Crane");
    await pane.fill({ "Frequencies (GHz)": "12, 20, 30, 40, 50" });
    await pane.openInsert("Full study");
    await pane.click("Look again");
    await pane.shows("Satellite longitude, °E: 91.5 (now 100)");
    await pane.click("Change these settings");
    await pane.shows("wrote the sheets of results anew");
    await sheet.calculated();

    expect((await sheet.host("listSheets")).map(({ name }) => name)).not.toContain("Crane");
    expect((await rowOf("Inputs", "Frequencies, GHz")).slice(1, 7)).toEqual([12, 20, 30, 40, 50, null]);
    // The second frequency's third percentage.
    expect((await rowOf("ITU-R", "Mine"))[2 + 7 + 2]).toBeCloseTo(await iturAt(NEW_ROW, 20, 0.01, 100), 9);
    expect(await rowOf("ITU-R", "Bayan Lepas")).toBeUndefined();
    expect((await rowsOf("Summary"))[1][19]).toBe("Checked on Friday");
    expect((await rowsOf("Inputs"))[1][13]).toContain("of 6 stations meet");
  });

  test("the pane adds only the stations that a study lacks, and reads them all back", async () => {
    await pane.click("Add the pane’s stations");
    await pane.shows("Added 1 station to Inputs, which had the other 5.");
    await sheet.calculated();
    expect((await rowOf("Summary", "Bayan Lepas")).slice(0, 3)).toEqual([7, "Bayan Lepas", "meets"]);
    await pane.click("Read into the pane");
    await pane.shows("Read 7 stations");
    await pane.shows("Its settings are the pane’s");
    await pane.tab("Stations");
    expect((await pane.stationRows()).map((row) => row.split(" ")[0]).slice(-2)).toEqual(["Mine", "Bayan"]);
  });

  test("a study is deleted whole, once another sheet is there and the user agrees, and Undo brings it back", async () => {
    const names = async () => (await sheet.host("listSheets")).map(({ name }) => name);
    const before = await names();
    await pane.openInsert("Full study");
    await pane.click("Delete the study");
    await pane.shows("A workbook must keep one sheet");
    await sheet.newSheet();
    await sheet.set({ A1: "=Summary!D22*2", A2: "=SUM(Summary!D22:D23)" });
    const cells = { ...(await sheet.host("activeCell")), row: 0, column: 0, rows: 2, columns: 1 };
    const own = await sheet.values(cells);
    await pane.click("Delete the study", "Delete");
    await pane.shows(`Deleted ${before.length} sheets.`);
    expect(await names()).toHaveLength(1);
    await sheet.calculated();
    // What read the deleted sheets must not pass for a number.
    expect((await sheet.values(cells)).flat()).toEqual([expect.stringMatching(/^#/), expect.stringMatching(/^#/)]);
    await sheet.undo();
    expect(await sheet.values(cells)).toEqual(own);
    expect(await names()).toEqual(expect.arrayContaining(before));
    expect((await rowOf("Summary", "Bayan Lepas")).slice(0, 3)).toEqual([7, "Bayan Lepas", "meets"]);
  });

  test("a table takes other models around the user's own column, and a smaller table leaves nothing of it", async () => {
    await sheet.startAfresh();
    const { sheet: name } = await sheet.host("activeCell");
    await pane.insert("Station table");
    await sheet.edit((each) => each.insertColumnBefore(8));
    await sheet.set({ I13: "Owner", I14: "Ana" });
    await toggle("García", "Karasawa");
    await pane.openInsert("Station table");
    await pane.click("Look again", "Change these settings");
    await pane.shows("Changed the table");
    await sheet.calculated();
    const mine = (await rowOf(name, "Mine")).filter((cell) => cell !== null);
    expect(mine.at(-4)).toBeCloseTo(await iturAt(NEW_ROW, 20, 0.01, 100), 9);
    expect(await rowOf(name, "Ipoh")).toContain("Ana");

    await sheet.select("C15");
    await pane.click("Insert");
    await pane.shows(`${name}!A1:`);
    await pane.click("Overwrite");
    await pane.shows("Inserted at");
    await sheet.calculated();
    expect((await sheet.host("listSheets"))[0].used).toMatchObject({ row: 14, column: 2 });
    expect(await rowOf(name, "Ana")).toBeUndefined();
  });
});
