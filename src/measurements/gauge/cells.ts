import { type SheetCell, toCell } from "../../files/table";
import { decimalMarkOf } from "../../files/values";
import type { Layout } from "./layout";
import type { Steps } from "../../core/pace";
import { type GaugeRecord, RecordBuilder } from "./record";
import { parseStamp } from "./stamps";

const ROWS_A_STEP = 2000;

/** The record in two ranges of a sheet. They may start with their headings and end with empty rows. */
export function* cellsRecord(times: readonly SheetCell[], amountsMm: readonly SheetCell[]): Steps<GaugeRecord> {
  const layout: Layout = {
    firstLine: 1,
    header: [],
    time: { columns: [0], read: ([time]) => parseStamp(time) },
    amounts: [{ column: 1, label: "", unit: "mm", flags: [] }],
    preamble: new Set(),
    notes: [],
    decimalMark: decimalMarkOf(amountsMm.slice(0, ROWS_A_STEP).map(toCell)),
  };
  const builder = new RecordBuilder({ place: "Row" }, layout);
  for (let index = 0; index < times.length; index++) {
    const cells = [toCell(times[index]), toCell(amountsMm[index])];
    const isHeading = index === 0 && !parseStamp(cells[0]) && /^\D/.test(String(cells[1]));
    // Older Excel sends empty cells as 0.
    if (!isHeading && cells.some(Boolean)) builder.add({ line: index + 1, cells });
    if (index % ROWS_A_STEP === 0) yield;
  }
  return builder.finish();
}
