import { InputError } from "../core/errors";
import { parseCoordinateDeg, type Axis } from "../core/notation/coordinate";
import { attempt } from "../files/values";
import { textOf, type Scalar } from "../workbook/formula/values";

/** Undefined for a cell that holds no coordinate. */
export function coordinateIn(cell: Scalar, axis: Axis): number | undefined {
  const degrees = attempt(() => parseCoordinateDeg(typeof cell === "number" ? cell.toFixed(12) : textOf(cell), axis));
  return degrees instanceof InputError ? undefined : degrees;
}
