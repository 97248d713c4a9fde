import { quoted, tidy } from "../core/notation/number";
import { InputError } from "../core/errors";
import * as kinds from "./curve-kinds";

/** What one Excel cell holds. */
const MAX_TEXT_LENGTH = 32_767;
const MAX_CACHED = 2000;
const MAX_CACHED_LENGTH = 400;

function numberIn(word: string): number {
  if (word.length < 40 && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(word) && Number.isFinite(Number(word)))
    return Number(word);
  const hint = word.includes(",")
    ? " A curve is written with decimal points and spaces; RAIN.CURVE writes it for you."
    : "";
  throw new InputError(`${quoted(word)} is not a number.${hint}`);
}

function point(word: string): { timePercent: number; rateMmH: number } {
  const halves = word.split(":");
  if (halves.length !== 2) throw new InputError(`${quoted(word)} is not a pair p:rate, like 0.01:120.`);
  return { timePercent: numberIn(halves[0].replace(/%$/, "")), rateMmH: numberIn(halves[1]) };
}

interface Kind {
  example: string;
  /** Undefined for the wrong number of words. */
  read(words: string[]): kinds.CurveSource | undefined;
}

function taking(count: number, make: (...values: number[]) => kinds.CurveSource): Kind["read"] {
  return (words) => (words.length === count ? make(...words.map(numberIn)) : undefined);
}

function ofLetter(make: (letter: string) => kinds.CurveSource): Kind["read"] {
  return (words) => (words.length === 1 ? make(words[0].toUpperCase()) : undefined);
}

const KINDS = new Map<string, Kind>(
  Object.entries<Kind>({
    ito: {
      example: "ito 2800 0.95",
      read: (words) => (words.length === 0 ? kinds.itoMapCurve : taking(2, kinds.itoCurve)(words)),
    },
    table: {
      example: "table 0.001:190 0.01:120 0.1:48 1:7",
      read: (words) => (words.length > 0 ? kinds.measuredCurve(words.map(point)) : undefined),
    },
    "rice-holmberg": { example: "rice-holmberg 2800 0.6", read: taking(2, kinds.riceHolmbergCurve) },
    moupfouma: { example: "moupfouma 120", read: taking(1, (r001MmH) => kinds.moupfoumaCurve(r001MmH)) },
    chebil: { example: "chebil 2800", read: taking(1, kinds.chebilCurve) },
    monthly: {
      example: "monthly, then 12 totals in mm, then 12 temperatures in °C or none",
      read: (words) => ([12, 24].includes(words.length) ? kinds.monthlyTotalsCurve(words.map(numberIn)) : undefined),
    },
    zone: {
      example: "zone P",
      read: ofLetter((letter) => Object.assign(kinds.zoneCurve(letter), { bareZone: letter })),
    },
    "itu-zone": { example: "ITU zone E", read: ofLetter(kinds.zoneCurve) },
    "p837-7": { example: "p837-7", read: taking(0, () => kinds.p837v7MapCurve) },
    "p837-6": { example: "p837-6", read: taking(0, () => kinds.p837v6MapCurve) },
  }),
);

export const CURVE_KINDS: readonly string[] = [...KINDS.keys()];

function parse(text: string): kinds.CurveSource {
  if (text.length > MAX_TEXT_LENGTH) throw new InputError(`a curve has at most ${MAX_TEXT_LENGTH} characters.`);
  const [name, ...words] = tidy(text)
    .toLowerCase()
    .replace(/^itu(-r)? zone/, "itu-zone")
    .replace(/ ?: ?/g, ":")
    .split(" ");
  const kind = KINDS.get(name);
  if (!kind) throw new InputError(`a rain curve starts with ${CURVE_KINDS.join(", ")}, like "ito 2800 0.95".`);
  const source = kind.read(words);
  if (!source) throw new InputError(`write it like this: ${kind.example}.`);
  return source;
}

const cache = new Map<string, kinds.CurveSource>();

/** Reads a curve's text. A station's curve is read once, however many cells use it. */
export function parseCurve(text: string): kinds.CurveSource {
  let source = cache.get(text);
  if (source) return source;
  try {
    source = parse(text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${quoted(text)}: ${error.message}`) : error;
  }
  if (cache.size >= MAX_CACHED) cache.clear();
  if (text.length <= MAX_CACHED_LENGTH) cache.set(text, source);
  return source;
}
