import { type CellError, isCellError } from "../../functions/runtime/cells";
import { cellAddress } from "../formula/address";
import { type Matrix, NO_VALUE } from "../formula/values";
import { ROW_PT } from "../layout/draft";
import { wrapped } from "../layout/sections";
import { STYLE } from "../layout/styles";
import type { Area, SheetPlan } from "../plan/plan";

const WIDTHS = [28, 12, 8, 10, 80];
const HEADER = ["Sheet", "First cell", "Cells", "Error", "Reason"];
const FIRST_ROW = 3;

interface Problem extends CellError {
  sheet: string;
  address: string;
  cells: number;
}

/** An error cell in a file cannot carry its message, so each reason is listed once for each sheet that has it. */
export class Problems {
  private readonly found = new Map<string, Problem>();

  get first(): Problem | undefined {
    return this.found.values().next().value;
  }

  /** NA() is left out: it is how a sheet leaves a gap in a chart, and it has no reason. */
  addAll(sheet: string, { row, column }: Area, values: Matrix): void {
    values.forEach((cells, down) =>
      cells.forEach((cell, across) => {
        if (isCellError(cell) && cell.message !== NO_VALUE.message) this.add(sheet, row + down, column + across, cell);
      }),
    );
  }

  private add(sheet: string, row: number, column: number, error: CellError): void {
    const key = `${sheet}/${error.message}`;
    const known = this.found.get(key);
    if (known) known.cells++;
    else this.found.set(key, { ...error, sheet, address: cellAddress(row, column), cells: 1 });
  }

  sheet(name: string): SheetPlan {
    const problems = [...this.found.values()];
    const values = problems.map(({ sheet, address, cells, code, message }) => [sheet, address, cells, code, message]);
    const heights = problems.map(({ message }, index) => [
      FIRST_ROW + index,
      ROW_PT * wrapped(message, WIDTHS[4]).length + 3,
    ]);
    const across = { column: 0, rows: 1, columns: HEADER.length };
    return {
      name,
      columnWidths: WIDTHS,
      rowHeightsPt: Object.fromEntries([[0, 24], ...heights]) as Record<number, number>,
      blocks: [
        { ...across, row: 0, columns: 1, values: [["Why some cells have no value"]], style: STYLE.title },
        { ...across, row: FIRST_ROW - 1, values: [HEADER], style: STYLE.headerText },
        { ...across, row: FIRST_ROW, rows: values.length, values, style: { ...STYLE.text, wrap: true } },
      ],
      charts: [],
      print: { landscape: true, pageStarts: [] },
    };
  }
}
