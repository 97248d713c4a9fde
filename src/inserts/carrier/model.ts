// Turns the steps of the carrier's model into named cells and table columns.
import { capitalised } from "../../core/words";
import { thisRow } from "../../workbook/formula/table-reference";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import type { ColumnLayout } from "../../workbook/layout/table";
import type { Given } from "../given";
import type { Figure } from "../rows";
import type { Setting } from "../setting";

export interface CarrierStep {
  /** Short, with its unit. It gives the cell's name or the column's heading, and later steps read it as {title}. */
  title: string;
  label: string;
  /**
   * Of several, the first is used whose every {title} is known. With none, the step is left out, as an uplink's are for
   * a downlink alone. One that is a single {title} takes no cell.
   */
  formula: string | readonly string[];
  /** It is a part of later formulas, and takes no cell. */
  isInline?: boolean;
  isText?: boolean;
  group?: string;
  format?: string;
  hint?: string;
}

/** What each {title} stands for in a formula. A title such as "if sun" stands for nothing, and only switches a step on. */
export type References = Record<string, string | undefined>;

/** "Fwd" and "up C/N dB" give Fwd_up_CN_dB. */
export const nameOf = (prefix: string, title: string): string =>
  capitalised(`${prefix} ${title}`.trim()).replace("%", "pct").replaceAll(" ", "_").replace(/\W/g, "");

export function referencesTo(given: Given, settings: Record<string, Setting | undefined>): References {
  return Object.fromEntries(
    Object.entries(settings).map(([title, own]) => [title, own && given.uses(own) ? own.name : undefined]),
  );
}

const TITLE = /\{([^{}]+)\}/g;

/** The steps of one station or carrier. One that reads a row of the sites is a column, and any other is a named cell. */
export class Model {
  readonly references: References;
  readonly figures = new Map<string, Figure & { group?: string }>();
  readonly columns = new Map<string, ColumnLayout>();

  constructor(prefix: string, known: References, steps: readonly CarrierStep[], columnPrefix = prefix) {
    this.references = { ...known };
    for (const { title, label, formula: forms, isInline, isText, group, format = FORMAT.decibels, hint } of steps) {
      const form = [forms].flat().find((each) => this.knows(each));
      if (form === undefined) continue;
      const formula = this.fill(form);
      if (isInline || /^\{[^{}]+\}$/.test(form)) {
        this.references[title] = formula;
      } else if (formula.includes("[@")) {
        const heading = capitalised(`${columnPrefix} ${title}`.trim());
        const look = isText ? { isText, style: SHADE.quiet, width: 14 } : { format };
        this.columns.set(title, { heading, formula, group, ...look });
        this.references[title] = thisRow(heading);
      } else {
        const name = nameOf(prefix, title);
        const look = isText ? { style: { ...SHADE.quiet, align: "left" as const } } : { format };
        this.figures.set(title, { label, name, formula, group, hint, ...look });
        this.references[title] = name;
      }
    }
  }

  knows(template: string): boolean {
    return [...template.matchAll(TITLE)].every(([, title]) => this.references[title] !== undefined);
  }

  fill(template: string): string {
    if (!this.knows(template)) throw new Error(`The carrier's model lacks a part of ${template}.`);
    return template.replace(TITLE, (_, title: string) => this.references[title]!);
  }

  /** A station's references, as a carrier reads them. */
  as(end: "sender" | "receiver"): References {
    return Object.fromEntries(
      Object.entries(this.references).map(([title, reference]) => [`${end} ${title}`, reference]),
    );
  }
}
