// The sheet of a low orbit's settings and stations.
import { parseTle } from "../../geometry/tle";
import { MODCODS } from "../../link/modcods";
import { IF, ISNUMBER } from "../../workbook/expression/built-ins";
import { call, type Expression, ONE_CELL, type Range } from "../../workbook/expression/expression";
import { minus, plus, times, unequal } from "../../workbook/expression/operators";
import { type GrowingTable, writeGrowingTable } from "../../workbook/growing-table";
import { ResultsBeside } from "../../workbook/results-table";
import { listEntry, type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { STYLE } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import {
  ATTENUATIONS,
  between,
  type Field,
  FieldWriter,
  FIGURES,
  LISTED_MODCODS,
  NO_INTERFERENCE_DB,
  type Value,
} from "../common/example-fields";
import { rainText } from "../common/path-text";
import { rangeOf } from "../common/ranges";
import { addCheck, checkOf } from "../common/station-check";
import {
  rainColumnsOf,
  reconstructedNotes,
  STATION_NOTES,
  stationColumns,
  type StationInputs,
  widthFor,
} from "../common/station-inputs";
import type { LowOrbit } from "./low-orbit";

const DISH = between(0.1, 100, "m");
const NOISE = between(10, 100_000, "K");

/** A Ka-band downlink for Earth observation. */
const FIELDS = {
  frequency: { label: "Frequency, GHz", example: [26], entry: between(1, 55, "GHz") },
  polarisation: { label: "Polarisation", example: ["C"], entry: listEntry(["H", "V", "C"]), hint: "As it arrives" },
  eirp: {
    label: "Satellite EIRP, dBW",
    example: [28],
    entry: between(-30, 90, "dBW"),
    hint: "Toward the station, all through a pass",
  },
  symbolRate: { label: "Symbol rate, Msym/s", example: [500], entry: between(0.001, 5000, "Msym/s") },
  modcod: {
    label: "MODCOD at a fixed rate",
    example: ["8PSK 3/4"],
    entry: listEntry(LISTED_MODCODS, true),
    hint: "Any name in the table on the working sheet",
  },
  adaptiveCoding: { label: "Adaptive coding", example: ["DVB-S2"], entry: listEntry(Object.keys(MODCODS)) },
  modemMargin: { label: "Modem margin, dB", example: [1], entry: between(0, 20, "dB"), hint: "Added to every Es/N0" },
  losses: {
    label: "Pointing and other losses, dB",
    example: [2],
    entry: between(0, 30, "dB"),
    hint: "With rain alone, add the gas here",
  },
  ci: {
    label: "C/I of all interference, dB",
    example: [25],
    entry: between(0, NO_INTERFERENCE_DB, "dB"),
    hint: "Empty for none",
    isOptional: true,
  },
  dish: { label: "Dish, m", example: [3.7], entry: DISH, hint: "For a station that lists none" },
  efficiency: { label: "Aperture efficiency", example: [0.6], entry: between(0.1, 1, "") },
  systemK: {
    label: "System noise temperature, K",
    example: [250],
    entry: NOISE,
    hint: "With no attenuation, for a station that lists none",
  },
} satisfies Record<string, Field<[Value]>>;

interface OrbitInputs {
  /** Undefined for an orbit that is given by its altitude. */
  tle?: Range;
  mask: Range;
  /** The call of SAT.ORBIT. On this sheet it would stand in a column of the list, and all that reads the list would wait for it. */
  orbit: Expression;
}

export interface LowOrbitInputs extends Record<keyof typeof FIELDS, Range>, OrbitInputs {
  figures: Range;
  attenuation: Range;
  /** Whether every input that is needed has a value. An empty cell would count as 0. */
  isComplete: Expression;
  table: GrowingTable<keyof StationInputs | "dishM" | "systemK">;
  nameWidth: number;
  rain: Expression;
  check: Range;
}

/** The lines as they were pasted, if that was on lines of their own. */
function tleLinesOf(tle: string): string[] {
  parseTle(tle);
  const lines = tle
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.length === 1 ? [lines[0], ""] : lines.slice(-2);
}

function writeOrbit(sheet: SheetBuilder, { orbit, minElevationDeg }: LowOrbit, fields: FieldWriter): OrbitInputs {
  const setting = (label: string, value: number, entry: ReturnType<typeof between>, hint?: string): Range =>
    fields.require(sheet.setting(1, label, [value], hint, entry), entry);
  const writeMask = (): Range =>
    setting("Lowest elevation used, °", minElevationDeg, between(0, 89, "degrees"), "5 or more for a total");

  if ("tle" in orbit) {
    const lines = tleLinesOf(orbit.tle).map((line, i) => {
      const cell = sheet.value(1, line || null, { ...STYLE.input, align: "left", numberFormat: "@" });
      // The line runs on over these.
      sheet.values(2, [Array<null>(6).fill(null)], STYLE.input);
      return [sheet.labelled(`TLE, line ${i + 1}`, cell)];
    });
    const [tle, mask] = [rangeOf(lines), writeMask()];
    return { tle, mask, orbit: call("SAT.ORBIT", [tle, "", mask], ONE_CELL) };
  }
  const altitudeKm = setting("Altitude, km", orbit.altitudeKm, between(100, 50_000, "km"));
  const inclination = setting("Inclination, °", orbit.inclinationDeg, between(0, 180, "degrees"));
  const mask = writeMask();
  return { mask, orbit: call("SAT.ORBIT", [altitudeKm, inclination, mask]) };
}

export function inputsSheet(name: string, target: PlanTarget, lowOrbit: LowOrbit): [SheetBuilder, LowOrbitInputs] {
  const { stations, isTotal, edition } = lowOrbit;
  const sheet = new SheetBuilder(name, target, [], "landscape");
  sheet.title(
    "Low orbit inputs",
    LIVE_NOTES.inputs,
    "Any amber cell still holds an example for a Ka-band downlink, in place of the mission's figure.",
  );
  const hint = `Choose "${FIGURES.own}" once they are, and the summary drops its warning`;
  const figures = sheet.setting(1, "The figures are", [FIGURES.examples], hint, listEntry(Object.values(FIGURES)));
  const fields = new FieldWriter(sheet, figures);
  const orbit = writeOrbit(sheet, lowOrbit, fields);
  const attenuations = listEntry(Object.values(ATTENUATIONS));
  const attenuation = fields.require(
    sheet.setting(
      1,
      "Attenuation",
      [ATTENUATIONS[isTotal ? edition : "rain"]],
      "A total adds gas, cloud and scintillation from the maps",
      attenuations,
    ),
    attenuations,
  );
  const settings = fields.write(FIELDS);
  const [first, ...others] = fields.filled;

  sheet.row++;
  sheet.notes(...STATION_NOTES, ...reconstructedNotes(stations));
  const columns = stationColumns(stations, false);
  const { name: names, latitude, longitude, height } = columns;
  const table = writeGrowingTable(sheet, 0, {
    ...{ name: names, latitude: { ...latitude, width: 14 }, longitude, height },
    dishM: { heading: "Dish m", values: stations.map(({ dishM }) => dishM), width: 10, entry: DISH },
    systemK: { heading: "System noise K", values: stations.map(() => undefined), width: 10, entry: NOISE },
    ...rainColumnsOf(columns),
  });
  const { cells } = table;
  const rain = rainText(cells.ownRain, cells.annualRainfall, cells.thunderRatio);
  const isText = (values: Range): Expression => times(unequal(values, ""), minus(1, ISNUMBER(values)));
  const doubts = IF(
    plus(isText(cells.dishM), isText(cells.systemK)),
    "Give the dish and the noise as plain numbers",
    checkOf(cells, rain),
  );
  const check = addCheck(sheet, table, new ResultsBeside(sheet, table), doubts);
  const nameWidth = widthFor(names.values, 20, 30);
  return [
    sheet,
    { ...settings, ...orbit, figures, attenuation, isComplete: times(first, ...others), table, nameWidth, rain, check },
  ];
}
