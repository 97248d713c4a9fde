import { callFunction } from "../../../functions/runtime/call";
import { FUNCTIONS } from "../../../functions/catalogue";
import type { Maps } from "../../../climate/maps/maps";
import type { ErrorLog } from "../../../functions/runtime/error-log";
import { rememberCall } from "../../../functions/runtime/recent-calls";
import type { Book } from "../book";
import { Patches } from "../patches/patches";
import { Calculation } from "./calculation";
import { Evaluator, type Call } from "./evaluation";
import { registerFunctions } from "./functions";
import { Reasons } from "./reasons";
import { takeShortcuts } from "./shortcuts";
import { Spills } from "./spills";

const BY_NAME = new Map(FUNCTIONS.map((description) => [description.name, description]));

export interface Engine {
  calculation: Calculation;
  reasons: Reasons;
  patches: Patches;
}

/** Gives Univer our functions, and calculates the whole workbook. */
export function startEngine(book: Book, maps: Maps, errors: ErrorLog): Engine {
  const reasons = new Reasons(book);
  const call: Call = async (functionName, inputs, isCancelled) => {
    const result = await callFunction(BY_NAME.get(functionName)!, inputs, { maps, isCancelled });
    rememberCall({ functionName, inputs, result });
    return result;
  };
  const spills = new Spills(book);
  const evaluator = new Evaluator(book.injector, call, (evaluated) => reasons.note(evaluated));
  const patches = new Patches({ book, injector: book.injector, spills, evaluator });
  patches.applyAll({ needsScreen: false });
  takeShortcuts(book.injector);
  registerFunctions(book.injector, evaluator);
  const calculation = new Calculation(book, spills);
  calculation.subscribe(() => {
    if (calculation.isCurrent) reasons.log(errors);
  });
  return { calculation, reasons, patches };
}
