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
import { moveOverlays } from "./overlays/follow-edits";
import { overlaysOf } from "./overlays/overlays";
import { planSheets, type NewSheet } from "./plan-cells";
import { applySteps, type Step } from "./steps";
import { addValidationSteps, clearValidationSteps } from "./validation";
import { overlaysStep } from "./write";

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
    const { redo, undo } = insertStep(book, structuredClone(sheet.getSnapshot()), book.workbook.getSheetIndex(sheet));
    yield { redo: undo, undo: redo };
  }
}

/** A sheet that is replaced gives up its name and its place to the new one, so that references to it hold. */
function* workbookSteps(book: Book, plan: WorkbookPlan, sheets: NewSheet[], replaced: Worksheet[]): Generator<Step> {
  const { workbook } = book;
  const successors = new Map<string | undefined, string>();
  let index =
    replaced.length > 0 ? Math.min(...replaced.map((old) => workbook.getSheetIndex(old))) : workbook.getSheetSize();
  for (const [place, sheet] of sheets.entries()) {
    const old = replaced.find((each) => sameName(each.getName(), sheet.name));
    if (old) {
      successors.set(old.getSheetId(), sheet.id);
      index = workbook.getSheetIndex(old);
      yield renameStep(book, old, generateRandomId());
    }
    yield insertStep(book, mergeWorksheetSnapshotWithDefault(sheet), index++);
    yield* addValidationSteps(book, workbook.getSheetBySheetId(sheet.id)!, plan.sheets[place].validations);
  }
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
  const ids = workbook.getSheets().map((sheet): [string, string] => [sheet.getName(), sheet.getSheetId()]);
  const sheets = await planSheets(plan, workbook.getStyles(), ids);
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
  applySteps(book, removeSteps(book, doomed));
}

export function showSheet(book: Book, name: string): void {
  book.api.getActiveWorkbook()!.getSheetByName(name)?.activate();
}
