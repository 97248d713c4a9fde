// What the sheets of a study share.
import type { Range } from "../../../workbook/expression/expression";
import { SheetBuilder, type PlanTarget } from "../../../workbook/sheet-builder";
import { formatted, FORMAT, STYLE } from "../../../workbook/layout/styles";
import type { Study } from "../../study";
import type { Inputs } from "./inputs";
import type { Sites } from "./stations";

/** What each sheet of results is made from. */
export interface StudySources {
  target: PlanTarget;
  study: Study;
  inputs: Inputs;
  sites: Sites;
}

/** After the station's number and name. */
export const FIRST_FIGURE = 2;

export const GIGAHERTZ_HEADER = formatted(STYLE.header, FORMAT.gigahertz);

/** In characters. The notes of a sheet wrap at this, however few its columns. */
const LEAST_WIDTH = 92;
/** The same whatever the stations are, so that the pane can tell which cells of a live sheet are its own. */
const LIVE_WIDTH = 120;

/** A sheet's name, and the title by which the pane knows it again. */
export interface SheetName {
  name: string;
  title: string;
}

/** A sheet under its title and the study's name. That formula also tells the pane which study the sheet belongs to. */
export function titledSheet(
  { name, title }: SheetName,
  { target, inputs }: Pick<StudySources, "target" | "inputs">,
  notes: string[],
  widths: number[] = [],
  page: "portrait" | "landscape" = "portrait",
): SheetBuilder {
  const sheet = new SheetBuilder(name, target, widths, page);
  sheet.noteWidth = Math.max(LEAST_WIDTH, target.context.valuesOnly ? sheet.width : LIVE_WIDTH);
  sheet.rowHeightsPt[0] = 24;
  sheet.line(title, STYLE.title);
  sheet.formula(0, inputs.name, STYLE.heading);
  sheet.row++;
  sheet.notes(...notes);
  sheet.row++;
  return sheet;
}

/** The width for each of a group's columns at which its heading fits above them. */
export const groupWidth = (headingLength: number, { columns }: Range, least = 10): number =>
  Math.max(least, Math.ceil((headingLength + 3) / columns));
