// The study's charts, and the points that they draw. A chart's ranges cannot grow, so fixed rows pick their stations.
import { isPapersList, modelsOf } from "../../study/models";
import { PAPER_STUDY } from "../../study/paper";
import type { Study } from "../../study/study";
import type { PlacedBook, Section } from "../../workbook/layout/draft";
import { beside, chart, formula, gap, heading, stack, value } from "../../workbook/layout/sections";
import { FORMAT, lineLook, modelColour, SERIES_COLOURS, STYLE } from "../../workbook/layout/styles";
import type { Area, ChartPlan, Series, SheetArea } from "../../workbook/plan/plan";
import { exceedanceAxis } from "../percents";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows } from "../rows";
import { isDoubt } from "../station-steps";
import { mapCheckSums } from "../verdict-map";
import { fadesName } from "./formulas";
import { FREQUENCIES, hasDish, LIST, roomOf, TIMES } from "./settings";
import { resultSheet } from "./sheet";
import { VERDICT_MAP } from "./summary";

/** With more stations than colours, a chart shows those that span the list. */
export const CHARTED = SERIES_COLOURS.length;
export const CHART = { rows: 17, columns: 6 };
/** A pair of charts fits beside the pane on a laptop, and three pairs fill a printed page. */
const COLUMN_WIDTH = 10.5;

const FADE_AXIS = "Rain fade (dB)";
/** Dark and light by turns, so that the parts differ in grey too. */
const PARTS = { Gas: "#3C4450", Cloud: "#BFE1F5", Rain: "#0072B2", "Scintillation adds": "#F2C14E" };
const POINT = { align: "right" as const, numberFormat: FORMAT.decibels };
const QUIET_GAPS = [{ when: "ISERROR(This)", colour: "#B8BEC7" }];

type Find = PlacedBook["find"];

export interface StudyChart {
  title: string;
  /** A formula. A chart's title cannot follow a cell, so this names the inputs in the cell above the chart. */
  caption: string;
  papersNumber?: string;
  points: Section;
  draw: (find: Find) => Omit<ChartPlan, keyof Area | "title">;
}

/** Whether the study's first charts are those of the paper's Fig. 2. */
export const hasPapersFigures = ({ stations, frequenciesGhz }: Study): boolean =>
  isPapersList(stations) && String(frequenciesGhz) === String(PAPER_STUDY.frequenciesGhz);

const rowOf = (area: SheetArea, row: number): SheetArea => ({ ...area, row: area.row + row, rows: 1 });

/** A chart leaves out #N/A, where it would draw anything else as 0. */
const plotted = (cells: string, name: string, extent: Partial<Area>): Section =>
  formula(`IFERROR(1*${cells},NA())`, { ...extent, name, style: POINT, shades: QUIET_GAPS });

/** A row of points for each charted station. */
export const stationPoints = (cells: string, name: string, columns: number): Section =>
  beside(formula("Charted_names", { rows: CHARTED }), plotted(cells, name, { rows: CHARTED, columns }));

export const stationSeries = ({ study }: Given, find: Find, points: string): Series[] =>
  SERIES_COLOURS.map((_, row) => ({
    name: study.stations.length > CHARTED ? `Station ${row + 1}` : (study.stations[row]?.name ?? ""),
    nameCell: rowOf(find("Charted_names"), row),
    values: rowOf(find(points), row),
    ...lineLook(row),
  }));

/** Curves against time exceeded. One percentage makes no curve, so there each series is a column. */
function curves(given: Given, find: Find, series: Series[], title: string): ReturnType<StudyChart["draw"]> {
  const [percents, y] = [given.of(TIMES), { title }];
  const x = exceedanceAxis(percents, find("Chart_times"), find("Chart_logs"));
  if (percents.length > 1) return { kind: "log-x-lines", x, y, series };
  return { kind: "stacked-columns", sideBySide: true, x: { title: x.title, values: x.values }, y, series };
}

