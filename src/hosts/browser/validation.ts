import { serializeListOptions } from "@univerjs/preset-sheets-core";
import {
  AddDataValidationMutation,
  getDataValidationDiffMutations,
  RemoveDataValidationMutation,
  SheetDataValidationModel,
  UpdateDataValidationMutation,
  UpdateRuleType,
} from "@univerjs/preset-sheets-data-validation";
import {
  DataValidationErrorStyle,
  DataValidationOperator,
  DataValidationRenderMode,
  DataValidationType,
  generateRandomId,
  type IMutationInfo,
  type ISheetDataValidationRule,
  type Worksheet,
} from "@univerjs/presets";
import type { Area, Validation } from "../../workbook/plan/plan";
import { toRange, type Book } from "./book";
import type { Step } from "./steps";

/** Univer's rule, with fields of ours that it saves and copies with the rest. */
export interface ValidationRule extends ISheetDataValidationRule {
  /** Univer visits every cell of a rule's ranges, so these end at the sheet's last row and are extended as it grows. */
  growsDown?: boolean;
  allowsText?: boolean;
  allowsOthers?: boolean;
}

export function toUniverRule({ rule, message, growsDown, ...area }: Validation, rowCount: number): ValidationRule {
  const common = {
    uid: generateRandomId(),
    ranges: [toRange(growsDown ? { ...area, rows: Math.max(area.rows, rowCount - area.row) } : area)],
    growsDown,
    allowBlank: true,
    showErrorMessage: true,
    error: message,
    errorStyle: DataValidationErrorStyle.STOP,
  };
  if (rule.kind === "number") {
    const limits = { operator: DataValidationOperator.BETWEEN, formula1: `${rule.min}`, formula2: `${rule.max}` };
    return { ...common, ...limits, type: DataValidationType.DECIMAL, allowsText: rule.allowsText };
  }
  return {
    ...common,
    type: DataValidationType.LIST,
    formula1: serializeListOptions([...rule.choices]),
    renderMode: growsDown ? DataValidationRenderMode.TEXT : DataValidationRenderMode.ARROW,
    allowsOthers: rule.allowsOthers,
  };
}

export function validationRules({ injector, unitId }: Book, sheet: Worksheet): ValidationRule[] {
  return injector.get(SheetDataValidationModel).getRules(unitId, sheet.getSheetId());
}

export function addValidationSteps({ unitId }: Book, sheet: Worksheet, validations: Validation[] = []): Step[] {
  const target = { unitId, subUnitId: sheet.getSheetId() };
  return validations
    .map((validation) => toUniverRule(validation, sheet.getRowCount()))
    .map((rule) => ({
      redo: { id: AddDataValidationMutation.id, params: { ...target, rule } },
      undo: { id: RemoveDataValidationMutation.id, params: { ...target, ruleId: rule.uid } },
    }));
}

export function clearValidationSteps({ injector, unitId }: Book, sheet: Worksheet, areas: Area[]): Step[] {
  const [model, sheetId] = [injector.get(SheetDataValidationModel), sheet.getSheetId()];
  const cells = model.getRuleObjectMatrix(unitId, sheetId).clone();
  cells.removeRange(areas.map(toRange));
  const changes = cells.diff(model.getRules(unitId, sheetId));
  const { redoMutations, undoMutations } = getDataValidationDiffMutations(unitId, sheetId, changes, injector);
  return redoMutations.map((redo, index) => ({ redo, undo: undoMutations.at(-1 - index)! }));
}

/** Takes each rule that grows down to the sheet's present last row. */
export function extendValidationMutations(book: Book, sheet: Worksheet): IMutationInfo[] {
  const endRow = sheet.getRowCount() - 1;
  return validationRules(book, sheet).flatMap(({ growsDown, ranges, uid: ruleId }) => {
    const lowest = Math.max(...ranges.map((range) => range.endRow));
    if (!growsDown || lowest >= endRow) return [];
    const extended = ranges.map((range) => (range.endRow === lowest ? { ...range, endRow } : range));
    const payload = { type: UpdateRuleType.RANGE, payload: extended };
    return {
      id: UpdateDataValidationMutation.id,
      params: { unitId: book.unitId, subUnitId: sheet.getSheetId(), ruleId, payload },
    };
  });
}
