import { SheetsFilterService } from "@univerjs/preset-sheets-filter";
import { BooleanNumber, type Worksheet } from "@univerjs/presets";
import type { DefinedName } from "../../../workbook/share/formulas";
import { linkedSheets, sheetsReadBy } from "../../../workbook/share/linked-sheets";
import type { FileCell, FileSheet, FileStyle } from "../../../workbook/xlsx/file";
import { writeXlsxFile } from "../../../workbook/xlsx/write-file";
import type { ExportChoice, ExportedWorkbook, Progress } from "../../host";
import { toArea, type Book } from "../book";
import { overlaysOf } from "../overlays/overlays";
import { PX_PER_PT, widthCharacters } from "../plan-cells";
import { formulaAt } from "../read";
import { readCells, sharedFormulas } from "./cells";
import { fileOverlays } from "./overlays";
import { warningsFor } from "./warnings";

const indices = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function definedNames({ api, workbook }: Book): DefinedName[] {
  return api
    .getActiveWorkbook()!
    .getDefinedNames()
    .map((name) => ({
      name: name.getName(),
      formula: name.getFormulaOrRefString(),
      sheet: workbook.getSheetBySheetId(name.getLocalSheetId() ?? "")?.getName(),
    }));
}

function fileSheet(book: Book, sheet: Worksheet, cells: FileCell[][]): FileSheet {
  const size = { rows: cells.length, columns: cells[0]?.length ?? 0 };
  const [rows, columns] = [indices(sheet.getRowCount()), indices(sheet.getColumnCount())];
  const drawings = [...overlaysOf(sheet).charts, ...overlaysOf(sheet).pictures];
  const rowsDrawn = Math.max(size.rows, ...drawings.map(({ place }) => (place ? place.row + place.rows : 0)));
  const { xSplit, ySplit, startRow, startColumn } = sheet.getFreeze();
  const filter = book.injector.get(SheetsFilterService).getFilterModel(book.unitId, sheet.getSheetId());
  return {
    name: sheet.getName(),
    size,
    cellsOf: (row) => cells[row],
    columnWidths: columns.map((column) => widthCharacters(sheet.getColumnWidth(column))),
    rowHeightsPt: { ...indices(rowsDrawn).map((row) => sheet.getRowManager().getRowHeight(row) / PX_PER_PT) },
    frozen: xSplit + ySplit > 0 ? { rows: ySplit && startRow, columns: xSplit && startColumn } : undefined,
    merges: sheet.getMergeData().map(toArea),
    hiddenRows: rows.filter((row) => !sheet.getRowVisible(row)),
    hiddenColumns: columns.filter((column) => !sheet.getColVisible(column)),
    isHidden: sheet.isSheetHidden() !== BooleanNumber.FALSE,
    showsGridLines: !sheet.hasHiddenGridlines(),
    filter: filter ? toArea(filter.getRange()) : undefined,
    ...fileOverlays(book, sheet, size.rows),
  };
}

function sheetsLinkedTo(book: Book, start: string, names: DefinedName[]): string[] {
  const links = book.workbook.getSheets().map((sheet) => {
    const formulas: string[] = [];
    sheet.getCellMatrix().forValue((row, column) => {
      const formula = formulaAt(sheet, row, column);
      if (formula) formulas.push(formula);
    });
    const plotted = overlaysOf(sheet)
      .charts.flatMap(({ x, series }) => [x, ...series])
      .flatMap(({ values }) => book.workbook.getSheetBySheetId(values?.sheetId ?? "")?.getName() ?? []);
    return { name: sheet.getName(), formulas, plotted };
  });
  return linkedSheets(start, links, names);
}

/** The workbook as it is on screen. All of it is read before any is written, so an edit meanwhile does not reach the file. */
export async function exportWorkbook(book: Book, choice: ExportChoice, progress: Progress): Promise<ExportedWorkbook> {
  const allNames = definedNames(book);
  const formulas = sharedFormulas(book, allNames, choice.keepsArithmetic);
  const onShow = book.workbook.getActiveSheet().getName();
  const everySheet = book.workbook.getSheets().map((sheet) => sheet.getName());
  const sheetNames = choice.isLinkedOnly ? sheetsLinkedTo(book, onShow, allNames) : everySheet;
  const leftOut = new Set(everySheet.filter((name) => !sheetNames.includes(name)).map((name) => name.toUpperCase()));
  // The cells that use a name of Rainfade's hold their values, so the file has no need of it.
  const names = allNames
    .filter(({ formula, sheet = "" }) => !formulas.callsRainfade(formula, sheet))
    .filter(
      ({ formula, sheet = "" }) =>
        ![sheet.toUpperCase(), ...sheetsReadBy(formula, allNames)].some((each) => leftOut.has(each)),
    )
    .map((name) => ({ ...name, formula: formulas.withFrozenSpillsAsRanges(name.formula, name.sheet ?? "") }));
  const styles = new Map<string, FileStyle>();
  const sheets = book.workbook
    .getSheets()
    .filter((sheet) => sheetNames.includes(sheet.getName()))
    .map((sheet) => fileSheet(book, sheet, readCells(book, sheet, formulas, styles)));
  const warnings = warningsFor(book, sheets);
  return {
    bytes: await writeXlsxFile({ sheets, names, opensOn: onShow }, progress),
    sheetNames,
    warnings,
  };
}
