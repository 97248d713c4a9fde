import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorValueObject,
  NullValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  ErrorType,
} from "@univerjs/preset-sheets-core";
import type { Nullable } from "@univerjs/presets";
import type { Input, InputCell, ResultCell } from "../../../functions/runtime/cells";
import type { CellValue } from "../../host";

export const passedOnMessage = (code: string): string => `An input to this call is ${code}.`;

function toInputCell(value: Nullable<BaseValueObject>): InputCell {
  if (!value || value.isNull()) return null;
  if (value.isLambda()) return { code: ErrorType.VALUE, message: "A LAMBDA cannot be an argument here." };
  if (!value.isError()) return value.getValue();
  const code = (value as ErrorValueObject).getErrorType();
  return { code, message: passedOnMessage(code) };
}

export function toInput(value: BaseValueObject): Input {
  if (!value.isArray()) return toInputCell(value);
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => toInputCell(array.get(row, column))),
  );
}

/** Univer's own factory would turn text such as "0.01%" or "1-2" into a number. */
function toCellObject(cell: CellValue): BaseValueObject {
  if (cell === null) return NullValueObject.create();
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "string") return StringValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  return ErrorValueObject.create(cell.code as ErrorType);
}

export function arrayOf(cells: BaseValueObject[][]): BaseValueObject {
  if (cells.length === 1 && cells[0].length === 1) return cells[0][0];
  return ArrayValueObject.create({
    calculateValueList: cells,
    rowCount: cells.length,
    columnCount: cells[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

export function toValueObject(result: ResultCell | CellValue[][]): BaseValueObject {
  return Array.isArray(result) ? arrayOf(result.map((row) => row.map(toCellObject))) : toCellObject(result);
}
