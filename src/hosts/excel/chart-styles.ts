import type { ChartPlan, Dash, Marker, Series } from "../../workbook/plan/plan";
import type { StepsByKind } from "./extras";
import { step, type BatchStep } from "./steps";

const LINE_STYLE: Record<Dash, `${Excel.ChartLineStyle}`> = {
  solid: "Continuous",
  dash: "Dash",
  dot: "RoundDot",
  "dash-dot": "DashDot",
};
const MARKER_STYLE: Record<Marker, `${Excel.ChartMarkerStyle}`> = {
  circle: "Circle",
  square: "Square",
  triangle: "Triangle",
  diamond: "Diamond",
  x: "X",
  plus: "Plus",
  star: "Star",
  none: "None",
};
/** Excel fills the square behind these, which would hide them. */
const OPEN_MARKERS: Marker[] = ["x", "plus", "star"];
const MARKER_PT = 5;

export function chartTypeOf({ kind, sideBySide }: ChartPlan): `${Excel.ChartType}` {
  if (kind !== "stacked-columns") return "XYScatterLinesNoMarkers";
  return sideBySide ? "ColumnClustered" : "ColumnStacked";
}

/** Nothing here changes what a chart says. `isLog10` is a chart of logarithms on a linear X axis. */
export function chartStyleSteps(chart: Excel.Chart, plan: ChartPlan, isLog10: boolean): StepsByKind {
  const isLines = plan.kind !== "stacked-columns";
  const eachSeries = (apply: (target: Excel.ChartSeries, series: Series) => void): BatchStep[] =>
    plan.series.map((series, index) => step(5, () => apply(chart.series.getItemAt(index), series)));
  const dashed = (target: Excel.ChartSeries, { dash }: Series): void => {
    if (dash) target.format.line.lineStyle = LINE_STYLE[dash];
  };
  return {
    "the charts' legends": [step(3, () => chart.legend.set({ visible: true, position: "Bottom" }))],
    "the ranges of the charts' axes": [step(10, () => styleAxes(chart, plan, isLog10))],
    "the size of the charts' titles": [step(4, () => (chart.title.format.font.size = 12))],
    // Otherwise hiding a row of data would silently change the chart.
    "hidden rows in the charts": [step(1, () => (chart.plotVisibleOnly = false))],
    "the charts' colours": eachSeries(({ format }, { colour }) => {
      if (isLines) format.line.set({ color: colour, weight: 2 });
      else format.fill.setSolidColor(colour);
    }),
    "dashed lines": isLines ? eachSeries(dashed) : [],
    "markers on the lines": isLines ? eachSeries(mark) : [],
  };
}

function styleAxes(chart: Excel.Chart, plan: ChartPlan, isLog10: boolean): void {
  const { categoryAxis, valueAxis } = chart.axes;
  if (plan.kind !== "stacked-columns") {
    if (plan.x.minimum !== undefined) categoryAxis.minimum = plan.x.minimum;
    if (plan.x.maximum !== undefined) categoryAxis.maximum = plan.x.maximum;
    if (isLog10) categoryAxis.majorUnit = 1;
    // This is where the Y axis crosses, which would otherwise be at 1 %.
    categoryAxis.position = "Minimum";
    categoryAxis.numberFormat = "General";
  }
  // Where values go below 0, the X axis would otherwise cross the plot there.
  if (plan.kind === "lines") valueAxis.position = "Minimum";
  else valueAxis.minimum = 0;
  valueAxis.numberFormat = "General";
}

function mark(target: Excel.ChartSeries, { marker, colour }: Series): void {
  if (!marker || marker === "none") return;
  target.set({ markerStyle: MARKER_STYLE[marker], markerSize: MARKER_PT, markerForegroundColor: colour });
  if (!OPEN_MARKERS.includes(marker)) target.markerBackgroundColor = colour;
}
