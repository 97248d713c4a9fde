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
import { sheetAddress } from "../../workbook/formula/address";
import type { Area, SheetArea, Validation } from "../../workbook/plan/plan";
import { toRange, type Book } from "./book";
import type { Step } from "./steps";

/** Univer's rule, with fields of ours that it saves and copies with the rest. */
export interface ValidationRule extends ISheetDataValidationRule {
  /** Only in a list that was saved before lists were tables. It ends at the sheet's last row, and is extended as that moves. */
  growsDown?: boolean;
  allowsText?: boolean;
  allowsOthers?: boolean;
}

/** Always with both ends, so that it can follow a table of one row as that grows. */
const rangeAddress = (area: SheetArea): string => sheetAddress(area).replace(/!([^:!]+)$/, "!$1:$1");

function toUniverRule({ rule, message, ...area }: Validation): ValidationRule {
  const common = {
    uid: generateRandomId(),
    ranges: [toRange(area)],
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
    formula1: rule.source ? `=${rangeAddress(rule.source)}` : serializeListOptions([...rule.choices]),
    renderMode: area.rows > 1 ? DataValidationRenderMode.TEXT : DataValidationRenderMode.ARROW,
    allowsOthers: rule.allowsOthers,
  };
}

export function validationRules({ injector, unitId }: Book, sheet: Worksheet): ValidationRule[] {
  return injector.get(SheetDataValidationModel).getRules(unitId, sheet.getSheetId());
}

export function addValidationSteps({ unitId }: Book, sheet: Worksheet, validations: Validation[] = []): Step[] {
  const target = { unitId, subUnitId: sheet.getSheetId() };
  return validations
    .map((validation) => toUniverRule(validation))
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

/** Gives each rule the ranges or the first formula that `change` returns, where they differ from its own. */
export function changeValidationSteps(
  book: Book,
  sheet: Worksheet,
  change: (rule: ValidationRule) => Partial<Pick<ValidationRule, "ranges" | "formula1">>,
): Step[] {
  const update = (
    { uid: ruleId, ranges, type, operator, formula1, formula2, allowBlank }: ValidationRule,
    isRange: boolean,
  ): IMutationInfo => {
    const payload = isRange
      ? { type: UpdateRuleType.RANGE, payload: ranges }
      : { type: UpdateRuleType.SETTING, payload: { type, operator, formula1, formula2, allowBlank } };
    const params = { unitId: book.unitId, subUnitId: sheet.getSheetId(), ruleId, payload };
    return { id: UpdateDataValidationMutation.id, params: structuredClone(params) };
  };
  return validationRules(book, sheet).flatMap((rule) => {
    const changes = change(rule);
    const changed = { ...rule, ...changes };
    if (JSON.stringify(changed) === JSON.stringify(rule)) return [];
    return { redo: update(changed, "ranges" in changes), undo: update(rule, "ranges" in changes) };
  });
}

/** Takes each rule that grows down to the sheet's present last row. */
export function extendValidationMutations(book: Book, sheet: Worksheet): IMutationInfo[] {
  const endRow = sheet.getRowCount() - 1;
  return changeValidationSteps(book, sheet, ({ growsDown, ranges }) => {
    const lowest = Math.max(...ranges.map((range) => range.endRow));
    return growsDown && lowest < endRow
      ? { ranges: ranges.map((range) => (range.endRow === lowest ? { ...range, endRow } : range)) }
      : {};
  }).map(({ redo }) => redo);
}
