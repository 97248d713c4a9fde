import { describe, expect, test } from "@jest/globals";
import { strToU8, zipSync } from "fflate";
import { readXlsx } from "hucre/xlsx";
import { copied, WorkbookFormulas } from "../../../src/workbook/share/formulas";
import { shareSummary, shareWarnings } from "../../../src/workbook/share/report";
import { copyForSharing } from "../../../src/workbook/share/share";
import {
  BUDGET,
  dynamic,
  number,
  plain,
  RAINFADE_ID,
  relationships,
  rows,
  savedWorkbook,
  textsOf,
} from "./saved-by-excel";

const FADE = '_xldudf_ITUR(3,101,20,77,0.1,"H")';
const SPILL = rows(dynamic("A1:B2", FADE, 1) + number("B1", 2), number("A2", 3) + number("B2", 4));

async function shared(workbook) {
  const { bytes, report } = await copyForSharing(savedWorkbook(workbook));
  const texts = textsOf(bytes);
  const formulasOf = (n) =>
    [...texts[`xl/worksheets/sheet${n}.xml`].matchAll(/<(?:f|formula1?)\b[^>]*?(?:\/>|>([^<]*))/g)].map(
      ([, text]) => text,
    );
  return { bytes, report, texts, formulasOf };
}

test("cells that call Rainfade hold their values, under either manifest, and the user's formulas stay live", async () => {
  const { bytes, report } = await copyForSharing(BUDGET);
  const [{ rows, cells }] = (await readXlsx(bytes)).sheets;
  expect(rows.map((row) => row.slice(0, 2))).toEqual([
    [28.3, 1],
    [null, 2],
    [null, 4],
  ]);
  expect(["0,0", "0,1", "0,2", "0,3"].map((at) => cells.get(at)?.formula)).toEqual([
    undefined,
    undefined,
    "30-A1",
    "SUM(B1:B3)",
  ]);
  expect(shareSummary(report)).toMatch(/^Froze 4 cells, from 2 formulas/);
  expect(shareWarnings(report)).toEqual([]);
  expect(JSON.stringify(textsOf(bytes))).not.toMatch(/xldudf|calcChain|webextension|cm=/);
});

describe("an insert's promise that results follow its inputs", () => {
  // As the first release wrote it.
  const PROMISE =
    "Everything in this study follows from the shaded cells below. Change one, and the tables and charts follow.";
  const inline = `<c r="D1" t="inlineStr"><is><t>${PROMISE}</t></is></c>`;
  const workbookWith = (cell) => ({
    sheets: { Inputs: rows(`${cell}<c r="B1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c>${inline}`) },
    strings: [PROMISE, `Our memo: ${PROMISE}`],
  });
  const textsIn = async (workbook) => (await readXlsx((await shared(workbook)).bytes)).sheets[0].rows[0].slice(1);

  test("becomes a warning, as a shared or an inline text, but not within the user's own", async () => {
    const warning = expect.stringMatching(/^DO NOT CHANGE THE INPUTS.*fixed values/);
    expect(await textsIn(workbookWith(dynamic("A1", FADE, 1)))).toEqual([warning, `Our memo: ${PROMISE}`, warning]);
  });

  test("stays where nothing was frozen", async () => {
    expect(await textsIn(workbookWith(number("A1", 1)))).toEqual([PROMISE, `Our memo: ${PROMISE}`, PROMISE]);
  });
});

test("all else is untouched, byte for byte", async () => {
  const theirs =
    dynamic("A1:A2", "_xldudf_CONTOSO_ADD(1,2)", 3) +
    plain("B1", "SUM(_xlfn.ANCHORARRAY(A1))", 3) +
    plain("C1", 'LEN("ITUR(")+Other.xlam!ITUR(1)+MYITUR(2)', 5);
  const workbook = {
    sheets: { Ours: SPILL, Theirs: rows(theirs) },
    inWorkbook: '<definedNames><definedName name="Margin">Ours!$A$1</definedName></definedNames>',
    files: { "xl/charts/chart1.xml": "<chart>Ours!$A$1:$A$2</chart>", "xl/media/image1.png": "picture" },
  };
  const [before, after] = [textsOf(savedWorkbook(workbook)), (await shared(workbook)).texts];
  expect(
    Object.keys(before)
      .filter((path) => before[path] !== after[path])
      .sort(),
  ).toEqual(["[Content_Types].xml", "xl/_rels/workbook.xml.rels", "xl/calcChain.xml", "xl/worksheets/sheet1.xml"]);
});

