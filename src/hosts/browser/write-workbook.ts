import { InsertSheetMutation, RemoveSheetMutation, SetWorksheetNameMutation } from "@univerjs/preset-sheets-core";
import {
  generateRandomId,
  mergeWorksheetSnapshotWithDefault,
  type IWorksheetData,
  type Worksheet,
} from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/formula/address";
import type { WorkbookPlan } from "../../workbook/plan/plan";
import type { Book } from "./book";
import { addNameSteps, removeNameSteps } from "./names";
import { moveOverlays } from "./overlays/follow-edits";
import { overlaysOf } from "./overlays/overlays";
import { planSheets, type NewSheet } from "./plan-cells";
import { applySteps, type Step } from "./steps";
import { filterArea, filterStep } from "./tables/filter";
import { addValidationSteps, clearValidationSteps } from "./validation";
import { overlaysStep, sheetIds, sheetNamed } from "./write";

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function insertStep({ unitId }: Book, sheet: IWorksheetData, index: number): Step {
  return {
    redo: { id: InsertSheetMutation.id, params: { unitId, index, sheet } },
    undo: { id: RemoveSheetMutation.id, params: { unitId, subUnitId: sheet.id, subUnitName: sheet.name } },
  };
}

/** A mutation, unlike the user's command, leaves the formulas that name the sheet as they are. */
function renameStep({ unitId }: Book, sheet: Worksheet, newName: string): Step {
  const [redo, undo] = [newName, sheet.getName()].map((name) => ({
    id: SetWorksheetNameMutation.id,
    params: { unitId, subUnitId: sheet.getSheetId(), name },
  }));
  return { redo, undo };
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
    const [sheet, filtered] = [sheetNamed(book, name), tables.filter(({ hasFilter }) => hasFilter)];
    yield* addValidationSteps(book, sheet, validations);
    if (filtered.length > 0)
      yield filterStep(
        book,
        sheet,
        filtered.reduce((a, b) => (b.columns > a.columns ? b : a)),
      );
  }
  yield* addNameSteps(book, plan.names);
}

/** A sheet that is replaced gives up its name and its place to the new one, so that references to it hold. */
function* workbookSteps(book: Book, plan: WorkbookPlan, sheets: NewSheet[], replaced: Worksheet[]): Generator<Step> {
  const { workbook } = book;
  const successors = new Map<string | undefined, string>();
  yield* removeNameSteps(book, replaced, plan.names);
  let index =
    replaced.length > 0 ? Math.min(...replaced.map((old) => workbook.getSheetIndex(old))) : workbook.getSheetSize();
  for (const sheet of sheets) {
    const old = replaced.find((each) => sameName(each.getName(), sheet.name));
    if (old) {
      successors.set(old.getSheetId(), sheet.id);
      index = workbook.getSheetIndex(old);
      yield renameStep(book, old, generateRandomId());
    }
    yield insertStep(book, mergeWorksheetSnapshotWithDefault(sheet), index++);
  }
  yield* completingSteps(book, plan);
  showSheet(book, plan.opensOn ?? plan.sheets[0].name);
  yield* removeSteps(book, replaced);
  for (const sheet of successors.size > 0 ? workbook.getSheets() : []) {
    yield overlaysStep(
      sheet,
      moveOverlays(overlaysOf(sheet), (cells) => ({
        ...cells,
        sheetId: successors.get(cells.sheetId) ?? cells.sheetId,
      })),
    );
  }
}

export async function writeWorkbook(book: Book, plan: WorkbookPlan): Promise<void> {
  const { workbook } = book;
  const sheets = await planSheets(plan, workbook.getStyles(), [...sheetIds(book)]);
  const isReplaced = (name: string): boolean => (plan.replaces ?? []).some((old) => sameName(old, name));
  const taken = plan.sheets.find(({ name }) => workbook.checkSheetName(name) && !isReplaced(name));
  if (taken) throw new Error(`Nothing was written: the workbook already has a sheet named "${taken.name}".`);
  const replaced = workbook.getSheets().filter((sheet) => isReplaced(sheet.getName()));
  applySteps(book, workbookSteps(book, plan, sheets, replaced));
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
