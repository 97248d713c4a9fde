import { deserializeListOptions } from "@univerjs/preset-sheets-core";
import {
  DataValidationErrorStyle,
  DataValidationOperator,
  DataValidationType,
  type Worksheet,
} from "@univerjs/presets";
import { fromBase64 } from "../../../core/base64";
import { addressArea } from "../../../workbook/formula/references";
import type { Area, ChartPlan, PrintPlan, SheetArea, Validation } from "../../../workbook/plan/plan";
import type { FileSheet } from "../../../workbook/xlsx/file";
import { toArea, type Book } from "../book";
import { seriesName } from "../overlays/chart-data";
import { growsDown, overlaysOf, type Cells, type Chart, type PrintSetup } from "../overlays/overlays";
import { validationRules, type ValidationRule } from "../validation";

/** A rule that reaches the end of its sheet is written down to the last row in use. */
function inUse(area: Area, rowsInUse: number, isOpen = growsDown(area)): Area {
  const { row, column, rows, columns } = area;
  return { row, column, columns, rows: isOpen ? Math.max(1, rowsInUse - row) : rows };
}

/** None if the chart, or the cells of its axis, have been deleted. */
function chartPlans(
  book: Book,
  ownSheet: Worksheet,
  { place, x, series, ...chart }: Chart,
  isLive: boolean,
): ChartPlan[] {
  const named = (cells: Cells | null): SheetArea | undefined => {
    const sheet = cells && book.workbook.getSheetBySheetId(cells.sheetId ?? ownSheet.getSheetId());
    return sheet ? { ...cells, sheet: sheet.getName() } : undefined;
  };
  const xValues = named(x.values);
  if (!place || !xValues) return [];
  const lines = series.flatMap((line) => {
    const [values, name] = [named(line.values), seriesName(book, ownSheet, line)];
    const isPaired = values && values.rows * values.columns === xValues.rows * xValues.columns;
    // A live chart keeps its spare series, which a later entry may fill.
    if (!isPaired || (name === undefined && !isLive)) return [];
    return { ...line, name: name ?? "", values, nameCell: isLive ? named(line.nameCell) : undefined };
  });
  return lines.length > 0 ? [{ ...chart, ...place, x: { ...x, values: xValues }, series: lines }] : [];
}

function printPlan({ pageStarts, titleRows, titleColumns, area, ...paper }: PrintSetup, rowsInUse: number): PrintPlan {
  return {
    ...paper,
    pageStarts: pageStarts.flatMap((start) => (start && start.row > 0 ? [start.row] : [])),
    titleRows: titleRows ?? undefined,
    titleColumns: titleColumns ? titleColumns.column + titleColumns.columns : undefined,
    area: area ? { ...inUse(area, rowsInUse), growsDown: growsDown(area) } : undefined,
  };
}

/** Undefined for a kind of rule that the file's writer does not have. */
export function planRule(rule: ValidationRule, sheet: Worksheet): Validation["rule"] | undefined {
  const { operator, formula1 = "", formula2, allowsText } = rule;
  const type = rule.type as DataValidationType;
  if (type === DataValidationType.LIST) {
    const allowsOthers = rule.allowsOthers || rule.errorStyle !== DataValidationErrorStyle.STOP;
    if (formula1.startsWith("=")) {
      const source = addressArea(formula1.slice(1), sheet.getName());
      return source && { kind: "list", choices: [], source, allowsOthers };
    }
    const choices = deserializeListOptions(formula1);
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
  isLive: boolean,
): Pick<FileSheet, "charts" | "pictures" | "colourRules" | "validations" | "print"> {
  const { charts, pictures, colourRules, print } = overlaysOf(sheet);
  return {
    charts: charts.flatMap((chart) => chartPlans(book, sheet, chart, isLive)),
    pictures: pictures.flatMap(({ place, pngBase64, ...words }) =>
      place ? [{ ...words, ...place, png: () => Promise.resolve(fromBase64(pngBase64)) }] : [],
    ),
    colourRules: colourRules.flatMap(({ place, ...rule }) => (place ? [{ ...rule, ...inUse(place, rowsInUse) }] : [])),
    validations: validationRules(book, sheet).flatMap((stored) => {
      const rule = planRule(stored, sheet);
      if (!rule) return [];
      return stored.ranges.map((range) => ({
        ...inUse(toArea(range), rowsInUse, range.endRow >= sheet.getRowCount() - 1),
        rule,
        message: stored.error ?? "",
      }));
    }),
    print: print && printPlan(print, rowsInUse),
  };
}
