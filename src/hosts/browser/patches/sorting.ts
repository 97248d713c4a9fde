import { IMessageService, MessageType } from "@univerjs/preset-sheets-core";
import { SheetsSortService, SortRangeCustomCommand } from "@univerjs/preset-sheets-sort";
import { BooleanNumber, IConfirmService, type IAccessor, type IRange, type Worksheet } from "@univerjs/presets";
import { areaAddress, holds, overlap } from "../../../workbook/formula/address";
import { addressArea } from "../../../workbook/formula/references";
import { tokenise } from "../../../workbook/formula/tokens";
import type { Area } from "../../../workbook/plan/plan";
import { toArea, toRange, type Book } from "../book";
import { blockAround, formulaAt, mapArea, readArea, spillAreas, spilledCells } from "../read";
import { bodyOf, endRow, tablesOf } from "../tables/table";
import { withMembers, type Patch } from "./patch";

/** A table's title and notes may touch its headings, so the headings need not be the first row. */
const MOST_ROWS_ABOVE_DATA = 12;

/** The rows down to the headings: a row of text that is bold over a plain row, or the text over the first numbers. */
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
  const hasNumber = (down: number): boolean => top[down].some((value) => typeof value === "number");
  const firstNumbers = top.findIndex((_, down) => hasNumber(down));
  const isHeading = top[firstNumbers]?.some(
    (value, across) => typeof value === "number" && top[firstNumbers - 1]?.[across],
  );
  return isHeading ? firstNumbers : 0;
}

/** The last rows whose formulas gather the cells above them, such as a total and a mean. */
function totalRows(sheet: Worksheet, area: Area): number {
  const gathers = (row: number, column: number): boolean =>
    tokenise(formulaAt(sheet, row, column) ?? "").some(({ text }) => {
      const read = addressArea(text, "");
      return read && read.rows > 1 && endRow(read) <= row && overlap(read, { ...area, column, columns: 1 });
    });
  let rows = 0;
  while (rows < area.rows && mapArea({ ...area, row: endRow(area) - rows - 1, rows: 1 }, gathers)[0].includes(true))
    rows++;
  return rows;
}

/** The rows that a sort moves. */
function dataRows(book: Book, sheet: Worksheet, range: IRange): IRange {
  const area = toArea(range);
  const table = tablesOf(sheet).find(({ place }) => overlap(place, area));
  if (table) return toRange(bodyOf(table.place));
  return {
    ...range,
    startRow: range.startRow + headingRows(book, sheet, area),
    endRow: range.endRow - totalRows(sheet, area),
  };
}

interface SortLocation {
  range: IRange;
  unitId: string;
  subUnitId: string;
  colIndex: number;
}

interface SortScreens {
  /** `extend` is undefined for Custom Sort, which asks. */
  _detectSortLocation(extend?: boolean): Promise<SortLocation | null>;
  setSelection(unitId: string, sheetId: string, range: IRange): void;
}

/** Univer does not export this service, but its commands ask for it. */
function sortScreens({ injector }: Book): SortScreens {
  let service: object = {};
  const get = (id: never): object => ((service = injector.get(id)), { triggerSortCustomize: () => true });
  void SortRangeCustomCommand.handler({ get } as unknown as IAccessor);
  return withMembers<SortScreens>(service, "setSelection");
}

function describeSort(book: Book, sheet: Worksheet, rows: Area, column: number): string {
  const [[heading]] = readArea(book, sheet.getSheetId(), { row: rows.row - 1, column, rows: 1, columns: 1 });
  const by =
    typeof heading === "string"
      ? `“${heading}”, with the headings in row ${rows.row}`
      : "the selected column, with no headings";
  return `Sort the rows ${areaAddress(rows)} by ${by}? To sort other cells, select them and use Custom Sort.`;
}

export const sortedRanges: Patch = {
  corrects:
    "It sorts one column of a block apart from the rest, and takes in whatever touches a block or a table without showing it.",
  needsScreen: true,
  apply(replace, { injector, book }) {
    const screens = sortScreens(book);
    replace.method(screens, "_detectSortLocation", (stock) => async (extend) => {
      const [sheet, selection] = [book.workbook.getActiveSheet(), await stock(false)];
      if (!selection) return null;
      const selected = toArea(selection.range);
      const table = tablesOf(sheet).find(({ place }) =>
        overlap(place, { ...selected, column: selection.colIndex, columns: 1 }),
      );
      if (table) return { ...selection, range: toRange(table.place) };
      const apartFromTables = (location: SortLocation | null): SortLocation | null => {
        const crossed = location && tablesOf(sheet).find(({ place }) => overlap(place, toArea(location.range)));
        if (!crossed) return location;
        const content = `That would sort the table ${crossed.name} together with other cells. Select one or the other.`;
        injector.get(IMessageService).show({ type: MessageType.Warning, content });
        return null;
      };
      if (extend === undefined) return apartFromTables(await stock());
      const isOneColumn = selected.columns === 1;
      const block = blockAround(book, sheet, {
        ...selected,
        rows: Math.min(selected.rows, sheet.getRowCount() - selected.row),
      });
      if (!extend && (!isOneColumn || (block.columns === 1 && selected.rows > 1))) return apartFromTables(selection);
      if (!apartFromTables({ ...selection, range: toRange(block) })) return null;
      const range = dataRows(book, sheet, toRange(block));
      if (range.endRow <= range.startRow) return selection;
      screens.setSelection(book.unitId, sheet.getSheetId(), range);
      const isAgreed = await injector.get(IConfirmService).confirm({
        id: "sort-range",
        title: { title: "Sort" },
        children: { title: describeSort(book, sheet, toArea(range), selection.colIndex) },
        confirmText: "Sort",
        cancelText: "Cancel",
      });
      return isAgreed ? { ...selection, range: toRange(block) } : null;
    });
  },
};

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
        { ...option, range: rows, hasTitle: option.hasTitle && rows.startRow === option.range.startRow },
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
