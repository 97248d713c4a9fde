// Structured references, such as Stations[Lat], [@Lat] and Sites[[#This Row],[Dish m]:[Amplifier W]].
import { rewriteWords } from "./rewrite";

export interface TableReference {
  /** "" within the table itself. */
  table: string;
  rows: "body" | "this row" | "headings" | "all";
  /** One heading, or the first and last of a run of columns. None: every column. */
  headings: string[];
}

const ROWS: Record<string, TableReference["rows"] | undefined> = {
  "#this row": "this row",
  "#data": "body",
  "#headers": "headings",
  "#all": "all",
};
const STORED_ROWS = { body: "", "this row": "[#This Row]", headings: "[#Headers]", all: "[#All]" };

/** Undefined for a word that is no structured reference, or one of a kind that is not covered, such as a total row. */
export function parseTableReference(word: string): TableReference | undefined {
  const match = /^([^[!]*)\[(@?)(.*)\]$/s.exec(word);
  if (!match) return undefined;
  const [, table, at, inner] = match;
  const parts = inner.startsWith("[")
    ? Array.from(inner.matchAll(/\[((?:'.|[^\]'])*)\]/gs), ([, part]) => part)
    : [inner].filter(Boolean);
  const rows = at ? "this row" : parts[0]?.startsWith("#") ? ROWS[parts.shift()!.toLowerCase()] : "body";
  if (!rows || parts.some((part) => part.startsWith("#"))) return undefined;
  return { table, rows, headings: parts.map((part) => part.replace(/'(.)/g, "$1")) };
}

const bracketed = (headings: readonly string[]): string =>
  headings.map((heading) => `[${heading.replace(/['#@[\]]/g, "'$&")}]`).join(":");

/** As a file stores it. The table must be named. */
export function storedReference({ table, rows, headings }: TableReference): string {
  const parts = [STORED_ROWS[rows], bracketed(headings)].filter(Boolean);
  const isOnePart = parts.length === 1 && headings.length < 2;
  return table + (isOnePart ? parts[0] : `[${parts.join(",")}]`);
}

/** As the formula bar shows it. */
export function shownReference(reference: TableReference): string {
  const { table, rows, headings } = reference;
  if (rows !== "this row") return storedReference(reference);
  const isPlain = headings.length === 1 && /^[\p{L}\p{N}]+$/u.test(headings[0]);
  return `${table}[@${isPlain ? headings[0] : bracketed(headings)}]`;
}

/** Like [@Lat] or [@[Height m]]. */
export const thisRow = (heading: string): string =>
  shownReference({ table: "", rows: "this row", headings: [heading] });

/** Like Stations[Height m]. */
export const wholeColumn = (table: string, heading: string): string =>
  storedReference({ table, rows: "body", headings: [heading] });

/** The formula with its structured references as a file stores them. `ownTable` holds the formula's cell. */
export function withStoredReferences(formula: string, ownTable = ""): string {
  return rewriteWords(formula, (word) => {
    const reference = parseTableReference(word);
    return reference ? storedReference({ ...reference, table: reference.table || ownTable }) : word;
  });
}
