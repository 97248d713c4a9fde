import { signal } from "@preact/signals";
import type { Inspection } from "../../hosts/inspection";
import { checkPercents, type Finding } from "../../workbook/audit/percent-check";
import { isPercentFormat } from "../../workbook/audit/percent-format";
import { placeAddress } from "../../workbook/formula/references";
import { type FilledCell, Snapshot } from "../../workbook/audit/snapshot";
import type { SheetArea } from "../../workbook/plan/plan";

/** The check waits for this long a pause in the user's edits. */
const PAUSE_MS = 400;
/** Reading a larger sheet would be felt, so it is read only when the user asks for a check. */
export const MAX_WATCHED_CELLS = 500_000;
/** Beyond this many edited areas, reading everything takes fewer round trips. */
const MAX_AREAS = 20;

const keyOf = ({ cell, message }: Finding): string => `${placeAddress(cell)} ${message}`;

/** A spilled result matters only in a percent format, and a large study has a million of them. */
const isWorthKeeping = ({ isSpilled, numberFormat }: FilledCell): boolean =>
  !isSpilled || isPercentFormat(numberFormat);

function intersection(a: SheetArea, b: SheetArea): SheetArea | undefined {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return a.sheet === b.sheet && rows > 0 && columns > 0 ? { sheet: a.sheet, row, column, rows, columns } : undefined;
}

/** Keeps a snapshot of the workbook, reading again only what was edited, and checks its percentages after each edit. */
export class WorkbookWatch {
  /** Without those that the user has chosen to ignore. */
  readonly findings = signal<readonly Finding[]>([]);
  /** Counts the edits and the moves of the selection, for views of the selected cell. */
  readonly activity = signal(0);
  private readonly snapshot = new Snapshot();
  private edited: SheetArea[] | "all" = "all";
  private sheets = "";
  private readonly ignored = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly inspection: Inspection) {}

  start(): void {
    this.inspection.watchSelection(() => this.activity.value++);
    this.inspection.watchEdits((area) => {
      if (!area || this.edited === "all" || this.edited.length >= MAX_AREAS) this.edited = "all";
      else this.edited.push(area);
      this.checkAfterPause(true);
    });
    this.checkAfterPause(false);
  }

  /** Lends the snapshot, brought up to date: wholly if `afresh`, since a host does not report every change. */
  withSnapshot<T>(work: (snapshot: Snapshot) => T | Promise<T>, afresh = false): Promise<T> {
    const done = this.queue.then(async () => {
      await this.refresh(afresh);
      return work(this.snapshot);
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** The user's own request: it reads everything, and brings back what was ignored. */
  checkAll(): Promise<readonly Finding[]> {
    this.ignored.clear();
    return this.check(true);
  }

  ignore(findings: readonly Finding[]): void {
    for (const finding of findings) this.ignored.add(keyOf(finding));
    this.findings.value = this.findings.value.filter((finding) => !findings.includes(finding));
  }

  /** Applies the same fix of each finding, as worked out from the cells as they are now. */
  async fix(findings: readonly Finding[], fixIndex = 0): Promise<void> {
    const wanted = new Set(findings.map(keyOf));
    const current = (await this.check(true)).filter((finding) => wanted.has(keyOf(finding)));
    const edits = current.flatMap(({ fixes }) => fixes.at(fixIndex)?.edits ?? []);
    // A cell's new content comes after another fix's change of its format.
    await this.inspection.edit(edits.sort((a, b) => Number(a.content !== undefined) - Number(b.content !== undefined)));
    await this.check(true);
  }

  private checkAfterPause(mayOpenPane: boolean): void {
    clearTimeout(this.timer);
    const run = async (): Promise<void> => {
      const known = new Set(this.findings.value.map(({ cell }) => placeAddress(cell)));
      const found = await this.check(false);
      this.activity.value++;
      if (mayOpenPane && found.some(({ cell }) => !known.has(placeAddress(cell)))) this.inspection.showPane();
    };
    // A read that fails is tried again after the next edit, and the button reports the cause.
    this.timer = setTimeout(() => void run().catch(() => undefined), PAUSE_MS);
  }

  private async check(afresh: boolean): Promise<readonly Finding[]> {
    const found = await this.withSnapshot(checkPercents, afresh);
    return (this.findings.value = found.filter((finding) => !this.ignored.has(keyOf(finding))));
  }

  private async refresh(afresh: boolean): Promise<void> {
    let edited = afresh ? "all" : this.edited;
    if (edited !== "all" && edited.length === 0) return;
    this.edited = [];
    try {
      const { areas, ...definitions } = await this.inspection.outline();
      this.snapshot.definitions = definitions;
      // Renaming or deleting a sheet rewrites formulas elsewhere, with no event.
      const sheets = JSON.stringify(areas.map(({ sheet }) => sheet));
      if (sheets !== this.sheets) edited = "all";
      this.sheets = sheets;

      if (edited === "all") this.snapshot.clear();
      else for (const area of edited) this.snapshot.replace(area, []);
      const wanted =
        edited === "all" ? areas : edited.flatMap((area) => areas.flatMap((used) => intersection(area, used) ?? []));
      for (const area of wanted.filter(({ rows, columns }) => afresh || rows * columns <= MAX_WATCHED_CELLS)) {
        this.snapshot.replace(area, (await this.inspection.read(area)).filter(isWorthKeeping));
      }
    } catch (error) {
      this.edited = "all";
      throw error;
    }
  }
}
