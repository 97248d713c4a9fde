// The sheet of a network's inputs, other than its sites.
import { MODCODS } from "../../link/modcods";
import { WORST_MONTH_CLIMATES } from "../../propagation/effects/worst-month";
import { EQUIPMENT, type Equipment, rainOf } from "../../stations/station";
import { cellAddress } from "../../workbook/formula/address";
import { COUNT, IF, IFERROR, INDEX, ISNUMBER, MATCH } from "../../workbook/expression/built-ins";
import { call, type Expression, type Range } from "../../workbook/expression/expression";
import { equal, greater, joined, less, minus, over, plus, power, times } from "../../workbook/expression/operators";
import type { CellStyle } from "../../workbook/plan/plan";
import { type Entry, listEntry, numberEntry, type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, SHADE, STYLE } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { durationText, hoursAYear, timePercentOf } from "../common/availability";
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
import { PERIODS } from "../common/settings";
import { NO_DOUBT } from "../common/station-check";
import { stationCells, stationColumns } from "../common/station-inputs";
import {
  type BothWays,
  bothWays,
  LEAST_ELEVATION_DEG,
  type Network,
  TARGET_PERCENT,
  WAY_TITLES,
  WAYS,
} from "./network";
import type { Place } from "../common/path-text";

export const NO_ADAPTIVE_CODING = "none";

const WIDTHS = [42, 15, 15, 12, 12, 12, 12, 12];
export const equipmentEntry = (key: keyof Equipment): Entry =>
  between(EQUIPMENT[key].min, EQUIPMENT[key].max, EQUIPMENT[key].unit);
const FREQUENCY = between(1, 55, "GHz");
const POLARISATION = listEntry(["H", "V", "C"]);
const NOISE = between(10, 100_000, "K");

/** A Ku-band star network, forward then return. */
const CARRIER_FIELDS = {
  upFrequency: { label: "Uplink frequency, GHz", example: [14.25, 14.1], entry: FREQUENCY },
  upPolarisation: {
    label: "Uplink polarisation",
    example: ["H", "H"],
    entry: POLARISATION,
    hint: "The satellite's: H and V arrive skewed",
  },
  downFrequency: { label: "Downlink frequency, GHz", example: [11.95, 11.8], entry: FREQUENCY },
  downPolarisation: { label: "Downlink polarisation", example: ["V", "V"], entry: POLARISATION },
  symbolRate: { label: "Symbol rate, Msym/s", example: [30, 1], entry: between(0.001, 2000, "Msym/s") },
  modcod: {
    label: "Lowest MODCOD",
    example: ["QPSK 1/2", "QPSK 1/2"],
    entry: listEntry(LISTED_MODCODS, true),
    hint: "Any name in the table below",
    isOptional: true,
  },
  ownEsN0: {
    label: "or required Es/N0, dB",
    example: [undefined, undefined],
    entry: between(-20, 40, "dB"),
    hint: "If given, it wins over the MODCOD's",
    isOptional: true,
  },
  modemMargin: {
    label: "Modem margin, dB",
    example: [1, 1],
    entry: between(0, 20, "dB"),
    hint: "Added to every Es/N0",
  },
  adaptiveCoding: {
    label: "Adaptive coding",
    example: ["DVB-S2", NO_ADAPTIVE_CODING],
    entry: listEntry([...Object.keys(MODCODS), NO_ADAPTIVE_CODING]),
    hint: "It changes the throughput alone",
  },
  upEirp: {
    label: "Uplink EIRP, dBW",
    example: [73, 47],
    entry: between(0, 110, "dBW"),
    hint: "Return: the nominal one, at which the figures below hold",
  },
  gOverT: {
    label: "Satellite G/T, dB/K",
    example: [4, 4],
    entry: equipmentEntry("gOverTDbK"),
    hint: "Forward: toward the hub. Return: unless a site lists its own",
  },
  eirp: {
    label: "Satellite EIRP, dBW",
    example: [51, 51],
    entry: equipmentEntry("eirpDbw"),
    hint: "Forward: unless a site lists its own. Return: toward the hub",
  },
  backOff: {
    label: "The carrier is below that EIRP by, dB",
    example: [1, 24],
    entry: between(0, 60, "dB"),
    hint: "Output back-off, and the carrier's share of the transponder",
  },
  ci: {
    label: "C/I of all interference, dB",
    example: [20, 18],
    entry: between(0, NO_INTERFERENCE_DB, "dB"),
    hint: "Empty for none",
    isOptional: true,
  },
  powerControl: {
    label: "Uplink power control, dB",
    example: [8, 0],
    entry: between(0, 30, "dB"),
    hint: "A site keeps this much of its amplifier in reserve",
  },
  transponder: {
    label: "Transponder",
    example: ["linear", "linear"],
    entry: listEntry(["linear", "alc"]),
    hint: "alc holds its output in an uplink fade",
  },
} satisfies Record<string, Field<[Value, Value]>>;

