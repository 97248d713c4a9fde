// The customer's sheet: the answer, the sizes, a map, and a row for each site.
import { wholeColumn } from "../../workbook/formula/table-reference";
import type { Section } from "../../workbook/layout/draft";
import type { Shade } from "../../workbook/layout/rules";
import { beside, chart, formula, gap, notes, stack, value, values } from "../../workbook/layout/sections";
import { formatted, SERIES_COLOURS, SHADE, STYLE } from "../../workbook/layout/styles";
import type { CellStyle, SheetArea } from "../../workbook/plan/plan";
import { VERDICTS, VERDICT_SHADES, EXAMPLES_WARNING, unknownModcod } from "../carrier/checks";
import { worstMonthOf } from "../carrier/shared";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { isDoubt } from "../station-steps";
import { headline, statusLine, WARNING_STYLE } from "../status";
import { verdictMap } from "../verdict-map";
import { AMPLIFIERS, DISHES, SITES, sitesOf } from "./settings";
import { NO_SIZE } from "./sizes";

const NO_FIGURE = '"–"';
const WORST_SITES = 7;
const PICTURES = { rows: 16, chartColumns: 6, mapColumns: 13 };
const AVAILABILITY = "0.000";

const site = (heading: string): string => wholeColumn(SITES.table, heading);
const warning = (text: string, name?: string): Section => formula(text, { name, style: WARNING_STYLE });

/** Rounded down, so that a figure which misses the target never looks as if it met it. */
const cut = (availability: string): string => `ROUNDDOWN(${availability},3)`;

/** How many rows a test holds for, and the first of them with its check. */
const firstOf = (what: string, test: string): string =>
  `LET(hits,${test},IF(SUM(hits)=0,"","${what}: "&SUM(hits)&". The first is "&XLOOKUP(1,hits,Sites[Site]&": "&Sites[Check])&". "))`;

function carrierLine(way: string, stem: string, lease: string, upTo = ""): Section {
  const hops = `${stem}_up_GHz&" GHz "&${stem}_up_pol&" up, "&${stem}_down_GHz&" GHz "&${stem}_down_pol&" down, "`;
  const rate = `${stem}_rate_Mbits&" Mbit/s in "&${stem}_MODCOD&", needing "&FIXED(${stem}_required_dB,1)&" dB. Lease: ${upTo}"`;
  return formula(`IFERROR("${way}: "&${hops}&${rate}&${lease},"")`);
}

const HEADLINES: Section[] = [
  EXAMPLES_WARNING,
  statusLine("Sites[Worse %]&Smallest_amplifier_W"),
  headline(
    'IF(Sites_judged=0,"No site has a result",Sites_meeting&" of "&Sites_listed&" sites meet "&Target_pct&" % of the "&Period&" in both directions, with the equipment as listed")',
  ),
  formula(
    'IFERROR("Satellite at "&Satellite&", hub at "&Hub_name&" ("&Hub_lat&"°, "&Hub_lon&"°). Attenuation: "&Attenuation&". The target allows "&FIXED(Outage_hours,1)&" h of outage a year.","")',
    { name: "Setup_line" },
  ),
  carrierLine("Forward", "Fwd", 'FIXED(Fwd_lease_MHz,2)&" MHz."'),
  carrierLine("Return", "Ret", 'FIXED(Ret_most_lease_MHz,2)&" MHz a carrier."', "up to "),
  warning(
    `IFS(${unknownModcod("Fwd_MODCOD")},${unknownModcod("Ret_MODCOD")},Status<>"","",TRUE,No_result_note&Doubts_note)`,
    "Sites_warning",
  ),
  warning('IF(Sites_judged=0,"",Hub_note&Uplink_note)', "Hub_warning"),
];

/** The named parts of the headlines, for the sheet of inputs. */
export const HEADLINE_FIGURES = [
  { label: "Sites listed", name: "Sites_listed", formula: 'SUMPRODUCT(1*(Sites[Verdict]<>""))' },
  {
    label: "   with a result",
    name: "Sites_judged",
    formula: `IF(Status="",Sites_listed-COUNTIF(Sites[Verdict],"${VERDICTS.unknown}"),0)`,
  },
  {
    label: "   that meet the target",
    name: "Sites_meeting",
    formula: `IF(Status="",COUNTIF(Sites[Verdict],"${VERDICTS.meets}"),NA())`,
  },
  {
    label: "Largest lease of a return carrier, MHz",
    name: "Ret_most_lease_MHz",
    formula: "LET(lease,Sites[Ret lease MHz],MAX(FILTER(lease,ISNUMBER(lease))))",
    format: "0.000",
  },
  ...[
    {
      label: "Sites with no result",
      name: "No_result_note",
      formula: firstOf("Sites with no result", `1*(Sites[Verdict]="${VERDICTS.unknown}")`),
    },
    {
      label: "Sites to check",
      name: "Doubts_note",
      formula: firstOf("Sites to check", `(Sites[Cause]="")*${isDoubt("Sites[Check]")}`),
    },
    {
      label: "Doubts of the hub",
      name: "Hub_note",
      formula: `IF(${isDoubt("Hub_check")},"The hub: "&Hub_check&". ","")&IF(Noise_check="ok","",Noise_check&". ")&IF(Off_axis_check="ok","","The hub: "&Off_axis_check&". ")`,
    },
    {
      label: "Limit of the hub's uplink",
      name: "Uplink_note",
      formula:
        'IFERROR(IF(Hub_uplink_pct<Needed_pct,"The hub\'s uplink alone is available for "&FIXED(Hub_uplink_pct,3)&" % of a year, so no site can meet the target with any dish.",""),"")',
    },
  ].map((figure) => ({ ...figure, style: { ...SHADE.quiet, align: "left" as const } })),
];

