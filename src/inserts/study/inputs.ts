// The two sheets that the user types on: the link's settings, and the table of stations.
import { SECONDS_PER_YEAR } from "../../core/constants";
import { DEFAULT_MEDIUM_K, skyNoiseK } from "../../propagation/effects/sky-noise";
import { PAPER_SWITCH_GHZ } from "../../propagation/rain-models";
import { DOWNLINK_BANDS } from "../../study/bands";
import { designChoicesOf, modelTitleOf, PAPER, PAPER_HIGH_MODEL, PAPER_LOW_MODEL } from "../../study/models";
import { beside, gap, heading, notes, value, values } from "../../workbook/layout/sections";
import { FORMAT, SHADE, STYLE } from "../../workbook/layout/styles";
import { table, type ColumnLayout } from "../../workbook/layout/table";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { POINTING, PERIOD } from "../link-settings";
import { meantPercent } from "../percents";
import { REFUSED_SETTINGS, rows, type Figure } from "../rows";
import { reconstructedNotes, siteColumns } from "../station-inputs";
import { CHECK_COLUMN, elevationColumn, placeColumns, siteSteps, tiltColumn, WORKING } from "../station-steps";
import { invitation } from "../status";
import { loss, outageOf, ownStation, unlessEmpty, withNoise } from "./formulas";
import {
  DESIGN_MODEL,
  DISH,
  EDITION,
  EFFICIENCY,
  FOCUS,
  FREQUENCIES,
  LIST,
  MARGIN,
  MONTHS_FREQUENCY,
  NAME,
  NO_NOISE,
  NOISE,
  placesOf,
  roomOf,
  TARGETS,
  TIMES,
} from "./settings";

export const HOURS_A_YEAR = SECONDS_PER_YEAR / 3600;

/** A noise of 0 K stands for none. */
export const NOISE_FORMAT = 'General" K";;"not counted"';

/** ITU-R P.618-14 §3: an attenuation of A dB adds this × (1 − 10^(−A/10)) to the noise temperature. */
const RAIN_NOISE_K = DEFAULT_MEDIUM_K - skyNoiseK(0, DEFAULT_MEDIUM_K);

/** A percentage typed with its sign is a hundredth of the one meant, which shows in such a row. */
const timeRow = (label: string, percents: string, columns: number): Figure => ({
  label: `   ${label}`,
  formula: `IF(${percents}="","",${percents}/100*${HOURS_A_YEAR})`,
  columns,
  format: '[<1]0.00" h";0.0" h"',
  style: STYLE.note,
});

function outageRow(given: Given): Figure[] {
  return placesOf(given, TARGETS).map((place) => {
    const target = TARGETS.cellName!(place);
    // Rounded, or 100 − 99.999 would fall just outside the models' range.
    const outage = `LET(p,ROUND(100-${target},9),IF(Period="year",p,ITUR.ANNUAL(${meantPercent("p")})))`;
    const name = `Outage${place}_pct`;
    return {
      label: "   as outage, % of a year",
      name,
      formula: unlessEmpty(target, outage),
      format: "0.0###",
      style: STYLE.note,
    };
  });
}

function frequencySteps(given: Given): Figure[] {
  const edges = DOWNLINK_BANDS.flatMap(({ min, max }) => [min, Number((max + 0.001).toFixed(3))]);
  const typical = `INDEX({0,${DOWNLINK_BANDS.flatMap(({ systemK }) => [systemK, 0]).join()}},1,MATCH(Freqs_used,{0,${edges.join()}}))`;
  const papers = `IF(Freqs_used<${PAPER_SWITCH_GHZ},"${PAPER_LOW_MODEL.title}","${PAPER_HIGH_MODEL.title}")`;
  const typed = `FILTER(IF(Noise_K="","typical",Noise_K),Freqs_GHz<>"")`;
  const steps: Figure[] = [
    { label: "Frequencies", unit: "GHz", name: "Freqs_used", formula: 'FILTER(Freqs_GHz,Freqs_GHz<>"")' },
    { label: "Typical noise of a downlink", name: "Typical_K", formula: typical, format: 'General" K";;"no downlink"' },
    {
      label: "Receiver noise",
      name: "Noise_used",
      formula: `LET(typed,${typed},IF(typed="typical",Typical_K,IF(typed="${NO_NOISE}",0,typed)))`,
      format: NOISE_FORMAT,
    },
    {
      label: "Rain's noise over the receiver's",
      name: "Noise_ratio",
      formula: `IF(Noise_used=0,0,${RAIN_NOISE_K}/Noise_used)`,
      format: "0.00",
    },
    {
      label: "Attenuation that the margin bears",
      unit: "dB",
      name: "Bearable_dB",
      formula: "10*LOG10((10^(Margin_dB/10)+Noise_ratio)/(1+Noise_ratio))",
      format: FORMAT.decibels,
    },
    {
      label: "Model of the rain",
      name: "Models_used",
      formula: `IF((Design_model="${PAPER}")*Freqs_used,${papers},Design_model)`,
    },
  ];
  return steps.map((step) => ({ ...step, columns: roomOf(given, FREQUENCIES), isSpill: true }));
}

