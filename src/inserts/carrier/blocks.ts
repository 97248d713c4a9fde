// The labelled rows of a carrier's inputs and steps, in blocks with two columns of values.
import type { Section } from "../../workbook/layout/draft";
import { beside, gap, stack, value } from "../../workbook/layout/sections";
import { STYLE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import { rows, type Figure, type LabelledRow } from "../rows";
import type { Setting } from "../setting";
import type { Model } from "./model";
import { CARRIER_STEPS, STATION_STEPS } from "./steps";

/** The label, the two values, the check and the hint. A path's long text is cut there, and does not shrink the page. */
export const BLOCK_SHEET = { widths: [38, 14, 14, 8, 60], printedColumns: 5 };

/** Labelled rows under a band, which has a title over each of the two columns of values. */
export function block(given: Given, titles: string[], listed: readonly (LabelledRow | false | undefined)[]): Section {
  const band = [0, 1, 2].map((at) =>
    value(titles.at(at) ?? null, { style: at === 0 ? STYLE.headerText : STYLE.header }),
  );
  // Each row is made two cells wide, so that the checks and the hints line up.
  const padded = listed.map((row) => (row && !Array.isArray(row) ? ([row, null] as LabelledRow) : row));
  return stack(gap(), beside(...band), rows(given, padded));
}

/** Rows of settings with a column for each owner, such as the sender and the receiver. */
export const sideBySide = (titles: object, ...owners: Record<string, Setting | Figure | undefined>[]): LabelledRow[] =>
  Object.keys(titles).map((title) => [0, 1].map((at) => owners.at(at)?.[title] ?? null));

/** The named steps of one or two models, side by side. Words need the whole width, so each has a row of its own. */
export function stepRows(owners: Record<string, Model | undefined>, group?: string): LabelledRow[] {
  const models = Object.entries(owners);
  const titles = STEP_TITLES.filter((title) =>
    models.some(([, model]) => model?.figures.has(title) && model.figures.get(title)!.group === group),
  );
  return titles.flatMap((title): LabelledRow[] => {
    const figures = [0, 1].map((at) => models.at(at)?.[1]?.figures.get(title) ?? null);
    if (figures.every((figure) => figure?.style === undefined)) return [figures];
    return figures.flatMap((figure, at) =>
      figure
        ? { ...figure, label: models.length > 1 ? `${figure.label}: ${models[at][0].toLowerCase()}` : figure.label }
        : [],
    );
  });
}

const STEP_TITLES = [...STATION_STEPS, ...CARRIER_STEPS].map(({ title }) => title);
export const STEP_GROUPS = [...new Set(CARRIER_STEPS.map(({ group }) => group!))];
