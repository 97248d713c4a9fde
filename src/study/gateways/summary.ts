// The first sheet of a gateway study: the answer, the best sets, the chart, and every candidate.
import { MAX_SEPARATION_KM } from "../../link/diversity";
import { COUNT, IF, IFERROR, INDEX, ISNUMBER, ROUND, SEQUENCE } from "../../workbook/expression/built-ins";
import type { Expression, Operand, Range } from "../../workbook/expression/expression";
import { atLeast, equal, greater, joined, less, minus, plus, times } from "../../workbook/expression/operators";
import { withoutLines } from "../../workbook/growing-table";
import { ResultsSheet } from "../../workbook/results-table";
import { type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, lineLook, SHADE, STYLE } from "../../workbook/layout/styles";
import { hoursAYear, worstMonthOf } from "../common/availability";
import { ANSWER_STYLE, doubtsText, satelliteText, WARNING_STYLE, writeLine } from "../common/headlines";
import { TEXTJOIN } from "../common/more-built-ins";
import { CHOSEN } from "./gateways";
import type { GatewayInputs } from "./inputs";
import { AVAILABILITY_STYLE, BEST_SETS, BEST_SHOWN_PERCENT, SPARES, type Working } from "./working";

const FIGURE_WIDTH = 13;
const FIGURE_COLUMNS = 6;
const COLUMNS = 2 + FIGURE_COLUMNS;
const CHART_ROWS = 16;

const NOTES = [
  "The sites' fades are correlated by distance, as in ITU-R P.1853. Switching is instant, and any spare can stand in for any gateway. " +
    "Equipment failures are not counted. The network's outage is estimated to 3 % of itself up to six nines; the models' own error is far larger.",
];

/** Text for people, to a precision that suits an outage of seconds as well as of days. */
function outageText(percent: Expression): Expression {
  const hours = hoursAYear(percent);
  const minutes = IF(
    less(times(hours, 60), 0.5),
    "under half a minute",
    joined(ROUND(times(hours, 60), 1), " minutes"),
  );
  return IF(less(hours, 2), minutes, joined(ROUND(hours, 1), " hours"));
}

const nameOrNumber = ({ names, numbers }: Working): Expression => IF(equal(names, ""), joined("No. ", numbers), names);

function writeAnswer(sheet: SheetBuilder, inputs: GatewayInputs, working: Working): void {
  const { availability, chosenCount, own, numbers } = working;
  const { needed, target } = inputs;
  const ifAnswered = (text: Expression, otherwise: Operand = ""): Expression =>
    IF(ISNUMBER(availability), text, otherwise);
  const verdict = IF(atLeast(availability, target), ", which meets ", ", which misses ");
  const answer = joined(
    IF(greater(availability, BEST_SHOWN_PERCENT), joined("Over ", BEST_SHOWN_PERCENT), ROUND(availability, 4)),
    " % with ",
    needed,
    " of ",
    chosenCount,
    " gateways up",
    IF(ISNUMBER(target), joined(verdict, target, " %"), ""),
  );
  const tooFew = joined(
    "Mark at least ",
    IF(greater(needed, 1), needed, 1),
    ` on the inputs sheet with "${CHOSEN.yes}"`,
  );
  writeLine(
    sheet,
    ifAnswered(
      answer,
      IF(IFERROR(equal(availability, ""), 0), tooFew, "No result: an input, or a chosen gateway, has an error"),
    ),
    ANSWER_STYLE,
  );
  writeLine(
    sheet,
    joined("Chosen: ", TEXTJOIN(", ", IF(inputs.isChosen, IF(equal(numbers, ""), "", nameOrNumber(working)), ""))),
  );
  writeLine(
    sheet,
    ifAnswered(joined("The network is out for ", outageText(minus(100, availability)), " in an average year.")),
  );

  const where =
    inputs.pointingKind === "satellite" ? satelliteText(inputs.pointing) : joined("Elevation ", inputs.pointing, "°");
  const what = IF(
    equal(inputs.dish, ""),
    "rain alone",
    joined("the total attenuation with a ", inputs.dish, " m dish"),
  );
  const noise = IF(equal(inputs.systemK, ""), "", " and the rise in noise");
  writeLine(
    sheet,
    joined(
      where,
      ", ",
      inputs.frequency,
      " GHz, polarisation ",
      inputs.polarisation,
      ". A margin of ",
      inputs.margin,
      " dB for ",
      what,
      noise,
      ".",
    ),
  );

  const failed = minus(COUNT(numbers), COUNT(own));
  const leftOut = IF(greater(failed, 0), joined("Left out of the best sets, with no result: ", failed, ". "), "");
  writeLine(sheet, joined(leftOut, doubtsText(working, working.check)), WARNING_STYLE);
}

