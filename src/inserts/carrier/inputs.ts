// The inputs of a station and of a carrier, with the examples that they start as.
import { QUANTITIES } from "../../core/quantities";
import { PATH_MODELS } from "../../functions/links/path-models";
import { MODCODS } from "../../link/modcods";
import { EQUIPMENT, type Station } from "../../stations/station";
import type { Constant } from "../../workbook/layout/sections";
import type { Given } from "../given";
import type { EntryLimits, Setting } from "../setting";
import { STATION_INPUTS, stationCell, type StationField } from "../station-inputs";
import { nameOf } from "./model";
import { NO_INTERFERENCE_DB, SIDES } from "./steps";
import { FOOTPRINTS } from "./tables";

/** What an example depends on. A hub sends the forward carrier to a site, which sends the return carrier. */
export interface Situation {
  isHub: boolean;
  /** That of the downlink. */
  frequencyGhz: number;
}

interface Input extends EntryLimits, Pick<Setting, "hint"> {
  example?: Constant | ((situation: Situation) => Constant);
  /** Only a station that does this has it, or only a carrier with an uplink. */
  role?: "sends" | "receives";
}

/** C, X, Ku, Ka and V band. The limits off the axis are those of 47 CFR 25.218 and the former 25.138. */
const BANDS = [
  { belowGhz: 6, upGhz: 6, dishM: 3.7, antennaK: 30, lnbDb: 0.5, skyDb: 0.05, limitDbw: 36.3, fromDeg: 1.5 },
  { belowGhz: 10, upGhz: 8, dishM: 2.4, antennaK: 40, lnbDb: 0.7, skyDb: 0.06, limitDbw: null, fromDeg: 1.5 },
  { belowGhz: 16, upGhz: 14, dishM: 1.2, antennaK: 45, lnbDb: 0.8, skyDb: 0.08, limitDbw: 25, fromDeg: 1.5 },
  { belowGhz: 32, upGhz: 30, dishM: 1.2, antennaK: 70, lnbDb: 1.4, skyDb: 0.35, limitDbw: 18.5, fromDeg: 2 },
  { belowGhz: Infinity, upGhz: 48, dishM: 1.2, antennaK: 90, lnbDb: 2.5, skyDb: 0.5, limitDbw: null, fromDeg: 2 },
];

const bandOf = ({ frequencyGhz }: Situation): (typeof BANDS)[number] =>
  BANDS.find(({ belowGhz }) => !(frequencyGhz >= belowGhz))!;

const byBand = (key: keyof (typeof BANDS)[number]) => (situation: Situation) => bandOf(situation)[key];
const byEnd =
  (hub: Constant, site: Constant) =>
  ({ isHub }: Situation) =>
    isHub ? hub : site;
const number = (label: string, unit: string, min: number, max: number, example?: Input["example"]): Input => ({
  label,
  unit,
  min,
  max,
  example,
});

const SENDS = { role: "sends" } as const;
const RECEIVES = { role: "receives" } as const;
const OPTIONAL = { isOptional: true };
const FROM_MAPS = { ...OPTIONAL, hint: "Empty: from the maps" };

/** Plain formulas read the position, so it must be in decimal degrees. */
export const PLACE_INPUTS = {
  lat: QUANTITIES.latitude,
  lon: QUANTITIES.longitude,
  "height m": { ...STATION_INPUTS.heightM, ...FROM_MAPS },
  rain: { ...STATION_INPUTS.rain, ...FROM_MAPS },
  "rain height km": { ...STATION_INPUTS.rainHeightKm, ...FROM_MAPS },
} satisfies Record<string, Input>;

