// The table of sites: each one's inputs and answer, and then its working, a step in each column.
import { notes } from "../../workbook/layout/sections";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import { table, type ColumnLayout } from "../../workbook/layout/table";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { VERDICTS, VERDICT_SHADES } from "../carrier/checks";
import { PLACE_INPUTS } from "../carrier/inputs";
import type { Model } from "../carrier/model";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { allowedBy } from "../setting";
import { inputColumn, stationCell, type StationField } from "../station-inputs";
import { CHECK_COLUMN, placeColumns } from "../station-steps";
import { invitation, isWaiting, NOT_LOADED } from "../status";
import type { NetworkModels } from "./models";
import { SITES, sitesOf } from "./settings";

/** A footprint spans less than this, and a terminal's own G/T or a figure in dBm lies further off. */
const FOOTPRINT_SPAN_DB = 12;
const ANSWER = "The answer";

const VERDICT: ColumnLayout = {
  heading: "Verdict",
  formula:
    `IFS(COUNTA([@Site],[@Lat],[@Lon])=0,"",[@Cause]<>"","${VERDICTS.unknown}",` +
    `AND([@[Worse %]]>=Needed_pct,[@Overload]=""),"${VERDICTS.meets}",TRUE,"${VERDICTS.fails}")`,
  style: { bold: true, align: "center" },
  shades: VERDICT_SHADES,
  group: ANSWER,
};

const CHECK: ColumnLayout = {
  ...CHECK_COLUMN,
  formula:
    'IFS([@Cause]<>"",[@Cause],[@Overload]<>"",[@Overload],[@Unlikely]<>"",[@Unlikely],[@Doubts]<>"",[@Doubts],TRUE,"ok")',
  group: ANSWER,
};

function judgingColumns(): ColumnLayout[] {
  const isFar = (level: string, hub: string): string => `ABS([@[${level}]]-${hub})>${FOOTPRINT_SPAN_DB}`;
  const words = {
    Cause:
      `IFS(Refused_settings>0,"A setting is refused",${isWaiting("[@[Worse %]]")},"${NOT_LOADED}",Mismatch<>"",Mismatch,` +
      'ISNUMBER([@[Worse %]]),"",Hub_fault<>"","Hub: "&Hub_fault,[@Fault]<>"",[@Fault],TRUE,"See its first error")',
    Overload: 'IF(Fwd_overload<>"","Forward "&Fwd_overload,IF([@[Ret overload]]<>"","Return "&[@[Ret overload]],""))',
    Unlikely:
      `IFS(OR(${isFar("EIRP used dBW", "Hub_EIRP_used_dBW")},${isFar("G/T used dB/K", "Hub_GT_used_dBK")}),"Are its EIRP and G/T the satellite's?",` +
      `[@[Dish used m]]>4*MAX(Dishes_m),"Is its dish in metres?",TRUE,[@[Ret off axis fault]])`,
  };
  return [
    {
      heading: "Worse %",
      formula: "MIN([@[Fwd availability %]],[@[Ret availability %]])",
      format: FORMAT.availability,
    },
    ...Object.entries(words).map(([heading, formula]) => ({
      heading,
      formula,
      isText: true,
      style: SHADE.quiet,
      width: 14,
    })),
  ].map((column) => ({ ...column, group: "Judging the row" }));
}

export function sitesSheet(given: Given, models: NetworkModels): InsertSheet {
  const { site, forward, back } = models;
  const sites = sitesOf(given);
  const [name, lat, lon] = placeColumns(sites, SITES);
  // The rain is one column, as making a curve from M and β would be a fourth level of calls.
  const inputs = (group: string, ...fields: StationField[]): ColumnLayout[] =>
    fields.map((field) => ({
      ...inputColumn(sites, field),
      values: sites.map((each) => stationCell(each, field, false)),
      group,
    }));
  const answers = [
    forward.columns.get("availability %")!,
    back.columns.get("availability %")!,
    forward.columns.get("sun minutes")!,
  ];
  const working = ({ columns }: Model, title: string): ColumnLayout[] =>
    [...columns.values()]
      .filter((column) => !answers.includes(column))
      .map((column) => ({ ...column, group: column.group ? `${title}: ${column.group.toLowerCase()}` : title }));
  return {
    name: "Network sites",
    title: "Network sites",
    widths: [18],
    frozen: { rows: 5, columns: 1 },
    textWidth: 200,
    isLandscape: true,
    sections: [
      invitation(LIVE_NOTES.table),
      notes(
        "An empty dish or amplifier is that of the inputs. Fwd is from the hub to the site, and Ret from the site to the hub.",
      ),
      table(SITES.table, [
        name,
        { ...lat, allows: allowedBy(PLACE_INPUTS.lat) },
        { ...lon, allows: allowedBy(PLACE_INPUTS.lon) },
        ...inputs("Own equipment", "dishM", "amplifierW"),
        VERDICT,
        ...answers.map((column) => ({ ...column, group: ANSWER, width: 12 })),
        CHECK,
        ...inputs("Empty: the beam's", "eirpDbw", "gOverTDbK"),
        ...inputs("Empty: from the maps", "heightM", "rain", "rainHeightKm"),
        ...working(site, "The site"),
        ...working(forward, "Forward"),
        ...working(back, "Return"),
        ...judgingColumns(),
      ]),
    ],
  };
}
