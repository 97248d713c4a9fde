import { isSliceOver, yieldThread } from "../core/pace";
import type { ResultCell } from "../functions/runtime/cells";
import type { Worksheet } from "../functions/worksheet";
import { Range, spillOf, type Expression, type Operand, type Scope } from "./expression/expression";
import { holds } from "./formula/address";
import { STYLE } from "./layout/styles";
import type {
  Area,
  AreaFormat,
  Block,
  CellStyle,
  ChartPlan,
  ColourRule,
  PicturePlan,
  PlanContext,
  PrintPlan,
  SheetPlan,
  CellsPlan,
  Validation,
  ValueBlock,
} from "./plan/plan";

/** What fits inside the margins of both A4 and Letter. */
const PAGE_PT = { portrait: { width: 520, height: 680 }, landscape: { width: 730, height: 490 } };
const CHARACTER_PT = 5.7;
const WIDE_COLUMNS = 14;
/** In characters. A wider sheet prints on more pages, rather than too small to read. */
const WIDEST_PAGE = { portrait: 150, landscape: 190 };
const WIDEST_NOTE = 150;
/** A short table whose last page would be emptier than this is printed a little smaller instead. */
const LEAST_PAGE_SHARE = 0.35;
const MOST_FITTED_PAGES = 4;
export const ROW_PT = 15;
/** Excel's limit. */
const TALLEST_ROW_PT = 409;

/** What may be typed into an input cell, and what is said of anything else. */
export type Entry = Pick<Validation, "rule" | "message">;

export const numberEntry = (min: number, max: number, message: string, allowsText = false): Entry => ({
  rule: { kind: "number", min, max, allowsText },
  message,
});

export const listEntry = (choices: readonly string[], allowsOthers = false): Entry => ({
  rule: { kind: "list", choices, allowsOthers },
  message: `Choose one of: ${choices.join(", ")}.`,
});

/** The workbook that a plan goes into, and the functions that give the plan's values. */
export interface PlanTarget {
  context: PlanContext;
  worksheet: Worksheet;
}

/** Breaks text into lines of at most `width` characters, between words. */
export function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
}

/** Lays blocks on a sheet from the top down, and hands back each as a range that later formulas can read. */
export class SheetBuilder {
  /** The row that the next block goes on. Only the methods that say so move it. */
  row = 0;
  /** The column of titles, notes and labels. */
  left = 0;
  /** In characters, for a sheet whose columns are not all known when its notes are written. */
  noteWidth?: number;
  frozen?: SheetPlan["frozen"];
  printTitles: Pick<PrintPlan, "titleRows" | "titleColumns"> = {};
  readonly blocks: Block[] = [];
  readonly formats: AreaFormat[] = [];
  readonly colourRules: ColourRule[] = [];
  readonly validations: Validation[] = [];
  readonly pictures: PicturePlan[] = [];
  readonly charts: ChartPlan[] = [];
  readonly rowHeightsPt: Record<number, number> = {};
  private readonly pageStarts: number[] = [];

  constructor(
    readonly name: string,
    private readonly target: PlanTarget,
    readonly columnWidths: number[],
    public page: keyof typeof PAGE_PT = "portrait",
  ) {}

  get valuesOnly(): boolean {
    return this.target.context.valuesOnly ?? false;
  }

  get scope(): Scope {
    return { sheet: this.name, functionPrefix: this.target.context.functionPrefix };
  }

  /** In characters. */
  get width(): number {
    return this.columnWidths.reduce((sum, width) => sum + width, 0);
  }

  /** How many characters of width print on one page. */
  get pageWidth(): number {
    return WIDEST_PAGE[this.page];
  }

  /** Makes a column at least so many characters wide. */
  widen(column: number, width: number): void {
    this.columnWidths[column] = Math.max(this.columnWidths[column] ?? 0, width);
  }

  values(column: number, values: ValueBlock["values"], style?: CellStyle): Range {
    const area = { row: this.row, column, rows: values.length, columns: values[0].length };
    this.blocks.push({ ...area, values, style });
    return new Range({ ...area, sheet: this.name }, () => Promise.resolve(values));
  }

  value(column: number, value: number | string | null, style?: CellStyle): Range {
    return this.values(column, [[value]], style);
  }

