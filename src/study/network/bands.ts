import type { ResultsTable } from "../../workbook/results-table";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { STYLE } from "../../workbook/layout/styles";

const FILLS = [STYLE.group.fill, "#C9D5E6"];

/** Titles above a table's header, each across the columns that are added until the next. */
export class Bands {
  private readonly row: number;
  private open?: { title: string; column: number };
  private count = 0;

  /** The sheet's row is that of the table's header. */
  constructor(
    private readonly sheet: SheetBuilder,
    private readonly table: ResultsTable,
  ) {
    this.row = sheet.row - 1;
  }

  start(title: string): void {
    this.end();
    this.open = { title, column: this.table.column };
  }

  end(): void {
    const { sheet, open } = this;
    if (!open) return;
    sheet.row = this.row;
    const cells = Array.from({ length: this.table.column - open.column }, (_, index) =>
      index === 0 ? open.title : null,
    );
    sheet.values(open.column, [cells], { ...STYLE.group, fill: FILLS[this.count++ % FILLS.length] });
    this.open = undefined;
  }

  /** Call it after the table's `finish`. */
  repeatOnEachPage(): void {
    this.sheet.printTitles.titleRows = { row: this.row, rows: 2 };
  }
}
