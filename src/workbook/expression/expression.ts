import { isCellError, type InputCell, type ResultCell } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import { absoluteAddress, sheetAddress } from "../formula/address";
import type { SheetArea } from "../plan/plan";

/** null is an empty cell. */
export type GridValue = Exclude<InputCell, undefined>;
export type Grid = GridValue[][];

export interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** It has a row for each row of a growing table, so `rows` is only what it has at first. */
  readonly grows?: boolean;
}

/** Where a formula is written. */
export interface Scope {
  sheet: string;
  functionPrefix: string;
}

/** A formula that can be both written out and worked out, so that its text and its values cannot disagree. */
export interface Expression extends Shape {
  /** How tightly its outermost operator binds; absent where there is none. */
  readonly precedence?: number;
  text(scope: Scope): string;
  evaluate(worksheet: Worksheet): Promise<Grid>;
}

export type Operand = Expression | number | string;

export const ONE_CELL: Shape = { rows: 1, columns: 1 };

export function expressionOf(operand: Operand): Expression {
  if (typeof operand === "object") return operand;
  const text = typeof operand === "number" ? String(operand) : `"${operand.replaceAll('"', '""')}"`;
  return { ...ONE_CELL, text: () => text, evaluate: () => Promise.resolve([[operand]]) };
}

/** Cells of a sheet, as a formula refers to them. */
export class Range implements Expression {
  readonly rows: number;
  readonly columns: number;
  readonly grows: boolean = false;

  constructor(
    readonly area: SheetArea,
    readonly evaluate: () => Promise<(ResultCell | null)[][]>,
  ) {
    this.rows = area.rows;
    this.columns = area.columns;
  }

  text({ sheet }: Scope): string {
    return sheet === this.area.sheet ? absoluteAddress(this.area) : sheetAddress(this.area);
  }

  row(index: number): Range {
    return new Range({ ...this.area, row: this.area.row + index, rows: 1 }, async () => [
      (await this.evaluate())[index],
    ]);
  }

  eachColumn(): Range[] {
    return Array.from({ length: this.columns }, (_, index) => this.column(index));
  }

  column(index: number): Range {
    return new Range({ ...this.area, column: this.area.column + index, columns: 1 }, async () =>
      (await this.evaluate()).map((row) => [row[index]]),
    );
  }
}

/** Cells with a row for each row of a growing table. A formula refers to them in a way that follows the table. */
export class GrowingRange extends Range {
  override readonly grows = true;

  constructor(
    area: SheetArea,
    evaluate: Range["evaluate"],
    private readonly reference: (area: SheetArea, scope: Scope) => string,
  ) {
    super(area, evaluate);
  }

  override text(scope: Scope): string {
    return this.reference(this.area, scope);
  }

  override column(index: number): GrowingRange {
    const { area, evaluate } = super.column(index);
    return new GrowingRange(area, evaluate, this.reference);
  }
}

/** All that the formula in the area's first cell spills, as in B4#. */
export function spillOf(whole: SheetArea, evaluate: Range["evaluate"]): GrowingRange {
  const anchor = new Range({ ...whole, rows: 1, columns: 1 }, evaluate);
  return new GrowingRange(whole, evaluate, ({ column, columns }, scope) =>
    columns === whole.columns
      ? `${anchor.text(scope)}#`
      : `INDEX(${anchor.text(scope)}#,0,${column - whole.column + 1})`,
  );
}

export function gridOf<T>({ rows, columns }: Shape, cell: (row: number, column: number) => T): T[][] {
  const grid = new Array<T[]>(rows);
  for (let row = 0; row < rows; row++) {
    const cells = (grid[row] = new Array<T>(columns));
    for (let column = 0; column < columns; column++) cells[column] = cell(row, column);
  }
  return grid;
}

/** A single row or column repeats, as Excel broadcasts it. */
export function cellAt(grid: Grid, row: number, column: number): GridValue {
  const cells = grid[grid.length === 1 ? 0 : row];
  return cells[cells.length === 1 ? 0 : column];
}

export function broadcastShape(operands: readonly Operand[]): Shape {
  const shapes = operands.map(expressionOf);
  return {
    rows: Math.max(...shapes.map(({ rows }) => rows)),
    columns: Math.max(...shapes.map(({ columns }) => columns)),
    grows: shapes.some(({ grows }) => grows),
  };
}

/** NAME(operands), whose values `compute` makes from theirs. */
export function application(
  name: string,
  operands: readonly Operand[],
  shape: Shape,
  compute: (grids: Grid[], worksheet: Worksheet) => Grid | Promise<Grid>,
): Expression {
  const parts = operands.map(expressionOf);
  return {
    rows: shape.rows,
    columns: shape.columns,
    grows: shape.grows,
    text: (scope) => `${name}(${parts.map((part) => part.text(scope)).join(",")})`,
    evaluate: async (worksheet) => compute(await Promise.all(parts.map((part) => part.evaluate(worksheet))), worksheet),
  };
}

/** A built-in function that works cell by cell. */
export function cellwise(
  name: string,
  operands: readonly Operand[],
  compute: (...cells: GridValue[]) => GridValue,
): Expression {
  const shape = broadcastShape(operands);
  return application(name, operands, shape, (grids) =>
    gridOf(shape, (row, column) => compute(...grids.map((grid) => cellAt(grid, row, column)))),
  );
}

/** Like `cellwise`, but an error in any operand is the result. */
export function strict(
  name: string,
  operands: readonly Operand[],
  compute: (...cells: GridValue[]) => GridValue,
): Expression {
  return cellwise(name, operands, (...cells) => cells.find(isCellError) ?? compute(...cells));
}

/** A call of one of our worksheet functions. `spill` is the most that it spills, for one that does not broadcast. */
export function call(name: string, operands: readonly Operand[], spill?: Shape): Expression {
  const shape = spill ?? broadcastShape(operands);
  const bare = application(name, operands, shape, async (grids, worksheet) => {
    const result = await worksheet[name](...grids);
    const grid = Array.isArray(result) ? result : [[result]];
    return gridOf(shape, (row, column) => (spill ? (grid[row]?.[column] ?? "") : cellAt(grid, row, column)));
  });
  return { ...bare, text: (scope) => scope.functionPrefix + bare.text(scope) };
}