  /** A constant or a formula. */
  put(column: number, content: Operand, style?: CellStyle): Range {
    return typeof content === "object" ? this.formula(column, content, style) : this.value(column, content, style);
  }

  /** Writes a heading across several columns. */
  group(column: number, columns: number, heading: Operand): void {
    // Each differs from the one before it, to show where it starts.
    const before = this.blocks.find((block) => block.row === this.row && block.column + block.columns === column);
    const shade = before?.style?.fill === STYLE.group.fill ? STYLE.nextGroup : STYLE.group;
    const style: CellStyle = columns > 1 ? shade : { ...shade, align: "right" };
    this.put(column, heading, style);
    if (columns > 1) this.values(column + 1, [Array<null>(columns - 1).fill(null)], style);
  }

  /** For a file of values: a result that later ones read, calculated once and given no cells. */
  unwritten(expression: Expression): Range {
    let values: Promise<ResultCell[][]> | undefined;
    const area = { sheet: this.name, row: 0, column: 0, rows: expression.rows, columns: expression.columns };
    return new Range(area, () => (values ??= this.calculate(expression)));
  }

  /** What a formula gives. As on a sheet, an empty cell comes out as 0. */
  async calculate(expression: Expression): Promise<ResultCell[][]> {
    const grid = await expression.evaluate(this.target.worksheet);
    if (isSliceOver()) await yieldThread();
    return grid.map((row) => row.map((cell) => (cell === null || typeof cell === "boolean" ? Number(cell) : cell)));
  }

  /** An expression that grows needs the rows beneath it to itself, and later formulas read all that it spills. */
  formula(column: number, expression: Expression, style?: CellStyle, isHeaded = false): Range {
    const area = { row: this.row, column, rows: expression.rows, columns: expression.columns };
    const formula = `=${expression.text(this.scope)}`;
    let values: Promise<ResultCell[][]> | undefined;
    const calculate = (): Promise<ResultCell[][]> => (values ??= this.calculate(expression));
    // A block has one style, so one that spills a heading covers that row alone. The sheet's formats style the rest.
    this.blocks.push({ ...area, rows: isHeaded ? 1 : area.rows, formula, calculate, style });
    const cells = { ...area, sheet: this.name };
    return expression.grows ? spillOf(cells, calculate) : new Range(cells, calculate);
  }

  /** Limits what may be typed into the cells, and for a range that grows, into all beneath them. */
  validate({ area, grows }: Range, entry: Entry): void {
    const { row, column, rows, columns } = area;
    if (!this.valuesOnly) this.validations.push({ row, column, rows, columns, growsDown: grows, ...entry });
  }

  /** The style for a column of cells from this row down: wrapped, in taller rows, if a text is wider than the column. */
  fitted(column: number, cells: readonly (number | string | undefined)[], style: CellStyle): CellStyle {
    const width = this.columnWidths.at(column);
    const isLong = (cell: unknown): cell is string => typeof cell === "string" && cell.length > (width ?? 0);
    if (!cells.some(isLong)) return style;
    // On a user's own sheet the rows keep their height, and the start of the text shows.
    if (width === undefined) return { ...style, align: "left" };
    cells.forEach((cell, down) => {
      if (!isLong(cell)) return;
      const heightPt = ROW_PT * wrapped(cell, Math.floor(width)).length;
      this.rowHeightsPt[this.row + down] = Math.min(heightPt, TALLEST_ROW_PT);
    });
    return { ...style, wrap: true };
  }

  /** Writes the sheet's title and the notes under it, and moves past them. */
  title(text: string, ...notes: string[]): void {
    this.rowHeightsPt[this.row] = 24;
    this.line(text, STYLE.title);
    this.notes(...notes);
    this.row++;
  }

  /** Writes small print across the sheet, and moves past it. */
  notes(...notes: string[]): void {
    const width = Math.min(Math.floor(this.noteWidth ?? this.width) || WIDEST_NOTE, WIDEST_NOTE);
    const lines = notes.flatMap((note) => wrapped(note, width)).map((line) => [line]);
    if (lines.length > 0) this.values(this.left, lines, STYLE.note);
    this.row += lines.length;
  }

