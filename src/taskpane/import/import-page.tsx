import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { counted } from "../../core/words";
import type { StationChoices, StationReading } from "../../stations/reading";
import type { Station } from "../../stations/station";
import { listDoubts, rainfallAloneNote, withChebilCurve, withThunderRatio } from "../../study/imported-list";
import { Button, Notice, Page, Remarks } from "../controls/basics";
import { type Options, Radios } from "../controls/fields";
import { WithSource, type Source } from "../controls/source-picker";
import { ProgressBar } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { useHasMaps, useServices, useStudy } from "../services";
import { ColumnChoices } from "./column-choices";
import { inReader } from "./read";
import { Sample } from "./sample";

const NO_STATIONS: readonly Station[] = [];
/** Checking reads the maps at each station, and the list checks those that it shows in any case. */
const MAX_CHECKED = 2000;

type RainfallUse = "none" | "ito" | "chebil";
const RAINFALL_USES: Options<RainfallUse> = [
  ["none", "Do not use it"],
  ["ito", "Use Ito-Hosoya with the map's thunder ratio"],
  ["chebil", "Use Chebil's curve"],
];

function Doubts({ stations }: { stations: readonly Station[] }): VNode {
  const { worksheet } = useServices();
  const { value = [], isBusy } = useAsync(() => listDoubts(stations.slice(0, MAX_CHECKED), worksheet), [stations]);
  const unchecked =
    stations.length > MAX_CHECKED ? [`Only the first ${counted(MAX_CHECKED, "station")} were checked.`] : [];
  return isBusy ? (
    <ProgressBar label="Checking heights and rain" />
  ) : (
    <Remarks kind="warning" lines={[...value, ...unchecked]} />
  );
}

function Review({ source, onDone }: { source: Source; onDone: () => void }): VNode {
  const { draft, worksheet } = useServices();
  const hasMaps = useHasMaps();
  const current = useStudy().stations;
  const [choices, setChoices] = useState<StationChoices>({});
  const [rainfallUse, setRainfallUse] = useState<RainfallUse>("none");
  const { value, error, isBusy } = useAsync(
    (signal) => inReader(signal, (read) => read.stations(source, choices)),
    [source, choices],
  );
  // After a choice that the reader refuses, the controls must stay, to take it back.
  const lastGood = useRef<StationReading | undefined>(undefined);
  lastGood.current = value ?? lastGood.current;

  const asRead = value?.stations ?? NO_STATIONS;
  const rainfallNote = rainfallAloneNote(asRead, hasMaps);
  const completed = useAsync(
    async () =>
      rainfallUse === "ito"
        ? withThunderRatio(asRead, "maps", worksheet)
        : rainfallUse === "chebil"
          ? withChebilCurve(asRead)
          : undefined,
    [asRead, rainfallUse],
  );
  const stations = (!completed.isBusy && completed.value) || asRead;
  const count = counted(stations.length, "station");
  const cannotTake =
    isBusy || (rainfallUse !== "none" && completed.isBusy) || stations.length === 0 || value?.isInDoubt;
  const add = (): void => {
    draft.addStations(stations, `Added ${count} from ${source.name}.`);
    onDone();
  };
  const replace = (): void => {
    draft.setStations(stations, `Replaced ${counted(current.length, "station")} with ${count} from ${source.name}.`);
    onDone();
  };

  return (
    <>
      {(error ?? completed.error) && <Notice kind="error">{error ?? completed.error}</Notice>}
      {stations.length > 0 && <Sample stations={stations} />}
      {value && (
        <>
          <Remarks kind="warning" lines={value.notes.map(({ message }) => message)} />
          {rainfallNote && stations === asRead && <Notice kind="warning">{rainfallNote}</Notice>}
          {rainfallNote && (
            <Radios
              label="Annual rainfall alone"
              options={RAINFALL_USES.filter(([use]) => hasMaps || use !== "ito")}
              value={rainfallUse}
              onChange={setRainfallUse}
            />
          )}
          {stations.length > 0 && <Doubts stations={stations} />}
          <div class="rf-row">
            <Button look="primary" disabled={cannotTake} onClick={add}>
              Add to the list
            </Button>
            <Button disabled={cannotTake} onClick={replace}>
              Replace the list
            </Button>
          </div>
        </>
      )}
      <p class="rf-hint" role="status">
        {value && !isBusy && `${count} read, ${counted(value.problems.length, "row")} left out.`}
      </p>
      {isBusy && <ProgressBar label="Reading" />}
      {value && <Remarks kind="warning" lines={value.problems.map(({ message }) => message)} />}
      {lastGood.current && <ColumnChoices reading={lastGood.current} choices={choices} onChange={setChoices} />}
    </>
  );
}

export function ImportPage({ firstSource, onBack }: { firstSource?: Source; onBack: () => void }): VNode {
  return (
    <Page title="Import stations" onBack={onBack}>
      <WithSource
        first={firstSource}
        hint="CSV, TSV, XLSX, GeoJSON, KML, GPX or a zipped shapefile, with a latitude and a longitude for each station. You can drop a file here."
        example={"name, lat, lon, alt_m\nLagos, 6.454, 3.395, 11"}
      >
        {(source) => <Review source={source} onDone={onBack} />}
      </WithSource>
    </Page>
  );
}
