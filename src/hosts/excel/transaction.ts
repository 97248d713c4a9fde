import { areaAddress } from "../../workbook/formula/address";
import type { SheetArea } from "../../workbook/plan/plan";
import { namesInto } from "./names";
import { areaOf, PLACE, rangeOf } from "./ranges";
import { codeOf, isInUndoGroup, isUndoRefusal, reasonFor, runNow, runPatiently, runUndoably } from "./run";
import { scratchSheetName } from "./scratch-name";
import { runSteps, step } from "./steps";

/** An insert, and the sheets and cells that it changes. */
export interface Change {
  newSheets: string[];
  /** Areas of existing sheets, which `write` may empty. */
  overwritten: SheetArea[];
  /** The new sheets are there when it starts. Resolves to notes for the user. */
  write(context: Excel.RequestContext): Promise<string[]>;
}

/** What a change puts at risk. */
interface Survey {
  /** The parts of the overwritten areas that are in use, where there is a value among them. */
  filled: SheetArea[];
  /** What taking the change back cannot restore, if anything. */
  loss?: string;
}

const NOTHING_INSERTED = "Nothing was inserted: the workbook is as it was.";

/**
 * Makes the change, or takes it back: Excel does not roll back a failed batch. Where Excel can undo an add-in's work,
 * the change is one step for Ctrl+Z. Elsewhere, overwritten values wait on hidden sheets until it is done.
 */
export async function transact(change: Change): Promise<string[]> {
  const survey = await runNow((context) => surveyOf(context, change));
  return new Transaction(change, survey).run();
}

async function surveyOf(context: Excel.RequestContext, { newSheets, overwritten }: Change): Promise<Survey> {
  const { worksheets } = context.workbook;
  const namesakes = newSheets.map((name) => worksheets.getItemOrNullObject(name));
  const places = overwritten.map((area) => {
    const sheet = worksheets.getItem(area.sheet);
    const range = rangeOf(sheet, area);
    const [used, values] = [false, true].map((valuesOnly) => range.getUsedRangeOrNullObject(valuesOnly).load(PLACE));
    return { name: area.sheet, protection: sheet.protection.load("protected"), used, values };
  });
  await context.sync();

  const taken = newSheets.find((_, index) => !namesakes[index].isNullObject);
  if (taken) throw new Error(`A sheet of the same name, "${taken}", has just been added. Try again.`);
  const locked = places.find(({ protection }) => protection.protected);
  if (locked)
    throw new Error(`The sheet "${locked.name}" is protected. Unprotect it on the Review tab, and try again.`);
  const hasFormatsAlone = places.some(({ used, values }) => values.isNullObject && !used.isNullObject);
  return {
    filled: places.flatMap(({ name, used, values }) => (values.isNullObject ? [] : { ...areaOf(used), sheet: name })),
    loss: hasFormatsAlone ? "the empty cells lost their formats" : undefined,
  };
}

class Transaction {
  /** The name of a hidden sheet for each sheet with values to keep. Deleting one would clear Excel's undo history. */
  private readonly backups = new Map<string, string>();
  private hasStartedWriting = false;
  /** Someone else has taken the name of a new sheet at the last moment, so a sheet of that name is not ours. */
  private nameClash?: Error;
  /** A call that Excel cannot undo was made outside the undo group, which clears the history. */
  private isUndoLost = false;

  constructor(
    private readonly change: Change,
    private readonly survey: Survey,
  ) {}

  async run(): Promise<string[]> {
    let notes: string[];
    try {
      notes = await runUndoably((context, failure) => this.write(context, failure));
    } catch (cause) {
      const outcome = await runPatiently((context) => this.takeBack(context, cause)).catch(() =>
        this.describeLeftovers(),
      );
      throw new Error(`${reasonFor(cause)} ${outcome}`, { cause });
    }
    const names = [...this.backups.values()];
    return deleteSheets(names).then(
      () => notes,
      () => [...notes, `A copy of the overwritten cells is left on the hidden sheet ${quoted(names)}.`],
    );
  }

