import { expose } from "comlink";
import { analyseGauge } from "../../measurements/gauge/analyse";
import { findLayout } from "../../measurements/gauge/layout";
import { RecordBuilder, type GaugeRecord } from "../../measurements/gauge/record";
import type { Conversion, GaugeAnswers, GaugeOutcome } from "../../measurements/gauge/report";
import { scanGaugeFile, type ScanOptions } from "../../measurements/gauge/scan";
import { tableOfCells } from "../../files/table";
import type { Source } from "../controls/source-picker";

export interface Scan extends Pick<ScanOptions, "sheet" | "gapFlags"> {
  source: Source;
}

const PROGRESS_STEP = 0.01;

async function scan({ source, ...options }: Scan, onShare: (share: number) => void): Promise<GaugeRecord> {
  if ("rows" in source) {
    const table = tableOfCells(source.rows);
    const builder = new RecordBuilder(table, findLayout(table.rows), options.gapFlags);
    for (const row of table.rows) builder.add(row);
    return builder.finish();
  }
  let reported = 0;
  const onProgress = (share: number): void => {
    if (share === 1 || share >= reported + PROGRESS_STEP) onShare((reported = share));
  };
  return scanGaugeFile("file" in source ? source.file : new File([source.text], "Pasted rows"), {
    ...options,
    onProgress,
  });
}

let record: Promise<GaugeRecord> | undefined;

/** The first call reads the record, and later ones work from what it kept. A worker serves one record. */
async function analyse(
  what: Scan,
  onShare: (share: number) => void,
  answers: GaugeAnswers,
  conversion?: Conversion,
): Promise<GaugeOutcome> {
  return analyseGauge(await (record ??= scan(what, onShare)), answers, conversion);
}

export type Analyse = typeof analyse;

expose(analyse);