const stationsFigure = (given: Given, name: string, cells: string, y: string): Pick<StudyChart, "points" | "draw"> => ({
  points: stationPoints(`INDEX(${cells},Charted,Time_places)`, name, roomOf(given, TIMES)),
  draw: (find) => curves(given, find, stationSeries(given, find, name), y),
});

/** At one frequency: the stations under the design model and, where there are several, the models at one station. */
function fadeFigures(given: Given, place: number): StudyChart[] {
  const [models, frequency] = [modelsOf(given.study), FREQUENCIES.cellName!(place)];
  const model = `XLOOKUP(${frequency},Freqs_used,Models_used)`;
  const byModel = `SWITCH(${model},${models.map((own) => `"${own.title}",${fadesName(own, place)}`).join()})`;
  const stations: StudyChart = {
    title: "fade at the stations",
    caption: `${frequency}&" GHz by "&${model}`,
    papersNumber: `Fig. 2${"abcdef"[place - 1]}`,
    ...stationsFigure(
      given,
      `Fade${place}_points`,
      models.length > 1 ? byModel : fadesName(models[0], place),
      FADE_AXIS,
    ),
  };
  const nameOf = (index: number): string => `${models[index].name}${place}_points`;
  const atFocus: StudyChart = {
    title: "the models at one station",
    caption: `${frequency}&" GHz at "&Focus_name`,
    points: stack(
      ...models.map((own, index) =>
        beside(
          value(own.title),
          plotted(`INDEX(${fadesName(own, place)},Focus,Time_places)`, nameOf(index), {
            columns: roomOf(given, TIMES),
          }),
        ),
      ),
    ),
    draw(find) {
      const series = models.map(({ title }, index) => ({
        name: title,
        values: find(nameOf(index)),
        ...lineLook(index),
        colour: modelColour(index),
      }));
      return curves(given, find, series, FADE_AXIS);
    },
  };
  return models.length > 1 ? [stations, atFocus] : [stations];
}

/** Scintillation does not simply add, so the charts stack what it adds, and each column is as high as the total. */
function totalFigures(given: Given): StudyChart[] {
  // A part is drawn only where the total has a value, or the stack would pass for a smaller total.
  const cells = ["Gas_dB+0*Total_dB", "Cloud_dB+0*Total_dB", "Rain_dB+0*Total_dB", "Total_dB-Gas_dB-Cloud_dB-Rain_dB"];
  const parts = (name: string, at: string, extent: Partial<Area>): Section[] =>
    cells.map((part, index) => plotted(`INDEX(${part},${at})`, `${name}${index + 1}_points`, extent));
  const draw =
    (name: string, title: string, labels: string): StudyChart["draw"] =>
    (find) => ({
      kind: "stacked-columns",
      x: { title, values: find(labels) },
      y: { title: "Attenuation (dB)" },
      series: Object.entries(PARTS).map(([part, colour], index) => ({
        name: part,
        colour,
        values: find(`${name}${index + 1}_points`),
      })),
    });
  const [columns, names] = [roomOf(given, FREQUENCIES), Object.keys(PARTS)];
  const byStation: StudyChart = {
    title: "total by station",
    caption: 'MAX(Freqs_used)&" GHz, for "&Target1_pct&" %"',
    points: beside(
      formula("Charted_names", { rows: CHARTED }),
      ...parts("Station_part", "Charted,XMATCH(MAX(Freqs_used),Freqs_used)", { rows: CHARTED }),
    ),
    draw: draw("Station_part", "Station", "Charted_names"),
  };
  const byFrequency: StudyChart = {
    title: "total by frequency",
    caption: '"At "&Focus_name&", for "&Target1_pct&" %"',
    points: stack(
      rows(given, [{ label: "Frequency", unit: "GHz", name: "Chart_freqs", formula: "Freqs_used", columns }]),
      ...parts("Freq_part", "Focus,SEQUENCE(1,COUNT(Freqs_used))", { columns }).map((part, index) =>
        beside(value(names[index]), part),
      ),
    ),
    draw: draw("Freq_part", "Frequency (GHz)", "Chart_freqs"),
  };
  return given.of(FREQUENCIES).length > 1 ? [byStation, byFrequency] : [byStation];
}

