import type { ChartPlan, SheetArea } from "../../workbook/plan/plan";
import { chartStyleSteps, chartTypeOf } from "./chart-styles";
import { type Extras, mergeKinds } from "./extras";
import { caption, linkLegends } from "./legends";
import { rangeOf } from "./ranges";
import { attempt, succeeds } from "./run";
import { runSteps, step } from "./steps";

export interface PlacedChart {
  sheet: Excel.Worksheet;
  plan: ChartPlan;
  /** Its X values are logarithms, on a linear axis. */
  isLog10?: boolean;
}

interface DrawnChart extends PlacedChart {
  chart: Excel.Chart;
}

const LOG10_NOTE =
  "This Excel would not draw a logarithmic X axis, so charts plot log10 of the percentage instead: −2 is 0.01 %.";
const LINEAR_NOTE =
  "This Excel would not let Rainfade make the X axis logarithmic. Right-click it, choose Format Axis, and tick Logarithmic scale.";
const LEGEND_NOTE =
  "Legends hold the stations' names as fixed text: after you rename, sort or delete stations, edit the series' names.";
const UNFINISHED_NOTE = "An unfinished chart could not be removed. Delete it, and do not read it.";

export interface ChartsOutcome {
  /** How many charts Excel would not draw. */
  missing: number;
  /** Those that it drew without their logarithmic axis. */
  onLinearAxis: PlacedChart[];
  areLegendsLinked: boolean;
  /** Whether all that was drawn in vain is gone again. */
  isTidy: boolean;
}

/** Like `drawCharts`, with notes for the user. */
export async function addCharts(
  extras: Extras,
  placed: PlacedChart[],
  keptIds: string[] = [],
): Promise<{ missing: number; notes: string[] }> {
  if (placed.length === 0) return { missing: 0, notes: [] };
  const { missing, onLinearAxis, areLegendsLinked, isTidy } = await drawCharts(extras, placed, keptIds);
  const notes = [
    onLinearAxis.some(({ isLog10 }) => isLog10) && LOG10_NOTE,
    onLinearAxis.some(({ isLog10 }) => !isLog10) && LINEAR_NOTE,
    !areLegendsLinked && LEGEND_NOTE,
    !isTidy && UNFINISHED_NOTE,
  ];
  return { missing, notes: notes.filter((note) => note !== false) };
}

/**
 * Draws the charts that Excel will take, in a fixed number of round trips if it takes all. `keptIds` are the charts
 * that the sheets have already: any other is taken to be left over from a failed try.
 */
export async function drawCharts(
  extras: Extras,
  placed: PlacedChart[],
  keptIds: string[] = [],
): Promise<ChartsOutcome> {
  const { context } = extras;
  const first = await drawWhatExcelTakes(context, placed);
  const linear = await makeLogarithmic(context, first.drawn);
  // These are drawn anew: after a refusal, the state of their axes is unknown.
  const second = await drawWhatExcelTakes(context, linear.map(forLinearAxis));
  const drawn = [...first.drawn.filter((chart) => !linear.includes(chart)), ...second.drawn];

  const hasLeftovers = first.hasFailed || linear.length > 0;
  const sheets = [...new Set(placed.map(({ sheet }) => sheet))];
  const wantedIds = [...keptIds, ...drawn.map(({ chart }) => chart.id)];
  const isTidy = !hasLeftovers || (await succeeds(() => deleteCharts(context, sheets, wantedIds)));

  await extras.send(mergeKinds(drawn.map(({ chart, plan, isLog10 = false }) => chartStyleSteps(chart, plan, isLog10))));
  const areLegendsLinked = await linkLegends(extras, drawn);
  return { missing: placed.length - drawn.length, onLinearAxis: second.drawn, areLegendsLinked, isTidy };
}

export async function deleteCharts(
  context: Excel.RequestContext,
  sheets: Excel.Worksheet[],
  keptIds: string[] = [],
): Promise<void> {
  const lists = sheets.map((sheet) => sheet.charts.load("id"));
  await context.sync();
  for (const chart of lists.flatMap(({ items }) => items)) if (!keptIds.includes(chart.id)) chart.delete();
  await context.sync();
}

