import { beforeAll, beforeEach, expect, test } from "@jest/globals";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "hucre/xlsx";
import { describeWith } from "../../../support/describe-with";
import { RED, TABLE_PLAN } from "../table-plan";
import { emptySheet } from "../use-sheet";

const FIRST_ROWS = [
  ["b", 2, 20, "Meets"],
  ["c", 3, 30, "Fails"],
  ["a", 1, 10, "Meets"],
];

describeWith(["browser"], "a table in the browser sheet", () => {
  let sheet;
  const tables = () => sheet.page.evaluate(async () => (await rainfadeSheet.host.inspection.outline()).tables);
  const table = async (name = "Sites") => (await tables()).find((each) => each.name === name);
  const rows = async (name?) => sheet.values((await table(name)).area);
  const rules = () =>
    sheet.page.evaluate(() =>
      rainfadeSheet.book.api
        .getActiveWorkbook()
        .getSheetByName("Sites")
        .getDataValidations()
        .map((rule) => [
          rule
            .getRanges()
            .map((range) => range.getA1Notation())
            .join(),
          rule.getCriteriaValues()[1],
        ]),
    );
  const filter = () =>
    sheet.page.evaluate(() =>
      rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet().getFilter()?.getRange().getA1Notation(),
    );
  const pasteText = async (address, text) => {
    await sheet.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await sheet.paste(address);
  };

  /** The table has these sizes, and all that reads it, colours it, checks it or charts it has followed. */
  async function expectSizes(sizes) {
    const { area } = await table();
    const sum = sizes.reduce((all, size) => all + size, 0);
    expect((await rows()).map((row) => row.slice(1, 4))).toEqual(
      sizes.map((size) => [size, size * 10, size > 2.5 ? "Fails" : "Meets"]),
    );
    const totals = await sheet.values({ sheet: "Totals", row: 0, column: 0, rows: 4, columns: 1 });
    expect(totals.flat()).toEqual([10 * sum, sizes.length, 2 * sum, sum]);
    const [first, last] = [area.row + 1, area.row + area.rows];
    for (const [down, size] of sizes.entries()) {
      expect(await sheet.look(`C${first + down}`)).toMatchObject({ fill: size > 2.5 ? RED : undefined, format: "0.0" });
      expect((await sheet.look(`B${first + down}`)).fill).toBe("#FFF9E5");
    }
    expect((await rules())[0][0]).toBe(first === last ? `B${first}` : `B${first}:B${last}`);
    expect((await sheet.charts())[0]).toHaveLength(sizes.length + 1);
    expect(await filter()).toMatch(new RegExp(`^A${first - 1}:[A-Z]${last}$`));
  }

  beforeAll(async () => {
    sheet = await emptySheet();
  });
  beforeEach(async () => {
    const [, ...written] = (await sheet.host("listSheets")).map(({ name }) => name);
    if (written.length > 0) await sheet.host("deleteSheets", written);
    expect((await sheet.host("planContext")).takenNames).toEqual([]);
    await sheet.host("writeWorkbook", TABLE_PLAN);
  });

  test("it calculates, shows its formulas as written, follows a setting, and outlasts a reload", async () => {
    expect(await rows()).toEqual(FIRST_ROWS);
    expect(await sheet.formula("C6")).toBe("=[@[Size m/s]]*Factor");
    expect((await sheet.host("planContext")).takenNames).toEqual(["Factor", "Doubled", "Sites", "Kinds"]);
    await sheet.set({ B1: 1 });
    expect((await sheet.values("C5:D6")).flat()).toEqual([2, "Meets", 3, "Meets"]);
    await sheet.set({ B1: 10 });
    await sheet.reload();
    await expectSizes([2, 3, 1]);
  });

  test("a row typed beneath joins it, and one Undo takes that back", async () => {
    await sheet.type("B8", "4");
    await expectSizes([2, 3, 1, 4]);
    await sheet.undo();
    await expectSizes([2, 3, 1]);
    expect(await sheet.values("A8:D8")).toEqual([[null, null, null, null]]);
    await sheet.edit(() => rainfadeSheet.book.api.redo());
    await expectSizes([2, 3, 1, 4]);
  });

  test("rows that are pasted beneath, over its end, or cut from elsewhere, join it", async () => {
    await pasteText("A7", "d\t5\ne\t1\nf\t6");
    await expectSizes([2, 3, 5, 1, 6]);
    await sheet.copy("A5:D5");
    await sheet.paste("A10");
    await expectSizes([2, 3, 5, 1, 6, 2]);
    await sheet.set({ A20: "g", B20: 7 });
    await sheet.edit((active) =>
      rainfadeSheet.book.api.executeCommand("sheet.command.move-range", {
        fromRange: active.getRange("A20:B20").getRange(),
        toRange: active.getRange("A11:B11").getRange(),
      }),
    );
    await expectSizes([2, 3, 5, 1, 6, 2, 7]);
  });

  test("a total beneath it, or an entry further down, stays outside", async () => {
    await sheet.set({ A9: "note", C8: "=SUM(Sites[Scaled])" });
    expect([await rows(), await sheet.value("C8")]).toEqual([FIRST_ROWS, 60]);
  });

  test("rows are inserted at its top, in its middle and above it, and deleted", async () => {
    await sheet.edit((active) => active.insertRowBefore(4));
    await sheet.edit((active) => active.insertRowBefore(6));
    await sheet.edit((active) => active.insertRowBefore(0));
    expect(await sheet.formula("C6")).toBe("=[@[Size m/s]]*Factor");
    await sheet.set({ B6: 5, B8: 6 });
    await expectSizes([5, 2, 6, 3, 1]);
    await sheet.edit((active) => active.deleteRow(5));
    await sheet.edit((active) => active.deleteRow(8));
    await expectSizes([2, 6, 3]);
    for (let step = 0; step < 7; step++) await sheet.undo();
    await expectSizes([2, 3, 1]);
  });

  test("deleting every row leaves an empty one, and its headings and parts of its rows stay put", async () => {
    await sheet.edit((active) => active.deleteRow(3));
    await sheet.page.getByText("The table Sites must keep its headings on top.").waitFor();
    await sheet.select("B5");
    await sheet.command("sheet.command.delete-range-move-up");
    await sheet.page.getByText("That would shift a part of the table Sites.").waitFor();
    expect(await rows()).toEqual(FIRST_ROWS);
    await sheet.edit((active) => active.deleteRows(4, 3));
    expect(await rows()).toEqual([[null, null, 0, "Meets"]]);
    await pasteText("A5", "d\t5\ne\t1");
    await expectSizes([5, 1]);
  });

  test("a column typed beside it joins it, and a formula of one's own fills that column and later rows", async () => {
    await sheet.type("E4", "Mine");
    await sheet.type("E6", "=SAT.ELEVATION(0,100,100)*[@Scaled]+B6");
    await sheet.type("B8", "4");
    expect((await table()).headers).toEqual(["Name", "Size m/s", "Scaled", "Verdict", "Mine"]);
    expect((await sheet.values("E5:E8")).flat()).toEqual([2, 3, 1, 4].map((size) => expect.closeTo(901 * size, 6)));
    expect(await sheet.formula("E8")).toBe("=SAT.ELEVATION(0,100,100)*[@Scaled]+B8");
    await sheet.set({ F5: "=[@Mine]*0+1" });
    expect((await sheet.values("F4:F8")).flat()).toEqual(["Column1", 1, 1, 1, 1]);
  });

  test("a sum typed into an input, or a value typed over a result, stays in its own cell", async () => {
    await sheet.set({ B5: "=1+1", C7: 99 });
    await sheet.set({ B8: 4 });
    expect((await sheet.values("B5:C8")).flat()).toEqual([2, 20, 3, 30, 1, 99, 4, 40]);
  });

  test("a renamed heading is renamed in every formula, and a deleted column gives #REF!", async () => {
    await sheet.type("B4", "Bob's [size] #1");
    expect(await sheet.formula("C5")).toBe("=[@[Bob''s '[size'] '#1]]*Factor");
    await sheet.edit((active) => active.insertRowBefore(0));
    await expectSizes([2, 3, 1]);
    await sheet.set({ B5: "name" });
    expect([await sheet.value("B5"), await sheet.formula("C6")]).toEqual(["name2", "=[@name2]*Factor"]);
    await sheet.edit((active) => active.insertColumnBefore(2));
    expect((await table()).headers).toEqual(["Name", "name2", "Column1", "Scaled", "Verdict"]);
    await sheet.edit((active) => active.deleteColumn(3));
    expect(await rows()).toEqual(FIRST_ROWS.map(([name, size]) => [name, size, null, "#REF!"]));
    await sheet.undo();
    await sheet.undo();
    await expectSizes([2, 3, 1]);
  });

  test("each way of naming its cells is read", async () => {
    await sheet.set({
      A12: "=SUM(Sites[[Size m/s]:[Scaled]])",
      B12: "=SUM(Sites[Size m/s]:Sites[Scaled])",
      C12: "=COUNTA(Sites[#All])&INDEX(Sites[#Headers],1,3)",
      D12: "=Sites[@Scaled]",
      E12: "=SUM(Sites[Nothing])",
      F12: '=-Factor&"a""b"',
      G6: "=SUM(sites[[#This Row],[scaled]],Sites[@[Size m/s]:[Scaled]])",
    });
    expect(await sheet.values("A12:F12")).toEqual([[66, 66, "16Scaled", "#VALUE!", "#REF!", '-10a"b']]);
    expect(await sheet.value("G6")).toBe(63);
  });

  test("a drop-down follows the table that holds its choices", async () => {
    await sheet.show("Totals");
    await sheet.set({ F3: "remote" });
    expect((await rules())[1][1]).toMatch(/!\$F\$2:\$F\$3$/);
  });

  test("the pane changes a setting, adds rows and deletes others, as one step to undo", async () => {
    const cells = [{ area: { sheet: "Sites", row: 6, column: 1, rows: 1, columns: 1 }, values: [[8]] }];
    const addedRows = [{ Name: "=x", "Size m/s": 5 }, { "Size m/s": 1 }];
    await sheet.host("edit", { cells, tables: [{ name: "Sites", addedRows, deletedRows: [0] }] });
    await expectSizes([3, 8, 5, 1]);
    expect((await sheet.values("A5:A8")).flat()).toEqual(["c", "a", "=x", null]);
    await sheet.host("edit", { cells: [], tables: [{ name: "Sites", addedRows: [], deletedRows: [0, 2] }] });
    await expectSizes([8, 1]);
    await sheet.undo();
    await sheet.undo();
    await expectSizes([2, 3, 1]);
    await sheet.set({ A9: "note" });
    await expect(
      sheet.host("edit", { cells, tables: [{ name: "Sites", addedRows, deletedRows: [] }] }),
    ).rejects.toThrow("no room to grow. Clear Sites!A8:D9");
    await expectSizes([2, 3, 1]);
  });

  test("a copy of its sheet has its own table and settings, and a renamed sheet is still read", async () => {
    await sheet.set({ D1: "=SUM(Sites[Scaled])" });
    await sheet.edit((active, workbook) => workbook.duplicateSheet(active).activate());
    await sheet.set({ B1: 1, B8: 4 });
    expect([await sheet.value("D1"), (await rows("Sites_2")).length]).toEqual([10, 4]);
    await sheet.edit((_, workbook) => workbook.getSheetByName("Sites").setName("Bob's sites").activate());
    await sheet.set({ B1: 2 });
    expect((await sheet.values({ sheet: "Totals", row: 0, column: 0, rows: 3, columns: 1 })).flat()).toEqual([
      12, 3, 12,
    ]);
  });

  test("Filter takes the table alone, though a note touches it", async () => {
    await sheet.set({ A3: "A note" });
    await sheet.select("B6");
    await sheet.command("sheet.command.smart-toggle-filter");
    expect(await filter()).toBeUndefined();
    await sheet.command("sheet.command.smart-toggle-filter");
    expect(await filter()).toBe("A4:D7");
  });

  test("a sort by a result moves its rows alone, whatever stands beside or beneath it", async () => {
    await sheet.edit((active) => active.insertRowBefore(7));
    await sheet.set({ F5: "mine", F6: "too", C8: "=SUM(Sites[Scaled])" });
    await sheet.select("C5:C6");
    await sheet.command("sheet.command.sort-range-desc");
    await expectSizes([3, 2, 1]);
    expect([(await sheet.values("A5:A7")).flat(), await sheet.value("F5"), await sheet.value("C8")]).toEqual([
      ["c", "b", "a"],
      "mine",
      60,
    ]);
  });

  test("cells of one's own that touch it are sorted without it, and never together with it", async () => {
    await sheet.edit((active) => active.insertColumnBefore(0));
    await sheet.set({ A5: 9, A6: 8, A7: 7 });
    await sheet.select("A5:C7");
    await sheet.command("sheet.command.sort-range-asc");
    await sheet.page.getByText("That would sort the table Sites together with other cells.").waitFor();
    await sheet.select("A5");
    await sheet.page.evaluate(() => void rainfadeSheet.book.api.executeCommand("sheet.command.sort-range-asc-ext"));
    await sheet.page.getByRole("dialog").getByRole("button", { name: "Sort", exact: true }).click();
    await sheet.page.getByRole("dialog").waitFor({ state: "detached" });
    await sheet.calculated();
    expect([(await sheet.values("A5:A7")).flat(), await rows()]).toEqual([[7, 8, 9], FIRST_ROWS]);
  });

  test("a heading's button sorts its rows", async () => {
    const { x, y } = await sheet.edit((active) => active.zoom(1)).then(() => sheet.middleOf("B4"));
    await sheet.page.mouse.click(x + 36, y);
    await sheet.page.getByRole("button", { name: /^Asc/ }).click();
    await sheet.calculated();
    await expectSizes([1, 2, 3]);
  });

  test("its chart is selected, moved and deleted, and Delete leaves the cell beneath alone", async () => {
    const { page } = sheet;
    const places = () =>
      page.evaluate(() =>
        rainfadeSheet.book.workbook
          .getActiveSheet()
          .getCustomMetadata()
          .charts.map(({ place }) => place),
      );
    await sheet.edit((active) => active.zoom(1));
    await sheet.set({ H3: "beneath" });
    await sheet.select("H3");
    const [from, to] = [await sheet.middleOf("H3"), await sheet.middleOf("G6")];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 3 });
    await page.mouse.up();
    await sheet.calculated();
    expect(await places()).toEqual([{ row: 3, column: 6, rows: 14, columns: 5 }]);
    await page.keyboard.press("ArrowDown");
    await sheet.calculated();
    expect((await places())[0].row).toBe(4);
    await page.keyboard.press("Delete");
    await sheet.calculated();
    expect([await places(), await sheet.charts(), await sheet.value("H3")]).toEqual([[], [], "beneath"]);
    await page.keyboard.press("Control+z");
    await page.locator(".chart-frame").waitFor();
    await sheet.type("A20", "typed");
    expect(await sheet.value("A20")).toBe("typed");
  });

  test("the pane adds a chart, which follows the table", async () => {
    await sheet.host("addChart", "Sites", { ...TABLE_PLAN.sheets[0].charts[0], row: 16, column: 0 });
    await sheet.set({ B8: 4 });
    expect((await sheet.charts()).map((points) => points.length)).toEqual([5, 5]);
  });

  test("a download has the table, with its formulas if it is live, and otherwise only the user's own", async () => {
    await sheet.set({ B8: 4, E5: "=[@Scaled]+1", F5: "=SAT.ELEVATION(0,100,100)+[@Scaled]", A12: "=SUM(Sites[Gone])" });
    await sheet.page.evaluate(() => navigator.clipboard.writeText("=5+5"));
    await sheet.paste("C5");
    await sheet.show("Totals");
    await sheet.paste("A1");
    const download = async (choice) => {
      const bytes = await sheet.page.evaluate(
        async (choice) => [...(await rainfadeSheet.host.exportWorkbook(choice, () => {})).bytes],
        choice,
      );
      const parts = unzipSync(Uint8Array.from(bytes));
      const sheets = (await readXlsx(Uint8Array.from(bytes), { readStyles: true })).sheets.slice(-2);
      const text = (path) => strFromU8(parts[path]);
      const formulas = (index, ...cells) => cells.map((cell) => sheets[index].cells.get(cell)?.formula);
      return { sheets, formulas, table: text("xl/tables/table1.xml"), book: text("xl/workbook.xml") };
    };
    const live = await download({ isLive: true, isLinkedOnly: true });
    expect(live.table).toMatch(/ref="A4:F8".*<autoFilter/);
    expect(live.table.match(/<calculatedColumnFormula/g)).toHaveLength(4);
    expect(live.formulas(0, "7,2", "11,0")).toEqual(["Sites[[#This Row],[Size m/s]]*Factor", "SUM(#REF!)"]);
    expect(live.book).toMatch(/name="Doubled">[^<]*ANCHORARRAY.*name="Kinds_choices_1"/);

    const values = await download({});
    expect(values.table.match(/<calculatedColumnFormula/g)).toHaveLength(1);
    expect(values.formulas(0, "4,2", "7,2", "7,4", "7,5")).toEqual([
      "5+5",
      undefined,
      "Sites[[#This Row],[Scaled]]+1",
      undefined,
    ]);
    expect(values.formulas(1, "0,0", "1,0")).toEqual(["5+5", undefined]);
    expect(values.sheets[0].rows[7].slice(1, 6)).toEqual([4, 40, "Fails", 41, expect.closeTo(130, 6)]);
    expect(values.book).toMatch(/name="Doubled">[^<]*\$C\$1:\$C\$4</);
  });

  test("the selection of one cell stands for its table, or for its block", async () => {
    await sheet.select("B6");
    expect(await sheet.host("selectedArea")).toEqual({ sheet: "Sites", row: 3, column: 0, rows: 4, columns: 4 });
    await sheet.select("B1");
    expect(await sheet.host("selectedArea")).toEqual({ sheet: "Sites", row: 0, column: 0, rows: 1, columns: 2 });
  });
});
