// The pane's changes to settings and tables that exist.
import { ObjectMatrix, type ICellData, type Worksheet } from "@univerjs/presets";
import { areaAddress } from "../../../workbook/formula/address";
import type { WorkbookEdit } from "../../../workbook/plan/plan";
import type { Book } from "../book";
import { constant } from "../plan-cells";
import { usedPart } from "../read";
import type { Step } from "../steps";
import { EMPTY_CELL, growSteps, NO_CONTENT, setCellsStep, sheetNamed } from "../write";
import { settleSteps } from "./settle";
import { bodyOf, columnFormula, endRow, inAnyRow, tablesOf, type SheetTable } from "./table";

type RowChanges = Omit<WorkbookEdit["tables"][number], "name">;

/** The rows that stay close up, as in a sort, so nothing beside or beneath the table moves. One row always remains. */
export function* changeRowsSteps(
  book: Book,
  sheet: Worksheet,
  table: SheetTable,
  changes: RowChanges,
): Generator<Step> {
  const [body, deleted] = [bodyOf(table.place), new Set(changes.deletedRows)];
  const kept = Array.from({ length: body.rows }, (_, down) => down).filter((down) => !deleted.has(down));
  const rows = Math.max(1, kept.length + changes.addedRows.length);
  const beneath = { ...body, row: endRow(body), rows: rows - body.rows };
  if (beneath.rows > 0 && usedPart(book, sheet.getSheetId(), beneath)) {
    throw new Error(`the table ${table.name} has no room to grow. Clear ${sheet.getName()}!${areaAddress(beneath)}`);
  }
  const cells = new ObjectMatrix<ICellData>();
  table.columns.forEach(({ heading, formulaBy }, across) => {
    const column = body.column + across;
    const formulaIn = formulaBy && columnFormula(sheet, body, column);
    const cellIn = (down: number): ICellData => {
      const row = body.row + down;
      if (down >= rows) return EMPTY_CELL;
      if (down >= kept.length) {
        const value = changes.addedRows.at(down - kept.length)?.[heading] ?? null;
        return { ...NO_CONTENT, ...(value === null && formulaIn ? { f: formulaIn(row) } : constant(value)) };
      }
      const cell = sheet.getCellRaw(body.row + kept[down], column);
      return { ...EMPTY_CELL, ...cell, ...(cell?.f && { f: inAnyRow(cell.f, body.row + kept[down])(row) }) };
    };
    for (let down = 0; down < Math.max(rows, body.rows); down++) {
      if (kept[down] !== down) cells.setValue(body.row + down, column, cellIn(down));
    }
  });
  const place = { ...table.place, rows: rows + 1 };
  yield* growSteps(sheet, place);
  yield setCellsStep(book, sheet, cells);
  yield* settleSteps(book, sheet, table, place, () => false);
}

export function* editSteps(book: Book, edit: WorkbookEdit): Generator<Step> {
  const cellsBySheet = new Map<Worksheet, ObjectMatrix<ICellData>>();
  for (const { area, values } of edit.cells) {
    const sheet = sheetNamed(book, area.sheet);
    const cells = cellsBySheet.get(sheet) ?? cellsBySheet.set(sheet, new ObjectMatrix()).get(sheet)!;
    values.forEach((line, down) =>
      line.forEach((value, across) =>
        cells.setValue(area.row + down, area.column + across, { ...NO_CONTENT, ...constant(value) }),
      ),
    );
  }
  for (const [sheet, cells] of cellsBySheet) yield setCellsStep(book, sheet, cells);
  for (const { name, ...changes } of edit.tables) {
    const isNamed = (table: SheetTable): boolean => table.name.toUpperCase() === name.toUpperCase();
    const sheet = book.workbook.getSheets().find((each) => tablesOf(each).some(isNamed));
    if (!sheet) throw new Error(`the workbook no longer has a table named ${name}`);
    yield* changeRowsSteps(book, sheet, tablesOf(sheet).find(isNamed)!, changes);
  }
}
