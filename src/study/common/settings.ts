// The settings of a study as input cells: how each is written, what may be typed there, and how it is read back.
import { InputError } from "../../core/errors";
import type { Station } from "../../stations/station";
import type { CellStyle } from "../../workbook/plan/plan";
import { IF, LEFT, optional } from "../../workbook/expression/built-ins";
import { call, type Expression, type Range } from "../../workbook/expression/expression";
import { equal, plus, times } from "../../workbook/expression/operators";
import { listEntry, numberEntry, type Entry, type SheetBuilder } from "../../workbook/sheet-builder";
import { STYLE } from "../../workbook/layout/styles";
import { designChoicesOf, modelNameOf, modelsOf, modelTitleOf, PAPER, PAPER_CHOICE } from "../models";
import { systemNoiseK, type Study } from "../study";
import { durationText, hoursAYear } from "./availability";
import { elevationDegOf, pointingInput, type Link } from "./link";

export const DEFAULT_EFFICIENCY = 0.5;
export const POLARISATION_PLACES = { satellite: "satellite", station: "station" };
export const PERIODS = { year: "year", "worst-month": "worst month" };

/** undefined is an empty cell. */
export type SettingCells = readonly (number | string | undefined)[];

export interface Setting {
  /** Left out, as is `read`, for a setting that only the sheet has. */
  field?: keyof Study;
  /** Each label that it may have. The pane finds it by that. */
  labels: readonly string[];
  label?(study: Study): string;
  /** It has a cell for each of several values, so no hint follows it. */
  isList?: boolean;
  cells(study: Study): SettingCells;
  hint?(study: Study): string;
  entry?(study: Study): Entry;
  /** Of text that may run on over the cells after it. */
  style?: CellStyle;
  /** `study` has what was read before it. Throws an InputError for cells that make no sense. */
  read?(cells: SettingCells, study: Study, label: string): Partial<Study>;
}

function numberOf(cell: SettingCells[number]): number {
  if (typeof cell === "number") return cell;
  throw new InputError(cell === undefined ? "it is empty" : `"${cell}" is not a number`);
}

function choiceOf<Key extends string>(cell: SettingCells[number], choices: Record<Key, string>): Key {
  const found = (Object.keys(choices) as Key[]).find((key) => choices[key] === String(cell).trim().toLowerCase());
  if (found === undefined) throw new InputError(`it is not one of: ${Object.values(choices).join(", ")}`);
  return found;
}

/** The first station that sees the satellite. */
export const focusStationOf = ({ stations, pointing }: Study): Station =>
  stations.find((station) => elevationDegOf(station, pointing) > 0) ?? stations[0];

const [SATELLITE_LABEL] = pointingInput({ kind: "satellite", satelliteLongitudeDeg: 0 });
const [ELEVATION_LABEL] = pointingInput({ kind: "elevation", elevationDeg: 0 });

