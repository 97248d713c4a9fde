// Keeps what refers to a table in step with it: formulas, names, colour rules, validation and charts.
import { ObjectMatrix, type ICellData, type Worksheet } from "@univerjs/presets";
import { overlap } from "../../../workbook/formula/address";
import { readdressed } from "../../../workbook/formula/readdress";
import { addressArea } from "../../../workbook/formula/references";
import { rewriteWords } from "../../../workbook/formula/rewrite";
import { parseTableReference, shownReference, type TableReference } from "../../../workbook/formula/table-reference";
import type { Area } from "../../../workbook/plan/plan";
import { toArea, toRange, type Book } from "../book";
import { setNameStep, storedNames } from "../names";
import { moveOverlays } from "../overlays/follow-edits";
import { overlaysOf } from "../overlays/overlays";
import type { Step } from "../steps";
import { changeValidationSteps } from "../validation";
import { overlaysStep, setCellsStep } from "../write";
import { endColumn, endRow, tableAt, type SheetTable } from "./table";

/** `sheet` and `table` hold the formula. A defined name has neither. */
type Rewrite = (word: string, sheet?: Worksheet, table?: SheetTable) => string;

/** Rewrites the words of each formula that has the character `mark`. */
function* rewriteSteps(book: Book, mark: string, rewrite: Rewrite): Generator<Step> {
  const rewritten = (formula: string, sheet?: Worksheet, table?: SheetTable): string =>
    formula.includes(mark) ? rewriteWords(formula, (word) => rewrite(word, sheet, table)) : formula;
  for (const sheet of book.workbook.getSheets()) {
    const cells = new ObjectMatrix<ICellData>();
    sheet.getCellMatrix().forValue((row, column, cell) => {
      const f = cell?.f?.includes(mark) && rewritten(cell.f, sheet, tableAt(sheet, row, column));
      if (f && f !== cell!.f) cells.setValue(row, column, { f });
    });
    if (cells.getLength() > 0) yield setCellsStep(book, sheet, cells);
    yield* changeValidationSteps(book, sheet, ({ formula1 }) =>
      formula1?.startsWith("=") ? { formula1: rewritten(formula1, sheet) } : {},
    );
  }
  for (const stored of storedNames(book)) {
    const formulaOrRefString = rewritten(stored.formulaOrRefString);
    if (formulaOrRefString !== stored.formulaOrRefString)
      yield setNameStep(book, { ...stored, formulaOrRefString }, stored);
  }
}

/** `respell` gets each structured reference to the table, and the sheet of its formula. */
export function respellSteps(
  book: Book,
  tableName: string,
  respell: (reference: TableReference, sheet?: Worksheet) => TableReference | undefined,
): Generator<Step> {
  return rewriteSteps(book, "[", (word, sheet, ownTable) => {
    const reference = parseTableReference(word);
    const isOurs = reference && (reference.table || ownTable?.name)?.toUpperCase() === tableName.toUpperCase();
    const respelled = isOurs && respell(reference, sheet);
    return respelled ? shownReference(respelled) : word;
  });
}

const isInColumns = (area: Area, table: Area): boolean =>
  area.column >= table.column && endColumn(area) <= endColumn(table);

/** Whatever covered the rows `from` of the table, with or without its headings, then covers the rows `to`. */
export function* stretchSteps(book: Book, sheet: Worksheet, name: string, from: Area, to: Area): Generator<Step> {
  if (from.row === to.row && from.rows === to.rows) return;
  const stretched = <Cells extends Area>(area: Cells): Cells => {
    if (!isInColumns(area, to) || endRow(area) !== endRow(from) || ![from.row, to.row - 1].includes(area.row))
      return area;
    const row = Math.min(area.row, to.row);
    return { ...area, row, rows: endRow(to) - row };
  };
  for (const each of book.workbook.getSheets()) {
    const before = overlaysOf(each);
    const { charts, colourRules, formats, print } = moveOverlays(before, (cells) =>
      (cells.sheetId ?? each.getSheetId()) === sheet.getSheetId() ? stretched(cells) : cells,
    );
    // A print area that ended with the table takes in the new rows too.
    const printed = each === sheet && print?.area && endRow(print.area) === endRow(from) ? print.area : undefined;
    const area = printed && { ...printed, rows: endRow(to) - printed.row };
    const after = { charts, colourRules, formats, print: area ? { ...print!, area } : print };
    const isChanged = Object.entries(after).some(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key as keyof typeof after]),
    );
    if (isChanged) yield overlaysStep(each, after);
  }
  // A paste may have cut a validation into pieces, so each end is moved on its own.
  yield* changeValidationSteps(book, sheet, ({ ranges }) => ({
    ranges: ranges.flatMap((range) => {
      const area = toArea(range);
      if (!isInColumns(area, to) || !overlap(area, from) || endRow(area) > Math.max(endRow(from), endRow(to)))
        return range;
      const row = area.row === from.row ? to.row : area.row;
      const end = endRow(area) >= endRow(from) ? endRow(to) : Math.min(endRow(area), endRow(to));
      return end > row ? toRange({ ...area, row, rows: end - row }) : [];
    }),
  }));
  yield* rewriteSteps(book, ":", (word, ownSheet, ownTable) => {
    const area = word.includes(":") && addressArea(word, ownSheet?.getName() ?? "");
    // In the table's last row, a running total such as B$2:B9 covers the whole column by chance.
    const isRunning = ownTable?.name === name && !/\$\d+$/.test(word);
    if (!area || isRunning || area.sheet.toUpperCase() !== sheet.getName().toUpperCase()) return word;
    return stretched(area) === area ? word : readdressed(word, stretched(area));
  });
}
