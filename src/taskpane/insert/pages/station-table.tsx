import type { VNode } from "preact";
import { STATION_TABLE } from "../../../inserts/station-table/station-table";
import { SkewWarning } from "../../link/polarisation";
import { InsertPage } from "../insert-page";
import { StationsBrief } from "../stations-brief";

export function StationTablePage(): VNode {
  return (
    <InsertPage insert={STATION_TABLE}>
      <p class="rf-hint">
        A new sheet with a row for each station, its fades by ITU-R, and a chart. It grows as you type under it.
      </p>
      <StationsBrief />
      <SkewWarning />
    </InsertPage>
  );
}
