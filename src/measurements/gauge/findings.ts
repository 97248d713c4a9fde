import { rounded } from "../../core/errors";
import { counted, MONTH_NAMES } from "../../core/words";
import { ChoiceNeeded } from "../../files/table";
import { TIPS } from "./answers";
import { DAY_S, intervalText, MINUTE_S, MONTH_S, timeText } from "./calendar";
import { conversionFor, MAX_DEFAULT_MINUTES } from "./conversion";
import {
  type MonthMean,
  calendarMonths,
  coveredS,
  intervalsIn,
  MIN_CONVERTED_INTERVALS,
  MIN_INTERVALS,
  monthlyCurve,
  ratePoints,
  supportedPercents,
  tableCurve,
} from "./curves";
import type { Conversion, GaugeReport } from "./report";
import { mostRainMm, type Tally } from "./tally";

type Notes = GaugeReport["notes"];

const namesOf = (months: readonly MonthMean[], test: (month: MonthMean) => boolean): string =>
  MONTH_NAMES.filter((_, index) => test(months[index])).join(", ");

/** Few gauges ever see this in a minute. */
const RARE_MM_H = 400;

/** Many impossible amounts are a wrong unit; a few are faults of the gauge. */
function checkImpossible(tally: Tally, notes: Notes): void {
  const { impossibleCount, rates, coverage, binS } = tally;
  const causes = "The amounts may be rates, running or moving sums, codes for no value, or in another unit.";
  const text = `More rain than can fall, over ${rounded(mostRainMm(binS), 3)} mm, is in ${counted(impossibleCount, "interval")}.`;
  if (impossibleCount > 3 + [...rates.values()].reduce((sum, count) => sum + count, 0) / 200) {
    throw new ChoiceNeeded(`${text} ${causes}`, "unit");
  }
  if (coverage.totalMm > mostRainMm(Math.max(coveredS(tally), binS))) {
    const days = rounded(coveredS(tally) / DAY_S, 3);
    throw new ChoiceNeeded(
      `${rounded(coverage.totalMm)} mm in ${days} days is more rain than can fall. ${causes}`,
      "unit",
    );
  }
  if (impossibleCount > 0) notes.push({ message: `${text} That time counts as a gap.` });
  if ([...rates.keys()].some((rateMmH) => rateMmH > RARE_MM_H)) {
    notes.push({
      message: `The rate passes ${RARE_MM_H} mm/h, which is very rare. Check the unit, and the largest amounts.`,
    });
  }
}

function seasonCaution(months: readonly MonthMean[], coveredDays: number): string | undefined {
  if (coveredDays < 350) return "The record covers less than a year, so its curve is not that of an average year.";
  const mostYears = Math.max(...months.map(({ years }) => years));
  const thin = namesOf(months, ({ years }) => years < 0.7 * mostYears);
  return thin
    ? `The record covers ${thin} less than other months, which biases the curve if rain is seasonal.`
    : undefined;
}

const daysForR001 = ({ binS }: Tally): number =>
  Math.ceil(((binS > MINUTE_S ? MIN_CONVERTED_INTERVALS : MIN_INTERVALS) * 1e4 * binS) / DAY_S);

/** The user's a and b, else the built-in ones where they beat monthly totals. A note says which, or why there are none. */
function conversionOf(tally: Tally, own: Conversion | undefined, kind: string, notes: Notes): Conversion | undefined {
  const minutes = tally.binS / MINUTE_S;
  const builtIn = conversionFor(minutes);
  const points = ratePoints(tally);
  const isDefault =
    minutes <= MAX_DEFAULT_MINUTES && points.length >= 2 && points.some(([percent]) => percent === 0.01);
  const used = own ?? (isDefault ? builtIn : undefined);
  const note = (message: string): void => void notes.push({ message, key: "conversion" });
  if (used) {
    const bias = !own && minutes >= 20 ? " In mountain climates of light rain, that came out 15 to 30 % low." : "";
    note(`The rates were converted from ${kind} to one minute by R = ${used.a} × R^${used.b}.${bias}`);
  } else if (!builtIn) note(`Rates from ${kind} understate one-minute rates too far to be converted.`);
  else {
    const why =
      minutes > MAX_DEFAULT_MINUTES
        ? "are not converted unasked, since hourly ones came out from 33 % low to 16 % high"
        : `are converted once they reach 0.01 %, which takes ${daysForR001(tally)} days of record with rain in it`;
    note(
      `Rates from ${kind} understate one-minute rates. They ${why}. To convert them anyway, give a = ${builtIn.a} and b = ${builtIn.b}.`,
    );
  }
  return used;
}

