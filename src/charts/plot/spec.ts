import type { Dash, Marker } from "../../workbook/plan/plan";

export type Theme = "light" | "dark";

/** Anything but a finite number, such as an error or a text, is a gap in the plot: never a zero. */
export type PlotValues = readonly unknown[];

export interface PlotSeries {
  name: string;
  /** #RRGGBB, as on white paper. The dark theme lightens it where it would not show. */
  colour: string;
  /** One for each x value. */
  values: PlotValues;
  /** Left out: a solid line with circles. */
  dash?: Dash;
  marker?: Marker;
  /** Shaded around a line, as for Crane's bounds. */
  band?: { low: PlotValues; high: PlotValues };
}

/** Indices into the spec's `series` and `x.values`. */
export interface PlotPoint {
  series: number;
  index: number;
}

export interface PlotSpec {
  kind: "log-x-lines" | "lines" | "stacked-columns";
  /** The columns of the series stand beside each other, and are not stacked. */
  sideBySide?: boolean;
  title: string;
  /** The lines' x values, in any order, or the columns' labels. */
  x: { title: string; values: PlotValues; minimum?: number; maximum?: number };
  y: { title: string };
  series: readonly PlotSeries[];
  theme: Theme;
  /** Called on a click, or on Enter after the arrow keys have moved to a point. */
  onPick?: (point: PlotPoint) => void;
}
