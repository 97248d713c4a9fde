import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Station } from "../../stations/station";
import { Select } from "../controls/fields";
import { useStudy } from "../services";
import { StationPicker, useChosenStation } from "../stations/station-picker";

/** One of the study's stations and one of its frequencies. */
export interface PathChoice {
  station?: Station;
  frequencyGhz: number;
  setStation: (station: Station) => void;
  setFrequency: (frequencyGhz: number) => void;
}

export function useOnePath(): PathChoice {
  const { frequenciesGhz } = useStudy();
  const [station, setStation] = useChosenStation();
  const [chosen, setFrequency] = useState(frequenciesGhz[0]);
  return {
    station,
    setStation,
    frequencyGhz: frequenciesGhz.includes(chosen) ? chosen : frequenciesGhz[0],
    setFrequency,
  };
}

export function FrequencySelect({ path }: { path: PathChoice }): VNode {
  const options = useStudy().frequenciesGhz.map((each) => [each, `${each} GHz`] as const);
  return <Select label="Frequency" options={options} value={path.frequencyGhz} onChange={path.setFrequency} />;
}

export function OnePath({ path }: { path: PathChoice }): VNode {
  return (
    <div class="rf-pair">
      {path.station && <StationPicker label="Station" value={path.station} onChange={path.setStation} />}
      <FrequencySelect path={path} />
    </div>
  );
}
