import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { TABLE, PLAN } from "./plans";
import { useHostPage } from "./use-host-page";

describeWith(["browser"], "inserting in an Excel that can undo an add-in's work", () => {
  const excel = useHostPage({ excelApi: "1.20" });

  /** Types into a cell, which is a step of the user's own. Gives the history that one more step should make. */
  function typeInto(address) {
    excel.workbook.undoStack.push(excel.workbook.snapshot());
    excel.workbook.enter(address, "mine");
    return [...excel.workbook.undoStack, excel.workbook.snapshot()];
  }

  test.each([
    ["a table over empty cells", "writeCells", TABLE, "A1"],
    ["a table over the user's cells", "writeCells", TABLE, "B2"],
    ["a study", "writeWorkbook", PLAN, "A1"],
  ])("%s is one step, after the user's own", async (_, method, plan, typed) => {
    const history = typeInto(typed);
    expect(await excel.host(method, plan)).toEqual([]);
    expect(excel.workbook.undoStack).toEqual(history);
  });

  test("a failure over the user's cells is left to Undo, and says so", async () => {
    const history = typeInto("B2");
    excel.faults.failMember = "Formulas";
    await expect(excel.host("writeCells", TABLE)).rejects.toThrow("Undo (Ctrl+Z) brings it back");
    expect(excel.workbook.undoStack.slice(0, history.length)).toEqual(history);
  });

  test.each([
    ["writeCells", TABLE, "Formulas"],
    ["writeCells", TABLE, "ColumnWidth"],
    ["writeWorkbook", PLAN, "SetXAxisValues"],
  ])("%s is still whole if an undo step cannot hold it all", async (method, plan, member) => {
    const parts = () =>
      excel.workbook.sheets.map(({ name, cells, charts, conditionalFormats }) => [
        name,
        cells.size,
        charts.length,
        conditionalFormats.length,
      ]);
    await excel.host(method, plan);
    const whole = parts();
    excel.reset();
    if (method === "writeCells") typeInto("B2");
    excel.faults.noUndoFor = member;
    expect([await excel.host(method, plan), parts()]).toEqual([[], whole]);
  });
});
