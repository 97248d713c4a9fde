// The table of candidates: each one's mark, its margin, and how it does alone.
import { ATMOSPHERE_ELEVATION_DEG } from "../../functions/arguments/atmosphere";
import { QUANTITIES } from "../../core/quantities";
import { MAX_GATEWAYS } from "../../link/gateways";
import { WORST_MONTH_CLIMATES } from "../../propagation/effects/worst-month";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import type { ColumnLayout } from "../../workbook/layout/table";
import type { Given } from "../given";
import type { StationList } from "../insert";
import { EDITION_MODEL } from "../link-settings";
import { allowedBy } from "../setting";
import { siteColumns } from "../station-inputs";
import {
  CHECK_COLUMN,
  elevationColumn,
  placeColumns,
  SITE_ARGUMENTS,
  siteSteps,
  tiltColumn,
  WORKING,
} from "../station-steps";

export const LIST: StationList = { table: "Candidates", nameHeading: "Candidate", limit: MAX_GATEWAYS };

/** The attenuation that uses up a margin, together with the noise that it adds. */
export const BORNE_COLUMN: ColumnLayout = {
  heading: "Borne dB",
  formula: "10*LOG10((10^([@[Margin dB]]/10)+Noise_rise)/(1+Noise_rise))",
  format: FORMAT.decibels,
};

const LACKS_MAPS = 'ISNUMBER(FIND("maps",[@Doubts]))';
const AT_ONE_PERCENT = "[@Lat],[@Lon],Freq_GHz,[@Elevation],1,[@Tilt]";
const { q1, beta } = WORST_MONTH_CLIMATES.global;

const RESULTS: ColumnLayout[] = [
  { heading: "Margin dB", formula: 'IF([@[Own margin dB]]="",Margin_dB,[@[Own margin dB]])', format: "0.0" },
  { heading: "Available %", formula: "LINK.AVAILABILITY(0,,,,[@Path],[@[Borne dB]])", format: FORMAT.availability },
  { heading: "Out hours a year", formula: "(100-[@[Available %]])/100*365.25*24", format: "#,##0.0" },
  // ITU-R P.841. ITUR.WORSTMONTH would be a fourth level of our functions.
  {
    heading: "Worst month %",
    formula: `LET(outage,100-[@[Available %]],MAX(0,100-${q1}*outage*MIN(outage,3)^-${beta}))`,
    format: "0.000",
  },
];

const STEPS: ColumnLayout[] = [
  BORNE_COLUMN,
  // Gas and cloud keep their values at 1 % for all rarer times, so that is where the total's excess over rain is read.
  {
    heading: "Non-rain dB",
    formula: `IF(Dish_m="",0,ITUR.TOTAL(${AT_ONE_PERCENT},Dish_m,${SITE_ARGUMENTS},,Edition)-ITUR(${AT_ONE_PERCENT},${SITE_ARGUMENTS}))`,
    format: FORMAT.decibels,
  },
  { heading: "Label", formula: 'IF([@Candidate]="",[@Lat]&" "&[@Lon],[@Candidate])', isText: true, width: 16 },
  ...[
    [
      "Path",
      `LINK.PATH([@Lat],[@Lon],Freq_GHz,[@Elevation],[@Tilt],IF(Dish_m="","",Dish_m),${SITE_ARGUMENTS},${EDITION_MODEL})`,
    ],
    ["Path if chosen", 'IF([@Chosen]="yes",[@Path],"")'],
    [
      "Path if usable",
      `IF(AND(ISTEXT([@Path]),ISNUMBER([@[Borne dB]]),OR([@[From maps]]="",NOT(${LACKS_MAPS}))),[@Path],"")`,
    ],
  ].map(([heading, formula]) => ({ heading, formula, isText: true, style: SHADE.quiet })),
];

const CAUSES = [
  `AND([@Chosen]<>"",[@Chosen]<>"yes",[@Chosen]<>"no"),"Not chosen: type yes, or nothing"`,
  'ISERROR([@[Borne dB]]),"Its margin must be a plain number"',
  'Dish_m="",""',
  `[@Elevation]<${ATMOSPHERE_ELEVATION_DEG.min},"A total needs ${ATMOSPHERE_ELEVATION_DEG.min}° of elevation"`,
  `${LACKS_MAPS},"A total needs the maps: or empty the dish"`,
  'TRUE,""',
];

/** `chosen` has the positions of those that start marked, from 1. */
export function candidateColumns(given: Given, chosen: readonly unknown[]): ColumnLayout[] {
  const { stations } = given.study;
  return [
    ...placeColumns(stations, LIST),
    {
      heading: "Chosen",
      values: stations.map((_, index) => (chosen.includes(index + 1) ? "yes" : null)),
      style: { align: "center" },
      allows: allowedBy({ label: "Chosen", choices: ["yes", "no"] }),
      shades: [{ when: 'This="yes"', ...SHADE.best }],
    },
    { heading: "Own margin dB", values: [], allows: allowedBy(QUANTITIES.margin) },
    ...[elevationColumn(given), ...RESULTS].map((column) => ({ ...column, group: "Each candidate alone" })),
    CHECK_COLUMN,
    ...siteColumns(stations),
    tiltColumn(given),
    ...STEPS.map((step) => ({ ...step, group: WORKING })),
    ...siteSteps(stations, { result: "[@[Available %]]", cause: `IFS(${CAUSES.join(",")})` }),
  ];
}
