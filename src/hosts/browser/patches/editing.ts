import {
  CellAlertManagerService,
  EditingRenderController,
  IEditorBridgeService,
  type LexerTreeBuilder,
} from "@univerjs/preset-sheets-core";
import { DataValidatorRegistryService } from "@univerjs/preset-sheets-data-validation";
import { BooleanNumber, DataValidationType } from "@univerjs/presets";
import type { ValidationRule } from "../validation";
import { withMembers, type Patch } from "./patch";

type EditorLexer = Pick<LexerTreeBuilder, "sequenceNodesBuilder" | "checkIfAddBracket">;

export const formulasAsTyped: Patch = {
  corrects:
    "The editor writes each number of a formula anew, as in 1e-7 for 0.0000001, at positions that may be wrong.",
  needsScreen: true,
  apply(replace, { injector }) {
    const editor = withMembers<{ _lexerTreeBuilder: EditorLexer }>(injector.get(EditingRenderController));
    replace.set(editor, "_lexerTreeBuilder", (lexer) => ({
      // Given no parts of the formula, the editor leaves it as it is.
      sequenceNodesBuilder: () => undefined,
      checkIfAddBracket: (formula) => lexer.checkIfAddBracket(formula),
    }));
  },
};

export const refusedPercents: Patch = {
  corrects: "After 99.6% is refused, the editor still takes the cell for a percentage, and adds % to the next entry.",
  needsScreen: true,
  apply(replace, { injector }) {
    const editor = withMembers<{ _submitEdit(...values: unknown[]): Promise<boolean> }>(
      injector.get(EditingRenderController),
    );
    replace.method(editor, "_submitEdit", (stock) => async (...values) => {
      const isAccepted = await stock(...values);
      if (!isAccepted) injector.get(IEditorBridgeService).refreshEditCellState();
      return isAccepted;
    });
  },
};

export const errorPopUps: Patch = {
  corrects: 'Its pop-up on an error says only "Error in value". The page shows the reason in its place.',
  needsScreen: true,
  apply(replace, { injector }) {
    replace.method(injector.get(CellAlertManagerService), "showAlert", (stock) => (alert) => {
      if (!alert.key.startsWith("SHEET_FORMULA_ALERT")) stock(alert);
    });
  },
};

export const lenientValidation: Patch = {
  corrects:
    "A number rule cannot let through a heading or text such as 3°08'N, and a list that only suggests marks other entries as invalid.",
  needsScreen: true,
  apply(replace, { injector }) {
    for (const type of [DataValidationType.DECIMAL, DataValidationType.LIST]) {
      replace.method(
        injector.get(DataValidatorRegistryService).getValidatorItem(type)!,
        "validator",
        (stock) => async (cell, rule) => {
          const { allowsOthers, allowsText, growsDown, ranges } = rule as ValidationRule;
          // A table's rule starts at its heading, so that it takes in a row inserted straight under it.
          const isHeading =
            growsDown &&
            cell.row === ranges[0].startRow &&
            cell.worksheet.getCellStyle(cell.row, cell.column)?.bl === BooleanNumber.TRUE;
          return isHeading || allowsOthers || (allowsText && typeof cell.value === "string") || stock(cell, rule);
        },
      );
    }
  },
};
