// The passes over one station, and one pass's elevation and margin.
import { MAX_DAYS_FROM_EPOCH } from "../../geometry/satellite";
import type { Section } from "../../workbook/layout/draft";
import { beside, chart, formula, gap, headings, stack, value } from "../../workbook/layout/sections";
import { FORMAT, formatted, lineLook, STYLE } from "../../workbook/layout/styles";
import { table } from "../../workbook/layout/table";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows, type Figure } from "../rows";
import { invitation } from "../status";
import { ELEMENTS, MASK, PASS_DAYS, PASS_SETTINGS, PASS_START, PASS_STATION, TIME_FORMAT } from "./settings";
import { ELEMENT_LINES, marginDb, withNoiseDb } from "./working";

const SAMPLES = 41;
const CHART_ROWS = 14;
/** SAT.PASSES spills times beside small numbers, and one format must serve both. */
const LIST_FORMAT = `[>10000]${TIME_FORMAT};0.0`;

/** The station's cells that the passes read, by the name that each gets. */
const OF_STATION = {
  Pass_lat: "Lat",
  Pass_lon: "Lon",
  Pass_alt: "Alt",
  Pass_rain: "Rain",
  Pass_rain_km: "Rain height km",
  Pass_dish_m: "Dish used m",
  Pass_noise_K: "Noise used K",
  Pass_zenith_dB: "Zenith C/N dB",
};

const FIGURES: Figure[] = [
  {
    label: "The station's row",
    name: "Pass_row",
    formula: 'IF(Pass_station="",1,XMATCH(Pass_station,Ground[Station]))',
  },
  ...Object.entries(OF_STATION).map(([name, label]) => ({
    label,
    name,
    formula: `INDEX(Ground[${label}],Pass_row)`,
    format: "0.000",
  })),
  { label: "Passes", name: "Pass_count", formula: "ROWS(Passes)-1" },
  {
    label: "The pass charted",
    name: "Pass_number",
    formula: 'IF(Pass_chosen="",XMATCH(MAX(INDEX(Passes,0,5)),INDEX(Passes,0,5))-1,Pass_chosen)',
  },
  { label: "Its rise, UTC", name: "Pass_rise", formula: "INDEX(Passes,Pass_number+1,1)", format: TIME_FORMAT },
  {
    label: "Why there are none",
    name: "No_passes",
    formula:
      'IFS(ISTEXT(INDEX(Passes,1,1)),"",ISERROR(Epoch),Obstacle,ISERROR(Pass_row),"No station is called "&Pass_station,' +
      `IF(ISNUMBER(Pass_start),MAX(Epoch-Pass_start,Pass_start+Pass_days-Epoch),0)>${MAX_DAYS_FROM_EPOCH},"The days must lie within ${MAX_DAYS_FROM_EPOCH} of the epoch",TRUE,"See the error in the list")`,
    style: STYLE.text,
  },
];

const look = (result: string): string =>
  `SAT.LOOK(${ELEMENT_LINES},Pass_lat,Pass_lon,Pass_rise+Pass_minute/1440,"${result}")`;
const PATH = "Pass_lat,Pass_lon,Freq_GHz,Pass_elev,Pass_fade_pct,Polarisation";
const SITE = "Pass_alt,Pass_rain,Pass_rain_km";

/** Each column of the charts' data: its heading, its name and its formula. */
const CURVES = [
  ["Minute", "Pass_minute", `INDEX(Passes,Pass_number+1,4)*SEQUENCE(${SAMPLES},1,0)/${SAMPLES - 1}`],
  // At the rise and the set, rounding may leave the satellite a hair under the mask, or on the horizon.
  ["Elevation °", "Pass_elev", `LET(seen,${look("elevation")},lowest,MAX(Mask_deg,0.1),IF(seen<lowest,lowest,seen))`],
  ["Range km", "Pass_range", look("range")],
  ["C/N dB", "Pass_CN", "Pass_zenith_dB-20*LOG10(Pass_range/Altitude_km)"],
  ["Rain dB", "Pass_rain_dB", `ITUR(${PATH},${SITE})`],
  [
    "Fade dB",
    "Pass_fade",
    `IF(Attenuation="total",ITUR.TOTAL(${PATH},Pass_dish_m,${SITE},Efficiency,Edition),Pass_rain_dB)`,
  ],
  ["Faded C/N dB", "Pass_faded_CN", `Pass_CN-${withNoiseDb("Pass_fade", "Pass_noise_K")}`],
  ["Margin dB", "Pass_margin", marginDb("Pass_CN")],
  ["Faded margin dB", "Pass_faded_margin", marginDb("Pass_faded_CN")],
];

