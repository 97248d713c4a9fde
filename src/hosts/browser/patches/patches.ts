import * as arrayConstants from "./array-constants";
import * as blanksAndArrays from "./blanks-and-arrays";
import * as clipboard from "./clipboard";
import * as editing from "./editing";
import * as evaluation from "./evaluation";
import * as formulaText from "./formula-text";
import * as generalFormat from "./general-format";
import { Replacer, type Patch, type PatchContext } from "./patch";
import * as references from "./references";
import * as sorting from "./sorting";
import * as spills from "./spills";

/** Every change that we make to Univer. The tests take each one out in turn, and show the fault that it corrects. */
const PATCHES: Record<string, Patch> = {
  ...arrayConstants,
  ...blanksAndArrays,
  ...clipboard,
  ...editing,
  ...evaluation,
  ...formulaText,
  ...generalFormat,
  ...references,
  ...sorting,
  ...spills,
};

export class Patches {
  readonly names = Object.keys(PATCHES);
  private readonly replacers = new Map<string, Replacer>();

  constructor(private readonly context: PatchContext) {}

  applyAll({ needsScreen }: { needsScreen: boolean }): void {
    this.names.filter((name) => Boolean(PATCHES[name].needsScreen) === needsScreen).forEach((name) => this.apply(name));
  }

  apply(name: string): void {
    const replacer = new Replacer();
    this.replacers.set(name, replacer);
    PATCHES[name].apply(replacer, this.context);
  }

  remove(name: string): void {
    this.replacers.get(name)!.restore();
  }
}
