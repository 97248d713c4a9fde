import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Station } from "../../stations/station";
import { Select, TextField } from "../controls/fields";
import { useStudy } from "../services";
import { folded } from "../words";
import { useMatches } from "./use-matches";

const MAX_OPTIONS = 100;

/** Words and numbers between single spaces, so that "PortHarcourt_2021.csv" holds " port harcourt ". */
function spaced(text: string): string {
  const words = folded(text.replace(/(\p{Ll})(\p{Lu})|\./gu, "$1 $2")).match(/[\p{L}\p{M}]+|\d+/gu);
  return ` ${words?.join(" ")} `;
}

/** The station that the first of these labels names, such as a gauge's or a file's. The longest name wins. */
function stationNamedIn(stations: readonly Station[], labels: readonly string[]): Station | undefined {
  return labels.map(spaced).flatMap((label) => {
    const named = stations.filter(({ name }) => label.includes(spaced(name)));
    return named.sort((a, b) => b.name.length - a.name.length);
  })[0];
}

/**
 * One of the study's stations. At first it is the one that the labels name, or else the first that is likely. The choice
 * survives an edit, which keeps the name.
 */
export function useChosenStation(
  labels: readonly string[] = [],
  isLikely: (station: Station) => boolean = () => true,
): [Station | undefined, (station: Station) => void] {
  const { stations } = useStudy();
  const [chosen, choose] = useState(() => stationNamedIn(stations, labels) ?? stations.find(isLikely));
  const current = useMemo(
    () => stations.find((each) => each === chosen) ?? stations.find(({ name }) => name === chosen?.name),
    [stations, chosen],
  );
  return [current ?? stations.at(0), choose];
}

interface StationPickerProps {
  label: string;
  value: Station;
  onChange: (station: Station) => void;
}

/** A long list is narrowed by name first. */
export function StationPicker({ label, value, onChange }: StationPickerProps): VNode {
  const { stations } = useStudy();
  const [filter, setFilter] = useState("");
  const isLong = stations.length > MAX_OPTIONS;
  const matches = useMatches(stations, isLong ? filter : "").slice(0, MAX_OPTIONS);
  const options = (matches.includes(value) ? matches : [value, ...matches]).map((each) => [each, each.name] as const);
  return (
    <>
      <Select label={label} options={options} value={value} onChange={onChange} />
      {isLong && <TextField label="Narrow that list" type="search" value={filter} onInput={setFilter} />}
    </>
  );
}
