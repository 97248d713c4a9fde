// A live grid keeps room for more figures, and can only grow to the right. In a file of values nothing grows, so its
// groups close up, and those that do not fit across a page go beneath the others.
import { cellAddress, overlap } from "../formula/address";
import { rewriteWords } from "../formula/rewrite";
import { PAGES, printPlanOf } from "../layout/print";
import type { Area, GridPlan, SheetPlan } from "../plan/plan";
import type { Layer } from "./layers";

/** A longer grid takes several pages anyway, and is easier to read with one row for each station. */
const MOST_FOLDED_ROWS = 60;

interface Move {
  from: Area;
  down: number;
  across: number;
}

function movesOf({ columnWidths, print }: SheetPlan, { row, rows, groups }: GridPlan): Move[] {
  const page = rows > MOST_FOLDED_ROWS ? Infinity : PAGES[print?.landscape ? "landscape" : "portrait"].characters;
  const widthOf = (from: number, columns: number): number =>
    columnWidths.slice(from, from + columns).reduce((sum, width) => sum + width, 0);
  const names = { row, rows, column: 0, columns: 1 };
  const moves: Move[] = [{ from: names, down: 0, across: 0 }];
  let [down, next] = [0, 1];
  for (const group of groups) {
    if (next > 1 && widthOf(0, next + group.columns) > page) {
      [down, next] = [down + rows + 1, 1];
      moves.push({ from: names, down, across: 0 });
    }
    moves.push({ from: { row, rows, ...group }, down, across: next - group.column });
    next += group.columns;
  }
  return moves;
}

/** Where a move takes the part of an area that it covers, and how many columns of the area lie before that part. */
function moved(area: Area, { from, down, across }: Move): Area & { skipped: number } {
  const column = Math.max(area.column, from.column);
  return {
    row: area.row + down,
    rows: Math.min(area.rows, from.row + from.rows - area.row),
    column: column + across,
    columns: Math.min(area.column + area.columns, from.column + from.columns) - column,
    skipped: column - area.column,
  };
}

/** A sheet with a grid, and its cells, as a file of values holds them. */
export function folded(plan: SheetPlan, grid: GridPlan, layers: readonly Layer[]): [SheetPlan, Layer[]] {
  const moves = movesOf(plan, grid);
  const follow = <Part extends Area>(
    parts: readonly Part[],
    at: (part: Part, to: ReturnType<typeof moved>) => Part,
  ): Part[] =>
    parts.flatMap((part) =>
      part.row < grid.row
        ? part
        : moves.filter(({ from }) => overlap(part, from)).map((move) => at(part, moved(part, move))),
    );
  const cells = follow(layers, (layer, { skipped, ...area }) => ({
    ...layer,
    ...area,
    values: layer.values?.map((row) => row.slice(skipped, skipped + area.columns)),
  }));
  const colourRules = follow(plan.colourRules ?? [], (rule, area) => {
    const [was, is] = [rule, area].map(({ row, column }) => cellAddress(row, column));
    return { ...rule, ...area, formula: rewriteWords(rule.formula, (word) => (word === was ? is : word)) };
  });

  const ends = [...cells, ...plan.charts, ...(plan.pictures ?? [])].map(({ column, columns }) => column + columns);
  const columnWidths = plan.columnWidths.slice(0, Math.max(...ends));
  const foldEnds = [...new Set(moves.map(({ down }) => grid.row + grid.rows + 1 + down))];
  const parts = { columnWidths, rowHeightsPt: plan.rowHeightsPt ?? {} };
  const titleRows = foldEnds.length === 1 ? plan.print?.titleRows : undefined;
  const print = printPlanOf({ parts, titleRows }, [...grid.sectionRows, ...foldEnds], plan.print?.landscape ?? false);
  return [{ ...plan, columnWidths, colourRules, print, frozen: titleRows && plan.frozen }, cells];
}
