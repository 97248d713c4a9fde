import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { FUNCTIONS } from "../../../src/functions/catalogue";
import { findCalls, repairedFormula, respell } from "../../../src/workbook/audit/calls";

const outline = (formula) =>
  findCalls(formula).map((call) => [
    call.description.name,
    ...call.arguments.map((tokens) => tokens.map(({ text }) => text).join("")),
  ]);

test("arguments end only at the call's own commas", () => {
  expect(outline(`=1+ITUR(MAX(1,2), {12,14;20,30}, "a,""b)", 'x,''(y'!A1, T[[#This Row],[a, b]],,-1)`)).toEqual([
    ["ITUR", "MAX(1,2)", "{12,14;20,30}", '"a,""b)"', "'x,''(y'!A1", "T[[#This Row],[a, b]]", "", "-1"],
  ]);
});

test("a call inside another keeps its own arguments", () => {
  expect(outline("=ITUR(1,ABS(SAT.ELEVATION(2,3)),4)")).toEqual([
    ["ITUR", "1", "ABS(SAT.ELEVATION())", "4"],
    ["SAT.ELEVATION", "2", "3"],
  ]);
});

test.each([
  ["=itur(1)", "=ITUR(1)"],
  ["=@RF.ITUR(1)", "=@ITUR(1)"],
  ["=_xldudf_RAIN_FADE(_xldudf_RF_SAT_TILT(1))", "=RAIN.FADE(SAT.TILT(1))"],
  ["='C:\\Add ins\\a.xlam'!_xldudf_CRANE( A1 )", "=CRANE( A1 )"],
  ['=IF(A1,"_xldudf_ITUR(",_xldudf_ITUR(1))&ACME.ITUR(2)', '=IF(A1,"_xldudf_ITUR(",ITUR(1))&ACME.ITUR(2)'],
])("%s is repaired as %s", (formula, repaired) => {
  expect(repairedFormula(formula, "")).toBe(repaired);
});

test.each([
  '="ITUR(1)"',
  "=ACME.ITUR(1)",
  "=_xldudf_ACME_ITUR(1)",
  "=_xll.ITUR(1)",
  "=Other.xlam!ITUR(1)",
  "=ITUR.OTHER(1)+MYITUR(1)+ÉITUR(1)+SAT_TILT(1)",
  "=ITUR+'ITUR(1)'!A1+Table1[ITUR(dB)]",
  "ITUR(1)",
])("%s is not ours", (formula) => {
  expect(repairedFormula(formula, "RF.")).toBeUndefined();
});

test("every function is known by its stored name, and takes the prefix", () => {
  for (const { name } of FUNCTIONS) {
    expect(respell(`=_xldudf_${name.replaceAll(".", "_")}(1)`, "RF.")).toBe(`=RF.${name}(1)`);
  }
});

test("in any text at all, adding the prefix and taking it off changes nothing", () => {
  const piece = fc.constantFrom("ITUR(", "SAT.TILT(", "SUM(", "A1", " ", ..."\"'()[]{},!+");
  const holds = (pieces) => respell(respell(pieces.join(""), "RF."), "") === pieces.join("");
  fc.assert(fc.property(fc.array(piece, { maxLength: 30, size: "max" }), holds), { seed: 1, numRuns: 2000 });
});
