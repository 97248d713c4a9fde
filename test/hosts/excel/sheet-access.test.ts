import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { at, PLAN, PNG } from "./plans";
import { useHostPage } from "./use-host-page";

describeWith(["browser"], "cells and pictures that are already in the workbook", () => {
  const excel = useHostPage();

  test("sheets are listed with what they use, and an area is read as values, formulas and formats", async () => {
    excel.workbook.addSheet("Empty");
    excel.workbook.enter("B2", [[0.5, "'=text", "", "=NO.SUCH()"]], { numberFormat: "0%" });
    expect(await excel.host("listSheets")).toEqual([{ name: "Sheet1", used: at("Sheet1!B2:E2") }, { name: "Empty" }]);
    expect(await excel.host("readArea", at("Sheet1!B2:F2"))).toEqual({
      values: [[0.5, "=text", null, { code: "#NAME?" }, null]],
      formulas: [[null, null, null, "=NO.SUCH()", null]],
      numberFormats: [["0%", "0%", "0%", "0%", "General"]],
    });
  });

  test("an area is under a chart or a picture only where they overlap", async () => {
    await excel.host("writeWorkbook", PLAN);
    const covered = [];
    for (const cells of ["A1:Z7", "A7:A8", "F20", "G8:G20", "A21:Z21", "C22", "G22"]) {
      if (await excel.host("isUnderChart", at(`O'Hare!${cells}`))) covered.push(cells);
    }
    expect(covered).toEqual(["A7:A8", "F20", "C22"]);
  });

  test("a picture takes the place of its namesake, unless it fails", async () => {
    const place = (name, cells) =>
      excel.host("placePicture", { ...at(`Sheet1!${cells}`), name, description: "", png: PNG });
    await place("Map", "A1");
    await place("Logo", "A1");
    await place("Map", "B2:C5");
    excel.faults.failMember = "Height";
    await expect(place("Map", "H9")).rejects.toThrow("Excel refused");
    expect(excel.workbook.active.pictures).toMatchObject([
      { name: "Logo" },
      { name: "Map", left: 48, top: 15, width: 96, height: 48 },
    ]);
  });
});
