import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { openHostPage } from "../../support/excel/host-page";
import { useHostPage } from "./use-host-page";
import { at } from "./plans";

/** A formula as it is left by a workbook that opened before the add-in did. */
function putBroken(workbook, address, formula, value = "#NAME?", format = {}) {
  const { sheet = "Sheet1", row, column } = at(address);
  workbook.findSheet(sheet).put({ row, column, formula, value, isError: true, format });
}

describeWith(["browser"], "repairing a workbook", () => {
  const excel = useHostPage();

  test("repair re-enters our broken formulas on every sheet, and touches nothing else", async () => {
    const { workbook } = excel;
    workbook.addSheet("Other");
    putBroken(workbook, "C1", "=CONTOSO.ITUR(1)");
    putBroken(workbook, "C2", '=TYPO("ITUR(1)")');
    putBroken(workbook, "C3", "=_xldudf_ITUR(9)", "#VALUE!");
    workbook.enter("C4", [["'=ITUR(1)"], ["'#NAME?"]]);
    const others = workbook.active.cellsIn(at("C:C"));
    putBroken(workbook, "A1", "=ITUR(1)");
    putBroken(workbook, "A2", "=_xldudf_SAT_ELEVATION(1,2,3)", "#NOM?");
    putBroken(workbook, "A3", "=CRANE(1)", "#NAME?", { numberFormat: "@" });
    putBroken(workbook, "Other!B9", "=RF.GARCIA(1)+Tools.xlam!_xldudf_ITUR(2)");

    expect(await excel.host("inspection.repairFormulas")).toHaveLength(4);
    expect(["A1", "A2", "A3", "Other!B9"].map((cell) => workbook.cell(cell))).toMatchObject([
      { formula: "=ITUR(1)", value: "#BUSY!" },
      { formula: "=SAT.ELEVATION(1,2,3)", value: "#BUSY!" },
      { formula: "=CRANE(1)", value: "#BUSY!", format: { numberFormat: "@" } },
      { formula: "=GARCIA(1)+ITUR(2)", value: "#BUSY!" },
    ]);
    workbook.active.cellsIn(at("C:C")).forEach((cell, index) => expect(cell).toBe(others[index]));
    expect(await excel.host("inspection.repairFormulas")).toHaveLength(0);
  });

  test("a protected sheet stops the repair before it starts", async () => {
    excel.workbook.addSheet("Locked").isProtected = true;
    for (const cell of ["A1", "Locked!A1"]) putBroken(excel.workbook, cell, "=ITUR(1)");
    await expect(excel.host("inspection.repairFormulas")).rejects.toThrow('"Locked" is protected');
    expect(excel.workbook.cell("A1").value).toBe("#NAME?");
  });

  test("under the prefixed manifest, repair adds the prefix", async () => {
    const prefixed = await openHostPage(excel.profile, { prefixed: true });
    prefixed.workbook.enter("A1", "=itur(1)");
    expect(await prefixed.host("inspection.repairFormulas")).toHaveLength(1);
    expect(prefixed.workbook.cell("A1")).toMatchObject({ formula: "=RF.ITUR(1)", value: "#BUSY!" });
  });
});
