import type { Dash, Marker } from "../../workbook/plan/plan";

/** Lengths of line and gap, in CSS pixels. */
export const DASHES: Record<Dash, number[]> = { solid: [], dash: [7, 4], dot: [2, 3], "dash-dot": [8, 3, 2, 3] };

/** SVG paths around the origin, in CSS pixels, to be both filled and stroked 1 px wide. */
export const MARKERS: Record<Marker, string> = {
  circle: "M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0 -5 0",
  square: "M-2.5 -2.5h5v5h-5z",
  triangle: "M0 -3.5L3.3 2.5h-6.6z",
  diamond: "M0 -3.6L3.6 0L0 3.6L-3.6 0z",
  x: "M-3.5 -3.5l7 7M-3.5 3.5l7 -7",
  plus: "M-4.5 0h9M0 -4.5v9",
  star: "M-3.5 -3.5l7 7M-3.5 3.5l7 -7M0 -4.5v9",
  none: "",
};
