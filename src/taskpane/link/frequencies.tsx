import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { listOf, sortedSet } from "../../core/notation/list";
import { BANDS_GHZ, isUsualFrequency, noiseAfterEdit } from "../../study/bands";
import { READ } from "../checks";
import { Chip, Chips } from "../controls/fields";
import { useServices, useStudy } from "../services";
import { LinkField } from "./link-field";

const readFrequencies = (text: string): number[] => sortedSet(listOf(READ.frequencyGhz, isUsualFrequency)(text));

export function Frequencies(): VNode {
  const { draft } = useServices();
  const study = useStudy();
  const { frequenciesGhz } = study;
  // Retyping 12 as 11.7 passes through 1 and 11, so each keystroke is an edit of the list as it was before the first.
  const edit = useRef({ before: study, systemNoise: study.systemNoise });
  const set = (next: readonly number[]): void => {
    const current = draft.study.value;
    const before = edit.current.systemNoise === current.systemNoise ? edit.current.before : current;
    draft.setLink({ frequenciesGhz: next, systemNoise: noiseAfterEdit(before, next) });
    edit.current = { before, systemNoise: draft.study.value.systemNoise };
  };
  return (
    <>
      <Chips label="Bands">
        {Object.entries(BANDS_GHZ).map(([name, pair]) => {
          const isOn = pair.every((each) => frequenciesGhz.includes(each));
          const others = frequenciesGhz.filter((each) => !pair.includes(each));
          return <Chip text={name} isOn={isOn} onToggle={() => set(isOn ? others : sortedSet([...others, ...pair]))} />;
        })}
      </Chips>
      <LinkField label="Frequencies (GHz)" value={frequenciesGhz} read={readFrequencies} onChange={set} />
    </>
  );
}
