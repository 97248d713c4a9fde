import { repairedFormula } from "../../workbook/audit/calls";
import type { CellPlace } from "../../workbook/formula/references";
import { checkUnprotected, entrySteps, findFormulas } from "./formula-runs";
import { reasonFor, runPatiently, runUndoably } from "./run";
import { runSteps } from "./steps";

/** A name typed or stored before the add-in registered stays #NAME? until its formula is entered again. */
export async function repairFormulas(functionPrefix: string): Promise<CellPlace[]> {
  const runs = await runPatiently(async (context) => {
    const found = await findFormulas(context, (formula, { valueTypes, values }) => {
      // Other languages have #NOM? or #NAAM?, and no other error ends in a question mark.
      const isUnknownName = valueTypes === "Error" && String(values).endsWith("?");
      return isUnknownName ? repairedFormula(formula, functionPrefix) : undefined;
    });
    await checkUnprotected(
      context,
      found.map(({ sheet }) => sheet),
    );
    return found;
  });

  await runUndoably((context) => runSteps(context, entrySteps(context, runs))).catch((cause: unknown) => {
    throw new Error(`${reasonFor(cause)} Some formulas may be repaired already; the rest are unchanged.`, { cause });
  });
  return runs.flatMap(({ sheet, row, column, formulas }) =>
    formulas.map((_, down) => ({ sheet, row: row + down, column })),
  );
}
