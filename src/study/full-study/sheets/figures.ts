import { IF, ISNUMBER, NA } from "../../../workbook/expression/built-ins";
import type { Expression, Range } from "../../../workbook/expression/expression";
import { equal, joined, minus, textOf } from "../../../workbook/expression/operators";
import type { Area, ChartPlan, Series } from "../../../workbook/plan/plan";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { FORMAT, lineLook, modelColour, SERIES_COLOURS, STYLE } from "../../../workbook/layout/styles";
import { CHART_ROWS, columnChart, exceedanceChart } from "../../common/charts";
import { focusStationOf } from "../../common/settings";
import { isPreset, modelAt } from "../../models";
import { PAPER_STUDY } from "../../paper";
import type { Study } from "../../study";
import { MAX_CHARTED_STATIONS, type ChartData, type Points } from "./chart-data";
import type { Fades } from "./fades";
import type { Margins } from "./margins";
import { FIRST_FIGURE, titledSheet, type SheetName, type StudySources } from "./parts";
import type { Total } from "./total";

const CHART_COLUMNS = 6;
/** A pair of charts fits beside the pane on a laptop; in a file, three pairs fill a printed page. */
const COLUMN_WIDTH = { live: 10, file: 11 };

const FADE_AXIS = "Rain fade (dB)";
const STACK = ["Gas", "Cloud", "Rain", "Scintillation adds"];
/** Dark and light by turns, so that the parts differ in grey too. */
const STACK_COLOURS = ["#3C4450", "#BFE1F5", "#0072B2", "#F2C14E"];

/** Whether the study's first charts are those of the paper's Fig. 2. */
export const hasPapersFigures = ({ stations, frequenciesGhz }: Study): boolean =>
  stations.every(isPreset) && String(frequenciesGhz) === String(PAPER_STUDY.frequenciesGhz);

interface Figure {
  /** A chart's title cannot follow a cell. So only a file's title quotes inputs, and a live sheet has them in a caption. */
  title: { live: string; file: string };
  caption: Expression;
  /** Of one of the paper's own figures. */
  papersNumber?: string;
  /** Writes the chart's points under `heading`, and gives the chart. */
  draw(area: Area, title: string): ChartPlan;
}

interface Sources extends StudySources {
  data: ChartData;
}

/** Curves against time exceeded. One percentage makes no curve, so there each row is a column. */
function curveChart(
  { study, data }: Sources,
  area: Area,
  title: string,
  axes: { x: string; y: string },
  { names, values }: Points,
  series: Series[],
): ChartPlan {
  if (study.timePercents.length === 1) {
    const columns = { name: axes.y, values: { ...values.area, rows: names.rows }, colour: SERIES_COLOURS[0] };
    return columnChart(area, title, { ...axes, labels: names }, [columns]);
  }
  const percents = { given: study.timePercents, cells: data.percents, log10: data.log10Percents };
  return { ...exceedanceChart(area, title, percents, series), y: { title: axes.y } };
}

function stationsChart(sources: Sources, y: string, values: Expression): Figure["draw"] {
  const { study, data } = sources;
  return (area, title) => {
    const points = data.stationCurves(title, values);
    const series = Array.from({ length: points.names.rows }, (_, row): Series => {
      const cell = points.names.row(row);
      return {
        name:
          study.stations.length > MAX_CHARTED_STATIONS
            ? `Station ${row + 1} of ${data.sheet.name}`
            : (study.stations[row]?.name ?? ""),
        nameCell: cell.area,
        calculateName: async () => textOf((await cell.evaluate())[0][0]),
        values: points.values.row(row).area,
        ...lineLook(row),
      };
    });
    return curveChart(sources, area, title, { x: "Station", y }, points, series);
  };
}

/** What a chart of one percentage must say of it. */
function atOnePercent({ study, inputs }: Sources): { text: string; cells: (Range | string)[] } {
  const [percent, ...others] = study.timePercents;
  return others.length > 0 ? { text: "", cells: [] } : { text: `, ${percent} %`, cells: [", ", inputs.percents, " %"] };
}

/** At one frequency: the stations under the design model and, where there are several, the models at one station. */
function fadeFigures(sources: Sources, fades: Fades, margins: Margins, index: number): Figure[] {
  const { study, inputs, data } = sources;
  const [frequencyGhz, frequency, model] = [
    study.frequenciesGhz[index],
    inputs.frequencies.column(index),
    margins.models.column(index),
  ];
  const percent = atOnePercent(sources);
  const byDesignModel = [...fades].reduceRight<Expression>(
    (otherwise, [{ title }, tables]) => IF(equal(model, title), data.picked(tables[index], data.rows), otherwise),
    // It has the table's shape, so that no chart keeps a stale point.
    IF(ISNUMBER(joined(data.rows, data.percents)), 0, NA("The design model is not one of this study's.")),
  );
  const stations: Figure = {
    title: {
      live: "fade at the stations",
      file: `${frequencyGhz} GHz by ${modelAt(study.designModel, frequencyGhz).title}${percent.text}`,
    },
    caption: joined(frequency, " GHz by ", model, ...percent.cells),
    papersNumber: hasPapersFigures(study) ? `Fig. 2${String.fromCharCode("a".charCodeAt(0) + index)}` : undefined,
    draw: stationsChart(sources, FADE_AXIS, byDesignModel),
  };
  const models: Figure = {
    title: {
      live: "the models at one station",
      file: `${frequencyGhz} GHz at ${focusStationOf(study).name}${percent.text}`,
    },
    caption: joined(frequency, " GHz at ", data.focusName, ...percent.cells),
    draw(area, title) {
      data.heading(title, [data.percents, FORMAT.percent]);
      const { names, rows } = data.namedRows(
        [...fades].map(([{ title: name }, tables]) => [name, data.picked(tables[index], data.focus)]),
      );
      const series = [...fades.keys()].map(({ title: name }, row) => ({
        name,
        values: rows[row].area,
        ...lineLook(row),
        colour: modelColour(row),
      }));
      return curveChart(sources, area, title, { x: "Model", y: FADE_AXIS }, { names, values: rows[0] }, series);
    },
  };
  return fades.size > 1 ? [stations, models] : [stations];
}

