import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { InputError } from "../../core/errors";
import { parseMeasure } from "../../core/notation/number";
import type { Range } from "../../core/range";
import { attempt } from "../../files/values";
import { TextField } from "../controls/fields";

interface NumberQuestion extends Range {
  label: string;
  /** What it holds until something is typed. */
  usual: number | undefined;
  /** In lower case. It may follow the number. */
  unit?: string;
  hint?: string;
  isWhole?: boolean;
  mayBeEmpty?: boolean;
}

export interface NumberAnswer {
  field: VNode;
  /** Undefined while the text is empty or refused. */
  value: number | undefined;
  isRefused: boolean;
}

/** A field for one number of an insert's form. */
export function useNumber({ label, usual, unit, hint, min, max, isWhole, mayBeEmpty }: NumberQuestion): NumberAnswer {
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const text = typed ?? String(usual ?? "");
  const measure = attempt(() => parseMeasure(text));
  const number = measure instanceof InputError || !["", unit].includes(measure.unit) ? NaN : measure.value;
  const value = number >= min && number <= max && (!isWhole || Number.isInteger(number)) ? number : undefined;
  const isRefused = value === undefined && !(mayBeEmpty && text.trim() === "");
  const error = isRefused ? `Give a ${isWhole ? "whole " : ""}number from ${min} to ${max}.` : undefined;
  return {
    value,
    isRefused,
    field: <TextField label={label} value={text} hint={hint} error={error} onInput={setTyped} />,
  };
}
