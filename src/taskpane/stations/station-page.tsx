import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { RECONSTRUCTED_NOTE } from "../../stations/presets";
import { EQUIPMENT, EQUIPMENT_FIELDS, rainOf, type Origin, type Station } from "../../stations/station";
import { checkRain } from "../checks";
import { Button, Disclosure, Notice, Page, Remarks } from "../controls/basics";
import { Radios, TextField, type Options } from "../controls/fields";
import { TaskStatus, useTask } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { useHasMaps, useServices, useStudy } from "../services";
import { doubtsOf } from "./doubts";
import { keptMapValues, mapValuesAt, needsMaps, type MapValues } from "./from-maps";
import { NoMaps } from "./no-maps";
import { RainCurve } from "./rain-curve";
import {
  isBlank,
  isChanged,
  originOf,
  rainKindOf,
  readForm,
  stationOf,
  textOf,
  wasLookedUp,
  type FormField,
  type RainKind,
  type StationForm,
} from "./station-form";
import { MoveQuestion, RainfallAlone, typicalRainHeightKm } from "./station-help";

const ORIGIN_TEXTS: Record<Origin, string> = {
  paper: "Reconstructed",
  typed: "Typed",
  file: "Imported",
  town: "From GeoNames",
  maps: "From the map",
};

const MAP_TEXTS: Partial<Record<FormField, string>> = {
  heightM: "From the terrain map and the towns around. In hills, type the true height.",
  rain: "From the P.837-7 map, whose whole curve is used.",
  annualRainfallMm: "From the P.837-6 map",
  thunderRatio: "From the P.837-6 map",
  rainHeightKm: "From the P.839 map",
};

/** For a field that is empty while the maps are missing. */
const NEEDS: Partial<Record<FormField, string>> = {
  heightM: "Needed without the maps. On a coast, 0 will do.",
  rain: "Needed without the maps: a rate such as 42, or a rain zone such as “zone K”.",
  annualRainfallMm: "Needed without the maps.",
  rainHeightKm: "Needed without the maps.",
};

const RAIN_KINDS: Options<RainKind> = [
  ["rate", "Rate or curve"],
  ["rainfall", "Annual rainfall"],
];

