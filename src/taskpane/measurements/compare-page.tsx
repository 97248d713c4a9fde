import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { counted } from "../../core/words";
import { RAIN_MODELS } from "../../propagation/rain-models";
import type { FadePoint } from "../../measurements/fades/fades";
import type { Station } from "../../stations/station";
import { comparisonOf } from "../../inserts/comparison/comparison";
import { Given } from "../../inserts/given";
import { planInsert } from "../../inserts/plan-insert";
import { MEASURED_COLOUR, modelColour } from "../../workbook/layout/styles";
import { elevationDegOf, type Comparison } from "../../study/study";
import { READ } from "../checks";
import { Button, Notice, Remarks, Section, Table } from "../controls/basics";
import { Select, TextField, type Options } from "../controls/fields";
import { Plot, type Lines } from "../controls/plot";
import { WithSource, type Source } from "../controls/source-picker";
import { ProgressBar, TaskStatus, useTask } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { inReader } from "../import/read";
import { insertSheets } from "../insert/write";
import { fadeSeries, gapReasons } from "../link/curves";
import { useHasMaps, useServices, useStudy } from "../services";
import { StationPicker, useChosenStation } from "../stations/station-picker";
import { messageOf, pointingText } from "../words";

const SAMPLE_ROWS = 6;
const HEIGHT_PX = 270;
const POLARISATIONS: Options<string> = [
  ["H", "Horizontal"],
  ["V", "Vertical"],
  ["C", "Circular"],
];

/** An empty field has neither a value nor an error. */
function reading(text: string, read: (text: string) => number): { value?: number; error?: string } {
  try {
    return text.trim() === "" ? {} : { value: read(text) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

function ComparisonPlot({ comparison }: { comparison: Comparison }): VNode {
  const { worksheet } = useServices();
  const { value, isBusy } = useAsync(async () => {
    const { measured, ...link } = comparison;
    const timePercents = measured.map(({ timePercent }) => timePercent);
    const models = await Promise.all(
      RAIN_MODELS.map(({ name, title }, index) => {
        const curve = { name: title, colour: modelColour(index), path: { ...link, model: name } };
        return fadeSeries(worksheet, curve, timePercents, false);
      }),
    );
    const series = [
      { name: "Measured", colour: MEASURED_COLOUR, values: measured.map(({ fadeDb }) => fadeDb) },
      ...models,
    ];
    const title = `${link.station.name} at ${link.frequencyGhz} GHz`;
    const lines: Lines = { title, series, timePercents, yTitle: "Rain fade (dB)" };
    return { lines, gaps: gapReasons(models) };
  }, [comparison]);
  return (
    <>
      {value && <Plot lines={value.lines} heightPx={HEIGHT_PX} isBusy={isBusy} />}
      {value && <Remarks kind="warning" lines={value.gaps} />}
    </>
  );
}

interface LinkProps {
  measured: readonly FadePoint[];
  station: Station;
  onStation: (station: Station) => void;
}

function MeasuredLink({ measured, station, onStation }: LinkProps): VNode {
  const { host, worksheet } = useServices();
  const study = useStudy();
  const task = useTask();
  // The frequency has no default: a beacon's is seldom one of the study's, and a wrong one would rank the models wrongly.
  const [frequencyText, setFrequencyText] = useState("");
  const [elevationText, setElevationText] = useState("");
  const [polarisation, setPolarisation] = useState(study.polarisation);
  const frequency = reading(frequencyText, READ.frequencyGhz);
  const elevation = reading(elevationText, READ.elevationDeg);
  const studyElevationDeg = elevationDegOf(station, study.pointing);
  const isHidden = elevationText.trim() === "" && studyElevationDeg <= 0;
  const elevationError = isHidden
    ? "The study's satellite is below the horizon here. Give the elevation."
    : elevation.error;

  const comparison = useMemo((): Comparison | undefined => {
    if (frequency.value === undefined || elevationError) return undefined;
    const pointing =
      elevation.value === undefined ? study.pointing : { kind: "elevation" as const, elevationDeg: elevation.value };
    return { station, pointing, frequencyGhz: frequency.value, polarisation, measured };
  }, [station, study.pointing, frequency.value, elevation.value, elevationError, polarisation, measured]);
  const given = new Given({ study, hasMaps: useHasMaps(), worksheet });
  const insert = (): void =>
    task.run("Inserting", (tools) =>
      insertSheets(host, tools, async (context) => (await planInsert(comparisonOf(comparison!), given, context)).plan),
    );
  const tilts = [...new Set([study.polarisation, polarisation])].filter((each) => typeof each === "number");

  return (
    <>
      <StationPicker label="Station" value={station} onChange={onStation} />
      <div class="rf-pair">
        <TextField label="Frequency (GHz)" value={frequencyText} error={frequency.error} onInput={setFrequencyText} />
        <Select<string | number>
          label="Polarisation"
          options={[...POLARISATIONS, ...tilts.map((tiltDeg) => [tiltDeg, `Tilt ${tiltDeg}°`] as const)]}
          value={polarisation}
          onChange={setPolarisation}
        />
      </div>
      <TextField
        label="Elevation (°)"
        placeholder={isHidden ? undefined : studyElevationDeg.toFixed(2)}
        hint={`If empty, as in the study: ${pointingText(study.pointing)}.`}
        value={elevationText}
        error={elevationError}
        onInput={setElevationText}
      />
      <Button look="primary" disabled={!comparison || host.limitation !== undefined} onClick={insert}>
        Insert comparison
      </Button>
      <TaskStatus task={task} />
      {comparison && <ComparisonPlot comparison={comparison} />}
    </>
  );
}

function Review({ source }: { source: Source }): VNode {
  const { value, error } = useAsync((signal) => inReader(signal, (read) => read.fades(source)), [source]);
  const [station, setStation] = useChosenStation([source.name]);
  if (error) return <Notice kind="error">{error}</Notice>;
  if (!value) return <ProgressBar label="Reading" />;

  const { points, notes, problems } = value;
  const count = counted(points.length, "point");
  return (
    <>
      <Table
        caption={points.length > SAMPLE_ROWS ? `The first ${SAMPLE_ROWS} of ${count}` : count}
        columns={["Time exceeded", "Measured fade"]}
        rows={points.slice(0, SAMPLE_ROWS).map(({ timePercent, fadeDb }) => [`${timePercent} %`, `${fadeDb} dB`])}
      />
      <Remarks kind="warning" lines={[...notes, ...problems.map(({ message }) => message)]} />
      <Section title="The measured link">
        {station ? (
          <MeasuredLink measured={points} station={station} onStation={setStation} />
        ) : (
          <Notice kind="warning">First add its station under Stations.</Notice>
        )}
      </Section>
    </>
  );
}

/** From a measured fade distribution to a sheet that ranks the models. */
export function ComparePage(): VNode {
  return (
    <WithSource
      hint="Two columns: the percentage of time, and the rain fade in dB exceeded for it. You can drop a file here."
      example={"percent, fade (dB)\n0.01, 38\n0.1, 21"}
    >
      {(source) => <Review source={source} />}
    </WithSource>
  );
}
