import { InputError, rounded, shown } from "../../core/errors";
import { parseMeasure, units } from "../../core/notation/number";
import { type Argument, optional, required, type Value } from "./argument";
import { choice, DECIBELS, limited, quantity } from "./parsers";
import { MAX_FADE_DB } from "./path";
import { readPercent, removeFormatAndType } from "./percent";

/** The text is read by code that loads on first use. */
export function parsePathCell(value: Value): string {
  if (typeof value === "string") return value;
  throw new InputError(`${shown(value)} is not a path: give a cell that holds LINK.PATH.`, { value });
}

export const PATH = required({ name: "path", description: "A path from LINK.PATH.", parse: parsePathCell });

const parseRatioDb = quantity(DECIBELS, { min: -100, max: MAX_FADE_DB, unit: " dB" });

export const REQUIRED_CN = required({
  name: "required_dB",
  description: "The C/(N+I) in dB that the modem needs. In a bandwidth of the symbol rate, this is Es/N0.",
  parse: parseRatioDb,
});

function parseAvailabilityPercent(value: Value): number {
  const percent = readPercent(value);
  const isBare = typeof value === "number" || parseMeasure(value).unit === "";
  const hint = (): string | false => {
    if (percent > 0.5 && percent < 1 && isBare)
      return `If the cell shows ${rounded(100 * percent, 8)} %, ${removeFormatAndType(100 * percent)}.`;
    return percent > 0 && percent < 50 && `If it is the outage, give ${rounded(100 - percent, 8)}.`;
  };
  return limited(percent, { min: 50, max: 100, unit: " %", hint });
}

export const AVAILABILITY_TARGET = required({
  name: "availability_pct",
  description:
    "The availability to reach, in percent of the year, such as 99.7. Give a plain number, with no percent format.",
  isPercent: true,
  parse: parseAvailabilityPercent,
});

const hopPath = (hop: string): Argument<string | undefined> =>
  optional(
    { name: `${hop}_path`, description: `The ${hop}link's path, from LINK.PATH.`, parse: parsePathCell },
    undefined,
    `no ${hop}link`,
  );

const hopCn = (hop: string): Argument<number | undefined> =>
  optional(
    {
      name: `${hop}_cn_dB`,
      description: `The ${hop}link's C/N in dB, with none of its path's attenuation. For an orbit, at the zenith.`,
      parse: parseRatioDb,
    },
    undefined,
    `only with no ${hop}link`,
  );

/** The eight arguments that describe one carrier. */
export const LINK_ARGUMENTS = [
  hopPath("down"),
  hopCn("down"),
  optional(
    {
      name: "system_K",
      description: "The receiver's system noise temperature in kelvin, with none of the path's attenuation.",
      parse: quantity(units({ k: 1 }), { min: 3, max: 1e9, unit: " K" }),
    },
    undefined,
    "only with no downlink",
  ),
  hopPath("up"),
  hopCn("up"),
  optional(
    {
      name: "upc_dB",
      description: "Uplink power control: how many dB of uplink fade the transmitter can make up.",
      parse: quantity(DECIBELS, { min: 0, max: 100, unit: " dB" }),
    },
    0,
    "0",
  ),
  optional(
    {
      name: "ci_dB",
      description: "The clear-sky carrier over all interference, in dB. Older Excel sends an empty cell as 0 dB.",
      parse: parseRatioDb,
    },
    undefined,
    "no interference",
  ),
  optional(
    {
      name: "transponder",
      description: `"linear" passes an uplink fade on to the downlink; "alc" (automatic level control) holds its output.`,
      parse: choice({ linear: "linear", alc: "alc" } as const),
    },
    "linear" as const,
    `"linear"`,
  ),
] as const;

type Optional<T> = T | undefined;

export type LinkValues = readonly [
  downPath: Optional<string>,
  downCnDb: Optional<number>,
  systemK: Optional<number>,
  upPath: Optional<string>,
  upCnDb: Optional<number>,
  powerControlDb: number,
  ciDb: Optional<number>,
  transponder: "linear" | "alc",
];

/** The name shows both meanings, because a satellite's longitude as a plain number would pass for an elevation. */
export const POINTING_NAME = "elev_deg_or_sat";
