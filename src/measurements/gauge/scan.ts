import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { decoderFor } from "../../files/decode";
import { findSeparator, RowSplitter, splitRows, withoutSeparatorLine } from "../../files/delimited";
import { namingFile, refuseBinary, tablesOfFile } from "../../files/open";
import type { Preview } from "../../files/preview";
import { checkFileSize, ChoiceNeeded, type RawTable, type Row } from "../../files/table";
import { attempt } from "../../files/values";
import { isZip } from "../../files/zip";
import type { GaugeRole } from "./column";
import { gaugePreview } from "./find-columns";
import { findLayout } from "./layout";
import type { GaugeNote, LayoutChoices } from "./report";
import { isSliceOver, yieldThread } from "../../core/pace";
import { type GaugeRecord, RecordBuilder } from "./record";

/** The part of a browser's File that the reader needs. */
export interface GaugeFile {
  name: string;
  size: number;
  stream(): ReadableStream<Uint8Array>;
}

export interface ScanOptions extends LayoutChoices {
  /** Called with the share of the file that is read, 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

export const MAX_GAUGE_BYTES = 2 * 2 ** 30;
const BLOCK_BYTES = 2 ** 17;

/** The file in blocks of one size, however its stream cuts it. */
async function* blocksOf(file: GaugeFile, { onProgress, signal }: ScanOptions): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  let block = new Uint8Array(BLOCK_BYTES);
  let filled = 0;
  let doneBytes = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      for (let rest = next.value; rest.length > 0;) {
        const part = rest.subarray(0, BLOCK_BYTES - filled);
        block.set(part, filled);
        [filled, rest] = [filled + part.length, rest.subarray(part.length)];
        if (filled < BLOCK_BYTES) continue;
        yield block;
        [block, filled] = [new Uint8Array(BLOCK_BYTES), 0];
        onProgress?.(Math.min((doneBytes += BLOCK_BYTES) / file.size, 1));
        if (isSliceOver()) await yieldThread();
        if (signal?.aborted) throw signal.reason;
      }
    }
    yield block.subarray(0, filled);
    onProgress?.(1);
  } finally {
    await reader.cancel();
  }
}

/** A table's first rows, and a way to visit all of them. */
interface Opened extends Pick<RawTable, "place" | "separator" | "rows"> {
  eachRow: (visit: (row: Row) => void) => void | Promise<void>;
  note?: GaugeNote;
}

function openText(first: Uint8Array, rest: AsyncIterable<Uint8Array>): Opened {
  const decoder = decoderFor(first);
  const head = decoder.decode(first, { stream: true });
  refuseBinary(first, head);
  if (/^\s*(\{|\[\s*[{[]|<[?!a-z])/i.test(head)) throw new InputError("A gauge record must be CSV, TSV or .xlsx.");
  const separator = findSeparator(head);
  const text = withoutSeparatorLine(head);
  return {
    place: "Line",
    separator,
    // The first block may end in the middle of a row.
    rows: splitRows(text, separator).slice(0, first.length < BLOCK_BYTES ? undefined : -1),
    async eachRow(visit) {
      const splitter = new RowSplitter(separator, visit);
      splitter.push(text, false);
      for await (const block of rest) splitter.push(decoder.decode(block, { stream: true }), false);
      splitter.push("", true);
    },
  };
}

function openSheet(tables: readonly RawTable[], { sheet }: ScanOptions): Opened {
  const longestFirst = [...tables].sort((one, other) => other.rows.length - one.rows.length);
  const records = longestFirst.filter((table) => !(attempt(() => findLayout(table)) instanceof InputError));
  const table = sheet === undefined ? (records.at(0) ?? longestFirst.at(0)) : tables.find(({ name }) => name === sheet);
  const listed = (some: readonly RawTable[]): string => some.map(({ name }) => quoted(name)).join(", ");
  if (!table) throw new ChoiceNeeded(`There is no such sheet. It has ${listed(tables) || "none"}.`, "sheet");
  const message = `Only the sheet ${quoted(table.name)} was read, not ${listed(records.slice(1))}.`;
  const note = sheet === undefined && records.length > 1 ? ({ message, key: "sheet" } as const) : undefined;
  return { ...table, eachRow: (visit) => table.rows.forEach(visit), note };
}

/** Text streams through, and only a workbook is held whole. */
async function opening<Result>(
  file: GaugeFile | RawTable,
  options: ScanOptions,
  read: (opened: Opened) => Result | Promise<Result>,
): Promise<Result> {
  if ("rows" in file) return read(openSheet([file], {}));
  const blocks = blocksOf(file, options);
  return namingFile(file.name, async () => {
    if (file.size > MAX_GAUGE_BYTES)
      throw new InputError("The file is larger than 2 GB, the limit. Split it by gauge.");
    const first = (await blocks.next()).value as Uint8Array;
    if (!isZip(first)) return read(openText(first, blocks));
    checkFileSize(file.size, "The workbook");
    const parts = [first];
    for await (const block of blocks) parts.push(block);
    const bytes = new Uint8Array(await new Blob(parts as BlobPart[]).arrayBuffer());
    return read(openSheet(await tablesOfFile(bytes), options));
  }).finally(() => blocks.return(undefined));
}

/** The first rows of a record, with the role of each column. */
export const previewGaugeFile = (file: GaugeFile | RawTable, choices: LayoutChoices): Promise<Preview<GaugeRole>> =>
  opening(file, choices, (opened) => gaugePreview(opened, choices));

/** Reads a gauge record or monthly totals in one pass, from a file or from selected cells. */
export function scanGaugeFile(file: GaugeFile | RawTable, options: ScanOptions = {}): Promise<GaugeRecord> {
  return opening(file, options, async (opened) => {
    const builder = new RecordBuilder(opened, findLayout(opened, options), options);
    await opened.eachRow((row) => builder.add(row));
    const record = builder.finish();
    if (opened.note) record.notes.unshift(opened.note);
    return record;
  });
}
