import type { Range } from "../../workbook/expression/expression";
import type { Area, ChartPlan, Series } from "../../workbook/plan/plan";

export const CHART_ROWS = 19;

/** Fade against time exceeded, on whole decades of a logarithmic axis. */
export function exceedanceChart(
  area: Area,
  title: string,
  percents: { given: readonly number[]; cells: Range; log10: Range },
  series: Series[],
): ChartPlan {
  const lowest = Math.floor(Math.log10(Math.min(...percents.given)));
  const highest = Math.max(lowest + 1, Math.ceil(Math.log10(Math.max(...percents.given))));
  const x = {
    title: "Time exceeded (% of a year)",
    values: percents.cells.area,
    log10Values: percents.log10.area,
    minimum: Number(`1e${lowest}`),
    maximum: Number(`1e${highest}`),
  };
  return { ...area, kind: "log-x-lines", title, x, y: { title: "Rain fade (dB)" }, series };
}

export function columnChart(
  area: Area,
  title: string,
  axes: { x: string; y: string; labels: Range },
  series: Series[],
): ChartPlan {
  const x = { title: axes.x, values: axes.labels.area };
  return { ...area, kind: "stacked-columns", title, x, y: { title: axes.y }, series };
}
