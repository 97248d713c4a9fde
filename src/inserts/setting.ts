// One input of an insert: what it takes, wherever it is typed.
import { InputError } from "../core/errors";
import { parseCoordinateDeg } from "../core/notation/coordinate";
import { splitList } from "../core/notation/list";
import { parseMeasure, quoted } from "../core/notation/number";
import type { Station } from "../stations/station";
import type { Study } from "../study/study";
import type { Allowed } from "../workbook/layout/rules";
import type { Constant } from "../workbook/layout/sections";
import type { Given } from "./given";

/** What may be typed. With `min` and `max` it is a number, with `choices` one of those, with both either, and else text. */
export interface EntryLimits {
  label: string;
  unit?: string;
  min?: number;
  max?: number;
  isWhole?: boolean;
  /** Text such as 3°08'N or "zone P" serves too, and the functions check it. */
  allowsText?: boolean;
  choices?: readonly string[];
  /** A name or a table's column that holds the choices on the sheet, for a long list or one that follows a table. */
  choicesFrom?: string;
  /** It may be left empty. */
  isOptional?: boolean;
}

/**
 * Spread a quantity of the catalogue into it. It becomes a named cell where a sheet lists it in `rows`. One that no sheet
 * lists only shapes the insert, and may be of any type. A boolean is a check box in the form.
 */
export interface Setting<T = unknown> extends EntryLimits {
  /** The defined name, with its unit, such as Dish_m. It is also its NAME in `--set`. */
  name: string;
  hint?: string;
  /** A number format. */
  format?: string;
  /** A list of values, in a row of cells. So many empty ones follow, which count once they are filled. */
  spareCells?: number;
  /** Each cell of this list belongs to the cell above it, of that list. */
  pairedWith?: Setting;
  /** A name for each cell of a list, counted from 1. */
  cellName?(place: number): string;
  /** Its value is one of the study's stations, and its cell holds the name. */
  isStation?: boolean;
  /** The lines of its field in the form, for a long text. */
  lines?: number;
  /** The pane's form asks for it. Other settings come from the Link tab, or are changed on the sheet. */
  isAsked?: boolean;
  /** It starts as an example, and is amber until it is changed. That may depend on what the stations list. */
  isExample?: boolean | ((given: Given) => boolean);

  /** Its value until the user gives one. null is an empty cell. */
  start(given: Given): T;
  /** Where this is false, the form, the sheet and the command all leave the setting out. */
  applies?(given: Given): boolean;
  /** What it means for the pane's study. Such a setting can be read into the pane, and taken from it. */
  toStudy?(value: T, study: Study): Partial<Study>;
  /** Reads typed text in a way of its own. It throws an InputError for text that it refuses. */
  parse?(text: string, given: Given): T;
  /** What a value means, shown beneath its field. */
  describe?(value: T): string;
}

export const startsAsExample = ({ isExample = false }: Setting, given: Given): boolean =>
  typeof isExample === "boolean" ? isExample : isExample(given);

export const labelOf = ({ label, unit }: EntryLimits): string => (unit ? `${label}, ${unit}` : label);

export function demandOf({ min, max, unit, isWhole, choices, choicesFrom, allowsText }: EntryLimits): string {
  const number = `a ${isWhole ? "whole " : ""}number from ${min} to ${max}${unit?.startsWith("%") ? ", with no % sign" : ""}`;
  const listed = choices && choices.length <= MOST_CHOICES_TOLD ? `one of ${choices.join(", ")}` : "one of the list";
  const ways = [
    (choices ?? choicesFrom) && listed,
    min !== undefined && number,
    allowsText && "text that the functions take",
  ];
  return `Give ${ways.filter(Boolean).join(", or ") || "some text"}.`;
}

const MOST_CHOICES_TOLD = 8;

/** What its cells let through. */
export function allowedBy(limits: EntryLimits): Allowed | undefined {
  const { min, max = Infinity, choices, choicesFrom: from, allowsText } = limits;
  const message = `${labelOf(limits)}: ${demandOf(limits)}`;
  if (choices ?? from) {
    return {
      message,
      rule: { kind: "list", choices: from ? [] : choices!, from, allowsOthers: min !== undefined || allowsText },
    };
  }
  return min === undefined ? undefined : { message, rule: { kind: "number", min, max, allowsText } };
}

function numberIn(text: string, { unit = "" }: EntryLimits): number {
  if (unit === "°N" || unit === "°E") return parseCoordinateDeg(text, unit === "°N" ? "latitude" : "longitude");
  const measure = parseMeasure(text);
  if (["", unit.split(" ")[0].toLowerCase()].includes(measure.unit)) return measure.value;
  throw new InputError(`${quoted(text)} is not ${unit ? `in ${unit}` : "a plain number"}.`);
}

/** One cell's value, as it was typed or read from a sheet. Throws an InputError for one that the limits refuse. */
export function cellValue(limits: EntryLimits, cell: Constant): Constant {
  const { min, max = Infinity, choices, isWhole, isOptional, allowsText } = limits;
  const text = String(cell ?? "").trim();
  if (text === "" && isOptional) return null;
  const choice = choices?.find((each) => each.toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return Number.isFinite(Number(choice)) ? Number(choice) : choice;
  if (text !== "" && min === undefined && !choices) return text;
  if (allowsText && /^\p{L}/u.test(text)) return text;
  const number = typeof cell === "number" ? cell : /\d/.test(text) && min !== undefined ? numberIn(text, limits) : NaN;
  if (min !== undefined && number >= min && number <= max && (!isWhole || Number.isInteger(number))) return number;
  throw new InputError(demandOf(limits));
}

function stationNamed(text: string, stations: readonly Station[]): Station {
  const named = stations.filter(({ name }) => name.toLowerCase() === text.trim().toLowerCase());
  if (named.length === 1) return named[0];
  throw new InputError(`${named.length === 0 ? "No station is" : "Several stations are"} called ${quoted(text)}.`);
}

/** A setting's value from the text of the form or of `--set`. Throws an InputError that says what would work. */
export function parseSetting(setting: Setting, text: string, given: Given): unknown {
  if (setting.parse) return setting.parse(text, given);
  if (setting.isStation) return stationNamed(text, given.study.stations);
  if (typeof setting.start(given) === "boolean")
    return cellValue({ ...setting, choices: ["yes", "no"] }, text) === "yes";
  if (setting.spareCells === undefined) return cellValue(setting, text);
  const parts = splitList(text);
  return (parts.length > 0 ? parts : [""]).map((part) => cellValue(setting, part));
}

/** What a value puts in its cells, without the spare ones. */
export function constantsOf({ isStation }: Setting, value: unknown): Constant[] {
  if (typeof value === "boolean") return [value ? "yes" : "no"];
  return [(isStation ? (value as Station | undefined)?.name : value) ?? null].flat() as Constant[];
}

/** A value as the form and the command's help show it. */
export const settingText = (setting: Setting, value: unknown): string =>
  constantsOf(setting, value)
    .filter((cell) => cell !== null)
    .join(", ");