const DISH_FIELDS = {
  dish: {
    label: "Dish, m",
    example: [6.3, 1.2],
    entry: equipmentEntry("dishM"),
    hint: "A site's own dish, if listed, comes first",
  },
  efficiency: { label: "Aperture efficiency", example: [0.65, 0.65], entry: between(0.1, 1, "") },
  systemK: {
    label: "System noise temperature, K",
    example: [130, 130],
    entry: NOISE,
    hint: "With no attenuation on the path",
  },
  losses: {
    label: "Pointing and other losses, dB",
    example: [0.5, 0.5],
    entry: between(0, 20, "dB"),
    hint: "On each hop. With rain alone, add the gas here",
  },
} satisfies Record<string, Field<[Value, Value]>>;

const AMPLIFIER_FIELDS = {
  amplifier: {
    label: "Amplifier, W",
    example: [4],
    entry: equipmentEntry("amplifierW"),
    hint: "A site's own amplifier, if listed, comes first",
  },
  amplifierLoss: { label: "Amplifier back-off and feed loss, dB", example: [1], entry: between(0, 20, "dB") },
} satisfies Record<string, Field<[Value]>>;

const OFFER_FIELDS = {
  dishes: {
    label: "Dishes on offer, m",
    example: [0.74, 0.98, 1.2, 1.8, 2.4, 3.8],
    entry: equipmentEntry("dishM"),
    isOptional: true,
  },
  amplifiers: {
    label: "Amplifiers on offer, W",
    example: [1, 1.5, 2, 3, 4, 6],
    entry: equipmentEntry("amplifierW"),
    isOptional: true,
  },
} satisfies Record<string, Field<Value[]>>;

export type CarrierInputs = Record<keyof typeof CARRIER_FIELDS | "requiredDb" | "bitsPerSymbol" | "ciUsed", Range>;
export type DishInputs = Record<keyof typeof DISH_FIELDS, Range>;

export interface NetworkInputs extends Record<keyof typeof AMPLIFIER_FIELDS | keyof typeof OFFER_FIELDS, Range> {
  figures: Range;
  /** Whether every input that is needed has a value. An empty cell would count as 0. */
  isComplete: Expression;
  satellite: Range;
  target: Range;
  period: Range;
  /** The percent of an average year for which a link may fail. */
  allowedOutage: Range;
  attenuation: Range;
  hub: Place & DishInputs & { name: Range; check: Range };
  site: DishInputs;
  carriers: BothWays<CarrierInputs>;
}

const columnOf = <Key extends string>(rows: Record<Key, Range>, index: number): Record<Key, Range> =>
  Object.fromEntries(Object.entries<Range>(rows).map(([key, cells]) => [key, cells.column(index)])) as Record<
    Key,
    Range
  >;

function writeHeader(sheet: SheetBuilder, title: string, ...columns: string[]): void {
  sheet.row++;
  sheet.values(1, [[columns.at(0) ?? null, columns.at(1) ?? null]], STYLE.header);
  sheet.line(title, STYLE.headerText);
}

