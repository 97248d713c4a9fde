import {
  FormulaExecutedStateType,
  IActiveDirtyManagerService,
  InsertColMutation,
  InsertRowMutation,
  InsertSheetMutation,
  RemoveSheetMutation,
  MoveColsMutation,
  MoveRangeMutation,
  MoveRowsMutation,
  RemoveColMutation,
  RemoveRowMutation,
  ReorderRangeMutation,
  RemoveDefinedNameMutation,
  SetArrayFormulaDataMutation,
  SetDefinedNameMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStartMutation,
  SetFormulaCalculationStopMutation,
  SetTriggerFormulaCalculationStartMutation,
  type IFormulaDirtyData,
  type ISetFormulaCalculationNotificationMutation,
} from "@univerjs/preset-sheets-core";
import type { ICommandInfo, IExecutionOptions } from "@univerjs/presets";
import type { Definitions } from "../../../workbook/formula/references";
import type { Area } from "../../../workbook/plan/plan";
import { toRange, type Book } from "../book";
import { definitionsIn } from "../names";
import { SET_OVERLAYS } from "../overlays/overlays";
import { spillAreas } from "../read";
import { growMutations } from "../sheet-size";
import { formulaRuns, withAddresses } from "./addresses";
import type { Spills } from "./spills";

const LOCAL = { onlyLocal: true };
const CELL_MOVES = [
  InsertRowMutation,
  InsertColMutation,
  RemoveRowMutation,
  RemoveColMutation,
  MoveRowsMutation,
  MoveColsMutation,
  MoveRangeMutation,
  ReorderRangeMutation,
  InsertSheetMutation,
  RemoveSheetMutation,
].map(({ id }) => id);

const REDEFINES = [SET_OVERLAYS, SetDefinedNameMutation.id, RemoveDefinedNameMutation.id];

/** A spill without its formula's own cell, which would otherwise be calculated once more. */
function tail({ row, column, rows, columns }: Area): Area[] {
  const beside = { row, column: column + 1, rows: 1, columns: columns - 1 };
  const below = { row: row + 1, column, rows: rows - 1, columns };
  return [beside, below].filter((area) => area.rows * area.columns > 0);
}

