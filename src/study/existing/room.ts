import type { Area, OpenArea, SheetArea } from "../../workbook/plan/plan";
import { readCells, type WorkbookReader } from "./cells";
import { findInserts } from "./find";

const end = (area: Area): { row: number; column: number } => ({
  row: area.row + area.rows,
  column: area.column + area.columns,
});

function union(a: Area, b: Area): Area {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  return {
    row,
    column,
    rows: Math.max(end(a).row, end(b).row) - row,
    columns: Math.max(end(a).column, end(b).column) - column,
  };
}

/** So many rows tell how far to the right a table reaches. */
const SAMPLED_ROWS = 200;

/**
 * What must be cleared for a growing table to go at `area`: all that lies in or beneath it, and the whole of any table
 * that this is a part of. Undefined where there is nothing.
 */
export async function areaInTheWay(
  reader: WorkbookReader & { isEmpty(area: SheetArea): Promise<boolean> },
  area: SheetArea,
): Promise<OpenArea | undefined> {
  const { sheet } = area;
  const used = (await reader.listSheets()).find(({ name }) => name === sheet)?.used;
  const rows = used ? end(used).row - area.row : 0;
  const inserts = (await findInserts(reader, sheet)).inserts.map((insert) => insert.area);
  // A list above in the same columns would take the new table for its own rows.
  const crossed = inserts.filter((other) => other.column < end(area).column && area.column < end(other).column);
  if (!used || (crossed.length === 0 && (rows <= 0 || (await reader.isEmpty({ ...area, rows }))))) return undefined;

  let whole = crossed.reduce<Area>(union, { ...area, rows: Math.max(1, rows) });
  const beside = {
    sheet,
    row: area.row,
    column: end(area).column - 1,
    rows: Math.min(rows, SAMPLED_ROWS),
    columns: end(used).column - end(area).column + 1,
  };
  if (crossed.length === 0 && beside.columns > 1) {
    const filled = new Set(Array.from((await readCells(reader, beside)).filled(), ({ column }) => column));
    let column = beside.column;
    while (filled.has(column)) column++;
    whole = union(whole, { ...whole, columns: column - whole.column });
  }
  return { ...whole, growsDown: true };
}