function writeTarget(
  sheet: SheetBuilder,
  network: Network,
  fields: FieldWriter,
): Pick<NetworkInputs, "target" | "period" | "allowedOutage"> {
  const { min, max } = TARGET_PERCENT;
  const entry = numberEntry(min, max, `A target is from ${min} to ${max}, typed without a % sign.`);
  const target = fields.require(
    sheet.setting(1, "Availability target, %", [network.targetPercent], "For each site, in each direction", entry),
    entry,
  );
  const periods = listEntry(Object.values(PERIODS));
  const period = fields.require(
    sheet.setting(1, "The target is of the", [PERIODS[network.targetPeriod]], undefined, periods),
    periods,
  );
  const { q1, beta } = WORST_MONTH_CLIMATES.global;
  // ITU-R P.841, inverted: p_w = Q1 p^(1 − β)
  const ofYear = power(over(timePercentOf(target), q1), over(1, minus(1, beta)));
  const outage = IF(equal(period, PERIODS.year), timePercentOf(target), ofYear);
  const allowedOutage = sheet.formula(1, outage, formatted(STYLE.figure, "0.0000"));
  sheet.formula(2, joined("  ", durationText(hoursAYear(allowedOutage)), " a year"), STYLE.note);
  sheet.line("Outage allowed, % of a year", {});
  return { target, period, allowedOutage };
}

function writeHub(sheet: SheetBuilder, { hub }: Network, fields: FieldWriter): Place & { name: Range } {
  const cells = stationCells(hub, false);
  const entries = stationColumns([], false);
  const coordinate = (label: string, value: number, min: number, max: number): Range => {
    const entry = between(min, max, "in decimal degrees");
    return fields.require(sheet.setting(1, label, [value], undefined, entry), entry);
  };
  const fromMaps = "If empty, from the ITU maps";
  const rain = cells.ownRain ?? (cells.annualRainfall === undefined ? undefined : rainOf(hub));
  return {
    name: sheet.setting(1, "Hub", [hub.name]),
    latitude: coordinate("Hub latitude, °N", hub.latitudeDeg, -90, 90),
    longitude: coordinate("Hub longitude, °E", hub.longitudeDeg, -180, 360),
    height: sheet.setting(1, "Hub height, m", [cells.height], fromMaps, entries.height.entry),
    rain: sheet.setting(1, "Hub rain: R0.01 in mm/h, or a curve", [rain], fromMaps, entries.ownRain.entry),
    rainHeight: sheet.setting(1, "Hub rain height, km", [cells.rainHeight], fromMaps, entries.rainHeight.entry),
  };
}

/** Every result rests on the hub, so it is checked as the sites are. */
function writeHubCheck(
  sheet: SheetBuilder,
  { latitude, longitude, height, rain, rainHeight }: Place,
  satellite: Range,
): Range {
  const given = (cell: Expression): Expression => IF(equal(cell, ""), "", cell);
  const doubts = call("SITE.CHECK", [latitude, longitude, height, rain, rainHeight].map(given));
  const isLow = less(call("SAT.ELEVATION", [latitude, longitude, satellite].map(given)), LEAST_ELEVATION_DEG);
  const text = IF(isLow, `The elevation is under ${LEAST_ELEVATION_DEG}°`, IF(equal(doubts, ""), NO_DOUBT, doubts));
  return sheet.labelled("Check of the hub", sheet.formula(1, IFERROR(text, "An input is refused"), STYLE.note));
}

/** The table is values, not LINK.MODCODS, so that a modem's own figures can be typed over it. */
function writeModcods(sheet: SheetBuilder): Range {
  writeHeader(sheet, "MODCODs of DVB-S2 and S2X", "Es/N0, dB", "Bits a symbol");
  const rows = MODCODS["DVB-S2X"].map(({ name = "", esN0Db, bitsPerSymbol }) => [name, esN0Db, bitsPerSymbol]);
  return sheet.values(0, rows, { ruleBelow: STYLE.text.ruleBelow });
}

