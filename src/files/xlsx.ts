import { InputError } from "../core/errors";
import { asFormatted, type NumberFormat, numberFormat } from "./number-format";
import { type TableCell, isFilled, MAX_COLUMNS, type Row, shortened, type RawTable, TOO_WIDE } from "./table";
import { type Attributes, walkXml } from "./xml";

/** Empty cells between filled ones cost memory but no bytes in the file. */
const MAX_CELLS = 20_000_000;
const DAYS_FROM_1900_TO_1904 = 1462;
const WHAT = "The workbook";

interface Workbook {
  strings: string[];
  formats: NumberFormat[];
  dateShiftDays: number;
  cellCount: number;
}

/** Excel writes characters that XML cannot hold as _x000D_. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function sharedStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  let runs: string[] = [];
  if (xml === undefined) return strings;
  walkXml(xml, WHAT, {
    close(name, text) {
      if (name === "t") runs.push(text);
      // A phonetic guide is not part of the text.
      if (name === "rPh") runs.pop();
      if (name !== "si") return;
      strings.push(shortened(unescaped(runs.join("")).trim()));
      runs = [];
    },
  });
  return strings;
}

function cellFormats(xml: string | undefined): NumberFormat[] {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: NumberFormat[] = [];
  let isInCellFormats = false;
  if (xml === undefined) return formats;
  walkXml(xml, WHAT, {
    open(name, { numFmtId, formatCode }) {
      if (name === "numFmt") codes.set(numFmtId, formatCode);
      if (name === "cellXfs") isInCellFormats = true;
      if (name === "xf" && isInCellFormats) formats.push(numberFormat(Number(numFmtId), codes.get(numFmtId)));
    },
    close: (name) => (isInCellFormats &&= name !== "cellXfs"),
  });
  return formats;
}

function cellValue(text: string, { t: type = "n", s: style }: Attributes, book: Workbook): TableCell {
  if (type === "s") return book.strings[Number(text)] ?? "";
  if (type === "b") return text === "1" ? "true" : "false";
  const value = Number(text);
  if (type !== "n" || text === "" || !Number.isFinite(value)) return unescaped(text).trim();
  const format = book.formats.at(Number(style ?? 0));
  return format ? asFormatted(value, format, book.dateShiftDays) : value;
}

function columnIndex(address: string): number {
  return [...address.replace(/[^A-Z]/g, "")].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function sheetTable(name: string, xml: string, book: Workbook): RawTable {
  const table: RawTable = { name, place: "Row", rows: [], notes: [] };
  let row: Row = { line: 0, cells: [] };
  let cell: Attributes = {};
  let column = -1;
  let content = "";
  walkXml(xml, WHAT, {
    open(element, attributes) {
      if (element === "row") [row, column] = [{ line: Number(attributes.r) || row.line + 1, cells: [] }, -1];
      if (element !== "c") return;
      [cell, content] = [attributes, ""];
      column = attributes.r ? columnIndex(attributes.r) : column + 1;
    },
    close(element, text) {
      if (element === "v" || element === "t") content += text;
      if (element === "row" && row.cells.some(isFilled)) table.rows.push(row);
      if (element !== "c" || content === "" || column < 0) return;
      if (column >= MAX_COLUMNS) return void (table.notes = [TOO_WIDE]);
      book.cellCount += Math.max(0, column + 1 - row.cells.length);
      if (book.cellCount > MAX_CELLS) throw new InputError("The workbook spans over 20 million cells, the limit.");
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = cellValue(content, cell, book);
    },
  });
  return table;
}

/**
 * The stored values of each sheet, visible sheets first. Only filled cells are kept, whatever size a sheet claims,
 * and a number whose format shows a percent sign, a hemisphere or a unit becomes text such as "0.01%".
 */
export function xlsxTables(parts: ReadonlyMap<string, Uint8Array>): RawTable[] {
  const textOf = (path = ""): string | undefined => parts.get(path) && new TextDecoder().decode(parts.get(path));
  const strings = sharedStrings(textOf("xl/sharedStrings.xml"));
  const book: Workbook = { strings, formats: cellFormats(textOf("xl/styles.xml")), dateShiftDays: 0, cellCount: 0 };
  const targets = new Map<string | undefined, string>();
  walkXml(textOf("xl/_rels/workbook.xml.rels") ?? "", WHAT, {
    open: (_, { Id, Target = "" }) => targets.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  const visible: RawTable[] = [];
  const hidden: RawTable[] = [];
  const paths = new Set<string | undefined>();
  walkXml(textOf("xl/workbook.xml") ?? "", WHAT, {
    open(element, attributes) {
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) book.dateShiftDays = DAYS_FROM_1900_TO_1904;
      if (element !== "sheet") return;
      const path = targets.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      const xml = textOf(path);
      if (xml === undefined) throw new InputError(`${WHAT} is damaged: its sheet "${attributes.name}" is missing.`);
      if (paths.has(path)) return;
      paths.add(path);
      (/hidden/i.test(attributes.state ?? "") ? hidden : visible).push(sheetTable(attributes.name ?? "", xml, book));
    },
  });
  return [...visible, ...hidden];
}
