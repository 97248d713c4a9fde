// Columns of results with a row for each row of a growing table. An empty row there gives an empty row here.
import { absoluteAddress, cellAddress } from "./formula/address";
import { IF, INDEX, ISNUMBER, optional, SEQUENCE } from "./expression/built-ins";
import { broadcastShape, Range, spillOf, type Expression, type Operand } from "./expression/expression";
import { equal } from "./expression/operators";
import { withoutLines, type GrowingTable } from "./growing-table";
import type { CellStyle, ColourRule } from "./plan/plan";
import { ROW_PT, type SheetBuilder } from "./sheet-builder";
import { SHADE, STYLE } from "./layout/styles";

export const NUMBER_HEADING = "No.";
const NUMBER_WIDTH = 5;
const MOST_FROZEN_ROWS = 11;
const FIGURE_WIDTH = 10;
/** In a file, a table of so few rows continues further down the page, rather than on a page to its right. */
const MOST_FOLDED_ROWS = 20;

export interface ResultOptions {
  /** Left out: a plain figure. */
  style?: CellStyle;
  /** Of each column, in characters. */
  width?: number;
  /** Written above the headings, across the columns. It must not depend on the table. */
  group?: Operand;
}

/** A colour for the cells of which `holds`, a formula about the cell at the address given, is true. */
export interface Shading extends Pick<ColourRule, "fill" | "colour"> {
  holds: (cell: string) => string;
}

/** Colours cells by the first of the shadings that holds. */
export function shadeCells(
  sheet: SheetBuilder,
  { area }: Range,
  shadings: readonly Shading[],
  growsDown = false,
): void {
  const { row, column, rows, columns } = area;
  for (const { holds, ...colours } of shadings) {
    sheet.colourRules.push({
      row,
      column,
      rows,
      columns,
      growsDown,
      formula: holds(cellAddress(row, column)),
      ...colours,
    });
  }
}

/** Adds columns from left to right. Each `add` is one spilling formula, and gives the cells for later formulas to read. */
export abstract class ResultsTable {
  /** Each row's position in the table, from 1, or "" for an empty row. */
  abstract readonly numbers: Range;

  constructor(
    protected readonly sheet: SheetBuilder,
    protected headerRow: number,
    /** Where the next result goes. */
    public column: number,
  ) {}

  /** `heading` is a text, or a row with a text for each column of `value`. */
  add(heading: Operand, value: Operand, options: ResultOptions = {}): Range {
    const { columns } = broadcastShape([heading, value]);
    const cells = this.write(heading, value, options.style ?? STYLE.figure);
    this.advance(columns, options);
    return cells;
  }

  /** Colours cells that `add` gave, by the first of the shadings that holds. */
  shade(cells: Range, shadings: readonly Shading[]): void {
    shadeCells(this.sheet, cells, shadings, !this.sheet.valuesOnly);
  }

  protected abstract write(heading: Operand, value: Operand, style: CellStyle): Range;

  protected advance(columns: number, { width = FIGURE_WIDTH, group }: ResultOptions): void {
    const { sheet } = this;
    if (group !== undefined) {
      sheet.row = this.headerRow - 1;
      sheet.group(this.column, columns, group);
    }
    for (let index = 0; index < columns; index++) sheet.widen(this.column++, width);
    sheet.row = this.headerRow;
  }

  /** Writes a heading, and a formula under it. */
  protected writeUnder(heading: Operand, value: Expression, style: CellStyle): Range {
    const { sheet } = this;
    sheet.row = this.headerRow;
    sheet.put(this.column, heading, headerStyle(style));
    sheet.row++;
    const cells = sheet.formula(this.column, value, sheet.valuesOnly ? style : withoutLines(style));
    this.formatDown(cells, style);
    return cells;
  }

  protected formatDown({ area: { row, column, rows, columns } }: Range, style: CellStyle): void {
    if (!this.sheet.valuesOnly)
      this.sheet.formats.push({ row, column, rows, columns, growsDown: true, style: withoutLines(style) });
  }
}

const headerStyle = ({ align }: CellStyle): CellStyle => ({ ...STYLE.header, align, wrap: true });
/** A bare reference would show an empty cell as 0. */
const asArray = (cells: Expression): Expression => (cells instanceof Range ? optional(cells) : cells);
const NUMBER_STYLE = { ...STYLE.text, ...STYLE.note };

/**
 * Results to the right of a table, on its sheet. Each formula stands in the header row and spills its heading too,
 * since one in the first row would be lost when that row is deleted.
 */
export class ResultsBeside extends ResultsTable {
  readonly numbers: Range;
  private readonly headedNumbers?: Range;

  constructor(
    sheet: SheetBuilder,
    private readonly table: GrowingTable,
  ) {
    super(sheet, table.place.headerRow, table.place.resultsColumn);
    if (sheet.valuesOnly) {
      // Nothing in a file reads the numbers, so they take no column.
      this.numbers = sheet.unwritten(table.numbers);
      return;
    }
    sheet.widen(this.column - 1, 2);
    [this.headedNumbers, this.numbers] = this.writeHeaded(table.headedNumbers(NUMBER_HEADING), NUMBER_STYLE);
    this.advance(1, { width: NUMBER_WIDTH });
  }