function writePair(sheet: SheetBuilder, { pair: { distanceKm, outage, p618Outage } }: Working): void {
  const figure = (percent: Range): Expression =>
    IF(ISNUMBER(percent), joined(ROUND(percent, 4), " % (", outageText(percent), ")"), "no result");
  const ifPair = (text: Expression, otherwise: string): Expression =>
    IF(IFERROR(equal(outage, ""), 0), otherwise, text);
  const hint = `Choose just two gateways within ${MAX_SEPARATION_KM} km, and ITU-R P.618's figure shows here too. It needs their positions in decimal degrees.`;
  writeLine(
    sheet,
    ifPair(
      joined(
        "The two are ",
        ROUND(distanceKm, 0),
        " km apart, where the ITU has two models, which can differ severalfold. Both are out together for:",
      ),
      hint,
    ),
    STYLE.note,
  );
  writeLine(
    sheet,
    ifPair(joined(figure(outage), " by ITU-R P.1853, as used here; ", figure(p618Outage), " by ITU-R P.618."), ""),
    { bold: true },
  );
}

function writeBestSets(sheet: SheetBuilder, inputs: GatewayInputs, working: Working): void {
  const { bestSets } = working;
  writeLine(sheet, joined("The best sets of ", inputs.count, ", with ", inputs.needed, " up"), STYLE.heading);
  sheet.values(0, [["Rank", "Gateways", ...Array<null>(COLUMNS - 4).fill(null)]], STYLE.headerText);
  sheet.values(COLUMNS - 2, [["Available %", "Out min a year"]], STYLE.header);
  sheet.row++;
  const refusal = "None: too few or over 30 candidates, more needed than built, or over 5,000 sets";
  for (let rank = 0; rank < BEST_SETS; rank++) {
    const availability = bestSets.row(rank).column(0);
    const members = INDEX(bestSets.row(rank), 1, plus(SEQUENCE(bestSets.columns - 1), 1));
    const isMember = IF(ISNUMBER(members), greater(members, 0), 0);
    const names = TEXTJOIN(", ", IF(isMember, INDEX(nameOrNumber(working), IF(isMember, members, 1), 1), ""));
    const ifListed = (value: Operand, otherwise = ""): Expression => IF(ISNUMBER(availability), value, otherwise);
    sheet.formula(0, ifListed(rank + 1), { ...STYLE.note, align: "left" });
    sheet.formula(1, ifListed(names, rank === 0 ? refusal : ""), { align: "left" });
    sheet.formula(COLUMNS - 2, ifListed(availability), withoutLines(AVAILABILITY_STYLE));
    const minutes = times(hoursAYear(minus(100, availability)), 60);
    sheet.formula(COLUMNS - 1, ifListed(minutes), withoutLines(formatted(STYLE.figure, "#,##0.0")));
    sheet.row++;
  }
}

function writeCurves(sheet: SheetBuilder, { curves }: Working): void {
  const { marginsDb, availabilities, nines } = curves;
  sheet.charts.push({
    ...{ row: sheet.row, column: 0, rows: CHART_ROWS, columns: 4 },
    kind: "lines",
    title: "The chosen gateways: availability against margin",
    x: { title: "Margin at every gateway (dB)", values: marginsDb.area, minimum: 0 },
    y: { title: "Availability in nines (3 is 99.9 %)" },
    series: SPARES.map((name, spares) => ({ name, values: nines.column(spares).area, ...lineLook(spares) })),
  });
  const top = sheet.row++;
  sheet.headers(4, [], ["Margin dB", ...SPARES.map((spares) => `${spares} %`)]);
  sheet.formula(4, marginsDb, STYLE.figure);
  sheet.formula(5, availabilities, AVAILABILITY_STYLE);
  sheet.row = top + CHART_ROWS;
}

function writeCandidates(sheet: SheetBuilder, inputs: GatewayInputs, { numbers, names, own }: Working): void {
  sheet.keepTogether(numbers.rows + 3);
  sheet.value(0, "Each candidate alone", STYLE.heading);
  const results = new ResultsSheet(sheet, { numbers, names, nameHeading: "Candidate", nameWidth: inputs.nameWidth });
  const width = FIGURE_WIDTH;
  const chosen = results.add("Chosen", IF(inputs.isChosen, CHOSEN.yes, ""), { style: STYLE.remark, width });
  results.add("Elevation °", inputs.elevations, { style: formatted(STYLE.figure, "0.0"), width });
  results.add("Margin dB", inputs.marginsDb, { style: formatted(DECIBEL_FIGURE, "0.0"), width });
  results.add("Available %", own, { style: AVAILABILITY_STYLE, width });
  results.add("Outage hours a year", hoursAYear(minus(100, own)), { style: formatted(STYLE.figure, "0.0"), width });
  results.add("Worst month %", worstMonthOf(own), { style: formatted(STYLE.figure, "0.000"), width });
  results.shade(chosen, [{ holds: (cell) => `${cell}="${CHOSEN.yes}"`, ...SHADE.best }]);
  results.finish();
}

export function summarySheet(name: string, target: PlanTarget, inputs: GatewayInputs, working: Working): SheetBuilder {
  const sheet = new SheetBuilder(name, target, [
    5,
    Math.max(30, inputs.nameWidth),
    ...Array<number>(FIGURE_COLUMNS).fill(FIGURE_WIDTH),
  ]);
  sheet.title("Gateway network availability");
  sheet.row--;
  writeAnswer(sheet, inputs, working);
  writePair(sheet, working);
  sheet.row++;
  writeBestSets(sheet, inputs, working);
  sheet.row++;
  writeCurves(sheet, working);
  sheet.notes(...NOTES);
  sheet.row++;
  writeCandidates(sheet, inputs, working);
  return sheet;
}
