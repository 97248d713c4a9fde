// Which gateways to build, and how often enough of them are up.
import { MAX_SEPARATION_KM } from "../../link/diversity";
import { layOut } from "../../workbook/layout/lay-out";
import { beside, chart, formula, gap, notes, stack } from "../../workbook/layout/sections";
import { lineLook, STYLE } from "../../workbook/layout/styles";
import { table } from "../../workbook/layout/table";
import { PlanResults } from "../../workbook/plan/results";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import type { Given } from "../given";
import type { Insert, InsertSheet } from "../insert";
import { SATELLITE } from "../link-settings";
import { REFUSED_SETTINGS, rows } from "../rows";
import { doubtsLine, printedCount } from "../station-steps";
import { headline, invitation, isWaiting, statusLine } from "../status";
import { candidateColumns, LIST } from "./candidates";
import { BUILT, NEEDED, SETTINGS } from "./settings";
import { AVAILABILITY_FORMAT, BEST_SETS, SPARES, workingSheet } from "./working";

const CHART = { rows: 15, columns: 7 };
const AT_SATELLITE = '"Satellite at "&IFERROR(ABS(Sat_lon_deg)&IF(Sat_lon_deg<0,"° W","° E"),Sat_lon_deg)';

/** The sentences under the headline, each with its name. */
const sentences = (given: Given): Record<string, string> => ({
  Chosen_text: '"Chosen: "&TEXTJOIN(", ",TRUE,IF(Candidates[Chosen]="yes",Candidates[Label],""))',
  Outage_text:
    'IF(ISNUMBER(Network_pct),"The network is out for "&IF(Network_out_h<2,FIXED(60*Network_out_h,1)&" minutes",FIXED(Network_out_h,1)&" hours")&" in an average year.","")',
  Link_text: `${given.uses(SATELLITE) ? AT_SATELLITE : '"Elevation "&Elevation_deg&"°"'}&", "&Freq_GHz&" GHz, polarisation "&Polarisation&"."`,
  Loss_text:
    '"Counted: "&IF(Dish_m="","rain alone","the total attenuation with a "&Dish_m&" m dish")&IF(Noise_K="",""," and the rise in noise above "&Noise_K&" K")&"."',
  Margin_text:
    '"The margin is "&Margin_dB&" dB"&IF(COUNTA(Candidates[Own margin dB])=0,"",", but "&TEXTJOIN(", ",TRUE,IF(Candidates[Own margin dB]="","",Candidates[Own margin dB]&" dB at "&Candidates[Label])))&"."',
  Pair_text:
    'IF(ISNUMBER(P1853_out_pct),"Both are out for "&FIXED(P1853_out_pct,4)&" % of the year by ITU-R P.1853, as used here, and for "&IFERROR(FIXED(P618_out_pct,4)&" %","an unknown time")&" by ITU-R P.618.","")',
});

const BEST = stack(
  formula(
    `IF(OR(Status<>"",${isWaiting("Best_rows")}),"",IF(No_sets="","The best sets of "&Gateways_built&", with "&Gateways_needed&" up","No best sets: "&No_sets))`,
    {
      name: "Best_text",
      style: STYLE.heading,
    },
  ),
  table(
    "Best_sets",
    [
      {
        heading: "Rank",
        values: Array.from({ length: BEST_SETS }, (_, index) => index + 1),
        style: { fill: undefined, ...STYLE.text, ...STYLE.note },
        width: 6,
      },
      {
        heading: "Gateways",
        formula:
          'IF([@[Available %]]="","",TEXTJOIN(", ",TRUE,IF(ISNUMBER(XMATCH(SEQUENCE(ROWS(Candidates[Label])),INDEX(Best_rows,[@Rank],0))),Candidates[Label],"")))',
        isText: true,
        width: 36,
      },
      {
        heading: "Available %",
        formula: 'IF(AND(No_sets="",[@Rank]<=ROWS(Best_rows)),INDEX(Best_rows,[@Rank],1),"")',
        format: AVAILABILITY_FORMAT,
        width: 11,
      },
      {
        heading: "Out min a year",
        formula: 'IF([@[Available %]]="","",(100-[@[Available %]])/100*365.25*24*60)',
        format: "#,##0.0",
      },
    ],
    { hasFilter: false },
  ),
);

const CURVES = chart(CHART.rows, CHART.columns, (find) => ({
  kind: "lines",
  title: "The chosen gateways, all with one margin",
  x: { title: "Margin, dB", values: find("Gateway_curves[Margin dB]"), minimum: 0 },
  y: { title: "Availability in nines (3 is 99.9 %)" },
  series: SPARES.map((name, spares) => ({ name, values: find(`Gateway_curves[${name} nines]`), ...lineLook(spares) })),
}));

/** `chosen` has the positions of the candidates that start marked, from 1. */
const sheetsWith = (given: Given, chosen: readonly unknown[]): InsertSheet[] => [
  {
    name: "Gateways",
    title: "Gateway network availability",
    isLandscape: true,
    sections: [
      headline(
        'IF(ISNUMBER(Network_pct),Shown_pct&" % with "&Gateways_needed&" of "&Chosen_count&" gateways up, which "&Verdict&" "&Target_pct&" %",No_result)',
      ),
      ...Object.entries(sentences(given)).map(([name, text]) => formula(text, { name })),
      statusLine("Network_pct"),
      doubtsLine(LIST),
      notes(
        "The sites' fades are correlated by distance. Switching is instant, any spare can stand in for any gateway, and equipment never fails. " +
          `For a pair within ${MAX_SEPARATION_KM} km the ITU has two models, which can differ severalfold.`,
      ),
      gap(),
      beside(BEST, gap(), CURVES),
    ],
  },
  {
    name: "Gateway inputs",
    title: "Gateway inputs",
    widths: [26],
    printedColumns: printedCount(candidateColumns(given, chosen)),
    frozen: { rows: 0, columns: 1 },
    isLandscape: true,
    sections: [
      formula("Headline", { style: STYLE.heading }),
      invitation(LIVE_NOTES.inputs),
      rows(given, SETTINGS),
      REFUSED_SETTINGS,
      invitation(LIVE_NOTES.table),
      table(LIST.table, candidateColumns(given, chosen)),
    ],
  },
  workingSheet(given),
];

export const GATEWAYS: Insert = {
  kind: "gateways",
  noun: "gateway study",
  settings: SETTINGS,
  list: LIST,
  obstacle(given) {
    const [candidates, built, needed] = [given.study.stations.length, given.of(BUILT), given.of(NEEDED)];
    if (built > candidates) return `There are only ${candidates} candidates to build ${built} from.`;
    return needed > built ? `${needed} cannot be up if only ${built} are built.` : undefined;
  },
  /** The best set starts marked, so the sheets are first worked out with no marks. */
  async sheets(given) {
    const unmarked = new PlanResults(layOut(sheetsWith(given, []), []), given.worksheet);
    const [[, ...best]] = await unmarked.evaluate("Best_rows");
    return sheetsWith(given, best);
  },
};
