import type { ChartPlan, SheetArea } from "../workbook/plan/plan";

/** The axis of time exceeded, on the whole decades that hold the percentages. */
export function exceedanceAxis(percents: readonly number[], values: SheetArea, log10Values: SheetArea): ChartPlan["x"] {
  const lowest = Math.floor(Math.log10(Math.min(...percents)));
  const highest = Math.max(lowest + 1, Math.ceil(Math.log10(Math.max(...percents))));
  const [minimum, maximum] = [lowest, highest].map((exponent) => Number(`1e${exponent}`));
  return { title: "Time exceeded (% of a year)", values, log10Values, minimum, maximum };
}
