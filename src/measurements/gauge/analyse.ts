import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { counted } from "../../core/words";
import { ChoiceNeeded } from "../../files/table";
import { choiceOf, parseIntervalS, question } from "./answers";
import { intervalText } from "./calendar";
import { checkConversion } from "./conversion";
import { findingsOf } from "./findings";
import { hasInterimRows, routineRows } from "./interim";
import { chooseMethod } from "./method";
import { paced, type Steps } from "../../core/pace";
import type { GaugeRecord } from "./record";
import type { Conversion, GaugeAnswers, GaugeOutcome } from "./report";
import type { Reading } from "./series";
import { surveyOf } from "./survey";
import { tallyOf } from "./tally";

const ORDER_WORDS = { dmy: "day first", mdy: "month first" };

/** The order of day and month, which one date past the 12th settles. Nothing if the user must be asked. */
function dateOrder({ dateLines }: GaugeRecord, answers: GaugeAnswers): "dmy" | "mdy" | undefined {
  const { dmy, mdy, either } = dateLines;
  if (dmy && mdy) {
    throw new InputError(`The dates are day first in row ${dmy} but month first in row ${mdy}. Write them one way.`);
  }
  const proved = dmy ? "dmy" : mdy ? "mdy" : undefined;
  const answer = choiceOf(answers, "dates");
  // The scan has read the dates that can have their year first.
  const chosen = answer === "ymd" ? undefined : answer;
  if (proved && chosen && chosen !== proved) {
    throw new InputError(
      `The dates cannot be ${ORDER_WORDS[chosen]}: row ${dmy ?? mdy} has one that is ${ORDER_WORDS[proved]}.`,
    );
  }
  return proved ?? chosen ?? (either ? undefined : "dmy");
}

function gaugeName({ gauges }: GaugeRecord, chosen: string | undefined): string | undefined {
  const names = [...gauges.keys()];
  if (!chosen) return names.length === 1 ? names[0] : undefined;
  const wanted = chosen.trim().toLowerCase();
  const exact = gauges.has(chosen) ? chosen : names.find((each) => each.toLowerCase() === wanted);
  // A column's heading alone will do where the file has one station.
  const [name, ...others] =
    exact === undefined ? names.filter((each) => each.toLowerCase().endsWith(` ${wanted}`)) : [exact];
  if (name && others.length === 0) return name;
  throw new ChoiceNeeded(
    `There is no gauge ${quoted(chosen)}. The record has ${names.slice(0, 100).map(quoted).join(", ")}.`,
    "gauge",
  );
}

export function* analysisSteps(
  record: GaugeRecord,
  answers: GaugeAnswers,
  conversion?: Conversion,
): Steps<GaugeOutcome> {
  if (conversion) checkConversion(conversion);
  const gauge = gaugeName(record, answers.gauge);
  const series = gauge === undefined ? undefined : record.gauges.get(gauge);
  if (gauge === undefined || !series) {
    const options = [...record.gauges].map(([value, { rows }]) => ({
      value,
      label: `${value} (${counted(rows, "row")})`,
    }));
    return { question: { key: "gauge", text: `The record has ${options.length} gauges. Which one?`, options } };
  }
  const order = dateOrder(record, answers);
  if (!order) {
    const { question: asked } = question(
      "dates",
      "Every date reads either way round. Does the day or the month come first?",
    );
    return {
      question: { ...asked, options: asked.options.filter(({ value }) => value !== "ymd" || record.hasShortYears) },
    };
  }
  const isMonthFirst = order === "mdy";
  const span = series.span(isMonthFirst);
  if (span[0] === span[1]) throw new InputError("Every row has the same time, so the record covers none.");

  const unreadRows = record.unread.count + series.unread.count;
  const reasons = [...record.unread.reasons, ...series.unread.reasons];
  if (unreadRows > reasons.length) reasons.push(`In all, ${counted(unreadRows, "row")} could not be read.`);
  const notes = [...reasons.map((message) => ({ message })), ...record.notes];
  let days = (): Iterable<Reading[]> => series.days(isMonthFirst);
  let survey = yield* surveyOf(days());
  const routineS = parseIntervalS(answers.interval) ?? survey.commonestSpacingS;
  if (!survey.looksRunning && choiceOf(answers, "amounts") !== "running" && hasInterimRows(days(), routineS)) {
    days = () => routineRows(series.days(isMonthFirst), routineS);
    survey = yield* surveyOf(days());
    const message = `Left out ${counted(series.rows - survey.rows, "row")} between the ${intervalText(routineS)} ones, which include their rain.`;
    notes.push({ message });
  }
  const method = chooseMethod({ survey, heading: series.heading, spanS: span[1] - span[0], answers, notes });
  if ("question" in method) return method;
  // Where every interval is written, a gauge that falls silent before the others has a gap to the file's end.
  for (const other of method.isAbsentDry ? [] : record.gauges.values()) {
    const [firstS, lastS] = other.span(isMonthFirst);
    [span[0], span[1]] = [Math.min(span[0], firstS), Math.max(span[1], lastS)];
    yield;
  }
  const findings = findingsOf(yield* tallyOf(days(), method, span), method.intervalS, conversion, notes);
  return {
    report: {
      gauge,
      rows: survey.rows,
      unreadRows,
      ...findings,
      ...(!record.hasYears && { period: undefined, gaps: [] }),
      notes,
    },
  };
}

/** The rain curve and coverage of one gauge, or the next question that only the user can answer. */
export function analyseGauge(
  record: GaugeRecord,
  answers: GaugeAnswers = {},
  conversion?: Conversion,
): Promise<GaugeOutcome> {
  return paced(analysisSteps(record, answers, conversion));
}
