import type { Area } from "../../workbook/plan/plan";
import type { Progress } from "../host";
import { rangeOf } from "./ranges";

/** Calls for Excel that must travel together, and about how large they are as a request. */
export interface BatchStep {
  bytes: number;
  queue(): void;
}

/** What one call costs in a request, with the objects that lead to it; a generous figure. */
export const CALL_BYTES = 600;

/** Excel on the web refuses a request over 5 MB. The rest is room for what office.js adds, and for escaping. */
const BATCH_BYTES = 2_000_000;
/** A part of a large block is small enough for batches to come out nearly full. */
const PART_BYTES = BATCH_BYTES / 4;

export function step(calls: number, queue: () => void): BatchStep {
  return { bytes: calls * CALL_BYTES, queue };
}

/** A step on the range of an area; none if the area has no cells. */
export function rangeStep(
  sheet: Excel.Worksheet,
  area: Area,
  calls: number,
  apply: (range: Excel.Range) => void,
): BatchStep[] {
  if (area.rows * area.columns <= 0) return [];
  return [
    step(calls, () => {
      const range = rangeOf(sheet, area);
      apply(range);
      range.untrack();
    }),
  ];
}

/** Sends the steps in order, in as few round trips as the payload limit allows. */
export async function runSteps(context: Excel.RequestContext, steps: BatchStep[], progress?: Progress): Promise<void> {
  const totalBytes = steps.reduce((sum, { bytes }) => sum + bytes, 0);
  let sentBytes = 0;
  for (const batch of pack(steps, ({ bytes }) => bytes, BATCH_BYTES)) {
    for (const step of batch.items) step.queue();
    await context.sync();
    sentBytes += batch.bytes;
    progress?.(sentBytes / totalBytes);
  }
}

/** Steps that each hand `send` some of the rows, and the index of the first of them. */
export function rowSteps<Row>(rows: Row[], send: (rows: Row[], start: number) => void): BatchStep[] {
  const encoder = new TextEncoder();
  return pack(rows, (row) => encoder.encode(JSON.stringify(row)).length, PART_BYTES).map(({ items, bytes, start }) => ({
    bytes: bytes + 2 * CALL_BYTES,
    queue: () => send(items, start),
  }));
}

/** Assigns rows of cells from the corner of `area`, in parts. A null leaves its cell alone. */
export function cellSteps(
  sheet: Excel.Worksheet,
  area: Area,
  property: "values" | "formulas",
  rows: (string | number | boolean | null)[][],
): BatchStep[] {
  return rowSteps(rows, (part, start) => {
    const range = rangeOf(sheet, { ...area, row: area.row + start, rows: part.length });
    range[property] = part;
    range.untrack();
  });
}

interface Pack<T> {
  items: T[];
  bytes: number;
  /** The index of the first item. */
  start: number;
}

function pack<T>(items: T[], bytesOf: (item: T) => number, limitBytes: number): Pack<T>[] {
  const packs: Pack<T>[] = [];
  items.forEach((item, start) => {
    const bytes = bytesOf(item);
    const last = packs.at(-1);
    if (last && last.bytes + bytes <= limitBytes) {
      last.items.push(item);
      last.bytes += bytes;
    } else packs.push({ items: [item], bytes, start });
  });
  return packs;
}
