import { attempt, isInUndoGroup, succeeds } from "./run";
import { runSteps, type BatchStep } from "./steps";

/** Steps that an insert is complete without, by the words that name them to the user. */
export type StepsByKind = Record<string, BatchStep[]>;

/**
 * Sends the optional parts of an insert, and remembers the kinds that Excel refused. Inside an undo group nothing is
 * given up, since the group may be the cause: a refusal is thrown, for the insert to be tried without it.
 */
export class Extras {
  private readonly refused = new Set<string>();

  constructor(readonly context: Excel.RequestContext) {}

  /** For steps that do no harm when repeated: all kinds travel together, and after a refusal each kind by itself. */
  async send(kinds: StepsByKind): Promise<void> {
    if (await succeeds(() => runSteps(this.context, Object.values(kinds).flat()))) return;
    for (const [kind, steps] of Object.entries(kinds)) await this.run(kind, () => runSteps(this.context, steps));
  }

  /** Does the work once, and resolves to whether Excel took it. */
  async run(kind: string, work: () => Promise<unknown>): Promise<boolean> {
    const isDone = await succeeds(work);
    if (!isDone) {
      // A call that office.js itself refuses leaves the ones before it queued.
      await attempt(this.context, () => undefined);
      this.skip(kind);
    }
    return isDone;
  }

  skip(kind: string): void {
    if (isInUndoGroup(this.context)) throw new Error(`Excel refused ${kind}.`);
    this.refused.add(kind);
  }

  hasSkipped(kind: string): boolean {
    return this.refused.has(kind);
  }

  /** A sentence on what was skipped, if anything was. */
  get notes(): string[] {
    if (this.refused.size === 0) return [];
    return [`The numbers are complete, but Excel refused these: ${[...this.refused].join("; ")}.`];
  }
}

/** The steps of several sheets, kind by kind. */
export function mergeKinds(all: StepsByKind[]): StepsByKind {
  const merged: StepsByKind = {};
  for (const [kind, steps] of all.flatMap((kinds) => Object.entries(kinds))) {
    merged[kind] = (merged[kind] ?? []).concat(steps);
  }
  return merged;
}