  /** Writes one line, and moves past it. */
  line(text: string, style: CellStyle = STYLE.heading): void {
    this.value(this.left, text, style);
    this.row++;
  }

  /** Writes a label, input cells from `column` and a hint after them, and moves past them. */
  setting(
    column: number,
    label: string,
    values: readonly (number | string | undefined)[],
    hint?: string,
    entry?: Entry,
  ): Range {
    const cells = this.values(
      column,
      [values.map((value) => value ?? null)],
      this.fitted(column, values.slice(0, 1), STYLE.input),
    );
    if (entry) this.validate(cells, entry);
    return this.labelled(label, cells, hint);
  }

  /** Writes a label before the cells of this row and a hint after them, and moves past them. */
  labelled(label: string, cells: Range, hint?: string): Range {
    if (hint) this.value(cells.area.column + cells.columns, `  ${hint}`, STYLE.note);
    this.line(label, {});
    return cells;
  }

  /** Writes a table's header of two lines: over names, over figures, then over remarks. Moves past it. */
  headers(column: number, before: string[], figures: string[], after: string[] = []): void {
    for (const [align, labels] of Object.entries({ left: before, right: figures, center: after })) {
      if (labels.length > 0)
        this.values(column, [labels], { ...STYLE.header, align: align as CellStyle["align"], wrap: true });
      column += labels.length;
    }
    this.rowHeightsPt[this.row++] = 2 * ROW_PT;
  }

  private get pagesWide(): number {
    return Math.max(1, Math.ceil(this.width / this.pageWidth));
  }

  /** How many rows of the usual height fit on a page, once it is scaled to the sheet's width. */
  private get pageRows(): number {
    const { width, height } = PAGE_PT[this.page];
    return (height / ROW_PT) * Math.max(1, (this.width * CHARACTER_PT) / this.pagesWide / width);
  }

  private get pagesTall(): number | undefined {
    if (!this.valuesOnly || this.pageStarts.length > 0) return undefined;
    const rows = [...this.blocks, ...this.charts].reduce((most, area) => Math.max(most, area.row + area.rows), 0);
    const extraRows = Object.values(this.rowHeightsPt).reduce((sum, heightPt) => sum + heightPt / ROW_PT - 1, 0);
    const pages = Math.max(1, Math.ceil((rows + extraRows) / this.pageRows - LEAST_PAGE_SHARE));
    return pages <= MOST_FITTED_PAGES ? pages : undefined;
  }

  /** Starts a new printed page here if the next `rows` rows would otherwise be split. */
  keepTogether(rows: number): void {
    const { pageRows } = this;
    const used = this.row - (this.pageStarts.at(-1) ?? 0);
    if (rows < pageRows && used + rows > pageRows) this.pageStarts.push(this.row);
  }

  plan(): SheetPlan {
    const { name, columnWidths, rowHeightsPt, blocks, charts, pageStarts } = this;
    const { formats, colourRules, validations, pictures } = this;
    const { pagesWide, pagesTall } = this;
    const print = { landscape: this.page === "landscape", pageStarts, pagesWide, pagesTall, ...this.printTitles };
    // The stations' numbers and names stay in view beside a table that is wider than a screen.
    const frozen = this.frozen ?? (columnWidths.length > WIDE_COLUMNS ? { rows: 0, columns: 2 } : undefined);
    return {
      name,
      columnWidths,
      rowHeightsPt,
      frozen,
      blocks,
      charts,
      print,
      formats,
      colourRules,
      validations,
      pictures,
    };
  }

  /** What starts within an area, to be written into a sheet that exists. */
  tablePlan(area: Area): CellsPlan {
    const within = <T extends Area>(parts: T[]): T[] => parts.filter((part) => holds(area, part.row, part.column));
    const entries = <T>(record: Record<number, T>, from: number, count: number): Record<number, T> =>
      Object.fromEntries(Object.entries(record).filter(([key]) => Number(key) >= from && Number(key) < from + count));
    return {
      area: { ...area, sheet: this.name },
      blocks: within(this.blocks),
      formats: within(this.formats),
      colourRules: within(this.colourRules),
      validations: within(this.validations),
      rowHeightsPt: entries(this.rowHeightsPt, area.row, area.rows),
      columnWidths: entries(this.columnWidths, area.column, area.columns),
    };
  }
}