export function inputsSheet(given: Given): InsertSheet {
  const times = roomOf(given, TIMES);
  const designModel = { ...DESIGN_MODEL, choices: designChoicesOf(given.study).map(modelTitleOf) };
  return {
    name: "Inputs",
    title: "Inputs of the study",
    isLandscape: true,
    sections: [
      invitation(LIVE_NOTES.study),
      notes(
        `A spare cell of a list counts once it is filled. A noise left empty is typical of its band, and ${NO_NOISE} leaves it out.`,
      ),
      gap(),
      beside(
        value(NAME.label, { style: STYLE.text }),
        value(given.of(NAME), { name: NAME.name, style: { ...STYLE.input, align: "left" } }),
        values([[null, null]], { style: STYLE.input }),
      ),
      rows(given, [
        ...POINTING,
        FREQUENCIES,
        NOISE,
        MARGIN,
        PERIOD,
        TARGETS,
        outageRow(given),
        TIMES,
        timeRow("as time a year", TIMES.name, times),
        designModel,
        DISH,
        EFFICIENCY,
        EDITION,
        FOCUS,
        MONTHS_FREQUENCY,
      ]),
      REFUSED_SETTINGS,
      gap(),
      heading("As the formulas use them"),
      rows(given, [
        ...frequencySteps(given),
        placesOf(given, TARGETS).map((place) => ({
          label: "Outages",
          unit: TIMES.unit,
          name: outageOf(place),
          formula: meantPercent(`Outage${place}_pct`),
          format: "0.0###",
        })),
        {
          label: TIMES.label,
          unit: TIMES.unit,
          name: "Times_used",
          formula: 'SORT(FILTER(Times_pct,Times_pct<>""),1,1,TRUE)',
          columns: times,
          isSpill: true,
        },
      ]),
    ],
  };
}

/** A row's answer reads only that row, so the table sorts by it. */
export function stationsSheet(given: Given): InsertSheet {
  const { stations } = given.study;
  const group = "Worst frequency";
  const fromMaps: ColumnLayout[] = [
    { heading: "R0.01 used", formula: "RAIN.RATE([@Rain],0.01,[@Lat],[@Lon])", format: "0.0" },
    {
      heading: "Rain height used",
      formula: "IF([@[Rain height km]]=0,SITE.RAINHEIGHT([@Lat],[@Lon]),[@[Rain height km]])",
      format: '0.00" km"',
    },
  ];
  const [height, rain, ...checks] = siteSteps(stations, { result: "[@[Needs dB]]" });
  const printed = [
    ...placeColumns(stations, LIST),
    {
      heading: "Needs dB",
      formula: `LET(loss,${loss(given, 1, ownStation)},MAX(${withNoise("loss")}))`,
      format: FORMAT.decibels,
      group,
    },
    {
      heading: "Spare dB",
      formula: "Margin_dB-[@[Needs dB]]",
      format: FORMAT.decibels,
      group,
      shades: [{ when: "This<0", ...SHADE.bad }],
    },
    { ...CHECK_COLUMN, width: 40 },
    ...siteColumns(stations),
    ...[elevationColumn(given), tiltColumn(given), height, rain, ...fromMaps].map((step) => ({
      ...step,
      group: WORKING,
    })),
  ];
  return {
    name: "Stations",
    title: "The stations",
    widths: [20],
    frozen: { rows: 0, columns: 1 },
    isLandscape: true,
    printedColumns: printed.length,
    sections: [
      invitation(LIVE_NOTES.table),
      notes(
        "R0.01 is the one-minute rain rate in mm/h exceeded for 0.01 % of a year. It or a curve wins over M and β. A height from the maps can cost several dB in mountains: give your own.",
        ...reconstructedNotes(stations),
      ),
      table(LIST.table, [...printed, ...checks]),
    ],
  };
}
