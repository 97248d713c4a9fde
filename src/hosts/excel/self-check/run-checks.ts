import { ADD_IN_VERSION } from "../../../workbook/add-in-ids";
import type { Progress } from "../../host";
import type { CheckResult, SelfCheck, SelfCheckInputs } from "../../self-check";
import { canUndo, reasonFor, runNow } from "../run";
import { scratchSheetName } from "../scratch-name";
import { deleteSheets } from "../transaction";
import { type Check, checksOn } from "./checks";
import { NotTried, ScratchSheet } from "./scratch-sheet";

/** Higher than any ExcelApi 1.x that exists. */
const HIGHEST_API_MINOR = 40;

/** Tries what Rainfade relies on, on a sheet that it then removes. Rejects only if it cannot have that sheet. */
export async function checkExcel(
  functionPrefix: string,
  { worksheet, mapsProblem }: SelfCheckInputs,
  progress: Progress,
): Promise<SelfCheck> {
  const scratch = new ScratchSheet(scratchSheetName(), worksheet);
  const checks = checksOn(scratch, functionPrefix, mapsProblem);
  const calculation = await runNow(async (context) => {
    context.application.load("calculationMode");
    context.workbook.worksheets.add(scratch.name);
    await context.sync();
    return context.application.calculationMode;
  });

  // Most run side by side, as their time is spent waiting for Excel.
  const running = new Map<Check, Promise<CheckResult>>();
  let finished = 0;
  const start = (check: Check): Promise<CheckResult> => {
    const result = resultOf(check, check.needs && running.get(check.needs));
    return running
      .set(
        check,
        result.finally(() => progress(++finished / checks.length)),
      )
      .get(check)!;
  };
  for (const check of checks.filter(({ isAlone }) => isAlone)) await start(check);
  const results = await Promise.all(checks.map((check) => running.get(check) ?? start(check)));

  await deleteSheets([scratch.name]).catch((error: unknown) => {
    const advice = `Delete the sheet "${scratch.name}".`;
    results.push({ title: "Removing the scratch sheet", outcome: "fail", detail: reasonFor(error), advice });
  });
  return { facts: factsOf(functionPrefix, calculation), results };
}

async function resultOf(check: Check, needed: Promise<CheckResult> | undefined): Promise<CheckResult> {
  const { title, advice } = check;
  const earlier = await needed;
  if (earlier && earlier.outcome !== "pass")
    return { title, outcome: "not tried", detail: "It needs a check that failed." };
  try {
    await check.run();
    return { title, outcome: "pass" };
  } catch (error) {
    const detail = reasonFor(error);
    return error instanceof NotTried
      ? { title, outcome: "not tried", detail }
      : { title, outcome: "fail", detail, advice };
  }
}

function factsOf(functionPrefix: string, calculation: string): SelfCheck["facts"] {
  const { diagnostics, displayLanguage, requirements } = Office.context;
  let minor = HIGHEST_API_MINOR;
  while (minor > 1 && !requirements.isSetSupported("ExcelApi", `1.${minor}`)) minor--;
  return {
    Platform: String(diagnostics.platform),
    "Excel version": diagnostics.version,
    ExcelApi: `1.${minor}`,
    "Undo of an insert": canUndo() ? "available" : "not in this Excel",
    Calculation: calculation,
    Language: displayLanguage,
    Browser: navigator.userAgent,
    Manifest: `${functionPrefix ? "manifest-rf.xml" : "manifest.xml"} ${ADD_IN_VERSION}`,
  };
}
