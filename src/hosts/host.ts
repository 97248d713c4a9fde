import type { CellsPlan, ChartPlan, PlanContext, SheetArea, WorkbookEdit, WorkbookPlan } from "../workbook/plan/plan";
import type { Inspection } from "./inspection";
import type { SelfCheck, SelfCheckInputs } from "./self-check";

/** Called with the share of the work that is done, 0 to 1. */
export type Progress = (share: number) => void;

/** What a cell shows, unrounded. An error is its code, such as { code: "#N/A" }, and null is an empty cell. */
export type CellValue = number | string | boolean | null | { code: string };

/** Three grids of the same shape as the area that was read. */
export interface AreaContents {
  values: CellValue[][];
  /** English, with "=". null for a constant, an empty cell, or a cell that another's formula spills into. */
  formulas: (string | null)[][];
  /** Neutral (English) codes, such as "General" and "0.0%". */
  numberFormats: string[][];
}

export interface SheetSummary {
  name: string;
  /** The smallest area that holds every value and formula; undefined on an empty sheet. */
  used?: SheetArea;
}

/** A PNG, fitted into the cells of its area without distortion. */
export interface PlacedPicture extends SheetArea {
  /** Unique on its sheet. */
  name: string;
  /** For a screen reader. */
  description: string;
  png: Uint8Array;
}

export interface ExportChoice {
  /** Only the sheet on show, and those that formulas or charts link to it. */
  isLinkedOnly: boolean;
  /** Every formula stays, for a reader who has the add-in. */
  isLive?: boolean;
  /** An insert's plain arithmetic stays live, so it follows an edit that the results beside it do not. */
  keepsArithmetic: boolean;
}

export interface ExportedWorkbook {
  bytes: Uint8Array;
  sheetNames: string[];
  /** What the user should know before sending the file, such as which cells hold errors. */
  warnings: string[];
}

/** Reading and changing cells and pictures that are already in the workbook. */
export interface SheetAccess {
  /** In the order of their tabs. */
  listSheets(): Promise<SheetSummary[]>;
  readArea(area: SheetArea): Promise<AreaContents>;
  /** Whether a chart or a picture covers any of the area. */
  isUnderChart(area: SheetArea): Promise<boolean>;
  /** Replaces the sheet's picture of the same name, if it has one. */
  placePicture(picture: PlacedPicture): Promise<void>;
}

/**
 * A spreadsheet as the pane sees it. A method that fails rejects with an Error worded for the user,
 * and leaves the workbook as it was.
 */
export interface Host extends SheetAccess {
  readonly kind: "excel" | "browser";
  /** Why this host cannot take a study, such as an Excel too old to spill. */
  readonly limitation?: string;
  readonly canDownload: boolean;

  /** Calls the listener with the theme now, and again whenever it may have changed. */
  watchTheme(listener: (theme: "light" | "dark") => void): void;

  planContext(): Promise<PlanContext>;
  /** The top-left cell of the selection. */
  activeCell(): Promise<SheetArea>;
  /** The used part of the selection or, where one cell is selected, the table or the block of filled cells around it. */
  selectedArea(): Promise<SheetArea>;
  /** The used part of the selection; an empty cell is "", and a number shown with a %, a hemisphere or a unit is text. */
  readSelection(): Promise<(string | number | boolean)[][]>;
  isEmpty(area: SheetArea): Promise<boolean>;

  /** Writes over whatever is there: ask `isEmpty`, and then the user, first. Resolves to notes for the user. */
  writeCells(plan: CellsPlan, progress: Progress): Promise<string[]>;
  /** Adds the plan's sheets. Resolves to notes for the user, such as a chart drawn by a fallback. */
  writeWorkbook(plan: WorkbookPlan, progress: Progress): Promise<string[]>;
  /** Changes inputs that exist. `inspection.outline` says where the tables and names are. */
  edit(edit: WorkbookEdit): Promise<void>;
  /** Adds a chart to a sheet that exists. Resolves to notes for the user. */
  addChart(sheet: string, chart: ChartPlan): Promise<string[]>;
  /** At least one sheet must remain. The names that pointed into these sheets go too. */
  deleteSheets(names: string[]): Promise<void>;
  /** Starts every formula afresh, as is needed once the maps have been installed. */
  recalculate(): Promise<void>;

  /** The open workbook as an .xlsx, with its unsaved changes. Missing where the platform does not give it. */
  readWorkbookFile?(): Promise<Uint8Array>;
  /** Opens an .xlsx as a new, unsaved workbook beside this one. Missing where the host cannot. */
  openWorkbookFile?(bytes: Uint8Array): Promise<void>;

  /** The workbook as it is on screen, as an .xlsx. Missing in Excel. */
  exportWorkbook?(choice: ExportChoice, progress: Progress): Promise<ExportedWorkbook>;

  /** Text kept inside the workbook. */
  loadSetting(key: string): Promise<string | undefined>;
  saveSetting(key: string, text: string): Promise<void>;

  /** Tries what Rainfade relies on, on a scratch sheet. Missing where our own tests run the real host. */
  checkItself?(inputs: SelfCheckInputs, progress: Progress): Promise<SelfCheck>;

  readonly inspection: Inspection;
}
