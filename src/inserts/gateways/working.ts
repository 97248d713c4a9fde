// The network's figures, its two ITU models for a pair, its curves, and the best sets by position.
import { MEAN_RADIUS_KM } from "../../geometry/earth";
import { MAX_SEPARATION_KM } from "../../link/diversity";
import { OPAQUE_SKY_RISE_K } from "../../link/carrier";
import { MAX_GATEWAYS, MAX_SETS } from "../../link/gateways";
import { wholeColumn } from "../../workbook/formula/table-reference";
import { beside, formula, gap, heading, stack } from "../../workbook/layout/sections";
import { FORMAT, STYLE } from "../../workbook/layout/styles";
import { table, type ColumnLayout } from "../../workbook/layout/table";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows, type Figure } from "../rows";
import { BORNE_COLUMN, LIST } from "./candidates";
import { BEST_SHOWN_PERCENT, BUILT } from "./settings";

export const BEST_SETS = 8;
export const SPARES = ["No spare", "One spare", "Two spares"];
export const AVAILABILITY_FORMAT = `[>${BEST_SHOWN_PERCENT}]">${BEST_SHOWN_PERCENT}";${FORMAT.availability}`;

const CHOSEN_PATHS = "Candidates[Path if chosen]";
/** A margin that is no number spoils only a set that has its gateway. */
const MARGINS = 'IFERROR(Candidates[Borne dB],"")';

const NETWORK: Figure[] = [
  {
    label: "Noise of an opaque sky, over the receiver's",
    name: "Noise_rise",
    formula: `IF(Noise_K="",0,${OPAQUE_SKY_RISE_K}/Noise_K)`,
    format: "0.000",
  },
  {
    label: "Candidates that can be in a best set",
    name: "Usable_count",
    formula: 'SUM(IF(Candidates[Path if usable]="",0,1))',
  },
  { label: "Gateways chosen", name: "Chosen_count", formula: 'COUNTIF(Candidates[Chosen],"yes")' },
  {
    label: "Their availability",
    unit: "%",
    name: "Network_pct",
    formula: `LINK.GATEWAYS(${CHOSEN_PATHS},${MARGINS},Gateways_needed)`,
    format: AVAILABILITY_FORMAT,
  },
  {
    label: "Their outage",
    unit: "hours a year",
    name: "Network_out_h",
    formula: "(100-Network_pct)/100*365.25*24",
    format: "#,##0.000",
  },
];

const WORDS: Figure[] = [
  // A miss must not be rounded up onto the target.
  {
    label: "As the headline shows it",
    name: "Shown_pct",
    formula: `IF(Network_pct>${BEST_SHOWN_PERCENT},"Over "&${BEST_SHOWN_PERCENT},IF(ROUND(Network_pct,4)=Target_pct,ROUNDDOWN(Network_pct,4),ROUND(Network_pct,4)))`,
  },
  { label: "Against the target", name: "Verdict", formula: 'IF(Network_pct>=Target_pct,"meets","misses")' },
  {
    label: "Why there is no result",
    name: "No_result",
    formula:
      'IFS(ISNUMBER(Network_pct),"",Chosen_count<Gateways_needed,"No result: choose at least "&Gateways_needed&" of the candidates",TRUE,"No result, as a chosen gateway has none")',
  },
  {
    label: "Why there are no best sets",
    name: "No_sets",
    formula:
      'IFS(COUNT(Best_rows)>0,"",Gateways_needed>Gateways_built,"more must be up than are built",Usable_count<Gateways_built,"too few candidates have a result",' +
      `Usable_count>${MAX_GATEWAYS},"over ${MAX_GATEWAYS} candidates",COMBIN(Usable_count,Gateways_built)>${MAX_SETS},"over ${MAX_SETS} sets",TRUE,"see Check")`,
  },
].map((figure) => ({ ...figure, style: STYLE.text }));

const ENDS = ["A", "B"];

/** A figure for each of the pair, whose name ends in its letter. */
const ofBoth = (label: string, name: string, of: (end: string) => string, format?: string): Figure[] =>
  ENDS.map((end) => ({ label, name: `${name}_${end}`, formula: `IF(Chosen_count=2,${of(end)},"")`, format }));

