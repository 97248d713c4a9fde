import type { CellStyle, TableColumn } from "../plan/plan";
import { ROW_PT, type Section } from "./draft";
import { addRules, type Rules } from "./rules";
import { value, wrapped, type Constant } from "./sections";
import { STYLE } from "./styles";

interface ColumnOptions extends Rules {
  /** Plain words and a unit. Brackets, "#", "@" and apostrophes would need escapes in every formula. */
  heading: string;
  /** A number format. */
  format?: string;
  /** It holds words, which stand at the left. */
  isText?: boolean;
  /** Over the usual style of an input or a result. */
  style?: CellStyle;
  /** In characters. Left out: as its heading and values need. */
  width?: number;
  /** A band above the headings. Neighbours with the same words share one. */
  group?: string;
  /** One cell above the heading, in place of a band. */
  above?: Section;
}

/** An input with a value for each row, or a step with one formula, written without its "=". */
export type ColumnLayout = ColumnOptions & ({ values: readonly Constant[] } | { formula: string });

const WIDTH = { least: 9, most: 40, filterButton: 3 };

function widthOf(column: ColumnLayout): number {
  const words = column.heading.split(" ").map(({ length }) => length + WIDTH.filterButton);
  const texts = "values" in column ? column.values.filter((cell) => typeof cell === "string") : [];
  const longest = texts.reduce((most, { length }) => Math.max(most, length + 2), Math.max(WIDTH.least, ...words));
  return column.width ?? Math.min(longest, WIDTH.most);
}

/** How many lines each row's text takes. Text that ran on into an empty neighbour would pass for that column's figure. */
function linesOf(column: ColumnLayout): number[] {
  const width = widthOf(column);
  const values = "values" in column ? column.values : [];
  return values.map((cell) => (typeof cell === "string" && cell.length > width ? wrapped(cell, width).length : 1));
}

function planOf(column: ColumnLayout, rows: number): TableColumn {
  const { heading, format, isText } = column;
  const usual = "values" in column ? STYLE.input : STYLE.figure;
  const style: CellStyle = { ...usual, ...(isText && { align: "left" }), numberFormat: format, ...column.style };
  if (linesOf(column).some((lines) => lines > 1)) style.wrap = true;
  // Never at the right, where a filter's button covers it.
  const headingStyle: CellStyle = { ...STYLE.header, align: isText ? "left" : "center", wrap: true };
  if ("formula" in column) return { heading, style, headingStyle, formula: `=${column.formula}` };
  return { heading, style, headingStyle, values: Array.from({ length: rows }, (_, row) => column.values[row] ?? null) };
}

/** An Excel table, as long as its longest column of values. Put nothing beneath it, nor straight to its right. */
export function table(
  name: string,
  given: readonly (ColumnLayout | false | undefined)[],
  { hasFilter = true } = {},
): Section {
  const columns = given.filter((column) => !!column);
  const rows = Math.max(1, ...columns.map((column) => ("values" in column ? column.values.length : 0)));
  const bandRows = columns.some(({ group, above }) => group ?? above) ? 1 : 0;
  return (sheet, at) => {
    const row = at.row + bandRows;
    const tableColumns = columns.map((column) => planOf(column, rows));
    sheet.parts.tables.push({ ...at, row, rows: rows + 1, columns: columns.length, name, hasFilter, tableColumns });
    if (hasFilter) sheet.titleRows = { row: at.row, rows: bandRows + 1 };
    let bands = 0;
    columns.forEach((own, across) => {
      const [column, width] = [at.column + across, widthOf(own)];
      sheet.widen(column, width);
      sheet.heighten(row, ROW_PT * wrapped(own.heading, width - (hasFilter ? 2 : 0)).length);
      for (const [down, lines] of linesOf(own).entries()) if (lines > 1) sheet.heighten(row + 1 + down, ROW_PT * lines);
      addRules(sheet, { row: row + 1, column, rows, columns: 1 }, own, name);
      const startsBand = own.group !== undefined && own.group !== columns[across - 1]?.group;
      if (startsBand) bands++;
      const band =
        own.group !== undefined &&
        value(startsBand ? own.group : null, { style: bands % 2 ? STYLE.group : STYLE.nextGroup });
      const above = own.above ?? band;
      if (above) above(sheet, { row: at.row, column });
    });
    return { rows: bandRows + 1 + rows, columns: columns.length };
  };
}
