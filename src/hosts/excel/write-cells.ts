import { areaAddress, overflowsSheet } from "../../workbook/formula/address";
import type { SheetArea, CellsPlan } from "../../workbook/plan/plan";
import type { Progress } from "../host";
import { contentSteps } from "./blocks";
import { styleSteps } from "./cell-styles";
import { Extras } from "./extras";
import { rangeOf } from "./ranges";
import { attempt, codeOf, reasonFor, runNow } from "./run";
import { widenColumns } from "./sheet-layout";
import { startWithWorkbook } from "./start-up";
import { runSteps } from "./steps";
import { NothingChanged, transact } from "./transaction";

/** Resolves to notes for the user. */
export async function writeCells(plan: CellsPlan, progress: Progress): Promise<string[]> {
  const { area, blocks, columnWidths = {} } = plan;
  await checkPlace(area);

  async function write(context: Excel.RequestContext): Promise<string[]> {
    const sheet = context.workbook.worksheets.getItem(area.sheet);
    await emptyCells(rangeOf(sheet, area));
    await runSteps(context, contentSteps([{ sheet, blocks }]), progress);

    const extras = new Extras(context);
    await extras.send(styleSteps(sheet, plan));
    await extras.run("column widths", () => widenColumns(sheet, columnWidths));
    return extras.notes;
  }

  const notes = await transact({ newSheets: [], overwritten: [area], write });
  return [...notes, ...(await startWithWorkbook())];
}

/** Old formats must go, since a formula entered under the text format is text. Colour rules and validations stay. */
async function emptyCells(range: Excel.Range): Promise<void> {
  const { context } = range;
  range.clear("Contents");
  await context.sync().catch((cause: unknown) => {
    // Part of a merged cell or an array formula: Excel has changed nothing, and would refuse the restoring too.
    throw codeOf(cause) === "InvalidOperation" ? new NothingChanged(reasonFor(cause), { cause }) : cause;
  });
  const isPlain = await attempt(context, () => {
    range.unmerge();
    range.style = "Normal";
  });
  if (!isPlain) range.clear("Formats");
}

export function checkOnSheet(area: SheetArea): void {
  if (overflowsSheet(area)) {
    throw new Error(`The table needs ${area.rows} rows and ${area.columns} columns, and the sheet ends before that.`);
  }
}

function checkPlace(area: SheetArea): Promise<void> {
  return runNow(async (context) => {
    checkOnSheet(area);
    const tables = rangeOf(context.workbook.worksheets.getItem(area.sheet), area).getTables(false).getCount();
    await context.sync();
    // eslint-disable-next-line office-addins/load-object-before-read -- A count needs no load.
    if (tables.value > 0) {
      throw new Error(
        `${areaAddress(area)} overlaps an Excel table, where formulas cannot spill. Select another cell.`,
      );
    }
  });
}
