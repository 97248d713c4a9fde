import type { VNode } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { pngByCanvas } from "../../../charts/drawing/canvas";
import { PRINT_DENSITY, withResolution } from "../../../charts/drawing/png";
import type { Drawing } from "../../../charts/drawing/shapes";
import { svgOf } from "../../../charts/drawing/svg";
import { parseBounds } from "../../../charts/maps/bounds";
import { drawContourMap } from "../../../charts/maps/contour-map";
import { countryName } from "../../../charts/maps/country-names";
import { checkHasValues, computeGrid, gapNotes, latticeOver, parseStepDeg } from "../../../charts/maps/grid";
import { allCountries } from "../../../charts/maps/outlines";
import { correctionBy, hasOwnRain } from "../../../charts/maps/own-rain";
import { needsMaps, ownRainObstacle } from "../../../charts/maps/quantities";
import { type Region, regionAround, regionOfCountry } from "../../../charts/maps/region";
import { parseHeightM } from "../../../functions/arguments/site";
import type { Host } from "../../../hosts/host";
import type { Station } from "../../../stations/station";
import { areaAddress } from "../../../workbook/formula/address";
import { Button, Disclosure, Notice, Remarks } from "../../controls/basics";
import { download } from "../../controls/download";
import { Chip, Chips, Radios, TextField } from "../../controls/fields";
import { TaskStatus, type TaskTools, useTask, type Work } from "../../controls/task";
import { Picture } from "../../map/picture";
import { QueryFields, useQueryChoice } from "../../map/query";
import { useHasMaps, useServices, useStudy } from "../../services";
import { NoMaps } from "../../stations/no-maps";
import { InsertButton } from "../insert-button";

interface Form {
  area: "stations" | "country" | "box";
  country: string;
  box: string;
  step: string;
  height: string;
  marksStations: boolean;
  isGrey: boolean;
  hasTitle: boolean;
  hasCaption: boolean;
  usesOwnRain: boolean;
}

const AREAS = [
  ["stations", "Around the stations"],
  ["country", "Country"],
  ["box", "Box"],
] as const;

const RAIN_SOURCES = [
  ["own", "Corrected by the stations"],
  ["maps", "From the maps alone"],
] as const;

const SHEET_DENSITY = 2;
const CELL_PX = { width: 64, height: 20 };

function regionOf({ area, country, box }: Form, stations: readonly Station[]): Region {
  if (area === "box") return { bounds: parseBounds(box) };
  if (area === "country") return regionOfCountry(country);
  if (stations.length === 0) throw new Error("First add a station under Stations, or choose a country or a box.");
  return regionAround(stations);
}

async function placeInSheet(host: Host, { ask }: TaskTools, drawing: Drawing): Promise<string> {
  const [rows, columns] = [Math.ceil(drawing.height / CELL_PX.height), Math.ceil(drawing.width / CELL_PX.width)];
  const area = { ...(await host.activeCell()), rows, columns };
  const place = `${area.sheet}!${areaAddress(area)}`;
  const isFree = (await host.isEmpty(area)) && !(await host.isUnderChart(area));
  if (!isFree && !(await ask(`The picture would cover what is in ${place}. Place it there?`, "Place")))
    return "Nothing was changed.";
  // Named by its corner, so that only a map placed at the same cell replaces it.
  const name = `Contour map at ${areaAddress({ ...area, rows: 1, columns: 1 })}`;
  await host.placePicture({
    ...area,
    name,
    description: drawing.description,
    png: await pngByCanvas(drawing, SHEET_DENSITY),
  });
  return `Placed at ${place}.`;
}

function Outputs({ drawing, fileName }: { drawing: Drawing; fileName: string }): VNode {
  const { host } = useServices();
  const task = useTask();
  const savePng: Work = async () =>
    download(`${fileName}.png`, withResolution(await pngByCanvas(drawing, PRINT_DENSITY), PRINT_DENSITY));
  return (
    <>
      <InsertButton text="Place in the sheet" work={(tools) => placeInSheet(host, tools, drawing)} />
      {host.canDownload ? (
        <div class="rf-row">
          <Button onClick={() => download(`${fileName}.svg`, svgOf(drawing))}>Save SVG</Button>
          <Button onClick={() => task.run("Saving", savePng)}>Save PNG</Button>
        </div>
      ) : (
        <p class="rf-hint">
          This Excel cannot save a file from the pane. Use Save as Picture on the placed map, or{" "}
          <code>rainfade contour</code>.
        </p>
      )}
      <TaskStatus task={task} />
    </>
  );
}

function CountryField({ value, onInput }: { value: string; onInput: (text: string) => void }): VNode {
  const list = useId();
  return (
    <>
      <TextField label="Country's name" list={list} value={value} onInput={onInput} />
      <datalist id={list}>
        {allCountries()
          .map(countryName)
          .sort()
          .map((name) => (
            <option value={name} />
          ))}
      </datalist>
    </>
  );
}

