import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { cautionOf } from "../../functions/paths/explain";
import { isCellError, type ResultCell } from "../../functions/runtime/cells";
import { rounded } from "../../core/errors";
import { descriptionOf } from "../../workbook/audit/calls";
import { pathArguments, type PreviewPath } from "../calculate";
import { Notice } from "../controls/basics";
import { Select } from "../controls/fields";
import { useAsync } from "../controls/use-async";
import { OnePath, useOnePath } from "../link/one-path";
import { useObstacle } from "../insert/use-obstacle";
import { useServices, useStudy } from "../services";
import { modelTitle } from "../words";
import { siteCautions } from "./site-cautions";

function textOf(cell: ResultCell): string {
  if (isCellError(cell)) return cell.message;
  return typeof cell === "number" ? rounded(cell, 6) : cell;
}

interface WorkingRowsProps {
  title: string;
  note?: string;
  /** Quantity, value, unit and source. */
  rows: readonly (readonly ResultCell[])[];
}

export function WorkingRows({ title, note, rows }: WorkingRowsProps): VNode {
  return (
    <div>
      <h2 aria-live="polite">{title}</h2>
      {note && <p class="rf-hint">{note}</p>}
      <dl class="rf-facts">
        {rows.map((row) => {
          const [quantity, figure, unit, source] = row.map(textOf);
          return (
            <div class={cautionOf(row) ? "rf-notice rf-warning" : undefined}>
              <dt>{quantity}</dt>
              <dd>
                {figure} {unit}
              </dd>
              {source && source !== "given" && <dd class="rf-hint">{source}</dd>}
            </div>
          );
        })}
      </dl>
    </div>
  );
}

/** RAIN.EXPLAIN's rows for one point. */
export function Working({ path, timePercent }: { path: PreviewPath; timePercent: number }): VNode {
  const { worksheet, maps } = useServices();
  const { station, model, frequencyGhz, pointing, polarisation, polarisationAt } = path;
  const { value, isBusy } = useAsync(async () => {
    const inputs = [model, ...(await pathArguments(worksheet, path, [timePercent]))];
    const doubts = await siteCautions(descriptionOf("RAIN.EXPLAIN")!, inputs, worksheet, maps);
    const result = await worksheet["RAIN.EXPLAIN"](...inputs);
    return {
      title: `Working: ${station.name}, ${modelTitle(model)}, ${frequencyGhz}\u00a0GHz, ${timePercent}\u00a0%`,
      rows: [...doubts, ...(Array.isArray(result) ? result : [[result]])],
    };
  }, [station, model, frequencyGhz, pointing, polarisation, polarisationAt, timePercent]);
  return <div aria-busy={isBusy}>{value && <WorkingRows {...value} />}</div>;
}

/** The working of any point of the study, chosen from lists. */
export function WorkingOfAPoint(): VNode {
  const { models, timePercents, pointing, polarisation, polarisationAt } = useStudy();
  const obstacle = useObstacle();
  const choice = useOnePath();
  const [chosenModel, setModel] = useState("");
  const [chosenPercent, setPercent] = useState(0.01);
  const { station, frequencyGhz } = choice;
  if (obstacle || !station) return <Notice>{obstacle}</Notice>;

  const model = models.includes(chosenModel) ? chosenModel : models[0];
  const timePercent = timePercents.includes(chosenPercent) ? chosenPercent : timePercents[0];
  return (
    <>
      <OnePath path={choice} />
      <div class="rf-pair">
        <Select
          label="Model"
          options={models.map((each) => [each, modelTitle(each)])}
          value={model}
          onChange={setModel}
        />
        <Select
          label="Time exceeded"
          options={timePercents.map((each) => [each, `${each} %`])}
          value={timePercent}
          onChange={setPercent}
        />
      </div>
      <Working
        path={{ station, model, frequencyGhz, pointing, polarisation, polarisationAt }}
        timePercent={timePercent}
      />
    </>
  );
}
