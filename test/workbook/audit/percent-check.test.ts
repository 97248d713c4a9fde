import { describe, expect, test } from "@jest/globals";
import { FUNCTIONS } from "../../../src/functions/catalogue";
import { checkPercents } from "../../../src/workbook/audit/percent-check";
import { placeAddress } from "../../../src/workbook/formula/references";
import { parseAddress } from "../../support/excel/address";
import { snapshotOf } from "./support";

const DEFINITIONS = {
  names: new Map([
    ["OUTAGE", "=Main!$B$2"],
    ["OTHER!OUTAGE", "=Main!$B$3"],
    ["BUDGET", "=0.1%"],
    ["LOOP", "=Loop+1"],
  ]),
  tables: [{ name: "Links", headers: ["lat", "p [%]", "fade"], area: parseAddress("Main!A2:C9") }],
};
const withP = (p) => `=ITUR(3,101,20,77,${p},"H")`;
const check = (cells) => checkPercents(snapshotOf(cells, DEFINITIONS));
const flagged = async (cells) => (await check(cells)).map(({ cell }) => placeAddress(cell, "Main"));

/** A fix's edits as { address: content }, with " General" where it takes off a percent format. */
const editsOf = ({ edits }) =>
  Object.fromEntries(
    edits.map((edit) => [placeAddress(edit, "Main"), [edit.content, edit.numberFormat].filter(Boolean).join(" ")]),
  );

describe("with 1% typed in B2", () => {
  test.each([
    ...["B2", "$b$2", "A1:C9", "C9:A1", "B:B", "2:2", "B2#", "Main!B2", "Outage", "100-B2", 'IF(B2="","",B2)'],
    ...["[@[p '[%']]]", "Links[p '[%']]", "Links[[#This Row],[p '[%']]]", "B2/2", "3*B2", "MAX(B2,1e-3)"],
    ...["VLOOKUP(1,A1:B9,2,FALSE)", "XLOOKUP(1,A:A,B:B)", "INDEX(A1:C9,2,2)", "LET(x,B2,x)", "-(-B2)"],
  ])("%s feeds it to p_pct", async (p) => expect(await flagged({ B2: "1%", C2: withP(p) })).toEqual(["B2"]));

  test.each([
    ...["B3", "A:A", "B2*100", "100*(1-B2)", "2*B2*100", "B2/1%", '"B2"', '"1%"', 'TEXT(B2,"0.0%")', "[@lat]"],
    ...["[1]Main!B2", "SAT.RANGE(B2,1,1)", "B0", "", "IF(B2>0,0.1,1)", "VLOOKUP(1,A1:C9,3)", "0.1*50%", "Loop"],
  ])("%s does not", async (p) => expect(await flagged({ B2: "1%", C2: withP(p) })).toEqual([]));

  test.each(["General", '0.00" %"', "0.0\\%", "0.0_%"])("the format %s does not scale", async (format) => {
    expect(await flagged({ B2: [0.01, format], C2: withP("B2") })).toEqual([]);
  });

  test("only a percent argument counts, wherever the function has it", async () => {
    expect(await flagged({ B2: "1%", C2: '=ITUR(B2,B2,B2,B2,1,"H")', C3: "=ITOHOSOYA(2800,B2,1)" })).toEqual([]);
    expect(await flagged({ B2: "1%", C2: "=LET(p,B2,2*RF.ITOHOSOYA(2800,0.5,p))" })).toEqual(["B2"]);
  });

  test("a sheet's own name hides the workbook's", async () => {
    expect(await flagged({ B2: "1%", B3: "2%", "Other!A1": withP("Outage") })).toEqual(["B3"]);
  });
});

test("every argument that is a percentage is checked", async () => {
  const unchecked = [];
  for (const { name, arguments: declared } of FUNCTIONS) {
    for (const [index, argument] of declared.entries()) {
      if (!argument.name.endsWith("_pct")) continue;
      const found = await flagged({ A1: "1%", A2: `=${name}(${",".repeat(index)}A1)` });
      if (found.length !== 1) unchecked.push(`${name} ${argument.name}`);
    }
  }
  expect(unchecked).toEqual([]);
});

