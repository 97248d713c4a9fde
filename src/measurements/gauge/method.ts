import { InputError, rounded } from "../../core/errors";
import { counted } from "../../core/words";
import { ChoiceNeeded } from "../../files/table";
import { type AmountUnit, choiceOf, parseIntervalS, parseUnit, question, TIPS } from "./answers";
import { DAY_S, HOUR_S, intervalText, MINUTE_S, MONTH_S, timeText } from "./calendar";
import { type AmountHeading, UNSTATED } from "./headings";
import type { GaugeAnswers, GaugeQuestion, GaugeReport } from "./report";
import type { Survey } from "./survey";
import { mostRainMm } from "./tally";

/** How a gauge's rows are counted. Each point comes from the user's answer or from the rows. */
export interface Method {
  intervalS: number;
  unit: AmountUnit;
  isAbsentDry: boolean;
  isBlankDry: boolean;
  isRunning: boolean;
  addsRepeats: boolean;
  /** Amounts that stand for no value. */
  codes: ReadonlySet<number>;
  /** Between tips, a silence this long is a gap. */
  deadFromS: number;
}

/** The facts from which a method is chosen, and the notes to which its assumptions are added. */
export interface Evidence {
  survey: Survey;
  heading: AmountHeading;
  spanS: number;
  answers: GaugeAnswers;
  notes: GaugeReport["notes"];
}

/** Ends the choice of a method at the first point that only the user can settle. */
class Unsettled extends Error {
  constructor(readonly question: GaugeQuestion) {
    super(question.text);
  }
}

const ask = (...what: Parameters<typeof question>): Unsettled => new Unsettled(question(...what).question);

/** Rows of ten minutes among rows of one would count as rain ten times as hard. */
function checkOneInterval({ steadyStretches }: Survey): void {
  if (steadyStretches.size < 2) return;
  const [first, second] = [...steadyStretches].map(
    ([spacingS, fromS]) => `${intervalText(spacingS)} rows from ${timeText(fromS)}`,
  );
  throw new InputError(`The interval changes: there are ${first}, and ${second}. Split the record there.`);
}

function intervalOf({ survey, answers }: Evidence, isRunning: boolean): number {
  const { isUniform, intervalS, wetSpacingS, steadyStretches } = survey;
  const isCrowded = (someS: number): boolean => wetSpacingS < someS / 2;
  const chosenS = parseIntervalS(answers.interval);
  if (chosenS === undefined) {
    checkOneInterval(survey);
    const regularS = intervalS === undefined || isCrowded(intervalS) ? undefined : intervalS;
    // Tips whose stamps were rounded to five minutes are five-minute totals.
    if (isUniform && !isRunning && (regularS === undefined || regularS <= MINUTE_S)) return TIPS;
    if (regularS !== undefined) return regularS;
    throw ask("interval", "The rows are unevenly spaced. Is each a tip, or the total of a fixed interval?");
  }
  // Rows further apart than their interval are samples, if the time between them is a gap.
  const wider = [...steadyStretches.keys()].find((spacingS) => spacingS > 1.5 * Math.max(chosenS, MINUTE_S));
  const spacingS = isCrowded(chosenS) ? wetSpacingS : choiceOf(answers, "absent") === "gap" ? undefined : wider;
  if (spacingS === undefined) return chosenS;
  throw new ChoiceNeeded(
    `interval is "${answers.interval}", but the record has ${intervalText(spacingS)} rows.`,
    "interval",
  );
}

function isRunningTotal({ survey, heading, answers, notes }: Evidence): boolean {
  const answer = choiceOf(answers, "amounts");
  if (answer === "running" && survey.falls > 0) {
    const how = "A fall by half or more is a reset; a smaller one is noise or emptying, and counts as no rain.";
    notes.push({ message: `The total falls ${counted(survey.falls, "time")}. ${how}` });
  }
  if (answer) return answer === "running";
  const choice = "Is each the rain of its own row, or a running total?";
  if (survey.looksRunning) throw ask("amounts", `The amounts mostly climb or hold. ${choice}`);
  if ((heading.windowS ?? 0) <= 1.5 * (survey.intervalS ?? MINUTE_S)) return false;
  throw ask(
    "amounts",
    `By their heading, the amounts sum more than one row. ${choice} A moving sum is neither, and cannot be used.`,
  );
}

/** Above the mean rain of a day nearly anywhere. */
const MOST_DAILY_MEAN_MM = 20;

/** Whether amounts without a unit could well be inches, tenths, or a count of tips. */
function isUnitInDoubt({ wetRows, smallestWet, meanWet, isAllWhole }: Survey, intervalS: number): boolean {
  if (wetRows === 0) return false;
  if (intervalS === MONTH_S) return meanWet < MOST_DAILY_MEAN_MM;
  return smallestWet < 0.05 || isAllWhole || (intervalS === DAY_S && meanWet < 1.5);
}

