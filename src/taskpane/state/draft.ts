import { signal, type Signal } from "@preact/signals";
import type { Station } from "../../stations/station";
import { noiseAtEach } from "../../study/bands";
import { defaultDesignModel, designChoicesOf, isPapersList } from "../../study/models";
import { systemNoiseK, type Study } from "../../study/study";
import { messageOf } from "../words";
import { changeSentences, startingChoices, type StartingChoices } from "./starting-choices";
import type { Stored } from "./stored";

const AUTOSAVE_DELAY_MS = 300;
const UNDO_STEPS = 30;

export interface StationChange {
  /** What happened, as a sentence. */
  summary: string;
  /** The stations as they were, and any choices that changed with them. */
  before: Pick<Study, "stations"> & StartingChoices;
  /** Where the whole study was replaced: the link as it was, and which of its choices were the user's. */
  link?: { study: Study; settled: readonly string[] };
}

const noiseKey = (frequencyGhz: number): string => `noise at ${frequencyGhz}`;

/** The study that the user is putting together. It saves itself, and each change to its stations can be undone. */
export class Draft {
  readonly study: Signal<Study>;
  /** Oldest first. */
  readonly changes = signal<readonly StationChange[]>([]);
  /** Why the workbook does not hold this study. */
  readonly savingProblem = signal<string | undefined>(undefined);
  /** Labels of the link fields whose text is refused, and so is not in the study. */
  readonly refusedFields = signal<readonly string[]>([]);
  /** News that is no change of its own, such as what Undo took back. The next change clears it. */
  readonly remark = signal<string | undefined>(undefined);
  /** Choices that the user made, here or in a saved study. No change of stations alters them. */
  private settled = new Set<string>();
  private readonly completed = new WeakMap<Station, Station>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly stored: Stored<Study>,
    initial: Study,
  ) {
    this.study = signal(initial);
  }

  /** Takes up the saved study, if there is one. Call it before any change. */
  async restore(): Promise<void> {
    try {
      const saved = await this.stored.load();
      if (!saved) return;
      this.study.value = saved;
      const isNew = saved.stations.length === 0 || isPapersList(saved.stations);
      if (!isNew) this.settleAll();
    } catch (error) {
      this.reportUnsaved(error);
      // Even if a later read works, this study did not start from the saved one and must not replace it.
      this.save = () => Promise.resolve();
    }
  }

  setLink(change: Partial<Omit<Study, "stations">>): void {
    const before = this.study.value;
    const after = { ...before, ...change };
    for (const key of Object.keys(change)) this.settled.add(key);
    for (const ghz of after.frequenciesGhz) {
      if (systemNoiseK(after, ghz) !== systemNoiseK(before, ghz)) this.settled.add(noiseKey(ghz));
    }
    this.set(change);
  }

  /** The design model follows the models, unless the user chose one that they still allow. */
  setModels(models: readonly string[]): void {
    const study = this.study.value;
    const isChosen = study.designModel !== defaultDesignModel(study);
    const stays = models.length === 0 || (isChosen && designChoicesOf({ models }).includes(study.designModel));
    if (!stays) this.settled.delete("designModel");
    this.set({ models, designModel: stays ? study.designModel : defaultDesignModel({ ...study, models }) });
  }

  /** Takes the stations and the link together, as one step that Undo takes back. */
  replaceStudy(next: Study, summary: string): void {
    const study = this.study.value;
    this.record({ summary, before: { stations: study.stations }, link: { study, settled: [...this.settled] } });
    this.set({ dishM: undefined, ...next });
    this.settleAll();
  }

  setStations(stations: readonly Station[], summary: string): void {
    const study = this.study.value;
    const choices = this.unsettled(startingChoices(study, stations));
    const replaced = Object.fromEntries(Object.keys(choices).map((key) => [key, study[key as keyof Study]]));
    this.record({
      summary: [summary, ...changeSentences(study, choices)].join(" "),
      before: { ...replaced, stations: study.stations },
    });
    this.set({ ...choices, stations });
  }

  addStations(added: readonly Station[], summary: string): void {
    this.setStations(this.study.value.stations.concat(added), summary);
  }

  /** A station that has left the list meanwhile comes back, so that the edit is not lost. */
  replaceStation(old: Station | undefined, station: Station, summary: string): void {
    const { stations } = this.study.value;
    const index = old ? stations.indexOf(this.completed.get(old) ?? old) : -1;
    if (index < 0) return this.addStations([station], summary);
    this.setStations(
      stations.map((other, at) => (at === index ? station : other)),
      summary,
    );
  }

  /** Completes a station with what a look-up gave later. That is no step of its own, so Undo passes over it. */
  completeStation(bare: Station, complete: Station): void {
    this.completed.set(bare, complete);
    const swapped = (stations: readonly Station[]): Station[] =>
      stations.map((each) => (each === bare ? complete : each));
    this.changes.value = this.changes.value.map((change) => ({
      ...change,
      before: { ...change.before, stations: swapped(change.before.stations) },
    }));
    this.set({ stations: swapped(this.study.value.stations) });
  }

  undo(): void {
    const last = this.changes.value.at(-1);
    if (!last) return;
    this.changes.value = this.changes.value.slice(0, -1);
    this.remark.value = `Undone: ${last.summary}`;
    const { stations, ...choices } = last.before;
    if (last.link) this.settled = new Set(last.link.settled);
    this.set({ ...(last.link ? { dishM: undefined, ...last.link.study } : this.unsettled(choices)), stations });
  }

  /** Saves a change that is waiting for a pause. */
  flush(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    void this.save();
  }

  markRefused(label: string, isRefused: boolean): void {
    const others = this.refusedFields.value.filter((other) => other !== label);
    this.refusedFields.value = isRefused ? [...others, label] : others;
  }

  private record(change: StationChange): void {
    this.changes.value = [...this.changes.value, change].slice(-UNDO_STEPS);
    this.remark.value = undefined;
  }

  private settleAll(): void {
    const study = this.study.value;
    this.settled = new Set([...Object.keys(study), ...study.frequenciesGhz.map(noiseKey)]);
  }

  /** Those of the choices that the user has not made. The noise at each frequency is a choice of its own. */
  private unsettled({ systemNoise, ...others }: StartingChoices): StartingChoices {
    const study = this.study.value;
    const open = Object.fromEntries(Object.entries(others).filter(([key]) => !this.settled.has(key)));
    if (!systemNoise) return open;
    const noiseK = (ghz: number): number | undefined =>
      systemNoiseK(this.settled.has(noiseKey(ghz)) ? study : { systemNoise }, ghz);
    return { ...open, systemNoise: noiseAtEach(study.frequenciesGhz, noiseK) };
  }

  /** The link is typed, so its saving waits for a pause. A change of stations is one act, and is saved at once. */
  private set(change: Partial<Study>): void {
    this.study.value = { ...this.study.value, ...change };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), AUTOSAVE_DELAY_MS);
    if (change.stations) this.flush();
  }

  private save = async (): Promise<void> => {
    try {
      await this.stored.update(() => this.study.value);
      this.savingProblem.value = undefined;
    } catch (error) {
      this.reportUnsaved(error);
    }
  };

  private reportUnsaved(error: unknown): void {
    this.savingProblem.value = `${messageOf(error)} Changes in this pane are not being saved.`;
  }
}
