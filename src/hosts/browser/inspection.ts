import { SetRangeValuesMutation, type ISetRangeValuesMutationParams } from "@univerjs/preset-sheets-core";
import { CellValueType, CommandType, ObjectMatrix, type ICellData, type Worksheet } from "@univerjs/presets";
import { isSliceOver, yieldThread } from "../../core/pace";
import { repairedFormula } from "../../workbook/audit/calls";
import type { CellPlace } from "../../workbook/formula/references";
import type { CellEdit, FilledCell } from "../../workbook/audit/snapshot";
import type { SheetArea } from "../../workbook/plan/plan";
import type { Inspection, Outline } from "../inspection";
import { toArea, type Book } from "./book";
import type { Calculation } from "./engine/calculation";
import { definitionsIn } from "./names";
import { errorCodeOf, formulaAt, isFilled, numberFormatAt, ownStyle, spillAreas, spilledCells, valueOf } from "./read";
import { applySteps } from "./steps";
import { setCellsStep, sheetNamed } from "./write";

/** Univer's mutations that can change a value, a formula, a format or an address. The rest are sizes, drawings and so on. */
const CHANGES_CELLS = /range|numfmt|(insert|remove|move)-(row|col|sheet)|name|overlays|(row|col)-data|default-style/;

function cellData(book: Book, sheet: Worksheet, { row, column, content, numberFormat }: CellEdit): ICellData {
  const style = ownStyle(book, sheet, row, column);
  const entry: ICellData =
    typeof content === "string" ? { f: content, si: null, v: null } : { v: content, t: CellValueType.NUMBER };
  return {
    ...(content !== undefined && entry),
    // Without a pattern of its own the cell would take its column's, which may be a percent too.
    s: numberFormat ? { ...style, n: { pattern: numberFormat } } : style,
  };
}

/** From A1 to the last cell that may hold something. It looks at no spilled cell, since it runs after every edit. */
function extentOf(book: Book, sheet: Worksheet): SheetArea | undefined {
  let [rows, columns] = [0, 0];
  const reach = (endRow: number, endColumn: number): void => {
    [rows, columns] = [Math.max(rows, endRow), Math.max(columns, endColumn)];
  };
  sheet.getCellMatrix().forValue((row, column, cell) => {
    if (isFilled(cell)) reach(row + 1, column + 1);
  });
  for (const area of spillAreas(book, sheet.getSheetId())) reach(area.row + area.rows, area.column + area.columns);
  return rows > 0 ? { sheet: sheet.getName(), row: 0, column: 0, rows, columns } : undefined;
}

export class BrowserInspection implements Inspection {
  constructor(
    private readonly book: Book,
    private readonly calculation: Calculation,
  ) {}

  watchEdits(listener: (area?: SheetArea) => void): void {
    this.book.commands.onCommandExecuted(({ id, type, params }, options) => {
      // A calculation writes its results as local mutations.
      if (type !== CommandType.MUTATION || options?.onlyLocal || !CHANGES_CELLS.test(id)) return;
      if (id !== SetRangeValuesMutation.id) return listener();
      const { subUnitId, cellValue } = params as ISetRangeValuesMutationParams;
      const sheet = this.book.workbook.getSheetBySheetId(subUnitId)?.getName();
      listener(sheet && cellValue ? { sheet, ...toArea(new ObjectMatrix(cellValue).getDataRange()) } : undefined);
    });
  }

  watchSelection(listener: () => void): void {
    const { api } = this.book;
    api.addEvent(api.Event.SelectionChanged, () => listener());
    api.addEvent(api.Event.ActiveSheetChanged, () => listener());
  }

  async outline(): Promise<Outline> {
    await this.calculation.finished();
    const areas = this.book.workbook.getSheets().flatMap((sheet) => extentOf(this.book, sheet) ?? []);
    return { areas, ...definitionsIn(this.book) };
  }

  async read(area: SheetArea): Promise<FilledCell[]> {
    await this.calculation.finished();
    const sheet = sheetNamed(this.book, area.sheet);
    const spilled = spilledCells(this.book, sheet.getSheetId());
    const cells: FilledCell[] = [];
    for (let row = area.row; row < area.row + area.rows; row++) {
      if (isSliceOver()) await yieldThread();
      for (let column = area.column; column < area.column + area.columns; column++) {
        const spill = spilled.getValue(row, column);
        const value = valueOf(spill ?? sheet.getCellRaw(row, column));
        const formula = formulaAt(sheet, row, column) ?? undefined;
        if (value === null && !formula) continue;
        const numberFormat = typeof value === "string" ? "General" : numberFormatAt(sheet, row, column);
        const isSpilled = Boolean(spill) && !formula;
        cells.push({ sheet: sheet.getName(), row, column, value: value ?? "", formula, numberFormat, isSpilled });
      }
    }
    return cells;
  }

  selectedCell(): Promise<CellPlace> {
    const sheet = this.book.api.getActiveWorkbook()!.getActiveSheet();
    const { actualRow: row = 0, actualColumn: column = 0 } = sheet.getSelection()?.getCurrentCell() ?? {};
    return Promise.resolve({ sheet: sheet.getSheetName(), row, column });
  }

  async select({ sheet: name, row, column }: CellPlace): Promise<void> {
    await this.endTyping();
    const sheet = this.book.api.getActiveWorkbook()!.getSheetBySheetId(sheetNamed(this.book, name).getSheetId())!;
    sheet.activate().getRange(row, column).activate();
  }

  async edit(edits: readonly CellEdit[]): Promise<void> {
    await this.endTyping();
    const steps = [...new Set(edits.map(({ sheet }) => sheet))].map((name) => {
      const [sheet, cells] = [sheetNamed(this.book, name), new ObjectMatrix<ICellData>()];
      for (const edit of edits.filter((each) => each.sheet === name)) {
        cells.setValue(edit.row, edit.column, {
          ...cells.getValue(edit.row, edit.column),
          ...cellData(this.book, sheet, edit),
        });
      }
      return setCellsStep(this.book, sheet, cells);
    });
    if (steps.length > 0) applySteps(this.book, steps);
    await this.calculation.finished();
  }

  /** Mends names that came from Excel, such as RF.ITUR. */
  async repairFormulas(): Promise<CellPlace[]> {
    await this.endTyping();
    const edits: CellEdit[] = [];
    for (const area of (await this.outline()).areas) {
      for (const { sheet, row, column, value, formula = "" } of await this.read(area)) {
        const content = errorCodeOf(value) === "#NAME?" ? repairedFormula(formula, "") : undefined;
        if (content) edits.push({ sheet, row, column, content });
      }
    }
    await this.edit(edits);
    return edits.map(({ sheet, row, column }) => ({ sheet, row, column }));
  }

  showPane(): void {
    if (document.getElementById("pane")?.hidden) document.getElementById("toggle-pane")?.click();
  }

  private async endTyping(): Promise<void> {
    const workbook = this.book.api.getActiveWorkbook()!;
    if (workbook.isCellEditing()) await workbook.endEditingAsync(true);
  }
}
