// An insert's form, made from the settings of its declaration.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { capitalised } from "../../core/words";
import { InputError } from "../../core/errors";
import { attempt } from "../../files/values";
import { Given } from "../../inserts/given";
import type { Insert } from "../../inserts/insert";
import { parseSetting, settingText, type Setting } from "../../inserts/setting";
import type { Station } from "../../stations/station";
import { Chip, Select, TextField } from "../controls/fields";
import { useHasMaps, useServices, useStudy } from "../services";
import { StationPicker } from "../stations/station-picker";

type Answer = { text: string } | { value: unknown };

export interface SettingsForm {
  /** The pane's study, with every answer that is not refused. */
  given: Given;
  refusals: ReadonlyMap<Setting, string>;
  typed(setting: Setting): string | undefined;
  answer(setting: Setting, answer: Answer): void;
}

/** A chosen station is followed through an edit by its name. */
function current(setting: Setting, value: unknown, { study: { stations } }: Given): unknown {
  if (!setting.isStation || stations.includes(value as Station)) return value;
  return stations.find(({ name }) => name === (value as Station).name);
}

export function useSettingsForm({ settings }: Insert): SettingsForm {
  const [answers, setAnswers] = useState<ReadonlyMap<Setting, Answer>>(new Map());
  let given = new Given({ study: useStudy(), hasMaps: useHasMaps(), worksheet: useServices().worksheet });
  const refusals = new Map<Setting, string>();
  for (const setting of settings) {
    const [answer, sofar] = [answers.get(setting), given];
    if (!answer || sofar.study.stations.length === 0 || !sofar.uses(setting)) continue;
    const value =
      "text" in answer
        ? attempt(() => parseSetting(setting, answer.text, sofar))
        : current(setting, answer.value, sofar);
    if (value instanceof InputError) refusals.set(setting, capitalised(value.reason));
    else if (value !== undefined) given = given.with(setting, value);
  }
  return {
    given,
    refusals,
    typed: (setting) => (answers.get(setting) as { text?: string } | undefined)?.text,
    answer: (setting, answer) => setAnswers((before) => new Map([...before, [setting, answer]])),
  };
}

function SettingField({ setting, form }: { setting: Setting; form: SettingsForm }): VNode {
  const { unit, choices, min, isStation, lines, hint } = setting;
  const label = unit ? `${setting.label} (${unit})` : setting.label;
  const value = form.given.of(setting);
  const text = form.typed(setting) ?? settingText(setting, value);
  const choose = (chosen: unknown): void => form.answer(setting, { value: chosen });
  const type = (typed: string): void => form.answer(setting, { text: typed });
  if (isStation) return <StationPicker label={label} value={value as Station} onChange={choose} />;
  if (typeof value === "boolean") return <Chip text={label} isOn={value} onToggle={() => choose(!value)} />;
  if (choices && min === undefined) {
    return (
      <Select
        label={label}
        options={choices.map((choice) => [choice, choice])}
        value={text}
        hint={hint}
        onChange={type}
      />
    );
  }
  const error = form.refusals.get(setting);
  return (
    <TextField
      label={label}
      value={text}
      lines={lines}
      hint={setting.describe?.(value) ?? hint}
      error={error}
      onInput={type}
    />
  );
}

export function SettingFields({ insert, form }: { insert: Insert; form: SettingsForm }): VNode {
  const asked = insert.settings.filter((setting) => setting.isAsked && form.given.uses(setting));
  const isCheckBox = (setting: Setting): boolean => typeof form.given.of(setting) === "boolean";
  const field = (setting: Setting): VNode => <SettingField key={setting.name} setting={setting} form={form} />;
  return (
    <>
      {asked.filter((setting) => !isCheckBox(setting)).map(field)}
      {asked.some(isCheckBox) && <div class="rf-chips">{asked.filter(isCheckBox).map(field)}</div>}
    </>
  );
}
