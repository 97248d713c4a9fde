// Refuses, as Excel does, an edit that would tear a table apart.
import {
  EffectRefRangId,
  IMessageService,
  MessageType,
  SheetInterceptorService,
  type IMoveRangeCommandParams,
} from "@univerjs/preset-sheets-core";
import { CustomCommandExecutionError, type ICommandInfo, type Worksheet } from "@univerjs/presets";
import { overlap } from "../../../workbook/formula/address";
import type { Area } from "../../../workbook/plan/plan";
import { toArea, type Book } from "../book";
import { cellMoveOf, type Move } from "../overlays/follow-edits";
import { applySteps } from "../steps";
import { changeRowsSteps } from "./edit";
import { bodyOf, tablesOf, type SheetTable } from "./table";

const { DeleteRangeMoveUpCommandId, InsertRangeMoveDownCommandId, MoveRangeCommandId } = EffectRefRangId;
const { DeleteRangeMoveLeftCommandId, InsertRangeMoveRightCommandId } = EffectRefRangId;

/** Whether the command shifts some of the table's columns, or some of its rows, past the others. */
function shiftsPart({ id }: ICommandInfo, place: Area, move: Move): boolean {
  const differ = (count: number, shape: (index: number) => unknown[]): boolean =>
    new Set(Array.from({ length: count }, (_, index) => shape(index).join())).size > 1;
  if (id === DeleteRangeMoveUpCommandId || id === InsertRangeMoveDownCommandId) {
    return differ(place.columns, (across) => {
      const moved = move({ ...place, column: place.column + across, columns: 1 });
      return [moved?.row, moved?.rows];
    });
  }
  if (id !== DeleteRangeMoveLeftCommandId && id !== InsertRangeMoveRightCommandId) return false;
  return differ(place.rows, (down) => {
    const moved = move({ ...place, row: place.row + down, rows: 1 });
    return [moved?.column, moved?.columns];
  });
}

function objection(
  command: ICommandInfo,
  { name, place }: SheetTable,
  move: Move,
  isToOtherSheet: boolean,
): string | undefined {
  const [moved, headings] = [move(place), move({ ...place, rows: 1 })];
  if (isToOtherSheet) {
    const taken = toArea((command.params as IMoveRangeCommandParams).fromRange);
    return overlap(taken, { ...place, rows: 1 }) ? `The table ${name} cannot be moved to another sheet.` : undefined;
  }
  if (shiftsPart(command, place, move))
    return `That would shift a part of the table ${name}. Select whole rows or columns.`;
  // Cells that are moved over the headings only rename them.
  const isRenamed = command.id === MoveRangeCommandId && !headings;
  return moved && !isRenamed && headings?.row !== moved.row
    ? `The table ${name} must keep its headings on top.`
    : undefined;
}

export function guardTables(book: Book): void {
  const refuse = (content?: string): never => {
    if (content) book.injector.get(IMessageService).show({ type: MessageType.Warning, content });
    throw new CustomCommandExecutionError(content ?? "The table keeps one row.");
  };
  const check = (command: ICommandInfo, sheet: Worksheet, move: Move, isToOtherSheet: boolean): void => {
    for (const table of tablesOf(sheet)) {
      const reason = objection(command, table, move, isToOtherSheet);
      if (reason) refuse(reason);
      if (move(table.place)?.rows !== 1) continue;
      // Deleting every row leaves an empty one, which holds the formulas and the rules.
      const deletedRows = Array.from({ length: bodyOf(table.place).rows }, (_, down) => down);
      applySteps(book, changeRowsSteps(book, sheet, table, { addedRows: [], deletedRows }));
      refuse();
    }
  };
  book.injector.get(SheetInterceptorService).interceptCommand({
    priority: Infinity,
    getMutations: (command) => {
      const moving = cellMoveOf(book, command);
      if (moving) check(command, moving.sheet, moving.move, moving.isToOtherSheet);
      return { redos: [], undos: [] };
    },
  });
}
