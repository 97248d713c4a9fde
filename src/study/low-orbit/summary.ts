// The first sheet of a low orbit: how much data comes down, and where.
import { COUNT, IF, IFERROR, ROUND, SEQUENCE, SUM } from "../../workbook/expression/built-ins";
import type { Expression, Range } from "../../workbook/expression/expression";
import { equal, greater, joined, minus, over, times } from "../../workbook/expression/operators";
import { atRows, numbersIn, rankedRows } from "../../workbook/expression/summaries";
import type { OpenArea } from "../../workbook/plan/plan";
import { type ResultOptions, ResultsSheet } from "../../workbook/results-table";
import { type PlanTarget, ROW_PT, SheetBuilder } from "../../workbook/sheet-builder";
import { formatted, SERIES_COLOURS, STYLE } from "../../workbook/layout/styles";
import { columnChart } from "../common/charts";
import { combinedDb } from "../common/clear-sky";
import { FIGURES } from "../common/example-fields";
import { ANSWER_STYLE, doubtsText, WARNING_STYLE, writeLine } from "../common/headlines";
import type { LowOrbitInputs } from "./inputs";
import type { Working } from "./working";

const FIGURE_WIDTH = 12.5;
const FIGURE_COLUMNS = 7;
const COLUMNS = 2 + FIGURE_COLUMNS;
const CHART_ROW = 8;
const CHART_ROWS = 16;
const MOST_CHARTED = 10;
/** The chart has room for so many stations that are typed later. */
const SPARE_PLACES = 3;
/** Megabits a second for a minute, in gigabytes of 10⁹ bytes. */
const MBIT_MINUTES_PER_GB = 8000 / 60;

const NOTES = [
  "Figures are means over many days for one satellite, and availability is of the time in contact. They count the changing range, the weather " +
    "and the rise in noise, but not acquisition time, framing above the physical layer, or a full recorder. The total counts a pass that two stations see twice.",
];

type Results = Record<"fixedGb" | "adaptiveGb", Range>;

function writeResults(sheet: SheetBuilder, inputs: LowOrbitInputs, working: Working): Results {
  const { numbers, names, requiredDb, ciDb } = working;
  const results = new ResultsSheet(sheet, { numbers, names, nameHeading: "Station", nameWidth: inputs.nameWidth });
  const figure = (format: string): ResultOptions => ({
    style: formatted(STYLE.figure, format),
    width: FIGURE_WIDTH,
  });
  const minutes = results.add("Contact minutes a day", working.contactMinutes, figure("0.0"));
  const margin = minus(combinedDb(working.clearMaskCnDb, ciDb), requiredDb);

  // Where the orbit is never in view, the link has no answer and the volumes are 0.
  const inContact = (value: Expression, otherwise: string | number): Expression =>
    IF(equal(minutes, 0), otherwise, value);
  const volume = (mbits: Expression): Expression => inContact(over(times(mbits, minutes), MBIT_MINUTES_PER_GB), 0);

  results.add("Clear-sky margin at the mask dB", margin, figure("0.0"));
  const availability = results.add(
    "Fixed rate: available in contact %",
    inContact(working.availability, "no contact"),
    figure("0.000"),
  );
  const fixedMbits = results.add(
    "Fixed rate: mean Mbit/s",
    inContact(times(working.bitsPerSymbol, inputs.symbolRate, over(availability, 100)), ""),
    figure("#,##0.0"),
  );
  const fixedGb = results.add("Fixed rate: GB a day", volume(fixedMbits), figure("#,##0.0"));
  const adaptiveMbits = results.add(
    "Adaptive: mean Mbit/s",
    inContact(times(working.adaptiveBits, inputs.symbolRate), ""),
    figure("#,##0.0"),
  );
  const adaptiveGb = results.add("Adaptive: GB a day", volume(adaptiveMbits), figure("#,##0.0"));
  results.finish();
  sheet.rowHeightsPt[minutes.area.row - 1] = 3 * ROW_PT;
  return { fixedGb, adaptiveGb };
}

