import type { SheetArea } from "../plan/plan";
import { type CellPlace, contains, type Definitions, resolveReference } from "../formula/references";
import { type FormulaNode, parseFormula } from "../formula/syntax";

/** A cell that holds something. */
export interface FilledCell extends CellPlace {
  /** An error is its code, such as { code: "#N/A" }. */
  value: number | string | boolean | { code: string };
  formula?: string;
  numberFormat: string;
  /** Whether another cell's formula spills into it. */
  isSpilled?: boolean;
}

/** A change to one cell. */
export interface CellEdit extends CellPlace {
  /** A number, or a formula with its "=". Left out, the contents stay. */
  content?: number | string;
  numberFormat?: string;
}

const keyOf = ({ row, column }: CellPlace): string => `${row},${column}`;

/** A copy of a workbook's cells, which can be brought up to date one area at a time. */
export class Snapshot {
  definitions: Definitions = { names: new Map(), tables: [] };
  /** By the sheet's name in capitals. */
  private readonly sheets = new Map<string, Map<string, FilledCell>>();
  private readonly trees = new WeakMap<FilledCell, FormulaNode | undefined>();

  clear(): void {
    this.sheets.clear();
  }

  /** `cells` are all that the area now holds. */
  replace(area: SheetArea, cells: readonly FilledCell[]): void {
    const sheet = this.sheets.get(area.sheet.toUpperCase()) ?? new Map<string, FilledCell>();
    this.sheets.set(area.sheet.toUpperCase(), sheet);
    for (const old of this.cellsIn(area)) sheet.delete(keyOf(old));
    for (const cell of cells) sheet.set(keyOf(cell), cell);
  }

  cellAt(place: CellPlace): FilledCell | undefined {
    return this.sheets.get(place.sheet.toUpperCase())?.get(keyOf(place));
  }

  cellsIn(area: SheetArea): FilledCell[] {
    const sheet = this.sheets.get(area.sheet.toUpperCase());
    if (!sheet) return [];
    if (area.rows * area.columns > sheet.size) return [...sheet.values()].filter((cell) => contains(area, cell));
    const cells: FilledCell[] = [];
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        const cell = sheet.get(keyOf({ sheet: area.sheet, row, column }));
        if (cell) cells.push(cell);
      }
    }
    return cells;
  }

  formulaCells(): FilledCell[] {
    return [...this.sheets.values()].flatMap((sheet) => [...sheet.values()].filter(({ formula }) => formula));
  }

  /** Parsed once, until the cell is replaced. */
  treeOf(cell: FilledCell): FormulaNode | undefined {
    if (cell.formula && !this.trees.has(cell)) this.trees.set(cell, parseFormula(cell.formula));
    return this.trees.get(cell);
  }

  /** The cells that a node of the formula in `from` refers to. */
  areasOf(node: FormulaNode, from: CellPlace): SheetArea[] {
    return node.kind === "word" ? resolveReference(node.text, from, this.definitions) : [];
  }
}
