import { BooleanNumber, type Worksheet } from "@univerjs/presets";
import { overlap } from "../../../workbook/formula/address";
import { withNamedSources } from "../../../workbook/plan/list-sources";
import { referenceOf } from "../../../workbook/plan/definitions";
import type { WorkbookPlan } from "../../../workbook/plan/plan";
import type { StoredName } from "../../../workbook/share/formulas";
import { linkedSheets, sheetsReadBy } from "../../../workbook/share/linked-sheets";
import type { FileCell, FileSheet, FileStyle } from "../../../workbook/xlsx/file";
import { writeXlsxFile } from "../../../workbook/xlsx/write-file";
import type { ExportChoice, ExportedWorkbook, Progress } from "../../host";
import { toArea, type Book } from "../book";
import { formulaRuns, withAddresses } from "../engine/addresses";
import { definitionsIn, ownerOf, storedNames } from "../names";
import { overlaysOf } from "../overlays/overlays";
import { PX_PER_PT, widthCharacters } from "../plan-cells";
import { filterArea } from "../tables/filter";
import { tablesOf } from "../tables/table";
import { FileFormulaChoice, fileTable, readCells } from "./cells";
import { fileOverlays } from "./overlays";
import { warningsFor } from "./warnings";

const indices = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const definedNames = (book: Book): StoredName[] =>
  storedNames(book).map((stored) => ({
    name: stored.name,
    formula: stored.formulaOrRefString,
    sheet: ownerOf(book, stored),
  }));

function fileSheet(book: Book, sheet: Worksheet, cells: FileCell[][], isLive: boolean): FileSheet {
  const size = { rows: cells.length, columns: cells[0]?.length ?? 0 };
  const [rows, columns] = [indices(sheet.getRowCount()), indices(sheet.getColumnCount())];
  const drawings = [...overlaysOf(sheet).charts, ...overlaysOf(sheet).pictures];
  const rowsDrawn = Math.max(size.rows, ...drawings.map(({ place }) => (place ? place.row + place.rows : 0)));
  const { xSplit, ySplit, startRow, startColumn } = sheet.getFreeze();
  const filter = filterArea(book, sheet);
  const tables = tablesOf(sheet).map((table) =>
    fileTable(
      sheet,
      { ...table, hasFilter: table.hasFilter || Boolean(filter && overlap(filter, table.place)) },
      cells,
    ),
  );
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
    tables,
    filter: filter && !tables.some((table) => overlap(table, filter)) ? filter : undefined,
    ...fileOverlays(book, sheet, size.rows, isLive),
  };
}

function sheetsLinkedTo(book: Book, start: string, names: StoredName[]): string[] {
  const definitions = definitionsIn(book);
  const links = book.workbook.getSheets().map((sheet) => {
    const formulas = formulaRuns(sheet).map((run) =>
      withAddresses(run.formula, { ...run, sheet: sheet.getName() }, definitions),
    );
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
  const formulas = new FileFormulaChoice(book, allNames, choice);
  const onShow = book.workbook.getActiveSheet().getName();
  const everySheet = book.workbook.getSheets().map((sheet) => sheet.getName());
  const sheetNames = choice.isLinkedOnly ? sheetsLinkedTo(book, onShow, allNames) : everySheet;
  const leftOut = new Set(everySheet.filter((name) => !sheetNames.includes(name)).map((name) => name.toUpperCase()));
  // The cells that use a name of Rainfade's hold their values, so the file has no need of it.
  const names = allNames
    .filter(({ formula, sheet = "" }) => choice.isLive || !formulas.callsRainfade(formula, sheet))
    .filter(
      ({ formula, sheet = "" }) =>
        ![sheet.toUpperCase(), ...sheetsReadBy(formula, allNames)].some((each) => leftOut.has(each)),
    )
    .map((name) => ({ ...name, formula: formulas.withFrozenSpillsAsRanges(name.formula, name.sheet ?? "") }));
  const styles = new Map<string, FileStyle>();
  const sheets = book.workbook
    .getSheets()
    .filter((sheet) => sheetNames.includes(sheet.getName()))
    .map((sheet) => fileSheet(book, sheet, readCells(book, sheet, formulas, styles), Boolean(choice.isLive)));
  const warnings = warningsFor(book, sheets);
  const listed = withNamedSources({ sheets } as unknown as WorkbookPlan);
  const listNames = listed.names!.map((defined) => ({ name: defined.name, formula: referenceOf(defined) }));
  const file = { sheets: listed.sheets as unknown as FileSheet[], names: [...names, ...listNames], opensOn: onShow };
  return {
    bytes: await writeXlsxFile(file, progress),
    sheetNames,
    warnings,
  };
}
