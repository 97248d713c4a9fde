// The columns that every list of stations has, from its inputs to the arguments of a fade.
import { UNCHECKED } from "../climate/site-check-text";
import type { Station } from "../stations/station";
import type { Section } from "../workbook/layout/draft";
import { formula } from "../workbook/layout/sections";
import type { ColumnLayout } from "../workbook/layout/table";
import { SHADE } from "../workbook/layout/styles";
import type { Given } from "./given";
import type { StationList } from "./insert";
import { arrivingTilt, SATELLITE } from "./link-settings";
import { inputColumn, listsRainfall } from "./station-inputs";
import { isWaiting, NOT_LOADED, WARNING_STYLE } from "./status";

/** The last three arguments of a fade: alt_m, r001 and rain_height_km. */
export const SITE_ARGUMENTS = "[@Alt],[@Rain],[@[Rain height km]]";

/** Older Excel hands an empty cell to a function as 0, which is a place too. So a row's first step tests this. */
export const CANNOT_START = "OR(COUNTA([@Lat],[@Lon])<2,Refused_settings>0)";

export const WORKING = "Working";

/** How many of a table's columns print: those before its working. */
export const printedCount = (columns: readonly ColumnLayout[]): number =>
  columns.findIndex(({ group }) => group === WORKING);

const WITHOUT_MAPS = UNCHECKED.replace(": ", "");

/** A formula that is true where a cell of the Check column holds a doubt. */
export const isDoubt = (check: string): string =>
  `(${check}<>"ok")*(LEFT(${check},${WITHOUT_MAPS.length})<>"${WITHOUT_MAPS}")`;

const DOUBTED = [{ when: isDoubt("[@Check]"), ...SHADE.doubt }];

/** The name and the position. The name is marked while the Check column doubts its row. */
export function placeColumns(stations: readonly Station[], { nameHeading }: StationList): ColumnLayout[] {
  return [
    { heading: nameHeading, values: stations.map(({ name }) => name), isText: true, shades: DOUBTED },
    inputColumn(stations, "latitudeDeg"),
    inputColumn(stations, "longitudeDeg"),
  ];
}

export function elevationColumn(given: Given): ColumnLayout {
  const elevation = given.uses(SATELLITE) ? "SAT.ELEVATION([@Lat],[@Lon],Sat_lon_deg,[@[Height m]])" : "Elevation_deg";
  return { heading: "Elevation", formula: `IF(${CANNOT_START},NA(),${elevation})`, format: '0.0"°"', width: 10.5 };
}

export function tiltColumn(given: Given): ColumnLayout {
  return {
    heading: "Tilt",
    formula: arrivingTilt(given, "[@Lat],[@Lon]"),
    format: '0.0"°"',
    group: WORKING,
  };
}

/** "ok", or the first thing that is wrong with the row. It reads the columns of `siteSteps`. */
export const CHECK_COLUMN: ColumnLayout = {
  heading: "Check",
  formula:
    `IFS(COUNTA([@Lat],[@Lon])<2,"Needs Lat and Lon",Refused_settings>0,"A setting is refused",${isWaiting("[@Doubts]")},"${NOT_LOADED}",` +
    '[@Problem]<>"",[@Problem],[@Doubts]<>"",[@Doubts],TRUE,"ok")',
  isText: true,
  width: 44,
  style: SHADE.quiet,
  shades: DOUBTED,
};

/** The cell named Doubts_text: how many rows the Check column doubts, and the first of them. */
export function doubtsLine({ table, nameHeading }: StationList): Section {
  const first = (column: string): string => `INDEX(${table}[${column}],XMATCH(1,doubted))`;
  const sentence = `"Rows to check: "&SUM(doubted)&". "&${first(nameHeading)}&": "&${first("Check")}`;
  return formula(`LET(doubted,${isDoubt(`${table}[Check]`)},IF(OR(Status<>"",SUM(doubted)=0),"",${sentence}))`, {
    name: "Doubts_text",
    style: WARNING_STYLE,
  });
}

interface SiteStepOptions {
  /** A formula that is a number where the row has all its results. */
  result: string;
  /** Whether the list has an Elevation column, which is negative below the horizon. */
  hasElevation?: boolean;
  /** A formula that gives a fault which only this insert knows of, or else "". It gets a column of its own. */
  cause?: string;
}

/** The working of a site: what `SITE_ARGUMENTS` and the Check column read. They make two calls, or three with M and β. */
export function siteSteps(
  stations: readonly Station[],
  { result, hasElevation = true, cause }: SiteStepOptions,
): ColumnLayout[] {
  // RAIN.CURVE makes the text, as a number joined to text would take the user's decimal mark.
  const ito = 'IF([@[Rainfall M mm]]="","",RAIN.CURVE("ito",[@[Rainfall M mm]],[@[Thunder ratio]]))';
  const words = { isText: true, style: SHADE.quiet, width: 24 };
  const problems = [
    'ISERROR([@Doubts]),"An input of this row is refused"',
    hasElevation && '[@Elevation]<=0,"The satellite is below the horizon"',
    cause && '[@Cause]<>"",[@Cause]',
    `ISNUMBER(${result}),""`,
    'AND([@[From maps]]<>"",ISNUMBER(FIND("without maps",[@Doubts]))),"No maps: give its "&[@[From maps]]',
    'TRUE,"No result: see its error"',
  ];
  const steps: ColumnLayout[] = [
    { heading: "Alt", formula: 'IF([@[Height m]]="",SITE.ALTITUDE([@Lat],[@Lon]),[@[Height m]])', format: '0" m"' },
    {
      heading: "Rain",
      formula: `IF([@[R0.01 or curve]]=0,${listsRainfall(stations) ? ito : '""'},[@[R0.01 or curve]])`,
      width: 16,
    },
    {
      ...words,
      heading: "From maps",
      formula:
        'TEXTJOIN(", ",TRUE,IF([@[Height m]]="","height",""),IF([@Rain]="","rain",""),IF([@[Rain height km]]=0,"rain height",""))',
    },
    {
      ...words,
      heading: "Doubts",
      formula: 'SITE.CHECK([@Lat],[@Lon],IF([@[Height m]]="","",[@[Height m]]),[@Rain],[@[Rain height km]])',
    },
    ...(cause ? [{ ...words, heading: "Cause", formula: cause }] : []),
    { ...words, heading: "Problem", formula: `IFS(${problems.filter(Boolean).join(",")})` },
  ];
  return steps.map((step) => ({ ...step, group: WORKING }));
}
