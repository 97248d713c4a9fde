// A sheet's cells as XML (ECMA-376 §18.3.1). hucre holds several objects for each cell, which a large study cannot afford.
import { isCellError } from "../../functions/runtime/cells";
import { areaAddress, cellAddress } from "../formula/address";
import { escapeXml } from "../../core/xml";
import type { FileCell, FileSheet, FileStyle } from "./file";
import { type FileFormulas, tableAt } from "./formulas";

/** The errors that a cell can hold by itself. Excel stores newer ones, such as #SPILL!, as #VALUE!. */
const STORED_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];
const CHUNK_LENGTH = 1 << 16;
const MAX_TEXT_LENGTH = 32_767;

/** XML cannot hold control characters, so a file spells them as _x0007_, and guards text that looks like that. */
export function textXml(text: string): string {
  // eslint-disable-next-line no-control-regex
  const unfit = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi;
  return escapeXml(text).replace(unfit, (found) => `_x${found.charCodeAt(0).toString(16).padStart(4, "0")}_`);
}

function typeAndValue(value: FileCell["value"], isResult: boolean): [string, string] {
  if (value === null) return ["", ""];
  if (isCellError(value)) return [' t="e"', `<v>${STORED_ERRORS.includes(value.code) ? value.code : "#VALUE!"}</v>`];
  if (typeof value === "boolean") return [' t="b"', `<v>${Number(value)}</v>`];
  if (typeof value === "number") return Number.isFinite(value) ? ["", `<v>${value}</v>`] : [' t="e"', "<v>#NUM!</v>"];
  const text = textXml(value.slice(0, MAX_TEXT_LENGTH));
  if (isResult) return [' t="str"', `<v>${text}</v>`];
  return [' t="inlineStr"', `<is><t xml:space="preserve">${text}</t></is>`];
}

/** The rows of a sheet, in pieces of moderate length. */
export function* rowsXml(
  sheet: FileSheet,
  styleIds: ReadonlyMap<FileStyle | undefined, string>,
  formulas: FileFormulas,
): Generator<string> {
  /** For each column, the row after the last spill that covered it. */
  const spillEnds: number[] = [];

  function cellXml(cell: FileCell, row: number, column: number): string {
    for (let across = 0; across < (cell.spill?.columns ?? 0); across++)
      spillEnds[column + across] = row + cell.spill!.rows;
    const [type, value] = typeAndValue(cell.value, cell.formula !== undefined || row < spillEnds[column]);
    const start = `<c r="${cellAddress(row, column)}" s="${styleIds.get(cell.style) ?? "0"}"${type}`;
    if (cell.formula === undefined) return `${start}>${value}</c>`;
    const { text, isDynamic } = formulas.stored(cell.formula, tableAt(sheet, row, column)?.name);
    if (!isDynamic && !cell.spill) return `${start}><f>${textXml(text)}</f>${value}</c>`;
    const area = areaAddress({ rows: 1, columns: 1, ...cell.spill, row, column });
    return `${start} cm="1"><f t="array" ref="${area}">${textXml(text)}</f>${value}</c>`;
  }

  const { size, rowHeightsPt = {} } = sheet;
  const hidden = new Set(sheet.hiddenRows);
  const rows = [...hidden, ...Object.keys(rowHeightsPt).map(Number)].reduce(
    (most, row) => Math.max(most, row + 1),
    size.rows,
  );
  let xml = "";
  for (let row = 0; row < rows; row++) {
    const cells = (row < size.rows ? sheet.cellsOf(row) : [])
      .map((cell, column) => cell && cellXml(cell, row, column))
      .join("");
    const layout =
      (row in rowHeightsPt ? ` ht="${rowHeightsPt[row]}" customHeight="1"` : "") +
      (hidden.has(row) ? ' hidden="1"' : "");
    if (cells || layout) xml += `<row r="${row + 1}"${layout}>${cells}</row>`;
    if (xml.length < CHUNK_LENGTH) continue;
    yield xml;
    xml = "";
  }
  yield xml;
}
