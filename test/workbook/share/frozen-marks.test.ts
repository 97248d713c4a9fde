import { expect, test } from "@jest/globals";
import { copyForSharing } from "../../../src/workbook/share/share";
import { writeXlsxFile } from "../../../src/workbook/xlsx/write-file";
import { describeWith } from "../../support/describe-with";
import { convertedByLibreOffice } from "../../support/libreoffice";
import { BUDGET, textsOf } from "./saved-by-excel";

const cells = (column, rows = 1) => ({ sheet: "Bid", row: 0, column, rows, columns: 1 });

/** Frequencies in column A, with fades in B and C and the user's own sum in D. */
async function sharedBid(rows, more = {}) {
  const fade = { value: 28.3, formula: "=ITUR(A1)" };
  const sheet = {
    name: "Bid",
    columnWidths: [],
    charts: [],
    size: { rows, columns: 4 },
    cellsOf: () => [{ value: 20 }, fade, fade, { value: 29.3, formula: "=B1+1" }],
    colourRules: [{ ...cells(1), formula: "B1>1", fill: "#FF0000" }],
    validations: [{ ...cells(0), rule: { kind: "number", min: 1, max: 55 }, message: "GHz" }],
    ...more,
  };
  const { bytes } = await copyForSharing(await writeXlsxFile({ sheets: [sheet] }));
  return { bytes, ...textsOf(bytes) };
}

const cornerOf = (drawing) => /<xdr:oneCellAnchor[^]*?col>(\d+)<[^]*?row>(\d+)</.exec(drawing).slice(1).map(Number);

test("frozen cells are in italics, above the sheet's own rules, and a box beneath them names them", async () => {
  const copy = await sharedBid(3);
  const sheet = copy["xl/worksheets/sheet1.xml"];
  expect(sheet).toMatch(
    /sqref="B1".*priority="2".*sqref="B1:C3"><cfRule [^>]*dxfId="1" priority="1">.*<dataValidations.*<drawing /,
  );
  expect(copy["xl/styles.xml"]).toMatch(/<dxfs count="2"><dxf>.*FF0000.*<dxf><font><i\/><\/font><\/dxf><\/dxfs>/);
  expect(copy["xl/drawings/drawing1.xml"]).toContain("shown in italics: B1:C3.");
  expect(cornerOf(copy["xl/drawings/drawing1.xml"])).toEqual([0, 4]);
});

test("on a long sheet the box is beside the cells and the charts, which stay", async () => {
  const series = [{ name: "Fade", values: cells(1, 3), colour: "#000000" }];
  const chart = {
    ...cells(5, 9),
    columns: 4,
    kind: "lines",
    title: "",
    x: { title: "", values: cells(0, 3) },
    y: { title: "" },
    series,
  };
  const drawing = (await sharedBid(50, { charts: [chart] }))["xl/drawings/drawing1.xml"];
  expect([cornerOf(drawing), drawing.includes("graphicFrame")]).toEqual([[11, 0], true]);
  expect(new Set(drawing.match(/cNvPr id="\d+"/g)).size).toBe(2);
});

test("a workbook with no styles has the box alone", async () => {
  const texts = textsOf((await copyForSharing(BUDGET)).bytes);
  expect(texts["xl/drawings/drawing1.xml"]).toContain("in this copy: A1, B1:B3.");
  expect(texts["[Content_Types].xml"]).toContain("/xl/drawings/drawing1.xml");
});

describeWith(["libreoffice"], "LibreOffice", () => {
  test("shows the box and the italics", async () => {
    const opened = convertedByLibreOffice((await sharedBid(3)).bytes, "fods").toString();
    expect(opened).toMatch(/<draw:custom-shape[^>]*Fixed values[^]*will not follow a change/);
    expect(opened).toContain('target-range-address="Bid.B1:Bid.C3"');
    expect(opened).toContain('fo:font-style="italic"');
  });
});