function writeAnswer(
  sheet: SheetBuilder,
  inputs: LowOrbitInputs,
  working: Working,
  { fixedGb, adaptiveGb }: Results,
): void {
  const examples = IF(
    equal(inputs.figures, FIGURES.own),
    "",
    "Example figures: the carrier and the dish on the inputs sheet are not yet real ones.",
  );
  const orbit = IF(
    IFERROR(greater(working.orbit, ""), 0),
    examples,
    "The orbit on the inputs sheet is refused, so there are no results.",
  );
  writeLine(
    sheet,
    IF(inputs.isComplete, orbit, "An input is missing or out of range on the inputs sheet, so there are no results."),
    WARNING_STYLE,
  );

  const total = (volumes: Range): Expression =>
    IF(greater(COUNT(volumes), 0), joined(ROUND(SUM(numbersIn(volumes)), 1), " GB a day"), "No result");
  writeLine(
    sheet,
    joined(total(fixedGb), " at the fixed rate; ", total(adaptiveGb), " with adaptive coding"),
    ANSWER_STYLE,
  );
  const rate = IFERROR(
    joined(ROUND(times(working.bitsPerSymbol, inputs.symbolRate), 1), " Mbit/s"),
    "not a known MODCOD",
  );
  writeLine(
    sheet,
    joined(
      inputs.frequency,
      " GHz, ",
      inputs.symbolRate,
      " Msym/s. Fixed rate: ",
      inputs.modcod,
      ", ",
      rate,
      ". Adaptive coding: ",
      inputs.adaptiveCoding,
      ".",
    ),
  );
  const where = joined(
    "Altitude ",
    IFERROR(working.altitudeKm, "unknown"),
    " km, inclination ",
    IFERROR(working.inclinationDeg, "unknown"),
    "°, used above a mask of ",
    inputs.mask,
    "°. Stations: ",
    COUNT(working.numbers),
  );
  writeLine(sheet, joined(where, ". Attenuation: ", inputs.attenuation, "."));
  const failed = minus(COUNT(working.numbers), COUNT(adaptiveGb));
  const leftOut = IF(greater(failed, 0), joined("Left out of the totals, with no result: ", failed, ". "), "");
  writeLine(sheet, joined(leftOut, doubtsText(working, working.check)), WARNING_STYLE);
}

/** The chart's data stand right of what is printed. */
function writeChart(sheet: SheetBuilder, { numbers, names }: Working, { fixedGb, adaptiveGb }: Results): void {
  const column = COLUMNS + 1;
  [2, 24, FIGURE_WIDTH, FIGURE_WIDTH].forEach((width, i) => sheet.widen(COLUMNS + i, width));
  sheet.row = CHART_ROW;
  sheet.value(column, "Data of the chart", STYLE.note);
  sheet.values(column + 1, [["Fixed", "Adaptive"]], { ...STYLE.note, align: "right" });
  sheet.row++;
  const rows = rankedRows(numbers, adaptiveGb, SEQUENCE(Math.min(MOST_CHARTED, numbers.rows + SPARE_PLACES)));
  const labels = sheet.formula(column, atRows(names, rows), STYLE.note);
  const series = [
    { name: "At the fixed rate", volumes: fixedGb, colour: "#A9B4C2" },
    { name: "With adaptive coding", volumes: adaptiveGb, colour: SERIES_COLOURS[0] },
  ].map(({ volumes, ...look }, i) => ({
    ...look,
    values: sheet.formula(column + 1 + i, IFERROR(atRows(volumes, rows), ""), formatted(STYLE.note, "0.0")).area,
  }));
  const area = { row: CHART_ROW - 1, column: 0, rows: CHART_ROWS, columns: COLUMNS };
  sheet.charts.push({
    ...columnChart(area, "Data volume at the best stations", { x: "Station", y: "GB a day", labels }, series),
    sideBySide: true,
  });
}

export function summarySheet(
  name: string,
  target: PlanTarget,
  inputs: LowOrbitInputs,
  working: Working,
): [SheetBuilder, OpenArea] {
  const sheet = new SheetBuilder(name, target, [
    5,
    inputs.nameWidth,
    ...Array<number>(FIGURE_COLUMNS).fill(FIGURE_WIDTH),
  ]);
  sheet.title("Low orbit data volume");
  sheet.row = CHART_ROW + CHART_ROWS - 1;
  sheet.notes(...NOTES);
  const results = writeResults(sheet, inputs, working);
  const printed = { row: 0, column: 0, rows: sheet.row + 1 + working.numbers.rows, columns: COLUMNS, growsDown: true };
  sheet.row = 1;
  writeAnswer(sheet, inputs, working, results);
  writeChart(sheet, working, results);
  return [sheet, printed];
}
