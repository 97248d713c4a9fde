import type { VNode } from "preact";
import { GATEWAYS } from "../../../inserts/gateways/gateways";
import { InsertPage } from "../insert-page";
import { StationsBrief } from "../stations-brief";

export function GatewaysPage(): VNode {
  return (
    <InsertPage insert={GATEWAYS}>
      <p class="rf-hint">
        The best sets of gateways by name, and the availability of those that you mark. The best set starts marked.
      </p>
      <StationsBrief />
    </InsertPage>
  );
}
