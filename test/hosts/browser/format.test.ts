import { expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { readWork, writeWork } from "../../../src/hosts/browser/saved/format";

const FIXTURE = readFileSync("test/hosts/browser/saved-v1.json", "utf8");

function altered(change) {
  const saved = JSON.parse(FIXTURE);
  change(saved, Object.values(saved.workbook.sheets)[0]);
  return JSON.stringify(saved);
}

test("a formula is saved without its result, and a constant with its value", () => {
  const cells = { 0: { f: "=B1", v: 5, t: 2, s: "a" }, 1: { v: 5, t: 2 }, 2: { si: "filled", v: 6 } };
  const work = readWork(altered((_, sheet) => (sheet.cellData = { 0: cells })));
  const [sheet] = Object.values(readWork(writeWork(work)).workbook.sheets);
  expect(sheet.cellData).toEqual({ 0: { 0: { f: "=B1", s: "a" }, 1: { v: 5, t: 2 }, 2: { si: "filled" } } });
});

test("a newer version is named as such", () => {
  expect(() => readWork(altered((saved) => (saved.version = 99)))).toThrow("a newer version of Rainfade");
});

test.each([
  ["cut short", FIXTURE.slice(0, 500)],
  ["null", "null"],
  ["not text", { workbook: {} }],
  ["another program's", '{"version":1}'],
  ["without a version", altered((saved) => delete saved.version)],
  ["missing a sheet", altered((saved, sheet) => delete saved.workbook.sheets[sheet.id])],
  ["with a sheet under another's id", altered((_, sheet) => (sheet.id = "other"))],
  ["with a formula that is no text", altered((_, sheet) => (sheet.cellData[0][0] = { f: 5 }))],
  ["with a chart that has no axis", altered((_, sheet) => delete sheet.custom.charts[0].x)],
  ["with a sheet larger than Excel's", altered((_, sheet) => (sheet.rowCount = 1e9))],
  ["with a series longer than any sheet", altered((_, sheet) => (sheet.custom.charts[0].x.values.rows = 1e9))],
])("a save that is %s is refused", (_, stored) => {
  expect(() => readWork(stored)).toThrow("damaged");
});
