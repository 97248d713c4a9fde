/** Excel's error codes that a user can act on. Its own messages for them name no cause. */
const ADVICE: Record<string, string> = {
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc, and try again.",
  AccessDenied: "The sheet or the workbook is protected or read-only. Unprotect it on the Review tab, and try again.",
  InvalidSelection: "No cells are selected. Click a cell, and try again.",
  ItemAlreadyExists: "A sheet, a table or a name of the same name has just been added. Try again.",
  InsertDeleteConflict:
    "A filter, or something beneath the table, keeps its rows from moving. Clear it, and try again.",
  RequestPayloadSizeLimitExceeded: "This is more than the 5 MB that Excel takes at once.",
};

/** Excel's code for an error, or for the error that caused it. */
export function codeOf(error: unknown): string | undefined {
  if (error instanceof OfficeExtension.Error) return error.code;
  return error instanceof Error ? codeOf(error.cause) : undefined;
}

/** Why something failed, as a sentence for the user. */
export function reasonFor(error: unknown): string {
  if (error instanceof OfficeExtension.Error)
    return ADVICE[error.code] ?? `Excel refused (${error.code}): ${error.message}`;
  return error instanceof Error ? error.message : String(error);
}

type Work<T> = (context: Excel.RequestContext) => Promise<T>;

async function run<T>(options: Excel.RunOptions, work: Work<T>): Promise<T> {
  try {
    return await Excel.run(options, work);
  } catch (cause) {
    throw new Error(reasonFor(cause), { cause });
  }
}

/** For the first step after a click: while a cell is being edited it fails, and so tells the user. */
export function runNow<T>(work: Work<T>): Promise<T> {
  return run({}, work);
}

/** For work that typing in a cell must not break off: it waits for the edit to end. */
export function runPatiently<T>(work: Work<T>): Promise<T> {
  return run({ delayForCellEdit: true }, work);
}

/** Whether Ctrl+Z can take back what an add-in does. In an older Excel, any write clears the user's undo history. */
export function canUndo(): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", "1.20");
}

const grouped = new WeakSet<Excel.RequestContext>();

export const isInUndoGroup = (context: Excel.RequestContext): boolean => grouped.has(context);

/** Like `runPatiently`, as one step for Ctrl+Z. */
export function runInUndoGroup<T>(work: Work<T>): Promise<T> {
  return run({ delayForCellEdit: true, mergeUndoGroup: true }, (context) => {
    grouped.add(context);
    return work(context);
  });
}

/**
 * In an undo group, where Excel can undo. Such groups have failed with codes that are not known
 * (OfficeDev/office-js#6711), so after any failure in one the work runs again without it, and gets that `failure`.
 */
export function runUndoably<T>(work: (context: Excel.RequestContext, failure?: unknown) => Promise<T>): Promise<T> {
  if (!canUndo()) return runPatiently(work);
  return runInUndoGroup(work).catch((failure: unknown) => runPatiently((context) => work(context, failure)));
}

/** Whether a call failed only because it cannot be part of an undo step. */
export function isUndoRefusal(error: unknown): boolean {
  return codeOf(error) === "UndoNotSupported";
}

/** Resolves to whether the work succeeded. An undo refusal goes on up, for the insert to be made without undo. */
export async function succeeds(work: () => Promise<unknown>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (isUndoRefusal(error)) throw error;
    return false;
  }
}

/** Sends what `queue` adds as a batch of its own, and resolves to whether Excel took all of it. */
export function attempt(context: Excel.RequestContext, queue: () => void): Promise<boolean> {
  return succeeds(() => {
    queue();
    return context.sync();
  });
}
