import type { VNode } from "preact";
import { NETWORK } from "../../../inserts/network/network";
import { useStudy } from "../../services";
import { NoMaps } from "../../stations/no-maps";
import { FootprintImports } from "../footprint-import";
import { InsertPage } from "../insert-page";
import { StationsBrief } from "../stations-brief";

export function NetworkPage(): VNode {
  const { stations } = useStudy();
  return (
    <InsertPage
      insert={NETWORK}
      more={(form) => <FootprintImports insert={NETWORK} form={form} stations={{ EIRP: stations, "G/T": stations }} />}
    >
      <p class="rf-hint">
        A summary for the customer and a row for each site, both ways through the hub. The transponder and the carriers
        start as Ku-band examples: replace them on the inputs sheet.
      </p>
      <StationsBrief />
      <NoMaps>The network will count rain alone, and give no risk.</NoMaps>
    </InsertPage>
  );
}