/** How many sites list each size on offer, and how many need it. The last row is for all others. */
function sizeCounts(title: string, unit: string, offered: string, rows: number): Section {
  const stem = title.toLowerCase();
  const [sizes, listed, needed] = [`${title}_sizes`, `${title}_listed`, `${title}_needed`];
  const counts = (name: string, heading: string, cells: string, others: string): Section =>
    stack(
      value(heading, { style: STYLE.header }),
      formula(`IF((${sizes}="")+(Sites_judged=0),"",COUNTIF(${cells},TRANSPOSE(${offered})))`, {
        name,
        rows,
        style: STYLE.figure,
      }),
      formula(`IF(Sites_judged=0,"",${others})`, { style: STYLE.figure }),
    );
  const [used, smallest] = [site(`${title} used ${unit}`), `Smallest_${stem}_${unit}`];
  return beside(
    stack(
      value(title, { style: STYLE.headerText }),
      formula(
        `IFERROR(LET(sizes,TRANSPOSE(${offered}),IF(XMATCH(sizes,sizes)=SEQUENCE(ROWS(sizes)),sizes&" ${unit}","")),"")`,
        { name: sizes, rows, style: STYLE.text },
      ),
      value("Other/none", { style: STYLE.text }),
    ),
    counts(listed, "As listed", used, `Sites_listed-SUM(${listed})`),
    counts(needed, "Smallest", smallest, `COUNTIF(${smallest},"${NO_SIZE}")`),
  );
}

function worstSites(): Section {
  const ranked = (cells: string, style: CellStyle): Section =>
    formula(
      `IFERROR(INDEX(SORTBY(IF(Sites[Cause]="",${cells},""),IF(Sites[Cause]="",Sites[Worse %],999)),SEQUENCE(${WORST_SITES})),"")`,
      { rows: WORST_SITES, style },
    );
  const figure = { align: "right" as const, numberFormat: AVAILABILITY };
  return stack(
    beside(
      values([["Least available, %", null, null]], { style: STYLE.headerText }),
      values([["Forward", "Return"]], { style: STYLE.header }),
    ),
    beside(
      ranked('Sites[Site]&""', { align: "left" }),
      gap(1, 2),
      ...["Fwd", "Ret"].map((stem) => ranked(cut(site(`${stem} availability %`)), figure)),
    ),
  );
}

const withOthers = (area: SheetArea): SheetArea => ({ ...area, rows: area.rows + 1 });

const DISH_CHART = chart(PICTURES.rows, PICTURES.chartColumns, (find) => ({
  kind: "stacked-columns",
  sideBySide: true,
  title: "Sites by dish size",
  x: { title: "Dish", values: withOthers(find("Dish_sizes")) },
  y: { title: "Sites" },
  series: [
    { name: "As listed", values: withOthers(find("Dish_listed")), colour: "#A9B4C2" },
    { name: "Smallest that meets the target", values: withOthers(find("Dish_needed")), colour: SERIES_COLOURS[0] },
  ],
}));

interface ReportColumn {
  heading: string;
  formula: string;
  format?: string;
  style?: CellStyle;
  shades?: readonly Shade[];
}

/** The sheet of sites keeps each error, with its reason. */
const result = (heading: string, figure: string, format?: string, shades?: Shade[]): ReportColumn => ({
  heading,
  formula: `IF(Sites[Cause]="",IFERROR(${figure},${NO_FIGURE}),${NO_FIGURE})`,
  format,
  shades,
});

const pointing = (heading: string, angle: string): ReportColumn => ({
  heading,
  formula: `IF(ISNUMBER(Sites[Elevation]),IFERROR(${angle},${NO_FIGURE}),${NO_FIGURE})`,
  format: "0.0",
});

const direction = (stem: string): ReportColumn[] => [
  result("Clear C/(N+I) dB", site(`${stem} C/(N+I) dB`), "0.0"),
  result("Year %", cut(site(`${stem} availability %`)), AVAILABILITY, [
    { when: "AND(ISNUMBER(This),This<Report_needed_pct)", ...SHADE.bad },
  ]),
  result("Mean Mbit/s", site(`${stem} mean Mbit/s`), "0.00"),
];

