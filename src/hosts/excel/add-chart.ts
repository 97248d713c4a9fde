import type { ChartPlan } from "../../workbook/plan/plan";
import { addCharts, deleteCharts } from "./charts";
import { Extras } from "./extras";
import { checkUnprotected } from "./formula-runs";
import { reasonFor, runNow, runPatiently, runUndoably } from "./run";

/** Adds a chart beside those that the sheet has. Resolves to notes for the user. */
export async function addChart(sheetName: string, plan: ChartPlan): Promise<string[]> {
  const sheetIn = (context: Excel.RequestContext): Excel.Worksheet => context.workbook.worksheets.getItem(sheetName);
  const keptIds = await runNow(async (context) => {
    const charts = sheetIn(context).charts.load("id");
    await checkUnprotected(context, [sheetName]);
    return charts.items.map(({ id }) => id);
  });
  const tidy = (context: Excel.RequestContext): Promise<void> => deleteCharts(context, [sheetIn(context)], keptIds);

  return runUndoably(async (context) => {
    // A first try may have left a chart.
    await tidy(context);
    const extras = new Extras(context);
    const { missing, notes } = await addCharts(extras, [{ sheet: sheetIn(context), plan }], keptIds);
    if (missing > 0) throw new Error("Excel would not draw the chart.");
    return [...extras.notes, ...notes];
  }).catch(async (cause: unknown) => {
    const leftover = await runPatiently(tidy).then(
      () => "",
      () => " Delete any unfinished chart.",
    );
    throw new Error(reasonFor(cause) + leftover, { cause });
  });
}
