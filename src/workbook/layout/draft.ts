// A sheet while its sections are placed on it.
import type { Area, DefinedName, GridPlan, PrintPlan, SheetArea, SheetPlan } from "../plan/plan";

export type Corner = Pick<Area, "row" | "column">;
export type Extent = Pick<Area, "rows" | "columns">;

/** A part of a sheet. It writes itself from a corner, and says how many cells it took. */
export type Section = (sheet: SheetDraft, at: Corner) => Extent;

/** What is known once every sheet is placed. */
export interface PlacedBook {
  sheets: readonly SheetDraft[];
  /** The cells of a name, or of a table's column such as Stations[Lat]. */
  find(reference: string): SheetArea;
}

type Parts = Required<Omit<SheetPlan, "frozen" | "print" | "isHidden" | "grid">>;

export class SheetDraft {
  readonly parts: Parts;
  readonly names: DefinedName[] = [];
  /** Cells that each hold a setting's check. */
  readonly checks: Area[] = [];
  /** Work that needs the place of something which may come later. */
  readonly deferred: ((book: PlacedBook) => void)[] = [];
  titleRows?: PrintPlan["titleRows"];
  grid?: Omit<GridPlan, "sectionRows">;

  /** `textWidth` is how many characters a line of notes takes. */
  constructor(
    readonly name: string,
    readonly textWidth: number,
  ) {
    this.parts = {
      name,
      columnWidths: [],
      rowHeightsPt: {},
      blocks: [],
      tables: [],
      charts: [],
      pictures: [],
      formats: [],
      colourRules: [],
      validations: [],
    };
  }

  /** Makes a column at least so many characters wide. */
  widen(column: number, width: number): void {
    const { columnWidths } = this.parts;
    columnWidths[column] = Math.max(columnWidths[column] ?? 0, width);
  }

  heighten(row: number, heightPt: number): void {
    const { rowHeightsPt } = this.parts;
    rowHeightsPt[row] = Math.min(Math.max(rowHeightsPt[row] ?? 0, heightPt), TALLEST_ROW_PT);
  }
}

export const ROW_PT = 15;
/** Excel's limit. */
const TALLEST_ROW_PT = 409;
