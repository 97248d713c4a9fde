// The first sheet: the answer, the link, the worst stations, the doubts, the map, and a row for each station.
import { cautionText } from "../../functions/paths/cautions";
import { IONOSPHERE_MATTERS_BELOW_GHZ } from "../../propagation/atmosphere/scintillation";
import { PAPER_SWITCH_GHZ } from "../../propagation/rain-models";
import { PAPER, PAPER_CHOICE } from "../../study/models";
import { inQuotes } from "../../workbook/formula/rewrite";
import type { Section } from "../../workbook/layout/draft";
import { HEADING_SHADES } from "../../workbook/layout/grid";
import type { Shade } from "../../workbook/layout/rules";
import { beside, formula, gap, heading, stack, value, values } from "../../workbook/layout/sections";
import { FORMAT, SHADE, STYLE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import type { InsertSheet, VerdictMap } from "../insert";
import { SATELLITE } from "../link-settings";
import { isDoubt } from "../station-steps";
import { statusLine } from "../status";
import { verdictMap } from "../verdict-map";
import { unlessEmpty } from "./formulas";
import { NOISE_FORMAT } from "./inputs";
import { AVAILABILITY_FORMAT, byFrequency } from "./results";
import { FREQUENCIES, hasDish, placesOf, roomOf, TARGETS } from "./settings";
import { FREQUENCY_HEADINGS, stationGrid } from "./sheet";

const LISTED = 5;
const MAP = { rows: 18, columns: 8 };
const WIDTH = { name: 26, verdict: 18, figure: 10.5 };
/** With more, the table is too wide for an upright page. */
const MOST_PORTRAIT_FREQUENCIES = 4;
const WARNING = { colour: "#9A4A00" };

export const VERDICT_MAP: VerdictMap = {
  verdicts: "Verdicts",
  kindOf(verdict) {
    if (verdict === "meets" || verdict === "fails") return verdict;
    return typeof verdict === "string" && verdict.startsWith("fails at") ? "partly" : "unknown";
  },
};

/** It compares the margin needed with the margin, so that the two cannot disagree. */
const VERDICT =
  'LET(n,COUNT(Freqs_used),which,IF(Freqs_failed=1,Failed_GHz&" GHz",Freqs_failed&" of "&n),' +
  'IF(Freqs_met=n,"meets",IF(Freqs_failed=0,"no result",IF(Freqs_failed=n,"fails","fails at "&which))))';

const VERDICT_SHADES: Shade[] = [
  { when: 'This="meets"', ...SHADE.best },
  { when: 'LEFT(This,5)="fails"', ...SHADE.bad },
  { when: 'This="no result"', ...SHADE.doubt },
];

/** The names of the summary's lines, in their order. One that does not apply is "". */
export const SENTENCES = ["Answer", "Pointing_text", "Method_text", "Unjudged_text", "Noise_text", "Caution_text"];

function sentences(given: Given): Section {
  const answer =
    'COUNTIF(Verdicts,"meets")&" of "&Judged&" stations meet "&Target1_pct&" % of the "&Period&" with a margin of "&' +
    'Margin_dB&" dB at "&TEXTJOIN(", ",TRUE,Freqs_used)&" GHz."';
  const satellite =
    'LET(east,MOD(Sat_lon_deg+180,360)-180,"Satellite at "&ROUND(ABS(east),4)&IF(east<0,"° W","° E")&", polarisation "&Polarisation&' +
    'IF(AND(Pol_at="satellite",ISTEXT(Polarisation),Polarisation<>"C")," at the satellite, skewed at each station."," as it arrives."))';
  const elevation = '"Elevation "&Elevation_deg&"°, polarisation "&Polarisation&" as it arrives."';
  const [method, caution] = hasDish(given)
    ? [
        '"Margins are for rain, gas, cloud and scintillation by ITU-R P.618-"&Edition&", with a "&Dish_m&" m dish."',
        `IF(MIN(Freqs_GHz)<${IONOSPHERE_MATTERS_BELOW_GHZ},${inQuotes(cautionText({ kind: "ionosphere" }))},"")`,
      ]
    : [
        `"Margins are for rain alone, by "&IF(Design_model="${PAPER}","the paper's choice (${PAPER_CHOICE})",Design_model)&"."`,
        `IF(AND(Design_model="${PAPER}",MIN(Freqs_GHz)<${PAPER_SWITCH_GHZ},MAX(Freqs_GHz)>=${PAPER_SWITCH_GHZ}),` +
          `"The step in the figures at ${PAPER_SWITCH_GHZ} GHz is between the two models, not in the rain.","")`,
      ];
  const texts = [
    `IF(Status<>"","",IF(Judged=0,"No station has a result.",${answer}))`,
    given.uses(SATELLITE) ? satellite : elevation,
    method,
    'IF(Status<>"","",IF(Judged=ROWS(Verdicts),"","No result at "&ROWS(Verdicts)-Judged&" of the list\'s "&ROWS(Verdicts)&" stations: see the doubts below."))',
    'LET(ghz,TEXTJOIN(", ",TRUE,IF((Typical_K>0)*(Noise_used=0),Freqs_used,"")),' +
      'IF(ghz="","","The rise in noise is not counted at "&ghz&" GHz. On a downlink it uses up more of the margin."))',
    caution,
  ];
  const styles = [{ ...STYLE.heading, fontSizePt: 12 }, {}, {}, WARNING, WARNING, WARNING];
  return stack(
    ...texts.map((text, line) =>
      formula(text, { name: SENTENCES[line], style: styles[line], heightPt: line === 0 ? 21 : undefined }),
    ),
  );
}

/** A frequency at which no station has a result has no count. */
function counts(given: Given): Section {
  const across = { columns: roomOf(given, FREQUENCIES), width: WIDTH.figure, style: { align: "right" as const } };
  const byTarget = placesOf(given, TARGETS).map((place) => {
    const [target, needed] = [TARGETS.cellName!(place), `Needed${place}_dB`];
    const count =
      `LET(each,SEQUENCE(1,ROWS(${needed}),1,0),` +
      `IF(MMULT(each,1*ISNUMBER(${needed})),MMULT(each,IFERROR(1*(${needed}<=Margin_dB),0)),NA()))`;
    return beside(
      formula(unlessEmpty(target, `"Stations that meet "&${target}&" %"`)),
      gap(),
      formula(unlessEmpty(target, count), { ...across, name: `Meeting${place}`, isSpill: true }),
    );
  });
  return stack(
    beside(
      values([["Frequency", null]], { style: STYLE.headerText }),
      formula(FREQUENCY_HEADINGS, { ...across, style: { ...across.style, bold: true }, shades: HEADING_SHADES }),
    ),
    beside(
      value("Rise in noise, for a receiver of"),
      gap(),
      formula("Noise_used", { ...across, style: { ...across.style, numberFormat: NOISE_FORMAT } }),
    ),
    ...byTarget,
  );
}

function worstStations(): Section {
  const column = (source: string, more: Parameters<typeof formula>[1]): Section =>
    formula(`IFERROR(INDEX(${source},INDEX(Ranked,SEQUENCE(${LISTED}))),"")`, { rows: LISTED, ...more });
  const figure = { style: { ...STYLE.figure, numberFormat: FORMAT.decibels } };
  return stack(
    heading("The stations that need the most margin"),
    beside(
      values([["Station", "Verdict"]], { style: STYLE.headerText }),
      values([["Needs dB", "Spare dB"]], { style: STYLE.header }),
    ),
    beside(
      column("Stations[Station]", { style: STYLE.text }),
      column("Verdicts", { style: STYLE.text, shades: VERDICT_SHADES }),
      column("Stations[Needs dB]", figure),
      column("Stations[Spare dB]", figure),
    ),
    gap(),
  );
}

function doubts(): Section {
  const some = `"At "&Doubted&" of the stations"&IF(Doubted>${LISTED},". The Check column of the stations has those after these.",":")`;
  const none =
    'IF(COUNTIF(Stations[Check],"ok")=ROWS(Stations[Check]),"None found.","None found, but a full check needs the maps.")';
  const doubted = `FILTER(Stations[Station]&": "&Stations[Check],${isDoubt("Stations[Check]")})`;
  return stack(
    heading("Doubts about the inputs"),
    formula(`IF(Status<>"","",IF(Doubted>0,${some},${none}))`),
    formula(`IF(Status<>"","",IFERROR(INDEX(${doubted},SEQUENCE(${LISTED}),1),""))`, { rows: LISTED, style: WARNING }),
  );
}

export function summarySheet(given: Given): InsertSheet {
  const everyStation = stationGrid(given, [
    {
      name: "Verdicts",
      headings: '"Verdict"',
      formula: VERDICT,
      isText: true,
      width: WIDTH.verdict,
      shades: VERDICT_SHADES,
    },
    byFrequency(given, {
      title: '"dB needed for "&Target1_pct&" %"',
      formula: "Needed1_dB",
      width: WIDTH.figure,
      shades: [{ when: "AND(ISNUMBER(This),This>Margin_shown)", ...SHADE.bad }],
    }),
    byFrequency(given, {
      title: '"Available, % of "&IF(Period="year","year","month")',
      formula: 'IF(Period="year",Year_pct,Worst_month_pct)',
      format: AVAILABILITY_FORMAT,
      width: WIDTH.figure,
    }),
  ]);
  const key = formula("Margin_dB", {
    name: "Margin_shown",
    style: { ...SHADE.bad, align: "left", numberFormat: '"Needs over "General" dB"' },
  });
  return {
    name: "Summary",
    title: "Summary",
    widths: [WIDTH.name, WIDTH.verdict, ...Array<number>(MAP.columns - 2).fill(WIDTH.figure)],
    // A frozen column would cut through the sentences.
    frozen: { rows: 0, columns: 0 },
    isLandscape: given.of(FREQUENCIES).length > MOST_PORTRAIT_FREQUENCIES,
    sections: [
      formula('Study_name&""', { style: STYLE.heading }),
      statusLine("Needed1_dB"),
      sentences(given),
      gap(),
      counts(given),
      given.study.stations.length > 2 * LISTED && worstStations(),
      doubts(),
      stack(heading("The stations by verdict"), verdictMap(MAP.rows, MAP.columns)),
      stack(gap(), beside(heading("Every station"), key), everyStation),
    ],
  };
}
