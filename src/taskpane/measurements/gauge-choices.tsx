import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { OPTIONS } from "../../measurements/gauge/answers";
import type { Conversion, GaugeAnswers, LayoutChoices } from "../../measurements/gauge/report";
import { READ } from "../checks";
import { Button, Disclosure } from "../controls/basics";
import { Select, TextField } from "../controls/fields";
import { messageOf } from "../words";

const LABELS: Record<keyof typeof OPTIONS, string> = {
  unit: "Amounts are in",
  interval: "A row covers",
  amounts: "Amounts are",
  absent: "An interval without a row is",
  blanks: "A row without an amount is",
  codes: "An amount such as 999 is",
  dates: "Dates are",
  repeats: "Rows with the same time",
};

interface ConversionProps {
  /** Built-in coefficients already serve the record, so the form starts closed. */
  isConverted: boolean;
  onChange: (conversion: Conversion | undefined) => void;
}

/** The user's own a and b, which replace any built-in ones. */
export function ConversionForm({ isConverted, onChange }: ConversionProps): VNode {
  const [texts, setTexts] = useState({ a: "", b: "" });
  const [error, setError] = useState<string | undefined>(undefined);
  const convert = (event: Event): void => {
    event.preventDefault();
    try {
      const [a, b] = [texts.a, texts.b].map((text) => (text.trim() === "" ? undefined : READ.coefficient(text)));
      if (a === undefined || b === undefined) throw new Error("Give both a and b, each above 0.");
      onChange({ a, b });
    } catch (cause) {
      setError(messageOf(cause));
    }
  };
  const field = (key: keyof Conversion): VNode => (
    <TextField
      label={`Coefficient ${key}`}
      value={texts[key]}
      onInput={(text) => {
        setTexts({ ...texts, [key]: text });
        setError(undefined);
        // The curve on show is never from other coefficients than those in the fields.
        onChange(undefined);
      }}
    />
  );
  return (
    <Disclosure title="Your own conversion to one minute" startsOpen={!isConverted}>
      <form class="rf-stack" onSubmit={convert}>
        <p class="rf-hint">
          This record is coarser than a minute. You may give your own a and b of R(1 min) = a × R<sup>b</sup>, in mm/h.
        </p>
        <div class="rf-pair">
          {field("a")}
          {field("b")}
        </div>
        {error && (
          <p class="rf-field-error" role="alert">
            {error}
          </p>
        )}
        <Button type="submit">Convert</Button>
      </form>
    </Disclosure>
  );
}

function ScanForm({
  choices,
  onChange,
}: {
  choices: LayoutChoices;
  onChange: (choices: LayoutChoices) => void;
}): VNode {
  const [flags, setFlags] = useState(choices.gapFlags?.join(", ") ?? "");
  const [dryFlags, setDryFlags] = useState(choices.dryFlags?.join(", ") ?? "");
  const [sheet, setSheet] = useState(choices.sheet ?? "");
  const readAgain = (event: Event): void => {
    event.preventDefault();
    const listOf = (text: string): string[] => text.match(/[^,\s]+/g) ?? [];
    onChange({ ...choices, gapFlags: listOf(flags), dryFlags: listOf(dryFlags), sheet: sheet.trim() || undefined });
  };
  return (
    <form class="rf-stack" onSubmit={readAgain}>
      <TextField label="More flags that mark a gap" placeholder="E, S" value={flags} onInput={setFlags} />
      <TextField label="More words for a trace or no rain" placeholder="nil" value={dryFlags} onInput={setDryFlags} />
      <TextField label="Sheet of a workbook" placeholder="The longest record" value={sheet} onInput={setSheet} />
      <Button type="submit">Read again</Button>
    </form>
  );
}

interface OverridesProps {
  answers: GaugeAnswers;
  /** These have a control of their own already. */
  asked: readonly (keyof GaugeAnswers)[];
  onAnswers: (answers: GaugeAnswers) => void;
  scanChoices: LayoutChoices;
  onScanChoices: (choices: LayoutChoices) => void;
}

/** Overrules what the reader worked out for itself. */
export function Overrides({ answers, asked, onAnswers, scanChoices, onScanChoices }: OverridesProps): VNode {
  const keys = (Object.keys(LABELS) as (keyof typeof LABELS)[]).filter((key) => !asked.includes(key));
  return (
    <Disclosure title="Read it another way">
      {keys.map((key) => (
        <Select<string | undefined>
          key={key}
          label={LABELS[key]}
          options={[[undefined, "As the rows show"], ...Object.entries<string>(OPTIONS[key])]}
          value={answers[key]}
          onChange={(answer) => onAnswers({ ...answers, [key]: answer })}
        />
      ))}
      <ScanForm choices={scanChoices} onChange={onScanChoices} />
    </Disclosure>
  );
}
