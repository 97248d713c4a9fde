import { beforeAll, expect, test } from "@jest/globals";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "hucre/xlsx";
import { LIVE_NOTES } from "../../../../src/workbook/share/live-notes";
import { describeWith } from "../../../support/describe-with";
import { convertedByLibreOffice } from "../../../support/libreoffice";
import { FOUND } from "../../../support/needs";
import { Pane } from "../../../taskpane/support/pane";
import { GREEN, growingSheet, PIXEL_PNG } from "../growing-plan";
import { paperSheet } from "../use-sheet";

const WARNING = "DO NOT CHANGE THE INPUTS. In this copy the results are fixed values, and would not follow.";

describeWith(["browser"], "Download .xlsx in the browser sheet", () => {
  let sheet, pane, bytes, file, parts, shown;
  const cell = (name, row, column) => file.sheets.find((each) => each.name === name).cells.get(`${row},${column}`);
  const partsLike = (pattern) => Object.keys(parts).filter((path) => pattern.test(path));
  const tableXml = () =>
    strFromU8(parts[`xl/worksheets/sheet${shown.findIndex(({ name }) => name === "Table") + 1}.xml`]);

  beforeAll(async () => {
    sheet = await paperSheet();
    pane = new Pane(sheet.page);
    await sheet.moveSatellite("Inputs", 120);
    const print = { landscape: true, pageStarts: [20], titleRows: { row: 2, rows: 1 } };
    await sheet.host("writeWorkbook", { sheets: [{ ...growingSheet("Table"), print }] });
    await sheet.edit((active) => active.insertRowBefore(5));
    await sheet.page.evaluate((text) => {
      const png = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
      return rainfadeSheet.host.placePicture({
        sheet: "Table",
        row: 20,
        column: 0,
        rows: 3,
        columns: 2,
        name: "Map",
        description: "A map",
        png,
      });
    }, PIXEL_PNG);
    await sheet.set({
      A6: "<new> & =",
      B6: 130,
      O1: "=SUM(E3#)",
      O2: "={1;2}*B4",
      O4: "=1/0",
      O5: "=SUM(1;2)",
      O6: true,
    });
    await sheet.edit((active, workbook) => {
      active.getRange("O1").setFontWeight("bold").setBackground("rgb(255, 0, 0)").setNumberFormat("0.000");
      active.getRange("P1:Q1").merge();
      workbook.insertDefinedName("limit", "Table!$A$1");
    });
    await sheet.click("G2");
    await sheet.type("F3", "=E3#&1");
    await sheet.select("G2");
    await sheet.page.keyboard.type("still typing");

    await pane.tab("Insert");
    await pane.openInsert("Download .xlsx");
    bytes = await pane.download("Download");
    [file, parts] = [await readXlsx(bytes, { readStyles: true }), unzipSync(bytes)];
    shown = await sheet.host("listSheets");
  });

  test("every sheet holds what the screen shows, with the edits", async () => {
    expect(file.sheets.map(({ name }) => name)).toEqual(shown.map(({ name }) => name));
    for (const [index, { used }] of shown.entries()) {
      const onScreen = await sheet.values(used);
      const inFile = onScreen.map((cells, down) =>
        cells.map((_, across) => file.sheets[index].rows[used.row + down]?.[used.column + across] ?? null),
      );
      const blank = (rows) => rows.map((cells) => cells.map((value) => (value === "" ? null : value)));
      const copied = onScreen.map((cells) =>
        cells.map((value) => (Object.values(LIVE_NOTES).includes(value) ? WARNING : value)),
      );
      expect(blank(inFile)).toEqual(blank(copied));
    }
    expect(file.sheets.find(({ name }) => name === "Inputs").rows.flat()).toContain(WARNING);
    expect(file.sheets.find(({ name }) => name === "Inputs").rows.flat()).toContain(120);
    expect(file.sheets.at(-1).rows[1][6]).toBe("still typing");
  });

  test("our functions' cells are values, and the user's formulas are live", () => {
    const formulas = file.sheets.flatMap(({ cells }) => [...cells.values()].flatMap(({ formula }) => formula ?? []));
    expect(formulas.filter((formula) => /\b(ITUR|CRANE|SAT\.\w+|RAIN\.\w+)\(/.test(formula))).toEqual([]);
    expect([0, 1, 3, 4].map((row) => cell("Table", row, 14)?.formula)).toEqual([
      "SUM(E3:E7)",
      "{1;2}*B4",
      "1/0",
      undefined,
    ]);
    // The plan's own formulas are frozen, unless the user has typed over them.
    expect([cell("Table", 0, 1), cell("Table", 0, 7), cell("Table", 2, 5)].map((each) => each?.formula)).toEqual([
      undefined,
      undefined,
      "E3:E7&1",
    ]);
    expect(file.namedRanges).toContainEqual(expect.objectContaining({ name: "limit", range: "Table!$A$1" }));
  });

  test("formats, colours, validation, merges, pictures, charts and the print set-up come with it", () => {
    expect(cell("Table", 0, 14).style).toMatchObject({
      numFmt: "0.000",
      font: { bold: true },
      fill: { fgColor: { rgb: "FF0000" } },
    });
    expect(cell("Table", 6, 4).style.numFmt).toBe("0.0");
    expect(strFromU8(parts["xl/styles.xml"])).toContain(GREEN.slice(1));
    for (const text of [
      "ISNUMBER(E4)",
      "Give H or V.",
      '<mergeCell ref="P1:Q1"',
      'orientation="landscape"',
      '<brk id="21"',
    ]) {
      expect(tableXml()).toContain(text);
    }
    expect(partsLike(/^xl\/media\//).map((path) => Buffer.from(parts[path]).toString("base64"))).toContain(PIXEL_PNG);
    const charts = partsLike(/^xl\/charts\/chart\d+\.xml$/).map((path) => strFromU8(parts[path]));
    expect(charts.length).toBeGreaterThan(12);
    expect(charts.at(-1)).toMatch(/Table'?!\$H\$1:\$L\$1/);
  });

  test("the pane says which cells hold errors", async () => {
    expect(await pane.shows("hold errors")).toMatch(/^2 cells hold errors.*Table!O4 \(#DIV\/0!\), Table!O5/);
  });

  test("it can hold only the linked sheets, and keep an insert's plain formulas", async () => {
    await pane.view.getByRole("radio", { name: /linked to it/ }).check();
    await pane.view.getByRole("checkbox", { name: /plain formulas/ }).check();
    const { sheets } = await readXlsx(await pane.download("Download"), { readStyles: true });
    expect(sheets.map(({ name }) => name)).toEqual(["Table"]);
    expect(["0,1", "0,7"].map((at) => sheets[0].cells.get(at)?.formula)).toEqual(["ROW($A$3)+1", undefined]);
  });

  (FOUND.libreoffice ? test : test.skip)("LibreOffice opens it, and knows every function that is left", async () => {
    const opened = convertedByLibreOffice(bytes, "fods").toString();
    expect(opened.includes("still typing")).toBe(true);
    const unknownOnScreen = (await sheet.readAll(shown.map(({ used }) => used)))
      .flat(2)
      .filter((value) => value === "#NAME?");
    expect(opened.match(/(?<=<text:p>)#NAME\?/g) ?? []).toEqual(unknownOnScreen);
  });
});
