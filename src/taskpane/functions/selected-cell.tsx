import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { placeAddress } from "../../workbook/formula/references";
import { Notice } from "../controls/basics";
import { useAsync } from "../controls/use-async";
import { useServices } from "../services";
import { explanationOf } from "./explanation";
import { selectedCall } from "./selected-call";
import { WorkingRows } from "./working";

/** Someone who moves through the sheet with the arrow keys wants the working only where they stop. */
const PAUSE_MS = 150;

/** Follows the selection, and shows how the cell's number was worked out. */
export function WorkingOfSelectedCell(): VNode {
  const { host, watch, worksheet, maps } = useServices();
  const { inspection } = host;
  const isFirst = useRef(true);
  const { value, error, isBusy } = useAsync(
    async (signal) => {
      await new Promise((resume) => setTimeout(resume, isFirst.current ? 0 : PAUSE_MS));
      isFirst.current = false;
      if (signal.aborted) return undefined;
      const place = await inspection.selectedCell();
      const call = await watch.withSnapshot((snapshot) => selectedCall(place, { inspection, snapshot, worksheet }));
      return { address: placeAddress(place), call, rows: call && (await explanationOf(call, worksheet, maps)) };
    },
    [watch.activity.value],
  );
  if (error) return <Notice kind="error">{error}</Notice>;
  return (
    <div class="rf-stack rf-working" aria-busy={isBusy}>
      {value && !value.call && (
        <p class="rf-hint">
          No result of a Rainfade function was found in {value.address}. Select a cell that shows one.
        </p>
      )}
      {value?.call && value.rows && (
        <WorkingRows
          title={`Working: ${value.call.description.name} in ${value.address}`}
          note={
            value.call.isWholeCell ? undefined : "The cell shows another value: this call is one part of its formula."
          }
          rows={value.rows}
        />
      )}
    </div>
  );
}
