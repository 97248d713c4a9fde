import { cellAddress, overflowsSheet, SHEET_COLUMNS, SHEET_ROWS } from "./address";
import type { SheetArea } from "../plan/plan";
import { parseTableReference } from "./table-reference";
import { tokenise } from "./tokens";

export interface CellPlace {
  sheet: string;
  row: number;
  column: number;
}

export interface WorkbookTable {
  name: string;
  headers: readonly string[];
  /** Without the headers. */
  area: SheetArea;
}

/** What a formula can name besides cells. */
export interface Definitions {
  /** The formula of each defined name, by the name in capitals. A sheet's own name is under SHEET!NAME. */
  names: ReadonlyMap<string, string>;
  tables: readonly WorkbookTable[];
}

const WITH_SHEET = /^(?:'(.+)'!|([^!'[]+)!)?([^!]+)$/;
const CELLS = /^([A-Z]{1,3})(\d+)(?:#|:([A-Z]{1,3})(\d+))?$/;
const COLUMNS = /^([A-Z]{1,3})():([A-Z]{1,3})()$/;
const ROWS = /^()(\d+):()(\d+)$/;

/** Like Sheet1!C3, or C3 on `ownSheet`. */
export function placeAddress({ sheet, row, column }: CellPlace, ownSheet?: string): string {
  return (sheet === ownSheet ? "" : `${sheet}!`) + cellAddress(row, column);
}

/** The formula of a defined name. A sheet's own name hides the workbook's. */
export function definitionOf(word: string, from: CellPlace, { names }: Definitions): string | undefined {
  return names.get(`${from.sheet}!${word}`.toUpperCase()) ?? names.get(word.replace(/^'(.+)'!/, "$1!").toUpperCase());
}

/** The cells that a word of the formula in `from` stands for. None, if it is no reference to this workbook. */
export function resolveReference(word: string, from: CellPlace, definitions: Definitions): SheetArea[] {
  const { tables } = definitions;
  const named = definitionOf(word, from, definitions);
  const words = named ? tokenise(named).map(({ text }) => text) : [word];
  return words.flatMap((text) => addressArea(text, from.sheet) ?? tableArea(text, from, tables) ?? []);
}

export function contains(area: SheetArea, { sheet, row, column }: CellPlace): boolean {
  const isInRows = row >= area.row && row < area.row + area.rows;
  return isInRows && column >= area.column && column < area.column + area.columns && sameName(sheet, area.sheet);
}

function sameName(a: string, b: string): boolean {
  return a.toUpperCase() === b.toUpperCase();
}

/** The cells of an address such as B2:C9 or 'My sheet'!A:A. */
export function addressArea(word: string, ownSheet: string): SheetArea | undefined {
  const [, quoted, plain, rest = ""] = WITH_SHEET.exec(word) ?? [];
  const address = rest.replaceAll("$", "").toUpperCase();
  const match = CELLS.exec(address) ?? COLUMNS.exec(address) ?? ROWS.exec(address);
  if (!match) return undefined;

  const [, left, top, right = left, bottom = top] = match;
  const [row, rows] = top ? span(Number(top), Number(bottom)) : [0, SHEET_ROWS];
  const [column, columns] = left ? span(columnNumber(left), columnNumber(right)) : [0, SHEET_COLUMNS];
  if (row < 0 || overflowsSheet({ row, column, rows, columns })) return undefined;
  return { sheet: quoted?.replaceAll("''", "'") ?? plain ?? ownSheet, row, column, rows, columns };
}

/** The first index from 0, and the count, of two ends that count from 1. */
function span(a: number, b: number): [number, number] {
  return [Math.min(a, b) - 1, Math.abs(a - b) + 1];
}

function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
}

function tableArea(word: string, from: CellPlace, tables: readonly WorkbookTable[]): SheetArea | undefined {
  const { table: name, rows, headings } = parseTableReference(word) ?? { table: word, rows: "body", headings: [] };
  const table = tables.find((candidate) => (name ? sameName(name, candidate.name) : contains(candidate.area, from)));
  if (!table) return undefined;
  const indexes = headings.map((heading) => table.headers.findIndex((header) => sameName(header, heading)));
  if (indexes.includes(-1)) return undefined;
  const { area } = table;
  const [first, columns] = indexes.length > 0 ? span(indexes[0] + 1, indexes.at(-1)! + 1) : [0, area.columns];
  const down = {
    body: {},
    "this row": { row: from.row, rows: 1 },
    headings: { row: area.row - 1, rows: 1 },
    all: { row: area.row - 1, rows: area.rows + 1 },
  };
  return { ...area, column: area.column + first, columns, ...down[rows] };
}
