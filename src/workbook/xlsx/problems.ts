import type { CellError } from "../../functions/runtime/cells";
import { cellAddress } from "../formula/address";
import { STYLE } from "../layout/styles";
import type { SheetPlan } from "../plan/plan";
import { ROW_PT, wrapped } from "../sheet-builder";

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

  add(sheet: string, row: number, column: number, error: CellError): void {
    const key = `${sheet}/${error.message}`;
    const known = this.found.get(key);
    if (known) known.cells++;
    else this.found.set(key, { ...error, sheet, address: cellAddress(row, column), cells: 1 });
  }

  /** undefined where there is none. */
  sheet(name: string): SheetPlan | undefined {
    const problems = [...this.found.values()];
    if (problems.length === 0) return undefined;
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
