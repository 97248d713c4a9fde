// The Orbit Mean-Elements Message of CCSDS 502.0. satellite.js checks nothing, so all of it is checked here.
import Papa from "papaparse";
import type { OMMJsonObject } from "satellite.js";
import { InputError } from "../../core/errors";
import { quoted, tidy } from "../../core/notation/number";
import { parseUtcSerial, SERIAL_OF_1970 } from "../../core/notation/utc";
import { walkXml } from "../../files/xml";
import { checkEphemerisType } from "../../geometry/tle";
import { NO_UNITS, quantity } from "../arguments/parsers";

type Entry = readonly [key: string, value: string];

const within = (min: number, max: number, unit = ""): ((text: string) => number) =>
  quantity(NO_UNITS, { min, max, unit });

/** The figures that SGP4 needs. */
const ELEMENTS = {
  MEAN_MOTION: within(0.01, 20, " turns a day"),
  ECCENTRICITY: within(0, 0.9999999),
  INCLINATION: within(0, 180, "°"),
  RA_OF_ASC_NODE: within(-360, 360, "°"),
  ARG_OF_PERICENTER: within(-360, 360, "°"),
  MEAN_ANOMALY: within(-360, 360, "°"),
  BSTAR: within(-100, 100),
};

/** What the message must say, where it says anything, for its figures to be SGP4's. */
const BASIS = {
  MEAN_ELEMENT_THEORY: ["SGP4", "SGP/SGP4", "SGP", "SDP4", "TLE"],
  TIME_SYSTEM: ["UTC"],
  REF_FRAME: ["TEME"],
  CENTER_NAME: ["EARTH"],
};

/** A keyword and its value, with an equals sign or the edge of a cell between them. A unit in brackets is left behind. */
const KEYWORD_AND_VALUE = new RegExp(
  String.raw`\b(${[...Object.keys({ ...ELEMENTS, ...BASIS }), "EPOCH", "EPHEMERIS_TYPE"].join("|")})[ \t=]+([^\s=[]+)`,
  "gi",
);

export const isOmm = (text: string): boolean => /MEAN_MOTION|CCSDS_OMM/i.test(text);

/** The keywords and values of JSON or XML, at any depth. */
function nestedEntries(text: string, format: "JSON" | "XML"): Entry[] {
  const entries: Entry[] = [];
  const add = (key: string, value: unknown): void => {
    if (typeof value === "string" || typeof value === "number") entries.push([key, String(value)]);
  };
  try {
    if (format === "JSON") JSON.parse(text, add);
    else walkXml(text, "The OMM", { close: add });
  } catch {
    throw new InputError(`the OMM's ${format} is damaged. Paste it whole, as it was published.`);
  }
  return entries;
}

function tableEntries(text: string): Entry[] {
  const [headings, ...rows] = Papa.parse<string[]>(text, { skipEmptyLines: "greedy" }).data;
  return rows.flatMap((row) => row.map((value, i): Entry => [headings[i] ?? "", value]));
}

function entriesOf(text: string): Entry[] {
  if (/^[[{]/.test(text)) return nestedEntries(text, "JSON");
  if (text.startsWith("<")) return nestedEntries(text, "XML");
  const [firstLine] = text.split("\n", 1);
  if (/MEAN_MOTION/i.test(firstLine) && !firstLine.includes("=")) return tableEntries(text);
  const matches = text.replace(/^ *COMMENT.*/gm, "").matchAll(KEYWORD_AND_VALUE);
  return Array.from(matches, ([, key, value]) => [key, value]);
}

/** An epoch may count its day from the start of the year, as in 2026-308T06:30:00. In a cell it may be a date. */
function epochText(text: string): string {
  const [, year, day, time] = /^(\d{4})-(\d{3})(T.*)$/.exec(text) ?? [];
  const serial = year ? parseUtcSerial(`${year}-01-01${time}`) + Number(day) - 1 : parseUtcSerial(text);
  return new Date(Math.round((serial - SERIAL_OF_1970) * 86_400_000)).toISOString();
}

/** Reads one satellite's OMM: JSON, XML, KVN, or a line of headings above a line of values. */
export function parseOmm(text: string): OMMJsonObject {
  const entries = entriesOf(text.trim());
  const valueOf = (key: string): string | undefined => {
    const values = entries.filter(([other]) => tidy(other).toUpperCase() === key).map(([, value]) => tidy(value));
    if (values.length > 1) throw new InputError("this is more than one OMM. Give one satellite's.");
    return values.at(0) || undefined;
  };
  const read = <T>(key: string, parse: (value: string) => T): T => {
    const value = valueOf(key);
    if (value === undefined) throw new InputError(`the OMM has no ${key}. Paste it whole, as it was published.`);
    try {
      return parse(value);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`in the OMM's ${key}, ${error.reason}`) : error;
    }
  };

  for (const [key, allowed] of Object.entries(BASIS)) {
    const value = valueOf(key) ?? allowed[0];
    if (allowed.includes(value.toUpperCase())) continue;
    throw new InputError(`the OMM's ${key} is ${quoted(value)}, but only elements for ${allowed[0]} can be followed.`);
  }
  if (valueOf("EPHEMERIS_TYPE")) checkEphemerisType(read("EPHEMERIS_TYPE", within(0, 9)));
  const elements = Object.fromEntries(Object.entries(ELEMENTS).map(([key, parse]) => [key, read(key, parse)]));
  // SGP4 does not use the satellite's number or the derivatives of its mean motion.
  const unused = { NORAD_CAT_ID: 0, MEAN_MOTION_DOT: 0, MEAN_MOTION_DDOT: 0 };
  return { ...unused, ...elements, EPOCH: read("EPOCH", epochText) } as OMMJsonObject;
}
