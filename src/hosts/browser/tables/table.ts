import type { Worksheet } from "@univerjs/presets";
import { holds } from "../../../workbook/formula/address";
import type { Area, TablePlan } from "../../../workbook/plan/plan";
import { copied } from "../../../workbook/share/formulas";
import { overlaysOf, type Cells, type Placed } from "../overlays/overlays";

/** Its place is the cell of its heading. */
export interface StoredColumn extends Placed {
  heading: string;
  /** Who wrote the formula of a calculated column. The formula itself is in the cells, where Univer keeps it up to date. */
  formulaBy?: "insert" | "user";
}

/** An Excel table. Univer has none, so it is one of a sheet's overlays, and its areas move as theirs do. */
export interface StoredTable extends Placed {
  name: string;
  /** The rows under the headings that have the table's formats and rules. Only within an edit can it have others. */
  body: Cells | null;
  columns: StoredColumn[];
  hasFilter: boolean;
}

export type SheetTable = StoredTable & { place: Area };

/** A column's formula is the most common one among this many of its last cells. */
const CELLS_SAMPLED = 9;

export const bodyOf = ({ row, column, rows, columns }: Area): Area => ({
  row: row + 1,
  column,
  rows: rows - 1,
  columns,
});

export const endRow = ({ row, rows }: Area): number => row + rows;

export const endColumn = ({ column, columns }: Area): number => column + columns;

export const tablesOf = (sheet: Worksheet): SheetTable[] =>
  overlaysOf(sheet).tables.filter((table): table is SheetTable => table.place !== null);

export const tableAt = (sheet: Worksheet, row: number, column: number): SheetTable | undefined =>
  tablesOf(sheet).find(({ place }) => holds(place, row, column));

export function planTable({ name, hasFilter, tableColumns, row, column, rows, columns }: TablePlan): StoredTable {
  const place = { row, column, rows, columns };
  return {
    name,
    place,
    body: bodyOf(place),
    hasFilter,
    columns: tableColumns.map((own, across) => ({
      place: { row, column: column + across, rows: 1, columns: 1 },
      heading: own.heading,
      formulaBy: "formula" in own ? "insert" : undefined,
    })),
  };
}

/** Gives a calculated column's formula as it reads in any row. Undefined if none of the column's cells has one. */
export function columnFormula(sheet: Worksheet, body: Area, column: number): ((row: number) => string) | undefined {
  const lastRow = endRow(body) - 1;
  const sample: string[] = [];
  for (let row = lastRow; row >= body.row && sample.length < CELLS_SAMPLED; row--) {
    const formula = sheet.getCellRaw(row, column)?.f;
    if (formula) sample.unshift(copied(formula, lastRow - row, 0));
  }
  if (sample.length === 0) return undefined;
  const count = (formula: string): number => sample.filter((each) => each === formula).length;
  const common = sample.reduce((best, formula) => (count(formula) > count(best) ? formula : best));
  return inAnyRow(common, lastRow);
}

/** Gives a formula of `ownRow` as it reads when copied to another row. */
export function inAnyRow(formula: string, ownRow: number): (row: number) => string {
  return copied(formula, 1, 0) === formula ? () => formula : (row) => copied(formula, row - ownRow, 0);
}