test("text stays text, errors are listed, and a spilled cell with no saved value never passes for 0", async () => {
  const { bytes, report } = await shared({
    sheets: {
      Sites: rows(
        dynamic("A1:D1", FADE, " =1+1 &lt;b&gt; ", "str") +
          '<c r="B1" t="str"><f ca="1"/><v></v></c><c r="C1" t="e" vm="1"><v>#VALUE!</v></c>' +
          `<c r="D1"/><c r="E1" t="b"><f>${FADE}&gt;1</f><v>1</v></c>`,
      ),
    },
  });
  expect((await readXlsx(bytes)).sheets[0].rows).toEqual([[" =1+1 <b> ", "", "#VALUE!", "#N/A", true]]);
  expect(textsOf(bytes)["xl/worksheets/sheet1.xml"]).not.toMatch(/<f|vm=/);
  expect(shareWarnings(report)[0]).toMatch(/^2 frozen cells held an error: Sites!C1 \(#VALUE!\), Sites!D1 \(#N\/A\)\./);
});

describe("a formula that was never calculated", () => {
  const script = '<calcPr calcId="124519" fullCalcOnLoad="1"/>';

  test.each([
    ["as 0, to be calculated on opening", plain("B1", FADE, 0), script],
    ["with an empty result", plain("B1", FADE, ""), ""],
    ["with no result", `<c r="B1" t="str"><f>${FADE}</f></c>`, ""],
  ])("is refused, saved %s", async (_, cell, inWorkbook) => {
    await expect(shared({ sheets: { Bid: rows(cell) }, inWorkbook })).rejects.toThrow(/^Bid!B1 .*Open it in Excel/);
  });

  test.each([
    [plain("A1", "1+1", 0), script, 0],
    [plain("A1", FADE, 0), '<calcPr fullCalcOnLoad="1" forceFullCalc="1"/>', 1],
  ])(
    "is not the user's own, nor a real 0 in a workbook that always calculates in full",
    async (cell, inWorkbook, count) => {
      expect((await shared({ sheets: { Bid: rows(cell) }, inWorkbook })).report.frozenCells).toBe(count);
    },
  );
});

test("the names beside a frozen grid no longer follow a sort of their table, and the user's sums of it stay live", async () => {
  const { formulasOf } = await shared({
    sheets: {
      Grid: rows(
        dynamic("A1:A2", "Sites[Name]", "Ipoh", "str") +
          dynamic("B1:B2", "_xldudf_ITUR(Sites[Lat])", 1) +
          dynamic("C1:C2", "_xlfn.ANCHORARRAY(B1)+3", 4) +
          plain("D1", "ROWS(Sites[Name])", 2),
      ),
    },
  });
  expect(formulasOf(1)).toEqual(["B1:B2+3", "ROWS(Sites[Name])"]);
});

test("the first release's warning of a stale map does not send the reader to the pane", async () => {
  const warning = "The map is out of date: press Redraw the map under Insert > Full study.";
  const cell = `<c r="B1" t="str"><f>IF(A1=0,"","${warning}")</f><v>${warning}</v></c>`;
  const { texts } = await shared({ sheets: { Summary: rows(dynamic("A1", FADE, 1) + cell) } });
  expect(texts["xl/worksheets/sheet1.xml"].match(/The map[^.]*\./g)).toEqual(Array(2).fill("The map is out of date."));
});

test("a spill's range replaces it in cells, names and rules, on earlier sheets too", async () => {
  const anchor = "_xlfn.ANCHORARRAY('O''Hare 2'!$A$1)";
  const { formulasOf, texts } = await shared({
    sheets: {
      First: [
        rows(plain("A1", `MAX(${anchor})+SUM(_xlfn.ANCHORARRAY(Corner))`, 0)),
        `<dataValidations><dataValidation><formula1>${anchor}</formula1></dataValidation></dataValidations>`,
      ],
      "O'Hare 2": SPILL,
    },
    inWorkbook: `<definedNames><definedName name="Fades">${anchor}</definedName><definedName name="Corner">'O''Hare 2'!$A$1</definedName></definedNames>`,
  });
  const range = "'O''Hare 2'!$A$1:$B$2";
  expect(formulasOf(1)).toEqual([`MAX(${range})+SUM(${range})`, range]);
  expect(texts["xl/workbook.xml"]).toContain(`<definedName name="Fades">${range}<`);
});

test("each copy of a shared formula is frozen, or follows its own spill", async () => {
  const first = (at, area, si, text) => `<c r="${at}"><f t="shared" ref="${area}" si="${si}">${text}</f><v>7</v></c>`;
  const copy = (at, si) => `<c r="${at}"><f t="shared" si="${si}"/><v>8</v></c>`;
  const { formulasOf, report } = await shared({
    sheets: {
      Sheet: rows(
        dynamic("A1:A2", FADE, 1) + dynamic("B1:B3", FADE, 1),
        number("A2", 1) + number("B2", 1),
        number("B3", 1),
        first("A4", "A4:B4", 0, "SUM(_xlfn.ANCHORARRAY(A1))+$A5") + copy("B4", 0),
        first("A5", "A5:B5", 1, FADE) + copy("B5", 1),
        first("A6", "A6:B6", 2, "A5*2") + copy("B6", 2),
      ),
    },
  });
  expect(formulasOf(1)).toEqual(["SUM(A1:A2)+$A5", "SUM(B1:B3)+$A5", "A5*2", undefined]);
  expect(report.frozenCells).toBe(7);
});

test("a copied formula moves its relative references and nothing else", () => {
  expect(copied(`LOG10(A1)+$B$2+C$3+SUM(D:D,4:$5,'A1 x'!Z9:AA10)+12+"A1"+Sites[A1]+Rate`, 1, 2)).toBe(
    `LOG10(C2)+$B$2+E$3+SUM(F:F,5:$5,'A1 x'!AB10:AC11)+12+"A1"+Sites[A1]+Rate`,
  );
});

test("a call through a defined name counts, and the user's own function of the same name does not", () => {
  const formulas = new WorkbookFormulas([
    { name: "Outer", formula: "LAMBDA(f,Loop(f)+KuFade(f))" },
    { name: "Loop", formula: "LAMBDA(f,IF(f,Outer(f-1),0))" },
    { name: "KuFade", formula: `LAMBDA(f,${FADE})` },
    { name: "KuFade", sheet: "Own", formula: "5" },
    { name: "Crane", formula: "LAMBDA(load,Crane(load))" },
  ]);
  const calls = (formula, sheet = "Sheet") => formulas.callsRainfade(formula, sheet);
  expect(
    ["Outer(1)", "Loop(1)", "MAP(A1:A3,_xldudf_ITUR_ANNUAL)", "Crane(2)", "ITUR+1"].map((each) => calls(each)),
  ).toEqual([true, true, true, false, false]);
  expect([calls("KuFade", "Own"), calls("Own!KuFade")]).toEqual([false, false]);
});

test("a table no longer fills new rows with our formula", async () => {
  const columns = [FADE, "Sites[[#This Row],[Fade]]*2"].map(
    (text) => `<tableColumn><calculatedColumnFormula>${text}</calculatedColumnFormula></tableColumn>`,
  );
  const { texts } = await shared({
    sheets: { Sheet: SPILL },
    files: {
      "xl/worksheets/_rels/sheet1.xml.rels": relationships(["urn:x/table", "../tables/table1.xml"]),
      "xl/tables/table1.xml": `<table>${columns.join("")}</table>`,
    },
  });
  expect(texts["xl/tables/table1.xml"]).toBe(`<table><tableColumn></tableColumn>${columns[1]}</table>`);
});

test("another add-in keeps its record and its pane", async () => {
  const { texts } = await shared({
    sheets: { Sheet: SPILL },
    addIns: [[RAINFADE_ID], ["wa100", "_xldudf_CONTOSO_ADD"], ["wa200", "_xldudf_RF_ITUR_TOTAL"]],
  });
  expect(JSON.stringify(texts).match(/webextension\d/g)).toEqual(Array(3).fill("webextension2"));
  expect(texts["xl/webextensions/taskpanes.xml"].match(/row="\d"/g)).toEqual(['row="1"']);
});

test("a long station list that the pane saved is left out, and another program's XML stays", async () => {
  const { texts } = await shared({
    sheets: { Sheet: SPILL },
    files: {
      "customXml/item1.xml": '<setting xmlns="urn:rainfade:setting">H4sI</setting>',
      "customXml/_rels/item1.xml.rels": relationships(["urn:x/customXmlProps", "itemProps1.xml"]),
      "customXml/itemProps1.xml": "<datastoreItem/>",
      "customXml/item2.xml": '<query xmlns="urn:other"/>',
    },
  });
  expect(Object.keys(texts).filter((path) => path.startsWith("customXml"))).toEqual(["customXml/item2.xml"]);
});

test("what a copy cannot keep is named", async () => {
  const { report } = await shared({
    sheets: {
      Fades: SPILL,
      Other: [rows(plain("A1", 'SUM(INDIRECT("Fades!A1#"))', 0)), `<cfRule><formula>${FADE}</formula></cfRule>`],
    },
    inWorkbook: `<definedNames><definedName name="Ku">${FADE}</definedName></definedNames><calcPr calcMode="manual"/>`,
  });
  expect(shareWarnings(report)).toEqual(
    [/manually/, /names call Rainfade: Ku/, /rule calls Rainfade on Other/, /Other!A1/].map(expect.stringMatching),
  );
});

test("a file from another writer, with prefixed elements and cells without addresses, is frozen too", async () => {
  const files = textsOf(BUDGET);
  files["xl/worksheets/sheet1.xml"] =
    '<x:worksheet xmlns:x="urn:x"><x:sheetData><x:row/><x:row><x:c/><x:c t="e"><x:f>itur(1)</x:f><x:v>#NAME?</x:v></x:c></x:row></x:sheetData></x:worksheet>';
  const { bytes, report } = await copyForSharing(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))),
  );
  expect(report.errors).toEqual([{ sheet: "Budget", address: "B2", code: "#NAME?" }]);
  expect(textsOf(bytes)["xl/worksheets/sheet1.xml"]).toContain('<x:c/><x:c t="e"><x:v>#NAME?</x:v></x:c>');
});

