import { expect, test } from "@jest/globals";
import { printPlanOf } from "../../../src/workbook/layout/print";

// LibreOffice fits 49 rows of this sheet on a page of A4, and prints the table's first rows over the footer.
const SUMMARY = { parts: { columnWidths: [212], rowHeightsPt: {} }, titleRows: { row: 46, rows: 2 } };

test.each([5, 40, 400])(
  "a table of %i rows whose headings would fall at the foot of a page starts the next",
  (rows) => {
    expect(printPlanOf(SUMMARY, [0, 24, 44, 48 + rows], true).pageStarts).toEqual([44]);
  },
);

test("a long table starts straight under its sheet's title", () => {
  expect(printPlanOf({ ...SUMMARY, titleRows: { row: 4, rows: 2 } }, [0, 4, 400], true).pageStarts).toEqual([]);
});
