import {
  ErrorType,
  ErrorValueObject,
  FormulaDataModel,
  IFormulaRuntimeService,
  type ArrayValueObject,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix, Rectangle, type IRange, type IUnitRange } from "@univerjs/presets";
import { toArea, toRange, type Book } from "../book";
import { isFilled } from "../read";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/formula/address";

type Value = Parameters<IFormulaRuntimeService["setRuntimeData"]>[0];

/** Decides where a formula may spill. */
export class Spills {
  private readonly blocked = new Map<string, IUnitRange>();
  private readonly runtime: IFormulaRuntimeService;
  private readonly model: FormulaDataModel;

  constructor(private readonly book: Book) {
    this.runtime = book.injector.get(IFormulaRuntimeService);
    this.model = book.injector.get(FormulaDataModel);
  }

  /** The formulas that show #SPILL!. Any edit may have cleared their way. */
  blockedCells(): IUnitRange[] {
    return [...this.blocked.values()];
  }

  /** What a cell's formula spills over, at this point of a calculation. */
  rangeFrom(sheetId: string, row: number, column: number): IRange | undefined {
    const { unitId } = this.book;
    const isRecalculated = this.runtime.getUnitData()[unitId]?.[sheetId]?.getValue(row, column);
    const ranges = isRecalculated ? this.runtime.getUnitArrayFormula() : this.model.getArrayFormulaRange();
    return ranges[unitId]?.[sheetId]?.[row]?.[column];
  }

  /** The value of the formula being calculated, or #SPILL! if it has no room. */
  unlessBlocked(value: Value): Value {
    const { currentUnitId: unitId, currentSubUnitId: sheetId, currentRow: row, currentColumn: column } = this.runtime;
    const key = `${sheetId}!${row},${column}`;
    this.blocked.delete(key);
    if (!this.isBlocked(value, sheetId, row, column)) return value;
    this.blocked.set(key, { unitId, sheetId, range: toRange({ row, column, rows: 1, columns: 1 }) });
    return ErrorValueObject.create(ErrorType.SPILL);
  }

  private isBlocked(value: Value, sheetId: string, row: number, column: number): boolean {
    if (!value.isReferenceObject() && !(value as ArrayValueObject).isArray()) return false;
    const wanted = toRange({ ...toArea((value as ArrayValueObject).getRangePosition()), row, column });
    if (wanted.endRow === row && wanted.endColumn === column) return false;
    if (wanted.endRow >= SHEET_ROWS || wanted.endColumn >= SHEET_COLUMNS) return true;
    return this.holdsEntries(sheetId, wanted) || this.crossesAnother(sheetId, wanted);
  }

  private holdsEntries(sheetId: string, { startRow, startColumn, endRow, endColumn }: IRange): boolean {
    const cells = this.book.workbook.getSheetBySheetId(sheetId)?.getCellMatrix();
    for (let row = startRow; row <= endRow; row++) {
      for (let column = row === startRow ? startColumn + 1 : startColumn; column <= endColumn; column++) {
        if (isFilled(cells?.getValue(row, column))) return true;
      }
    }
    return false;
  }

  private crossesAnother(sheetId: string, wanted: IRange): boolean {
    let crosses = false;
    for (const ranges of [this.model.getArrayFormulaRange(), this.runtime.getUnitArrayFormula()]) {
      new ObjectMatrix(ranges[this.book.unitId]?.[sheetId]).forValue((row, column) => {
        const other =
          row === wanted.startRow && column === wanted.startColumn ? undefined : this.rangeFrom(sheetId, row, column);
        if (other && Rectangle.simpleRangesIntersect(other, wanted)) crosses = true;
      });
    }
    return crosses;
  }
}