/** Adds a station, or shows and edits one. */
export function StationPage({ station, onBack }: { station?: Station; onBack: () => void }): VNode {
  const { draft, worksheet } = useServices();
  const study = useStudy();
  const hasMaps = useHasMaps();
  const [firstForm] = useState<StationForm>({ original: station, typed: {} });
  const [form, setForm] = useState(firstForm);
  const [hasTried, setTried] = useState(false);
  const [focused, setFocused] = useState<FormField | undefined>(undefined);
  // A half-typed coordinate is not yet a mistake.
  const [typingIn, setTypingIn] = useState<FormField | undefined>(undefined);
  const task = useTask();
  const leaving = useTask();
  const change = (changed: Partial<StationForm>): void => setForm((old) => ({ ...old, ...changed }));
  const type = (key: FormField, text: string): void =>
    setForm((old) => ({ ...old, typed: { ...old.typed, [key]: text } }));

  const { values, errors, position } = readForm(form);
  const rainKind = rainKindOf(form);
  const lookUp = async (): Promise<Partial<MapValues> | undefined> =>
    position && (hasMaps ? mapValuesAt(worksheet, position) : keptMapValues(station, position));
  const maps = useAsync(lookUp, [position?.latitudeDeg, position?.longitudeDeg, hasMaps]);
  const mapValues: Partial<Record<FormField, number>> = (!maps.isBusy && maps.value) || {};
  // A station that came with half of the pair does not take the other half from the map unasked.
  const isHalfGiven = (values.annualRainfallMm === undefined) !== (values.thunderRatio === undefined);
  const keepsHalf = isHalfGiven && !isChanged(form, "thunderRatio");
  const fromMaps = keepsHalf ? { ...mapValues, annualRainfallMm: undefined, thunderRatio: undefined } : mapValues;
  const isNeeded = (key: FormField): boolean =>
    !hasMaps && !maps.isBusy && position !== undefined && isBlank(form, key) && fromMaps[key] === undefined;

  const field = (key: FormField, label: string, placeholder?: string): VNode => {
    const origin = originOf(form, key);
    // An imported rainfall may have been given the map's thunder ratio, and the two share one origin.
    const isMaps = isBlank(form, key) || (key === "thunderRatio" && values[key] === fromMaps[key]);
    const mapText = isMaps && fromMaps[key] !== undefined && MAP_TEXTS[key];
    const showsError = hasTried || (typingIn !== key && !isBlank(form, key));
    // Under the caret the map's value is only a placeholder, so that what is typed can never join it.
    const mapValue = focused === key ? undefined : fromMaps[key]?.toString();
    return (
      <TextField
        key={key}
        label={label}
        value={textOf(form, key) ?? mapValue ?? ""}
        placeholder={fromMaps[key]?.toString() ?? placeholder}
        hint={mapText || (origin && !isBlank(form, key) && ORIGIN_TEXTS[origin])}
        error={(showsError ? errors[key] : undefined) ?? (isNeeded(key) ? NEEDS[key] : undefined)}
        onInput={(text) => (setTypingIn(key), type(key, text))}
        onFocus={({ target }) => {
          setFocused(key);
          if (form.typed[key] === undefined && wasLookedUp(form, key)) (target as HTMLInputElement).select();
        }}
        onBlur={() => (setFocused(undefined), setTypingIn(undefined))}
      />
    );
  };

  const save = (event: Event): void => {
    event.preventDefault();
    setTried(true);
    task.run("Saving", async () => {
      const saved = stationOf(form, await lookUp().catch(() => undefined));
      checkRain(saved);
      draft.replaceStation(station, saved, `${station ? "Changed" : "Added"} ${saved.name}.`);
      onBack();
    });
  };
  const leave = (): void =>
    leaving.run("Leaving", async ({ ask }) => {
      if (form === firstForm || (await ask("This station has changes that are not saved.", "Discard them"))) onBack();
    });

  const { annualRainfallMm, thunderRatio } = rainKind === "rainfall" ? fromMaps : ({} as typeof fromMaps);
  const entered = position && { name: "", annualRainfallMm, thunderRatio, ...values, ...position };
  const rain = entered && rainOf(entered);
  const isValid = entered !== undefined && Object.keys(errors).length === 0;
  const doubts = useAsync(
    async () =>
      isValid ? (await doubtsOf([{ ...entered, annualRainfallMm: undefined, rain }], study, worksheet))[0] : [],
    [isValid, position?.latitudeDeg, position?.longitudeDeg, values.heightM, rain, study],
  );
  const lacksThunderRatio = entered?.thunderRatio === undefined && !maps.isBusy;

  return (
    <Page title={station?.name ?? "New station"} onBack={leave}>
      <TaskStatus task={leaving} />
      {(!station || needsMaps(station)) && <NoMaps>Or type the rain and both heights by hand.</NoMaps>}
      <form class="rf-stack" onSubmit={save}>
        <TextField label="Name" value={form.name ?? station?.name ?? ""} onInput={(name) => change({ name })} />
        <div class="rf-pair">
          {field("latitudeDeg", "Latitude (°N)", `3.141 or 3°08'N`)}
          {field("longitudeDeg", "Longitude (°E)", "101.687")}
        </div>
        {field("heightM", "Height above sea level (m)")}
        <Radios
          label="Rain from"
          options={RAIN_KINDS}
          value={rainKind}
          onChange={(next) => change({ rainKind: next })}
        />
        {rainKind === "rate" ? (
          field("rain", "R(0.01) (mm/h) or rain curve", "120, zone P, ito 2800 0.95…")
        ) : (
          <div class="rf-pair">
            {field("annualRainfallMm", "Rainfall (mm a year)")}
            {field("thunderRatio", "Thunder ratio", "0 to 1")}
          </div>
        )}
        {values.annualRainfallMm !== undefined && lacksThunderRatio && (
          <RainfallAlone
            {...{ form, change }}
            annualRainfallMm={values.annualRainfallMm}
            mapThunderRatio={mapValues.thunderRatio}
          />
        )}
        <div>
          {field("rainHeightKm", "Rain height (km)")}
          {position && isNeeded("rainHeightKm") && (
            <Button look="link" onClick={() => type("rainHeightKm", String(typicalRainHeightKm(position.latitudeDeg)))}>
              Use {typicalRainHeightKm(position.latitudeDeg)} km, typical of this latitude
            </Button>
          )}
        </div>
        <Disclosure title="Own equipment" startsOpen={EQUIPMENT_FIELDS.some((key) => station?.[key] !== undefined)}>
          <p class="rf-hint">For a network. EIRP and G/T are the satellite's, toward this site.</p>
          <div class="rf-pair">
            {EQUIPMENT_FIELDS.map((key) => field(key, `${EQUIPMENT[key].label} (${EQUIPMENT[key].unit})`))}
          </div>
        </Disclosure>
        {maps.error && <Notice kind="error">{maps.error}</Notice>}
        <MoveQuestion {...{ form, change }} />
        <div class="rf-row">
          <Button look="primary" type="submit">
            {station ? "Save station" : "Add station"}
          </Button>
          {hasMaps && <span class="rf-hint">Empty fields follow the maps.</span>}
        </div>
        <TaskStatus task={task} />
      </form>
      <Remarks kind="warning" lines={(!doubts.isBusy && doubts.value) || []} />
      {isValid && (rain !== undefined || hasMaps) && <RainCurve rain={rain} at={position} />}
      {Object.values(station?.origins ?? {}).includes("paper") && <p class="rf-hint">{RECONSTRUCTED_NOTE}</p>}
    </Page>
  );
}
