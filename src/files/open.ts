import { InputError } from "../core/errors";
import { decoderFor, decodeText } from "./decode";
import { findSeparator, RowSplitter, withoutSeparatorLine } from "./delimited";
import { geojsonTable, parseJson } from "./geojson";
import { gpxTable } from "./gpx";
import { keyValueTable } from "./key-values";
import { kmlTable } from "./kml";
import { checkFileSize, MAX_COLUMNS, type Row, type RawTable, TOO_WIDE } from "./table";
import { shapefileTable } from "./shapefile";
import { xlsxTables } from "./xlsx";
import { isCompoundFile, isZip, LOCKED, unzip } from "./zip";

/** Called with the number of rows so far. It throws once they are too many. */
type CheckCount = (count: number) => void;

/** The table in text of any format, which is told by its content and not by a file's name. */
export function tableOfText(text: string, checkCount: CheckCount): RawTable {
  checkFileSize(text.length, "The text");
  const body = text.replace(/^\ufeff/, "").replace(/^ {0,3}```.*$/gm, "");
  const start = body.trimStart().slice(0, 2000);
  if (start === "") throw new InputError("There is nothing to read: it is empty.");
  if (/^(\/\/.*\s)?\s*(\{\s*["'}/]|\[\s*[{[\]])/.test(start)) return geojsonTable(parseJson(body), checkCount);
  if (/^<(\?xml|!|html|table|(\w+:)?(kml|gpx)|Document|Folder|Placemark)/i.test(start)) {
    if (/<(\w+:)?(kml|Placemark)\b/.test(body)) return kmlTable(body, checkCount);
    if (/<(\w+:)?gpx\b/.test(body)) return gpxTable(body, checkCount);
    throw new InputError("This is a web page, or XML other than KML and GPX. Save the table as CSV.");
  }
  const settings = keyValueTable(body, checkCount);
  if (settings) return settings;
  const separator = findSeparator(body);
  // A list that is copied from the head of a record has a comment sign before every line.
  const uncommented = /^[^#\r\n]/m.test(body) ? body : body.replace(/^#/gm, " ");
  const rows: Row[] = [];
  new RowSplitter(separator, (row) => checkCount(rows.push(row))).push(withoutSeparatorLine(uncommented), true);
  const notes = rows.some((row) => row.cells.length >= MAX_COLUMNS) ? [TOO_WIDE] : [];
  return { name: "Table", place: "Line", rows, separator, notes };
}

/** Refuses the formats that are often mistaken for text, and any other file whose text is full of control codes. */
export function refuseBinary(bytes: Uint8Array, text: string): void {
  if (isCompoundFile(bytes)) throw new InputError(LOCKED);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw new InputError("The file is packed with gzip. Unpack it first.");
  // eslint-disable-next-line no-control-regex
  if (text.startsWith("%PDF") || text.slice(0, 2000).split(/[\x01-\x08]|[^\0]\0{3}(?!\0)/).length > 11) {
    throw new InputError("The file is neither text nor an .xlsx workbook. Save it as CSV.");
  }
}

/** The tables of a file: one, or a workbook's sheets. */
export async function tablesOfFile(bytes: Uint8Array, checkCount: CheckCount = () => undefined): Promise<RawTable[]> {
  checkFileSize(bytes.length);
  if (!isZip(bytes)) {
    const decoder = decoderFor(bytes);
    const text = decoder.decode(bytes);
    refuseBinary(bytes, text);
    const table = tableOfText(text, checkCount);
    const note = `The file was read as ${decoder.encoding}. If names look wrong, save it as UTF-8.`;
    if (!decoder.encoding.startsWith("utf")) table.notes.unshift(note);
    return [table];
  }
  const parts = await unzip(bytes, /^xl[/\\].*\.(xml|rels)$|^(?!__MACOSX).*\.(kml|shp|dbf|prj|cpg)$/i);
  if (parts.has("xl/workbook.xml")) return xlsxTables(parts);
  const maps = [...parts].filter(([path]) => /\.kml$/i.test(path));
  if (maps.length > 0) return maps.map(([name, kml]) => ({ ...kmlTable(decodeText(kml), checkCount), name }));
  const layers = [...parts.keys()].filter((path) => /\.shp$/i.test(path));
  if (layers.length === 0)
    throw new InputError("This archive is neither an .xlsx workbook, a .kmz nor a shapefile. Unpack it.");
  return Promise.all(layers.map((path) => shapefileTable(parts, path, checkCount)));
}

/** Puts the file's name before any refusal. */
export async function namingFile<Result>(fileName: string, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) error.message = `${fileName}: ${error.message}`;
    throw error;
  }
}