describe("a file that cannot be shared", () => {
  const changed = (change) => {
    const bytes = Buffer.from(BUDGET);
    change(bytes);
    return bytes;
  };
  const entry = Buffer.from(BUDGET).indexOf("PK\x01\x02");

  test.each([
    ["empty", new Uint8Array(), /is empty/],
    ["a CSV", strToU8("name,lat,lon"), /not an \.xlsx workbook/],
    ["another zip", zipSync({ "a.txt": strToU8("a") }), /not an \.xlsx workbook/],
    ["encrypted", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /encrypted with a password/],
    ["a zip with a password", changed((bytes) => (bytes[entry + 8] |= 1)), /encrypted with a password/],
    ["cut short", BUDGET.slice(0, -100), /damaged or cut short/],
    [
      "one digit changed",
      changed((bytes) => bytes.write("3", bytes.indexOf("28.3"))),
      /sheet1\.xml fails its checksum/,
    ],
    ["broken XML", savedWorkbook({ sheets: { Sheet: "<row>" } }), /sheet1\.xml is broken/],
    ["over the limit", changed((bytes) => bytes.writeUInt32LE(200_000_001, entry + 24)), /limit of 200 MB/],
  ])("%s", async (_, bytes, message) => {
    await expect(copyForSharing(bytes)).rejects.toThrow(message);
  });
});
