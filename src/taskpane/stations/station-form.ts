import { InputError, shown } from "../../core/errors";
import { inOwnUnit, parseMeasure, units } from "../../core/notation/number";
import { separationKm } from "../../geometry/earth";
import {
  EQUIPMENT,
  EQUIPMENT_FIELDS,
  type Equipment,
  type Origin,
  type Station,
  type StationInput,
} from "../../stations/station";
import { READ } from "../checks";
import { messageOf, positionText } from "../words";
import type { MapValues, StationPosition } from "./from-maps";

type SiteField = keyof StationPosition | keyof MapValues;
export type FormField = SiteField | keyof Equipment;

/** Which fields give the rain: `rain`, or the annual rainfall with the thunder ratio. */
export type RainKind = "rate" | "rainfall";

/** A station and what the user has changed in it. Whatever is not changed here is saved exactly as it was. */
export interface StationForm {
  original?: Station;
  name?: string;
  rainKind?: RainKind;
  typed: Partial<Record<FormField, string>>;
  /** The user's answer on the values that they gave for the place that the station has left. */
  oldValues?: "keep" | "clear";
}

const INPUT_OF: Record<SiteField, StationInput> = {
  latitudeDeg: "position",
  longitudeDeg: "position",
  heightM: "height",
  rain: "rain",
  annualRainfallMm: "rain",
  thunderRatio: "rain",
  rainHeightKm: "rainHeight",
};

/** The fields whose values belong to a place, as a sentence names them. A dish or an amplifier moves with its station. */
const OF_THE_PLACE: Partial<Record<FormField, string>> = {
  heightM: "height",
  rain: "rain",
  annualRainfallMm: "rainfall",
  thunderRatio: "thunder ratio",
  rainHeightKm: "rain height",
  eirpDbw: "EIRP",
  gOverTDbK: "G/T",
};

/** A shorter step corrects a position, and leaves the station in the same place. */
const SAME_PLACE_KM = 5;

const inputOf = (field: FormField): StationInput | undefined => INPUT_OF[field as SiteField];
const isPosition = (field: FormField): boolean => inputOf(field) === "position";

function formerOrigin({ original }: StationForm, field: FormField): Origin | undefined {
  const input = inputOf(field);
  return input && original?.origins?.[input];
}

function formerRainKind({ original }: StationForm): RainKind {
  const hasRainfall = (original?.annualRainfallMm ?? original?.thunderRatio) !== undefined;
  return hasRainfall && original?.rain === undefined ? "rainfall" : "rate";
}

export const rainKindOf = (form: StationForm): RainKind => form.rainKind ?? formerRainKind(form);

function fieldsOf(form: StationForm): FormField[] {
  const unused: FormField[] = rainKindOf(form) === "rate" ? ["annualRainfallMm", "thunderRatio"] : ["rain"];
  return [...(Object.keys(INPUT_OF) as FormField[]), ...EQUIPMENT_FIELDS].filter((field) => !unused.includes(field));
}

function readField(field: FormField, text: string): number | string | undefined {
  if (!(field in EQUIPMENT)) return READ[field as SiteField](text);
  const { unit, min, max } = EQUIPMENT[field as keyof Equipment];
  const value = inOwnUnit(parseMeasure(text), units({ [unit.toLowerCase()]: 1 }));
  if (value >= min && value <= max) return value;
  throw new InputError(`${shown(value)} is outside ${min} to ${max} ${unit}.`);
}

function positionOf({ original, typed }: StationForm): StationPosition | undefined {
  const read = (field: keyof StationPosition): number => READ[field](typed[field] ?? String(original?.[field] ?? ""));
  try {
    return { latitudeDeg: read("latitudeDeg"), longitudeDeg: read("longitudeDeg") };
  } catch {
    return undefined;
  }
}

/** How far the form puts the station from where it was. */
export function movedKm(form: StationForm): number {
  const position = positionOf(form);
  return form.original && position ? separationKm(form.original, position) : 0;
}

/** Whether the field still holds its value from a place that the station has left. */
function isLeftBehind(form: StationForm, field: FormField): boolean {
  const holdsOld = field in OF_THE_PLACE && form.typed[field] === undefined && form.original?.[field] !== undefined;
  return holdsOld && movedKm(form) > SAME_PLACE_KM;
}

/** Whether Rainfade supplied the field's value. It never needs asking about, since the user did not give it. */
export function wasLookedUp(form: StationForm, field: FormField): boolean {
  return ["paper", "town", "maps"].includes(formerOrigin(form, field) ?? "");
}

