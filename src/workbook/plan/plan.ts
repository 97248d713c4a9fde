/** Rows and columns count from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface SheetArea extends Area {
  sheet: string;
}

export interface CellStyle {
  bold?: boolean;
  italic?: boolean;
  fontSizePt?: number;
  /** #RRGGBB, like every colour in a plan. */
  colour?: string;
  fill?: string;
  align?: "left" | "center" | "right";
  wrap?: boolean;
  /** The colour of a thin line under each row. */
  ruleBelow?: string;
  /** Excel's neutral (English) format code. */
  numberFormat?: string;
}

/** Constants. A string is always text, whatever it starts with; null leaves the cell empty. */
export interface ValueBlock extends Area {
  values: (number | string | null)[][];
  style?: CellStyle;
  /** It only helps someone who edits, so a file of values leaves it out. */
  isLiveOnly?: boolean;
}

/** One formula in the top-left cell, which spills over the area. One that reads a table spills further as that grows. */
export interface FormulaBlock extends Area {
  /** English, with its leading "=", as the formula bar shows it. */
  formula: string;
  style?: CellStyle;
  /** It only helps someone who edits, so a file of values leaves it out. */
  isLiveOnly?: boolean;
}

export type Block = ValueBlock | FormulaBlock;

/** A column of inputs has `values`, one for each row. A calculated column has one `formula`, the same in every row. */
export type TableColumn = {
  /** Unique in its table, and on one line. */
  heading: string;
  style?: CellStyle;
  headingStyle?: CellStyle;
} & ({ values: (number | string | null)[] } | { formula: string });

/**
 * An Excel table, with no total row and no banding. Its area is the heading row and at least one row beneath.
 * A colour rule, a validation or a chart's series that covers all the rows of a column follows the table as it grows.
 */
export interface TablePlan extends Area {
  name: string;
  tableColumns: TableColumn[];
  /** Whether its headings have the buttons that sort and filter. */
  hasFilter: boolean;
}

/** A name for the whole workbook. */
export interface DefinedName {
  name: string;
  area: SheetArea;
  /** It stands for all that the area's first cell spills, as in Sheet!$B$4#, and so follows a table that grows. */
  isSpill?: boolean;
}

/** The style of the cells that no block covers, so that rows typed later look like the rest. It has no fill or rule. */
export interface AreaFormat extends Area {
  style: CellStyle;
}

/** A conditional format. Where rules overlap, the first that holds wins. */
export interface ColourRule extends Area {
  /** Without "=", for the area's top-left cell. It reads only its own sheet, and calls none of our functions. */
  formula: string;
  fill?: string;
  colour?: string;
}

/** A drop-down list. With `allowsOthers` it only suggests. No choice holds a comma. */
export interface ListRule {
  kind: "list";
  choices: readonly string[];
  /** The cells that hold the choices, in place of `choices`. They may be on another sheet of the plan. */
  source?: SheetArea;
  allowsOthers?: boolean;
}

/** A number from `min` to `max`. `allowsText` lets through text such as 3°08'N, which the functions check. */
export interface NumberRule {
  kind: "number";
  min: number;
  max: number;
  allowsText?: boolean;
}

/** What may be typed into cells. An empty cell is always allowed. */
export interface Validation extends Area {
  rule: ListRule | NumberRule;
  /** Shown when an entry is refused; at most 255 characters. */
  message: string;
}

/** What a sheet or a table has besides its cells. */
export interface CellRules {
  formats?: AreaFormat[];
  colourRules?: ColourRule[];
  validations?: Validation[];
}

export type Dash = "solid" | "dash" | "dot" | "dash-dot";
export type Marker = "circle" | "square" | "triangle" | "diamond" | "x" | "plus" | "star" | "none";

export interface Series {
  /** For a legend that cannot follow `nameCell`. */
  name: string;
  /** The cell that holds the name. While it is "", the series has no points and needs no place in the legend. */
  nameCell?: SheetArea;
  values: SheetArea;
  colour: string;
  /** Of a line, so that series differ in grey too. Left out: solid, with the host's usual marker. */
  dash?: Dash;
  marker?: Marker;
}

/** A picture, fitted into its area without distortion. */
export interface PicturePlan extends Area {
  /** Unique on its sheet. A new picture replaces one of the same name. */
  name: string;
  /** For a screen reader. */
  description: string;
  png(): Promise<Uint8Array>;
}

