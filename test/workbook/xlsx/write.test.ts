import { expect, test } from "@jest/globals";
import { readXlsx } from "hucre/xlsx";
import { createWorksheet } from "../../../src/functions/worksheet";
import { addressArea } from "../../../src/workbook/formula/references";
import { writeXlsx } from "../../../src/workbook/xlsx/write";
import { noMaps } from "../../support/maps";
import { textsOf } from "../share/saved-by-excel";

const at = (address) => addressArea(address, "Rain");

/** ITU-R P.837-1 gives zone P 145 mm/h and zone E 22 mm/h at 0.01 %. There is no zone Z. */
const planOf = (zones) => ({
  names: [
    { name: "Time_pct", area: at("B1") },
    { name: "Labels", area: at("D4:D9"), isSpill: true },
  ],
  sheets: [
    {
      name: "Rain",
      columnWidths: [],
      blocks: [
        { ...at("A1"), values: [["Change it"]], isLiveOnly: true },
        { ...at("B1"), values: [[0.01]] },
        { ...at("D4:D9"), formula: '=IF(Zones[Zone]="zone E","",Zones[Zone])' },
      ],
      tables: [
        {
          ...at("A3:B5"),
          name: "Zones",
          hasFilter: true,
          tableColumns: [
            { heading: "Zone", values: zones },
            { heading: "Rate", formula: "=RAIN.RATE([@Zone],Time_pct)" },
          ],
        },
      ],
      validations: [{ ...at("A1"), rule: { kind: "list", choices: [], source: at("A4:A5") }, message: "A zone." }],
      charts: [
        {
          ...at("F1:K9"),
          kind: "stacked-columns",
          title: "Rain",
          x: { title: "Zone", values: at("A4:A5") },
          y: { title: "mm/h" },
          series: [{ name: "", nameCell: at("B3"), values: at("B4:B5"), colour: "#000000" }],
        },
      ],
    },
  ],
});

async function written(options, zones = ["zone P", "zone E"]) {
  const warnings = [];
  const bytes = await writeXlsx(planOf(zones), createWorksheet(noMaps()), {
    ...options,
    warn: (message) => warnings.push(message),
  });
  return { ...(await readXlsx(bytes)), texts: textsOf(bytes), warnings };
}

test("a live file has the plan's formulas and names, and their results", async () => {
  const { sheets, namedRanges, texts, warnings } = await written({ isLive: true });
  expect([sheets[0].rows[0][0], sheets[0].rows[3][1], sheets[0].rows[4][1], warnings]).toEqual([
    "Change it",
    145,
    22,
    [],
  ]);
  expect(sheets[0].cells.get("4,1").formula).toBe("_xldudf_RAIN_RATE(Zones[[#This Row],[Zone]],Time_pct)");
  expect(namedRanges.map(({ range }) => range)).toEqual(["'Rain'!$B$1", "_xlfn.ANCHORARRAY('Rain'!$D$4)"]);
  expect(texts["xl/worksheets/sheet1.xml"]).toMatch(/<f t="array" ref="D4:D5">.*<c r="D5" s="\d+" t="str"><v><\/v>/);
  expect(texts["xl/worksheets/sheet1.xml"]).toContain("<formula1>'Rain'!$A$4:$A$5</formula1>");
  expect(texts["xl/charts/chart1.xml"]).toMatch(/<c:f>'Rain'!\$B\$3<\/c:f><c:strCache>.*<c:v>Rate</);
});

test("a file of values has no formula, no add-in and nothing that invites an edit", async () => {
  const { sheets, namedRanges, texts } = await written({});
  expect([sheets[0].rows[0][0], sheets[0].rows[3][1], sheets[0].tables[0].name]).toEqual([null, 145, "Zones"]);
  expect(namedRanges.map(({ range }) => range)).toEqual(["'Rain'!$B$1", "'Rain'!$D$4:$D$5"]);
  expect(Object.entries(texts).join()).not.toMatch(/<f[ >]|calculatedColumnFormula|webextension/);
});

test("the reason for an error is on a last sheet of a file of values, and in the warning of a live one", async () => {
  const [values, live] = [
    await written({}, ["zone P", "zone Z"]),
    await written({ isLive: true }, ["zone P", "zone Z"]),
  ];
  expect(values.sheets[1].rows[3]).toEqual(["Rain", "B5", 1, "#VALUE!", expect.stringContaining("zone")]);
  expect([live.sheets.length, live.warnings]).toEqual([1, [expect.stringMatching(/Rain!B5: .*zone/)]]);
});
