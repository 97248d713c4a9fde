import { Lexer } from "@univerjs/preset-sheets-core";
import type { Worksheet } from "@univerjs/presets";
import { cellAddress } from "../../../workbook/formula/address";
import { tokenise } from "../../../workbook/formula/tokens";
import type { Area } from "../../../workbook/plan/plan";
import { WorkbookFormulas, type DefinedName } from "../../../workbook/share/formulas";
import { textInCopy } from "../../../workbook/share/live-notes";
import type { FileCell, FileStyle } from "../../../workbook/xlsx/file";
import { mayWorkOnArrays } from "../../../workbook/xlsx/stored-formula";
import type { Book } from "../book";
import { punctuationHint } from "../engine/hints";
import { formatAt } from "../overlays/cell-styles";
import { isPlanned } from "../plan-cells";
import { errorCodeOf, formulaAt, readArea, spillAreas, spilledCells } from "../read";
import { toFileStyle } from "./styles";

/** From A1 to the last cell that has a value or a style. */
function sizeInUse(book: Book, sheet: Worksheet): Pick<Area, "rows" | "columns"> {
  const size = { rows: 0, columns: 0 };
  for (const cells of [sheet.getCellMatrix(), spilledCells(book, sheet.getSheetId())]) {
    cells.forValue((row, column, cell) => {
      if (!cell || ((cell.v ?? null) === null && !cell.s && !cell.f && !cell.si && !cell.p)) return;
      size.rows = Math.max(size.rows, row + 1);
      size.columns = Math.max(size.columns, column + 1);
    });
  }
  return size;
}

/** Decides which cells of the file hold values in place of their formulas. */
export class SharedFormulas extends WorkbookFormulas {
  constructor(
    names: DefinedName[],
    private readonly keepsArithmetic: boolean,
  ) {
    super(names);
  }

  /**
   * Besides Rainfade's own calls, an insert's formulas hold their values. Left live, they would follow an edit that the
   * frozen results beside them do not. Its array formulas always do, since an older Excel would show #NAME? for them.
   */
  isFrozen(formula: string, sheet: Worksheet, row: number, column: number): boolean {
    return (
      this.callsRainfade(formula, sheet.getName()) ||
      (isPlanned(sheet.getCellRaw(row, column)) && (!this.keepsArithmetic || mayWorkOnArrays(formula)))
    );
  }
}

/** Notes each frozen formula's area, so that a reference to its spill can become a range. */
export function sharedFormulas(book: Book, names: DefinedName[], keepsArithmetic: boolean): SharedFormulas {
  const formulas = new SharedFormulas(names, keepsArithmetic);
  for (const sheet of book.workbook.getSheets()) {
    const [name, spills] = [sheet.getName(), spillsByOrigin(book, sheet)];
    sheet.getCellMatrix().forValue((row, column) => {
      const formula = formulaAt(sheet, row, column);
      if (!formula || !formulas.isFrozen(formula, sheet, row, column)) return;
      formulas.addFrozenSpill({
        rows: 1,
        columns: 1,
        ...spills.get(cellAddress(row, column)),
        row,
        column,
        sheet: name,
      });
    });
  }
  return formulas;
}

function spillsByOrigin(book: Book, sheet: Worksheet): Map<string, Area> {
  return new Map(spillAreas(book, sheet.getSheetId()).map((area) => [cellAddress(area.row, area.column), area]));
}

export function readCells(
  book: Book,
  sheet: Worksheet,
  formulas: SharedFormulas,
  styles: Map<string, FileStyle>,
): FileCell[][] {
  const [name, spills, spilled] = [
    sheet.getName(),
    spillsByOrigin(book, sheet),
    spilledCells(book, sheet.getSheetId()),
  ];
  const styleAt = (row: number, column: number): FileStyle => {
    const own = sheet.getComposedCellStyleByCellData(row, column, sheet.getCellRaw(row, column));
    const style = { ...formatAt(sheet, row, column), ...own };
    const key = JSON.stringify(style);
    return styles.get(key) ?? styles.set(key, toFileStyle(style)).get(key)!;
  };
  return readArea(book, sheet.getSheetId(), { row: 0, column: 0, ...sizeInUse(book, sheet) }).map((values, row) =>
    values.map((read, column) => {
      const code = errorCodeOf(read);
      // A blank that a formula has spilled shows as 0.
      const value = code
        ? { code, message: "" }
        : ((read as FileCell["value"]) ?? (spilled.getValue(row, column) ? 0 : null));
      const formula = formulaAt(sheet, row, column);
      // A formula that the sheet cannot read might keep the file from opening.
      const isLive = formula && !formulas.isFrozen(formula, sheet, row, column) && isWellFormed(book, formula);
      const live = isLive && {
        formula: formulas.withFrozenSpillsAsRanges(formula, name),
        spill: spills.get(cellAddress(row, column)),
      };
      return { value: typeof value === "string" ? textInCopy(value) : value, style: styleAt(row, column), ...live };
    }),
  );
}

function isWellFormed({ injector }: Book, formula: string): boolean {
  return (
    punctuationHint(tokenise(formula)) === undefined && typeof injector.get(Lexer).treeBuilder(formula) === "object"
  );
}
