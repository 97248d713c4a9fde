import {
  COPY_TYPE,
  ISheetClipboardService,
  PREDEFINED_HOOK_NAME_COPY,
  PREDEFINED_HOOK_NAME_PASTE,
  type ISheetDiscreteRangeLocation,
} from "@univerjs/preset-sheets-core";
import { CellModeEnum, ObjectMatrix, Worksheet, type ICellData } from "@univerjs/presets";
import { holds, overlap } from "../../../workbook/formula/address";
import type { Area } from "../../../workbook/plan/plan";
import type { Book } from "../book";
import { ownStyle, spillAreas, spilledCells } from "../read";
import { withMembers, type Patch } from "./patch";

/** Marks a copied cell that a formula had spilled into. */
interface FromSpill {
  isFormulaCopied: boolean;
  /** The copy holds other cells of the row too, as when a table's whole row is copied. */
  hasOtherColumns: boolean;
}

type Cells = ObjectMatrix<ICellData>;
type Target = Omit<ISheetDiscreteRangeLocation, "range"> & { pastedRange: ISheetDiscreteRangeLocation["range"] };

interface ClipboardInside {
  _pasteUSM(data: { cellMatrix: Cells }, target: Target, type: string, source?: { copyType: COPY_TYPE }): boolean;
}

function addSpilledCells(book: Book, sheet: Worksheet, copied: Area, cells: Cells): void {
  const spilled = spilledCells(book, sheet.getSheetId());
  const spills = spillAreas(book, sheet.getSheetId()).filter((spill) => overlap(spill, copied));
  const isSpilledColumn = (column: number): boolean => spills.some((spill) => holds(spill, spill.row, column));
  const hasOtherColumns = Array.from({ length: copied.columns }).some(
    (_, across) => !isSpilledColumn(copied.column + across),
  );
  spilled.forValue((row, column, cell) => {
    const spill = holds(copied, row, column) && spills.find((each) => holds(each, row, column));
    if (!spill || (row === spill.row && column === spill.column)) return;
    const fromSpill: FromSpill = { isFormulaCopied: holds(copied, spill.row, spill.column), hasOtherColumns };
    const shown = { v: cell?.v, t: cell?.t, displayV: String(sheet.getCell(row, column)?.v ?? "") };
    cells.setValue(row, column, { ...sheet.getCellRaw(row, column), ...shown, custom: { fromSpill } });
  });
}

/** A copied value is left out where a formula is going to fill its cell, since it would block that formula. */
function cellsToPaste(book: Book, cells: Cells, { subUnitId, pastedRange }: Target, isValuesOnly: boolean): Cells {
  const { rows, cols: columns } = pastedRange;
  const spillsFromAbove = spillAreas(book, subUnitId).filter((spill) => spill.row < rows[0]);
  const result: Cells = new ObjectMatrix();
  cells.forValue((row, column, cell) => {
    const mark = cell?.custom?.fromSpill as FromSpill | undefined;
    if (!mark) return result.setValue(row, column, cell);
    const isInTable = mark.hasOtherColumns && spillsFromAbove.some((spill) => holds(spill, spill.row, columns[column]));
    const isFilled = isInTable || (mark.isFormulaCopied && !isValuesOnly);
    result.setValue(row, column, { ...cell, custom: null, ...(isFilled && { v: null, t: null }) });
  });
  return result;
}

export const copiedSpills: Patch = {
  corrects: "A copy holds only the first cell of a spill, so that is all that pasting it as text or as values gives.",
  needsScreen: true,
  apply(replace, { injector, book }) {
    replace.set(
      Worksheet.prototype,
      "getMatrixWithMergedCells",
      (stock) =>
        function (
          this: Worksheet,
          row: number,
          column: number,
          endRow: number,
          endColumn: number,
          mode?: CellModeEnum,
        ) {
          const cells = stock.call(this, row, column, endRow, endColumn, mode as CellModeEnum.Both);
          // Only a copy asks for both the stored and the shown values.
          const copied = { row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
          if (mode === CellModeEnum.Both) addSpilledCells(book, this, copied, cells);
          return cells;
        },
    );

    // The menu that follows a paste pastes the same cells again in another way.
    const originals = new WeakMap<Cells, Cells>();
    const service = withMembers<ClipboardInside>(injector.get(ISheetClipboardService));
    replace.method(service, "_pasteUSM", (stock) => (data, target, type, source) => {
      if (source?.copyType !== COPY_TYPE.COPY) return stock(data, target, type, source);
      const original = originals.get(data.cellMatrix) ?? data.cellMatrix;
      const cellMatrix = cellsToPaste(book, original, target, type === PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_VALUE);
      originals.set(cellMatrix, original);
      // Pasting values, Univer would read the spill again, at the place where it was when it was copied.
      const detached = type === PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_VALUE ? { ...source, unitId: "" } : source;
      return stock({ ...data, cellMatrix }, target, type, detached);
    });
  },
};

export const pastedText: Patch = {
  corrects:
    'Rows of plain text wipe the formats of the cells that they are pasted into, and leave "" where a field is empty.',
  needsScreen: true,
  apply(replace, { injector, book }) {
    const service = withMembers<ClipboardInside>(injector.get(ISheetClipboardService));
    replace.method(service, "_pasteUSM", (stock) => (data, target, type, source) => {
      if (source) return stock(data, target, type, source);
      const [sheet, { rows, cols: columns }] = [book.workbook.getSheetBySheetId(target.subUnitId)!, target.pastedRange];
      const cellMatrix: Cells = new ObjectMatrix();
      data.cellMatrix.forValue((row, column, cell) => {
        const style = {
          ...ownStyle(book, sheet, rows[row], columns[column]),
          ...book.workbook.getStyles().getStyleByCell(cell),
        };
        cellMatrix.setValue(row, column, { ...cell, s: style, ...(cell?.v === "" && { v: null, t: null }) });
      });
      return stock({ ...data, cellMatrix }, target, type, source);
    });
  },
};

export const pastedValues: Patch = {
  corrects: "Ctrl+Shift+V pastes the text that the cells show, so numbers lose the digits that their format hides.",
  needsScreen: true,
  apply(replace, { injector }) {
    const service = injector.get(ISheetClipboardService);
    let last: { plain: string; copyId: string } | undefined;
    replace.method(service, "generateCopyContent", (stock) => (unitId, sheetId, range, options) => {
      const content = stock(unitId, sheetId, range, options);
      const isWholeCopy =
        options?.copyType !== COPY_TYPE.CUT &&
        options?.copyHookType !== PREDEFINED_HOOK_NAME_COPY.SPECIAL_COPY_FORMULA_ONLY;
      last = (isWholeCopy && content) || undefined;
      return content;
    });
    // With those keys, the browser hands over the plain text alone.
    replace.method(service, "legacyPaste", (stock) => (html, text, files, formulas, target) => {
      const copyId = !html && text?.replaceAll("\r\n", "\n") === last?.plain ? last?.copyId : undefined;
      if (!copyId || !service.copyContentCache().get(copyId)) return stock(html, text, files, formulas, target);
      return service.pasteByCopyId(copyId, PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_VALUE, target);
    });
  },
};
