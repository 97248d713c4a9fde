// A sheet has one filter. On a table, it covers the table and nothing else.
import {
  RemoveSheetsFilterMutation,
  SetSheetsFilterRangeMutation,
  SheetsFilterService,
} from "@univerjs/preset-sheets-filter";
import type { IMutationInfo, Worksheet } from "@univerjs/presets";
import { areaAddress, overlap } from "../../../workbook/formula/address";
import type { Area } from "../../../workbook/plan/plan";
import { toArea, toRange, type Book } from "../book";
import type { Calculation } from "../engine/calculation";
import { runSteps, type Step } from "../steps";
import { tablesOf } from "./table";

export function filterArea({ injector, unitId }: Book, sheet: Worksheet): Area | undefined {
  const range = injector.get(SheetsFilterService).getFilterModel(unitId, sheet.getSheetId())?.getRange();
  return range ? toArea(range) : undefined;
}

/** Puts the sheet's filter on an area, or removes it. */
export function filterStep(book: Book, sheet: Worksheet, area: Area | undefined): Step {
  const [redo, undo] = [area, filterArea(book, sheet)].map((each): IMutationInfo => ({
    id: (each ? SetSheetsFilterRangeMutation : RemoveSheetsFilterMutation).id,
    params: { unitId: book.unitId, subUnitId: sheet.getSheetId(), range: each && toRange(each) },
  }));
  return { redo, undo };
}

/** Univer stretches a filter over whatever is typed beneath it, and Undo does not take that back. */
export function keepFiltersOnTables(book: Book, calculation: Calculation): void {
  calculation.subscribe(() => {
    for (const sheet of calculation.isCurrent ? book.workbook.getSheets() : []) {
      const filter = filterArea(book, sheet);
      const table = filter && tablesOf(sheet).find(({ place }) => overlap(place, filter));
      if (table && areaAddress(table.place) !== areaAddress(filter))
        runSteps(book, [filterStep(book, sheet, table.place)]);
    }
  });
}
