import { isCellError, type ResultCell } from "../../functions/runtime/cells";
import { freeSheetNames } from "../formula/address";
import type { Area, Block, CellStyle, SheetPlan, WorkbookPlan } from "../plan/plan";
import type { FileCell, FileSheet } from "./file";
import { Problems } from "./problems";
import { writeXlsxFile } from "./write-file";

type Grid = (ResultCell | null)[][];

/** Cells that share a style. Where two lie over each other, the later adds to the earlier. */
type Layer = Area & { style?: CellStyle; grid?: Grid };

const PLAIN: CellStyle = {};

/** Gives the same object for the same pair, as the writer tells styles apart by identity. */
function styleMerger(): (under: CellStyle, over: CellStyle) => CellStyle {
  const merged = new Map<CellStyle, Map<CellStyle, CellStyle>>();
  return (under, over) => {
    const byOver = merged.get(under) ?? merged.set(under, new Map()).get(under)!;
    return byOver.get(over) ?? byOver.set(over, { ...under, ...over }).get(over)!;
  };
}

function fileSheet(sheet: SheetPlan, grids: ReadonlyMap<Block, Grid>): FileSheet {
  const layers: Layer[] = [
    ...(sheet.formats ?? []),
    ...sheet.blocks.map((block) => ({ ...block, grid: grids.get(block) })),
  ];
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
    for (const { column, columns, style = PLAIN, grid, ...layer } of layersOfRow[row] ?? []) {
      for (let across = 0; across < columns; across++) {
        const value = grid?.[row - layer.row]?.[across] ?? null;
        const under = cells[column + across]?.style;
        cells[column + across] = { value: value === "" ? null : value, style: under ? merge(under, style) : style };
      }
    }
    return cells;
  };
  return { ...sheet, size, cellsOf };
}

/**
 * The plan as a workbook of values, which opens anywhere. If any cell is an error, a last sheet says why.
 * `progress` gets the share of the work that is done, 0 to 1.
 */
export async function writeXlsx(
  plan: WorkbookPlan,
  warn?: (message: string) => void,
  progress?: (share: number) => void,
): Promise<Uint8Array> {
  const problems = new Problems();
  const grids = new Map<Block, Grid>();
  const allCells = plan.sheets
    .flatMap(({ blocks }) => blocks)
    .reduce((sum, { rows, columns }) => sum + rows * columns, 0);
  let cellsDone = 0;
  const calculated = async (sheet: SheetPlan): Promise<FileSheet> => {
    for (const block of sheet.blocks) {
      const grid = "values" in block ? block.values : await block.calculate!();
      grids.set(block, grid);
      grid.forEach((values, down) =>
        values.forEach((value, across) => {
          if (isCellError(value) && !sheet.isHidden)
            problems.add(sheet.name, block.row + down, block.column + across, value);
        }),
      );
      // Calculating takes about as long as writing.
      progress?.(Math.min(1, (cellsDone += block.rows * block.columns) / allCells) / 2);
    }
    const charts = sheet.charts.map(async (chart) => ({
      ...chart,
      series: await Promise.all(
        chart.series.map(async (each) => ({
          ...each,
          nameCell: undefined,
          name: (await each.calculateName?.()) ?? each.name,
        })),
      ),
    }));
    return fileSheet({ ...sheet, charts: await Promise.all(charts) }, grids);
  };

  const sheets: FileSheet[] = [];
  for (const sheet of plan.sheets) sheets.push(await calculated(sheet));
  const names = sheets.map(({ name }) => name);
  const reasons = problems.sheet(freeSheetNames(["Problems"], names)[0]);
  if (reasons) {
    warn?.(`some cells have no value, and the sheet ${reasons.name} says why.`);
    sheets.push(await calculated(reasons));
  }
  return writeXlsxFile({ sheets, opensOn: plan.opensOn }, (share) => progress?.((1 + share) / 2));
}
