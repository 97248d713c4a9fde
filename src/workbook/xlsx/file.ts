// A workbook as the .xlsx writer takes it: from a plan, or from a live sheet with the user's own formulas and formats.
import type { CellError } from "../../functions/runtime/cells";
import type { Area, CellStyle, SheetPlan } from "../plan/plan";

export interface Border {
  line: "hair" | "thin" | "medium" | "thick" | "dotted" | "dashed" | "double";
  colour: string;
}

export interface FileStyle extends CellStyle {
  fontName?: string;
  underline?: boolean;
  strike?: boolean;
  verticalAlign?: "top" | "center" | "bottom";
  /** Anticlockwise, from −90 to 90. */
  rotationDeg?: number;
  borders?: Partial<Record<"top" | "right" | "bottom" | "left", Border>>;
}

export interface FileCell {
  /** A string is always text, even "". null is an empty cell. */
  value: number | string | boolean | CellError | null;
  /** English, as a sheet shows it, with its "=". The file holds `value` as its result. It may call Rainfade. */
  formula?: string;
  /** The size of the formula's spill. The other cells of the spill have values only. */
  spill?: Pick<Area, "rows" | "columns">;
  /** Cells of one style should share one object. */
  style?: FileStyle;
}

/** An Excel table. Its area includes the heading row, whose cells must hold the headings as text. */
export interface FileTable extends Area {
  name: string;
  /** Excel gives a column's `formula` and `style` to each new row. The rows that exist have theirs in their cells. */
  tableColumns: { heading: string; formula?: string; style?: FileStyle }[];
  hasFilter: boolean;
}

export interface FileSheet extends Omit<SheetPlan, "blocks" | "formats" | "tables"> {
  tables?: FileTable[];
  /** The rows and columns in use, from A1. */
  size: Pick<Area, "rows" | "columns">;
  /** A row's cells by column, with gaps. It is asked for more than once, so that a large sheet need not be held. */
  cellsOf(row: number): readonly (FileCell | undefined)[];
  merges?: Area[];
  hiddenRows?: number[];
  hiddenColumns?: number[];
  isHidden?: boolean;
  showsGridLines?: boolean;
  /** The area of a filter, with its headings. The rows that it hides are among `hiddenRows`. */
  filter?: Area;
}

export interface FileWorkbook {
  sheets: FileSheet[];
  opensOn?: string;
  /** A name without a sheet belongs to the whole workbook. */
  names?: { name: string; formula: string; sheet?: string }[];
  /** Whether opening a file that calls Rainfade also opens its pane. */
  opensPane?: boolean;
}
