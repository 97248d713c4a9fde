// What Excel does when the user types or pastes in or beside a table.
import { ObjectMatrix, type ICellData, type Worksheet } from "@univerjs/presets";
import { holds, overlap } from "../../../workbook/formula/address";
import { resolveReference } from "../../../workbook/formula/references";
import { tokenise } from "../../../workbook/formula/tokens";
import type { Area, SheetArea } from "../../../workbook/plan/plan";
import type { Book } from "../book";
import { definitionsIn } from "../names";
import { isFilled, mapArea } from "../read";
import type { Step } from "../steps";
import { setCellsStep } from "../write";
import { settleSteps, tableStep } from "./settle";
import { bodyOf, endColumn, endRow, inAnyRow, tableAt, tablesOf, type SheetTable } from "./table";

/** The cells of one sheet that the user has just typed, pasted or filled. */
export type Entered = ObjectMatrix<boolean>;

/** The cells of its own sheet that a cell's formula reads. */
function areasReadBy(book: Book, sheet: Worksheet, row: number, column: number): SheetArea[] {
  const formula = sheet.getCellRaw(row, column)?.f;
  if (!formula) return [];
  const [from, definitions] = [{ sheet: sheet.getName(), row, column }, definitionsIn(book)];
  return tokenise(formula)
    .flatMap(({ kind, text }) => (kind === "word" ? resolveReference(text, from, definitions) : []))
    .filter((area) => area.sheet === from.sheet);
}

/** The table with the rows that were entered straight beneath it, and the columns straight to its right. */
function grownPlace(book: Book, sheet: Worksheet, { place }: SheetTable, entered: Entered): Area {
  const filledIn = (line: Area): { row: number; column: number }[] =>
    mapArea(line, (row, column) => ({ row, column }))
      .flat()
      .filter(({ row, column }) => isFilled(sheet.getCellRaw(row, column)));
  const isNew = (line: Area): boolean => {
    const filled = filledIn(line);
    const isFree = !tablesOf(sheet).some((other) => overlap(other.place, line));
    return isFree && filled.length > 0 && filled.every(({ row, column }) => entered.getValue(row, column));
  };
  // In the table, a total of one of its columns would read itself.
  const isTotal = (line: Area): boolean =>
    filledIn(line).some(({ row, column }) =>
      areasReadBy(book, sheet, row, column).some(
        (area) => area.row === place.row + 1 && holds(area, endRow(place) - 1, column),
      ),
    );
  const grown = { ...place };
  for (let line = { ...place, row: endRow(place), rows: 1 }; isNew(line) && !isTotal(line); line.row++) grown.rows++;
  for (let line = { ...grown, column: endColumn(place), columns: 1 }; isNew(line); line.column++) grown.columns++;
  return grown;
}

/** A formula that reads its own row fills its column, if the other cells were all empty or all had one formula. */
function* calculatedColumnSteps(book: Book, sheet: Worksheet, row: number, column: number): Generator<Step> {
  const [table, formula] = [tableAt(sheet, row, column), sheet.getCellRaw(row, column)?.f];
  if (!table || !formula || row === table.place.row) return;
  if (!areasReadBy(book, sheet, row, column).some((area) => area.row === row && area.rows === 1)) return;
  const others = mapArea({ ...bodyOf(table.place), column, columns: 1 }, (each) => each)
    .flat()
    .filter((each) => each !== row);
  const old = others.length > 0 && sheet.getCellRaw(others[0], column)?.f;
  const oldIn = old && inAnyRow(old, others[0]);
  const isUniform = others.every((each) => {
    const cell = sheet.getCellRaw(each, column);
    return oldIn ? cell?.f === oldIn(each) : !isFilled(cell);
  });
  if (!isUniform || (oldIn && oldIn(row) === formula)) return;
  const [cells, formulaIn] = [new ObjectMatrix<ICellData>(), inAnyRow(formula, row)];
  for (const each of others) cells.setValue(each, column, { f: formulaIn(each), v: null });
  yield setCellsStep(book, sheet, cells);
  const columns = table.columns.map((own) =>
    own.place?.column === column ? { ...own, formulaBy: "user" as const } : own,
  );
  yield tableStep(sheet, table.name, { ...table, columns });
}

/** `hasMoved` says that rows or columns may have been inserted or deleted. */
export function* tableEditSteps(book: Book, sheet: Worksheet, entered: Entered, hasMoved: boolean): Generator<Step> {
  for (const { name } of tablesOf(sheet)) {
    const table = tablesOf(sheet).find((each) => each.name === name)!;
    const isCleared = mapArea(table.place, (row, column) => !isFilled(sheet.getCellRaw(row, column)));
    if (isCleared.every((cells) => cells.every(Boolean))) {
      yield tableStep(sheet, name, undefined);
      continue;
    }
    const place = grownPlace(book, sheet, table, entered);
    const hasEntry = (row: number): boolean =>
      Object.keys(entered.getRow(row) ?? {}).some((column) => holds(place, row, Number(column)));
    yield* settleSteps(book, sheet, table, place, (row) => hasMoved || hasEntry(row));
  }
  if (entered.getLength() === 0) return;
  const { startRow, startColumn, endRow: lastRow, endColumn: lastColumn } = entered.getDataRange();
  if (startRow === lastRow && startColumn === lastColumn)
    yield* calculatedColumnSteps(book, sheet, startRow, startColumn);
}
