import { opensWithCommentSign, SPACES } from "../../files/delimited";
import { type TableCell, isFilled, type Row, type FileTable } from "../../files/table";
import { wordsOf } from "../../files/values";
import { AXIS_RANKS, meaningOf } from "./headings";
import { labelledRows } from "./labelled";
import { isLocator } from "./locator";
import { spacedHeader, spacedSubheader, withNameJoined } from "./spaced";

/** One table of stations: a file or a sheet may hold several. */
export interface Section extends FileTable {
  /** Empty if the rows have no header. */
  headings: string[];
  /** 2 where the header names both coordinates, 1 where it names one, else 0. */
  axisCount: number;
  /** The rows above the first header. */
  titles: Row[];
}

const isValue = (cell: TableCell): boolean =>
  typeof cell === "number" ||
  /^([(NSEW\u2212+-]? ?\.?\d[^a-z]*([a-z]{1,5}[^a-z]*)?|POINT.*\d.*)$/i.test(cell.slice(0, 60));

function axisCountOf(cells: readonly TableCell[]): number {
  const roles = new Set(cells.map((cell) => meaningOf(cell).role));
  const count = Number(roles.has("latitude")) + Number(roles.has("longitude"));
  // A title such as "Coordinates of our sites" stands alone in its row.
  return roles.has("position") && cells.filter(isFilled).length > 1 ? 2 : count;
}

/** Whether a row names both coordinates. Beside values, such as a heading "20 GHz", only plain names count. */
function isHeader(cells: readonly TableCell[]): boolean {
  if (!cells.some(isValue)) return !cells.some(isPair) && axisCountOf(cells) === 2;
  if (!cells.some((cell) => typeof cell === "string" && /lat|breite/i.test(cell))) return false;
  const isPlain = (cell: TableCell): boolean => meaningOf(cell).rank === AXIS_RANKS.plain;
  // "Latitude, 3.1, Longitude, 101.7" describes one place.
  const isLabel = (cell: TableCell, at: number): boolean => axisCountOf([cell]) === 0 || isValue(cells[at + 1] ?? "");
  return cells.filter((cell) => isPlain(cell) && axisCountOf([cell]) === 1).length >= 2 && !cells.every(isLabel);
}

const SUBHEADING_WORD =
  /^(|deg|degrees?|decimal|dd|dms|d|mm|ss|min|minutes?|sec|seconds?|[nsew]|ns|ew|north|south|east|west|dir|direction|hem|hemisphere|k?m|ft|feet|met(re|er)s|m?a?m?sl|above|mean|sea|level|wgs\d*|84|in|inch|inches|per|hr?|yr|year|pct|text|units?)$/;
const isSubheading = (cell: TableCell): boolean =>
  wordsOf(cell)
    .split(" ")
    .every((word) => SUBHEADING_WORD.test(word));

/** Whether a row under a header holds its units, or the parts of its coordinates. */
function isSubheader({ cells }: Row, headings: readonly string[]): boolean {
  const isKnown = (cell: TableCell, column: number): boolean =>
    isSubheading(cell) || ["ignore", "name"].includes(meaningOf(headings[column]).role);
  return (
    !cells.some(isValue) &&
    cells.every(isKnown) &&
    cells.some((cell) => isSubheading(cell) && /[\p{L}°%'"′″]/u.test(String(cell)))
  );
}

/** A heading with a closing ' or " as a word: minutes and seconds of a coordinate, else feet and inches. */
function spelled(cell: TableCell): string {
  return String(cell).replace(/(^|[ ([])(''|['"′″])(?=[)\]]?$)/, (_, before: string, mark: string) => {
    const isAngle = ["latitude", "longitude", "ignore"].includes(meaningOf(cell).role);
    return before + (/^['′]$/.test(mark) ? (isAngle ? "min" : "ft") : isAngle ? "sec" : "in");
  });
}

function joined(headings: readonly string[], { cells }: Row): string[] {
  const width = Math.max(headings.length, cells.length);
  return Array.from({ length: width }, (_, column) =>
    spelled(`${headings[column] ?? ""} ${cells[column] ?? ""}`.trim()),
  );
}

/** Rows without a header that we know: the widest row of text before the first values may still be one. */
function unknownSection(table: FileTable): Section {
  const { rows } = table;
  const firstData = rows.findIndex(({ cells }) => cells.filter(isValue).length >= 2 || cells.some(isPair));
  const above = rows.slice(0, firstData < 0 ? 1 : firstData);
  const header = above.filter(({ cells }) => cells.filter(isFilled).length > 1 || axisCountOf(cells) > 0).at(-1);
  const headings = header?.cells.map(spelled) ?? [];
  return {
    ...table,
    headings,
    axisCount: axisCountOf(headings),
    titles: above.filter((row) => row !== header),
    rows: rows.slice(Math.max(firstData, header ? 1 : 0)),
  };
}

/** Both coordinates in one cell. A locator of four characters could as well be a call sign. */
export const isPair = (cell: TableCell): boolean =>
  /^\(?[+-]?\d+\.\d+ ?[,;] ?[+-]?\d+\.\d+\)?$/.test(String(cell)) || (String(cell).length > 4 && isLocator(cell));

/** Between spaces, a name of several words takes several fields. */
function withNamesJoined(section: Section): Section {
  const { separator, headings, rows } = section;
  if (separator !== SPACES) return section;
  const ranks = headings.map(meaningOf).map(({ role, rank }) => (role === "name" ? rank : Infinity));
  const column = ranks.some(Number.isFinite) ? ranks.indexOf(Math.min(...ranks)) : -1;
  return { ...section, rows: rows.map((row) => withNameJoined(row, column, headings.length)) };
}

/** Cuts a table at each header. Titles above the first are dropped, and a header that only repeats cuts nothing. */
export function sectionsOf(table: FileTable): Section[] {
  const sections: Section[] = [];
  const titles: Row[] = [];
  let header = "";
  let headerAbove: Row | undefined;
  for (const [index, written] of table.rows.entries()) {
    const current = sections.at(-1);
    if (isHeader(written.cells)) {
      const row =
        table.separator === SPACES ? spacedHeader(written, table.rows.slice(index + 1, index + 100)) : written;
      const words = row.cells.flatMap((cell, at) => (isFilled(cell) ? [at, wordsOf(cell)] : [])).join();
      headerAbove = row;
      if (words === header) continue;
      // A header with no rows under it was a row of group names, or a title.
      if (current?.rows.length === 0) sections.pop();
      const name = sections.length === 0 ? table.name : `${table.name} from ${table.place.toLowerCase()} ${row.line}`;
      sections.push({ ...table, name, headings: row.cells.map(spelled), axisCount: 2, titles, rows: [] });
      header = words;
      continue;
    }
    const subheader = headerAbove && spacedSubheader(headerAbove, written);
    headerAbove = undefined;
    if (current && subheader && isSubheader(subheader, current.headings)) {
      if (current.rows.length === 0) current.headings = joined(current.headings, subheader);
    } else if (!current || opensWithCommentSign(written)) titles.push(written);
    else current.rows.push(written);
  }
  if (sections.length > 0) return sections.map(withNamesJoined);
  const [labels, ...rows] = labelledRows(table) ?? [];
  if (!labels) return [unknownSection(table)];
  return [{ ...table, separator: undefined, headings: labels.cells.map(spelled), axisCount: 2, titles: [], rows }];
}
