import { InputError } from "../../core/errors";
import type { Worksheet } from "../../functions/worksheet";
import { freeSheetNames } from "../../workbook/formula/address";
import type { PlanContext, WorkbookPlan } from "../../workbook/plan/plan";
import { printedWithin } from "../common/print";
import { budgetSheet } from "./budget";
import { inputsSheet } from "./inputs";
import { MAX_SITES, type Network, TARGET_PERCENT } from "./network";
import { sitesSheet } from "./sites";
import { summarySheet } from "./summary";
import type { DrawMap } from "./verdict-map";

const SHEET_NAMES = ["Network", "Network inputs", "Network sites", "Network budget"];

function check({ sites, targetPercent }: Network): void {
  if (sites.length === 0 || sites.length > MAX_SITES) {
    throw new InputError(
      `A network takes from 1 to ${MAX_SITES.toLocaleString("en")} sites, not ${sites.length.toLocaleString("en")}.`,
    );
  }
  const { min, max } = TARGET_PERCENT;
  if (!(targetPercent >= min && targetPercent <= max))
    throw new InputError(`A network's target is from ${min} to ${max} %.`);
}

/** A star network through one geostationary satellite, on four new sheets that follow their list of sites. */
export async function planNetwork(
  network: Network,
  context: PlanContext,
  worksheet: Worksheet,
  drawMap?: DrawMap,
): Promise<WorkbookPlan> {
  check(network);
  const target = { context, worksheet };
  const [summaryName, inputsName, sitesName, budgetName] = freeSheetNames(SHEET_NAMES, context.takenSheetNames);
  const [inputsPage, inputs, printedRows] = inputsSheet(inputsName, target, network);
  const [sitesPage, sites] = sitesSheet(sitesName, target, network.sites, inputs);
  const [budgetPage, budget, printedBudget] = budgetSheet(budgetName, target, inputs, sites);
  const summary = summarySheet(summaryName, target, inputs, sites, budget);
  if (drawMap) await summary.addMap(drawMap);
  return {
    sheets: [
      printedWithin(summary.sheet, { ...summary.printed, growsDown: true }),
      printedWithin(inputsPage, { row: 0, column: 0, rows: printedRows, columns: inputsPage.columnWidths.length }),
      printedWithin(sitesPage),
      printedWithin(budgetPage, { ...printedBudget, growsDown: true }, 2),
    ],
  };
}
