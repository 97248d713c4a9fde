import { isCellError } from "../../../functions/runtime/cells";
import {
  broadcast,
  cellsOf,
  cellwise,
  compare,
  NO_VALUE,
  NOT_A_NUMBER,
  truthOf,
  type BuiltIn,
  type Scalar,
} from "../values";

/** In the order of ERROR.TYPE's numbers. */
const ERROR_CODES = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#BUSY!", "#SPILL!"];

/** A function that works cell by cell, and sees errors as it does any value. */
const lenient =
  (compute: (...cells: Scalar[]) => Scalar): BuiltIn =>
  (...values) =>
    broadcast(values, compute);

/** Text and empty cells are skipped. */
const combining =
  (method: "every" | "some"): BuiltIn =>
  (...values) => {
    const cells = values.flatMap(cellsOf).filter((cell) => cell !== null && typeof cell !== "string");
    return cells.find(isCellError) ?? (cells.length > 0 ? cells[method](Boolean) : NOT_A_NUMBER);
  };

const isNotAvailable = (cell: Scalar): boolean => isCellError(cell) && cell.code === "#N/A";

/** The value after the first test that holds, in a list of tests and values. */
function firstCase(cases: readonly Scalar[], holds: (test: Scalar) => Scalar, otherwise: Scalar): Scalar {
  for (let index = 0; index + 1 < cases.length; index += 2) {
    const truth = holds(cases[index]);
    if (truth) return isCellError(truth) ? truth : cases[index + 1];
  }
  return otherwise;
}

export const LOGIC: Record<string, BuiltIn> = {
  IF: lenient((test, then, otherwise = false) => firstCase([test, then], truthOf, otherwise)),
  IFS: lenient((...cases) => firstCase(cases, truthOf, NO_VALUE)),
  SWITCH: lenient((key, ...cases) =>
    isCellError(key)
      ? key
      : firstCase(cases, (test) => compare(key, test) === 0, cases.length % 2 ? cases.at(-1)! : NO_VALUE),
  ),
  CHOOSE: lenient((index, ...choices) => {
    const choice = choices[Math.floor(Number(index)) - 1] as Scalar | undefined;
    return isCellError(index) ? index : choice === undefined ? NOT_A_NUMBER : choice;
  }),
  IFERROR: lenient((cell, otherwise) => (isCellError(cell) ? otherwise : cell)),
  IFNA: lenient((cell, otherwise) => (isNotAvailable(cell) ? otherwise : cell)),
  AND: combining("every"),
  OR: combining("some"),
  NOT: cellwise((cell) => firstCase([cell, false], truthOf, true)),
  NA: () => NO_VALUE,
  ISNUMBER: lenient((cell) => typeof cell === "number"),
  ISTEXT: lenient((cell) => typeof cell === "string"),
  ISBLANK: lenient((cell) => cell === null),
  ISERROR: lenient(isCellError),
  ISNA: lenient(isNotAvailable),
  "ERROR.TYPE": lenient((cell) => (isCellError(cell) ? ERROR_CODES.indexOf(cell.code) + 1 || 14 : NO_VALUE)),
};
