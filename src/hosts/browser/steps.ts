import { SheetInterceptorService } from "@univerjs/preset-sheets-core";
import {
  IUndoRedoService,
  LocalUndoRedoService,
  type ICommandInfo,
  type IMutationInfo,
  type IUndoRedoItem,
} from "@univerjs/presets";
import type { Book } from "./book";

export interface Step {
  redo: IMutationInfo;
  undo: IMutationInfo;
}

/** Something that the user has just done. */
export interface UserEdit {
  /** Those of its commands that Univer announces. A paste has none. */
  commands: ICommandInfo[];
  mutations: IMutationInfo[];
}

const ownEntries = new WeakSet<IUndoRedoItem>();

/** All of the steps or none. A generator sees the workbook as its earlier steps have left it. */
export function runSteps({ commands, unitId }: Book, steps: Iterable<Step>): IUndoRedoItem {
  const run = ({ id, params }: IMutationInfo): boolean => commands.syncExecuteCommand(id, structuredClone(params));
  const [redoMutations, undoMutations]: IMutationInfo[][] = [[], []];
  try {
    for (const { redo, undo } of steps) {
      redoMutations.push(redo);
      undoMutations.unshift(undo);
      if (!run(redo)) throw new Error("the sheet refused a change");
    }
  } catch (error) {
    undoMutations.forEach(run);
    throw new Error(`Nothing was written: ${error instanceof Error ? error.message : String(error)}.`, {
      cause: error,
    });
  }
  return { unitID: unitId, undoMutations, redoMutations };
}

/** Runs the steps as one entry for Undo. */
export function applySteps(book: Book, steps: Iterable<Step>): void {
  const entry = runSteps(book, steps);
  ownEntries.add(entry);
  book.injector.get(IUndoRedoService).pushUndoRedo(entry);
}

/** Runs further steps after each of the user's edits. Undo takes them back with the edit. */
export function followUserEdits(book: Book, follow: (edit: UserEdit) => Iterable<Step>): void {
  const commands: ICommandInfo[] = [];
  book.injector.get(SheetInterceptorService).interceptCommand({
    getMutations: (command) => (commands.push(command), { redos: [], undos: [] }),
  });
  // The injector hands out a proxy of the service, which keeps the methods that it has once read.
  const history = LocalUndoRedoService.prototype;
  const push = Reflect.get(history, "pushUndoRedo");
  history.pushUndoRedo = function (entry): void {
    // The cell editor is a document, with a history of its own.
    if (entry.unitID !== book.unitId) return push.call(this, entry);
    const edit = { commands: commands.splice(0), mutations: entry.redoMutations };
    const added = runSteps(book, ownEntries.has(entry) ? [] : follow(edit));
    push.call(this, {
      ...entry,
      redoMutations: [...entry.redoMutations, ...added.redoMutations],
      undoMutations: [...added.undoMutations, ...entry.undoMutations],
    });
  };
}
