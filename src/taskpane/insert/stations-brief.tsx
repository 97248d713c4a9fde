import type { VNode } from "preact";
import { counted } from "../../core/words";
import { BelowHorizon } from "../link/pointing";
import { useStudy } from "../services";
import { needsMaps } from "../stations/from-maps";
import { NoMaps } from "../stations/no-maps";
import { listed, pointingText } from "../words";

/** The stations and the satellite that an insert will take from the other tabs, and whatever is wrong with them. */
export function StationsBrief(): VNode {
  const { stations, pointing } = useStudy();
  const names = stations.filter(needsMaps).map(({ name }) => name);
  return (
    <>
      <p>
        {counted(stations.length, "station")}, {pointingText(pointing)}
      </p>
      <BelowHorizon />
      {names.length > 0 && (
        <NoMaps>Fades will show #N/A at {listed(names)} until you type the rain and both heights.</NoMaps>
      )}
    </>
  );
}