const PLACE = "Sites[Lat],Sites[Lon],Sat_lon_deg";
const NONE_SERVES = [{ when: `This="${NO_SIZE}"`, ...SHADE.bad }];
const WORSE_WAY = 'IF(Sites[Fwd availability %]=Sites[Worse %],"Forward "&Fwd_limited_by,"Return "&Ret_limited_by)';

const REPORT: Record<string, ReportColumn[]> = {
  "The sites": [
    { heading: "Site", formula: 'Sites[Site]&""', style: STYLE.text },
    { heading: "Verdict", formula: "Sites[Verdict]", style: { ...STYLE.remark, bold: true }, shades: VERDICT_SHADES },
    {
      heading: "Limited by",
      formula: `IF(Sites[Verdict]="","",IF(Sites[Cause]<>"",Sites[Cause],IF(Sites[Overload]<>"",Sites[Overload],${WORSE_WAY})))`,
      style: STYLE.text,
    },
  ],
  "As listed": [result("Dish m", "Sites[Dish used m]"), result("Amplifier W", "Sites[Amplifier used W]")],
  "Smallest to meet": [
    result("Dish m", "Smallest_dish_m", undefined, NONE_SERVES),
    result("Amplifier W", "Smallest_amplifier_W", undefined, NONE_SERVES),
  ],
  Forward: [...direction("Fwd"), result("Sun, min a year", "Sites[Fwd sun minutes]", "0")],
  Return: direction("Ret"),
  "Worse direction": [
    result("Worst month %", cut(worstMonthOf("Sites[Worse %]")), AVAILABILITY),
    // The spread is taken as normal, so its far tails are not to be quoted. Above 2 % of outage the figure is a least one.
    result(
      "Risk in a year %",
      `IF(ISTEXT(Risk_pct)+(Sites[Worse %]<98)*(Risk_pct<=99),${NO_FIGURE},Risk_pct)`,
      '[<1]"<1";[>99]">99";0',
    ),
  ],
  Pointing: [
    pointing("Azimuth °", `SAT.AZIMUTH(${PLACE})`),
    pointing("Elevation °", `SAT.ELEVATION(${PLACE})`),
    pointing("Skew °", `IF(SIN(RADIANS(Sites[Lon]-Sat_lon_deg))*Sites[Lat]<0,-1,1)*SAT.TILT(${PLACE},"H")`),
  ],
};

function report(rows: number): Section {
  const groups = Object.entries(REPORT).map(([title, columns], index) =>
    stack(
      values([columns.map((_, at) => (at === 0 ? title : null))], { style: index % 2 ? STYLE.nextGroup : STYLE.group }),
      beside(
        ...columns.map(
          ({ heading, formula: text, format, style = { ...STYLE.figure, numberFormat: format }, shades }) =>
            stack(
              value(heading, { style: { ...STYLE.header, align: style.align, wrap: true }, heightPt: 45 }),
              formula(text, { rows, grows: true, style, shades }),
            ),
        ),
      ),
    ),
  );
  return (sheet, at) => {
    sheet.titleRows = { row: at.row, rows: 2 };
    return beside(...groups)(sheet, at);
  };
}

const NOTES = [
  "Forward is from the hub to the site, and return from the site to the hub. Availability is of an average year, with the weather at both ends, the rise in noise and interference. It leaves out equipment failures, the models' own error, and the sun outages of the site and of the hub.",
  "Risk is the chance that a single year misses the target, from the weather's spread alone (ITU-R P.678). Smallest is the least dish that meets the target both ways within the limit on off-axis power, and the least amplifier for that dish. Skew is clockwise from behind the dish. The mean rate is the whole carrier's, which adaptive coding lifts above the rate stated.",
];

export function summarySheet(given: Given): InsertSheet {
  const quiet = { ...STYLE.note, align: "left" as const };
  return {
    name: "Network",
    title: "VSAT network availability",
    widths: [18, 9, 24, ...Array<number>(16).fill(9.3)],
    textWidth: 200,
    isLandscape: true,
    sections: [
      stack(
        ...HEADLINES,
        beside(
          sizeCounts("Dish", "m", "Trial_dish_m", given.of(DISHES).length),
          gap(),
          sizeCounts("Amplifier", "W", "Trial_amp_W", given.of(AMPLIFIERS).length),
          gap(),
          worstSites(),
          gap(),
          stack(
            value("Availability needed, % of a year", { style: quiet }),
            formula(`ROUNDUP(ROUND(Needed_pct,9),3)`, {
              name: "Report_needed_pct",
              style: formatted(quiet, AVAILABILITY),
            }),
          ),
        ),
        beside(stack(gap(), DISH_CHART), verdictMap(PICTURES.rows, PICTURES.mapColumns)),
        notes(...NOTES),
        gap(),
      ),
      report(sitesOf(given).length),
    ],
  };
}
