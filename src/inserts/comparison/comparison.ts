// The models against a measured fade distribution, ranked and charted.
import { QUANTITIES } from "../../core/quantities";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { elevationDegOf, type Comparison } from "../../study/study";
import { thisRow } from "../../workbook/formula/table-reference";
import type { Section } from "../../workbook/layout/draft";
import {
  beside,
  chart,
  formula,
  gap,
  heading,
  headings,
  notes,
  stack,
  value,
  type Constant,
} from "../../workbook/layout/sections";
import { FORMAT, formatted, lineLook, MEASURED_COLOUR, modelColour, SHADE, STYLE } from "../../workbook/layout/styles";
import { table } from "../../workbook/layout/table";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { exceedanceAxis, meantPercent } from "../percents";
import type { Insert } from "../insert";
import { REFUSED_SETTINGS, rows } from "../rows";
import { allowedBy, type EntryLimits, type Setting } from "../setting";
import { reconstructedNotes, STATION_INPUTS, stationCell, type StationField } from "../station-inputs";
import { invitation, statusLine } from "../status";

const MAX_POINTS = 10_000;
const CHART = { rows: 19, columns: 7 };
const TITLES = RAIN_MODELS.map(({ title }) => title);
const NAMES = RAIN_MODELS.map(({ name }) => name);
const COUNTS = NAMES.map((name) => `${name}_covers`).join();
const RANKING = ["Model", "Rank", "Points covered", "Enough to rank", "Mean", "Std. deviation", "RMS", "Note"];

function settingsOf({ station, pointing, frequencyGhz, polarisation }: Comparison): Setting<Constant>[] {
  const setting = (name: string, limits: EntryLimits & { hint?: string }, start: Constant): Setting<Constant> => ({
    ...limits,
    name,
    start: () => start,
  });
  const ofStation = (name: string, field: StationField, isOptional = false): Setting<Constant> =>
    setting(
      name,
      { ...STATION_INPUTS[field], isOptional, hint: isOptional ? "Empty: from the maps" : undefined },
      stationCell(station, field, false),
    );
  const elevation = { ...QUANTITIES.elevation, hint: "Of the measured path. It does not follow the position" };
  return [
    ofStation("Site_lat_deg", "latitudeDeg"),
    ofStation("Site_lon_deg", "longitudeDeg"),
    ofStation("Site_height_m", "heightM", true),
    ofStation("Site_rain", "rain", true),
    ofStation("Site_rain_height_km", "rainHeightKm", true),
    setting("Beacon_GHz", QUANTITIES.frequency, frequencyGhz),
    setting("Path_elevation_deg", elevation, Number(elevationDegOf(station, pointing).toFixed(4))),
    setting(
      "Path_pol",
      { ...QUANTITIES.tilt, label: "Polarisation as it arrives, or tilt", choices: ["H", "V", "C"] },
      polarisation,
    ),
  ];
}

/** A model that answers at few points, as Crane does from R0.01 alone, is not ranked: the others' test would shrink to those. */
function ranking(): Section {
  const lines = RAIN_MODELS.map(({ name, title }, index) => {
    const scored = `IF((Points[Scored]="yes")*(${name}_ranked="yes"),Points[${title}],"")`;
    const rank = `IF(Status<>"","",LET(rms,INDEX(Rms_scores,${index + 1}),IF(ISNUMBER(rms),RANK(rms,Rms_scores,1),"not ranked")))`;
    return beside(
      value(title, { style: STYLE.text }),
      formula(rank, {
        name: `${name}_rank`,
        style: { ...STYLE.figure, bold: true },
        shades: [{ when: "This=1", ...SHADE.best }],
      }),
      formula(`COUNT(Points[${title}])`, { name: `${name}_covers`, style: STYLE.figure }),
      formula(`IF(2*${name}_covers>MAX(${COUNTS}),"yes","no")`, { name: `${name}_ranked`, style: STYLE.figure }),
      // RAIN.SCORE adds a fourth cell, of text, when it leaves pairs out.
      formula(`RAIN.SCORE(${scored},Points[Measured dB])`, {
        name: `${name}_scores`,
        columns: 4,
        style: formatted(STYLE.figure, "0.000"),
      }),
    );
  });
  const nameRms: Section = (sheet, { row, column }) => {
    const area = { sheet: sheet.name, row, column: column + RANKING.indexOf("RMS"), rows: lines.length, columns: 1 };
    sheet.names.push({ name: "Rms_scores", area });
    return { rows: 0, columns: 0 };
  };
  return stack(heading("Ranking by the ITU-R P.311 test"), headings(RANKING), nameRms, ...lines);
}

