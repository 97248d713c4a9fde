import { findTables, type FoundTable, longestOf } from "../../files/find-tables";
import { isValue, valueColumns } from "../../files/patterns";
import type { RawTable, Row, TableCell } from "../../files/table";
import { meaningOf } from "./headings";
import { labelledRows } from "./labelled";

/** One table of stations: a file or a sheet may hold several. */
export interface ListTable extends RawTable, Pick<FoundTable, "titles" | "header" | "headings" | "pattern"> {
  /** Whether the header names both coordinates. */
  isList: boolean;
  /** Its file or sheet. */
  source: RawTable;
}

function axisCountOf(cells: readonly TableCell[]): number {
  const roles = new Set(cells.map((cell) => meaningOf(cell).role));
  const count = ["latitude", "longitude"].filter((axis) => [...roles].some((role) => role === axis)).length;
  return roles.has("position") && cells.filter(Boolean).length > 1 ? 2 : count;
}

/** A heading with a closing ' or " as a word: minutes and seconds of a coordinate, else feet and inches. */
function spelled(cell: TableCell): string {
  return String(cell).replace(/(^|[ ([])(''|['"′″])(?=[)\]]?$)/, (_, before: string, mark: string) => {
    const isAngle = ["latitude", "longitude", "ignore"].includes(meaningOf(cell).role);
    return before + (/^['′]$/.test(mark) ? (isAngle ? "min" : "ft") : isAngle ? "sec" : "in");
  });
}

/** The tables whose headers name both coordinates, else the longest table. */
export function sectionsOf(table: RawTable, headerRow?: number): ListTable[] {
  const sectionOf = (found: Pick<ListTable, "headings" | "rows"> & Partial<ListTable>): ListTable => ({
    ...{ ...table, titles: [], pattern: "", source: table, ...found },
    headings: found.headings.map(spelled),
    isList: axisCountOf(found.headings) === 2,
  });
  const under = ([header, ...rows]: readonly Row[]): ListTable =>
    sectionOf({ header, headings: header.cells.map(String), rows });
  // The features of a map file come under a header of our own making.
  if (table.rows[0].line === 0) return [under(table.rows)];
  const found = findTables(table, axisCountOf, headerRow);
  const sections = found.map(sectionOf);
  const headed = sections.filter(({ isList }) => isList);
  const filled = headed.filter(
    ({ headings, pattern }) => axisCountOf(headings.map((each, at) => (isValue(pattern[at]) ? each : "-"))) === 2,
  );
  const lists = filled.length > 0 ? filled : headed;
  const longest = longestOf(found);
  const other = sections.find(
    ({ isList, rows, pattern }) =>
      !isList && (lists.length > 0 || rows !== longest?.rows) && rows.length > 2 && valueColumns(pattern).length > 1,
  );
  const note = `${table.place}s ${other?.rows[0].line} to ${other?.rows.at(-1)?.line} are another table, and were not read.`;
  if (other) for (const section of sections) section.notes = [...table.notes, note];
  for (const list of lists.slice(1)) list.name += ` from ${table.place.toLowerCase()} ${list.header?.line}`;
  if (lists.length > 0) return lists;
  const labelled = headerRow === undefined && labelledRows(table);
  if (labelled) return [{ ...under(labelled), separator: undefined }];
  // Where no row has a value, the header can only be the chosen row or the first.
  return [
    sections.find(({ rows }) => rows === longest?.rows) ??
      under(table.rows.filter(({ line }) => line >= (headerRow ?? 0))),
  ];
}
