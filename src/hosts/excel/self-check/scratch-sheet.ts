import { isCellError } from "../../../functions/runtime/cells";
import type { Worksheet } from "../../../functions/worksheet";
import type { Scalar } from "../../../workbook/formula/values";
import type { Area, SheetPlan, WorkbookPlan } from "../../../workbook/plan/plan";
import { PlanResults } from "../../../workbook/plan/results";
import { contentSteps } from "../blocks";
import { nameSteps } from "../names";
import { rangeOf } from "../ranges";
import { runPatiently } from "../run";
import { runSteps } from "../steps";

/** What one check puts on the sheet. */
export type ScratchContents = Pick<SheetPlan, "blocks" | "tables"> & Pick<WorkbookPlan, "names">;

/** Thrown by a check whose host misbehaves. The message says what was seen. */
export class Mismatch extends Error {}

/** Thrown by a check that says nothing about the host. */
export class NotTried extends Error {}

const POLL_MS = 200;
/** How long a cell may stay busy. A first call may have to wait for Excel to start the functions. */
const PATIENCE_MS = 30_000;
/** A wrong result counts only after this long, since a cell shows its old value until Excel gets to it. */
const SETTLING_MS = 4000;
/** Any other error may be #BUSY!, in whatever language. */
const FINAL_ERRORS = ["#VALUE!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#SPILL!", "#CALC!"];

interface Reading {
  value: unknown;
  isError: boolean;
}

const isBusy = ({ value, isError }: Reading): boolean => isError && !FINAL_ERRORS.includes(String(value));

function matches({ value, isError }: Reading, expected: Scalar): boolean {
  if (isCellError(expected)) return isError;
  if (typeof expected !== "number") return value === expected;
  return typeof value === "number" && Math.abs(value - expected) <= 1e-9 * Math.abs(expected);
}

function shown(value: unknown): string {
  if (typeof value === "number") return String(Number(value.toPrecision(6)));
  return value === "" ? "an empty cell" : String(value);
}

/** The sheet on which the checks write, each in cells of its own. */
export class ScratchSheet {
  /** `worksheet` gives the results that the cells should show. */
  constructor(
    readonly name: string,
    private readonly worksheet: Worksheet,
  ) {}

  /** For a table or a defined name, which no other can have. It goes with the sheet. */
  ownName(kind: string): string {
    return `${this.name.replace(/\W+/g, "_")}_${kind}`;
  }

  run<T>(work: (sheet: Excel.Worksheet, context: Excel.RequestContext) => Promise<T>): Promise<T> {
    return runPatiently((context) => work(context.workbook.worksheets.getItem(this.name), context));
  }

  /** Enters the contents as an insert does. Where calculation is manual, it then calculates the sheet. */
  write({ names, ...contents }: ScratchContents): Promise<void> {
    return this.run(async (sheet, context) => {
      await runSteps(context, contentSteps([{ sheet, ...contents }], nameSteps(context, names)));
      await context.application.load("calculationMode").context.sync();
      if (context.application.calculationMode === "Manual") sheet.calculate(false);
    });
  }

  /** Waits until the area holds what the contents give in the pane, or throws a Mismatch. */
  async expect({ names, ...contents }: ScratchContents, area: Area): Promise<void> {
    const plan = { names, sheets: [{ name: this.name, columnWidths: [], charts: [], ...contents }] };
    const cells = (await new PlanResults(plan, this.worksheet).read({ ...area, sheet: this.name })).flat();
    // Otherwise a function that fails everywhere would pass.
    if (isCellError(cells[0])) throw new Mismatch(cells[0].message);
    const startMs = Date.now();
    for (let lastBusyMs = startMs; ;) {
      const readings = await this.read(area);
      if (readings.every((reading, index) => matches(reading, cells[index]))) return;
      const nowMs = Date.now();
      if (readings.some(isBusy)) lastBusyMs = nowMs;
      if (nowMs - startMs > PATIENCE_MS || nowMs - lastBusyMs > SETTLING_MS) {
        const wanted = cells.map((cell) => shown(isCellError(cell) ? cell.code : cell));
        throw new Mismatch(
          `Expected ${wanted.join(", ")}, and got ${readings.map(({ value }) => shown(value)).join(", ")}.`,
        );
      }
      await new Promise((resume) => setTimeout(resume, POLL_MS));
    }
  }

  private read(area: Area): Promise<Reading[]> {
    return this.run(async (sheet, context) => {
      const range = rangeOf(sheet, area).load(["values", "valueTypes"]);
      await context.sync();
      const types = range.valueTypes.flat();
      return (range.values as unknown[][])
        .flat()
        .map((value, index) => ({ value, isError: types[index] === Excel.RangeValueType.error }));
    });
  }
}
