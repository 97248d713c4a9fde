import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { GAUGE_ROLES } from "../../measurements/gauge/column";
import type { Conversion, GaugeAnswers, GaugeQuestion, LayoutChoices } from "../../measurements/gauge/report";
import { Notice, Page } from "../controls/basics";
import { Select } from "../controls/fields";
import { WithSource, type Source } from "../controls/source-picker";
import { ProgressBar } from "../controls/task";
import { RawGrid } from "../import/raw-grid";
import { ConversionForm, Overrides } from "./gauge-choices";
import { GaugeResult } from "./gauge-result";
import { useGaugeReader } from "./use-gauge-reader";

function Review({ source, onDone }: { source: Source; onDone: () => void }): VNode {
  const [scanChoices, setScanChoices] = useState<LayoutChoices>({});
  const [answers, setAnswers] = useState<GaugeAnswers>({});
  const [conversion, setConversion] = useState<Conversion | undefined>(undefined);
  const { dates } = answers;
  const scan = useMemo(() => ({ source, ...scanChoices, dates }), [source, scanChoices, dates]);
  const { value, error, isBusy, preview, share } = useGaugeReader(scan, answers, conversion);

  // A question stays once it is answered, so that the answer can be seen and changed.
  const asked = useRef(new Map<keyof GaugeAnswers, GaugeQuestion>()).current;
  const open = !isBusy && value && "question" in value ? value.question : undefined;
  if (open) asked.set(open.key, open);
  // A report from earlier answers must not be read, or given to a station, as if it were from these.
  const report = !isBusy && value && "report" in value ? value.report : undefined;
  const isCoarse = useRef(false);
  if (report) isCoarse.current = report.isCoarse;

  const rescan = (next: LayoutChoices): void => {
    // Another sheet or other columns make another record, for which these answers may not hold.
    const isOtherSheet = next.sheet !== scanChoices.sheet;
    if (isOtherSheet || next.roles !== scanChoices.roles || next.headerRow !== scanChoices.headerRow) {
      asked.clear();
      setAnswers({});
      setConversion(undefined);
    }
    setScanChoices(isOtherSheet ? { ...next, headerRow: undefined, roles: undefined } : next);
  };

  return (
    <>
      {[...asked.values()].map(({ key, text, options }) => (
        <Select
          key={key}
          label={text}
          options={options.map((option) => [option.value, option.label] as const)}
          value={answers[key]}
          onChange={(answer) => setAnswers({ ...answers, [key]: answer })}
        />
      ))}
      <p class="rf-hint" role="status">
        {open && "The record cannot tell, so the curve waits for your answer."}
      </p>
      {(isCoarse.current || conversion) && (
        <ConversionForm
          key={JSON.stringify([scanChoices.sheet, scanChoices.headerRow, scanChoices.roles])}
          isConverted={report?.conversion !== undefined}
          onChange={setConversion}
        />
      )}
      {isBusy &&
        (share > 0 && share < 1 ? <ProgressBar label="Reading" share={share} /> : <ProgressBar label="Working" />)}
      {!isBusy && error && <Notice kind="error">{error}</Notice>}
      {report && (
        <GaugeResult
          report={report}
          sourceName={source.name}
          isUnitChosen={answers.unit !== undefined}
          onGiven={asked.has("gauge") ? undefined : onDone}
        />
      )}
      {preview && (
        <RawGrid
          preview={preview}
          labels={GAUGE_ROLES}
          choices={scanChoices}
          onChange={(layout) => rescan({ ...scanChoices, ...layout })}
        />
      )}
      <Overrides
        answers={answers}
        asked={[...asked.keys()]}
        onAnswers={setAnswers}
        scanChoices={scanChoices}
        onScanChoices={rescan}
      />
    </>
  );
}

/** From a gauge record or monthly totals to a station's rain curve. */
export function GaugePage({ onBack }: { onBack: () => void }): VNode {
  return (
    <Page title="Rain gauge record" onBack={onBack}>
      <WithSource
        hint="Time-stamped tips, totals at fixed intervals, or monthly totals, as CSV, TSV or XLSX. You can drop a file here."
        example={"time, rain (mm)\n2024-01-31 14:05, 0.2"}
      >
        {(source) => <Review source={source} onDone={onBack} />}
      </WithSource>
    </Page>
  );
}