function unitOf({ survey, heading, answers, notes }: Evidence, intervalS: number): AmountUnit {
  const isOpen = heading.unit === UNSTATED || (heading.unit === undefined && isUnitInDoubt(survey, intervalS));
  const chosen = parseUnit(answers.unit);
  const headed = chosen || isOpen ? undefined : parseUnit(heading.unit);
  if (headed?.isCount && !survey.isAllWhole) {
    throw ask(
      "unit",
      `The heading speaks of ${heading.unit}, but the amounts are not whole numbers. What is their unit?`,
    );
  }
  const speaksOfDays = heading.windowS === DAY_S || heading.mayBeDailyMeans;
  if (headed && !headed.isRate && speaksOfDays && intervalS === MONTH_S && survey.meanWet < MOST_DAILY_MEAN_MM) {
    throw ask("unit", "The rows are months, but the record speaks of daily rain. Are the amounts totals, or mm a day?");
  }
  const unit = chosen ?? (isOpen ? undefined : parseUnit(heading.unit ?? "mm"));
  if (!unit) throw ask("unit", "The record does not say what its amounts are measured in. What is their unit?");
  if (unit.isCount && !survey.isAllWhole) {
    throw new ChoiceNeeded(
      `unit is "${answers.unit}", which is for counts of tips, but the amounts are not whole numbers. If they are depths, use mm or in.`,
      "unit",
    );
  }
  if (headed && !headed.isRate && intervalS === MONTH_S && survey.meanWet * headed.sizeMm < MOST_DAILY_MEAN_MM) {
    notes.push({
      message: "As monthly totals, these are a desert's. Elsewhere they are probably in mm a day.",
      key: "unit",
    });
  }
  if (!chosen && !heading.unit) notes.push({ message: "The amounts have no unit, and are taken as mm.", key: "unit" });
  return unit;
}

function addsRepeats({ survey, answers, notes }: Evidence, intervalS: number, isRunning: boolean): boolean {
  const { rows, wetRows, repeats, conflicts, strayRows, isUniform, has24Hours } = survey;
  const answer = choiceOf(answers, "repeats");
  if (answer) return answer === "add";
  if (!has24Hours && repeats > rows / 3 && intervalS !== TIPS && intervalS < DAY_S) {
    throw new ChoiceNeeded(
      "The times repeat, and run only from 1:00 to 12:59. Add AM and PM, or say how repeats count.",
      "repeats",
    );
  }
  const adds = intervalS === TIPS || (!isRunning && isUniform);
  const causes = "It may hold two downloads that overlap, or two gauges.";
  if (adds && !isRunning && strayRows > 2 + rows / 200) {
    throw ask("repeats", `The record goes over some days twice. ${causes} How should rows with the same time count?`);
  }
  if (repeats === 0) return adds;
  const text = `${counted(repeats, "row")} ${repeats === 1 ? "repeats" : "repeat"} a time stamp`;
  if (!adds && conflicts > wetRows / 20) {
    throw ask("repeats", `${text}, ${conflicts} with another amount. ${causes} How should they count?`);
  }
  const how = adds ? "they count as rain" : `only the first of each counts, and ${conflicts} had another amount`;
  notes.push({ message: `${text}: ${how}.`, key: "repeats" });
  return adds;
}

/** A few empty amounts mark gaps. Many may stand for zeros, and as gaps they would leave only the wet time. */
function isBlankDry({ survey: { blankRows, dryRows, wetRows }, answers }: Evidence, intervalS: number): boolean {
  const answer = choiceOf(answers, "blanks");
  const isInDoubt = wetRows > 0 && blankRows > dryRows && blankRows > 3 + wetRows / 20 && intervalS !== MONTH_S;
  if (answer || !isInDoubt) return answer === "dry";
  throw ask("blanks", `${blankRows} rows have a time but no amount. Is that dry weather, or a gap in the record?`);
}

/** A silence this long may be a dead gauge in any climate. */
const LONG_SILENCE_S = 90 * DAY_S;
/** A shorter one may be, where it is many times the gauge's other dry spells. */
const ODD_SILENCE_S = 30 * DAY_S;
const ODD_SILENCE_RATIO = 6;

