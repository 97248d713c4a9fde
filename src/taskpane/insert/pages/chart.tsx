import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { isCellError } from "../../../functions/runtime/cells";
import type { Host } from "../../../hosts/host";
import {
  chartOf,
  guessReading,
  likelySeries,
  MOST_CHARTED_CELLS,
  seriesChoices,
  type ChartReading,
  type SelectedCells,
} from "../../../inserts/chart/selection-chart";
import { areaAddress, cellAddress } from "../../../workbook/formula/address";
import type { SheetArea } from "../../../workbook/plan/plan";
import { Button, Notice } from "../../controls/basics";
import { Chip, Chips, Radios, TextField } from "../../controls/fields";
import type { Work } from "../../controls/task";
import { useAsync } from "../../controls/use-async";
import { useServices } from "../../services";
import { readCells } from "../in-workbook-work";
import { InsertButton } from "../insert-button";

const CHART_SIZE = { rows: 18, columns: 8 };
const DIRECTIONS = [
  [false, "The first column"],
  [true, "The first row"],
] as const;

async function readSelected(host: Host): Promise<SelectedCells> {
  const area = await host.selectedArea();
  if (area.rows < 2 || area.columns < 2)
    throw new Error("Select the X values with the figures beside them, or a cell of a table.");
  if (area.rows * area.columns > MOST_CHARTED_CELLS) {
    throw new Error(`A chart takes up to ${MOST_CHARTED_CELLS.toLocaleString("en")} cells.`);
  }
  return { area, cells: await readCells(host, area) };
}

/** Beside the cells or else beside all that the sheet holds, and beneath any chart there. */
async function freePlace(host: Host, { sheet, row, column, columns }: SheetArea): Promise<SheetArea> {
  const place = { sheet, row, column: column + columns + 1, ...CHART_SIZE };
  const used = (await host.listSheets()).find(({ name }) => name === sheet)?.used;
  for (;;) {
    if (used && !(await host.isEmpty(place))) place.column = used.column + used.columns + 1;
    if (!(await host.isUnderChart(place))) return place;
    place.row += CHART_SIZE.rows + 1;
  }
}

function ChartForm({ selected }: { selected: SelectedCells }): VNode {
  const { host } = useServices();
  const [reading, setReading] = useState(() => guessReading(selected));
  const [picked, setPicked] = useState<readonly number[]>();
  const [titles, setTitles] = useState({ chart: "Rain fade", y: "dB" });
  const choices = seriesChoices(selected, reading);
  const lines = picked ?? likelySeries(choices).map(({ line }) => line);
  const reread = (change: Partial<ChartReading>): void => {
    setReading({ ...reading, ...change });
    if (change.isAcross !== undefined) setPicked(undefined);
  };
  const toggle = (line: number): void =>
    setPicked(lines.includes(line) ? lines.filter((other) => other !== line) : [...lines, line]);
  const work: Work = async () => {
    const chart = chartOf(
      selected,
      reading,
      choices.filter(({ line }) => lines.includes(line)),
      titles,
    );
    const { sheet, ...place } = await freePlace(host, selected.area);
    const notes = await host.addChart(sheet, { ...chart, ...place });
    await host.inspection.select({ sheet, ...place });
    return [`Inserted a chart at ${sheet}!${cellAddress(place.row, place.column)}.`, ...notes].join(" ");
  };
  return (
    <>
      <p>
        {selected.area.sheet}!{areaAddress(selected.area)}
      </p>
      <Radios
        label="X is in"
        options={DIRECTIONS}
        value={reading.isAcross}
        onChange={(isAcross) => reread({ isAcross })}
      />
      <div class="rf-chips">
        <Chip
          text="Each series starts with its name"
          isOn={reading.hasNames}
          onToggle={() => reread({ hasNames: !reading.hasNames })}
        />
        <Chip
          text="X is a percentage of time, on a logarithmic axis"
          isOn={reading.isLogarithmic}
          onToggle={() => reread({ isLogarithmic: !reading.isLogarithmic })}
        />
      </div>
      <Chips label="Series">
        {choices.slice(0, 100).map(({ line, name }) => (
          <Chip key={line} text={name} isOn={lines.includes(line)} onToggle={() => toggle(line)} />
        ))}
      </Chips>
      <TextField label="Title" value={titles.chart} onInput={(chart) => setTitles({ ...titles, chart })} />
      <TextField label="Title of the Y axis" value={titles.y} onInput={(y) => setTitles({ ...titles, y })} />
      {selected.cells.flat().some((cell) => isCellError(cell) && cell.code !== "#N/A") && (
        <Notice kind="warning">
          Some cells are errors. Excel draws any error but #N/A as 0, so wrap those in IFERROR(…, NA()).
        </Notice>
      )}
      <InsertButton work={work} />
    </>
  );
}

export function ChartPage(): VNode {
  const { host } = useServices();
  const [looks, setLooks] = useState(0);
  const { value: selected, error, isBusy } = useAsync(() => readSelected(host), [looks]);
  return (
    <>
      <p class="rf-hint">
        A chart of the selected cells, which follows them. Numbers as X give lines, and names give columns.
      </p>
      <Button onClick={() => setLooks(looks + 1)}>Use the selected cells</Button>
      {!isBusy && error && <Notice kind="warning">{error}</Notice>}
      {!isBusy && selected && <ChartForm selected={selected} />}
    </>
  );
}