export const EQUIPMENT_INPUTS = {
  "EIRP dBW": {
    ...EQUIPMENT.eirpDbw,
    ...RECEIVES,
    ...OPTIONAL,
    label: "Saturated EIRP toward it",
    example: 50,
    hint: "Empty: from the footprint",
  },
  "G/T dB/K": {
    ...EQUIPMENT.gOverTDbK,
    ...SENDS,
    ...OPTIONAL,
    label: "Satellite G/T toward it",
    example: 4,
    hint: "Empty: from the footprint",
  },
  "dish m": { ...QUANTITIES.dish, example: (situation) => (situation.isHub ? 6.3 : bandOf(situation).dishM) },
  efficiency: { ...QUANTITIES.efficiency, example: 0.65 },
  "losses dB": {
    ...number("Pointing and other losses", "dB", 0, 50, 0.5),
    hint: "With rain alone, add gas and cloud here",
  },
  "feeder dB": {
    ...number("Feeder loss", "dB", 0, 20, byEnd(2, 0.5)),
    ...SENDS,
    hint: "From the amplifier to the dish",
  },
  "backoff dB": {
    ...number("Amplifier's back-off", "dB", 0, 20, byEnd(3, 0.5)),
    ...SENDS,
    hint: "3 or more if it sends several carriers",
  },
  "antenna K": { ...number("Antenna noise", "K", 1, 1000, byBand("antennaK")), ...RECEIVES },
  "feed dB": { ...number("Feed loss", "dB", 0, 10, 0.2), ...RECEIVES, hint: "From the dish to the LNB" },
  "LNB dB": { ...number("LNB noise figure", "dB", 0, 20, byBand("lnbDb")), ...RECEIVES },
  "own noise K": {
    ...QUANTITIES.systemNoise,
    ...RECEIVES,
    ...OPTIONAL,
    label: "or the system temperature",
    hint: "With a total, leave out the sky's noise",
  },
  "maker G/T dB/K": {
    ...number("or the maker's G/T", "dB/K", -30, 60),
    ...RECEIVES,
    ...OPTIONAL,
    hint: "Of the dish above. It wins over both",
  },
  "maker sky dB": {
    ...number("Gas in the maker's sky", "dB", 0, 3, byBand("skyDb")),
    ...RECEIVES,
    hint: "Counted in its G/T or antenna noise. 0 is safe",
  },
  model: {
    label: "Rain model",
    choices: Object.keys(PATH_MODELS),
    hint: "A total needs ITUR, or ITUR-14 for edition 14",
  },
} satisfies Record<string, Input>;

export const TRANSPONDER_INPUTS = {
  "transponder MHz": number("Transponder bandwidth", "MHz", 0.001, 5000, 36),
  "SFD dBW/m2": {
    ...number("Saturating flux density", "dBW/m²", -130, -40, -82),
    ...SENDS,
    hint: "At the gain step in use",
  },
  "SFD at dB/K": {
    ...number("   quoted at a G/T of", "dB/K", -30, 50, 0),
    ...SENDS,
    hint: "0 for −(82 + G/T), or else the beam's peak",
  },
  "IBO dB": { ...number("Input back-off", "dB", 0, 30, 6), ...SENDS, hint: "Of the whole, loaded transponder" },
  "OBO dB": number("Output back-off", "dB", 0, 30, 3),
  mode: {
    label: "Transponder",
    choices: ["linear", "alc"],
    example: "linear",
    ...SENDS,
    hint: "alc holds its output in an uplink fade",
  },
} satisfies Record<string, Input>;

const FREQUENCY = { ...QUANTITIES.frequency, max: 55 };
const POLARISATION = { ...QUANTITIES.tilt, choices: ["H", "V", "C"] };

export const CARRIER_INPUTS = {
  "up GHz": { ...FREQUENCY, ...SENDS, label: "Uplink frequency", example: byBand("upGhz") },
  "up pol": { ...POLARISATION, ...SENDS, label: "Uplink polarisation, or tilt", example: "H" },
  "down GHz": { ...FREQUENCY, label: "Downlink frequency", example: ({ frequencyGhz }) => frequencyGhz },
  "down pol": {
    ...POLARISATION,
    label: "Downlink polarisation, or tilt",
    example: "V",
    hint: "H and V are the satellite's, and arrive skewed",
  },
  "rate Mbit/s": { ...number("Data rate", "Mbit/s", 0.0001, 10_000, byEnd(15, 1)), hint: "At the MODCOD beneath" },
  MODCOD: {
    label: "MODCOD",
    choicesFrom: "MODCODs[MODCOD]",
    example: "QPSK 1/2",
    hint: "With adaptive coding, the lowest",
  },
  "own Es/N0 dB": { ...number("or the required Es/N0", "dB", -30, 50), ...OPTIONAL, hint: "It wins over the MODCOD's" },
  "modem margin dB": { ...number("Modem margin", "dB", 0, 20, 1), hint: "Added to every Es/N0" },
  rolloff: number("Roll-off", "", 0, 1, 0.2),
  spacing: {
    ...number("or the operator's spacing", "", 1, 3),
    ...OPTIONAL,
    hint: "Such as 1.35 symbol rates, if that is more",
  },
  "adaptive coding": {
    label: "Adaptive coding",
    choices: [...Object.keys(MODCODS), "none"],
    example: byEnd("DVB-S2", "none"),
    hint: "It changes the mean data rate alone",
  },
  "power W": {
    ...number("Transmit power", "W", 0.0001, 100_000),
    ...SENDS,
    ...OPTIONAL,
    hint: "Under a clear sky. Empty: the balanced power",
  },
  "power control dB": {
    ...number("Uplink power control", "dB", 0, 30, byEnd(8, 0)),
    ...SENDS,
    hint: "The amplifier keeps this much in reserve",
  },
} satisfies Record<string, Input>;

