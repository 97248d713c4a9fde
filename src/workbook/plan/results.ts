// What a plan's formulas give, with no spreadsheet. Each is worked out once, when it is first needed.
import { isSliceOver, yieldThread } from "../../core/pace";
import type { Worksheet } from "../../functions/worksheet";
import { cellAddress, overlap } from "../formula/address";
import { evaluate, wordsIn } from "../formula/evaluate";
import { definitionOf, resolveReference, type CellPlace, type Definitions } from "../formula/references";
import { parseFormula } from "../formula/syntax";
import { parseTableReference } from "../formula/table-reference";
import { filledMatrix, matrixOf, valueOf, type Matrix, type Scalar, type FormulaValue } from "../formula/values";
import { definitionsOf } from "./definitions";
import type { Block, SheetArea, TableColumn, WorkbookPlan } from "./plan";

/** Cells that get their values together: a block, or the rows of a table's column. */
interface Unit {
  area: SheetArea;
  content: Matrix | string;
  isColumn?: boolean;
  result?: Promise<Matrix>;
}

/** A formula that reads an empty cell shows 0. */
const shown = (value: FormulaValue): Matrix => matrixOf(value).map((row) => row.map((cell) => cell ?? 0));

export class PlanResults {
  private readonly definitions: Definitions;
  private readonly units = new Map<object, Unit>();

  constructor(
    private readonly plan: WorkbookPlan,
    private readonly worksheet: Worksheet,
  ) {
    this.definitions = definitionsOf(plan);
    for (const { name: sheet, blocks, tables = [] } of plan.sheets) {
      for (const block of blocks) {
        const { row, column, rows, columns } = block;
        const content = "values" in block ? block.values : block.formula;
        this.units.set(block, { area: { sheet, row, column, rows, columns }, content });
      }
      for (const table of tables) {
        const { row, column, rows, columns, tableColumns } = table;
        const headings = [tableColumns.map(({ heading }) => heading)];
        this.units.set(table, { area: { sheet, row, column, rows: 1, columns }, content: headings });
        tableColumns.forEach((own, across) => {
          const area = { sheet, row: row + 1, column: column + across, rows: rows - 1, columns: 1 };
          const content = "values" in own ? own.values.map((value) => [value]) : own.formula;
          this.units.set(own, { area, content, isColumn: true });
        });
      }
    }
  }

  /** A formula may spill fewer cells than its block has room for. */
  ofBlock(block: Block): Promise<Matrix> {
    return this.resultOf(this.units.get(block)!, []);
  }

  async ofColumn(column: TableColumn): Promise<Scalar[]> {
    return (await this.resultOf(this.units.get(column)!, [])).map(([cell]) => cell);
  }

  read(area: SheetArea): Promise<Matrix> {
    return this.cellsIn(area, []);
  }

  /** What a name, a table's column or any other formula gives, as if it stood on the first sheet. Empty cells stay null. */
  async evaluate(formula: string): Promise<Matrix> {
    const area = { sheet: this.plan.sheets[0].name, row: 0, column: 0, rows: 1, columns: 1 };
    const valueInRow = await this.prepared({ area, content: formula }, formula, []);
    return matrixOf(await valueInRow(0));
  }

  /** `readers` are waiting for this unit, and so must not be read by it. */
  private resultOf(unit: Unit, readers: readonly Unit[]): Promise<Matrix> {
    if (readers.includes(unit)) throw new Error(`${this.describe(unit)} depends on itself.`);
    return (unit.result ??= this.calculate(unit, [...readers, unit]));
  }

  private async calculate(unit: Unit, readers: readonly Unit[]): Promise<Matrix> {
    const { area, content, isColumn } = unit;
    if (typeof content !== "string") return content;
    const valueInRow = await this.prepared(unit, content, readers);
    const result: Matrix = [];
    for (let row = 0; row < (isColumn ? area.rows : 1); row++) {
      for (const cells of shown(await valueInRow(row))) result.push(cells);
      if (isSliceOver()) await yieldThread();
    }
    if (result.length <= area.rows && result.every(({ length }) => length <= area.columns)) return result;
    throw new Error(`${this.describe(unit)} spills ${result.length} by ${result[0].length} cells, and has no room.`);
  }

  /** Works out all that a formula reads, and gives its value in any row of its unit. */
  private async prepared(
    unit: Unit,
    formula: string,
    readers: readonly Unit[],
  ): Promise<(row: number) => FormulaValue | Promise<FormulaValue>> {
    const tree = parseFormula(formula);
    if (!tree) throw new Error(`${this.describe(unit)} is not a formula.`);
    const inputs = new Map<string, (row: number) => FormulaValue>();
    for (const word of new Set(wordsIn(tree))) {
      const area = resolveReference(word, unit.area, this.definitions).at(0);
      if (!area) throw new Error(`${this.describe(unit)} reads ${word}, which the plan does not have.`);
      const isOwnRow = parseTableReference(word)?.rows === "this row";
      const cells = this.isSpill(word, unit.area)
        ? await this.resultOf(this.unitsIn(area)[0], readers)
        : await this.cellsIn(isOwnRow ? { ...area, rows: unit.area.rows } : area, readers);
      inputs.set(word, (row) => valueOf(isOwnRow ? [cells[row]] : cells));
    }
    return (row) => evaluate(tree, { worksheet: this.worksheet, valueOf: (word) => inputs.get(word)!(row) });
  }

  private isSpill(word: string, from: CellPlace): boolean {
    return (definitionOf(word, from, this.definitions) ?? word).endsWith("#");
  }

  private unitsIn(area: SheetArea): Unit[] {
    return [...this.units.values()].filter((unit) => unit.area.sheet === area.sheet && overlap(unit.area, area));
  }

  private async cellsIn(area: SheetArea, readers: readonly Unit[]): Promise<Matrix> {
    const cells = filledMatrix<Scalar>(area.rows, area.columns, () => null);
    for (const unit of this.unitsIn(area)) {
      const [top, left] = [unit.area.row - area.row, unit.area.column - area.column];
      (await this.resultOf(unit, readers)).forEach((row, down) =>
        row.forEach((cell, across) => {
          if (cells[top + down]?.[left + across] === null) cells[top + down][left + across] = cell;
        }),
      );
    }
    return cells;
  }

  private describe({ area, content }: Unit): string {
    return `${area.sheet}!${cellAddress(area.row, area.column)} ${typeof content === "string" ? content : ""}`;
  }
}
