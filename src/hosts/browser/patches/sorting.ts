import { SheetsSortService, type ISortOption } from "@univerjs/preset-sheets-sort";
import { BooleanNumber, type Worksheet } from "@univerjs/presets";
import { holds } from "../../../workbook/formula/address";
import type { Area } from "../../../workbook/plan/plan";
import { toArea, type Book } from "../book";
import { readArea, spillAreas, spilledCells } from "../read";
import type { Patch } from "./patch";

/** A table's title and notes may touch its headings, so the headings need not be the first row. */
const MOST_ROWS_ABOVE_DATA = 12;

/** The rows down to the headings: a row of text that is bold over a plain row, or a first row of text over numbers. */
function headingRows(book: Book, sheet: Worksheet, area: Area): number {
  const top = readArea(book, sheet.getSheetId(), { ...area, rows: Math.min(area.rows, MOST_ROWS_ABOVE_DATA + 1) }).map(
    (values) => values.map((value) => (value === "" ? null : value)),
  );
  const isText = (down: number): boolean =>
    top[down].some((value) => value !== null) &&
    top[down].every((value) => value === null || typeof value === "string");
  const isBold = (down: number): boolean =>
    top[down].every(
      (value, across) =>
        value === null || sheet.getComposedCellStyle(area.row + down, area.column + across).bl === BooleanNumber.TRUE,
    );
  for (let down = top.length - 2; down >= 0; down--)
    if (isText(down) && isBold(down) && !isBold(down + 1)) return down + 1;
  const isOverNumbers = top[1]?.some((value, across) => typeof value === "number" && top[0][across] !== null);
  return isText(0) && isOverNumbers ? 1 : 0;
}

/** The rows that a sort moves. */
function dataRows(book: Book, sheet: Worksheet, range: ISortOption["range"]): ISortOption["range"] {
  return { ...range, startRow: range.startRow + headingRows(book, sheet, toArea(range)) };
}

export const sortedTables: Patch = {
  corrects:
    "It sorts the headings in among the rows, refuses rows that a spill from the headings crosses, and sees spilled values as blank.",
  needsScreen: true,
  apply(replace, { injector, book }) {
    const service = injector.get(SheetsSortService);
    const sheetOf = (id?: string): Worksheet =>
      book.workbook.getSheetBySheetId(id ?? "") ?? book.workbook.getActiveSheet();
    let sort: { sheet: Worksheet; columns: number[] } | undefined;

    replace.method(service, "applySort", (stock) => (option, unitId, sheetId) => {
      const sheet = sheetOf(sheetId);
      const rows = dataRows(book, sheet, option.range);
      sort = { sheet, columns: option.orderRules.map(({ colIndex }) => colIndex) };
      stock(
        rows.startRow > option.range.startRow ? { ...option, range: rows, hasTitle: false } : option,
        unitId,
        sheetId,
      );
    });

    // Only the typed cells move, and the spills follow them. So there must be some, and no formula that spills may move.
    replace.method(service, "formulaCheck", (stock) => (location) => {
      const range = dataRows(book, sheetOf(location.subUnitId), location.range);
      const isMoved = ({ row, column }: Area): boolean => holds(toArea(range), row, column);
      return (
        stock(location) ||
        (!spillAreas(book, location.subUnitId).some(isMoved) && service.emptyCheck({ ...location, range }))
      );
    });

    replace.method(service, "getRowCompareFns", (stock) => (rows) => {
      const spilled = sort && spilledCells(book, sort.sheet.getSheetId());
      for (const { index, value } of rows) {
        sort?.columns.forEach((column, key) => (value[key] = spilled!.getValue(index, column) ?? value[key]));
      }
      sort = undefined;
      return stock(rows);
    });
  },
};
