import { expose } from "comlink";
import type { Preview } from "../../files/preview";
import { type RawTable, tableOfCells } from "../../files/table";
import { analyseGauge } from "../../measurements/gauge/analyse";
import type { GaugeRole } from "../../measurements/gauge/column";
import type { GaugeRecord } from "../../measurements/gauge/record";
import type { Conversion, GaugeAnswers, GaugeOutcome, LayoutChoices } from "../../measurements/gauge/report";
import { previewGaugeFile, scanGaugeFile } from "../../measurements/gauge/scan";
import type { Source } from "../controls/source-picker";

export interface Scan extends LayoutChoices {
  source: Source;
}

const PROGRESS_STEP = 0.01;

function fileOf(source: Source): File | RawTable {
  if ("rows" in source) return tableOfCells(source.rows);
  return "file" in source ? source.file : new File([source.text], "Pasted rows");
}

let record: Promise<GaugeRecord> | undefined;

/** A worker serves one scan. */
const gaugeReader = {
  preview: (scan: Scan): Promise<Preview<GaugeRole>> => previewGaugeFile(fileOf(scan.source), scan),

  /** The first call reads the record, and later ones work from what it kept. */
  async analyse(
    scan: Scan,
    onShare: (share: number) => void,
    answers: GaugeAnswers,
    conversion?: Conversion,
  ): Promise<GaugeOutcome> {
    let reported = 0;
    const onProgress = (share: number): void => {
      if (share === 1 || share >= reported + PROGRESS_STEP) onShare((reported = share));
    };
    record ??= scanGaugeFile(fileOf(scan.source), { ...scan, onProgress });
    return analyseGauge(await record, answers, conversion);
  },
};

export type GaugeWorker = typeof gaugeReader;

expose(gaugeReader);
