import type { PlotSpec, PlotValues } from "./spec";

export type Heights = (number | null)[];

/** A spec's numbers in drawing order, from left to right. */
export interface Points {
  /** Where each position came from in the spec's `x.values`. */
  indices: number[];
  xs: number[];
  labels: string[];
  /** By series, then position. */
  values: Heights[];
  /** Where each value is drawn: itself on a line, or the top of its part of a column. */
  tops: Heights[];
  bands: { series: number; low: Heights; high: Heights }[];
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);

/** Four significant digits, with no exponent for the percentages that occur. */
export const formatNumber = (value: number): string => String(Number(value.toPrecision(4)));

function labelOf(value: unknown): string {
  if (isNumber(value)) return formatNumber(value);
  return typeof value === "string" ? value : "";
}

function linePositions({ kind, x: { values: xs } }: PlotSpec): number[] {
  const drawable = xs.flatMap((x, index) => (isNumber(x) && (x > 0 || kind === "lines") ? [{ x, index }] : []));
  return drawable.sort((a, b) => a.x - b.x).map(({ index }) => index);
}

/** A chart's range may include empty rows for stations not yet typed. They have neither a label nor a value. */
function columnPositions({ x, series }: PlotSpec): number[] {
  const isUsed = (index: number): boolean =>
    labelOf(x.values[index]) !== "" || series.some(({ values }) => isNumber(values[index]));
  return x.values.map((_, index) => index).filter(isUsed);
}

/** The share of the distance between two labels that their columns fill. */
export const COLUMN_FILL = 0.7;

/** The middle of a point or a column, on the x axis. */
export function xOf(spec: PlotSpec, { xs }: Points, series: number, position: number): number {
  return xs[position] + (spec.sideBySide ? ((series + 0.5) / spec.series.length - 0.5) * COLUMN_FILL : 0);
}

/** A column that lacks a part is left out whole: its height would pass for the total. */
function stack(parts: Heights[]): Heights[] {
  const sum = (some: Heights[], position: number): number => some.reduce((total, part) => total + part[position]!, 0);
  return parts.map((part, series) =>
    part.map((_, position) =>
      parts.some((other) => other[position] === null) ? null : sum(parts.slice(0, series + 1), position),
    ),
  );
}

export function arrangePoints(spec: PlotSpec): Points {
  const isLines = spec.kind !== "stacked-columns";
  const indices = isLines ? linePositions(spec) : columnPositions(spec);
  const heights = (cells: PlotValues): Heights =>
    indices.map((index) => cells[index]).map((cell) => (isNumber(cell) ? cell : null));
  const values = spec.series.map((series) => heights(series.values));
  return {
    indices,
    xs: isLines ? indices.map((index) => spec.x.values[index] as number) : indices.map((_, position) => position),
    labels: indices.map((index) => labelOf(spec.x.values[index])),
    values,
    tops: isLines || spec.sideBySide ? values : stack(values),
    bands: spec.series.flatMap(({ band }, series) =>
      band && isLines ? [{ series, low: heights(band.low), high: heights(band.high) }] : [],
    ),
  };
}
