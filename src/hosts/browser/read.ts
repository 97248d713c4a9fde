import { ERROR_TYPE_SET, FormulaDataModel, type ErrorType } from "@univerjs/preset-sheets-core";
import {
  BuildTextUtils,
  CellValueType,
  ObjectMatrix,
  type ICellData,
  type IStyleData,
  type Nullable,
  type Worksheet,
} from "@univerjs/presets";
import { holds } from "../../workbook/formula/address";
import type { Area } from "../../workbook/plan/plan";
import type { CellValue } from "../host";
import { toArea, type Book } from "./book";
import { overlaysOf } from "./overlays/overlays";
import { tableAt } from "./tables/table";

const WHOLE_SHEET: Area = { row: 0, column: 0, rows: Infinity, columns: Infinity };

export function valueOf(cell: Nullable<ICellData>): CellValue {
  if (!cell) return null;
  if (cell.p?.body) return BuildTextUtils.transform.getPlainText(cell.p.body.dataStream);
  // Univer leaves an untyped "" in some cells that hold only a style.
  if (cell.v === undefined || cell.v === null || (cell.v === "" && !cell.t)) return null;
  if (cell.t === CellValueType.BOOLEAN) return Boolean(cell.v);
  const isError = cell.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(cell.v as ErrorType);
  return isError ? { code: cell.v as string } : cell.v;
}

export const errorCodeOf = (value: CellValue): string | undefined =>
  typeof value === "object" ? value?.code : undefined;

/** The spilled cells of a sheet, which Univer keeps apart from the rest. */
export function spilledCells(book: Book, sheetId: string): ObjectMatrix<Nullable<ICellData>> {
  return new ObjectMatrix(book.injector.get(FormulaDataModel).getArrayFormulaCellData()[book.unitId]?.[sheetId]);
}

/** The areas that a sheet's formulas spill over. */
export function spillAreas(book: Book, sheetId: string): Area[] {
  const ranges = book.injector.get(FormulaDataModel).getArrayFormulaRange()[book.unitId]?.[sheetId];
  const areas: Area[] = [];
  new ObjectMatrix(ranges).forValue((_row, _column, range) => void (range && areas.push(toArea(range))));
  return areas;
}

/** Unrounded values. A sheet that is gone reads as empty. */
export function readArea(book: Book, sheetId: string, area: Area): CellValue[][] {
  const cells = book.workbook.getSheetBySheetId(sheetId)?.getCellMatrix();
  const spilled = spilledCells(book, sheetId);
  const read = (row: number, column: number): CellValue =>
    cells ? valueOf(spilled.getValue(row, column) ?? cells.getValue(row, column)) : null;
  return mapArea(area, read);
}

export function readCell(book: Book, sheetId: string, row: number, column: number): CellValue {
  return readArea(book, sheetId, { row, column, rows: 1, columns: 1 })[0][0];
}

export const formulaAt = (sheet: Worksheet, row: number, column: number): string | null =>
  sheet.getCellRaw(row, column)?.f || null;

/** Whether a cell holds a constant or a formula. */
export const isFilled = (cell: Nullable<ICellData>): boolean => Boolean(cell?.f || cell?.si) || valueOf(cell) !== null;

export function mapArea<Value>(area: Area, read: (row: number, column: number) => Value): Value[][] {
  return Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => read(area.row + row, area.column + column)),
  );
}

/** The style that a cell was given, without the colour of any rule. */
export const ownStyle = ({ workbook }: Book, sheet: Worksheet, row: number, column: number): IStyleData =>
  workbook.getStyles().getStyleByCell(sheet.getCellRaw(row, column)) ?? {};

export function numberFormatAt(sheet: Worksheet, row: number, column: number): string {
  // The composed style alone would also work out the cell's colour rules.
  const own = sheet.getComposedCellStyleByCellData(row, column, sheet.getCellRaw(row, column)).n?.pattern;
  const formats = overlaysOf(sheet).formats.filter(
    ({ place, style }) => style.numberFormat && place && holds(place, row, column),
  );
  return own ?? formats.at(-1)?.style.numberFormat ?? "General";
}

/** The smallest area that holds every value in `area`; undefined if it has none. */
export function usedPart(book: Book, sheetId: string, area = WHOLE_SHEET): Area | undefined {
  const used = { startRow: Infinity, startColumn: Infinity, endRow: -1, endColumn: -1 };
  for (const cells of [book.workbook.getSheetBySheetId(sheetId)!.getCellMatrix(), spilledCells(book, sheetId)]) {
    cells.forValue((row, column, cell) => {
      if (!holds(area, row, column) || !isFilled(cell)) return;
      used.startRow = Math.min(used.startRow, row);
      used.startColumn = Math.min(used.startColumn, column);
      used.endRow = Math.max(used.endRow, row);
      used.endColumn = Math.max(used.endColumn, column);
    });
  }
  return used.endRow < 0 ? undefined : toArea(used);
}

/** The area, widened until empty rows and columns lie all around it. A table beside it is no part of it. */
export function blockAround(book: Book, sheet: Worksheet, start: Area): Area {
  const isUsed = (line: Area): boolean =>
    readArea(book, sheet.getSheetId(), line).some((values, down) =>
      values.some((value, across) => value !== null && !tableAt(sheet, line.row + down, line.column + across)),
    );
  let { row, column, rows, columns } = start;
  for (let hasGrown = true; hasGrown;) {
    const size = rows + columns;
    const across = { column: column - 1, rows: 1, columns: columns + 2 };
    while (isUsed({ ...across, row: row + rows })) rows++;
    while (isUsed({ ...across, row: row - 1 })) [row, rows] = [row - 1, rows + 1];
    const down = { row: row - 1, rows: rows + 2, columns: 1 };
    while (isUsed({ ...down, column: column + columns })) columns++;
    while (isUsed({ ...down, column: column - 1 })) [column, columns] = [column - 1, columns + 1];
    hasGrown = rows + columns > size;
  }
  return { row, column, rows, columns };
}
