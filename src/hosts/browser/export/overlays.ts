import { deserializeListOptions } from "@univerjs/preset-sheets-core";
import {
  DataValidationErrorStyle,
  DataValidationOperator,
  DataValidationType,
  type Worksheet,
} from "@univerjs/presets";
import { fromBase64 } from "../../../core/base64";
import type { Area, ChartPlan, OpenArea, PrintPlan, SheetArea, Validation } from "../../../workbook/plan/plan";
import type { FileSheet } from "../../../workbook/xlsx/file";
import { toArea, type Book } from "../book";
import { seriesName } from "../overlays/chart-data";
import { growsDown, overlaysOf, type Cells, type Chart, type PrintSetup } from "../overlays/overlays";
import { validationRules, type ValidationRule } from "../validation";

function openArea(
  { row, column, rows, columns }: Area,
  rowsInUse: number,
  grows = growsDown({ row, column, rows, columns }),
): OpenArea {
  return { row, column, columns, rows: grows ? Math.max(1, rowsInUse - row) : rows, growsDown: grows };
}

/** None if the chart, or the cells of its axis, have been deleted. */
function chartPlans(book: Book, ownSheet: Worksheet, { place, x, series, ...chart }: Chart): ChartPlan[] {
  const named = (cells: Cells | null): SheetArea | undefined => {
    const sheet = cells && book.workbook.getSheetBySheetId(cells.sheetId ?? ownSheet.getSheetId());
    return sheet ? { ...cells, sheet: sheet.getName() } : undefined;
  };
  const xValues = named(x.values);
  if (!place || !xValues) return [];
  const lines = series.flatMap((line) => {
    const [values, name] = [named(line.values), seriesName(book, ownSheet, line)];
    const isPaired = values && values.rows * values.columns === xValues.rows * xValues.columns;
    return isPaired && name !== undefined ? [{ ...line, name, values, nameCell: undefined }] : [];
  });
  return lines.length > 0 ? [{ ...chart, ...place, x: { ...x, values: xValues }, series: lines }] : [];
}

function printPlan({ pageStarts, titleRows, titleColumns, area, ...paper }: PrintSetup, rowsInUse: number): PrintPlan {
  return {
    ...paper,
    pageStarts: pageStarts.flatMap((start) => (start && start.row > 0 ? [start.row] : [])),
    titleRows: titleRows ?? undefined,
    titleColumns: titleColumns ? titleColumns.column + titleColumns.columns : undefined,
    area: area ? openArea(area, rowsInUse) : undefined,
  };
}

/** Undefined for a kind of rule that the file's writer does not have. */
export function planRule(rule: ValidationRule): Validation["rule"] | undefined {
  const { operator, formula1 = "", formula2, allowsText } = rule;
  const type = rule.type as DataValidationType;
  if (type === DataValidationType.LIST && !formula1.startsWith("=")) {
    const choices = deserializeListOptions(formula1);
    const allowsOthers = rule.allowsOthers || rule.errorStyle !== DataValidationErrorStyle.STOP;
    return choices.some((choice) => choice.includes(",")) ? undefined : { kind: "list", choices, allowsOthers };
  }
  const [min, max] = [Number(formula1), Number(formula2)];
  const isRange = type === DataValidationType.DECIMAL && operator === DataValidationOperator.BETWEEN;
  return isRange && Number.isFinite(min + max) ? { kind: "number", min, max, allowsText } : undefined;
}

export function fileOverlays(
  book: Book,
  sheet: Worksheet,
  rowsInUse: number,
): Pick<FileSheet, "charts" | "pictures" | "colourRules" | "validations" | "print"> {
  const { charts, pictures, colourRules, print } = overlaysOf(sheet);
  return {
    charts: charts.flatMap((chart) => chartPlans(book, sheet, chart)),
    pictures: pictures.flatMap(({ place, pngBase64, ...words }) =>
      place ? [{ ...words, ...place, png: () => Promise.resolve(fromBase64(pngBase64)) }] : [],
    ),
    colourRules: colourRules.flatMap(({ place, ...rule }) =>
      place ? [{ ...rule, ...openArea(place, rowsInUse) }] : [],
    ),
    validations: validationRules(book, sheet).flatMap((stored) => {
      const rule = planRule(stored);
      if (!rule) return [];
      return stored.ranges.map((range) => ({
        ...openArea(toArea(range), rowsInUse, range.endRow >= sheet.getRowCount() - 1),
        rule,
        message: stored.error ?? "",
      }));
    }),
    print: print && printPlan(print, rowsInUse),
  };
}
