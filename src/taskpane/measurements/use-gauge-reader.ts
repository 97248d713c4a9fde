import { proxy } from "comlink";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Preview } from "../../files/preview";
import type { GaugeRole } from "../../measurements/gauge/column";
import type { Conversion, GaugeAnswers, GaugeOutcome } from "../../measurements/gauge/report";
import { type Async, useAsync } from "../controls/use-async";
import { callsInto } from "../import/worker-calls";
import type { GaugeWorker, Scan } from "./gauge.worker";

interface GaugeReader extends Async<GaugeOutcome> {
  preview?: Preview<GaugeRole>;
  /** How much of the file is read, 0 to 1. */
  share: number;
}

/** Reads a record once, off the thread that Excel needs for the functions, and then analyses it as often as asked. */
export function useGaugeReader(scan: Scan, answers: GaugeAnswers, conversion?: Conversion): GaugeReader {
  const [share, setShare] = useState(0);
  const ending = useMemo(() => new AbortController(), [scan]);
  useEffect(() => () => ending.abort(), [ending]);
  const call = useMemo(
    () => callsInto<GaugeWorker>(new Worker(new URL("./gauge.worker.ts", import.meta.url)), ending.signal),
    [ending],
  );
  const preview = useAsync(() => call((remote) => remote.preview(scan)), [call]).value;
  const outcome = useAsync(
    () => call<GaugeOutcome>((remote) => remote.analyse(scan, proxy(setShare), answers, conversion)),
    [call, answers, conversion],
  );
  return { ...outcome, preview, share };
}
