import { expect, test } from "@jest/globals";
import { areaAddress, freeSheetNames, sheetAddress } from "../../src/workbook/formula/address";
import { IF, IFERROR, LARGE, MATCH, NA, optional, plottable, ROUND } from "../../src/workbook/expression/built-ins";
import { call, Range } from "../../src/workbook/expression/expression";
import { less, minus, over, plus, power, times } from "../../src/workbook/expression/operators";
import { codeOf, withoutMaps } from "../study/support";

const SCOPE = { sheet: "Here", functionPrefix: "RF." };
const BAD = { code: "#VALUE!", message: "bad" };

const range = (grid, sheet = "Here") =>
  new Range({ sheet, row: 1, column: 1, rows: grid.length, columns: grid[0].length }, async () => grid);
const valuesOf = async (expression) => (await expression.evaluate(withoutMaps)).map((row) => row.map(codeOf));

test("addresses", () => {
  expect(areaAddress({ row: 0, column: 25, rows: 10, columns: 2 })).toBe("Z1:AA10");
  expect(sheetAddress({ sheet: "O'Hare", row: 3, column: 702, rows: 1, columns: 1 })).toBe("'O''Hare'!$AAA$4");
});

test("new sheet names share one number, ignore case, and keep to 31 characters", () => {
  expect(freeSheetNames(["Inputs", "Charts"], ["CHARTS", "inputs 2"])).toEqual(["Inputs 3", "Charts 3"]);
  expect(freeSheetNames(["x".repeat(31)], ["x".repeat(31)])).toEqual([`${"x".repeat(29)} 2`]);
});

test.each([
  [minus(10, minus(4, 1)), "10-(4-1)", 7],
  [minus(10, 4, 1), "10-4-1", 5],
  [over(12, times(2, 3)), "12/(2*3)", 2],
  [times(plus(1, 2), power(2, 3)), "(1+2)*2^3", 24],
  [power(10, over(20, 10)), "10^(20/10)", 100],
  [IF(less(1, 'a"b'), "x", "y"), 'IF(1<"a""b","x","y")', "x"],
])("text and value agree on the order of operations %#", async (expression, text, value) => {
  expect(expression.text(SCOPE)).toBe(text);
  expect(await valuesOf(expression)).toEqual([[value]]);
});

test("only our functions take the prefix, and only other sheets are named", () => {
  const formula = call("SAT.ELEVATION", [range([[1], [2]], "There"), 100, 91.5, optional(range([[null], [0]]))]);
  expect(formula.text(SCOPE)).toBe(`RF.SAT.ELEVATION('There'!$B$2:$B$3,100,91.5,IF($B$2:$B$3="","",$B$2:$B$3))`);
});

test("a column against a row makes a table", async () => {
  expect(await valuesOf(times(range([[1], [2]]), range([[10, 100]])))).toEqual([
    [10, 100],
    [20, 200],
  ]);
});

test("empty cells, text and errors behave as on a sheet", async () => {
  const cells = range([[null, 0, "a", BAD]]);
  expect(await valuesOf(optional(cells))).toEqual([["", 0, "a", "#VALUE!"]]);
  expect(await valuesOf(plus(cells, 1))).toEqual([[1, 1, "#VALUE!", "#VALUE!"]]);
  expect(await valuesOf(plottable(range([[2, BAD]])))).toEqual([[2, "#N/A"]]);
  expect(await valuesOf(IFERROR(IF(range([[1, 0, BAD]]), NA("none"), 7), 5))).toEqual([[5, 7, 5]]);
});

test.each([
  [1.005, 2, 1.01],
  [-1.005, 2, -1.01],
  [2.5, 0, 3],
  [-2.5, 0, -3],
  [100 - 99.999, 9, 0.001],
  [1250, -2, 1300],
  [-0.001, 2, 0],
])("ROUND(%d, %d) is %d, as in Excel", async (value, digits, rounded) => {
  expect(await valuesOf(ROUND(value, digits))).toEqual([[rounded]]);
});

test("IF with a condition of one cell has the shape of the branch that it takes", async () => {
  expect(await valuesOf(IF(0, range([[1], [2]]), 7))).toEqual([[7]]);
});

test("LARGE and MATCH find a value's place by its rank", async () => {
  const scores = range([[5], ["text"], [9], [7]]);
  expect(await valuesOf(MATCH(LARGE(scores, range([[1], [3], [4]])), scores))).toEqual([[3], [1], ["#NUM!"]]);
});
