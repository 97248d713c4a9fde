import { InsertSheetMutation, RemoveSheetMutation } from "@univerjs/preset-sheets-core";
import { mergeWorksheetSnapshotWithDefault, type IWorksheetData, type Worksheet } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/formula/address";
import type { WorkbookPlan } from "../../workbook/plan/plan";
import type { Book } from "./book";
import { addNameSteps, removeNameSteps } from "./names";
import { planSheets, type NewSheet } from "./plan-cells";
import { applySteps, type Step } from "./steps";
import { filterArea, filterStep } from "./tables/filter";
import { addValidationSteps, clearValidationSteps } from "./validation";
import { sheetIds, sheetNamed } from "./write";

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function insertStep({ unitId }: Book, sheet: IWorksheetData, index: number): Step {
  return {
    redo: { id: InsertSheetMutation.id, params: { unitId, index, sheet } },
    undo: { id: RemoveSheetMutation.id, params: { unitId, subUnitId: sheet.id, subUnitName: sheet.name } },
  };
}

function* removeSteps(book: Book, sheets: Worksheet[]): Generator<Step> {
  for (const sheet of sheets) {
    yield* clearValidationSteps(book, sheet, [{ row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS }]);
    if (filterArea(book, sheet)) yield filterStep(book, sheet, undefined);
    const { redo, undo } = insertStep(book, structuredClone(sheet.getSnapshot()), book.workbook.getSheetIndex(sheet));
    yield { redo: undo, undo: redo };
  }
}

/** What Univer keeps apart from a plan's sheets: validation, filters and names. A sheet has one filter at most. */
export function* completingSteps(book: Book, plan: WorkbookPlan): Generator<Step> {
  for (const { name, validations, tables = [] } of plan.sheets) {
    const sheet = sheetNamed(book, name);
    const widest = tables
      .filter(({ hasFilter }) => hasFilter)
      .sort((a, b) => b.columns - a.columns)
      .at(0);
    yield* addValidationSteps(book, sheet, validations);
    if (widest) yield filterStep(book, sheet, widest);
  }
  yield* addNameSteps(book, plan.names);
}

function* workbookSteps(book: Book, plan: WorkbookPlan, sheets: NewSheet[]): Generator<Step> {
  for (const sheet of sheets)
    yield insertStep(book, mergeWorksheetSnapshotWithDefault(sheet), book.workbook.getSheetSize());
  yield* completingSteps(book, plan);
}

export async function writeWorkbook(book: Book, plan: WorkbookPlan): Promise<void> {
  const sheets = await planSheets(plan, book.workbook.getStyles(), [...sheetIds(book)]);
  const taken = plan.sheets.find(({ name }) => book.workbook.checkSheetName(name));
  if (taken) throw new Error(`Nothing was written: the workbook already has a sheet named "${taken.name}".`);
  applySteps(book, workbookSteps(book, plan, sheets));
  showSheet(book, plan.opensOn ?? plan.sheets[0].name);
}

export function deleteSheets(book: Book, names: string[]): void {
  const sheets = book.workbook.getSheets();
  const doomed = sheets.filter((sheet) => names.some((name) => sameName(name, sheet.getName())));
  const kept = sheets.find((sheet) => !doomed.includes(sheet) && !sheet.isSheetHidden());
  if (!kept) throw new Error("A workbook must keep one visible sheet.");
  showSheet(book, kept.getName());
  applySteps(book, [...removeNameSteps(book, doomed), ...removeSteps(book, doomed)]);
}

export function showSheet(book: Book, name: string): void {
  book.api.getActiveWorkbook()!.getSheetByName(name)?.activate();
}
