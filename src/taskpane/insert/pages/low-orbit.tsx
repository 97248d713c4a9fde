import type { VNode } from "preact";
import { counted } from "../../../core/words";
import { LOW_ORBIT } from "../../../inserts/low-orbit/low-orbit";
import { useStudy } from "../../services";
import { NoMaps } from "../../stations/no-maps";
import { InsertPage } from "../insert-page";

export function LowOrbitPage(): VNode {
  const { stations } = useStudy();
  return (
    <InsertPage insert={LOW_ORBIT}>
      <p class="rf-hint">
        Contact time, availability and gigabytes a day at {counted(stations.length, "station")}. The carrier starts as a
        Ka-band example: replace it on the inputs sheet.
      </p>
      <NoMaps>Count rain alone, and type each station's rain and both heights.</NoMaps>
    </InsertPage>
  );
}
