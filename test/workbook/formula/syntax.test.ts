import { expect, test } from "@jest/globals";
import { nodesIn, parseFormula } from "../../../src/workbook/formula/syntax";

/** The tree with every operation in brackets, operator first. */
function spelt(node) {
  if (!node.parts) return node.text ?? JSON.stringify(node.value) ?? "_";
  return `(${node.name ?? node.operator ?? `{${node.columns}}`} ${node.parts.map(spelt).join(" ")})`;
}

test.each([
  ["=1+2*3^4", "(+ 1 (* 2 (^ 3 4)))"],
  ["=1-2-3", "(- (- 1 2) 3)"],
  // As in Excel, a sign binds more tightly than a power.
  ["=-2^2", "(^ (- 2) 2)"],
  ['=A1&"a""b"<>1e-3%', '(<> (& A1 "a\\"b") (% 0.001))'],
  ["=F(,'My sheet'!A1#,)", "(F _ 'My sheet'!A1# _)"],
  ["={1,-2;3,4}", "({2} 1 (- 2) 3 4)"],
  ["=INDEX($B:$B,1):INDEX($B:$B,9)", "(: (INDEX $B:$B 1) (INDEX $B:$B 9))"],
  ["=A1:INDEX(A:A,2)", "(: A1 (INDEX A:A 2))"],
  ["=IF(A1,#N/A,#DIV/0!)", "(IF A1 #N/A #DIV/0!)"],
  ["=SUM((A1,B1))", "(SUM (: A1 B1))"],
  ["=LAMBDA(x,x)(2)", "( (LAMBDA x x) 2)"],
])("%s", (formula, tree) => expect(spelt(parseFormula(formula))).toBe(tree));

test("each node knows its own text", () => {
  const formula = "= 2 * ( 1 - A10 ) %";
  expect(nodesIn(parseFormula(formula)).map(({ start, end }) => formula.slice(start, end))).toEqual([
    "2 * ( 1 - A10 ) %",
    "2",
    "( 1 - A10 ) %",
    "( 1 - A10 )",
    "1 - A10",
    "1",
    "A10",
  ]);
});

test.each(["=", "=1+", "=F(1", "=1)", "=A:A 1:1"])("%s has no tree", (formula) => {
  expect(parseFormula(formula)).toBeUndefined();
});