/** All at once, or after a refusal one by one. What a failed try leaves on the sheet is the caller's to delete. */
async function drawWhatExcelTakes(
  context: Excel.RequestContext,
  placed: PlacedChart[],
): Promise<{ drawn: DrawnChart[]; hasFailed: boolean }> {
  const drawn: DrawnChart[] = [];
  const tryToDraw = (some: PlacedChart[]): Promise<boolean> =>
    succeeds(async () => drawn.push(...(await draw(context, some))));
  const hasFailed = !(await tryToDraw(placed));
  if (hasFailed) for (const one of placed) await tryToDraw([one]);
  return { drawn, hasFailed };
}

async function draw(context: Excel.RequestContext, placed: PlacedChart[]): Promise<DrawnChart[]> {
  const rangeAt = (area: SheetArea): Excel.Range => rangeOf(context.workbook.worksheets.getItem(area.sheet), area);
  const drawn = placed.map((each) => {
    const source = each.plan.series[0].values;
    const chart = each.sheet.charts.add(
      chartTypeOf(each.plan),
      rangeAt(source),
      source.columns > 1 ? "Rows" : "Columns",
    );
    chart.load("id").series.load("count");
    return { ...each, chart };
  });
  await context.sync();

  const steps = drawn.map((each) => step(12 + 6 * each.plan.series.length, () => fill(each, rangeAt)));
  await runSteps(context, steps);
  return drawn;
}

/** What a chart is misleading without: its data, its titles and its place. */
function fill({ sheet, plan, chart }: DrawnChart, rangeAt: (area: SheetArea) => Excel.Range): void {
  const guessedByExcel = chart.series.count;
  const x = rangeAt(plan.x.values);
  for (const { name, values } of plan.series) {
    const series = chart.series.add(caption(name));
    series.setXAxisValues(x);
    series.setValues(rangeAt(values));
  }
  for (let index = guessedByExcel - 1; index >= 0; index--) chart.series.getItemAt(index).delete();
  // Added series have been seen to stack on one another whatever the chart's type (OfficeDev/office-js#2927).
  chart.chartType = chartTypeOf(plan);

  chart.title.text = caption(plan.title);
  chart.axes.categoryAxis.title.text = caption(plan.x.title);
  chart.axes.valueAxis.title.text = caption(plan.y.title);
  const corner = (row: number, column: number): Excel.Range => sheet.getRangeByIndexes(row, column, 1, 1);
  chart.setPosition(corner(plan.row, plan.column), corner(plan.row + plan.rows - 1, plan.column + plan.columns - 1));
}

/** Resolves to the line charts whose X axis is not known to be logarithmic: Excel may throw, or ignore the request. */
async function makeLogarithmic(context: Excel.RequestContext, drawn: DrawnChart[]): Promise<DrawnChart[]> {
  const charts = drawn.filter(({ plan }) => plan.kind === "log-x-lines");
  const isRead = await attempt(context, () => {
    for (const { chart } of charts) {
      chart.axes.categoryAxis.scaleType = "Logarithmic";
      // Loading replaces the value that office.js remembers from the assignment.
      chart.axes.categoryAxis.load("scaleType");
    }
  });
  return charts.filter(({ chart }) => !isRead || chart.axes.categoryAxis.scaleType !== "Logarithmic");
}

/** The axis title alone explains the ticks, so the chart reads right even if its styling is refused. */
function forLinearAxis({ sheet, plan }: PlacedChart): PlacedChart {
  const { title, log10Values, minimum, maximum } = plan.x;
  if (!log10Values) return { sheet, plan };
  const x = {
    title: `log10 of ${title}: −2 is 0.01`,
    values: log10Values,
    minimum: minimum && Math.floor(Math.log10(minimum)),
    maximum: maximum && Math.ceil(Math.log10(maximum)),
  };
  return { sheet, plan: { ...plan, x }, isLog10: true };
}
