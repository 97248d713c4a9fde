import { SetWorksheetColumnCountMutation, SetWorksheetRowCountMutation } from "@univerjs/preset-sheets-core";
import type { IMutationInfo, Worksheet } from "@univerjs/presets";
import { overflowsSheet } from "../../workbook/formula/address";
import type { Area } from "../../workbook/plan/plan";
import type { Book } from "./book";
import type { Calculation } from "./engine/calculation";
import { SPARE } from "./plan-cells";
import { readArea } from "./read";
import { extendValidationMutations } from "./validation";

const FEWEST_SPARE_ROWS = 20;

/** A Univer sheet has only so many rows and columns: these add what the area needs. */
export function growMutations(sheet: Worksheet, area: Area): IMutationInfo[] {
  const target = { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId() };
  const [rowCount, columnCount] = [area.row + area.rows, area.column + area.columns];
  const mutations: IMutationInfo[] = [];
  if (overflowsSheet(area)) return mutations;
  if (rowCount > sheet.getRowCount()) {
    mutations.push({ id: SetWorksheetRowCountMutation.id, params: { ...target, rowCount } });
  }
  if (columnCount > sheet.getColumnCount()) {
    mutations.push({ id: SetWorksheetColumnCountMutation.id, params: { ...target, columnCount } });
  }
  return mutations;
}

/** Adds rows before the user runs out of them, so that a table can be typed downward without end. */
export function keepSpareRows(book: Book, calculation: Calculation): void {
  calculation.subscribe(() => {
    if (!calculation.isCurrent) return;
    const sheet = book.workbook.getActiveSheet();
    const lastRows = {
      row: Math.max(0, sheet.getRowCount() - FEWEST_SPARE_ROWS),
      column: 0,
      rows: FEWEST_SPARE_ROWS,
      columns: sheet.getColumnCount(),
    };
    const isFull = readArea(book, sheet.getSheetId(), lastRows).some((row) => row.some((value) => value !== null));
    const run = ({ id, params }: IMutationInfo): unknown => book.commands.syncExecuteCommand(id, params);
    if (isFull) growMutations(sheet, { ...lastRows, rows: SPARE.rows }).forEach(run);
    extendValidationMutations(book, sheet).forEach(run);
  });
}
