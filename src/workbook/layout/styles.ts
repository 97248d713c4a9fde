import type { CellStyle, Dash, Marker, Series } from "../plan/plan";

const NAVY = "#1F3A5F";
const RULE = "#D9DEE5";

export const STYLE = {
  title: { bold: true, fontSizePt: 16, colour: NAVY },
  heading: { bold: true, colour: NAVY, align: "left" },
  note: { colour: "#5A6472" },
  headerText: { bold: true, colour: "#FFFFFF", fill: NAVY, align: "left" },
  header: { bold: true, colour: "#FFFFFF", fill: NAVY, align: "right" },
  group: { bold: true, colour: NAVY, fill: "#E4EAF2", align: "left" },
  nextGroup: { bold: true, colour: NAVY, fill: "#C5D2E3", align: "left" },
  text: { ruleBelow: RULE, align: "left" },
  remark: { ruleBelow: RULE, align: "center" },
  figure: { ruleBelow: RULE, align: "right" },
  input: { ruleBelow: RULE, align: "right", colour: "#0B4FBF", fill: "#FFF9E5" },
} satisfies Record<string, CellStyle>;

export const FORMAT = {
  percent: 'General" %"',
  gigahertz: 'General" GHz"',
  decibels: "0.00",
  availability: "0.0000",
};

export const formatted = (style: CellStyle, numberFormat: string): CellStyle => ({ ...style, numberFormat });

/** After Okabe and Ito's palette, which stays distinct under colour blindness. */
export const SERIES_COLOURS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#7A5C00", "#6B7280"];

const DASHES: Dash[] = ["solid", "dash", "dash-dot", "dot"];
const MARKERS: Marker[] = ["circle", "square", "triangle", "diamond", "x", "plus", "star", "none"];

/** Each of the first eight lines has a marker of its own, so that they differ in grey too. */
export const lineLook = (index: number): Pick<Series, "colour" | "dash" | "marker"> => ({
  colour: SERIES_COLOURS[index % SERIES_COLOURS.length],
  dash: DASHES[index % DASHES.length],
  marker: MARKERS[index % MARKERS.length],
});

/** Another set for the models, so that a pair of charts does not use one colour for two things. */
const MODEL_COLOURS = ["#3B5BA9", "#C2185B", "#8A9A1B", "#00A3A3", "#8E5CC2", "#8D6E63"];

export const modelColour = (index: number): string => MODEL_COLOURS[index % MODEL_COLOURS.length];

export const MEASURED_COLOUR = "#E69F00";

/** For colour rules. A failure is darker than a pass, so that they differ in grey too. */
export const SHADE = {
  best: { fill: "#C9EBD0", colour: "#0B3D1A" },
  good: { fill: "#EAF7E6", colour: "#1E4D1A" },
  fair: { fill: "#FFF7D6", colour: "#5C4300" },
  doubt: { fill: "#FFE39A", colour: "#5C4300" },
  bad: { fill: "#F4B6AF", colour: "#7A1710" },
  worst: { fill: "#A32018", colour: "#FFFFFF" },
  quiet: { colour: "#6B7480" },
  stripe: { fill: "#F3F5F8" },
};
