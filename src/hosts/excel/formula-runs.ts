// Finding formulas anywhere in the workbook, and entering them again.
import type { CellPlace } from "../../workbook/formula/references";
import { type CellReading, rangeOf, readCells, usedAreas } from "./ranges";
import { cellSteps, step, type BatchStep } from "./steps";

/** Formulas in cells one below the other, from this place down. */
export interface FormulaRun extends CellPlace {
  formulas: string[];
  hasTextFormat: boolean;
}

const TEXT_FORMAT = "@";

/** `pick` gets each cell that has a formula, and gives the text to enter there later, if any. */
export async function findFormulas(
  context: Excel.RequestContext,
  pick: (formula: string, cell: CellReading, place: CellPlace) => string | undefined,
): Promise<FormulaRun[]> {
  const sheets = context.workbook.worksheets.load("name");
  await context.sync();
  const runs: FormulaRun[] = [];
  for (const [index, area] of (await usedAreas(context, sheets.items)).entries()) {
    if (!area) continue;
    const sheet = sheets.items[index];
    const lastInColumn = new Map<number, FormulaRun>();
    await readCells(sheet, area, ["formulas", "values", "valueTypes", "numberFormat"], (cell, row, column) => {
      const place = { sheet: sheet.name, row, column };
      const entered = formulaOf(cell);
      const formula = entered && pick(entered, cell, place);
      if (!formula) return;

      const hasTextFormat = cell.numberFormat === TEXT_FORMAT;
      const above = lastInColumn.get(column);
      if (above && above.row + above.formulas.length === row && above.hasTextFormat === hasTextFormat) {
        above.formulas.push(formula);
      } else {
        runs.push({ ...place, formulas: [formula], hasTextFormat });
        lastInColumn.set(column, runs.at(-1)!);
      }
    });
  }
  return runs;
}

/** Text that only looks like a formula is its own value. */
export function formulaOf({ formulas, values }: Pick<CellReading, "formulas" | "values">): string | undefined {
  return typeof formulas === "string" && formulas.startsWith("=") && formulas !== values ? formulas : undefined;
}

export function entrySteps(context: Excel.RequestContext, runs: readonly FormulaRun[]): BatchStep[] {
  return runs.flatMap(({ sheet: name, row, column, formulas, hasTextFormat }) => {
    const sheet = context.workbook.worksheets.getItem(name);
    const area = { row, column, rows: formulas.length, columns: 1 };
    const steps = cellSteps(
      sheet,
      area,
      "formulas",
      formulas.map((formula) => [formula]),
    );
    // Entered under the text format, a formula would become text.
    const format = (code: string): BatchStep => step(2, () => (rangeOf(sheet, area).numberFormat = [[code]]));
    return hasTextFormat ? [format("General"), ...steps, format(TEXT_FORMAT)] : steps;
  });
}

/** Rejects if one of these sheets is protected. */
export async function checkUnprotected(context: Excel.RequestContext, sheetNames: readonly string[]): Promise<void> {
  const names = [...new Set(sheetNames)];
  const protections = names.map((name) => context.workbook.worksheets.getItem(name).protection.load("protected"));
  await context.sync();
  const locked = names.find((_, index) => protections[index].protected);
  if (locked) throw new Error(`The sheet "${locked}" is protected. Unprotect it on the Review tab, and try again.`);
}
