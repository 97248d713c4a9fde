import type { VNode } from "preact";
import { systemNoiseK, type Study } from "../../study/study";
import { READ } from "../checks";
import { Select, type Options } from "../controls/fields";
import { useServices, useStudy } from "../services";
import { LinkField } from "./link-field";

const EDITIONS: Options<Study["edition"]> = [
  [13, "P.618-13"],
  [14, "P.618-14"],
];

const unlessEmpty =
  (read: (text: string) => number) =>
  (text: string): number | undefined =>
    /^(none)?$/i.test(text.trim()) ? undefined : read(text);

export function SystemNoise(): VNode {
  const { draft } = useServices();
  const study = useStudy();
  const set = (frequencyGhz: number, systemK: number | undefined): void => {
    const others = draft.study.value.systemNoise.filter((noise) => noise.frequencyGhz !== frequencyGhz);
    draft.setLink({ systemNoise: systemK === undefined ? others : [...others, { frequencyGhz, systemK }] });
  };
  return (
    <fieldset class="rf-field">
      <legend>System noise of the receiver</legend>
      <div class="rf-pair rf-small-labels">
        {study.frequenciesGhz.map((frequencyGhz) => (
          <LinkField
            key={frequencyGhz}
            label={`Noise at ${frequencyGhz} GHz (K)`}
            placeholder="None"
            value={systemNoiseK(study, frequencyGhz)}
            read={unlessEmpty(READ.systemK)}
            onChange={(systemK) => set(frequencyGhz, systemK)}
          />
        ))}
      </div>
      <p class="rf-hint">
        {study.systemNoise.length === 0 && "The rise in noise is not counted. "}
        Rain adds noise to a downlink, often several dB. A new downlink starts with a typical figure for a clear sky:
        give your own, or none. Leave an uplink empty.
      </p>
    </fieldset>
  );
}

export function Dish(): VNode {
  const { draft } = useServices();
  const { dishM, edition } = useStudy();
  return (
    <>
      <div class="rf-pair">
        <LinkField
          label="Dish size (m)"
          placeholder="None"
          value={dishM}
          read={unlessEmpty(READ.dishM)}
          onChange={(next) => draft.setLink({ dishM: next })}
        />
        <Select
          label="Edition of the total"
          options={EDITIONS}
          value={edition}
          onChange={(next) => draft.setLink({ edition: next })}
        />
      </div>
      <p class="rf-hint">With a dish, the study adds gas, cloud and scintillation from the maps, by that edition.</p>
    </>
  );
}
