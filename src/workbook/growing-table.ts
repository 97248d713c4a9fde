// A table of input cells that people add rows to, delete rows from and sort.
//
// No formula stands in its rows or refers to one of their cells, so no such edit can break one. Two cells above the
// header hold the first and last row in use, and a column is read as INDEX(B:B,first):INDEX(B:B,last).
// Formulas thus depend on whole columns: one that reads the table must not stand above it in any of its columns,
// or in those of the results beside it, or it is circular. Summaries go on another sheet, or right of the results.
import { columnLetters } from "../files/table";
import { absoluteAddress, cellAddress, sheetPrefix } from "./formula/address";
import { IF } from "./expression/built-ins";
import { GrowingRange, gridOf, ONE_CELL, type Expression, type Range, type Scope } from "./expression/expression";
import { equal, joined } from "./expression/operators";
import type { CellStyle, SheetArea } from "./plan/plan";
import { ROW_PT, type Entry, type SheetBuilder } from "./sheet-builder";
import { formatted, STYLE } from "./layout/styles";

export const EXTENT_LABEL = "The list's first and last row";

export interface InputColumn {
  heading: string;
  /** One for each row; undefined leaves a cell empty. */
  values: readonly (number | string | undefined)[];
  /** In characters. */
  width?: number;
  style?: CellStyle;
  entry?: Entry;
  /** A row is in use when any of its key cells is filled. The key columns come first. */
  isKey?: boolean;
}

/** Where a table's parts are. */
export interface TablePlace<Key extends string = string> {
  /** Of the cell that holds the first row in use. The next cell holds the last. */
  extent: { row: number; column: number };
  headerRow: number;
  columns: Record<Key, number>;
  /** Where results beside the table start. The column before it stays empty, so that a sort takes the inputs alone. */
  resultsColumn: number;
}

export interface GrowingTable<Key extends string = string> {
  readonly place: TablePlace<Key>;
  /** Each column's cells, without the heading. Pass one to our functions through `optional`. */
  readonly cells: Record<Key, Range>;
  /** Each row's position in the table, from 1, or "" for an empty row. */
  readonly numbers: Expression;
  /** The same under a heading, for a formula in the header row. */
  headedNumbers(heading: string): Expression;
  /** The table's rows of other columns of its sheet. */
  rowsOf(area: SheetArea, evaluate: Range["evaluate"]): GrowingRange;
}

/** Lines and shading beneath the last row would print as empty pages, so rows that can grow get theirs from rules. */
export const withoutLines = (style: CellStyle): CellStyle => ({ ...style, fill: undefined, ruleBelow: undefined });

function wholeColumns(sheet: string, from: number, to: number, scope: Scope): string {
  return `${scope.sheet === sheet ? "" : sheetPrefix(sheet)}$${columnLetters(from)}:$${columnLetters(to)}`;
}

function newPlace<Key extends string>(
  sheet: SheetBuilder,
  column: number,
  keys: Key[],
  keyCount: number,
): TablePlace<Key> {
  return {
    extent: { row: sheet.row, column: column + keyCount },
    // An empty row above the header lets a sort find where the table starts.
    headerRow: sheet.row + (sheet.valuesOnly ? 0 : 2),
    columns: Object.fromEntries(keys.map((key, index) => [key, column + index])) as Record<Key, number>,
    resultsColumn: column + keys.length + (sheet.valuesOnly ? 0 : 1),
  };
}

/** Writes the two cells that hold the first and last row in use, counted from 1. */
function writeExtent(sheet: SheetBuilder, place: TablePlace, keyColumns: number[], rows: number): [Range, Range] {
  const { extent, headerRow } = place;
  const [from, to] = [Math.min(...keyColumns), Math.max(...keyColumns)];
  const cell = (offset: number, value: number, text: (scope: Scope) => string): Range =>
    sheet.formula(
      extent.column + offset,
      { ...ONE_CELL, text, evaluate: () => Promise.resolve([[value]]) },
      formatted({ ...STYLE.note, align: "right" }, "0"),
    );
  sheet.row = extent.row;
  sheet.value(from, EXTENT_LABEL, STYLE.note);
  const heading = absoluteAddress({ row: headerRow, column: from, ...ONE_CELL });
  const first = cell(0, headerRow + 2, () => `ROW(${heading})+1`);
  const last = cell(1, headerRow + 1 + rows, (scope) => {
    const keys = wholeColumns(sheet.name, from, to, scope);
    return `MAX(${first.text(scope)},IF(ISBLANK(${keys}),0,ROW(${keys})))`;
  });
  return [first, last];
}

/**
 * Writes a table from `column` and the sheet's row, and leaves the sheet's row at the header. Nothing may go beneath it.
 * A file of values leaves out the columns that are wholly empty. With `existing`, the parts go where they already are.
 */