function measuredCurve(tally: Tally, conversion: Conversion | undefined, notes: Notes): string | undefined {
  const points = ratePoints(tally);
  if (points.length < 2) {
    const reason = tally.rates.size === 0 ? "has no rain in it" : "is too short, or too dry, for a curve";
    notes.push({
      message: `The record ${reason}: a curve needs two percentages, each with ${MIN_INTERVALS} intervals of rain.`,
    });
    return undefined;
  }
  if (points[0][0] > 0.01) {
    notes.push({
      message: `The curve does not reach 0.01 %, which ITUR and KARASAWA need. That takes ${daysForR001(tally)} days of record.`,
    });
  } else if (intervalsIn(tally, 0.01) < MIN_INTERVALS) {
    notes.push({
      message: `The rate at 0.01 % rests on only ${Math.floor(intervalsIn(tally, 0.01))} intervals, so it is uncertain.`,
    });
  }
  const stepMmH = [...tally.rates.keys()].reduce((lowest, rateMmH) => Math.min(lowest, rateMmH));
  const rough = points.find(([, rateMmH]) => rateMmH <= 2 * stepMmH);
  if (rough && stepMmH >= 1) {
    const message = `The gauge gives rates in steps of ${rounded(stepMmH)} mm/h, so the curve is rough from ${rough[0]} % up, and overstates rain lighter than one step.`;
    notes.push({ message });
  }
  return tableCurve(points, conversion);
}

/** The report's figures and curves. */
export function findingsOf(
  tally: Tally,
  intervalS: number,
  own: Conversion | undefined,
  notes: Notes,
): Omit<GaugeReport, "gauge" | "rows" | "unreadRows" | "notes"> {
  checkImpossible(tally, notes);
  const { coverage } = tally;
  const isMonthly = intervalS === MONTH_S;
  const isCoarse = intervalS > MINUTE_S && !isMonthly;
  const kind = intervalS === TIPS ? "tips" : `${intervalText(intervalS)} totals`;
  const coveredDays = coveredS(tally) / DAY_S;
  const months = calendarMonths(tally);
  const monthly = monthlyCurve(months);

  const conversion = isCoarse ? conversionOf(tally, own, kind, notes) : undefined;
  const givesRates = !isMonthly && (!isCoarse || conversion !== undefined);
  if (own && !isCoarse) notes.push({ message: `a and b are not used for ${kind}.`, key: "conversion" });
  if (isCoarse && !conversion && monthly) notes.push({ message: "The curve is from the monthly totals instead." });
  if (!givesRates && !monthly) {
    const isLacking = ({ meanMm }: MonthMean): boolean => meanMm === undefined;
    const lacking = months.every(isLacking) ? "a single whole one" : namesOf(months, isLacking);
    notes.push({ message: `A monthly curve needs every calendar month, and the record lacks ${lacking}.` });
  }
  const curve = givesRates ? measuredCurve(tally, conversion, notes) : monthly;
  const caution = givesRates && curve && seasonCaution(months, coveredDays);
  if (caution) notes.push({ message: caution });

  return {
    kind,
    isCoarse,
    conversion,
    totalMm: coverage.totalMm,
    period: { from: timeText(tally.fromS), to: timeText(tally.toS) },
    coveredDays,
    gapCount: coverage.gapCount,
    gapDays: coverage.gapS / DAY_S,
    gaps: coverage.longestGaps(),
    highestRateMmH: isMonthly
      ? undefined
      : [...tally.rates.keys()].reduce((highest, each) => Math.max(highest, each), 0),
    smallestPercent: isMonthly ? undefined : supportedPercents(tally).at(0),
    curve,
    monthlyCurve: monthly,
    annualMm: monthly ? months.reduce((sum, { meanMm = 0 }) => sum + meanMm, 0) : undefined,
  };
}

/** Why monthly amounts are probably means in mm a day, to judge by the map's annual rainfall. Nothing if they are not. */
export function dailyMeansDoubt({ kind, annualMm }: GaugeReport, mapAnnualMm: number): string | undefined {
  if (!kind.startsWith("monthly") || annualMm === undefined || annualMm >= mapAnnualMm / 10) return undefined;
  return `The record gives ${rounded(annualMm, 3)} mm a year where the map has ${rounded(mapAnnualMm, 3)}, so its amounts are probably in mm a day.`;
}
