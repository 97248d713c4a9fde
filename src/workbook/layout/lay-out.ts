import { freeSheetNames } from "../formula/address";
import { resolveReference } from "../formula/references";
import { definitionsOf } from "../plan/definitions";
import type { SheetPlan, WorkbookPlan } from "../plan/plan";
import { SheetDraft, type PlacedBook } from "./draft";
import { printPlanOf } from "./print";
import type { Sections } from "./sections";

export interface SheetLayout extends Pick<SheetPlan, "name" | "frozen" | "isHidden"> {
  /** From the top down. A printed page breaks between two of them, where it can. */
  sections: Sections;
  /** The least width of each column from A, in characters. */
  widths?: readonly number[];
  /** How many characters a line of notes takes. */
  textWidth?: number;
  isLandscape?: boolean;
  /** How many columns print, from A, where the rest are only working. */
  printedColumns?: number;
  /** The workbook opens on it, and not on the first sheet. */
  isShownFirst?: boolean;
}

/** A grid keeps its names in view, and its headings too unless more rows than this lie above them. */
const MOST_FROZEN_ROWS = 8;
const USUAL = { columnWidth: 9, textWidth: 115 };

/** Places each sheet's sections. The sheets get names that are not yet taken. */
export function layOut(layouts: readonly SheetLayout[], takenSheetNames: readonly string[]): WorkbookPlan {
  const sheetNames = freeSheetNames(
    layouts.map(({ name }) => name),
    takenSheetNames,
  );
  const drafts = layouts.map(({ textWidth = USUAL.textWidth }, index) => new SheetDraft(sheetNames[index], textWidth));
  const sheets = layouts.map(
    ({ sections, widths = [], frozen, isHidden, isLandscape = false, printedColumns }, index): SheetPlan => {
      const draft = drafts[index];
      widths.forEach((width, column) => draft.widen(column, width));
      const edges = [0];
      for (const section of sections) {
        if (!section) continue;
        const { rows, columns } = section(draft, { row: edges.at(-1)!, column: 0 });
        edges.push(edges.at(-1)! + rows);
        for (let column = 0; column < columns; column++) draft.widen(column, 0);
      }
      draft.parts.columnWidths = Array.from(draft.parts.columnWidths, (width) => width || USUAL.columnWidth);
      const printed = { ...draft.parts, columnWidths: draft.parts.columnWidths.slice(0, printedColumns) };
      const print = printPlanOf({ parts: printed, titleRows: draft.titleRows }, edges, isLandscape);
      if (printedColumns)
        print.area = { row: 0, column: 0, rows: edges.at(-1)!, columns: printedColumns, growsDown: true };
      const grid = draft.grid && { ...draft.grid, sectionRows: edges.slice(0, -1) };
      const gridHeadings = grid && { rows: grid.row > MOST_FROZEN_ROWS ? 0 : grid.row + 2, columns: 1 };
      return { ...draft.parts, frozen: frozen ?? gridHeadings, isHidden, print, grid };
    },
  );

  const opensOn = sheetNames.find((_, index) => layouts[index].isShownFirst);
  const plan = { sheets, opensOn, names: drafts.flatMap(({ names }) => names) };
  const definitions = definitionsOf(plan);
  const book: PlacedBook = {
    sheets: drafts,
    find(reference) {
      const named = plan.names.find(({ name }) => name === reference)?.area;
      const area = named ?? resolveReference(reference, { sheet: "", row: 0, column: 0 }, definitions).at(0);
      if (!area?.sheet) throw new Error(`The sheets have no ${reference}.`);
      return area;
    },
  };
  for (const { deferred } of drafts) for (const work of deferred) work(book);
  return plan;
}
