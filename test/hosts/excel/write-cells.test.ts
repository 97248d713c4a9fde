import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { useHostPage } from "./use-host-page";
import { at, TABLE } from "./plans";

describeWith(["browser"], "writing a table over a user's cells", () => {
  const excel = useHostPage();

  function fillWithOwnWork() {
    const rows = [
      ["outside", "'=not a formula", 0.5],
      ["=SUM(C2:C3)", "=B2&A2", "'007"],
    ];
    excel.workbook.enter("A2", rows, { "fill.color": "#FFFF00", numberFormat: "0%" });
    excel.workbook.enter("D3", "", { numberFormat: "@" });
    return excel.workbook.snapshot();
  }

  test("it replaces its own area, formats too, and nothing else", async () => {
    fillWithOwnWork();
    await excel.host("writeCells", TABLE);
    const { workbook } = excel;
    expect(workbook.sheets.map(({ name }) => name)).toEqual(["Sheet1"]);
    expect(["A2", "B2", "C2", "B4", "C3"].map((cell) => workbook.cell(cell).value)).toEqual([
      "outside",
      "Station",
      undefined,
      "007",
      undefined,
    ]);
    expect(workbook.cell("D3").formula).toBe('=STATION(B3:B4,"lat")');
    expect(workbook.cell("C3").format).toEqual({});
    expect(workbook.cell("A3").format.numberFormat).toBe("0%");
  });

  test("it widens a column, and never narrows one", async () => {
    expect(await excel.host("writeCells", TABLE)).toEqual([]);
    expect(excel.workbook.active.columnWidthsPt).toEqual({ 1: 108.75 });
  });

  test("over empty cells it needs no copy, even to take a failure back", async () => {
    excel.workbook.isStructureProtected = true;
    const before = excel.workbook.snapshot();
    excel.faults.failMember = "Formulas";
    await expect(excel.host("writeCells", TABLE)).rejects.toThrow(/as it was/);
    expect([excel.workbook.snapshot(), excel.workbook.startsAddIn]).toEqual([before, false]);
    delete excel.faults.failMember;
    expect([await excel.host("writeCells", TABLE), excel.workbook.startsAddIn]).toEqual([[], true]);
  });

  test("whichever batch fails, the cells and their formats are as they were, or the table is whole", async () => {
    const outcomes = [];
    do {
      excel.reset();
      const before = fillWithOwnWork();
      excel.faults.failBatch = outcomes.length;
      const outcome = await excel.host("writeCells", TABLE).catch((error) => error);
      if (outcome instanceof Error) expect(excel.workbook.snapshot()).toEqual(before);
      else expect(excel.workbook.cell("D3").formula).toBe('=STATION(B3:B4,"lat")');
      outcomes.push(String(outcome));
    } while (excel.faults.failBatch < excel.batches.length);
    expect(outcomes.filter((outcome) => /internal error.*as it was/.test(outcome))).toHaveLength(3);
    expect(outcomes.filter((outcome) => /copy .* is left on the hidden sheet/.test(outcome))).toHaveLength(2);
  });

  test("a refusal to clear the cells leaves no copy behind", async () => {
    const before = fillWithOwnWork();
    Object.assign(excel.faults, { failMember: "Clear", failCode: "InvalidOperation" });
    await expect(excel.host("writeCells", TABLE)).rejects.toThrow(/as it was/);
    expect(excel.workbook.snapshot()).toEqual(before);
  });

  test("if the cells cannot be restored, their copy is kept and named", async () => {
    fillWithOwnWork();
    excel.faults.failMember = "Formulas";
    const restoreFails = excel.workbook.enterAt;
    excel.workbook.enterAt = function (...args) {
      excel.faults.failFrom = excel.batches.length;
      return restoreFails.apply(this, args);
    };
    const failure = await excel.host("writeCells", TABLE).catch(({ message }) => message);
    delete excel.workbook.enterAt;
    const [, backup] = /What Sheet1!B2:D3 held is on the hidden sheet "(.+)"/.exec(failure);
    expect(excel.workbook.cell(`${backup}!B3`).formula).toBe("=B2&A2");
  });

  test.each([
    ["a protected sheet", (sheet) => (sheet.isProtected = true), TABLE, /"Sheet1" is protected/],
    ["an Excel table", (sheet) => sheet.tables.push({ area: at("D4:F9") }), TABLE, /B2:D4 overlaps an Excel table/],
    ["the sheet's edge", () => {}, { ...TABLE, area: { ...TABLE.area, row: 1_048_575 } }, /needs 3 rows and 3 columns/],
    ["a cell being edited", () => (excel.faults.cellEdit = new Promise(() => {})), TABLE, /Press Enter or Esc/],
  ])("%s is refused before anything changes", async (_, arrange, table, message) => {
    arrange(excel.workbook.active);
    const before = excel.workbook.snapshot();
    await expect(excel.host("writeCells", table)).rejects.toThrow(message);
    expect(excel.workbook.snapshot()).toEqual(before);
  });

  test("formats alone leave an area empty; a 0 or any formula does not", async () => {
    excel.workbook.enter("B2", [["", "", "", "beside"]], { "font.bold": true });
    expect(await excel.host("isEmpty", TABLE.area)).toBe(true);
    for (const input of [0, '=""']) {
      excel.workbook.enter("D4", input);
      expect(await excel.host("isEmpty", TABLE.area)).toBe(false);
    }
  });
});
