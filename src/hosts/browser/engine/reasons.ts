import { IFunctionService } from "@univerjs/preset-sheets-core";
import { isCellError, type CellError, type Result, type ResultCell } from "../../../functions/runtime/cells";
import type { ErrorLog } from "../../../functions/runtime/error-log";
import { cellAddress, holds, sheetAddress } from "../../../workbook/formula/address";
import { resolveReference } from "../../../workbook/formula/references";
import { tokenise } from "../../../workbook/formula/tokens";
import type { CellValue } from "../../host";
import type { Book } from "../book";
import { definitionsIn, takenNames } from "../names";
import { errorCodeOf, formulaAt, readArea, readCell, spillAreas } from "../read";
import type { Evaluated } from "./evaluation";
import { argumentsHint, spellingHint, type Vocabulary } from "./hints";
import { passedOnMessage } from "./values";

type SheetCell = Parameters<typeof resolveReference>[1];

const MOST_STEPS_BACK = 10;
const INHERITED = "It comes from";

const SHEET_REASONS: Record<string, string | undefined> = {
  "#SPILL!": "The result needs more cells, and something is in the way. Clear the cells below and to the right.",
  "#DIV/0!": "The formula divides by zero, or by an empty cell.",
  "#REF!": "The formula refers to cells that have been deleted, or to a table or a column that does not exist.",
  "#NAME?": "The formula has a name or a reference that the sheet does not know.",
  "#VALUE!": "The formula is mistyped, or has text where it needs a number.",
  "#NUM!": "The result is not a finite number.",
  "#N/A": "There is no value here.",
  "#CYCLE!": "This formula depends on its own result.",
};

const keyOf = (sheetId: string, row: number, column: number): string => `${sheetId}!${row},${column}`;
const hasError = (result: Result): boolean => [result].flat(2).some(isCellError);

/** A single row or column serves all of them, as when it was broadcast. */
function cellAt(result: Result, row: number, column: number): ResultCell | undefined {
  if (!Array.isArray(result)) return result;
  const cells = result.at(result.length === 1 ? 0 : row);
  return cells?.at(cells.length === 1 ? 0 : column);
}

/** Univer's errors carry no message, so ours are kept here by cell. */
export class Reasons {
  private readonly failed = new Map<string, Evaluated>();
  private readonly unlogged = new Set<string>();

  constructor(private readonly book: Book) {}

  note(evaluated: Evaluated): void {
    const key = keyOf(evaluated.sheetId, evaluated.row, evaluated.column);
    const answers = evaluated.answers.filter(({ result }) => hasError(result));
    if (answers.length === 0) return void this.failed.delete(key);
    this.failed.set(key, { ...evaluated, answers });
    this.unlogged.add(key);
  }

  /** Call once the cells are current: on the way there, a formula may fail on a spill that has yet to arrive. */
  log(errors: ErrorLog): void {
    for (const key of this.unlogged) {
      const failed = this.failed.get(key);
      const sheet = failed && this.book.workbook.getSheetBySheetId(failed.sheetId);
      if (!failed || !sheet) continue;
      const address = sheetAddress({ ...failed, sheet: sheet.getName(), rows: 1, columns: 1 });
      for (const { functionName, result } of failed.answers) errors.record(functionName, result, address);
    }
    this.unlogged.clear();
  }

  /** Why a cell shows an error. */
  at(sheetId: string, row: number, column: number, stepsLeft = MOST_STEPS_BACK): CellError | undefined {
    const code = errorCodeOf(readCell(this.book, sheetId, row, column));
    if (!code) return undefined;
    const sheet = this.book.workbook.getSheetBySheetId(sheetId)!;
    const origin = spillAreas(this.book, sheetId).find((area) => holds(area, row, column)) ?? { row, column };
    const formula = formulaAt(sheet, origin.row, origin.column) ?? "";
    const answers = this.failed.get(keyOf(sheetId, origin.row, origin.column))?.answers ?? [];
    const cells = answers.map(({ result }) => cellAt(result, row - origin.row, column - origin.column));
    const ours = cells.filter(isCellError).find((error) => error.code === code)?.message;
    const isPassedOn = ours === undefined || ours === passedOnMessage(code);
    const inherited = (): string | undefined =>
      this.inherited(formula, { sheet: sheet.getName(), ...origin }, row - origin.row, code, stepsLeft);
    const message =
      spellingHint(formula, this.vocabulary()) ??
      (isPassedOn ? inherited() : undefined) ??
      [ours, argumentsHint(formula)].filter(Boolean).join(" ");
    return { code, message: message || (SHEET_REASONS[code] ?? "") };
  }

  /** Where a cell that the formula reads has the same error: the first such cell, and its own reason. */
  private inherited(
    formula: string,
    from: SheetCell,
    down: number,
    code: string,
    stepsLeft: number,
  ): string | undefined {
    if (stepsLeft === 0 || code === "#CYCLE!") return undefined;
    const definitions = definitionsIn(this.book);
    for (const area of tokenise(formula).flatMap(({ text }) => resolveReference(text, from, definitions))) {
      const sheet = this.book.workbook.getSheetBySheetName(area.sheet);
      if (!sheet) continue;
      const rows = Math.max(0, Math.min(area.rows, sheet.getRowCount() - area.row));
      const values = readArea(this.book, sheet.getSheetId(), {
        ...area,
        rows,
        columns: Math.min(area.columns, sheet.getColumnCount()),
      });
      const hasCode = (value: CellValue): boolean => errorCodeOf(value) === code;
      // A row of a spill most likely comes from the same row of the range.
      const found = values[down]?.some(hasCode) ? down : values.findIndex((cells) => cells.some(hasCode));
      if (found < 0) continue;
      const [row, column] = [area.row + found, area.column + values[found].findIndex(hasCode)];
      const reason = this.at(sheet.getSheetId(), row, column, stepsLeft - 1)!.message;
      const address = (area.sheet === from.sheet ? "" : `${area.sheet}!`) + cellAddress(row, column);
      return reason.startsWith(INHERITED) ? reason : `${INHERITED} ${address}. ${reason}`.trim();
    }
    return undefined;
  }

  private vocabulary(): Vocabulary {
    return {
      functions: [...this.book.injector.get(IFunctionService).getExecutors().keys(), "LET", "LAMBDA"].map(String),
      definedNames: takenNames(this.book).map((name) => name.toUpperCase()),
    };
  }
}