/** In the order in which they are read. */
export const SETTINGS = {
  name: {
    labels: ["Name of the study"],
    cells: () => ["Rain fade study"],
    style: { align: "left" },
  },
  pointing: {
    field: "pointing",
    labels: [SATELLITE_LABEL, ELEVATION_LABEL],
    label: ({ pointing }) => pointingInput(pointing)[0],
    cells: ({ pointing }) => [pointingInput(pointing)[1]],
    entry: ({ pointing }) =>
      pointing.kind === "satellite"
        ? numberEntry(-180, 360, "A longitude is from -180 to 360 degrees east: 30 W is -30.")
        : numberEntry(0.01, 90, "An elevation is above 0 and up to 90 degrees."),
    read: ([cell], _, label) => ({
      pointing:
        label === SATELLITE_LABEL
          ? { kind: "satellite", satelliteLongitudeDeg: numberOf(cell) }
          : { kind: "elevation", elevationDeg: numberOf(cell) },
    }),
  },
  polarisation: {
    field: "polarisation",
    labels: ["Polarisation"],
    cells: ({ polarisation }) => [polarisation],
    hint: () => "H, V, C or a tilt in degrees",
    entry: () => listEntry(["H", "V", "C"], true),
    read: ([cell]) => ({ polarisation: cell ?? numberOf(cell) }),
  },
  polarisationAt: {
    field: "polarisationAt",
    labels: ["Polarisation is that at the"],
    cells: ({ polarisationAt }) => [POLARISATION_PLACES[polarisationAt]],
    hint: () => "A satellite's H or V arrives skewed; a station's is taken as it is",
    entry: () => listEntry(Object.values(POLARISATION_PLACES)),
    read: ([cell]) => ({ polarisationAt: choiceOf(cell, POLARISATION_PLACES) }),
  },
  frequencies: {
    field: "frequenciesGhz",
    labels: ["Frequencies, GHz"],
    isList: true,
    cells: ({ frequenciesGhz }) => frequenciesGhz,
    entry: () => numberEntry(1, 100, "A frequency is from 1 to 100 GHz."),
    read: (cells) => ({ frequenciesGhz: cells.filter((cell) => cell !== undefined).map(numberOf) }),
  },
  noise: {
    field: "systemNoise",
    labels: ["Receiver noise on a downlink, K"],
    isList: true,
    cells: (study) => study.frequenciesGhz.map((frequencyGhz) => systemNoiseK(study, frequencyGhz)),
    entry: () =>
      numberEntry(
        10,
        100_000,
        "Give the system noise temperature under a clear sky, 10 K or more. Leave it empty on an uplink.",
      ),
    read: (cells, { frequenciesGhz }) => ({
      systemNoise: frequenciesGhz.flatMap((frequencyGhz, index) =>
        cells[index] === undefined ? [] : [{ frequencyGhz, systemK: numberOf(cells[index]) }],
      ),
    }),
  },
  margin: {
    field: "marginDb",
    labels: ["Margin, dB"],
    cells: ({ marginDb }) => [marginDb],
    hint: () => "The loss that the link can stand",
    entry: () => numberEntry(0, 1000, "A margin is 0 dB or more."),
    read: ([cell]) => ({ marginDb: numberOf(cell) }),
  },
  targets: {
    field: "targetPercents",
    labels: ["Availability targets, %"],
    isList: true,
    cells: ({ targetPercents }) => targetPercents,
    entry: () => numberEntry(50, 99.999, "A target is from 50 to 99.999, typed without a % sign."),
    read: (cells) => ({ targetPercents: cells.filter((cell) => cell !== undefined).map(numberOf) }),
  },
  period: {
    field: "targetPeriod",
    labels: ["Targets are of the"],
    cells: ({ targetPeriod }) => [PERIODS[targetPeriod]],
    entry: () => listEntry(Object.values(PERIODS)),
    read: ([cell]) => ({ targetPeriod: choiceOf(cell, PERIODS) }),
  },
  percents: {
    field: "timePercents",
    labels: ["Time exceeded, % of a year"],
    isList: true,
    cells: ({ timePercents }) => timePercents,
    entry: () =>
      numberEntry(
        0.001,
        5,
        "A percentage of time is from 0.001 to 5, typed without a % sign: 0.01 is 53 minutes a year.",
      ),
    read: (cells) => ({ timePercents: cells.filter((cell) => cell !== undefined).map(numberOf) }),
  },
  models: {
    field: "models",
    labels: ["Models (changed from the pane)", "Models"],
    isList: true,
    cells: (study) => modelsOf(study).map(({ title }) => title),
    read: (cells) => ({ models: cells.filter((cell) => cell !== undefined).map((cell) => modelNameOf(String(cell))) }),
  },
  designModel: {
    field: "designModel",
    labels: ["Design model"],
    cells: ({ designModel }) => [modelTitleOf(designModel)],
    hint: (study) =>
      `It sizes the rain margins${designChoicesOf(study).includes(PAPER) ? `. ${PAPER} is ${PAPER_CHOICE}` : ""}`,
    entry: (study) => listEntry(designChoicesOf(study).map(modelTitleOf)),
    read: ([cell]) => ({ designModel: modelNameOf(String(cell)) }),
  },
  dish: {
    field: "dishM",
    labels: ["Dish diameter, m"],
    cells: ({ dishM }) => [dishM],
    hint: () => "With a dish, margins are for ITU-R's total attenuation, which needs the maps",
    entry: () => numberEntry(0.1, 100, "A dish's diameter is from 0.1 to 100 metres. Leave it empty for rain alone."),
    read: ([cell]) => ({ dishM: cell === undefined ? cell : numberOf(cell) }),
  },
  edition: {
    field: "edition",
    labels: ["Edition of ITU-R P.618"],
    cells: ({ edition }) => [edition],
    hint: () => "For the total attenuation",
    entry: () => listEntry(["13", "14"]),
    read: ([cell]) => ({
      edition: choiceOf(cell, { older: "13", newer: "14" }) === "older" ? 13 : 14,
    }),
  },
  efficiency: {
    labels: ["Dish efficiency"],
    cells: () => [DEFAULT_EFFICIENCY],
    entry: () => numberEntry(0.1, 1, "An efficiency is from 0.1 to 1."),
  },
  focus: {
    labels: ["Station to chart on its own"],
    cells: (study) => [focusStationOf(study).name],
    style: { align: "left" },
  },
} as const satisfies Record<string, Setting>;

