import type { Worksheet } from "@univerjs/presets";
import { cellAddress } from "../../../workbook/formula/address";
import type { CellPlace, Definitions } from "../../../workbook/formula/references";
import { rewriteWords } from "../../../workbook/formula/rewrite";
import { parseFormula } from "../../../workbook/formula/syntax";
import { parseTableReference } from "../../../workbook/formula/table-reference";
import type { Area } from "../../../workbook/plan/plan";
import { WorkbookFormulas, type StoredName } from "../../../workbook/share/formulas";
import { textInCopy } from "../../../workbook/share/live-notes";
import type { FileCell, FileStyle, FileTable } from "../../../workbook/xlsx/file";
import { mayWorkOnArrays } from "../../../workbook/xlsx/stored-formula";
import type { ExportChoice } from "../../host";
import type { Book } from "../book";
import { formulaRuns, withAddresses } from "../engine/addresses";
import { definitionsIn } from "../names";
import { formatAt } from "../overlays/cell-styles";
import { isPlanned } from "../plan-cells";
import { errorCodeOf, isFilled, readArea, spillAreas, spilledCells } from "../read";
import { bodyOf, columnFormula, tableAt, type SheetTable } from "../tables/table";
import { toFileStyle } from "./styles";

/** From A1 to the last cell that has a value or a style. */
function sizeInUse(book: Book, sheet: Worksheet): Pick<Area, "rows" | "columns"> {
  const size = { rows: 0, columns: 0 };
  for (const cells of [sheet.getCellMatrix(), spilledCells(book, sheet.getSheetId())]) {
    cells.forValue((row, column, cell) => {
      if (!cell?.s && !isFilled(cell)) return;
      size.rows = Math.max(size.rows, row + 1);
      size.columns = Math.max(size.columns, column + 1);
    });
  }
  return size;
}

/** Whether an insert wrote the formula that a cell has. */
function isFromInsert(sheet: Worksheet, row: number, column: number): boolean {
  const [cell, table] = [sheet.getCellRaw(row, column), tableAt(sheet, row, column)];
  if (table?.columns[column - table.place.column].formulaBy !== "insert") return isPlanned(cell);
  return columnFormula(sheet, bodyOf(table.place), column)?.(row) === cell?.f;
}

/** Decides which cells of the file keep their formulas, and how those read. */
export class FileFormulaChoice extends WorkbookFormulas {
  private readonly definitions: Definitions;
  /** The formulas that are kept, by sheet, row and column. */
  private readonly kept = new Map<string, string>();

  constructor(
    book: Book,
    names: StoredName[],
    readonly choice: ExportChoice,
  ) {
    super(names);
    this.definitions = definitionsIn(book);
    const runs = book.workbook.getSheets().flatMap((sheet) => {
      const spills = spillsByOrigin(book, sheet);
      return formulaRuns(sheet).flatMap(({ formula, row, column, rows }) => {
        const from = { sheet: sheet.getName(), row, column };
        if (!this.isFrozen(formula, sheet, from)) return { formula, from, rows };
        this.addFrozenSpill({ rows: 1, columns: 1, ...spills.get(cellAddress(row, column)), ...from });
        return [];
      });
    });
    for (const { formula, from, rows } of runs) {
      const text = this.inFile(formula, from);
      for (let down = 0; down < rows; down++) this.kept.set(`${from.sheet}!${from.row + down},${from.column}`, text);
    }
  }

  /** Undefined where the file holds the cell's value alone. */
  at(sheet: Worksheet, row: number, column: number): string | undefined {
    return this.kept.get(`${sheet.getName()}!${row},${column}`);
  }

  /**
   * Besides Rainfade's own calls, an insert's formulas hold their values. Left live, they would follow an edit that the
   * frozen results beside them do not. Its array formulas always do, since an older Excel would show #NAME? for them.
   */
  private isFrozen(formula: string, sheet: Worksheet, from: CellPlace): boolean {
    // A formula that cannot be read might keep the file from opening.
    if (!parseFormula(formula)) return true;
    if (this.choice.isLive) return false;
    if (this.callsRainfade(formula, from.sheet)) return true;
    if (!isFromInsert(sheet, from.row, from.column)) return false;
    return !this.choice.keepsArithmetic || mayWorkOnArrays(withAddresses(formula, from, this.definitions));
  }

  /** Excel does not open a file that names a column which its table lacks. */
  private inFile(formula: string, from: CellPlace): string {
    const isLost = (word: string): unknown =>
      parseTableReference(word) && withAddresses(word, from, this.definitions) === "#REF!";
    const whole = rewriteWords(formula, (word) => (isLost(word) ? "#REF!" : word));
    return this.choice.isLive ? whole : textInCopy(this.withFrozenSpillsAsRanges(whole, from.sheet));
  }
}

/** A calculated column stays one if the file keeps its formula. */
export function fileTable(
  sheet: Worksheet,
  { name, place, columns, hasFilter }: SheetTable,
  cells: FileCell[][],
): FileTable {
  const body = bodyOf(place);
  const tableColumns = columns.map(({ heading, formulaBy }, across) => {
    const column = place.column + across;
    const formulaIn = formulaBy && columnFormula(sheet, body, column);
    const own = cells.slice(body.row, body.row + body.rows).map((line) => line[column]);
    const isKept = formulaIn && own.some((cell, down) => cell.formula === formulaIn(body.row + down));
    return { heading, formula: isKept ? formulaIn(body.row) : undefined, style: own.at(-1)?.style };
  });
  return { ...place, name, tableColumns, hasFilter };
}

function spillsByOrigin(book: Book, sheet: Worksheet): Map<string, Area> {
  return new Map(spillAreas(book, sheet.getSheetId()).map((area) => [cellAddress(area.row, area.column), area]));
}

export function readCells(
  book: Book,
  sheet: Worksheet,
  formulas: FileFormulaChoice,
  styles: Map<string, FileStyle>,
): FileCell[][] {
  const [spills, spilled] = [spillsByOrigin(book, sheet), spilledCells(book, sheet.getSheetId())];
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
      const formula = formulas.at(sheet, row, column);
      return {
        value: typeof value === "string" && !formulas.choice.isLive ? textInCopy(value) : value,
        style: styleAt(row, column),
        ...(formula && { formula, spill: spills.get(cellAddress(row, column)) }),
      };
    }),
  );
}