export const INTERFERENCE_INPUTS: Record<string, Input> = {
  ...Object.fromEntries(
    SIDES.flatMap((side): [string, Input][] => [
      [
        `${side} down dBW/Hz`,
        {
          ...number(`EIRP of the ${side} neighbour`, "dBW/Hz", -100, 20, -28),
          hint: "Toward the receiver, on our frequency",
        },
      ],
      [`${side} up dBW/Hz`, { ...number("   power into its dishes", "dBW/Hz", -120, 0, -50), ...SENDS }],
    ]),
  ),
  "crosspolar dB": {
    ...number("Cross-polar C/I", "dB", -30, NO_INTERFERENCE_DB, 27),
    ...OPTIONAL,
    hint: "Of both hops together. Empty: none",
  },
  "intermod dB": {
    ...number("Intermodulation and other C/I", "dB", -30, NO_INTERFERENCE_DB, 25),
    ...OPTIONAL,
    hint: "Empty: none",
  },
  "limit dBW": {
    ...number("Off-axis limit X", "dBW in 40 kHz", -20, 80, byBand("limitDbw")),
    ...SENDS,
    ...OPTIONAL,
    hint: "The limit is X − 25 log φ. Empty: none",
  },
  "limit from deg": { ...number("   from an angle of", "°", 0.5, 7, byBand("fromDeg")), ...SENDS },
};

/** What an insert knows better than the example does. null is an empty cell, and undefined leaves the example. */
export type Starts = Record<string, ((given: Given) => Constant | undefined) | undefined>;

interface Owner {
  /** It starts each name. */
  prefix: string;
  situation(given: Given): Situation;
  starts?: Starts;
  /** Whether it has the inputs of that role. Left out: all. */
  has?(role: Input["role"], given: Given): boolean;
}

export type Settings = Record<string, Setting<Constant>>;

/** One station's or one carrier's settings, by their titles in the model. */
export function settingsOf(inputs: Record<string, Input>, owner: Owner): Settings {
  const settings = Object.entries(inputs).map(([title, { example = null, role, ...limits }]) => {
    const own = (given: Given): Constant | undefined => owner.starts?.[title]?.(given);
    const exampleIn = (given: Given): Constant =>
      typeof example === "function" ? example(owner.situation(given)) : example;
    const setting: Setting<Constant> = {
      ...limits,
      name: nameOf(owner.prefix, title),
      start: (given) => (own(given) === undefined ? exampleIn(given) : own(given)!),
      isExample: (given) => own(given) === undefined && exampleIn(given) !== null,
      applies: (given) => owner.has?.(role, given) ?? true,
    };
    return [title, setting] as const;
  });
  return Object.fromEntries(settings);
}

/** A station's place, and the satellite's EIRP and G/T toward it. A footprint takes the place of an example. */
export function startsAt(station: Setting<Station>): Starts {
  const cell = (field: StationField) => (given: Given) => stationCell(given.of(station), field, false);
  const level = (field: "eirpDbw" | "gOverTDbK", footprint: Setting) => (given: Given) =>
    given.of(station)[field] ?? (given.of(footprint) ? null : undefined);
  return {
    lat: cell("latitudeDeg"),
    lon: cell("longitudeDeg"),
    "height m": cell("heightM"),
    rain: cell("rain"),
    "rain height km": cell("rainHeightKm"),
    "EIRP dBW": level("eirpDbw", FOOTPRINTS.EIRP.contours),
    "G/T dB/K": level("gOverTDbK", FOOTPRINTS["G/T"].contours),
  };
}
