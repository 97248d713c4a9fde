// Percentages of time on a sheet.
import type { ChartPlan, SheetArea } from "../workbook/plan/plan";

/** The axis of time exceeded, on the whole decades that hold the percentages. */
export function exceedanceAxis(percents: readonly number[], values: SheetArea, log10Values: SheetArea): ChartPlan["x"] {
  const lowest = Math.floor(Math.log10(Math.min(...percents)));
  const highest = Math.max(lowest + 1, Math.ceil(Math.log10(Math.max(...percents))));
  const [minimum, maximum] = [lowest, highest].map((exponent) => Number(`1e${exponent}`));
  return { title: "Time exceeded (% of a year)", values, log10Values, minimum, maximum };
}

/**
 * A percentage that was measured or calculated, as an argument. Our functions refuse a bare number from 0.99 up to 1,
 * which when typed is nearly always an availability in a percent format, but take it with a % sign. Only those become
 * text, since "0,995%" has one meaning and "1,125%" has two.
 */
export const meantPercent = (cell: string): string => `IF(AND(${cell}>=0.99,${cell}<1),${cell}&"%",${cell})`;
