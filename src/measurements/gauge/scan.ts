import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { decoderFor } from "../../files/decode";
import { findSeparator, RowSplitter, splitRows, withoutSeparatorLine } from "../../files/delimited";
import { namingFile, tablesOfFile } from "../../files/open";
import { checkFileSize, type FileTable } from "../../files/table";
import { attempt } from "../../files/values";
import { isZip } from "../../files/zip";
import { findLayout } from "./layout";
import { isSliceOver, yieldThread } from "../../core/pace";
import { type GaugeRecord, RecordBuilder } from "./record";

/** A browser's File is one. */
export interface GaugeFile {
  name: string;
  size: number;
  stream(): ReadableStream<Uint8Array>;
}

export interface ScanOptions {
  /** Called with the share of the file that is read, 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
  /** Flags that mark a gap, besides the usual ones. */
  gapFlags?: readonly string[];
  /** Of a workbook; by default the longest that holds a record. */
  sheet?: string;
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

async function scanText(
  first: Uint8Array,
  rest: AsyncIterable<Uint8Array>,
  options: ScanOptions,
): Promise<GaugeRecord> {
  const decoder = decoderFor(first);
  const head = decoder.decode(first, { stream: true });
  if (/^\s*(\{|\[\s*[{[]|<[?!a-z])/i.test(head)) throw new InputError("A gauge record must be CSV, TSV or .xlsx.");
  const separator = findSeparator(head);
  const text = withoutSeparatorLine(head);
  // The first block may end in the middle of a row.
  const sample = splitRows(text, separator).slice(0, first.length < BLOCK_BYTES ? undefined : -1);
  const builder = new RecordBuilder({ place: "Line", separator }, findLayout(sample), options.gapFlags);
  const splitter = new RowSplitter(separator, (row) => builder.add(row));
  splitter.push(text, false);
  for await (const block of rest) splitter.push(decoder.decode(block, { stream: true }), false);
  splitter.push("", true);
  return builder.finish();
}

function recordOfSheets(tables: readonly FileTable[], { sheet, gapFlags }: ScanOptions): GaugeRecord {
  const isRecord = ({ rows }: FileTable): boolean => !(attempt(() => findLayout(rows)) instanceof InputError);
  const longestFirst = [...tables].sort((one, other) => other.rows.length - one.rows.length);
  const records = longestFirst.filter(isRecord);
  const table = sheet === undefined ? (records.at(0) ?? longestFirst.at(0)) : tables.find(({ name }) => name === sheet);
  const listed = (some: readonly FileTable[]): string => some.map(({ name }) => quoted(name)).join(", ");
  if (!table) throw new InputError(`There is no such sheet. It has ${listed(tables) || "none"}.`);
  const builder = new RecordBuilder(table, findLayout(table.rows), gapFlags);
  for (const row of table.rows) builder.add(row);
  const record = builder.finish();
  if (sheet === undefined && records.length > 1) {
    const message = `Only the sheet ${quoted(table.name)} was read, not ${listed(records.slice(1))}.`;
    record.notes.unshift({ message, key: "sheet" });
  }
  return record;
}

/** Reads a gauge record or monthly totals, once. Text streams through; only a workbook is held whole. */
export function scanGaugeFile(file: GaugeFile, options: ScanOptions = {}): Promise<GaugeRecord> {
  const blocks = blocksOf(file, options);
  return namingFile(file.name, async () => {
    if (file.size > MAX_GAUGE_BYTES)
      throw new InputError("The file is larger than 2 GB, the limit. Split it by gauge.");
    const first = (await blocks.next()).value as Uint8Array;
    if (!isZip(first)) return scanText(first, blocks, options);
    checkFileSize(file.size, "The workbook");
    const parts = [first];
    for await (const block of blocks) parts.push(block);
    const bytes = new Uint8Array(await new Blob(parts as BlobPart[]).arrayBuffer());
    return recordOfSheets(await tablesOfFile(bytes), options);
  }).finally(() => blocks.return(undefined));
}
