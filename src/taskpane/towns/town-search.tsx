import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { counted } from "../../core/words";
import type { Station } from "../../stations/station";
import { TextField } from "../controls/fields";
import { useAsync } from "../controls/use-async";
import { positionText } from "../words";
import { loadTowns } from "./load";
import type { FoundTown } from "./towns";

function toStation({ name, latitudeDeg, longitudeDeg, heightM }: FoundTown): Station {
  const origins = { position: "town", height: heightM === undefined ? undefined : "town" } as const;
  return { name, latitudeDeg, longitudeDeg, heightM, origins };
}

export function TownSearch({ onAdd }: { onAdd: (station: Station) => void }): VNode {
  const [query, setQuery] = useState("");
  const box = useRef<HTMLDivElement>(null);
  const isAsked = query.trim() !== "";
  const search = useAsync(async () => (isAsked ? (await loadTowns()).search(query) : undefined), [query]);
  const { towns = [], unknownRegion } = (isAsked && search.value) || {};
  const stops = (): HTMLElement[] => [...box.current!.querySelectorAll<HTMLElement>("input, button")];

  const add = (town: FoundTown): void => {
    stops()[0].focus();
    setQuery("");
    onAdd(toStation(town));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = stops().indexOf(event.target as HTMLElement);
    if (event.key === "ArrowDown" || event.key === "ArrowUp") stops()[at + (event.key === "ArrowUp" ? -1 : 1)]?.focus();
    else if (event.key === "Enter" && at === 0 && towns.length > 0 && !search.isBusy && !unknownRegion) add(towns[0]);
    else return;
    event.preventDefault();
  };

  const caveat = unknownRegion ? ` by name alone: none is listed under “${unknownRegion}”` : "";
  const outcome = towns.length > 0 ? `${counted(towns.length, "town")}${caveat}.` : "No town found.";
  return (
    <div ref={box} onKeyDown={onKeyDown}>
      <TextField
        label="Add a town"
        type="search"
        placeholder="Lagos, or Lagos, Portugal"
        value={query}
        onInput={setQuery}
        error={isAsked ? search.error : undefined}
        hint={<span aria-live="polite">{isAsked && (search.value ? outcome : "Loading the towns…")}</span>}
      />
      {towns.length > 0 && (
        <>
          <ul class="rf-list" aria-label="Towns">
            {towns.map((town) => (
              <li>
                <button type="button" class="rf-item" onClick={() => add(town)}>
                  {town.name}, {town.region}
                  <span class="rf-hint">{positionText(town.latitudeDeg, town.longitudeDeg)}</span>
                </button>
              </li>
            ))}
          </ul>
          <p class="rf-hint rf-credit">
            Towns from{" "}
            <a href="https://www.geonames.org/" target="_blank" rel="noreferrer">
              GeoNames
            </a>
            , CC BY 4.0
          </p>
        </>
      )}
    </div>
  );
}
