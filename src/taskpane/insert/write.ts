import { counted } from "../../core/words";
import type { Host } from "../../hosts/host";
import { areaAddress } from "../../workbook/formula/address";
import type { PlanContext, SheetArea, CellsPlan, WorkbookPlan } from "../../workbook/plan/plan";
import type { TaskTools } from "../controls/task";

/** Writes at the selection, asking first if that would cover anything. Resolves to what was done. */
export async function insertTable(
  host: Host,
  { ask, progress }: TaskTools,
  planAt: (anchor: SheetArea, context: PlanContext) => CellsPlan,
): Promise<string> {
  const plan = planAt(await host.activeCell(), await host.planContext());
  const place = `${plan.area.sheet}!${areaAddress(plan.area)}`;
  const mayWrite = (await host.isEmpty(plan.area)) || (await ask(`${place} is not empty. Overwrite it?`, "Overwrite"));
  if (!mayWrite) return "Nothing was changed.";
  const notes = await host.writeCells(plan, progress);
  return [`Inserted at ${place}.`, ...notes].join(" ");
}

/** Adds new sheets. Resolves to what was done. */
export async function insertSheets(
  host: Host,
  { progress }: TaskTools,
  planFor: (context: PlanContext) => WorkbookPlan | Promise<WorkbookPlan>,
): Promise<string> {
  const plan = await planFor(await host.planContext());
  const notes = await host.writeWorkbook(plan, progress);
  const names = plan.sheets.map(({ name }) => name);
  return [`Inserted ${counted(names.length, "sheet")}: ${names.join(", ")}.`, ...notes].join(" ");
}
