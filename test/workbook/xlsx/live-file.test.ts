import { expect, test } from "@jest/globals";
import { readXlsx } from "hucre/xlsx";
import { ADD_IN_IDS } from "../../../src/workbook/add-in-ids";
import { writeXlsxFile } from "../../../src/workbook/xlsx/write-file";
import { describeWith } from "../../support/describe-with";
import { convertedByLibreOffice } from "../../support/libreoffice";
import { textsOf } from "../share/saved-by-excel";

const FIGURE = { numberFormat: "0.0", align: "right", ruleBelow: "#CCCCCC" };

/** A table of two sites with two calculated columns. The sum above it has no saved result. */
function liveFile({ prefix = "", opensPane = false } = {}) {
  const [twice, fade] = ["=[@[Lat & more]]*Factor", `=${prefix}ITUR.TOTAL([@Twice])`];
  const row = (latitude, fadeDb) => [
    { value: latitude },
    { value: 2 * latitude, formula: twice },
    { value: fadeDb, formula: fade, style: FIGURE },
  ];
  const rows = [
    [{ value: 2 }, { value: null, formula: "=SUM(Sites[Twice])" }, { value: 1, formula: `=${prefix}ITUR.TOTAL(1)` }],
    ["Lat & more", "Twice", "Fade"].map((value) => ({ value })),
    row(3, 12.5),
    row(5, 7.5),
  ];
  const tableColumns = [
    { heading: "Lat & more" },
    { heading: "Twice", formula: twice },
    { heading: "Fade", formula: fade, style: FIGURE },
  ];
  const sheet = {
    name: "Sites",
    columnWidths: [],
    charts: [],
    size: { rows: 4, columns: 3 },
    cellsOf: (at) => rows[at],
    tables: [{ name: "Sites", row: 1, column: 0, rows: 3, columns: 3, hasFilter: true, tableColumns }],
  };
  return writeXlsxFile({ sheets: [sheet], names: [{ name: "Factor", formula: "=Sites!$A$1" }], opensPane });
}

test("a table keeps each column's formula and style for its next row", async () => {
  const bytes = await liveFile();
  expect((await readXlsx(bytes)).sheets[0].tables).toMatchObject([
    { name: "Sites", range: "A2:C4", showAutoFilter: true, columns: [{ name: "Lat & more" }, {}, {}] },
  ]);
  const texts = textsOf(bytes);
  const table = texts["xl/tables/table1.xml"];
  expect(table).toContain("<calculatedColumnFormula>Sites[[#This Row],[Lat &#38; more]]*Factor<");
  expect(table).toContain('dataDxfId="0"><calculatedColumnFormula>_xldudf_ITUR_TOTAL(Sites[[#This Row],[Twice]])<');
  expect(texts["xl/styles.xml"]).toMatch(/<dxf><font>.*formatCode="0.0"\/><alignment [^>]*><border>.*<\/dxf>/);
  expect(texts["xl/worksheets/sheet1.xml"]).not.toContain("conditionalFormatting");
});

test("a file that calls Rainfade names the add-in, and keeps its results on opening", async () => {
  const texts = textsOf(await liveFile());
  expect(texts["xl/worksheets/sheet1.xml"]).toMatch(
    /<c r="C1" s="0" cm="1"><f t="array" ref="C1">_xldudf_ITUR_TOTAL\(1\)<\/f><v>1<\/v>/,
  );
  expect(texts["xl/metadata.xml"]).toContain("XLDAPR");
  expect(texts["xl/workbook.xml"]).not.toContain("fullCalcOnLoad");
  expect(texts["_rels/.rels"]).toContain('Target="xl/webextensions/taskpanes.xml"');
  expect(texts["[Content_Types].xml"]).toContain("/xl/webextensions/webextension1.xml");
  expect(texts["xl/webextensions/taskpanes.xml"]).toContain('visibility="0"');
  expect(texts["xl/webextensions/webextension1.xml"]).toContain(`<we:reference id="${ADD_IN_IDS.bare}"`);
  expect(texts["xl/webextensions/webextension1.xml"]).toContain(">_xldudf_ITUR_TOTAL</we:customFunctionIds>");
});

test("prefixed names belong to the prefixed manifest, and a file may open the pane", async () => {
  const texts = textsOf(await liveFile({ prefix: "RF.", opensPane: true }));
  expect(texts["xl/webextensions/webextension1.xml"]).toContain(`<we:reference id="${ADD_IN_IDS.prefixed}"`);
  expect(texts["xl/webextensions/taskpanes.xml"]).toContain('visibility="1"');
});

describeWith(["libreoffice"], "LibreOffice", () => {
  test("reads the table, and shows the saved results of our functions in it", async () => {
    const lines = convertedByLibreOffice(await liveFile(), "csv")
      .toString()
      .trim()
      .split(/\r?\n/);
    expect(lines).toEqual([expect.stringMatching(/^2,16,/), "Lat & more,Twice,Fade", "3,6,12.5", "5,10,7.5"]);
  });
});
