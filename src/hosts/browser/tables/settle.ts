// Brings a table's headings, formats and formulas into line with the cells that it now covers.
import { ObjectMatrix, type ICellData, type Worksheet } from "@univerjs/presets";
import { holds } from "../../../workbook/formula/address";
import type { Area } from "../../../workbook/plan/plan";
import type { Book } from "../book";
import { overlaysOf } from "../overlays/overlays";
import { constant } from "../plan-cells";
import { isFilled, ownStyle, valueOf } from "../read";
import type { Step } from "../steps";
import { overlaysStep, setCellsStep } from "../write";
import { respellSteps, stretchSteps } from "./references";
import { bodyOf, columnFormula, endColumn, endRow, type SheetTable, type StoredColumn } from "./table";

type Cells = ObjectMatrix<ICellData>;

/** Replaces the table of this name, or removes it. */
export function tableStep(sheet: Worksheet, name: string, table: SheetTable | undefined): Step {
  const tables = overlaysOf(sheet).tables.flatMap((each) => (each.name === name ? (table ?? []) : each));
  return overlaysStep(sheet, { tables });
}

/** As in Excel, a heading is text on one line, is never empty, and gets a number if another column has it. */
function columnsNow(sheet: Worksheet, { columns }: SheetTable, place: Area): { now: StoredColumn; was?: string }[] {
  const found = Array.from({ length: place.columns }, (_, across) => {
    const cell = { row: place.row, column: place.column + across, rows: 1, columns: 1 };
    const known = columns.find((each) => each.place && holds(each.place, cell.row, cell.column));
    const value = valueOf(sheet.getCellRaw(cell.row, cell.column));
    return { cell, known, typed: typeof value === "object" ? "" : String(value).replace(/\s+/g, " ").trim() };
  });
  const taken = new Set(found.flatMap(({ known, typed }) => (known?.heading === typed ? typed.toUpperCase() : [])));
  return found.map(({ cell, known, typed }) => {
    let heading = typed;
    if (known?.heading !== typed) {
      for (let copy = typed ? 2 : 1; !heading || taken.has(heading.toUpperCase()); copy++) {
        heading = `${typed || "Column"}${copy}`;
      }
      taken.add(heading.toUpperCase());
    }
    return { now: { ...known, place: cell, heading }, was: known?.heading };
  });
}

/** New rows and columns look like their neighbours. A cell keeps a number format that came with its entry, as with 5%. */
function styleNewCells(book: Book, sheet: Worksheet, old: Area, place: Area, cells: Cells): void {
  const clamp = (index: number, first: number, end: number): number => Math.max(first, Math.min(index, end - 1));
  for (let row = place.row; row < endRow(place); row++) {
    const fromRow = row === place.row ? row : clamp(row, old.row, endRow(old));
    for (let column = place.column; column < endColumn(place); column++) {
      const fromColumn = clamp(column, old.column, endColumn(old));
      if (fromRow === row && fromColumn === column) continue;
      const { n: format, ...look } = ownStyle(book, sheet, fromRow, fromColumn);
      // The format of another column's figures may not suit this one's.
      const n = ownStyle(book, sheet, row, column).n ?? (fromColumn === column ? format : undefined);
      cells.setValue(row, column, { ...cells.getValue(row, column), s: { ...look, ...(n && { n }) } });
    }
  }
}

function fillFormulas(sheet: Worksheet, { columns, place }: SheetTable, rows: readonly number[], cells: Cells): void {
  columns.forEach(({ formulaBy }, across) => {
    const column = place.column + across;
    const empty = formulaBy ? rows.filter((row) => !isFilled(sheet.getCellRaw(row, column))) : [];
    const formulaIn = empty.length > 0 && columnFormula(sheet, bodyOf(place), column);
    if (!formulaIn) return;
    for (const row of empty) cells.setValue(row, column, { ...cells.getValue(row, column), f: formulaIn(row) });
  });
}

/** The table comes to cover `place`. In the rows that `needsFormulas` picks, its empty calculated cells are filled. */
export function* settleSteps(
  book: Book,
  sheet: Worksheet,
  before: SheetTable,
  place: Area,
  needsFormulas: (row: number) => boolean,
): Generator<Step> {
  const [body, columns] = [bodyOf(place), columnsNow(sheet, before, place)];
  const table = { ...before, place, body, columns: columns.map(({ now }) => now) };
  if (JSON.stringify(table) !== JSON.stringify(before)) yield tableStep(sheet, table.name, table);

  const renamed = new Map(
    columns.flatMap(({ now, was }) => (was && was !== now.heading ? [[was.toUpperCase(), now.heading]] : [])),
  );
  if (renamed.size > 0) {
    yield* respellSteps(book, table.name, (reference) => {
      const headings = reference.headings.map((heading) => renamed.get(heading.toUpperCase()) ?? heading);
      return headings.every((heading, index) => heading === reference.headings[index])
        ? undefined
        : { ...reference, headings };
    });
  }
  const old = before.body ?? body;
  yield* stretchSteps(book, sheet, table.name, old, body);

  const cells: Cells = new ObjectMatrix();
  table.columns.forEach(({ heading }, across) => {
    const cell = sheet.getCellRaw(place.row, place.column + across);
    if (cell?.v !== heading || cell.f)
      cells.setValue(place.row, place.column + across, { ...constant(heading), f: null, p: null });
  });
  styleNewCells(book, sheet, old, place, cells);
  fillFormulas(
    sheet,
    table,
    Array.from({ length: body.rows }, (_, down) => body.row + down).filter(needsFormulas),
    cells,
  );
  if (cells.getLength() > 0) yield setCellsStep(book, sheet, cells);
}
