import {
  ArrayValueObject,
  ErrorType,
  ErrorValueObject,
  IFunctionService,
  NullValueObject,
  StringValueObject,
  type BaseFunction,
  type BaseValueObject,
} from "@univerjs/preset-sheets-core";
import type { Injector, Nullable } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/formula/address";
import { arrayOf } from "../engine/values";
import { mapArea } from "../read";
import { withMembers, type Patch } from "./patch";

const executorOf = (injector: Injector, name: string): BaseFunction =>
  injector.get(IFunctionService).getExecutor(name)!;

/** Works cell by cell. One value, one row or one column serves all of them. */
function cellwise(values: BaseValueObject[], compute: (cells: BaseValueObject[]) => BaseValueObject): BaseValueObject {
  const arrays = values.filter((value): value is ArrayValueObject => value.isArray());
  if (arrays.length === 0) return compute(values);
  const rows = Math.max(...arrays.map((array) => array.getRowCount()));
  const columns = Math.max(...arrays.map((array) => array.getColumnCount()));
  const cellOf = (value: BaseValueObject, row: number, column: number): BaseValueObject => {
    if (!(value instanceof ArrayValueObject)) return value;
    const [down, across] = [value.getRowCount() === 1 ? 0 : row, value.getColumnCount() === 1 ? 0 : column];
    if (down >= value.getRowCount() || across >= value.getColumnCount()) return ErrorValueObject.create(ErrorType.NA);
    return value.get(down, across) ?? NullValueObject.create();
  };
  return arrayOf(
    mapArea({ row: 0, column: 0, rows, columns }, (row, column) =>
      compute(values.map((value) => cellOf(value, row, column))),
    ),
  );
}

export const comparedBlanks: Patch = {
  corrects: 'An empty cell equals "" only when it stands on the left, and never equals the "" in a list.',
  apply(replace, { injector }) {
    replace.method(executorOf(injector, "COMPARE"), "calculate", (stock) => (...values) => {
      if (!values.some((value) => value.isNull()) && !values.every((value) => value.isArray())) return stock(...values);
      return cellwise(values, (cells) => {
        const blank = cells.some((cell) => cell.isString()) ? StringValueObject.create("") : undefined;
        return stock(...cells.map((cell) => (cell.isNull() ? (blank ?? cell) : cell))) as BaseValueObject;
      });
    });
  },
};

export const errorsInArrays: Patch = {
  corrects: "An operator gives one error for a range and an error, where Excel gives one for each cell of the range.",
  apply(replace, { injector }) {
    for (const name of ["COMPARE", "PLUS", "MINUS", "MULTIPLY", "DIVIDED", "POWER"]) {
      replace.method(executorOf(injector, name), "calculate", (stock) => (...values) => {
        const result = stock(...values) as BaseValueObject;
        return result.isError() ? cellwise(values, (cells) => stock(...cells) as BaseValueObject) : result;
      });
    }
  },
};

export const blankCases: Patch = {
  corrects:
    "IFS gives #N/A where the case that holds is an empty cell, and gives the error of a test that comes after it.",
  apply(replace, { injector }) {
    replace.method(executorOf(injector, "IFS"), "calculate", (stock) => (...values) => {
      if (values.length % 2 === 1) return stock(...values);
      return cellwise(values, (cells) => {
        const found = cells.findIndex((test, index) => index % 2 === 0 && (test.isError() || Boolean(test.getValue())));
        if (found < 0) return ErrorValueObject.create(ErrorType.NA);
        if (cells[found].isString()) return ErrorValueObject.create(ErrorType.VALUE);
        return cells[found].isError() ? cells[found] : cells[found + 1];
      });
    });
  },
};

export const unusedFallbacks: Patch = {
  corrects: "IFNA gives the error of its second argument, even where its first has a value.",
  apply(replace, { injector }) {
    const isMissing = (cell: BaseValueObject): boolean =>
      cell instanceof ErrorValueObject && cell.getErrorType() === ErrorType.NA;
    replace.method(
      executorOf(injector, "IFNA"),
      "calculate",
      () => (value, fallback) =>
        value.isArray() || isMissing(value)
          ? cellwise([value, fallback], ([cell, other]) => (isMissing(cell) ? other : cell))
          : value,
    );
  },
};

export const matchedBlanks: Patch = {
  corrects: 'XMATCH and XLOOKUP take an empty cell for the "" or the 0 that they are looking for.',
  apply(replace, { injector }) {
    const unmatchable = (cell: BaseValueObject): BaseValueObject =>
      cell.isNull() ? ErrorValueObject.create(ErrorType.NA) : cell;
    for (const name of ["XMATCH", "XLOOKUP"]) {
      replace.method(executorOf(injector, name), "calculate", (stock) => (...values) => {
        const [key, list, ...rest] = values;
        const isEmptyKey = (cell: Nullable<BaseValueObject>): boolean => cell?.isNull() === false && !cell.getValue();
        const keys = key instanceof ArrayValueObject ? key.getArrayValue().flat() : [key];
        if (!keys.some(isEmptyKey) || !list.isArray()) return stock(...values);
        return stock(
          key,
          cellwise([list], ([cell]) => unmatchable(cell)),
          ...rest,
        );
      });
    }
  },
};

export const indexedArrays: Patch = {
  corrects: "INDEX gives zeros for several rows of an array that was calculated, as in INDEX(SORT(A1:A9),{1;2}).",
  apply(replace, { injector }) {
    const index = withMembers<{ _calculateArrayObject(...values: unknown[]): BaseValueObject }>(
      executorOf(injector, "INDEX"),
    );
    replace.method(index, "_calculateArrayObject", (stock) => (...values) => {
      const result = stock(...values);
      const isOneCell = result instanceof ArrayValueObject && result.getRowCount() * result.getColumnCount() === 1;
      return isOneCell ? result.getFirstCell() : result;
    });
  },
};

export const longSequences: Patch = {
  corrects:
    "SEQUENCE gives #REF! if it is longer than the rows or columns that the sheet has so far, even within a sum.",
  apply(replace, { injector }) {
    for (const name of ["SEQUENCE", "RANDARRAY"]) {
      replace.method(
        executorOf(injector, name),
        "setSheetRowColumnCount",
        (stock) => () => stock(SHEET_ROWS, SHEET_COLUMNS),
      );
    }
  },
};
