import { type SheetCell, toCell } from "../../files/table";
import { decimalMarkOf } from "../../files/values";
import type { GaugeLayout } from "./layout";
import type { Steps } from "../../core/pace";
import { type GaugeRecord, RecordBuilder } from "./record";
import { parseStamp } from "./stamps";
import { isYearFirst, parseYearFirst } from "./time-reader";

const ROWS_A_STEP = 2000;

/** The record in two ranges of a sheet. They may start with their headings and end with empty rows. */
export function* cellsRecord(
  times: readonly SheetCell[],
  amountsMm: readonly SheetCell[],
  dates?: string,
): Steps<GaugeRecord> {
  const parse = isYearFirst(times.slice(0, ROWS_A_STEP).map(toCell), dates) ? parseYearFirst : parseStamp;
  const layout: GaugeLayout = {
    time: { columns: [0], read: ([time]) => parse(time) },
    amounts: [{ column: 1, label: "", unit: "mm", flags: [] }],
    notes: [],
    decimalMark: decimalMarkOf(amountsMm.slice(0, ROWS_A_STEP).map(toCell)),
  };
  const builder = new RecordBuilder({ place: "Row" }, layout);
  for (let index = 0; index < times.length; index++) {
    const cells = [toCell(times[index]), toCell(amountsMm[index])];
    const isHeading = index === 0 && !parse(cells[0]) && /^\D/.test(String(cells[1]));
    // Older Excel sends empty cells as 0.
    if (!isHeading && cells.some(Boolean)) builder.add({ line: index + 1, cells });
    if (index % ROWS_A_STEP === 0) yield;
  }
  return builder.finish();
}