test.each([
  ["a typed 0.1%", { A1: "0.1%", C1: withP("A1") }, { A1: "0.1 General" }],
  ["an availability in place of the outage", { A1: "99.9%", C1: withP("A1") }, { A1: "0.1 General" }],
  ["a lower availability", { A1: "98%", C1: withP("A1") }, { A1: "2 General" }],
  ["a common time for gas", { A1: "98%", C1: "=ITUR.GAS(3,101,20,60,A1)" }, { A1: "98 General" }],
  ["100 less a typed 99.9%", { A1: "99.9%", C1: withP("100-A1") }, { A1: "99.9 General" }],
  ["1 less a typed 99.9%", { A10: "99.9%", B1: ["=1-A10", "0.0%"], C1: withP("B1") }, { B1: "=100*(1-A10) General" }],
  ["1 less a plain 0.999", { A10: 0.999, C1: withP("1-A10") }, { C1: withP("100*(1-A10)") }],
  ["100% less it, halved", { A1: "99.8%", C1: withP("(100%-A1)/2") }, { C1: withP("(100*(100%-A1))/2") }],
  ["a % in the call", { C1: [withP("0.1%"), "0.0"] }, { C1: withP("0.1") }],
  ["two in one formula", { C1: withP("IF(A1,0.1%,1%)") }, { C1: withP("IF(A1,0.1,1)") }],
  ["a % in another cell's formula", { A1: ["=0.1%", "0.0%"], C1: withP("A1") }, { A1: "=0.1 General" }],
  ["a % in a name", { C1: withP("Budget") }, { C1: withP("100*Budget") }],
  ["a ratio shown as a percent", { A1: ["=8.766/8766", "0.0%"], C1: withP("A1") }, { A1: "=100*(8.766/8766) General" }],
  [
    "a chain through two sheets",
    { "In!A1": "0.1%", "Work!A1": ["=In!A1", "0.0%"], B1: "=Work!A1", C1: withP("B1") },
    { "In!A1": "0.1 General", "Work!A1": "General" },
  ],
])("%s has one fix", async (_, cells, edits) => {
  expect((await check(cells)).map(({ fixes }) => fixes.map(editsOf))).toEqual([[edits]]);
});

test("a cell that another formula reads as a fraction may be left as it is", async () => {
  const [{ message, fixes }] = await check({ A1: "0.1%", B1: "=A1*8766", C1: withP("A1"), C2: withP("2*A1") });
  expect(message).toBe(
    "This cell shows 0.1% but holds 0.001, which means 0.001 % as p_pct of ITUR in C1. " +
      "A change to this cell also reaches B1.",
  );
  expect(fixes.map(editsOf)).toEqual([{ A1: "0.1 General" }, { C1: withP("100*A1"), C2: withP("2*(100*A1)") }]);
});

test("a range is multiplied as a whole only if all of it is in percent", async () => {
  const labels = async (A2) =>
    (await check({ A1: "0.1%", A2, B1: "=A1*8766", C1: withP("A1:A2") }))[0].fixes.map(({ label }) => label);
  expect(await labels("1%")).toEqual(["Make it the plain number 0.1", "Multiply by 100 where it is used"]);
  expect(await labels(1)).toEqual(["Make it the plain number 0.1"]);
});

test("a result of ours, or a value already scaled, is not doubted for its format", async () => {
  const B1 = ['=100-RAIN.AVAILABILITY("ITUR",3,101,20,77,9,"H")', "0%"];
  expect(await flagged({ A1: "0.1%", B1, B2: ["=A1*100", "0%"], C1: withP("B1:B2") })).toEqual([]);
});

test("a circular reference ends, and a long chain is followed to its start", async () => {
  expect(await flagged({ A1: "=A2", A2: "=A1", C1: withP("A1") })).toEqual([]);
  const chain = { A1: "0.1%" };
  for (let row = 2; row <= 3000; row++)
    Object.assign(chain, { [`A${row}`]: `=A${row - 1}`, [`C${row}`]: withP(`A${row}`) });
  expect(await flagged(chain)).toEqual(["A1"]);
});
