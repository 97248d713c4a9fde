import type { Area } from "../../workbook/plan/plan";
import { repairedFormula } from "../../workbook/audit/calls";
import type { CellPlace } from "../../workbook/formula/references";
import { rangeOf, readCells, usedAreas } from "./ranges";
import { reasonFor, runUndoably } from "./run";
import { CALL_BYTES, cellSteps, runSteps, type Step } from "./steps";

/** Formulas to re-enter, one below the other. */
interface Run {
  row: number;
  column: number;
  formulas: string[][];
  hasTextFormat: boolean;
}

const TEXT_FORMAT = "@";

/** A name typed or stored before the add-in registered stays #NAME? until its formula is entered again. */
export function repairFormulas(functionPrefix: string): Promise<CellPlace[]> {
  return runUndoably(async (context) => {
    const sheets = context.workbook.worksheets.load("name");
    await context.sync();
    for (const sheet of sheets.items) sheet.protection.load("protected");
    const areas = await usedAreas(context, sheets.items);

    const found: { sheet: Excel.Worksheet; runs: Run[] }[] = [];
    for (const [index, sheet] of sheets.items.entries()) {
      const area = areas[index];
      const runs = area ? await findBroken(sheet, area, functionPrefix) : [];
      if (runs.length > 0 && sheet.protection.protected) {
        throw new Error(`The sheet "${sheet.name}" needs repair but is protected. Unprotect it, and try again.`);
      }
      found.push({ sheet, runs });
    }

    const steps = found.flatMap(({ sheet, runs }) => runs.flatMap((run) => reenter(sheet, run)));
    await runSteps(context, steps).catch((cause: unknown) => {
      throw new Error(`${reasonFor(cause)} Some formulas may be repaired already; the rest are unchanged.`, { cause });
    });
    return found.flatMap(({ sheet, runs }) =>
      runs.flatMap(({ row, column, formulas }) =>
        formulas.map((_, down) => ({ sheet: sheet.name, row: row + down, column })),
      ),
    );
  });
}

async function findBroken(sheet: Excel.Worksheet, area: Area, functionPrefix: string): Promise<Run[]> {
  const runs: Run[] = [];
  const lastInColumn = new Map<number, Run>();
  await readCells(sheet, area, ["formulas", "values", "valueTypes", "numberFormat"], (cell, row, column) => {
    // Other languages have #NOM? or #NAAM?, and no other error ends in a question mark.
    const isUnknownName = cell.valueTypes === "Error" && String(cell.values).endsWith("?");
    const formula = isUnknownName && repairedFormula(String(cell.formulas), functionPrefix);
    if (!formula) return;

    const hasTextFormat = cell.numberFormat === TEXT_FORMAT;
    const above = lastInColumn.get(column);
    if (above && above.row + above.formulas.length === row && above.hasTextFormat === hasTextFormat) {
      above.formulas.push([formula]);
    } else {
      const run = { row, column, formulas: [[formula]], hasTextFormat };
      lastInColumn.set(column, run);
      runs.push(run);
    }
  });
  return runs;
}

function reenter(sheet: Excel.Worksheet, { row, column, formulas, hasTextFormat }: Run): Step[] {
  const area = { row, column, rows: formulas.length, columns: 1 };
  const steps = cellSteps(sheet, area, "formulas", formulas);
  // Entered under the text format, a formula would become text.
  const format = (code: string): Step => ({
    bytes: 2 * CALL_BYTES,
    queue: () => (rangeOf(sheet, area).numberFormat = [[code]]),
  });
  return hasTextFormat ? [format("General"), ...steps, format(TEXT_FORMAT)] : steps;
}
