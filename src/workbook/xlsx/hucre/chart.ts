import type { SheetChart } from "hucre";
import { escapeXml } from "../../../core/xml";
import { sheetAddress } from "../../formula/address";
import type { ChartPlan, Series } from "../../plan/plan";
import { hex } from "./style";

const MAX_SERIES_NAME_LENGTH = 60;
const AXIS = {
  axisTitleFontSize: 10,
  axisTitleBold: false,
  labelFontSize: 9,
  majorTickMark: "out",
  minorTickMark: "none",
} as const;

/** Filled in their own colour, these would show as squares. */
const STROKED_MARKERS = ["x", "plus", "star"];
const DASHES = { solid: "solid", dash: "dash", dot: "sysDot", "dash-dot": "dashDot" } as const;

/** A series without a name has no points. It is kept only where its name follows a cell, and so may come. */
export const drawnSeries = ({ series }: ChartPlan): Series[] => series.filter(({ name, nameCell }) => name || nameCell);

export function xlsxChart(chart: ChartPlan): SheetChart {
  const { kind, sideBySide, title, x, y, row, column, rows, columns } = chart;
  const series = drawnSeries(chart);
  const grouping = sideBySide
    ? ({ barGrouping: "clustered" } as const)
    : ({ barGrouping: "stacked", overlap: 100 } as const);
  const isLines = kind !== "stacked-columns";
  const scale = { ...(kind === "log-x-lines" && { logBase: 10 }), min: x.minimum, max: x.maximum };
  return {
    ...(isLines ? { type: "scatter" } : { type: "column", ...grouping, gapWidth: 60 }),
    title,
    titleFontSize: 12,
    titleBold: true,
    altText: `${title}. ${y.title} against ${x.title}.`,
    anchor: { from: { row, col: column }, to: { row: row + rows, col: column + columns } },
    legend: isLines || series.length > 1 ? "bottom" : false,
    legendFontSize: 9,
    chartSpaceFillColor: "FFFFFF",
    chartSpaceBorderColor: "D9DEE5",
    dispBlanksAs: "gap",
    series: series.map(({ name, values, colour, dash = "solid", marker = "circle" }) => ({
      name: [...name].slice(0, MAX_SERIES_NAME_LENGTH).join("") || " ",
      categories: sheetAddress(x.values),
      values: sheetAddress(values),
      color: hex(colour),
      // Markers, or a point between two errors would not show.
      ...(isLines && {
        stroke: { width: 1.75, dash: DASHES[dash] },
        marker: {
          symbol: marker,
          size: 5,
          fill: STROKED_MARKERS.includes(marker) ? "FFFFFF" : hex(colour),
          line: hex(colour),
        },
      }),
    })),
    axes: {
      x: { ...AXIS, title: x.title, ...(isLines && { scale, gridlines: { major: true } }) },
      y: {
        ...AXIS,
        title: y.title,
        axisTitleRotation: -90,
        ...(kind !== "lines" && { scale: { min: 0 } }),
        gridlines: { major: true },
        numberFormat: { formatCode: "General", sourceLinked: false },
        // Or it would cross a logarithmic axis at 1.
        crosses: "min",
      },
    },
  };
}

const PALE_GRID =
  '<c:majorGridlines><c:spPr><a:ln w="6350"><a:solidFill><a:srgbClr val="E3E6EB"/></a:solidFill></a:ln></c:spPr></c:majorGridlines>';

/**
 * Sets what hucre cannot: straight segments, since a spline draws fades that no model gave, a pale grid, and names of
 * series that follow their cells.
 */
export function mendedChart(xml: string, chart: ChartPlan): string {
  const series = drawnSeries(chart);
  let index = 0;
  return xml
    .replaceAll("</c:yVal>", '</c:yVal><c:smooth val="0"/>')
    .replaceAll("<c:majorGridlines/>", PALE_GRID)
    .replace(/<c:tx>(<c:v>.*?<\/c:v>)<\/c:tx>/gs, (fixed, name: string) => {
      const { nameCell } = series[index++];
      if (!nameCell) return fixed;
      const saved = `<c:strCache><c:ptCount val="1"/><c:pt idx="0">${name}</c:pt></c:strCache>`;
      return `<c:tx><c:strRef><c:f>${escapeXml(sheetAddress(nameCell))}</c:f>${saved}</c:strRef></c:tx>`;
    });
}
