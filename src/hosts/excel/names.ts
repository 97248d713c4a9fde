// The workbook's defined names.
import { addressArea } from "../../workbook/formula/references";
import { referenceOf } from "../../workbook/plan/definitions";
import type { DefinedName } from "../../workbook/plan/plan";
import { step, type BatchStep } from "./steps";

export function nameSteps({ workbook }: Excel.RequestContext, names: readonly DefinedName[] = []): BatchStep[] {
  return names.map((defined) => step(2, () => workbook.names.add(defined.name, `=${referenceOf(defined)}`)));
}

/** The names that stand for cells of these sheets. */
export async function namesInto(context: Excel.RequestContext, sheets: readonly string[]): Promise<Excel.NamedItem[]> {
  const names = context.workbook.names.load(["name", "formula"]);
  await context.sync();
  const wanted = sheets.map((sheet) => sheet.toUpperCase());
  return names.items.filter(({ formula }) =>
    wanted.includes(addressArea(String(formula).slice(1), "")?.sheet.toUpperCase() ?? ""),
  );
}
