import { grid, type Group } from "../../workbook/layout/grid";
import type { Section } from "../../workbook/layout/draft";
import { formula, notes, type Sections } from "../../workbook/layout/sections";
import { STYLE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { WARNING_STYLE } from "../status";
import { LIST } from "./settings";

const NAME_WIDTH = { least: 20, most: 40 };
const TEXT_WIDTH = 100;

/** A sheet of results, under its title, the study's name, its notes, and the line that says when Rainfade is not loaded. */
export function resultSheet(name: string, title: string, note: string, ...sections: Sections): InsertSheet {
  const studyName = formula('Study_name&""', { style: STYLE.heading });
  return {
    name,
    title,
    textWidth: TEXT_WIDTH,
    sections: [studyName, notes(note), formula('Status&""', { style: WARNING_STYLE }), ...sections],
  };
}

/** A row for each station, with groups of figures beside its name. */
export function stationGrid({ study: { stations } }: Given, groups: readonly (Group | false)[]): Section {
  const longest = stations.reduce((most, { name }) => Math.max(most, name.length + 2), NAME_WIDTH.least);
  const names = {
    heading: LIST.nameHeading,
    formula: 'Stations[Station]&""',
    width: Math.min(longest, NAME_WIDTH.most),
  };
  return grid(
    stations.length,
    names,
    groups.filter((group) => group !== false),
  );
}

export const FREQUENCY_HEADINGS = 'Freqs_used&" GHz"';
export const TIME_HEADINGS = 'Times_used&" %"';