const passChart = (columns: number, title: string, y: string, lines: Record<string, string>): Section =>
  chart(CHART_ROWS, columns, (find) => ({
    kind: "lines",
    title,
    x: { title: "Minutes after the rise", values: find("Pass_minute"), minimum: 0 },
    y: { title: y },
    series: Object.entries(lines).map(([name, cells], i) => ({
      name,
      values: find(cells),
      ...lineLook(i),
      marker: "none",
    })),
  }));

/** How many passes the sheet opens with, so that the plan has room for them. */
async function passCount(given: Given): Promise<number> {
  const { stations } = given.study;
  const station =
    stations.find(({ name }) => name.toLowerCase() === given.of(PASS_STATION)?.toLowerCase()) ?? stations[0];
  const window = [given.of(PASS_START), given.of(PASS_DAYS), given.of(MASK)];
  const passes = await given.worksheet["SAT.PASSES"](
    given.of(ELEMENTS),
    station.latitudeDeg,
    station.longitudeDeg,
    ...window,
  );
  return Array.isArray(passes) ? passes.length - 1 : 0;
}

export async function passesSheets(given: Given): Promise<InsertSheet[]> {
  const count = Math.max(1, await passCount(given));
  const list = beside(
    stack(
      value("Pass", { style: STYLE.headerText }),
      formula('IF(Pass_count>0,SEQUENCE(Pass_count),"")', {
        rows: count,
        grows: true,
        style: { ...STYLE.note, align: "left" },
      }),
    ),
    formula(`SAT.PASSES(${ELEMENT_LINES},Pass_lat,Pass_lon,Pass_start,Pass_days,Mask_deg)`, {
      name: "Passes",
      rows: count + 1,
      columns: 5,
      grows: true,
      style: formatted({ align: "right" }, LIST_FORMAT),
      shades: [{ when: "ISTEXT(This)", fill: STYLE.header.fill, colour: STYLE.header.colour }],
    }),
  );
  const answer =
    '"Passes over "&INDEX(Ground[Station],Pass_row)&" above "&Mask_deg&"°: "&Pass_count&IF(ISNUMBER(Pass_rise),". The charts are of pass "&Pass_number,"")';
  const lines = given.of(ELEMENTS).split(/[\r\n]+/);
  return [
    {
      name: "Low orbit passes",
      title: "Passes",
      widths: [17, 19, 19, 19, 10, 19, 19],
      sections: [
        formula(`IFS(Status<>"",Status,No_passes<>"",No_passes,TRUE,${answer})`, {
          name: "Pass_headline",
          style: STYLE.heading,
        }),
        invitation(LIVE_NOTES.inputs),
        rows(given, PASS_SETTINGS),
        gap(),
        beside(
          passChart(3, "Elevation", "Elevation, °", { Elevation: "Pass_elev" }),
          passChart(4, "Margin over the fixed rate", "Margin, dB", {
            "No attenuation": "Pass_margin",
            "In the fade": "Pass_faded_margin",
          }),
        ),
        gap(),
        list,
      ],
    },
    {
      name: "Low orbit elements",
      title: "The TLE or OMM",
      sections: [
        invitation(LIVE_NOTES.inputs),
        table("Elements", [{ heading: "Line", values: lines, isText: true, format: "@", width: 90 }], {
          hasFilter: false,
        }),
      ],
    },
    {
      name: "Pass working",
      title: "Pass working",
      widths: [0, 19],
      sections: [
        rows(given, FIGURES),
        gap(),
        stack(
          headings(
            CURVES.map(([heading]) => heading),
            0,
          ),
          beside(
            ...CURVES.map(([, name, text]) =>
              formula(text, { name, rows: SAMPLES, width: 11, style: formatted(STYLE.figure, FORMAT.decibels) }),
            ),
          ),
        ),
      ],
    },
  ];
}
