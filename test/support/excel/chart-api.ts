import { demand, isColour, isFlag, oneOf, withFields, within, withProperties } from "./refusal";

/** Excel may read chart text that starts with "=" as a formula. */
const isCaption = (text) => typeof text === "string" && text.length <= 255 && !text.startsWith("=");
const isModelled = oneOf("XYScatterLinesNoMarkers", "ColumnStacked", "ColumnClustered");
const LINE_STYLES = ["Continuous", "Dash", "DashDot", "DashDotDot", "Dot", "RoundDot"];
const MARKER_STYLES = ["None", "Square", "Diamond", "Triangle", "X", "Star", "Dot", "Dash", "Circle", "Plus"];
const MARKER = {
  MarkerStyle: oneOf(...MARKER_STYLES),
  MarkerSize: within(2, 72),
  MarkerForegroundColor: isColour,
  MarkerBackgroundColor: isColour,
};
const placeOf = (range) => ({ sheet: range.sheet.name, ...range.area });

let chartsMade = 0;

/** Excel.ChartCollection.add. The chart is kept in the sheet as plain data. */
export function addChart(owner, type, source, seriesBy) {
  demand(isModelled(type), `A chart of type ${type} is not modelled.`, "ApiNotFound");
  demand(["Rows", "Columns"].includes(seriesBy), `Series by ${seriesBy} are not modelled.`, "ApiNotFound");
  owner.checkUnprotected();
  const guessed = source.area[seriesBy.toLowerCase()];
  const axis = () => ({ scaleType: "Linear", title: {} });
  const chart = {
    id: `{chart-${++chartsMade}}`,
    chartType: type,
    series: Array.from({ length: guessed }, (_, i) => ({ name: `Series${i + 1}`, values: placeOf(source) })),
    title: {},
    legend: {},
    x: axis(),
    y: axis(),
  };
  owner.sheet.charts.push(chart);
  return chartApi(owner, chart);
}

export function chartApi(owner, chart) {
  const { from = { row: 0, column: 0 }, to = { row: 14, column: 7 } } = chart;
  const api = {
    Id: chart.id,
    ...owner.sheet.boxOf({ ...from, rows: to.row + 1 - from.row, columns: to.column + 1 - from.column }),
    Title: titleApi(chart.title),
    Legend: withFields({}, chart.legend, { Position: oneOf("Top", "Bottom", "Left", "Right"), Visible: isFlag }),
    Axes: { CategoryAxis: axisApi(chart.x, owner.faults), ValueAxis: axisApi(chart.y, {}) },
    Series: seriesCollectionApi(chart.series, owner),
    SetPosition: (from, to) => void Object.assign(chart, { from: from.area, to: to.area }),
    Delete: () => void owner.sheet.charts.splice(owner.sheet.charts.indexOf(chart), 1),
  };
  return withFields(api, chart, { ChartType: isModelled, PlotVisibleOnly: isFlag });
}

function titleApi(title) {
  const Font = withFields({}, title, { Size: within(1, 409) });
  return withFields({ Format: { Font } }, title, { Text: isCaption });
}

function axisApi(axis, faults) {
  const isBound = (value) => Number.isFinite(value) && (value > 0 || axis.scaleType === "Linear");
  const api = withFields({ Title: titleApi(axis.title) }, axis, {
    Minimum: isBound,
    Maximum: isBound,
    MajorUnit: (value) => value > 0,
    Position: oneOf("Automatic", "Minimum", "Maximum"),
    NumberFormat: (code) => typeof code === "string",
  });
  const setScale = (key, value) => {
    demand(faults.logAxis !== "refused", "This axis has no scale type.", "InvalidOperation");
    if (faults.logAxis !== "ignored") axis[key] = value;
  };
  return withProperties(api, { ScaleType: oneOf("Linear", "Logarithmic") }, setScale, (key) => axis[key]);
}

function seriesCollectionApi(list, { workbook, faults }) {
  const lineOf = (range) => {
    demand(range.area.rows === 1 || range.area.columns === 1, "A series takes one row or one column.");
    return placeOf(range);
  };
  const seriesApi = (series) => withFields(seriesMembers(series), series, MARKER);
  const seriesMembers = (series) => ({
    get Name() {
      return series.nameCell ? String(workbook.cell(series.nameCell).value ?? "") : series.name;
    },
    set Name(text) {
      const [, sheet, cell] = /^='(.+)'!(\$[A-Z]+\$\d+)$/.exec(text) ?? [];
      demand(isCaption(text) || (cell && faults.legendLink !== "refused"), `A series cannot be called ${text}.`);
      const isLinked = cell && faults.legendLink !== "literal";
      series.nameCell = isLinked ? `${sheet.replaceAll("''", "'")}!${cell.replaceAll("$", "")}` : undefined;
      series.name = text;
    },
    Points: { GetCount: () => series.values.rows * series.values.columns },
    SetValues: (range) => void (series.values = lineOf(range)),
    SetXAxisValues: (range) => void (series.x = lineOf(range)),
    Delete: () => void list.splice(list.indexOf(series), 1),
    Format: {
      Line: withFields({}, series, { Color: isColour, Weight: within(0, 1584), LineStyle: oneOf(...LINE_STYLES) }),
      Fill: {
        SetSolidColor(colour) {
          demand(isColour(colour), `${colour} is no colour.`);
          series.color = colour;
        },
      },
    },
  });
  return {
    get Count() {
      return list.length;
    },
    Add(name) {
      demand(isCaption(name), `A series cannot be called ${name}.`);
      demand(list.length < 255, "A chart holds at most 255 series.");
      list.push({ name });
      return seriesApi(list.at(-1));
    },
    GetItemAt(index) {
      demand(list[index], `There is no series ${index}.`);
      return seriesApi(list[index]);
    },
  };
}