/** Sees each calculation through to the end, and tells whether the cells are current. */
export class Calculation {
  isCurrent = false;
  private isRunning = false;
  private hasNewEdits = true;
  private mayRetryBlocked = false;
  private shapesAtStart = new Set<string>();
  private definitions: Definitions;
  private isRedefining = false;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly book: Book,
    private readonly spills: Spills,
  ) {
    this.definitions = definitionsIn(book);
    book.commands.onCommandExecuted((command, options) => this.observe(command, options));
    this.recalculateAll();
  }

  /** Calls the listener whenever `isCurrent` changes. */
  subscribe(listener: () => void): void {
    this.listeners.add(listener);
  }

  async finished(): Promise<void> {
    while (!this.isCurrent) {
      await new Promise<void>((resolve) => {
        const once = (): void => (this.listeners.delete(once), resolve());
        this.listeners.add(once);
      });
    }
  }

  /** Starts from the formulas alone, with no spill remembered. */
  recalculateAll(): void {
    const nothing = { arrayFormulaRange: {}, arrayFormulaCellData: {} };
    this.book.commands.syncExecuteCommand(SetArrayFormulaDataMutation.id, nothing, LOCAL);
    this.request({ forceCalculation: true });
  }

  private request(dirty: Partial<IFormulaDirtyData>): void {
    this.book.commands.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, dirty, LOCAL);
  }

  private setCurrent(isCurrent: boolean): void {
    if (this.isCurrent === isCurrent) return;
    this.isCurrent = isCurrent;
    [...this.listeners].forEach((listener) => listener());
  }

  private observe(command: Readonly<ICommandInfo>, options?: IExecutionOptions): void {
    if (command.id === SetFormulaCalculationStartMutation.id) return this.started();
    if (command.id === SetFormulaCalculationNotificationMutation.id) {
      const state = (command.params as ISetFormulaCalculationNotificationMutation).functionsExecutedState;
      if (state !== undefined) this.ended(state);
      return;
    }
    if (REDEFINES.includes(command.id)) this.redefined();
    const edit = this.book.injector.get(IActiveDirtyManagerService).get(command.id);
    if (edit && edit.shouldTrigger?.(command, options) !== false) this.edited(command.id);
  }

  private edited(commandId: string): void {
    this.hasNewEdits = true;
    this.setCurrent(false);
    // Univer would finish, and write its results where the formulas were before the edit.
    if (this.isRunning) this.book.commands.syncExecuteCommand(SetFormulaCalculationStopMutation.id, {}, LOCAL);
    if (CELL_MOVES.includes(commandId)) this.recalculateAll();
    if (commandId === SetTriggerFormulaCalculationStartMutation.id) return;
    // Asked even with none blocked: an edit that dirties nothing would start no calculation, and so never end one.
    this.request({ dirtyRanges: this.spills.blockedCells() });
    this.mayRetryBlocked = true;
  }

  /** One edit may change many names and tables, so they are compared once it has ended. */
  private redefined(): void {
    this.setCurrent(false);
    if (!this.isRedefining) queueMicrotask(() => this.recalculateRedefined());
    this.isRedefining = true;
  }

  /** The engine is given addresses, and so cannot tell which formulas read a table or a name that has changed. */
  private recalculateRedefined(): void {
    const { unitId, workbook } = this.book;
    const [before, now] = [this.definitions, definitionsIn(this.book)];
    [this.definitions, this.isRedefining] = [now, false];
    const dirtyRanges = workbook.getSheets().flatMap((sheet) =>
      formulaRuns(sheet)
        .filter(({ formula, row, column }) => {
          const from = { sheet: sheet.getName(), row, column };
          return withAddresses(formula, from, before) !== withAddresses(formula, from, now);
        })
        .map((run) => ({ unitId, sheetId: sheet.getSheetId(), range: toRange(run) })),
    );
    const stale = Object.fromEntries(dirtyRanges.map(({ sheetId }) => [sheetId, "1"]));
    this.request({ dirtyRanges, ...(dirtyRanges.length > 0 && { clearDependencyTreeCache: { [unitId]: stale } }) });
  }

  private shapes(): { key: string; sheetId: string; area: Area }[] {
    return this.book.workbook.getSheets().flatMap((sheet) => {
      const sheetId = sheet.getSheetId();
      return spillAreas(this.book, sheetId).map((area) => ({ key: JSON.stringify([sheetId, area]), sheetId, area }));
    });
  }

  private started(): void {
    this.isRunning = true;
    this.hasNewEdits = false;
    this.shapesAtStart = new Set(this.shapes().map(({ key }) => key));
  }

  /** A spill's shape is known only once it is calculated, so what reads a new one is calculated again. */
  private ended(state: FormulaExecutedStateType): void {
    this.isRunning = false;
    const { unitId, workbook, commands } = this.book;
    const shapes = this.shapes();
    const reshaped = shapes.filter(({ key }) => !this.shapesAtStart.has(key));
    for (const { sheetId, area } of reshaped) {
      const growth = growMutations(workbook.getSheetBySheetId(sheetId)!, area);
      growth.forEach(({ id, params }) => commands.syncExecuteCommand(id, params));
      this.request({ dirtyRanges: tail(area).map((part) => ({ unitId, sheetId, range: toRange(part) })) });
    }
    const hasFreedCells = shapes.length - reshaped.length < this.shapesAtStart.size;
    if (hasFreedCells && this.mayRetryBlocked) {
      // Once for each edit, so that two spills cannot take turns for ever.
      this.mayRetryBlocked = false;
      this.request({ dirtyRanges: this.spills.blockedCells() });
    }
    if (!this.hasNewEdits && state !== FormulaExecutedStateType.STOP_EXECUTION) this.setCurrent(true);
  }
}
