import type { VNode } from "preact";
import {
  ANGLE_FORMS,
  type AngleForm,
  COLUMN_ROLES,
  HEIGHT_UNITS,
  type StationChoices,
  type StationReading,
} from "../../stations/reading";
import { Select, TextField, type Options } from "../controls/fields";
import { RawGrid } from "./raw-grid";

type Choice = Exclude<keyof StationChoices, "roles" | "table" | "headerRow" | "utmZone">;

const CHOICES: { [C in Choice]: { label: string; options: Options<StationChoices[C]> } } = {
  skipBadRows: {
    label: "Rows left out",
    options: [
      [false, "Are needed"],
      [true, "May be skipped"],
    ],
  },
  angles: {
    label: "28°54′30″ is written",
    options: Object.entries(ANGLE_FORMS).map(([form, example]) => [form as AngleForm, `${example} (${form})`]),
  },
  heightUnit: { label: "Heights are in", options: HEIGHT_UNITS.map((unit) => [unit, unit]) },
  zeroHeight: {
    label: "A height of 0 is",
    options: [
      ["unknown", "Unknown"],
      ["sea-level", "Sea level"],
    ],
  },
  decimalMark: {
    label: "Decimal mark",
    options: [
      ["point", "Point"],
      ["comma", "Comma"],
    ],
  },
  swap: {
    label: "Coordinates are",
    options: [
      [false, "As headed"],
      [true, "Swapped"],
    ],
  },
};

interface ColumnChoicesProps {
  reading: StationReading;
  choices: StationChoices;
  onChange: (choices: StationChoices) => void;
}

/** How the table was read, with a control to overrule each part. */
export function ColumnChoices({ reading, choices, onChange }: ColumnChoicesProps): VNode {
  const { preview, tables, notes, used } = reading;
  const arises = (key: keyof typeof used): boolean =>
    (choices[key] ?? used[key]) !== undefined || notes.some(({ choice }) => choice === key);
  return (
    <>
      {tables.length > 1 && (
        <Select
          label="Table"
          options={tables.map((table) => [table, table] as const)}
          value={choices.table ?? used.table}
          onChange={(table) => onChange({ table })}
        />
      )}
      <div class="rf-pair">
        {(Object.keys(CHOICES) as Choice[]).filter(arises).map((key) => (
          <Select<unknown>
            key={key}
            {...CHOICES[key]}
            value={choices[key] ?? used[key]}
            onChange={(value) => onChange({ ...choices, [key]: value })}
          />
        ))}
        {arises("utmZone") && (
          <TextField
            label="UTM zone"
            placeholder="19 south"
            value={choices.utmZone ?? ""}
            onInput={(utmZone) => onChange({ ...choices, utmZone })}
          />
        )}
      </div>
      <RawGrid
        preview={preview}
        labels={COLUMN_ROLES}
        choices={choices}
        onChange={(layout) => onChange({ ...choices, skipBadRows: undefined, ...layout })}
      />
    </>
  );
}
