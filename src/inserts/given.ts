import { InputError } from "../core/errors";
import type { Worksheet } from "../functions/worksheet";
import type { Study } from "../study/study";
import type { Insert } from "./insert";
import { parseSetting, type Setting } from "./setting";

export interface Surrounds {
  study: Study;
  hasMaps: boolean;
  worksheet: Worksheet;
}

/** What an insert is made from: the study, and each setting as the user gave it or as it starts. */
export class Given implements Surrounds {
  readonly study: Study;
  readonly hasMaps: boolean;
  readonly worksheet: Worksheet;

  constructor(
    { study, hasMaps, worksheet }: Surrounds,
    private readonly chosen: ReadonlyMap<Setting, unknown> = new Map(),
  ) {
    [this.study, this.hasMaps, this.worksheet] = [study, hasMaps, worksheet];
  }

  of<T>(setting: Setting<T>): T {
    return this.chosen.has(setting) ? (this.chosen.get(setting) as T) : setting.start(this);
  }

  isChosen(setting: Setting): boolean {
    return this.chosen.has(setting);
  }

  uses(setting: Setting): boolean {
    return setting.applies?.(this) ?? true;
  }

  /** The study takes the value too, so that whatever starts from the study agrees with it. */
  with<T>(setting: Setting<T>, value: T): Given {
    const study = { ...this.study, ...setting.toStudy?.(value, this.study) };
    return new Given({ ...this, study }, new Map([...this.chosen, [setting, value]]));
  }

  /** Takes a setting by its defined name, or one cell of a list by that cell's, as `--set NAME=TEXT` does. */
  withText({ settings, noun }: Insert, name: string, text: string): Given {
    const place = Number(/\d+/.exec(name)?.[0]);
    const isCalled = (own?: string): boolean => own?.toLowerCase() === name.toLowerCase();
    const setting = settings.find((each) => isCalled(each.name) || isCalled(each.cellName?.(place)));
    if (!setting) throw new InputError(`The ${noun} has no setting ${name}.`);
    try {
      const value = parseSetting(setting, text, this);
      if (isCalled(setting.name)) return this.with(setting, value);
      const list = this.of(setting) as unknown[];
      if (place < 1 || place > list.length + 1)
        throw new InputError(`the list's cells count from 1 to ${list.length + 1}.`);
      return this.with(setting, [...list.slice(0, place - 1), ...(value as unknown[]), ...list.slice(place)]);
    } catch (error) {
      throw error instanceof InputError ? error.naming(name) : error;
    }
  }
}
