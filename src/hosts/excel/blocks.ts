import type { Block, TablePlan } from "../../workbook/plan/plan";
import { tableBlocks } from "../../workbook/plan/table-blocks";
import { CALL_BYTES, cellSteps, rangeStep, type BatchStep } from "./steps";
import { tableSteps } from "./tables";

export interface SheetContents {
  sheet: Excel.Worksheet;
  blocks: Block[];
  tables?: TablePlan[];
}

/**
 * The contents of the sheets. Formulas go last: Excel refuses one that names a table which is not there yet, and each
 * function is then called once, with its inputs in place. `names` are the steps that define the names.
 */
export function contentSteps(sheets: SheetContents[], names: BatchStep[] = []): BatchStep[] {
  const placed = sheets.flatMap(({ sheet, blocks, tables = [] }) => [
    ...tables
      .flatMap(tableBlocks)
      .flatMap(({ heading, body }) => [heading, body].map((block) => ({ sheet, block, isColumn: true }))),
    ...blocks.map((block) => ({ sheet, block, isColumn: false })),
  ]);
  const values = placed.flatMap(({ sheet, block }) => {
    if (!("values" in block)) return [];
    const rows = block.values.map((row) => row.map(asConstant));
    return cellSteps(sheet, block, "values", rows);
  });
  const formulas = placed.flatMap(({ sheet, block, isColumn }) => {
    if (!("formula" in block)) return [];
    const area = isColumn ? block : { ...block, rows: 1, columns: 1 };
    // One formula fills a whole range.
    return rangeStep(
      sheet,
      area,
      2 + (3 * block.formula.length) / CALL_BYTES,
      (range) => (range.formulas = [[block.formula]]),
    );
  });
  const tables = sheets.flatMap(({ sheet, tables = [] }) => tableSteps(sheet, tables));
  return [...values, ...tables, ...names, ...formulas];
}

/** Excel reads assigned text as if it were typed, so that =1+1 calculates and 1-2 is a date. An apostrophe stops that. */
export function asConstant(value: string | number | null): string | number | null {
  if (typeof value !== "string") return value;
  return value === "" ? null : `'${value}`;
}