function writeCarriers(sheet: SheetBuilder, fields: FieldWriter): BothWays<CarrierInputs> {
  writeHeader(sheet, "The carriers", ...WAYS.map((way) => WAY_TITLES[way]));
  const given = fields.write(CARRIER_FIELDS);
  const firstRow = sheet.row;
  sheet.row += 3;
  const modcods = writeModcods(sheet);
  sheet.row = firstRow;
  const derived = (
    label: string,
    value: (carrier: typeof given) => Expression,
    style: CellStyle = DECIBEL_FIGURE,
  ): BothWays<Range> => {
    const cells = bothWays((way) =>
      sheet.formula(1 + WAYS.indexOf(way), value(columnOf(given, WAYS.indexOf(way))), style),
    );
    sheet.line(label, {});
    return cells;
  };
  const ofModcod = (name: Range, column: number): Expression => INDEX(modcods, MATCH(name, modcods.column(0)), column);
  const requiredDb = derived("C/(N+I) required, dB", ({ modcod, ownEsN0, modemMargin }) =>
    plus(IF(equal(ownEsN0, ""), ofModcod(modcod, 2), ownEsN0), modemMargin),
  );
  const bits = derived(
    "Bits a symbol of that MODCOD",
    ({ modcod }) => ofModcod(modcod, 3),
    formatted(STYLE.figure, "0.000"),
  );
  const ciUsed = derived("C/I used, dB", ({ ci }) => IF(equal(ci, ""), NO_INTERFERENCE_DB, ci));
  fields.filled.push(...WAYS.map((way) => ISNUMBER(requiredDb[way])));
  return bothWays((way) => ({
    ...columnOf(given, WAYS.indexOf(way)),
    requiredDb: requiredDb[way],
    bitsPerSymbol: bits[way],
    ciUsed: ciUsed[way],
  }));
}

/** Gives the sheet, its cells, and the number of its rows that are worth printing. */
export function inputsSheet(
  name: string,
  planTarget: PlanTarget,
  network: Network,
): [SheetBuilder, NetworkInputs, number] {
  const sheet = new SheetBuilder(name, planTarget, [...WIDTHS]);
  sheet.title(
    "Network inputs",
    LIVE_NOTES.inputs,
    "Any amber cell still holds an example for a Ku-band network, in place of the operator's or the vendor's figure.",
  );
  const hint = `Choose "${FIGURES.own}" to take the warning off the summary`;
  const figures = sheet.setting(1, "The figures are", [FIGURES.examples], hint, listEntry(Object.values(FIGURES)));
  const fields = new FieldWriter(sheet, figures);
  const statusRow = sheet.row++;

  writeHeader(sheet, "The target");
  const target = writeTarget(sheet, network, fields);
  const attenuations = listEntry(Object.values(ATTENUATIONS));
  const attenuation = fields.require(
    sheet.setting(
      1,
      "Attenuation",
      [ATTENUATIONS[network.isTotal ? network.edition : "rain"]],
      "A total adds gas, cloud and scintillation from the maps",
      attenuations,
    ),
    attenuations,
  );

  writeHeader(sheet, "The satellite and the hub");
  const longitudes = between(-180, 360, "degrees east");
  const satellite = fields.require(
    sheet.setting(1, "Satellite longitude, °E", [network.satelliteLongitudeDeg], "30 W is -30", longitudes),
    longitudes,
  );
  const place = writeHub(sheet, network, fields);
  const hub = { ...place, check: writeHubCheck(sheet, place, satellite) };

  writeHeader(sheet, "The equipment", "Hub", "Sites");
  const dishes = fields.write(DISH_FIELDS);
  const amplifier = fields.write(AMPLIFIER_FIELDS, 2);
  const offers = fields.write(OFFER_FIELDS);
  fields.filled.push(...Object.values(offers).map((sizes) => greater(COUNT(sizes), 0)));
  const carriers = writeCarriers(sheet, fields);
  const printedRows = sheet.row;

  sheet.row = statusRow;
  const [first, ...others] = fields.filled;
  const status = sheet.formula(1, IF(times(first, ...others), "yes", "no"), STYLE.figure);
  sheet.labelled(
    "Every input is given",
    status,
    "One that is empty or out of range, or an unknown MODCOD, stops all results",
  );
  sheet.colourRules.push({ ...status.area, formula: `${cellAddress(statusRow, 1)}<>"yes"`, ...SHADE.worst });
  const [hubDish, site] = [columnOf(dishes, 0), columnOf(dishes, 1)];
  const isComplete = equal(status, "yes");
  const inputs = {
    figures,
    isComplete,
    satellite,
    ...target,
    attenuation,
    hub: { ...hub, ...hubDish },
    site,
    ...amplifier,
    ...offers,
    carriers,
  };
  return [sheet, inputs, printedRows];
}