  /** `failure` is that of a first try, inside an undo group. */
  private async write(context: Excel.RequestContext, failure: unknown): Promise<string[]> {
    if (this.nameClash) throw this.nameClash;
    const { worksheets } = context.workbook;
    const { change, survey } = this;
    this.isUndoLost = isUndoRefusal(failure);
    if (failure !== undefined) await deleteSheets(change.newSheets);

    if (!isInUndoGroup(context) && !this.hasStartedWriting) {
      for (const { sheet } of survey.filled) this.backups.set(sheet, scratchSheetName());
    }
    for (const name of this.backups.values())
      worksheets.add(name).set({ visibility: "Hidden", enableCalculation: false });
    // Only Excel's own copy keeps every kind of format. The same address keeps relative references as they are.
    for (const { original, copy } of this.copies(context)) copy.copyFrom(original, "All");
    // They get their final names at once, since Windows and Mac cannot undo a renaming.
    for (const name of change.newSheets) worksheets.add(name);
    await context.sync().catch((error: Error) => {
      if (codeOf(error) === "ItemAlreadyExists") this.nameClash = error;
      throw error;
    });
    this.hasStartedWriting = true;
    return change.write(context);
  }

  private copies(context: Excel.RequestContext): { original: Excel.Range; copy: Excel.Range }[] {
    const { worksheets } = context.workbook;
    return this.survey.filled.flatMap((area) => {
      const backup = this.backups.get(area.sheet);
      if (!backup) return [];
      return {
        original: rangeOf(worksheets.getItem(area.sheet), area),
        copy: rangeOf(worksheets.getItem(backup), area),
      };
    });
  }

  /** Resolves to a sentence on how the workbook is left. */
  private async takeBack(context: Excel.RequestContext, cause: unknown): Promise<string> {
    const { change, survey } = this;
    const isUnsaved = this.hasStartedWriting && survey.filled.length > 0 && this.backups.size === 0;
    // Touching anything now would put more steps between the user and their cells.
    if (isUnsaved && !this.isUndoLost) return this.describeLeftovers();

    const hasChangedCells =
      this.hasStartedWriting && !(cause instanceof Error && cause.cause instanceof NothingChanged);
    if (hasChangedCells) {
      // Taken first, so that a missing copy stops the batch before it clears anything.
      const copies = this.copies(context);
      for (const area of change.overwritten) {
        rangeOf(context.workbook.worksheets.getItem(area.sheet), area).clear("Contents");
      }
      for (const { original, copy } of copies) original.copyFrom(copy, "All");
      await context.sync();
    }
    await deleteSheets([...this.backups.values(), ...(this.nameClash ? [] : change.newSheets)]);
    const loss = isUnsaved ? "the overwritten cells are now empty" : survey.loss;
    return hasChangedCells && loss ? `Nothing was inserted, but ${loss}.` : NOTHING_INSERTED;
  }

  private describeLeftovers(): string {
    const { newSheets, overwritten } = this.change;
    const { filled } = this.survey;
    const places = (areas: SheetArea[]): string => areas.map((area) => `${area.sheet}!${areaAddress(area)}`).join(", ");
    const unfinished = newSheets.length > 0 ? ` Delete any unfinished new sheets: ${newSheets.join(", ")}.` : "";
    if (!this.hasStartedWriting || overwritten.length === 0) return `Your own cells are untouched.${unfinished}`;
    if (filled.length === 0) return `Clear what is unfinished in ${places(overwritten)}.${unfinished}`;
    if (this.backups.size === 0) return `If ${places(filled)} has changed, Undo (Ctrl+Z) brings it back, step by step.`;
    const copies = quoted([...this.backups.values()]);
    return `The cells could not be restored. What ${places(filled)} held is on the hidden sheet ${copies}.${unfinished}`;
  }
}

/** Thrown by a change whose first call was refused, so that there is nothing to take back. */
export class NothingChanged extends Error {}

const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");

/** Deletes those of the sheets that exist, and the names that point into them, which Excel would keep as #REF!. */
export async function deleteSheets(names: string[]): Promise<void> {
  if (names.length === 0) return;
  await runPatiently(async (context) => {
    const sheets = names.map((name) => context.workbook.worksheets.getItemOrNullObject(name));
    await context.sync();
    // An Excel that will not list its names must still be rid of the sheets.
    const orphans = await namesInto(context, names).catch(() => []);
    for (const sheet of sheets) if (!sheet.isNullObject) sheet.delete();
    await runSteps(
      context,
      orphans.map((orphan) => step(2, () => orphan.delete())),
    );
  });
}
