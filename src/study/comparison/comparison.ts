import type { Worksheet } from "../../functions/worksheet";
import { InputError } from "../../core/errors";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { CHART_ROWS, exceedanceChart } from "../common/charts";
import { COUNT, IF, ISNUMBER, LOG10, NA, optional, plottable } from "../../workbook/expression/built-ins";
import { call, type Expression, type Range } from "../../workbook/expression/expression";
import { equal, greater, less, plus, times } from "../../workbook/expression/operators";
import { elevationDegOf, linkOf, POLARISATION_HINT, rainAttenuation } from "../common/link";
import { DECIBEL_FIGURE, formatted, lineLook, MEASURED_COLOUR, modelColour, STYLE } from "../../workbook/layout/styles";
import { newSheet, VALUE_COLUMN, writeStations } from "../common/one-link";
import type { PlanContext, WorkbookPlan } from "../../workbook/plan/plan";
import { numberEntry, type SheetBuilder } from "../../workbook/sheet-builder";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { SETTINGS } from "../common/settings";
import { reconstructedNotes } from "../common/station-inputs";
import type { Comparison } from "../study";

const MAX_POINTS = 10_000;
const TITLES = RAIN_MODELS.map(({ title }) => title);
const SCORES = ["Mean", "Std. deviation", "RMS"];
const NOTE_WIDTH = 20;
const RMS = SCORES.indexOf("RMS");

const allOf = ([first, ...others]: Expression[]): Expression => IF(greater(times(first, ...others), 0), "yes", "no");

/**
 * Writes whether each model is ranked, and moves past it. One that answers at few points, as Crane does from R0.01
 * alone, is not: the others' test would shrink to those points.
 */
function writeCoverage(sheet: SheetBuilder, predictions: Range[]): Range[] {
  const counts = predictions.map((fades) => sheet.formula(fades.area.column, COUNT(fades), STYLE.figure));
  sheet.values(0, [["Points covered", null]], STYLE.text);
  sheet.row++;
  const areRanked = counts.map((own) =>
    sheet.formula(own.area.column, allOf(counts.map((other) => greater(times(2, own), other))), STYLE.figure),
  );
  sheet.values(0, [["Ranked", null]], STYLE.text);
  sheet.row++;
  return areRanked;
}

/** The points that every ranked model can predict, since scores on different points cannot be compared. */
function commonPoints(predictions: Range[], areRanked: Range[]): Expression {
  return allOf(predictions.map((fades, index) => plus(ISNUMBER(fades), equal(areRanked[index], "no"))));
}

function writeRanking(
  sheet: SheetBuilder,
  predictions: Range[],
  areRanked: Range[],
  measured: Range,
  isScored: Range,
): void {
  sheet.line("Ranking by the ITU-R P.311 test");
  sheet.headers(0, ["Model", "Rank", ...SCORES, "Note"], []);
  const firstRow = sheet.row;
  sheet.values(
    0,
    TITLES.map((title) => [title]),
    STYLE.text,
  );
  const rms = predictions.map((fades, index) => {
    sheet.row = firstRow + index;
    const scored = IF(times(equal(isScored, "yes"), equal(areRanked[index], "yes")), fades, "");
    // RAIN.SCORE adds a fourth cell, of text, when it leaves pairs out.
    const score = call("RAIN.SCORE", [scored, optional(measured)], { rows: 1, columns: SCORES.length + 1 });
    return sheet.formula(2, score, formatted(STYLE.text, "0.000")).column(RMS);
  });
  rms.forEach((own, index) => {
    sheet.row = firstRow + index;
    const better = rms.filter((other) => other !== own).map((other) => IF(ISNUMBER(other), less(other, own), 0));
    sheet.formula(1, IF(ISNUMBER(own), plus(1, ...better), "not ranked"), { ...STYLE.text, bold: true });
  });
}

