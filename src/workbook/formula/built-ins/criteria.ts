// COUNTIF and its kin.
import { isCellError } from "../../../functions/runtime/cells";
import { broadcast, cellsOf, compare, COMPARISONS, type BuiltIn, type Scalar } from "../values";
import { MATHS } from "./maths";

function wildcardPattern(text: string): RegExp {
  const source = text
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replaceAll("*", ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${source}$`, "is");
}

/** A criterion is a value, or text such as ">=5", "<>ok" or "fails*". */
function testOf(criterion: Scalar): (cell: Scalar) => boolean {
  if (criterion === "<>") return (cell) => cell !== null;
  const [, operator = "=", text] = typeof criterion === "string" ? /^(<[=>]?|>=?|=)?(.*)$/s.exec(criterion)! : [];
  const key =
    text === undefined ? criterion : text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
  const pattern = typeof key === "string" && wildcardPattern(key);
  const isEqual = (cell: Scalar): boolean =>
    pattern ? (cell === null || typeof cell === "string") && pattern.test(cell ?? "") : cell === key;
  if (operator === "=" || operator === "<>") return (cell) => isEqual(cell) === (operator === "=");
  return (cell) => typeof cell === typeof key && COMPARISONS[operator](compare(cell, key));
}

/** A function of the values in the rows that meet each criterion. Its arguments are the values, then ranges and criteria in turn. */
const conditional =
  (compute: BuiltIn): BuiltIn =>
  (values, ...pairs) => {
    const ranges = pairs.filter((_, index) => index % 2 === 0).map(cellsOf);
    const criteria = pairs.filter((_, index) => index % 2 === 1);
    const cells = cellsOf(values);
    return broadcast(criteria, (...own) => {
      if (own.some(isCellError)) return compute([[]]) as Scalar;
      const tests = own.map(testOf);
      return compute([cells.filter((_, row) => tests.every((test, index) => test(ranges[index][row])))]) as Scalar;
    });
  };

const countOf = conditional((cells) => cellsOf(cells).length);
const SUMIFS = conditional(MATHS.SUM);

export const CRITERIA: Record<string, BuiltIn> = {
  COUNTIF: (range, criterion) => countOf(range, range, criterion),
  COUNTIFS: (...pairs) => countOf(pairs[0], ...pairs),
  SUMIF: (range, criterion, values = range) => SUMIFS(values, range, criterion),
  SUMIFS,
  MINIFS: conditional(MATHS.MIN),
  MAXIFS: conditional(MATHS.MAX),
};
