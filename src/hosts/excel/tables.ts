import type { TablePlan } from "../../workbook/plan/plan";
import type { StepsByKind } from "./extras";
import { rangeOf } from "./ranges";
import { step, type BatchStep } from "./steps";

/** The API cannot take a table's style away. Without its bands, this one is two thin lines. */
const PLAINEST_STYLE = "TableStyleLight1";

/** The headings must be in their cells already. */
export function tableSteps(sheet: Excel.Worksheet, tables: readonly TablePlan[]): BatchStep[] {
  return tables.map((table) => step(3, () => (sheet.tables.add(rangeOf(sheet, table), true).name = table.name)));
}

export function tableLookSteps(sheet: Excel.Worksheet, tables: readonly TablePlan[]): StepsByKind {
  return {
    "the look of the tables": tables.map(({ name, hasFilter }) =>
      step(4, () =>
        sheet.tables.getItem(name).set({ style: PLAINEST_STYLE, showBandedRows: false, showFilterButton: hasFilter }),
      ),
    ),
  };
}