export function figuresOf(given: Given): StudyChart[] {
  const rates = stationsFigure(given, "Rate_points", "Rates_mm_h", "Rain rate (mm/h)");
  return [
    ...given.of(FREQUENCIES).flatMap((_, index) => fadeFigures(given, index + 1)),
    { title: "rain rate at the stations", caption: '"One-minute rain rate"', ...rates },
    ...(hasDish(given) ? totalFigures(given) : []),
  ];
}

/** The charts, two abreast. */
export function chartsSheet(given: Given, figures: readonly StudyChart[]): InsertSheet {
  const charts = figures.map(({ title: words, caption, papersNumber, draw }, index) => {
    // Beside the paper's own numbers, others would seem to be the paper's too.
    const number = hasPapersFigures(given.study) ? papersNumber : `Figure ${index + 1}`;
    const title = number ? `${number}: ${words}` : words[0].toUpperCase() + words.slice(1);
    return stack(
      formula(caption, { style: STYLE.heading }),
      chart(CHART.rows, CHART.columns, (find) => ({ title, ...draw(find) })),
    );
  });
  const pairs = charts.flatMap((left, index) => (index % 2 === 0 ? beside(left, charts.at(index + 1)) : []));
  const note = `Of more than ${CHARTED} stations, the charts show ${CHARTED} at even steps, from the one that needs the most margin.`;
  return {
    ...resultSheet("Charts", "Charts", note, ...pairs),
    widths: Array<number>(2 * CHART.columns).fill(COLUMN_WIDTH),
  };
}

export function workingSheet(given: Given, figures: readonly Pick<StudyChart, "caption" | "points">[]): InsertSheet {
  const across = { columns: roomOf(given, TIMES) };
  const charted =
    `LET(k,SEQUENCE(${CHARTED}),step,MAX(1,(COUNT(Stations[Spare dB])-1)/${CHARTED - 1}),` +
    `IF(ROWS(Ranked)>${CHARTED},INDEX(Ranked,1+ROUND((k-1)*step,0)),k))`;
  const focus =
    'IFERROR(XMATCH(Chart_station&"",Stations[Station]),IFERROR(XMATCH(1,1*ISNUMBER(Stations[Spare dB])),1))';
  const sheet = resultSheet(
    "Working",
    "Working of the summary and the charts",
    "What the charts draw is picked from the other sheets. A chart leaves out #N/A, where it would draw anything else as 0.",
    mapCheckSums({ list: LIST, map: VERDICT_MAP }),
    rows(given, [
      { label: "Stations with a verdict", name: "Judged", formula: 'ROWS(Verdicts)-COUNTIF(Verdicts,"no result")' },
      { label: "Stations in doubt", name: "Doubted", formula: `SUM(${isDoubt("Stations[Check]")})` },
      { label: "Row of the station on its own", name: "Focus", formula: focus },
      { label: "Its name", name: "Focus_name", formula: 'INDEX(Stations[Station],Focus)&""' },
      { label: "Time exceeded", unit: "%", name: "Chart_times", formula: "Times_used", ...across },
      { label: "Its logarithm", name: "Chart_logs", formula: "LOG10(Times_used)", format: "0.00", ...across },
      { label: "Its place", name: "Time_places", formula: "SEQUENCE(1,COUNT(Times_used))", isSpill: true, ...across },
    ]),
    gap(),
    heading("The stations that are charted, and their rows"),
    beside(
      formula('IFERROR(INDEX(Stations[Station],Charted)&"","")', { name: "Charted_names", rows: CHARTED }),
      formula(charted, { name: "Charted", rows: CHARTED }),
    ),
    ...figures.map(({ caption, points }) => stack(gap(), formula(caption, { style: STYLE.heading }), points)),
    gap(),
    heading("The stations' rows, from the least spare margin"),
    formula("SORTBY(SEQUENCE(ROWS(Stations[Spare dB])),IFERROR(Stations[Spare dB],1000))", {
      name: "Ranked",
      rows: given.study.stations.length,
      grows: true,
    }),
  );
  return { ...sheet, widths: [36], isHidden: true };
}
