// Which sheets belong together, so that some can be sent without the rest.
import { tokenise } from "../formula/tokens";
import type { StoredName } from "./formulas";

export interface SheetLinks {
  name: string;
  formulas: readonly string[];
  /** Sheets that it reads without a formula, as its charts do. */
  plotted?: readonly string[];
}

const SHEET_PREFIX = /'((?:[^']|'')+)'!|([^'!:"\s]+)!/g;

/** The sheets that a formula reads, in capitals: by name, in text as for INDIRECT, or through a defined name. */
export function sheetsReadBy(formula: string, names: readonly StoredName[]): string[] {
  return tokenise(formula).flatMap(({ kind, text }) => {
    const used = kind === "word" ? names.filter(({ name }) => name.toUpperCase() === text.toUpperCase()) : [];
    const unused = used.length > 0 ? names.filter((name) => !used.includes(name)) : names;
    return [
      ...Array.from(text.matchAll(SHEET_PREFIX), ([, quoted, plain]) =>
        (plain ?? quoted.replaceAll("''", "'")).toUpperCase(),
      ),
      ...used.flatMap((name) => sheetsReadBy(name.formula, unused)),
    ];
  });
}

/** `start` and every sheet that it reads or is read by, however indirectly, in the workbook's order. */
export function linkedSheets(start: string, sheets: readonly SheetLinks[], names: readonly StoredName[]): string[] {
  const known = new Set(sheets.map(({ name }) => name.toUpperCase()));
  const groups = sheets.map(({ name, formulas, plotted = [] }) => {
    const read = new Set(formulas.flatMap((formula) => sheetsReadBy(formula, names)));
    // #REF! reads like the name of a sheet.
    return [name, ...plotted, ...read].map((each) => each.toUpperCase()).filter((each) => known.has(each));
  });
  const linked = new Set([start.toUpperCase()]);
  for (const name of linked) {
    for (const group of groups) if (group.includes(name)) group.forEach((each) => linked.add(each));
  }
  return sheets.map(({ name }) => name).filter((name) => linked.has(name.toUpperCase()));
}
