import { InputError } from "../../core/errors";
import type { Worksheet } from "../../functions/worksheet";
import { parseSatellite } from "../../functions/orbits/code";
import { freeSheetNames } from "../../workbook/formula/address";
import type { PlanContext, WorkbookPlan } from "../../workbook/plan/plan";
import { printedWithin } from "../common/print";
import { inputsSheet } from "./inputs";
import { type LowOrbit, MAX_STATIONS } from "./low-orbit";
import { type FirstWindow, PASS_DAYS, passesSheet } from "./passes";
import { summarySheet } from "./summary";
import { workingSheet } from "./working";

const SHEET_NAMES = ["Low orbit", "Low orbit inputs", "Low orbit working", "Low orbit passes"];

/** From the first midnight after the TLE's epoch, at the first station that has a pass. */
async function firstWindow(
  { stations, minElevationDeg }: LowOrbit,
  tle: string,
  worksheet: Worksheet,
): Promise<FirstWindow> {
  const start = Math.ceil(parseSatellite(tle).epoch);
  for (const [index, { latitudeDeg, longitudeDeg }] of stations.entries()) {
    const passes = await worksheet["SAT.PASSES"](tle, latitudeDeg, longitudeDeg, start, PASS_DAYS, minElevationDeg);
    const passCount = Array.isArray(passes) ? passes.length - 1 : 0;
    if (passCount > 0) return { stationNumber: index + 1, start, passCount };
  }
  return { stationNumber: 1, start, passCount: 0 };
}

/** A low orbit's data volume at each station, on new sheets that follow their list of stations. */
export async function planLowOrbit(
  lowOrbit: LowOrbit,
  context: PlanContext,
  worksheet: Worksheet,
): Promise<WorkbookPlan> {
  const { stations, orbit } = lowOrbit;
  if (stations.length === 0 || stations.length > MAX_STATIONS)
    throw new InputError(
      `A low orbit takes from 1 to ${MAX_STATIONS} stations, not ${stations.length.toLocaleString("en")}.`,
    );
  const target = { context, worksheet };
  const [summaryName, inputsName, workingName, passesName] = freeSheetNames(SHEET_NAMES, context.takenSheetNames);
  const [inputsPage, inputs] = inputsSheet(inputsName, target, lowOrbit);
  const [workingPage, working] = workingSheet(workingName, target, inputs);
  const passes =
    "tle" in orbit
      ? [passesSheet(passesName, target, inputs, working, await firstWindow(lowOrbit, orbit.tle, worksheet))]
      : [];
  const { row, rows } = working.numbers.area;
  return {
    sheets: [
      printedWithin(...summarySheet(summaryName, target, inputs, working)),
      printedWithin(inputsPage),
      ...passes.map((page) => printedWithin(...page)),
      printedWithin(workingPage, { row: 0, column: 0, rows: row + rows, columns: working.freeColumn, growsDown: true }),
    ],
  };
}
