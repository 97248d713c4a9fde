import { cellAddress, holds } from "../../../workbook/formula/address";
import type { FileSheet } from "../../../workbook/xlsx/file";
import type { Book } from "../book";
import { overlaysOf } from "../overlays/overlays";
import { errorCodeOf } from "../read";
import { validationRules } from "../validation";
import { planRule } from "./overlays";

const MOST_ERRORS_LISTED = 10;

/** Each cell that holds an error, except the #N/A with which a chart's own cells leave a gap. */
function errorCells({ workbook }: Book, sheets: FileSheet[]): string[] {
  const plotted = workbook.getSheets().flatMap((sheet) =>
    overlaysOf(sheet)
      .charts.flatMap(({ x, series }) => [x.values, ...series.map(({ values }) => values)])
      .flatMap((cells) =>
        cells ? { ...cells, sheet: workbook.getSheetBySheetId(cells.sheetId ?? sheet.getSheetId())?.getName() } : [],
      ),
  );
  return sheets.flatMap((sheet) =>
    Array.from({ length: sheet.size.rows }).flatMap((_, row) =>
      sheet.cellsOf(row).flatMap((cell, column) => {
        const code = errorCodeOf(cell?.value ?? null);
        const isGap = code === "#N/A" && plotted.some((area) => area.sheet === sheet.name && holds(area, row, column));
        return code && !isGap ? [`${sheet.name}!${cellAddress(row, column)} (${code})`] : [];
      }),
    ),
  );
}

export function warningsFor(book: Book, sheets: FileSheet[]): string[] {
  const errors = errorCells(book, sheets);
  const more = errors.length > MOST_ERRORS_LISTED ? `, and ${errors.length - MOST_ERRORS_LISTED} more` : "";
  const counted = errors.length === 1 ? "1 cell holds an error" : `${errors.length} cells hold errors`;
  const withOtherRules = book.workbook
    .getSheets()
    .filter(
      (sheet) =>
        sheets.some(({ name }) => name === sheet.getName()) &&
        !validationRules(book, sheet).every((rule) => planRule(rule, sheet)),
    );
  const withOldMaps = sheets.filter((sheet) =>
    Array.from({ length: sheet.size.rows }).some((_, row) =>
      sheet.cellsOf(row).some((cell) => typeof cell?.value === "string" && cell.value.includes("map is out of date")),
    ),
  );
  return [
    ...withOldMaps.map(
      ({ name }) => `The map on ${name} is out of date, and the file says so. Redraw it before you send the file.`,
    ),
    errors.length > 0 &&
      `${counted}, in the file too: ${errors.slice(0, MOST_ERRORS_LISTED).join(", ")}${more}. Point at one to see why.`,
    withOtherRules.length > 0 &&
      `Only lists and ranges of numbers are kept as data validation, so some on ${withOtherRules.map((sheet) => sheet.getName()).join(", ")} is left out.`,
  ].filter((warning) => warning !== false);
}