function rateFigure(sources: Sources): Figure {
  const { sites, data } = sources;
  const percent = atOnePercent(sources);
  return {
    title: { live: "rain rate at the stations", file: `rain rate at the stations${percent.text}` },
    caption: joined("One-minute rain rate", "", ...percent.cells),
    draw: stationsChart(sources, "Rain rate (mm/h)", data.picked(sites.rates, data.rows)),
  };
}

/** Scintillation does not simply add, so the charts stack what it adds, and each column is as high as the total. */
function totalFigures({ study, inputs, data }: Sources, { total, gas, cloud, rain }: Total): Figure[] {
  const stack = (pick: (table: Range) => Expression): Expression[] => {
    const [whole, ...parts] = [total, gas, cloud, rain].map(pick);
    // A part is drawn only where the total has a value, or the stack would pass for a smaller total.
    return [...parts, minus(whole, ...parts)].map((part) => IF(ISNUMBER(whole), part, NA("There is no total.")));
  };
  const chart = (area: Area, title: string, x: string, labels: Range, parts: Range[]): ChartPlan =>
    columnChart(
      area,
      title,
      { x, y: "Attenuation (dB)", labels },
      parts.map((cells, part) => ({ name: STACK[part], values: cells.area, colour: STACK_COLOURS[part] })),
    );
  const highest = study.frequenciesGhz.length - 1;
  const [target, targetText] = [inputs.targets.column(0), `${study.targetPercents[0]} %`];

  const byStation: Figure = {
    title: { live: "total by station", file: `total at ${study.frequenciesGhz[highest]} GHz for ${targetText}` },
    caption: joined(inputs.frequencies.column(highest), " GHz, for ", target, " %"),
    draw(area, title) {
      data.heading(title);
      data.sheet.headers(1, ["Station"], STACK);
      const names = data.sheet.formula(1, data.names, STYLE.text);
      const parts = stack((table) => data.picked(table, data.rows, highest + 1)).map((part, offset) =>
        data.points(part, offset),
      );
      data.sheet.row += names.rows + 1;
      return chart(area, title, "Station", names, parts);
    },
  };
  const byFrequency: Figure = {
    title: { live: "total by frequency", file: `total at ${focusStationOf(study).name} for ${targetText}` },
    caption: joined("At ", data.focusName, ", for ", target, " %"),
    draw(area, title) {
      data.heading(title);
      const frequencies = data.sheet.labelled(
        "Frequency, GHz",
        data.sheet.formula(FIRST_FIGURE, inputs.frequencies, STYLE.header),
      );
      const parts = stack((table) => data.picked(table, data.focus));
      const { rows } = data.namedRows(parts.map((part, index) => [STACK[index], part]));
      return chart(area, title, "Frequency (GHz)", frequencies, rows);
    },
  };
  return highest > 0 ? [byStation, byFrequency] : [byStation];
}

/** The charts, two abreast. */
export function figuresSheet(
  name: SheetName,
  sources: Sources,
  fades: Fades,
  margins: Margins,
  total?: Total,
): SheetBuilder {
  const { target, study, data } = sources;
  const { valuesOnly } = target.context;
  const isLong = !valuesOnly || study.stations.length > MAX_CHARTED_STATIONS;
  const notes = [
    ...(isLong
      ? [
          `Of more than ${MAX_CHARTED_STATIONS} stations, the charts show ${MAX_CHARTED_STATIONS} at even steps, from the one that needs the most margin to the one that needs the least.`,
        ]
      : []),
    ...(valuesOnly ? [] : [`${data.sheet.name} has the points.`]),
  ];
  const widths = Array<number>(2 * CHART_COLUMNS).fill(COLUMN_WIDTH[valuesOnly ? "file" : "live"]);
  const sheet = titledSheet(name, sources, notes.length > 0 ? [notes.join(" ")] : [], widths);
  const figures = [
    ...study.frequenciesGhz.flatMap((_, index) => fadeFigures(sources, fades, margins, index)),
    rateFigure(sources),
    ...(total ? totalFigures(sources, total) : []),
  ];
  figures.forEach((figure, index) => {
    const column = (index % 2) * CHART_COLUMNS;
    if (column === 0) {
      if (index > 0) sheet.row += CHART_ROWS + (valuesOnly ? 1 : 2);
      sheet.keepTogether(CHART_ROWS + 1);
    }
    if (!valuesOnly) sheet.formula(column, figure.caption, STYLE.heading);
    // Beside the paper's own numbers, others would seem to be the paper's too.
    const number = hasPapersFigures(study) ? figure.papersNumber : `Figure ${index + 1}`;
    const words = figure.title[valuesOnly ? "file" : "live"];
    const title = number ? `${number}: ${words}` : words[0].toUpperCase() + words.slice(1);
    const row = sheet.row + (valuesOnly ? 0 : 1);
    sheet.charts.push(figure.draw({ row, column, rows: CHART_ROWS, columns: CHART_COLUMNS }, title));
  });
  return sheet;
}
