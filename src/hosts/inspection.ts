import type { CellPlace, Definitions } from "../workbook/formula/references";
import type { CellEdit, FilledCell } from "../workbook/audit/snapshot";
import type { SheetArea } from "../workbook/plan/plan";

export interface Outline extends Definitions {
  /** For each sheet that holds anything, an area around all of it. */
  areas: SheetArea[];
}

/** How the pane keeps an eye on the user's own formulas. Reading never breaks into a cell that is being typed. */
export interface Inspection {
  /** The listener gets the cells whose contents or format changed, or nothing when any cell may have. */
  watchEdits(listener: (area?: SheetArea) => void): void;
  watchSelection(listener: () => void): void;

  outline(): Promise<Outline>;
  /** The cells of the area that hold something. */
  read(area: SheetArea): Promise<FilledCell[]>;
  selectedCell(): Promise<CellPlace>;

  select(cell: CellPlace): Promise<void>;
  edit(edits: readonly CellEdit[]): Promise<void>;
  /** Re-enters our formulas that show #NAME?, and resolves to their cells. */
  repairFormulas(): Promise<CellPlace[]>;
  /** Opens the pane if it is closed. */
  showPane(): void;
}