/** Only points that every ranked model can predict are scored, since scores on different points cannot be compared. */
function pointsTable(points: Comparison["measured"]): Section {
  const site = 'Path_pol,IF(Site_height_m="","",Site_height_m),Site_rain,Site_rain_height_km';
  const covered = RAIN_MODELS.map(({ name, title }) => `OR(ISNUMBER(${thisRow(title)}),${name}_ranked="no")`);
  const plotted = { group: "For the chart, which leaves out #N/A", format: FORMAT.decibels, style: SHADE.quiet };
  return table("Points", [
    {
      heading: "Time pct",
      values: points.map(({ timePercent }) => timePercent),
      allows: allowedBy({ ...QUANTITIES.timePercent, min: 1e-6, max: 100 }),
    },
    { heading: "Measured dB", values: points.map(({ fadeDb }) => fadeDb) },
    ...RAIN_MODELS.map(({ name, title }) => ({
      heading: title,
      formula: `RAIN.FADE("${name}",Site_lat_deg,Site_lon_deg,Beacon_GHz,Path_elevation_deg,[@[Time used]],${site})`,
      format: FORMAT.decibels,
      group: "Predicted, dB",
    })),
    { heading: "Scored", formula: `IF(AND(${covered.join()}),"yes","no")` },
    {
      heading: "Time used",
      style: SHADE.quiet,
      formula: `IF(Refused_settings>0,NA(),${meantPercent("[@[Time pct]]")})`,
    },
    { ...plotted, heading: "Log of time", formula: "IFERROR(LOG10([@[Time pct]]),NA())" },
    ...["Measured dB", ...TITLES].map((own) => ({
      ...plotted,
      heading: `Plot ${own}`,
      formula: `IF(ISNUMBER(${thisRow(own)}),${thisRow(own)},NA())`,
    })),
  ]);
}

function comparisonChart(points: Comparison["measured"]): Section {
  return chart(CHART.rows, CHART.columns, (find) => ({
    kind: "log-x-lines",
    title: "The models against the measurements",
    x: exceedanceAxis(
      points.map(({ timePercent }) => timePercent),
      find("Points[Time pct]"),
      find("Points[Log of time]"),
    ),
    y: { title: "Rain fade (dB)" },
    series: ["Measured dB", ...TITLES].map((own, index) => ({
      name: index === 0 ? "Measured" : own,
      values: find(`Points[Plot ${own}]`),
      ...lineLook(index),
      colour: index === 0 ? MEASURED_COLOUR : modelColour(index - 1),
    })),
  }));
}

export function comparisonOf(comparison: Comparison): Insert {
  const points = [...comparison.measured].sort((a, b) => a.timePercent - b.timePercent);
  const settings = settingsOf(comparison);
  const isValid = points.length > 0 && points.length <= MAX_POINTS && points[0].timePercent > 0;
  return {
    kind: "comparison",
    noun: "comparison",
    settings,
    obstacle: () =>
      isValid ? undefined : `A comparison needs from 1 to ${MAX_POINTS} measured points, each at a percentage above 0.`,
    sheets: (given) => [
      {
        name: "Compare with measurements",
        title: "Compare with measurements",
        widths: [30, 13, 11, 11, 11, 11, 11, 20],
        printedColumns: RANKING.length,
        sections: [
          statusLine(`Points[${TITLES[0]}]`),
          ranking(),
          notes(
            "The lowest RMS is best; a mean above 0 is over-prediction. A model is ranked if it covers more than half as many points as any other, and only points that all the ranked models cover are scored. One year of data can differ widely from the average year that the models predict.",
          ),
          comparisonChart(points),
          stack(gap(), heading(`The measured link at ${comparison.station.name}`), invitation(LIVE_NOTES.inputs)),
          notes(...reconstructedNotes([comparison.station])),
          rows(given, settings),
          REFUSED_SETTINGS,
          gap(),
          pointsTable(points),
        ],
      },
    ],
  };
}
