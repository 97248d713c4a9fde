import { InputError, NoAnswerError } from "../../core/errors";
import { quoted } from "../../core/notation/number";
import type { Steps } from "../../core/pace";
import { analysisSteps } from "../../measurements/gauge/analyse";
import { cellsRecord } from "../../measurements/gauge/cells";
import type { Conversion, GaugeAnswers, GaugeReport } from "../../measurements/gauge/report";
import { gaugeSummary } from "../../measurements/gauge/summary";
import type { Value } from "../arguments/argument";
import type { Outcome } from "../runtime/description";

interface GaugeCall {
  readonly times: (Value | undefined)[];
  readonly mm: (Value | undefined)[];
  readonly result: string | undefined;
  readonly a: number | undefined;
  readonly b: number | undefined;
}

function conversionOf(a: number | undefined, b: number | undefined): Conversion | undefined {
  if (a !== undefined && b !== undefined) return { a, b };
  if (a !== undefined || b !== undefined) throw new InputError("give both, or neither.", { argument: "a and b" });
  return undefined;
}

function resultOf(report: GaugeReport, result: string | undefined): Outcome {
  if (result === "report") return [...gaugeSummary(report), ...report.notes.map(({ message }) => ["Note", message])];
  if (report.unreadRows > 0) {
    throw new InputError(`${report.notes[0].message} Mend or empty it, or see the result "report".`, {
      argument: "times and mm",
    });
  }
  if (result === "monthly") {
    if (report.monthlyCurve) return report.monthlyCurve;
    throw new NoAnswerError("A monthly curve needs every calendar month, and the record lacks some.");
  }
  const why = report.notes.find(({ key }) => key === "conversion")?.message;
  // A coarse record that was not converted has only its monthly curve, which the cell must ask for.
  if (report.isCoarse && !report.conversion) {
    throw new NoAnswerError(`${why} The result "monthly" gives the curve of monthly totals.`);
  }
  if (report.curve && (result === undefined || report.curve.startsWith("table"))) return report.curve;
  throw new NoAnswerError(report.curve ? "Monthly totals give no table of rates." : report.notes.at(-1)?.message);
}

/** The work of RAIN.GAUGE. */
export function* gaugeSteps({ times, mm, result, a, b }: GaugeCall, answers: GaugeAnswers): Steps<Outcome> {
  if (times.length !== mm.length) {
    throw new InputError(`times has ${times.length} cells and mm has ${mm.length}: they must pair up.`);
  }
  const conversion = conversionOf(a, b);
  const record = yield* cellsRecord(times, mm, answers.dates);
  const outcome = yield* analysisSteps(record, answers, conversion);
  if ("report" in outcome) return resultOf(outcome.report, result);
  const { key, text, options } = outcome.question;
  throw new InputError(`${text} Give ${options.map(({ value }) => quoted(value)).join(" or ")}.`, { argument: key });
}
