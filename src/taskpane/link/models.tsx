import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { listOf, sortedSet } from "../../core/notation/list";
import { PAPER_SWITCH_GHZ, RAIN_MODELS } from "../../propagation/rain-models";
import { designChoicesOf, modelsOf, PAPER, PAPER_HIGH_MODEL, PAPER_LOW_MODEL } from "../../study/models";
import { READ } from "../checks";
import { Notice } from "../controls/basics";
import { Chip, Chips, Select } from "../controls/fields";
import { useServices, useStudy } from "../services";
import { modelTitle } from "../words";
import { LinkField } from "./link-field";

const PAPER_HINT =
  `The paper's choice is ${PAPER_LOW_MODEL.title} below ${PAPER_SWITCH_GHZ} GHz and ${PAPER_HIGH_MODEL.title} ` +
  "from there. It was made for the tropics.";

const DISH_HINT = "With a dish, ITU-R's total sizes the margins, and this model gives only the figures for rain alone.";

export function Models(): VNode {
  const { draft } = useServices();
  const study = useStudy();
  const { designModel } = study;
  const models = modelsOf(study).map(({ name }) => name);
  const [standIn, setStandIn] = useState<string | undefined>(undefined);
  const toggle = (toggled: string): void => {
    const next = RAIN_MODELS.map(({ name }) => name).filter((name) => models.includes(name) !== (name === toggled));
    draft.setModels(next);
    const { designModel: now } = draft.study.value;
    setStandIn(now === designModel ? undefined : now);
  };
  return (
    <>
      <Chips label="Models">
        {RAIN_MODELS.map(({ name, title }) => (
          <Chip text={title} isOn={models.includes(name)} onToggle={() => toggle(name)} />
        ))}
      </Chips>
      <Select
        label="Design model"
        options={designChoicesOf(study).map(
          (name) => [name, name === PAPER ? "The paper's choice" : modelTitle(name)] as const,
        )}
        value={designModel}
        onChange={(next) => (setStandIn(undefined), draft.setLink({ designModel: next }))}
        hint={`${study.dishM === undefined ? "It sizes the margins." : DISH_HINT} ${designModel === PAPER ? PAPER_HINT : ""}`}
      />
      <div role="status">
        {standIn === designModel && <Notice kind="warning">The design model is now {modelTitle(designModel)}.</Notice>}
      </div>
    </>
  );
}

export function TimePercents(): VNode {
  const { draft } = useServices();
  return (
    <LinkField
      label="Percentages of time"
      hint="For the tables of fades. 0.01 is 0.01 % of a year, or 99.99 % availability."
      value={useStudy().timePercents}
      read={(text) => sortedSet(listOf(READ.timePercent)(text))}
      onChange={(timePercents) => draft.setLink({ timePercents })}
    />
  );
}
