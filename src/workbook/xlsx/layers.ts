// A planned sheet's formats, blocks and tables, laid over one another as the cells of a file.
import type { Matrix } from "../formula/values";
import type { Area, CellStyle } from "../plan/plan";
import type { FileCell, FileSheet } from "./file";

/** Cells that share a style. Where two layers lie over each other, the later adds to the earlier. */
export interface Layer extends Area {
  style?: CellStyle;
  /** They may fill less than the area. */
  values?: Matrix;
  /** In the top-left cell, from which it spills. */
  spillingFormula?: string;
  /** In every cell. */
  columnFormula?: string;
}

const PLAIN: CellStyle = {};

/** Gives the same object for the same pair, as the writer tells styles apart by identity. */
function styleMerger(): (under: CellStyle, over: CellStyle) => CellStyle {
  const merged = new Map<CellStyle, Map<CellStyle, CellStyle>>();
  return (under, over) => {
    const byOver = merged.get(under) ?? merged.set(under, new Map()).get(under)!;
    return byOver.get(over) ?? byOver.set(over, { ...under, ...over }).get(over)!;
  };
}

function contentOf({ values, spillingFormula, columnFormula }: Layer, down: number, across: number): FileCell {
  const value = values?.[down]?.[across] ?? null;
  if (columnFormula) return { value, formula: columnFormula };
  if (!spillingFormula || !values) return { value: value === "" ? null : value };
  if (down + across > 0) return { value };
  const spill = { rows: values.length, columns: values[0].length };
  return { value, formula: spillingFormula, spill: spill.rows * spill.columns > 1 ? spill : undefined };
}

export function layeredCells(layers: readonly Layer[]): Pick<FileSheet, "size" | "cellsOf"> {
  const size = { rows: 0, columns: 0 };
  const layersOfRow: Layer[][] = [];
  for (const layer of layers) {
    size.rows = Math.max(size.rows, layer.row + layer.rows);
    size.columns = Math.max(size.columns, layer.column + layer.columns);
    for (let row = layer.row; row < layer.row + layer.rows; row++) (layersOfRow[row] ??= []).push(layer);
  }
  const merge = styleMerger();
  const cellsOf = (row: number): FileCell[] => {
    const cells: FileCell[] = [];
    for (const layer of layersOfRow[row] ?? []) {
      const { column, columns, style = PLAIN } = layer;
      for (let across = 0; across < columns; across++) {
        const under = cells[column + across]?.style;
        cells[column + across] = contentOf(layer, row - layer.row, across);
        cells[column + across].style = under ? merge(under, style) : style;
      }
    }
    return cells;
  };
  return { size, cellsOf };
}