/** Tips leave no row in dry weather, nor when the gauge is blocked. Only the user knows which a long silence was. */
function deadFromS({ survey: { silences }, answers, notes }: Evidence): number {
  const absent = choiceOf(answers, "absent");
  const marking = "A row with a time and no amount marks a gap.";
  const usualS = silences.at(-1)?.lengthS ?? 0;
  const doubtfulS = Math.min(LONG_SILENCE_S, Math.max(ODD_SILENCE_S, ODD_SILENCE_RATIO * usualS));
  const [{ fromS, lengthS } = { fromS: 0, lengthS: 0 }] = silences;
  const days = rounded(lengthS / DAY_S, 3);
  if (lengthS >= doubtfulS && !absent) {
    const text = `There is no tip for ${days} days from ${timeText(fromS)}. Is that dry weather, or a gap in the record?`;
    throw ask("absent", text);
  }
  if (absent !== "gap") {
    if (lengthS >= DAY_S)
      notes.push({ message: `Silence counts as dry weather, the longest being ${days} days. ${marking}` });
    return Infinity;
  }
  if (lengthS < doubtfulS) {
    throw new InputError(`Tips leave no row in dry weather, so absent cannot be "gap". ${marking}`);
  }
  const message = `A silence of ${rounded(doubtfulS / DAY_S, 3)} days or more counts as a gap, and a shorter one as dry weather.`;
  notes.push({ message, key: "absent" });
  return doubtfulS;
}

/** An amount that looks like a code is one if so much rain cannot fall. Otherwise the user is asked. */
function codesOf(
  { survey, answers, notes }: Evidence,
  intervalS: number,
  unit: AmountUnit,
  isRunning: boolean,
): Set<number> {
  const answer = choiceOf(answers, "codes");
  // A running total passes through every value.
  const codes = isRunning ? [] : [...survey.codes.keys()];
  const timeS = Math.max(intervalS, MINUTE_S);
  const canFall = (amount: number): boolean =>
    amount * unit.sizeMm * (unit.isRate ? timeS / HOUR_S : 1) <= mostRainMm(timeS);
  const found = (some: number[]): string =>
    some.map((code) => `${code} is in ${counted(survey.codes.get(code) ?? 0, "row")}`).join(", and ");
  const doubtful = codes.filter(canFall);
  if (doubtful.length > 0 && !answer) {
    throw ask("codes", `The amount ${found(doubtful)}, and looks like a code for no value. Is it a gap, or rain?`);
  }
  const gaps = codes.filter((code) => answer === "gap" || !canFall(code));
  if (gaps.length > 0) notes.push({ message: `The amount ${found(gaps)}. It is taken as a code for a gap.` });
  return new Set(gaps);
}

function isAbsentDry(
  evidence: Evidence,
  { intervalS, isRunning, isBlankDry }: Pick<Method, "intervalS" | "isRunning" | "isBlankDry">,
): boolean {
  const { survey, spanS, answers, notes } = evidence;
  if (intervalS === TIPS) return true;
  const answer = choiceOf(answers, "absent");
  const { rows, dryRows, blankRows, repeats } = survey;
  const absentRows = Math.round(spanS / intervalS) + 1 - (rows - repeats);
  if (answer || absentRows <= 0 || intervalS === MONTH_S) return answer === "dry";
  // A logger that writes its dry intervals leaves a row out only when it is not running.
  const writesDry = isRunning
    ? absentRows < rows / 10
    : dryRows + (isBlankDry ? blankRows : 0) >= rows / 2 && absentRows < rows;
  const text = `${counted(absentRows, `${intervalText(intervalS)} interval`)} ${absentRows === 1 ? "has" : "have"} no row`;
  if (!writesDry) throw ask("absent", `${text}. Is that dry weather, or a gap in the record?`);
  notes.push({ message: "Dry intervals are written down, so one without a row counts as a gap.", key: "absent" });
  return false;
}

function settle(evidence: Evidence): Method {
  const isRunning = isRunningTotal(evidence);
  const intervalS = intervalOf(evidence, isRunning);
  const unit = unitOf(evidence, intervalS);
  if (unit.isRate && (intervalS === TIPS || isRunning)) {
    const text = "A rate is neither a tip nor a running total.";
    if (isRunning || evidence.answers.interval) throw new ChoiceNeeded(`${text} Check the unit.`, "unit");
    throw ask("interval", `${text} What time does a row cover?`);
  }
  const method = {
    intervalS,
    unit,
    isRunning,
    codes: codesOf(evidence, intervalS, unit, isRunning),
    addsRepeats: addsRepeats(evidence, intervalS, isRunning),
    isBlankDry: isBlankDry(evidence, intervalS),
    deadFromS: intervalS === TIPS ? deadFromS(evidence) : Infinity,
  };
  return { ...method, isAbsentDry: isAbsentDry(evidence, method) };
}

/** Settles each point by the user's answer, else by the rows, else returns the question to ask. */
export function chooseMethod(evidence: Evidence): Method | { question: GaugeQuestion } {
  try {
    return settle(evidence);
  } catch (error) {
    if (error instanceof Unsettled) return { question: error.question };
    throw error;
  }
}
