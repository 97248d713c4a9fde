import type { FoundTable } from "./find-tables";
import { columnLetters, isFilled, type Row, type TableCell } from "./table";

/** The rows around a table's header as the file has them, and what each column is taken for. */
export interface Preview<Role> {
  rows: { line: number; cells: string[]; isData: boolean }[];
  /** 0 if there is none. */
  headerRow: number;
  /** A column without a heading is called "Column C". */
  columns: { heading: string; role: Role }[];
}

const TITLES_SHOWN = 30;
const DATA_SHOWN = 6;

export const labelOf = (heading: TableCell | undefined, column: number): string =>
  String(heading ?? "").replace(/\s+/g, " ") || `Column ${columnLetters(column)}`;

export function previewOf<Role>(
  written: readonly Row[],
  { header, rows, cut = (row) => row }: Pick<FoundTable, "header" | "rows"> & Partial<FoundTable>,
  columns: Preview<Role>["columns"],
): Preview<Role> {
  const data = rows.slice(0, DATA_SHOWN);
  const above = written.filter(({ line }) => line < (data.at(0)?.line ?? TITLES_SHOWN)).slice(-TITLES_SHOWN);
  const shown = (row: Row, isData: boolean): Preview<Role>["rows"][number] => {
    const isTitle = !isData && row.line < (header?.line ?? Infinity);
    const { cells } = row.line === header?.line ? header : isData || isTitle ? row : cut(row);
    // A title is one long cell, which the grid lets span the columns.
    const texts = isTitle && (row.text || cells.filter(isFilled).length === 1) ? [cells.join(" ").trim()] : cells;
    return { line: row.line, cells: texts.map((cell) => String(cell).slice(0, 100)), isData };
  };
  return {
    rows: [...above.map((row) => shown(row, false)), ...data.map((row) => shown(row, true))],
    headerRow: header?.line ?? 0,
    columns,
  };
}
