// What follows each of the user's edits, as part of the same step for Undo.
import {
  CopySheetCommand,
  EffectRefRangId,
  LexerTreeBuilder,
  SetRangeValuesMutation,
  type IMoveRangeCommandParams,
  type ISetRangeValuesMutationParams,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix, type ICellData, type Worksheet } from "@univerjs/presets";
import { toArea, type Book } from "./book";
import { copyNameSteps, takenNames } from "./names";
import { isPlanned } from "./plan-cells";
import { isFilled, mapArea } from "./read";
import type { Step, UserEdit } from "./steps";
import { respellSteps } from "./tables/references";
import { tableStep } from "./tables/settle";
import { tablesOf } from "./tables/table";
import { tableEditSteps, type Entered } from "./tables/typing";
import { setCellsStep } from "./write";

/** Commands that shift cells or rename something. The formulas that they write are only being kept in step. */
const RESTRUCTURES = /insert|remove|delete|move-|reorder|name/;

function writtenCells({ mutations }: UserEdit, sheet: Worksheet): ObjectMatrix<ICellData> {
  const written = new ObjectMatrix<ICellData>();
  for (const { id, params } of mutations) {
    const { subUnitId, cellValue } = params as ISetRangeValuesMutationParams;
    if (id !== SetRangeValuesMutation.id || subUnitId !== sheet.getSheetId()) continue;
    new ObjectMatrix(cellValue).forValue((row, column, cell) => {
      if (isFilled(cell)) written.setValue(row, column, cell!);
    });
  }
  return written;
}

/**
 * Univer keeps a formula that was filled down in its first cell alone, where Replace All and its other tools miss the
 * rest. These steps give each cell its own text.
 */
export function* unshareSteps(book: Book, sheet: Worksheet): Generator<Step> {
  const [lexer, cells] = [book.injector.get(LexerTreeBuilder), new ObjectMatrix<ICellData>()];
  const firsts = new Map<string, { f: string; row: number; column: number }>();
  const shared: { si: string; row: number; column: number }[] = [];
  sheet.getCellMatrix().forValue((row, column, cell) => {
    if (!cell?.si) return;
    if (cell.f) firsts.set(cell.si, { f: cell.f, row, column });
    shared.push({ si: cell.si, row, column });
  });
  for (const { si, row, column } of shared) {
    const first = firsts.get(si);
    const f =
      sheet.getCellRaw(row, column)!.f ||
      (first && lexer.moveFormulaRefOffset(first.f, column - first.column, row - first.row));
    cells.setValue(row, column, { f: f ?? null, si: null });
  }
  if (shared.length > 0) yield setCellsStep(book, sheet, cells);
}

/** A formula that the user has entered is their own, even in a cell that an insert wrote. */
function* unmarkSteps(book: Book, sheet: Worksheet, entered: Entered): Generator<Step> {
  const cells = new ObjectMatrix<ICellData>();
  entered.forValue((row, column) => {
    if (isPlanned(sheet.getCellRaw(row, column))) cells.setValue(row, column, { custom: null });
  });
  if (cells.getLength() > 0) yield setCellsStep(book, sheet, cells);
}

/** The tables of a copied sheet get new names, and its formulas read them. */
function* copySheetSteps(book: Book, source: Worksheet, copy: Worksheet): Generator<Step> {
  yield* copyNameSteps(book, source, copy);
  for (const table of tablesOf(copy)) {
    const taken = new Set(takenNames(book).map((name) => name.toUpperCase()));
    let number = 2;
    while (taken.has(`${table.name}_${number}`.toUpperCase())) number++;
    const name = `${table.name}_${number}`;
    yield tableStep(copy, table.name, { ...table, name });
    yield* respellSteps(book, table.name, (reference, sheet) =>
      sheet === copy ? { ...reference, table: name } : undefined,
    );
  }
}

export function* userEditSteps(book: Book, edit: UserEdit): Generator<Step> {
  const { workbook } = book;
  const paramsOf = (id: string): object | undefined => edit.commands.find((command) => command.id === id)?.params;
  const copying = paramsOf(CopySheetCommand.id) as { subUnitId: string; targetSubUnitId: string } | undefined;
  const [source, copy] = [copying?.subUnitId, copying?.targetSubUnitId].map((id = "") =>
    workbook.getSheetBySheetId(id),
  );
  if (source && copy) yield* copySheetSteps(book, source, copy);

  const dropped = paramsOf(EffectRefRangId.MoveRangeCommandId) as IMoveRangeCommandParams | undefined;
  const isRestructured = edit.commands.some(({ id }) => RESTRUCTURES.test(id));
  for (const sheet of workbook.getSheets()) {
    const [written, isActive] = [writtenCells(edit, sheet), sheet === workbook.getActiveSheet()];
    if (written.getLength() > 0) yield* unshareSteps(book, sheet);
    const entered: Entered = new ObjectMatrix();
    if (!isRestructured) written.forValue((row, column) => entered.setValue(row, column, true));
    yield* unmarkSteps(book, sheet, entered);
    if (dropped && isActive) mapArea(toArea(dropped.toRange), (row, column) => entered.setValue(row, column, true));
    const isTouched = edit.mutations.some(
      ({ params }) => (params as { subUnitId?: string }).subUnitId === sheet.getSheetId(),
    );
    if (isTouched || (dropped && isActive)) yield* tableEditSteps(book, sheet, entered, isRestructured);
  }
}