function isDropped(form: StationForm, field: FormField): boolean {
  return isLeftBehind(form, field) && (wasLookedUp(form, field) || form.oldValues === "clear");
}

/** The names of the values that the user gave for the old place, and has yet to keep or clear. */
export function valuesToAskAbout(form: StationForm): string[] {
  if (form.oldValues) return [];
  const asked = fieldsOf(form).filter((field) => isLeftBehind(form, field) && !wasLookedUp(form, field));
  return asked.map((field) => OF_THE_PLACE[field]!);
}

/** Undefined for a field that has no text of its own, and so follows the maps. */
export function textOf(form: StationForm, field: FormField): string | undefined {
  const followsMaps = !isPosition(field) && formerOrigin(form, field) === "maps";
  return form.typed[field] ?? (followsMaps || isDropped(form, field) ? undefined : form.original?.[field]?.toString());
}

export const isBlank = (form: StationForm, field: FormField): boolean => (textOf(form, field) ?? "").trim() === "";

/** The fields that make up one input with this one: both coordinates, or the rainfall with its thunder ratio. */
function groupOf(form: StationForm, field: FormField): FormField[] {
  const input = inputOf(field);
  return input ? fieldsOf(form).filter((other) => inputOf(other) === input) : [field];
}

/** Whether saving will work out the field's input afresh. */
export function isChanged(form: StationForm, field: FormField): boolean {
  if (!form.original || (inputOf(field) === "rain" && rainKindOf(form) !== formerRainKind(form))) return true;
  if (formerOrigin(form, field) === "maps" && movedKm(form) > 0) return true;
  const isRetyped = (each: FormField): boolean =>
    form.typed[each] !== undefined &&
    (form.typed[each] !== textOf({ original: form.original, typed: {} }, each) || movedKm(form) > SAME_PLACE_KM);
  return groupOf(form, field).some((each) => isRetyped(each) || isDropped(form, each));
}

export function originOf(form: StationForm, field: FormField): Origin | undefined {
  if (!isChanged(form, field)) return formerOrigin(form, field);
  return !isPosition(field) && groupOf(form, field).every((each) => isBlank(form, each)) ? "maps" : "typed";
}

export interface FormReading {
  values: Partial<Pick<Station, FormField>>;
  errors: Partial<Record<FormField, string>>;
  /** Where both coordinates are valid. */
  position?: StationPosition;
}

export function readForm(form: StationForm): FormReading {
  const { values, errors }: FormReading = { values: {}, errors: {} };
  for (const field of fieldsOf(form).filter((each) => isPosition(each) || !isBlank(form, each))) {
    try {
      const value = isChanged(form, field) ? readField(field, textOf(form, field) ?? "") : form.original?.[field];
      Object.assign(values, { [field]: value });
    } catch (error) {
      errors[field] = messageOf(error);
    }
  }
  return { values, errors, position: positionOf(form) };
}

/** Throws where the form cannot make a station. Rain that follows the maps stays absent, to get their whole curve. */
export function stationOf(form: StationForm, fromMaps: Partial<Record<FormField, number>> = {}): Station {
  const { values, errors, position } = readForm(form);
  if (!position || Object.keys(errors).length > 0) throw new Error("Correct the marked fields first.");
  if (valuesToAskAbout(form).length > 0) throw new Error("First keep or clear the values of the old place.");

  const name = (form.name ?? form.original?.name)?.trim() || positionText(position.latitudeDeg, position.longitudeDeg);
  const station: Station = { ...position, ...form.original, name };
  for (const field of fieldsOf(form).filter((each) => isChanged(form, each))) {
    Object.assign(station, { [field]: values[field] ?? (field === "rain" ? undefined : fromMaps[field]) });
    const input = inputOf(field);
    if (input) station.origins = { ...station.origins, [input]: originOf(form, field) };
  }

  // A rate wins over a rainfall, so the rainfall may stay beside one, unless it belongs to the old place.
  const isRainChanged = isChanged(form, "rain");
  if (rainKindOf(form) === "rainfall") {
    if (isRainChanged) delete station.rain;
  } else if (
    (isRainChanged && (station.rain === undefined || formerRainKind(form) === "rainfall")) ||
    (movedKm(form) > SAME_PLACE_KM && form.oldValues !== "keep")
  ) {
    delete station.annualRainfallMm;
    delete station.thunderRatio;
  }
  const isHalf = (station.annualRainfallMm === undefined) !== (station.thunderRatio === undefined);
  if (isHalf && isRainChanged && station.rain === undefined) {
    throw new Error("Give both the annual rainfall and the thunder ratio, or give the rain another way.");
  }
  return station;
}
