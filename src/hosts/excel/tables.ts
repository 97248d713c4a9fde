import type { Area } from "../../workbook/plan/plan";
import type { StepsByKind } from "./extras";
import { isAmong } from "./names";
import { areaOf, PLACE, rangeOf } from "./ranges";
import { step, type Step } from "./steps";

/** A table without its cells. Its area includes the headings. */
export interface TableFrame extends Area {
  name: string;
  hasFilter: boolean;
}

/** The API cannot take a table's style away. Without its bands, this one is two thin lines. */
const PLAINEST_STYLE = "TableStyleLight1";

/** The headings must be in their cells already. */
export function tableSteps(sheet: Excel.Worksheet, tables: readonly TableFrame[]): Step[] {
  return tables.map((table) => step(3, () => (sheet.tables.add(rangeOf(sheet, table), true).name = table.name)));
}

export function tableLookSteps(sheet: Excel.Worksheet, tables: readonly TableFrame[]): StepsByKind {
  return {
    "the look of the tables": tables.map(({ name, hasFilter }) =>
      step(4, () =>
        sheet.tables.getItem(name).set({ style: PLAINEST_STYLE, showBandedRows: false, showFilterButton: hasFilter }),
      ),
    ),
  };
}

export async function tablesOn(
  context: Excel.RequestContext,
  sheets: readonly string[],
): Promise<(TableFrame & { sheet: string })[]> {
  const tables = context.workbook.tables.load(["name", "showFilterButton"]);
  await context.sync();
  const ranges = tables.items.map((table) => table.getRange().load(PLACE));
  const owners = ranges.map((range) => range.worksheet.load("name"));
  await context.sync();
  return tables.items
    .map(({ name, showFilterButton }, at) => ({
      ...areaOf(ranges[at]),
      name,
      sheet: owners[at].name,
      hasFilter: showFilterButton,
    }))
    .filter(({ sheet }) => isAmong(sheet, sheets));
}

/** Makes plain cells of the tables on these sheets. Excel turns each reference to one of them into an address. */
export async function dissolveTables(context: Excel.RequestContext, sheets: readonly string[]): Promise<void> {
  for (const { name } of await tablesOn(context, sheets)) context.workbook.tables.getItem(name).convertToRange();
  await context.sync();
}