export function ContourMapPage(): VNode {
  const { worksheet } = useServices();
  const { stations } = useStudy();
  const hasMaps = useHasMaps();
  const choice = useQueryChoice();
  const task = useTask();
  const [form, setForm] = useState<Form>({
    area: "stations",
    country: "",
    box: "",
    step: "",
    height: "",
    marksStations: true,
    isGrey: false,
    hasTitle: true,
    hasCaption: true,
    usesOwnRain: true,
  });
  const change = (changes: Partial<Form>): void => setForm((current) => ({ ...current, ...changes }));
  const [drawn, setDrawn] = useState<{
    key: string;
    stations: readonly Station[];
    drawing: Drawing;
    fileName: string;
    notes: string[];
  }>();
  const running = useRef<AbortController>(undefined);

  const key = JSON.stringify([choice.query, form]);
  const lacksMaps = needsMaps(choice.query.quantity) && !hasMaps;
  const offersOwnRain = needsMaps(choice.query.quantity) && stations.some(hasOwnRain);
  const usesOwnRain = offersOwnRain && form.usesOwnRain;
  const obstacle = choice.obstacle ?? (usesOwnRain ? ownRainObstacle(choice.query) : undefined);
  const chip = (text: string, name: "marksStations" | "isGrey" | "hasTitle" | "hasCaption"): VNode => (
    <Chip text={text} isOn={form[name]} onToggle={() => change({ [name]: !form[name] })} />
  );
  const draw: Work = async ({ progress }) => {
    const { signal } = (running.current = new AbortController());
    const region = regionOf(form, stations);
    const lattice = latticeOver(region.bounds, form.step.trim() ? parseStepDeg(form.step) : undefined);
    const query = {
      ...choice.query,
      heightM: form.height.trim() ? parseHeightM(form.height) : undefined,
      ownRain: usesOwnRain ? await correctionBy(stations, worksheet) : undefined,
    };
    try {
      const grid = await computeGrid(query, lattice, worksheet, { progress, signal });
      checkHasValues(grid);
      const drawing = await drawContourMap(region, grid, {
        stations: form.marksStations ? stations : [],
        isGrey: form.isGrey,
        hasTitle: form.hasTitle,
        hasCaption: form.hasCaption,
        signal,
      });
      setDrawn({
        key,
        stations,
        drawing,
        fileName: `${region.name ?? "Map"} ${query.quantity}`,
        notes: [...gapNotes(grid), ...drawing.notes],
      });
      return undefined;
    } catch (error) {
      if (!signal.aborted) throw error;
      return "Cancelled.";
    }
  };

  const isCurrent = drawn?.key === key && drawn.stations === stations;
  return (
    <>
      <p class="rf-hint">
        A figure from the ITU maps, for the link under Link. The stations' own heights are not used.
      </p>
      <QueryFields choice={choice} />
      {offersOwnRain && (
        <Radios
          label="Rain"
          options={RAIN_SOURCES}
          value={usesOwnRain ? "own" : "maps"}
          onChange={(source) => change({ usesOwnRain: source === "own" })}
        />
      )}
      <Radios label="Area" options={AREAS} value={form.area} onChange={(area) => change({ area })} />
      {form.area === "country" && <CountryField value={form.country} onInput={(country) => change({ country })} />}
      {form.area === "box" && (
        <TextField
          label="West, south, east, north"
          hint="In degrees, like 2.5, 4, 15, 14"
          value={form.box}
          onInput={(box) => change({ box })}
        />
      )}
      <Chips label="Look">
        {chip("Mark the stations", "marksStations")}
        {chip("Title", "hasTitle")}
        {chip("Caption", "hasCaption")}
        {chip("Grey", "isGrey")}
      </Chips>
      <Disclosure title="Grid and height">
        <div class="rf-pair">
          <TextField
            label="Grid step (°)"
            placeholder="Automatic"
            value={form.step}
            onInput={(step) => change({ step })}
          />
          <TextField
            label="One height (m)"
            placeholder="The ground's"
            value={form.height}
            onInput={(height) => change({ height })}
          />
        </div>
      </Disclosure>
      {obstacle && <Notice kind="warning">{obstacle}</Notice>}
      {lacksMaps && <NoMaps>Only the elevation can be drawn without them.</NoMaps>}
      <div class="rf-row">
        <Button
          look={isCurrent ? undefined : "primary"}
          disabled={lacksMaps || obstacle !== undefined}
          onClick={() => task.run("Drawing", draw)}
        >
          Draw
        </Button>
        {task.running && <Button onClick={() => running.current?.abort()}>Cancel</Button>}
      </div>
      <TaskStatus task={task} />
      {isCurrent && (
        <>
          <Picture drawing={drawn.drawing} />
          {!(form.hasTitle && form.hasCaption) && <p class="rf-hint">{drawn.drawing.description}</p>}
          <Remarks kind="warning" lines={drawn.notes} />
          <Outputs drawing={drawn.drawing} fileName={drawn.fileName} />
        </>
      )}
    </>
  );
}
