import { InputError } from "../../core/errors";
import type { Worksheet } from "../../functions/worksheet";
import { MAX_GATEWAYS } from "../../link/gateways";
import { freeSheetNames } from "../../workbook/formula/address";
import type { PlanContext, WorkbookPlan } from "../../workbook/plan/plan";
import { printedWithin } from "../common/print";
import type { Gateways } from "./gateways";
import { inputsSheet } from "./inputs";
import { summarySheet } from "./summary";
import { workingSheet } from "./working";

const SHEET_NAMES = ["Gateways", "Gateway inputs", "Gateway working"];

/** Why the choice cannot be made, or undefined. */
export function obstacleTo({
  candidates,
  count,
  needed,
}: Pick<Gateways, "candidates" | "count" | "needed">): string | undefined {
  if (candidates.length === 0 || candidates.length > MAX_GATEWAYS)
    return `A gateway study takes from 1 to ${MAX_GATEWAYS} candidates, not ${candidates.length.toLocaleString("en")}.`;
  if (count > candidates.length) return `There are only ${candidates.length} candidates to build ${count} from.`;
  return needed > count ? `${needed} cannot be up if only ${count} are built.` : undefined;
}

/** A choice of gateways on three new sheets that follow their list of candidates. The best set starts as the chosen one. */
export async function planGateways(
  gateways: Gateways,
  context: PlanContext,
  worksheet: Worksheet,
): Promise<WorkbookPlan> {
  const obstacle = obstacleTo(gateways);
  if (obstacle) throw new InputError(obstacle);
  const target = { context, worksheet };
  const [summaryName, inputsName, workingName] = freeSheetNames(SHEET_NAMES, context.takenSheetNames);

  const [, unmarked] = inputsSheet(inputsName, target, gateways, []);
  const [[, ...members]] = await workingSheet(workingName, target, unmarked)[1].bestSets.evaluate();
  const chosen = members.filter((member) => typeof member === "number");

  const [inputsPage, inputs] = inputsSheet(inputsName, target, gateways, chosen);
  const [workingPage, working] = workingSheet(workingName, target, inputs);
  const summary = summarySheet(summaryName, target, inputs, working);
  const printedWorking = {
    row: 0,
    column: 0,
    rows: working.numbers.area.row - 2,
    columns: workingPage.columnWidths.length,
  };
  return { sheets: [printedWithin(summary), printedWithin(inputsPage), printedWithin(workingPage, printedWorking)] };
}
