import type { Maps } from "../../climate/maps/maps";
import { callFunction } from "../../functions/runtime/call";
import { FUNCTIONS } from "../../functions/catalogue";
import type { Input } from "../../functions/runtime/cells";
import type { FunctionDescription } from "../../functions/runtime/description";
import type { ErrorLog } from "../../functions/runtime/error-log";
import { rememberCall } from "../../functions/runtime/recent-calls";
import { isSliceOver, yieldThread } from "../../core/pace";
import { tracked } from "./calls-in-flight";
import { type ExcelCell, ResultRows, TOO_LARGE_FOR_THE_WEB, toExcelError } from "./result";
import { isOnScratchSheet } from "./scratch-name";

const CELLS_PER_CLOCK_CHECK = 1024;

export function registerFunctions(maps: Maps, errors: ErrorLog): void {
  for (const description of FUNCTIONS) {
    CustomFunctions.associate(description.name, (...args: unknown[]) => {
      // The invocation follows whatever Excel sent, and metadata cached from an older release sends fewer arguments.
      const invocation = args.pop() as CustomFunctions.CancelableInvocation;
      return tracked(answer(description, args as Input[], invocation, maps, errors));
    });
  }
}

async function answer(
  description: FunctionDescription,
  inputs: Input[],
  invocation: CustomFunctions.CancelableInvocation,
  maps: Maps,
  errors: ErrorLog,
): Promise<ExcelCell[][]> {
  let isCancelled = false;
  invocation.onCanceled = () => (isCancelled = true);
  const result = await callFunction(description, inputs, { maps, isCancelled: () => isCancelled });

  const converted = new ResultRows(Office.context.platform === Office.PlatformType.OfficeOnline);
  let cellsSinceClockCheck = 0;
  for (const row of Array.isArray(result) ? result : [[result]]) {
    if (isCancelled || converted.isTooLarge) break;
    converted.add(row);
    cellsSinceClockCheck += row.length;
    if (cellsSinceClockCheck < CELLS_PER_CLOCK_CHECK) continue;
    cellsSinceClockCheck = 0;
    if (isSliceOver()) await yieldThread();
  }

  /* eslint-disable @typescript-eslint/only-throw-error -- office.js wants its own kind of error thrown */
  // Excel no longer wants this answer, so it is not worth sending or logging.
  if (isCancelled) throw toExcelError({ code: "#N/A", message: "The calculation was cancelled." });
  // "Check this Excel" causes errors on purpose.
  if (!isOnScratchSheet(invocation.address))
    errors.record(description.name, converted.isTooLarge ? TOO_LARGE_FOR_THE_WEB : result, invocation.address);
  rememberCall({ functionName: description.name, inputs, result });
  if (converted.isTooLarge) throw toExcelError(TOO_LARGE_FOR_THE_WEB);
  if (converted.isOneError) throw converted.rows[0][0];
  /* eslint-enable */
  return converted.rows;
}
