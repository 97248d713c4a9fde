import { areaAddress } from "../../workbook/formula/address";
import type { SheetArea } from "../../workbook/plan/plan";
import { areaOf, PLACE, rangeOf } from "./ranges";
import { canUndo, codeOf, isUndoRefusal, reasonFor, runNow, runPatiently, runUndoably } from "./run";
import { scratchSheetName } from "./scratch-name";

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
  try {
    return await new Transaction(change, survey, canUndo()).run();
  } catch (error) {
    if (!isUndoRefusal(error)) throw error;
    // The first try has overwritten the values already.
    const loss = survey.filled.length > 0 ? "the overwritten cells are now empty" : survey.loss;
    return new Transaction(change, { filled: [], loss }, false).run();
  }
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

/** One try at a change. */
class Transaction {
  /** The name of a hidden sheet for each sheet with values to keep. Deleting one would clear Excel's undo history. */
  private readonly backups: Map<string, string>;
  private hasStartedWriting = false;

  constructor(
    private readonly change: Change,
    private readonly survey: Survey,
    private readonly isUndoable: boolean,
  ) {
    this.backups = new Map(isUndoable ? [] : survey.filled.map(({ sheet }) => [sheet, scratchSheetName()]));
  }

  async run(): Promise<string[]> {
    let notes: string[];
    try {
      notes = await (this.isUndoable ? runUndoably : runPatiently)((context) => this.write(context));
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

  private async write(context: Excel.RequestContext): Promise<string[]> {
    const { worksheets } = context.workbook;
    for (const name of this.backups.values())
      worksheets.add(name).set({ visibility: "Hidden", enableCalculation: false });
    // Only Excel's own copy keeps every kind of format. The same address keeps relative references as they are.
    for (const { original, copy } of this.copies(context)) copy.copyFrom(original, "All");
    // They get their final names at once, since Windows and Mac cannot undo a renaming.
    for (const name of this.change.newSheets) worksheets.add(name);
    await context.sync();
    this.hasStartedWriting = true;
    return this.change.write(context);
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
    const { filled, loss } = this.survey;
    const { overwritten, newSheets } = this.change;
    // Touching anything now would put more steps between the user and their cells.
    const isLeftToUndo = this.isUndoable && this.hasStartedWriting && filled.length > 0 && !isUndoRefusal(cause);
    if (isLeftToUndo) return this.describeLeftovers();

    const hasChangedCells =
      this.hasStartedWriting && !(cause instanceof Error && cause.cause instanceof NothingChanged);
    if (hasChangedCells) {
      // Taken first, so that a missing copy stops the batch before it clears anything.
      const copies = this.copies(context);
      for (const area of overwritten) rangeOf(context.workbook.worksheets.getItem(area.sheet), area).clear("Contents");
      for (const { original, copy } of copies) original.copyFrom(copy, "All");
      await context.sync();
    }
    // If the name was taken at the last moment, the sheet is someone else's.
    await deleteSheets([...this.backups.values(), ...(codeOf(cause) === "ItemAlreadyExists" ? [] : newSheets)]);
    return hasChangedCells && loss ? `Nothing was inserted, but ${loss}.` : NOTHING_INSERTED;
  }

  private describeLeftovers(): string {
    const { newSheets, overwritten } = this.change;
    const { filled } = this.survey;
    const places = (areas: SheetArea[]): string => areas.map((area) => `${area.sheet}!${areaAddress(area)}`).join(", ");
    const unfinished = newSheets.length > 0 ? ` Delete any unfinished new sheets: ${newSheets.join(", ")}.` : "";
    if (!this.hasStartedWriting || overwritten.length === 0) return `Your own cells are untouched.${unfinished}`;
    if (filled.length === 0) return `Clear what is unfinished in ${places(overwritten)}.${unfinished}`;
    if (this.isUndoable) return `If ${places(filled)} has changed, one Undo (Ctrl+Z) brings it back.`;
    const copies = quoted([...this.backups.values()]);
    return `The cells could not be restored. What ${places(filled)} held is on the hidden sheet ${copies}.${unfinished}`;
  }
}

/** Thrown by a change whose first call was refused, so that there is nothing to take back. */
export class NothingChanged extends Error {}

const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");

/** Deletes those of the sheets that exist. */
export async function deleteSheets(names: string[]): Promise<void> {
  if (names.length === 0) return;
  await runPatiently(async (context) => {
    const sheets = names.map((name) => context.workbook.worksheets.getItemOrNullObject(name));
    await context.sync();
    for (const sheet of sheets) if (!sheet.isNullObject) sheet.delete();
  });
}
