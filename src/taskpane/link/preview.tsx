import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { PlotPoint } from "../../charts/plot/spec";
import { modelColour, SERIES_COLOURS } from "../../workbook/layout/styles";
import { rounded } from "../../core/errors";
import { sortedSet } from "../../core/notation/list";
import { modelAt, modelsOf } from "../../study/models";
import { annualOutagePercent } from "../../study/targets";
import { CURVE_PERCENTS } from "../calculate";
import { Button, Notice, Remarks } from "../controls/basics";
import { Radios, Select, type Options } from "../controls/fields";
import { Plot, type Lines } from "../controls/plot";
import { useAsync } from "../controls/use-async";
import { Working } from "../functions/working";
import { FrequencySelect, useOnePath } from "./one-path";
import { useObstacle } from "../insert/use-obstacle";
import { useHasMaps, useServices, useStudy } from "../services";
import { inputsLeftToMaps } from "../stations/from-maps";
import { StationPicker } from "../stations/station-picker";
import { fadeSeries, gapReasons, type PreviewCurve } from "./curves";
import { modelTitle } from "../words";

type Compared = "stations" | "models";

const COMPARED: Options<Compared> = [
  ["stations", "Stations"],
  ["models", "Models"],
];
const MAX_LINES = SERIES_COLOURS.length;
/** In the list of models: whichever sizes the margins at the frequency shown. */
const DESIGN_MODEL = "";
const HEIGHT_PX = 290;

export function Preview(): VNode {
  const { worksheet } = useServices();
  const study = useStudy();
  const { stations, pointing, polarisation, polarisationAt, timePercents: asked, targetPercents, targetPeriod } = study;
  const models = useMemo(() => modelsOf(study).map(({ name }) => name), [study.models]);
  const hasMaps = useHasMaps();
  const obstacle = useObstacle();
  const choice = useOnePath();
  const { station, frequencyGhz } = choice;
  const [compared, setCompared] = useState<Compared>("stations");
  const [chosenModel, setModel] = useState(DESIGN_MODEL);
  const [picked, setPicked] = useState<{ curve: number; timePercent: number } | undefined>(undefined);
  const designModel = modelAt(study.designModel, frequencyGhz).name;
  const shownModel = models.includes(chosenModel) ? chosenModel : DESIGN_MODEL;
  const model = shownModel === DESIGN_MODEL ? designModel : shownModel;
  const addsMore = study.dishM !== undefined || study.systemNoise.length > 0;
  const hasMany = stations.length > MAX_LINES;

  const curves = useMemo((): PreviewCurve[] => {
    if (obstacle || !station) return [];
    const path = { station, model, frequencyGhz, pointing, polarisation, polarisationAt };
    if (compared === "models") {
      return models.map((name, at) => ({
        name: modelTitle(name),
        colour: modelColour(at),
        path: { ...path, model: name },
      }));
    }
    const first = hasMany ? Math.min(stations.indexOf(station), stations.length - MAX_LINES) : 0;
    return stations
      .slice(first, first + MAX_LINES)
      .map((each, at) => ({ name: each.name, colour: SERIES_COLOURS[at], path: { ...path, station: each } }));
  }, [obstacle, compared, stations, station, models, model, frequencyGhz, pointing, polarisation, polarisationAt]);

  const { value, error, isBusy } = useAsync(async () => {
    const atTargets = targetPercents.map((target) => Number(rounded(annualOutagePercent(target, targetPeriod), 6)));
    const timePercents = sortedSet([...CURVE_PERCENTS, ...asked, ...atTargets]);
    const withBounds = compared === "models" || curves.length === 1;
    const series = await Promise.all(curves.map((curve) => fadeSeries(worksheet, curve, timePercents, withBounds)));
    const title = `${compared === "models" ? station?.name : modelTitle(model)} at ${frequencyGhz} GHz`;
    const needs = curves.map(({ path }) => (hasMaps ? [] : inputsLeftToMaps(path.station)));
    const lines: Lines = { title, series, timePercents, yTitle: "Rain fade (dB)" };
    return { lines, gaps: gapReasons(series, needs), hasBounds: series.some(({ band }) => band) };
  }, [curves, asked, targetPercents, targetPeriod, hasMaps]);

  const pick = ({ series, index }: PlotPoint): void =>
    setPicked({ curve: series, timePercent: value!.lines.timePercents[index] });
  const pickedPath = picked && curves[picked.curve]?.path;

  return (
    <section class="rf-stack" aria-label="Preview">
      <div class="rf-pair">
        <Radios label="Compare" options={COMPARED} value={compared} onChange={setCompared} />
        <FrequencySelect path={choice} />
      </div>
      {/* The frame keeps its height, so that the fields below do not jump while the user types in them. */}
      <div style={{ height: `${HEIGHT_PX}px` }}>
        {obstacle && <Notice>{obstacle}</Notice>}
        {error && <Notice kind="error">{error}</Notice>}
        {!obstacle && value && <Plot lines={value.lines} heightPx={HEIGHT_PX} isBusy={isBusy} onPick={pick} />}
      </div>
      <div class="rf-pair">
        {compared === "stations" && (
          <Select
            label="Model"
            options={[[DESIGN_MODEL, "Design model"], ...models.map((name) => [name, modelTitle(name)] as const)]}
            value={shownModel}
            onChange={setModel}
          />
        )}
        {station && (compared === "models" || hasMany) && (
          <StationPicker
            label={compared === "models" ? "Station" : `${MAX_LINES} stations from`}
            value={station}
            onChange={choice.setStation}
          />
        )}
      </div>
      <p class="rf-hint">
        {value?.hasBounds && "The shading is Crane's bounds. "}
        {addsMore && "This is rain alone: the study's margins add the noise or the total. "}Pick a point to see its
        working.
      </p>
      {value && <Remarks kind="warning" lines={value.gaps} />}
      {pickedPath && (
        <>
          <Working path={pickedPath} timePercent={picked.timePercent} />
          <Button look="link" onClick={() => setPicked(undefined)}>
            Hide the working
          </Button>
        </>
      )}
    </section>
  );
}