export type SettingKey = keyof typeof SETTINGS;

/** Where the settings of a sheet that exists are: the label's row and column, and what the cells after it hold. */
export type SettingPlaces = Partial<
  Record<SettingKey, { row: number; column: number; label: string; cells: SettingCells }>
>;

/** The settings that have a row of times beneath them. */
export const TIMED_SETTINGS: readonly SettingKey[] = ["targets", "percents"];

/** Wide enough for "worst month". */
const SETTING_WIDTH = 11.5;

/** Writes a setting at the sheet's row, or where it already is, and moves past it. */
export function writeSetting(sheet: SheetBuilder, key: SettingKey, study: Study, places: SettingPlaces = {}): Range {
  const setting: Setting = SETTINGS[key];
  const place = places[key];
  if (place) [sheet.row, sheet.left] = [place.row, place.column];
  const cells = place && !setting.field ? place.cells : setting.cells(study);
  const label = setting.label?.(study) ?? setting.labels.at(sheet.valuesOnly ? -1 : 0)!;
  const column = sheet.left + 1;
  cells.forEach((_, index) => sheet.widen(column + index, SETTING_WIDTH));
  if (setting.style) {
    const cell = sheet.value(column, cells[0] ?? null, { ...STYLE.input, ...setting.style });
    sheet.values(column + 1, [[null, null]], STYLE.input);
    return sheet.labelled(label, cell);
  }
  if (setting.entry) return sheet.setting(column, label, cells, setting.hint?.(study), setting.entry(study));
  // No formula reads it, so it does not look like an input.
  return sheet.labelled(label, sheet.values(column, [cells.map((cell) => cell ?? null)], STYLE.figure));
}

/** Writes a row of times under percentages, and moves past it. One typed with a % sign is a hundredth of that meant, which shows here. */
export function writeTimes(sheet: SheetBuilder, label: string, hours: Expression): void {
  sheet.formula(sheet.left + 1, durationText(hours), { ...STYLE.note, align: "right" });
  sheet.line(`   ${label}`, STYLE.note);
}

/** Writes the percentages of time with their time a year. */
export function writePercents(sheet: SheetBuilder, study: Study, places?: SettingPlaces): Range {
  const percents = writeSetting(sheet, "percents", study, places);
  writeTimes(sheet, "as time a year", hoursAYear(percents));
  return percents;
}

export interface PointingCells {
  pointing: Range;
  polarisation: Range;
  polarisationAt: Range;
}

/** Writes where the dishes point and the polarisation. */
export function writePointing(sheet: SheetBuilder, study: Study, places?: SettingPlaces): PointingCells {
  const write = (key: SettingKey): Range => writeSetting(sheet, key, study, places);
  return { pointing: write("pointing"), polarisation: write("polarisation"), polarisationAt: write("polarisationAt") };
}

/** 1 where the polarisation is H or V, which alone can be skewed. */
export const isLinear = (polarisation: Range): Expression =>
  plus(equal(LEFT(polarisation, 1), "H"), equal(LEFT(polarisation, 1), "V"));

export const skewedTilt = (place: Pick<Link, "latitude" | "longitude">, cells: PointingCells): Expression =>
  call("SAT.TILT", [place.latitude, place.longitude, optional(cells.pointing), cells.polarisation]);

/** The `pol` argument at each station: the tilt at which a satellite's H or V arrives, or else what was typed. */
export function arrivingPolarisation(
  study: Study,
  place: Pick<Link, "latitude" | "longitude">,
  cells: PointingCells,
): Expression {
  if (study.pointing.kind === "elevation") return optional(cells.polarisation);
  const isSkewed = times(equal(cells.polarisationAt, POLARISATION_PLACES.satellite), isLinear(cells.polarisation));
  return IF(isSkewed, skewedTilt(place, cells), optional(cells.polarisation));
}
