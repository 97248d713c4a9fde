import { sheetAddress } from "../formula/address";
import type { Definitions } from "../formula/references";
import type { DefinedName, WorkbookPlan } from "./plan";

/** What a name refers to, without "=". */
export const referenceOf = ({ area, isSpill }: DefinedName): string =>
  isSpill ? `${sheetAddress({ ...area, rows: 1, columns: 1 })}#` : sheetAddress(area);

/** A plan's names and tables, as a host reports them once it is written. */
export function definitionsOf({ sheets, names = [] }: WorkbookPlan): Definitions {
  return {
    names: new Map(names.map((defined) => [defined.name.toUpperCase(), `=${referenceOf(defined)}`])),
    tables: sheets.flatMap(({ name: sheet, tables = [] }) =>
      tables.map(({ name, tableColumns, row, column, rows, columns }) => ({
        name,
        headers: tableColumns.map(({ heading }) => heading),
        area: { sheet, row: row + 1, column, rows: rows - 1, columns },
      })),
    ),
  };
}
