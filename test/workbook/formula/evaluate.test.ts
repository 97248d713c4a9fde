import { describe, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../src/functions/worksheet";
import { withStoredReferences } from "../../../src/workbook/formula/table-reference";
import { PlanResults } from "../../../src/workbook/plan/results";
import { noMaps } from "../../support/maps";

const at = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });

function resultsWith(...blocks) {
  const tableColumns = [
    { heading: "Site", values: ["Ipoh", "a*", "Miri"] },
    { heading: "Power W", values: [100, null, 10] },
    { heading: "Power dBW", formula: "=10*LOG10([@[Power W]])" },
    { heading: "EIRP", formula: "=[@[Power dBW]]+Gain_dBi" },
  ];
  const sheet = {
    name: "S",
    columnWidths: [],
    charts: [],
    blocks: [{ ...at(0, 0), values: [[40]] }, { ...at(0, 6, 9), formula: "=Sites[Power W]*2" }, ...blocks],
    tables: [{ ...at(2, 0, 4, 4), name: "Sites", hasFilter: true, tableColumns }],
  };
  const names = [
    { name: "Gain_dBi", area: { sheet: "S", ...at(0, 0) } },
    { name: "Doubled", area: { sheet: "S", ...at(0, 6, 9) }, isSpill: true },
  ];
  return new PlanResults({ sheets: [sheet], names }, createWorksheet(noMaps()));
}

const valueOf = async (formula) =>
  (await resultsWith().evaluate(formula)).map((row) => row.map((cell) => cell?.code ?? cell));

// The expected values follow Microsoft's pages on each function and on the order of operators.
describe("a formula gives what Excel documents", () => {
  test.each([
    ["-2^2", 4],
    ["2^-1+5%", 0.55],
    ["1/0", "#DIV/0!"],
    ['"a"+1', "#VALUE!"],
    ['""+0', "#VALUE!"],
    ['"2"*TRUE', 2],
    ['"<95">=99.9', true],
    ['"a"="A"', true],
    ["0.1+0.2=0.3", true],
    ['1/3&""', "0.333333333333333"],
    ["ROUND(1.005,2)", 1.01],
    ["ROUNDUP(-3.14159,1)", -3.2],
    ["ROUNDDOWN(31415.92654,-2)", 31400],
    ["MOD(-3,2)", 1],
    ["FIXED(1234.567,1)", "1,234.6"],
    ["FIXED(-1234.567,-1,TRUE)", "-1230"],
    ["IF(TRUE,1,1/0)", 1],
    ['IF("x",1,2)', "#VALUE!"],
    ['IFS(FALSE,1/0,TRUE,"b",1/0,"c")', "b"],
    ['SWITCH(9,1,"a","none")', "none"],
    ["OR(TRUE,NA())", "#N/A"],
    ["NOT(0)", true],
    ["LET(x,2,y,x+1,x*y)", 6],
    ["COUNT(MATCH(ERROR.TYPE(1/{1,0}),{2,8},0))", 1],
    ['TEXTJOIN(", ",TRUE,{"a","","b"})', "a, b"],
    ["MATCH(39,{25,38,40,41},1)", 2],
    ["XMATCH(4.5,{5,4,3,2,1},1)", 1],
    ['XLOOKUP(9,{1,2},{"a","b"},"none")', "none"],
    ["SUMPRODUCT({3,4;8,6},{2,7;6,7})", 124],
    ["RANK(3.5,{7,3.5,3.5,1,2},1)", 3],
    ["LARGE({3,5,3,5,4},3)", 4],
    ['RAIN.RATE("zone P",0.01)', 145],
    ['RF.RAIN.RATE("zone P",0.01)', 145],
  ])("%s", async (formula, expected) => expect(await valueOf(formula)).toEqual([[expected]]));

  test.each([
    [
      "{1;2}*{10,100}",
      [
        [10, 100],
        [20, 200],
      ],
    ],
    ["{1,2,3}+{1,2}", [[2, 4, "#N/A"]]],
    ["INDEX({1,2;3,4},0,2)", [[2], [4]]],
    ["INDEX({5,6,7},{3;1})", [[7], [5]]],
    ['FILTER({"a","b","c"},{1,0,1})', [["a", "c"]]],
    ['SORTBY({"a";"b";"c"},{2;3;2},-1)', [["b"], ["a"], ["c"]]],
    [
      "SEQUENCE(2,2,0,5)",
      [
        [0, 5],
        [10, 15],
      ],
    ],
    [
      "MMULT({1,3;7,2},{2,0;0,2})",
      [
        [2, 6],
        [14, 4],
      ],
    ],
  ])("%s", async (formula, expected) => expect(await valueOf(formula)).toEqual(expected));
});

describe("a plan's tables and names", () => {
  test.each([
    ["Sites[EIRP]", [[60], ["#NUM!"], [50]]],
    ["Doubled", [[200], [0], [20]]],
    ["ROWS(G1#)", [[3]]],
    ["SUM(Sites[EIRP])", [["#NUM!"]]],
    ['COUNTIF(Sites[EIRP],">"&55)', [[1]]],
    ['COUNTIF(Sites[Site],"*i*")', [[2]]],
    ['COUNTIF(Sites[Power W],"<>10")', [[2]]],
    ['MINIFS(Sites[Power W],Sites[Site],"<>Miri")', [[100]]],
    ['XLOOKUP("miri",Sites[Site],Sites[[Power W]:[EIRP]])', [[10, 10, 50]]],
    ["Sites[[#Headers],[EIRP]]", [["EIRP"]]],
  ])("%s", async (formula, expected) => expect(await valueOf(formula)).toEqual(expected));

  test.each([
    ["=K1+1", /depends on itself/],
    ["=Gain_dB", /reads Gain_dB, which the plan does not have/],
    ["=SEQUENCE(2)", /has no room/],
    ["=OFFSET(A1,1,1)", /OFFSET cannot be worked out/],
  ])("%s is a fault of the plan, and never a value", async (formula, message) => {
    await expect(resultsWith({ ...at(0, 10), formula }).evaluate("K1")).rejects.toThrow(message);
  });
});

test.each([
  ["=[@Lat]", "=Sites[[#This Row],[Lat]]"],
  ['=[@[G/T dB/K]]&"[@x]"', '=Sites[[#This Row],[G/T dB/K]]&"[@x]"'],
  ["=SUM([@[A 1]:[B]],[Lat],Hubs[Lat])", "=SUM(Sites[[#This Row],[A 1]:[B]],Sites[Lat],Hubs[Lat])"],
  ["=[@[No '#]]", "=Sites[[#This Row],[No '#]]"],
])("%s is stored as %s", (shown, stored) => {
  expect(withStoredReferences(shown, "Sites")).toBe(stored);
});
