import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Difference } from "../../inserts/existing/differences";
import { Button, Remarks } from "../controls/basics";
import { Chip, Chips } from "../controls/fields";

const GROUPS = {
  setting: "Settings to take from the pane",
  new: "Only in the pane: add to the sheet",
  changed: "Different in the pane: change on the sheet",
  "only on the sheet": "Only on the sheet: delete its row",
};
const MOST_SHOWN = 30;

interface DifferencesProps {
  differences: readonly Difference[];
  onApply: (texts: ReadonlySet<string>) => void;
}

/** Nothing starts ticked, as a difference may as well be an edit of the sheet that the user means to keep. */
export function Differences({ differences, onApply }: DifferencesProps): VNode {
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const textsOf = (kind: string): string[] => differences.filter((each) => each.kind === kind).map(({ text }) => text);
  const toggle = (texts: readonly string[]): void => {
    const [next, isOn] = [new Set(ticked), texts.every((text) => ticked.has(text))];
    for (const text of texts) next[isOn ? "delete" : "add"](text);
    setTicked(next);
  };
  const chip = (text: string, texts = [text]): VNode => (
    <Chip key={text} text={text} isOn={texts.every((each) => ticked.has(each))} onToggle={() => toggle(texts)} />
  );
  const chosen = new Set(differences.map(({ text }) => text).filter((text) => ticked.has(text)));
  if (differences.length === 0) return <p class="rf-hint">Its stations and settings are the pane’s.</p>;
  return (
    <>
      <Remarks
        kind="warning"
        lines={textsOf("no room").map((text) => `${text}. The sheet has too few cells for these, so insert a new one.`)}
      />
      {Object.entries(GROUPS).map(([kind, label]) => {
        const texts = textsOf(kind);
        return (
          texts.length > 0 && (
            <Chips key={kind} label={label}>
              {texts.length > 1 && chip(`All ${texts.length.toLocaleString("en")}`, texts)}
              {texts.filter((_, index) => index < MOST_SHOWN).map((text) => chip(text))}
            </Chips>
          )
        );
      })}
      <Button disabled={chosen.size === 0} onClick={() => onApply(chosen)}>
        Make the ticked changes
      </Button>
    </>
  );
}
