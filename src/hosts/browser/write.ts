import {
  SetRangeValuesMutation,
  SetRangeValuesUndoMutationFactory,
  SetWorksheetColWidthMutation,
  SetWorksheetColWidthMutationFactory,
  SetWorksheetRowAutoHeightMutation,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix, type ICellData, type IMutationInfo, type Worksheet } from "@univerjs/presets";
import { holds, overflowsSheet } from "../../workbook/formula/address";
import type { Area, CellsPlan, ChartPlan } from "../../workbook/plan/plan";
import type { PlacedPicture } from "../host";
import { toRange, type Book } from "./book";
import { planChart, planPicture } from "./overlays/from-plan";
import { overlaysOf, setOverlays, type Overlays } from "./overlays/overlays";
import { planCells, PX_PER_PT, widthPx } from "./plan-cells";
import { growMutations } from "./sheet-size";
import { applySteps, type Step } from "./steps";

export const NO_CONTENT: ICellData = { v: null, t: null, f: null, si: null, p: null, custom: null };
export const EMPTY_CELL: ICellData = { ...NO_CONTENT, s: null };

/** A cell keeps whatever its new data does not mention. */
export function setCellsStep(book: Book, sheet: Worksheet, cells: ObjectMatrix<ICellData>): Step {
  // Univer would take a formula that is not mentioned for one that has been deleted.
  cells.forValue((row, column, cell) => {
    const f = cell.f === undefined && cell.v === undefined && sheet.getCellRaw(row, column)?.f;
    if (f) cells.setValue(row, column, { ...cell, f });
  });
  const params = {
    unitId: book.unitId,
    subUnitId: sheet.getSheetId(),
    cellValue: cells.getMatrix(),
    isOverrideStyle: true,
  };
  const { id } = SetRangeValuesMutation;
  return { redo: { id, params }, undo: { id, params: SetRangeValuesUndoMutationFactory(book.injector, params) } };
}

export function sheetNamed({ workbook }: Book, name: string): Worksheet {
  const sheet = workbook.getSheetBySheetName(name);
  if (!sheet) throw new Error(`The workbook no longer has a sheet named "${name}".`);
  return sheet;
}

/** Like Excel with wrapped text, this leaves alone a row whose height the user has set. */
function fitRowsStep({ unitId }: Book, sheet: Worksheet, leastHeightsPt: Record<number, number>): Step {
  const fit = (heightPx: (row: number) => number): IMutationInfo => {
    const rowsAutoHeightInfo = Object.keys(leastHeightsPt)
      .map(Number)
      .map((row) => ({ row, autoHeight: heightPx(row) }));
    return {
      id: SetWorksheetRowAutoHeightMutation.id,
      params: { unitId, subUnitId: sheet.getSheetId(), rowsAutoHeightInfo },
    };
  };
  return {
    redo: fit((row) => Math.max(sheet.getRowHeight(row), leastHeightsPt[row] * PX_PER_PT)),
    undo: fit((row) => sheet.getRowHeight(row)),
  };
}

/** Undo leaves the spare rows and columns. */
export function growSteps(sheet: Worksheet, area: Area): Step[] {
  return growMutations(sheet, area).map((mutation) => ({ redo: mutation, undo: mutation }));
}

function widenColumnsStep({ unitId }: Book, sheet: Worksheet, leastWidths: Record<number, number>): Step {
  const columns = Object.keys(leastWidths).map(Number);
  const params = {
    unitId,
    subUnitId: sheet.getSheetId(),
    ranges: columns.map((column) => toRange({ row: 0, column, rows: 1, columns: 1 })),
    colWidth: Object.fromEntries(
      columns.map((column) => [column, Math.max(sheet.getColumnWidth(column), widthPx(leastWidths[column]))]),
    ),
  };
  const { id } = SetWorksheetColWidthMutation;
  return { redo: { id, params }, undo: { id, params: SetWorksheetColWidthMutationFactory(params, sheet) } };
}

export function overlaysStep(sheet: Worksheet, change: Partial<Overlays>): Step {
  const before = overlaysOf(sheet);
  return { redo: setOverlays(sheet, { ...before, ...change }), undo: setOverlays(sheet, before) };
}

function emptyCellsStep(book: Book, sheet: Worksheet, areas: Area[]): Step {
  const cells = new ObjectMatrix<ICellData>();
  sheet.getCellMatrix().forValue((row, column) => {
    if (areas.some((area) => holds(area, row, column))) cells.setValue(row, column, EMPTY_CELL);
  });
  return setCellsStep(book, sheet, cells);
}

function* cellsSteps(book: Book, sheet: Worksheet, plan: CellsPlan): Generator<Step> {
  yield* growSteps(sheet, plan.area);
  yield emptyCellsStep(book, sheet, [plan.area, ...plan.blocks]);
  yield setCellsStep(book, sheet, planCells(plan, book.workbook.getStyles()));
  yield widenColumnsStep(book, sheet, plan.columnWidths ?? {});
  yield fitRowsStep(book, sheet, plan.rowHeightsPt ?? {});
}

export function writeCells(book: Book, plan: CellsPlan): void {
  const sheet = sheetNamed(book, plan.area.sheet);
  if (overflowsSheet(plan.area)) {
    throw new Error("The table would run off the sheet. Select a cell nearer the top left.");
  }
  applySteps(book, cellsSteps(book, sheet, plan));
}

/** Each sheet's id, by its name. */
export const sheetIds = ({ workbook }: Book): Map<string, string> =>
  new Map(workbook.getSheets().map((sheet) => [sheet.getName(), sheet.getSheetId()]));

export function addChart(book: Book, sheetName: string, chart: ChartPlan): void {
  const sheet = sheetNamed(book, sheetName);
  const charts = [...overlaysOf(sheet).charts, planChart(chart, sheet.getName(), sheetIds(book))];
  applySteps(book, [...growSteps(sheet, chart), overlaysStep(sheet, { charts })]);
}

export function placePicture(book: Book, picture: PlacedPicture): void {
  const sheet = sheetNamed(book, picture.sheet);
  const others = overlaysOf(sheet).pictures.filter(({ name }) => name !== picture.name);
  const pictures = [...others, planPicture(picture, picture.png)];
  applySteps(book, [...growSteps(sheet, picture), overlaysStep(sheet, { pictures })]);
}
