// The workbook's defined names.
import { addressArea } from "../../workbook/formula/references";
import { step, type Step } from "./steps";

export interface NameFormula {
  name: string;
  /** With its "=". */
  formula: string;
}

export const isAmong = (name: string, names: readonly string[]): boolean =>
  names.some((other) => other.toUpperCase() === name.toUpperCase());

export async function readNames(context: Excel.RequestContext): Promise<NameFormula[]> {
  const names = context.workbook.names.load(["name", "formula"]);
  await context.sync();
  return names.items.map(({ name, formula }) => ({ name, formula: String(formula) }));
}

/** Whether the name stands for cells of one of these sheets. */
export function pointsInto({ formula }: NameFormula, sheets: readonly string[]): boolean {
  return isAmong(addressArea(formula.slice(1), "")?.sheet ?? "", sheets);
}

/**
 * Makes `wanted` the names in place of `old`, which exist. A name in both is pointed anew: on the web, one that is
 * deleted and added again has left #NAME? in the cells that call an add-in with it (OfficeDev/office-js#6487).
 */
export function nameSteps(
  context: Excel.RequestContext,
  old: readonly NameFormula[],
  wanted: readonly NameFormula[],
): Step[] {
  const { workbook } = context;
  const [oldNames, wantedNames] = [old, wanted].map((list) => list.map(({ name }) => name));
  return [
    ...oldNames.flatMap((name) =>
      isAmong(name, wantedNames) ? [] : step(2, () => workbook.names.getItem(name).delete()),
    ),
    ...wanted.map(({ name, formula }) =>
      step(2, () =>
        isAmong(name, oldNames) ? (workbook.names.getItem(name).formula = formula) : workbook.names.add(name, formula),
      ),
    ),
  ];
}
