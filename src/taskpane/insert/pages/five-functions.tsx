import type { VNode } from "preact";
import { FIVE_FUNCTIONS } from "../../../inserts/five-functions/five-functions";
import { InsertPage } from "../insert-page";
import { StationsBrief } from "../stations-brief";

export function FiveFunctionsPage(): VNode {
  return (
    <InsertPage insert={FIVE_FUNCTIONS}>
      <p class="rf-hint">
        A new sheet for one path. Its rainfall feeds ITOHOSOYA, and that feeds ITUR, CRANE, GARCIA and KARASAWA.
      </p>
      <StationsBrief />
    </InsertPage>
  );
}