const cellOf = (column: string, end: string): string => `INDEX(${wholeColumn(LIST.table, column)},Row_${end})`;
const copied = (column: string, name: string, format?: string): Figure[] =>
  ofBoth(column, name, (end) => cellOf(column, end), format);
const ifNear = (figure: string): string =>
  `IF(AND(Chosen_count=2,IFERROR(N(Apart_km),0)<=${MAX_SEPARATION_KM}),${figure},"")`;

const PAIR = [
  ofBoth(
    "Row of the table",
    "Row",
    (end) => `${end === "A" ? "MIN" : "MAX"}(FILTER(SEQUENCE(ROWS(Candidates[Chosen])),Candidates[Chosen]="yes"))`,
  ),
  copied("Lat", "Lat"),
  copied("Lon", "Lon"),
  copied("Elevation", "Elev", "0.0"),
  copied("Tilt", "Tilt", "0.0"),
  copied("Alt", "Alt"),
  copied("Rain", "Rain"),
  copied("Rain height km", "Rain_km", "0.00;;"),
  ofBoth(
    "Margin left for rain, dB",
    "Left_dB",
    (end) => `${cellOf("Borne dB", end)}-${cellOf("Non-rain dB", end)}`,
    FORMAT.decibels,
  ),
  {
    label: "Distance, km",
    name: "Apart_km",
    formula: `IF(Chosen_count=2,${MEAN_RADIUS_KM}*ACOS(MIN(1,SIN(RADIANS(Lat_A))*SIN(RADIANS(Lat_B))+COS(RADIANS(Lat_A))*COS(RADIANS(Lat_B))*COS(RADIANS(Lon_A-Lon_B)))),"")`,
    format: "#,##0",
  },
  {
    label: "Both out by ITU-R P.1853, %",
    name: "P1853_out_pct",
    formula: ifNear(`100-LINK.GATEWAYS(${CHOSEN_PATHS},${MARGINS},1)`),
    format: FORMAT.availability,
  },
  {
    label: "Both out by ITU-R P.618, %",
    name: "P618_out_pct",
    formula: ifNear(
      "ITUR.DIVERSITY(Lat_A,Lon_A,Elev_A,Left_dB_A,Lat_B,Lon_B,Elev_B,Left_dB_B,Freq_GHz,Tilt_A,Alt_A,Alt_B,Rain_A,Rain_B,Rain_km_A,Rain_km_B)",
    ),
    format: FORMAT.availability,
  },
];

/** A chart leaves out #N/A. */
const CURVES: ColumnLayout[] = [
  { heading: "Share of the margin", values: [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2] },
  { heading: "Margin dB", formula: "[@[Share of the margin]]*Margin_dB" },
  BORNE_COLUMN,
  ...SPARES.map((name, spares) => ({
    heading: `${name} %`,
    formula: `IF(Chosen_count>${spares},LINK.GATEWAYS(${CHOSEN_PATHS},[@[Borne dB]],Chosen_count${spares ? `-${spares}` : ""}),NA())`,
    format: AVAILABILITY_FORMAT,
  })),
  ...SPARES.map((name) => ({
    heading: `${name} nines`,
    formula: `IFERROR(-LOG10(1-[@[${name} %]]/100),NA())`,
    format: "0.00",
  })),
];

export const workingSheet = (given: Given): InsertSheet => ({
  name: "Gateway working",
  title: "Gateway working",
  isLandscape: true,
  sections: [
    rows(given, [...NETWORK, ...WORDS]),
    gap(),
    heading("Where just two are chosen"),
    rows(given, PAIR),
    gap(),
    beside(
      stack(heading("The chosen gateways, all with one margin"), table("Gateway_curves", CURVES, { hasFilter: false })),
      gap(),
      stack(
        heading("The best sets: %, then rows"),
        formula(`LINK.CHOOSE(Candidates[Path if usable],${MARGINS},Gateways_built,Gateways_needed,${BEST_SETS})`, {
          name: "Best_rows",
          rows: BEST_SETS,
          columns: 1 + given.of(BUILT),
          grows: true,
          style: STYLE.figure,
        }),
      ),
    ),
  ],
});
