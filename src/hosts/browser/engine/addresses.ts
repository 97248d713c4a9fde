// Tables and names as plain addresses, which is how Univer's engine is given them.
import type { Worksheet } from "@univerjs/presets";
import { absoluteAddress, sheetPrefix } from "../../../workbook/formula/address";
import { definitionOf, resolveReference, type CellPlace, type Definitions } from "../../../workbook/formula/references";
import { rewriteWords } from "../../../workbook/formula/rewrite";
import { nodesIn, parseFormula } from "../../../workbook/formula/syntax";
import { parseTableReference } from "../../../workbook/formula/table-reference";
import type { Area, SheetArea } from "../../../workbook/plan/plan";
import { endColumn, endRow, tableAt } from "../tables/table";

/** Cells in a column that have the same formula. Only a table's are taken together. */
export interface FormulaRun extends Area {
  formula: string;
}

/** The definition of a name for fixed cells, or for all that a fixed cell spills. */
const FIXED_CELLS = /^=?((?:'(?:[^']|'')+'|[^!'(),]+)!\$[A-Z]+\$\d+(?:#|:\$[A-Z]+\$\d+)?)$/;
/** A colon between two references, and not within the brackets of one. */
const JOINING_COLON = /:(?![^[]*\]|\[(?:'.|[^\]'])*\]\])/;

export function formulaRuns(sheet: Worksheet): FormulaRun[] {
  const runs: FormulaRun[] = [];
  const lastIn = new Map<number, FormulaRun & { lastRow: number }>();
  sheet.getCellMatrix().forValue((row, column, cell) => {
    const [formula, last] = [cell?.f, lastIn.get(column)];
    if (!formula) return;
    if (last?.formula === formula && endRow(last) === row && row <= last.lastRow) return void last.rows++;
    const table = tableAt(sheet, row, column);
    const run = { formula, row, column, rows: 1, columns: 1, lastRow: table ? endRow(table.place) - 1 : row };
    lastIn.set(column, run);
    runs.push(run);
  });
  return runs;
}

/** The names that LET and LAMBDA declare in a formula, in capitals. They hide the workbook's. */
function ownNames(formula: string): string[] {
  if (!/\b(LET|LAMBDA)\(/i.test(formula)) return [];
  return nodesIn(parseFormula(formula)).flatMap((node) => {
    const name = node.kind === "call" && node.name.toUpperCase();
    if (node.kind !== "call" || (name !== "LET" && name !== "LAMBDA")) return [];
    const declared = node.parts.slice(0, -1).filter((_, index) => name === "LAMBDA" || index % 2 === 0);
    return declared.flatMap((part) => (part.kind === "word" ? part.text.toUpperCase() : []));
  });
}

const isTable = (word: string, { tables }: Definitions): boolean =>
  tables.some(({ name }) => name.toUpperCase() === word.toUpperCase());

function around(areas: SheetArea[]): SheetArea {
  const [row, column] = [Math.min(...areas.map((each) => each.row)), Math.min(...areas.map((each) => each.column))];
  const [rows, columns] = [Math.max(...areas.map(endRow)) - row, Math.max(...areas.map(endColumn)) - column];
  return { sheet: areas[0].sheet, row, column, rows, columns };
}

/** A reference to the formula's own row is relative, so one address serves the whole of a column. */
function addressOf(word: string, from: CellPlace, definitions: Definitions): string {
  const name = word.replace(/#$/, "");
  const fixed = FIXED_CELLS.exec(definitionOf(name, from, definitions) ?? "")?.[1];
  if (fixed) return fixed + word.slice(name.length);

  const parts = word.split(JOINING_COLON);
  const references = parts.map(parseTableReference);
  const isOurs = (part: string, index: number): unknown =>
    references[index] ?? (isTable(part, definitions) || FIXED_CELLS.test(definitionOf(part, from, definitions) ?? ""));
  if (!parts.some(isOurs)) return word;
  // The other end of the range is a function, as in [Lat]:INDEX(…).
  if (!parts.every((part, index) => isOurs(part, index) || resolveReference(part, from, definitions).length > 0)) {
    return parts.map((part) => addressOf(part, from, definitions)).join(":");
  }
  const areas = parts.flatMap((part) => resolveReference(part, from, definitions));
  if (areas.length < parts.length) return "#REF!";
  const isOwnRow = references.map((reference) => reference?.rows === "this row");
  const isOutside = references.some((reference, index) => {
    const body = isOwnRow[index] && resolveReference(`${reference!.table}[#Data]`, from, definitions).at(0);
    return body && (from.row < body.row || from.row >= endRow(body));
  });
  if (isOutside) return "#VALUE!";
  const area = around(areas);
  const address = isOwnRow.every(Boolean) ? absoluteAddress(area).replace(/\$(?=\d)/g, "") : absoluteAddress(area);
  return (area.sheet === from.sheet ? "" : sheetPrefix(area.sheet)) + address;
}

/** The formula in `from`, with each reference to a table and each name of fixed cells written as an address. */
export function withAddresses(formula: string, from: CellPlace, definitions: Definitions): string {
  if (definitions.names.size + definitions.tables.length === 0 && !formula.includes("[")) return formula;
  const own = ownNames(formula);
  return rewriteWords(formula, (word, isCall) => {
    if (!own.includes(word.toUpperCase()))
      return isCall && !word.includes(":") ? word : addressOf(word, from, definitions);
    // Univer would put the workbook's name in the place of the formula's own.
    return definitionOf(word, from, definitions) ? `${word}_` : word;
  });
}