  /** From the header row, so that a row inserted straight under it is coloured too. */
  override shade(cells: Range, shadings: readonly Shading[]): void {
    if (this.sheet.valuesOnly) return super.shade(cells, shadings);
    const area = { ...cells.area, row: this.headerRow, rows: cells.rows + 1 };
    const header = absoluteAddress({ ...area, rows: 1, columns: 1 });
    super.shade(
      new Range(area, cells.evaluate),
      shadings.map((shading) => ({
        ...shading,
        holds: (cell) => `AND(ROW(${cell})>ROW(${header}),${shading.holds(cell)})`,
      })),
    );
  }

  protected write(heading: Operand, value: Operand, style: CellStyle): Range {
    const { headedNumbers: numbers } = this;
    const body = IF(equal(this.numbers, ""), "", value);
    if (!numbers) return this.writeUnder(heading, body, style);
    const picked = INDEX(body, numbers, body.columns > 1 ? SEQUENCE(1, body.columns) : 1);
    return this.writeHeaded(IF(ISNUMBER(numbers), picked, IF(equal(numbers, ""), "", heading)), style)[1];
  }

  private writeHeaded(headed: Expression, style: CellStyle): [whole: Range, rows: Range] {
    const { sheet } = this;
    sheet.row = this.headerRow;
    // A row inserted under the header takes the header's number format.
    const header = { ...headerStyle(style), numberFormat: style.numberFormat };
    const whole = sheet.formula(this.column, headed, header, true);
    const area = { ...whole.area, row: this.headerRow + 1, rows: whole.rows - 1 };
    const rows = this.table.rowsOf(area, async () => (await whole.evaluate()).slice(1));
    this.formatDown(rows, style);
    return [spillOf(whole.area, whole.evaluate), rows];
  }
}

/** The rows that results on another sheet follow. */
export interface RowSource {
  numbers: Expression;
  names: Expression;
  nameHeading: string;
  nameWidth: number;
}

/** Results on a sheet of their own, from column A and the sheet's row: each row's number and name, then what is added. */
export class ResultsSheet extends ResultsTable {
  numbers!: Range;
  names!: Range;
  private readonly firstHeaderRow: number;
  private hasGroups = false;

  /** The sheet's row is left empty for the headings of groups, and the header comes under it. */
  constructor(
    sheet: SheetBuilder,
    private readonly source: RowSource,
  ) {
    super(sheet, sheet.row + 1, 0);
    this.firstHeaderRow = this.headerRow;
    this.writeNames();
  }

  override add(heading: Operand, value: Operand, options: ResultOptions = {}): Range {
    const { sheet } = this;
    this.hasGroups ||= options.group !== undefined;
    const used = sheet.columnWidths.slice(0, this.column).reduce((sum, width) => sum + width, 0);
    const wanted = broadcastShape([heading, value]).columns * (options.width ?? FIGURE_WIDTH);
    const mayFold = sheet.valuesOnly && this.numbers.rows <= MOST_FOLDED_ROWS && options.group !== undefined;
    if (mayFold && this.column > 2 && used + wanted > sheet.pageWidth) {
      sheet.row = this.headerRow + this.numbers.rows + 2;
      sheet.keepTogether(this.numbers.rows + 3);
      [this.headerRow, this.column] = [sheet.row + 1, 0];
      this.writeNames();
    }
    return super.add(heading, value, options);
  }

  /** Call it after the last `add` and `shade`. It stripes the rows, and keeps the header in view and on every page. */
  finish(): void {
    const { sheet, headerRow } = this;
    const titleRows = this.hasGroups ? { row: headerRow - 1, rows: 2 } : { row: headerRow, rows: 1 };
    if (headerRow === this.firstHeaderRow) sheet.printTitles = { titleRows, titleColumns: 2 };
    if (headerRow === this.firstHeaderRow && headerRow < MOST_FROZEN_ROWS)
      sheet.frozen = { rows: headerRow + 1, columns: 0 };
    if (sheet.frozen && sheet.width > sheet.pageWidth) sheet.frozen.columns = 2;
    if (sheet.valuesOnly) return;
    const number = `$A${headerRow + 2}`;
    this.shade(new Range({ ...this.numbers.area, columns: this.column }, this.numbers.evaluate), [
      { holds: () => `IF(ISNUMBER(${number}),MOD(${number},2)=0,FALSE)`, ...SHADE.stripe },
    ]);
  }

  protected write(heading: Operand, value: Operand, style: CellStyle): Range {
    return this.writeUnder(heading, IF(equal(this.numbers, ""), "", value), style);
  }

  private writeNames(): void {
    const { numbers, names, nameHeading, nameWidth } = this.source;
    this.sheet.rowHeightsPt[this.headerRow] = 2 * ROW_PT;
    this.numbers = this.writeUnder(NUMBER_HEADING, asArray(numbers), NUMBER_STYLE);
    this.advance(1, { width: NUMBER_WIDTH });
    this.names = this.writeUnder(nameHeading, asArray(names), STYLE.text);
    this.advance(1, { width: nameWidth });
  }
}
