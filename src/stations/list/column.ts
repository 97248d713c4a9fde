import { quoted } from "../../core/notation/number";
import { COLUMN_ROLES, type ColumnRole, type Note } from "../reading";
import { type TableCell, columnLetters, shareOf } from "../../files/table";
import type { Meaning, Part } from "./headings";

export interface Column {
  index: number;
  /** Its heading, or "Column C". */
  label: string;
  words: string;
  meaning: Meaning;
  /** Its filled cells. */
  values: TableCell[];
  role: ColumnRole;
  /** Whether the user gave it its role. */
  isChosen: boolean;
  /** Whether it is an input on a sheet that Rainfade made. */
  isOurs?: boolean;
  part?: Part;
}

export const mostly = ({ values }: Column, test: (cell: TableCell) => boolean): boolean =>
  shareOf(values.slice(0, 500), test) > 0.5;

export const withRole = (columns: readonly Column[], role: ColumnRole): Column[] =>
  columns.filter((column) => column.role === role);

/** The columns whose headings claim a role, the best first. */
export function candidatesFor(columns: readonly Column[], role: ColumnRole): Column[] {
  const found = columns.filter((column) => column.meaning.role === role && column.values.length > 0);
  return found.sort((one, other) => one.meaning.rank - other.meaning.rank);
}

export function noteRivals(used: Column, rivals: readonly Column[], notes: Note[]): void {
  if (rivals.length === 0) return;
  const others = rivals.map((column) => `${quoted(column.label)} (column ${columnLetters(column.index)})`).join(", ");
  notes.push({ message: `${COLUMN_ROLES[used.role]} is from ${quoted(used.label)}, not ${others}.`, choice: "roles" });
}
