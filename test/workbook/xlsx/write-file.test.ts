import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { readXlsx } from "hucre/xlsx";
import { mayWorkOnArrays, storedFormula } from "../../../src/workbook/xlsx/stored-formula";
import { writeXlsxFile } from "../../../src/workbook/xlsx/write-file";
import { describeWith } from "../../support/describe-with";
import { convertedByLibreOffice } from "../../support/libreoffice";
import { textsOf } from "../share/saved-by-excel";

const fileOf = (rows, more = {}) =>
  writeXlsxFile({
    sheets: [
      {
        name: "O'Hare 2",
        columnWidths: [20, 20],
        charts: [],
        size: { rows: rows.length, columns: Math.max(0, ...rows.map((row) => row.length)) },
        cellsOf: (row) => rows[row],
        ...more,
      },
    ],
  });

test("text stays text, whatever it holds", async () => {
  const texts = ["=1+1", "#N/A", " <b>&amp; ", "a\nb", "bell\x07", "_x0041_", "007"];
  const bytes = await fileOf([texts.map((value) => ({ value }))]);
  expect((await readXlsx(bytes)).sheets[0].rows).toEqual([texts]);
  expect(textsOf(bytes)["xl/worksheets/sheet1.xml"]).not.toMatch(/t="e"|<f/);
});

test("each cell has its own style", async () => {
  const [bold, red] = [{ bold: true }, { fill: "#FF0000", numberFormat: "0.0" }];
  const bytes = await fileOf([[{ value: 1, style: red }, { value: 2 }, undefined, { value: 3, style: bold }]]);
  const { cells } = (await readXlsx(bytes, { readStyles: true })).sheets[0];
  expect(cells.get("0,0").style).toMatchObject({ numFmt: "0.0", fill: { fgColor: { rgb: "FF0000" } } });
  expect(cells.get("0,1")?.style?.fill?.fgColor).toBeUndefined();
  expect(cells.get("0,3").style.font.bold).toBe(true);
});

test.each([
  [
    '=IFS(A1#>0,"IFS(",TRUE,xlookup(1,B:B,C:C))',
    '_xlfn.IFS(_xlfn.ANCHORARRAY(A1)>0,"IFS(",TRUE,_xlfn.XLOOKUP(1,B:B,C:C))',
  ],
  ["=SORT('Link 2'!$B$4#)", "_xlfn._xlws.SORT(_xlfn.ANCHORARRAY('Link 2'!$B$4))"],
  ["=LET(x,A1,y,SUM(x,Days),x*y)", "_xlfn.LET(_xlpm.x,A1,_xlpm.y,SUM(_xlpm.x,Days),_xlpm.x*_xlpm.y)"],
  ['=ITUR([@Lat],[@[Height m]],"[@Lat]")', '_xldudf_ITUR(T[[#This Row],[Lat]],T[[#This Row],[Height m]],"[@Lat]")'],
  ["=rf.itur.total(Sites[@Lat],[Lon],Sites[Lat])", "_xldudf_RF_ITUR_TOTAL(Sites[[#This Row],[Lat]],T[Lon],Sites[Lat])"],
  ["=SUM([@[A]:[B '[m']]],T[@],T[[#All],[A]])", "SUM(T[[#This Row],[A]:[B '[m']]],T[#This Row],T[[#All],[A]])"],
])("%s is spelled as a file stores it", (shown, stored) => expect(storedFormula(shown, "T")).toBe(stored));

test("the user's own LAMBDA keeps its name, even if it is one of ours", () => {
  expect(storedFormula("=Station(1)+ITUR(2)", undefined, new Set(["STATION"]))).toBe("Station(1)+_xldudf_ITUR(2)");
});

test("only a formula that may work on arrays is marked as one", () => {
  const formulas = [
    "=10*LOG10('A b'!$A$1)+1E-3",
    "=SUM(A1:A3*B1:B3)",
    "=MAX(Fades*2)",
    "=SUM(SEQUENCE(3))",
    "=SUM({1,2})",
    "=[@Lat]*Freq_GHz",
    "=MAX([@[A]:[B]]*2)",
    "=MAX(T[A]*2)",
    "=INDEX(RAIN.EXPLAIN(1),2,2)",
  ];
  const marks = formulas.map((formula) => mayWorkOnArrays(formula, new Set(["FREQ_GHZ"])));
  expect(marks).toEqual([false, true, true, true, true, false, true, true, true]);
});

test("print settings quote the sheet's name, and a picture keeps its shape", async () => {
  const area = { row: 0, column: 0, rows: 4, columns: 2 };
  const texts = textsOf(
    await fileOf([[{ value: 1 }]], {
      print: { landscape: false, pageStarts: [], area, titleRows: { row: 2, rows: 1 } },
      pictures: [{ ...area, name: "Map", description: "A map", png: async () => readFileSync("assets/icon-32.png") }],
    }),
  );
  expect(texts["xl/workbook.xml"]).toContain(">'O''Hare 2'!$A$1:$B$4<");
  expect(texts["xl/workbook.xml"]).toContain(">'O''Hare 2'!$3:$3<");
  // Four rows of 15 pt, at 12,700 EMU a point.
  expect(texts["xl/drawings/drawing1.xml"]).toMatch(/<xdr:oneCellAnchor>.*<xdr:ext cx="762000" cy="762000"\/>/);
});

test("a print area that grows is whole columns, so that added rows are printed", async () => {
  const area = { row: 0, column: 0, rows: 4, columns: 2, growsDown: true };
  const texts = textsOf(await fileOf([[{ value: 1 }]], { print: { landscape: false, pageStarts: [], area } }));
  expect(texts["xl/workbook.xml"]).toContain(">'O''Hare 2'!$A:$B<");
});

describeWith(["libreoffice"], "LibreOffice", () => {
  test("calculates the live formulas, which were written without results", async () => {
    const live = (formula) => ({ value: null, formula });
    const bytes = await fileOf([
      [{ value: 2 }, { value: 3 }, live("=SUM(A1:A2*B1:B2)")],
      [{ value: 4 }, { value: 5 }, live('=CONCAT(A2,"<",B2)')],
    ]);
    expect(convertedByLibreOffice(bytes, "csv").toString().trim().split(/\r?\n/)).toEqual(["2,3,26", "4,5,4<5"]);
  });
});