export interface PrintPlan {
  landscape: boolean;
  /** The rows that begin a new page. */
  pageStarts: number[];
  /** How many pages the columns are fitted to. Left out: 1. */
  pagesWide?: number;
  /** How many pages the rows are fitted to, in a file of values. Left out: as many as they need. */
  pagesTall?: number;
  /** Repeated at the top of each page. */
  titleRows?: { row: number; rows: number };
  /** How many columns, from A, are repeated at the left of each page. */
  titleColumns?: number;
  /** Left out: all that is in use. With `growsDown`: these whole columns. */
  area?: Area & { growsDown?: boolean };
}

export interface ChartPlan extends Area {
  /** "lines" has a linear X axis, and a Y axis that goes below 0 where the values do. */
  kind: "log-x-lines" | "lines" | "stacked-columns";
  /** Plain columns: those of the several series stand beside each other, and are not stacked. */
  sideBySide?: boolean;
  title: string;
  x: {
    title: string;
    /** X values of the lines, or labels of the columns. */
    values: SheetArea;
    minimum?: number;
    maximum?: number;
    /** The LOG10 of `values`, for a host that refuses a logarithmic axis. */
    log10Values?: SheetArea;
  };
  y: { title: string };
  series: Series[];
}

/** The last part of a sheet: names in column A, and groups of figures beside them. A file of values folds it to the page. */
export interface GridPlan {
  row: number;
  rows: number;
  /** The columns that each group fills when it is inserted. */
  groups: Pick<Area, "column" | "columns">[];
  /** The rows at which the sheet's sections start, where a page may break. */
  sectionRows: number[];
}

/** Meant to be shown without grid lines. Blocks never overlap, and may read any sheet of the plan. */
export interface SheetPlan extends CellRules {
  name: string;
  /** In characters, from column A. */
  columnWidths: number[];
  /** In points, by row; for wrapped text. */
  rowHeightsPt?: Record<number, number>;
  frozen?: { rows: number; columns: number };
  blocks: Block[];
  tables?: TablePlan[];
  /** A chart's own area is the cells that it covers. */
  charts: ChartPlan[];
  pictures?: PicturePlan[];
  grid?: GridPlan;
  print?: PrintPlan;
  /** Only in a file of values. */
  isHidden?: boolean;
}

export interface WorkbookPlan {
  sheets: SheetPlan[];
  names?: DefinedName[];
  /** The sheet to show first, where that is not the first sheet. */
  opensOn?: string;
}

/** What a plan must know of the workbook that it goes into. */
export interface PlanContext {
  /** "" or "RF.", written before each of our function names. */
  functionPrefix: string;
  /** New sheets avoid these, ignoring case. */
  takenSheetNames: readonly string[];
  /** The workbook's defined names and the names of its tables, which new ones avoid. */
  takenNames?: readonly string[];
}

/** Blocks for an existing sheet, already placed. */
export interface CellsPlan {
  /** Its cells are emptied first. Colour rules and validations stay. */
  area: SheetArea;
  blocks: Block[];
  /** The least width in characters, by column. A column is never made narrower. */
  columnWidths?: Record<number, number>;
  /** The least that wrapped rows need, for a host that does not fit them by itself. */
  rowHeightsPt?: Record<number, number>;
}

/** A number rule as a custom validation formula, without "=", for the top-left cell of its area. */
export function numberRuleFormula({ min, max, allowsText }: NumberRule, cell: string): string {
  return `IF(ISNUMBER(${cell}),AND(${cell}>=${min},${cell}<=${max}),${allowsText ? "TRUE" : "FALSE"})`;
}

/** Changes to the inputs of tables and settings that exist. They are made in this order, as one step to undo. */
export interface WorkbookEdit {
  /** Values alone: each cell keeps its style. A string is always text, and null empties the cell. */
  cells: { area: SheetArea; values: (number | string | null)[][] }[];
  tables: {
    name: string;
    /** Added at the end, by heading. A calculated column fills itself, and any other is left empty. */
    addedRows: Record<string, number | string | null>[];
    /** Counted from 0, among the rows that the table had. At least one row remains. */
    deletedRows: number[];
  }[];
}