export function writeGrowingTable<Key extends string>(
  sheet: SheetBuilder,
  column: number,
  columns: Record<Key, InputColumn>,
  existing?: TablePlace<Key>,
): GrowingTable<Key> {
  const { valuesOnly } = sheet;
  const all = Object.keys(columns) as Key[];
  const keys = all.filter((key) => columns[key].isKey);
  const rows = Math.max(1, columns[all[0]].values.length);
  const isShown = (key: Key): boolean =>
    !valuesOnly || keys.includes(key) || columns[key].values.some((value) => value !== undefined);
  const place = existing ?? newPlace(sheet, column, all.filter(isShown), keys.length);
  const keyColumns = keys.map((key) => place.columns[key]);
  const extent = valuesOnly ? undefined : writeExtent(sheet, place, keyColumns, rows);
  // A file of values holds no formula, so there the text is never used.
  const [first, last] = [0, 1].map((end) => (scope: Scope) => extent?.[end].text(scope) ?? "1");

  const rowsFrom = (top: typeof first) => (area: SheetArea, evaluate: Range["evaluate"]) =>
    new GrowingRange(area, evaluate, ({ column: left, columns: width }, scope) => {
      const end = (at: number, row: string): string => `INDEX(${wholeColumns(sheet.name, at, at, scope)},${row})`;
      return `${end(left, top(scope))}:${end(left + width - 1, last(scope))}`;
    });
  const rowsOf = rowsFrom(first);

  const writeColumn = (key: Key): Range => {
    const { heading, values, width, entry } = columns[key];
    const at = place.columns[key] ?? column;
    const grid = gridOf({ rows, columns: 1 }, (row) => values[row] ?? null);
    const cells = rowsOf({ sheet: sheet.name, row: place.headerRow + 1, column: at, rows, columns: 1 }, () =>
      Promise.resolve(grid),
    );
    if (!isShown(key)) return cells;
    const style = { ...STYLE.input, ...columns[key].style };
    if (width !== undefined) sheet.widen(at, width);
    sheet.row = place.headerRow;
    sheet.value(at, heading, { ...STYLE.header, align: style.align, wrap: true });
    sheet.row++;
    sheet.values(at, grid, sheet.fitted(at, values, valuesOnly ? style : withoutLines(style)));
    if (valuesOnly) return cells;
    sheet.formats.push({ row: sheet.row, column: at, rows, columns: 1, growsDown: true, style: withoutLines(style) });
    // From the header where its text passes, so that a row inserted straight under it is covered too.
    const row = entry?.rule.kind === "number" && entry.rule.allowsText ? place.headerRow : sheet.row;
    if (entry)
      sheet.validations.push({ row, column: at, rows: sheet.row + rows - row, columns: 1, growsDown: true, ...entry });
    return cells;
  };
  const cells = Object.fromEntries(all.map((key) => [key, writeColumn(key)])) as Record<Key, Range>;
  sheet.row = place.headerRow;
  sheet.rowHeightsPt[sheet.row] = 2 * ROW_PT;

  if (extent) {
    const row = `ROW(${cellAddress(place.headerRow, column)})`;
    sheet.colourRules.push({
      ...{ row: place.headerRow, column, rows: rows + 2, columns: all.length, growsDown: true },
      // One spare row is shaded, to show where the next goes.
      formula: `AND(${row}>=${first(sheet.scope)},${row}<=${last(sheet.scope)}+1)`,
      fill: STYLE.input.fill,
      colour: STYLE.input.colour,
    });
  }

  const isEmpty = ([key, ...others]: Expression[]): Expression => equal(joined(key, ...others), "");
  const count = (scope: Scope, more: number): string => `${last(scope)}-${first(scope)}+${more}`;
  const sequence = (length: number, start: number, text: (scope: Scope) => string): Expression => ({
    ...{ rows: length, columns: 1, grows: true, text },
    evaluate: () => Promise.resolve(gridOf({ rows: length, columns: 1 }, (row) => row + start)),
  });
  const positions = sequence(rows, 1, (scope) => `SEQUENCE(${count(scope, 1)})`);
  const headedNumbers = (heading: string): Expression => {
    const fromZero = sequence(rows + 1, 0, (scope) => `SEQUENCE(${count(scope, 2)},1,0)`);
    const headed = keys.map((key) =>
      rowsFrom((scope) => `${first(scope)}-1`)({ ...cells[key].area, rows: rows + 1 }, async () => [
        [heading],
        ...(await cells[key].evaluate()),
      ]),
    );
    return IF(equal(fromZero, 0), heading, IF(isEmpty(headed), "", fromZero));
  };
  return { place, cells, numbers: IF(isEmpty(keys.map((key) => cells[key])), "", positions), headedNumbers, rowsOf };
}
