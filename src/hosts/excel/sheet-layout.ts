import type { SheetPlan } from "../../workbook/plan/plan";
import { printAddress, wholeColumns } from "../../workbook/plan/print-address";
import type { StepsByKind } from "./extras";
import { step } from "./steps";

/** Widths are set, as cells that are still #BUSY! cannot be fitted. */
export function layoutSteps(sheet: Excel.Worksheet, plan: SheetPlan): StepsByKind {
  const format = (row: number, column: number): Excel.RangeFormat => sheet.getRangeByIndexes(row, column, 1, 1).format;
  return {
    "hidden grid lines": [step(1, () => (sheet.showGridlines = false))],
    "frozen headings": [step(2, () => freeze(sheet, plan.frozen))],
    "column widths": plan.columnWidths.map((width, column) =>
      step(2, () => (format(0, column).columnWidth = widthPt(width))),
    ),
    "row heights": Object.entries(plan.rowHeightsPt ?? {}).map(([row, pt]) =>
      step(2, () => (format(Number(row), 0).rowHeight = pt)),
    ),
  };
}

/** Gives columns at least these widths in characters. */
export async function widenColumns(sheet: Excel.Worksheet, widths: Record<number, number>): Promise<void> {
  const columns = Object.entries(widths).map(([column, width]) => ({
    format: sheet.getRangeByIndexes(0, Number(column), 1, 1).format.load("columnWidth"),
    leastPt: widthPt(width),
  }));
  await sheet.context.sync();
  for (const { format, leastPt } of columns) if (format.columnWidth < leastPt) format.columnWidth = leastPt;
  await sheet.context.sync();
}

/** A digit of the default font is 7 px wide, a column adds 5 px, and a pixel is 0.75 pt. */
function widthPt(characters: number): number {
  return (characters * 7 + 5) * 0.75;
}

function freeze(sheet: Excel.Worksheet, { rows, columns } = { rows: 0, columns: 0 }): void {
  if (rows && columns) sheet.freezePanes.freezeAt(sheet.getRangeByIndexes(0, 0, rows, columns));
  else if (rows) sheet.freezePanes.freezeRows(rows);
  else if (columns) sheet.freezePanes.freezeColumns(columns);
}

export function printSteps(sheet: Excel.Worksheet, { print }: SheetPlan): StepsByKind {
  if (!print) return {};
  const { landscape, pagesWide = 1, pageStarts, titleRows, titleColumns, area } = print;
  const { pageLayout } = sheet;
  return {
    "page orientation and scale": [
      step(2, () => {
        pageLayout.orientation = landscape ? "Landscape" : "Portrait";
        pageLayout.zoom = { horizontalFitToPages: pagesWide, verticalFitToPages: 0 };
      }),
    ],
    "page breaks": [
      step(1, () => sheet.horizontalPageBreaks.removePageBreaks()),
      ...pageStarts.map((row) => step(2, () => sheet.horizontalPageBreaks.add(sheet.getRangeByIndexes(row, 0, 1, 1)))),
    ],
    "headings on each printed page": [
      step(2, () => {
        if (titleRows) pageLayout.setPrintTitleRows(`$${titleRows.row + 1}:$${titleRows.row + titleRows.rows}`);
        if (titleColumns) pageLayout.setPrintTitleColumns(wholeColumns(0, titleColumns));
      }),
    ],
    "print areas": area ? [step(1, () => pageLayout.setPrintArea(printAddress(area)))] : [],
  };
}
