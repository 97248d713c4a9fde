import type { Block } from "../../workbook/plan/plan";
import { cellSteps, type Step } from "./steps";

export interface SheetBlocks {
  sheet: Excel.Worksheet;
  blocks: Block[];
}

/** The contents of the blocks. Formulas go last, so that each function is called once, with its inputs in place. */
export function contentSteps(sheets: SheetBlocks[]): Step[] {
  const placed = sheets.flatMap(({ sheet, blocks }) => blocks.map((block) => ({ sheet, block })));
  const values = placed.flatMap(({ sheet, block }) => {
    if (!("values" in block)) return [];
    const rows = block.values.map((row) => row.map(asConstant));
    return cellSteps(sheet, block, "values", rows);
  });
  const formulas = placed.flatMap(({ sheet, block }) =>
    "formula" in block ? cellSteps(sheet, { ...block, columns: 1 }, "formulas", [[block.formula]]) : [],
  );
  return [...values, ...formulas];
}

/** Excel reads assigned text as if it were typed, so that =1+1 calculates and 1-2 is a date. An apostrophe stops that. */
function asConstant(value: string | number | null): string | number | null {
  if (typeof value !== "string") return value;
  return value === "" ? null : `'${value}`;
}