/** The models against a measured fade distribution, ranked and charted, on a new sheet. */
export function planComparison(comparison: Comparison, context: PlanContext, worksheet: Worksheet): WorkbookPlan {
  const points = [...comparison.measured].sort((a, b) => a.timePercent - b.timePercent);
  if (points.length === 0 || points.length > MAX_POINTS || !points.every(({ timePercent }) => timePercent > 0)) {
    throw new InputError(`A comparison needs from 1 to ${MAX_POINTS} measured points, each at a percentage above 0.`);
  }
  const widths = [29, 15, ...Array<number>(Math.max(SCORES.length, TITLES.length + 1)).fill(11)];
  widths[2 + SCORES.length] = NOTE_WIDTH;
  const sheet = newSheet("Compare with measurements", context, worksheet, widths);
  sheet.title(
    "Compare with measurements",
    LIVE_NOTES.inputs,
    "The lowest RMS is best; a mean above 0 is over-prediction. A model is ranked if it covers more than half as many points as any other, and only points that all the ranked models cover are scored. One year of data can differ widely from the average year that the models predict.",
    ...reconstructedNotes([comparison.station]),
  );
  const [station] = writeStations(sheet, [comparison.station]);
  const frequency = sheet.setting(
    VALUE_COLUMN,
    "Frequency, GHz",
    [comparison.frequencyGhz],
    undefined,
    SETTINGS.frequencies.entry(),
  );
  // An input, not a call: RAIN.SCORE reads the fades, and a third level of add-in functions is slow in Excel.
  const elevationDeg = Number(elevationDegOf(comparison.station, comparison.pointing).toFixed(4));
  const elevation = sheet.setting(
    VALUE_COLUMN,
    "Elevation, °",
    [elevationDeg],
    "Of the measured path; it does not follow the position above",
    numberEntry(0.01, 90, "An elevation is above 0 and up to 90 degrees."),
  );
  const polarisation = sheet.setting(
    VALUE_COLUMN,
    "Polarisation",
    [comparison.polarisation],
    POLARISATION_HINT,
    SETTINGS.polarisation.entry(),
  );
  const link = linkOf(station, { elevation, polarisation: optional(polarisation), rain: optional(station.rain) });

  const rankingRow = sheet.row + 1;
  const chartRow = rankingRow + TITLES.length + 3;
  sheet.row = chartRow + CHART_ROWS + 1;
  sheet.keepTogether(points.length + 4);
  sheet.line("Fade exceeded, dB");
  sheet.values(0, [["Time exceeded, %", "Measured", ...TITLES, "Scored"]], STYLE.header);
  sheet.row++;
  const data = sheet.values(
    0,
    points.map(({ timePercent, fadeDb }) => [timePercent, fadeDb]),
    STYLE.input,
  );
  const [percents, measured] = [data.column(0), data.column(1)];
  const predictions = RAIN_MODELS.map(({ name }, index) =>
    sheet.formula(2 + index, rainAttenuation(name, link, frequency).fade(percents), DECIBEL_FIGURE),
  );
  sheet.row += points.length;
  const areRanked = writeCoverage(sheet, predictions);
  const chartDataRow = sheet.row + 1;
  sheet.row = data.area.row;
  const isScored = sheet.formula(2 + TITLES.length, commonPoints(predictions, areRanked), STYLE.figure);

  sheet.row = chartDataRow;
  sheet.keepTogether(points.length + 2);
  sheet.line("Chart data: any error is #N/A here, which a chart leaves out");
  sheet.values(0, [["Logarithm of the percentage", "Measured", ...TITLES]], STYLE.header);
  sheet.row++;
  const log10 = sheet.formula(0, LOG10(percents), DECIBEL_FIGURE);
  const curves = [IF(ISNUMBER(measured), measured, NA("Nothing was measured.")), ...predictions.map(plottable)];
  const series = curves.map((curve, index) => ({
    name: index === 0 ? "Measured" : TITLES[index - 1],
    values: sheet.formula(1 + index, curve, DECIBEL_FIGURE).area,
    ...lineLook(index),
    colour: index === 0 ? MEASURED_COLOUR : modelColour(index - 1),
  }));
  const area = { row: chartRow, column: 0, rows: CHART_ROWS, columns: widths.length };
  const given = points.map(({ timePercent }) => timePercent);
  sheet.charts.push(
    exceedanceChart(area, "The models against the measurements", { given, cells: percents, log10 }, series),
  );

  sheet.row = rankingRow;
  writeRanking(sheet, predictions, areRanked, measured, isScored);
  return { sheets: [sheet.plan()] };
}
