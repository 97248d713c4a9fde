import { folded } from "../words";
import { OTHER_COUNTRY_NAMES, STATE_NAMES } from "./region-names";

/** Gzipped UTF-8, a town a line, largest first. The number in the name is the format's version. */
export const TOWNS_FILE = "towns-1.dat";

/** A line's fields, joined by tabs. `names` is the town's name, then any others, joined by "|". */
export type TownFields = [
  names: string,
  countryCode: string,
  state: string,
  latitudeDeg: string,
  longitudeDeg: string,
  heightM: string,
];

export interface FoundTown {
  name: string;
  /** Like "Illinois, United States". */
  region: string;
  latitudeDeg: number;
  longitudeDeg: number;
  heightM?: number;
}

const MAX_RESULTS = 8;
const MAX_NAME_WORDS = 8;
const countries = new Intl.DisplayNames("en", { type: "region" });

function toTown(line: string): FoundTown {
  const [names, countryCode, state, latitude, longitude, height] = line.split("\t") as TownFields;
  return {
    name: names.split("|")[0],
    region: [STATE_NAMES[countryCode]?.[state] ?? state, countries.of(countryCode)].filter(Boolean).join(", "),
    latitudeDeg: Number(latitude),
    longitudeDeg: Number(longitude),
    heightM: height === "" ? undefined : Number(height),
  };
}

/** Each region's words, kept since many towns share them. */
const regionWords = new Map<string, string>();

/** Whether each of the words starts a word for the town's country or state. */
function isIn(line: string, words: readonly string[]): boolean {
  if (words.length === 0) return true;
  const [, countryCode, state] = line.split("\t");
  const key = `${countryCode} ${state}`;
  const known =
    regionWords.get(key) ?? ` ${folded(`${toTown(line).region} ${key} ${OTHER_COUNTRY_NAMES[countryCode] ?? ""}`)}`;
  regionWords.set(key, known);
  return words.every((word) => known.includes(` ${word}`));
}

export interface TownMatches {
  towns: FoundTown[];
  /** What followed the name but fitted no town's country or state. The towns then match by their name alone. */
  unknownRegion?: string;
}

export class Towns {
  private readonly lines: string[];
  /** Each town's folded names, as "|one|two|". */
  private readonly keys: string[];

  constructor(text: string) {
    this.lines = text.split("\n");
    this.keys = folded(text.replace(/^([^\t]*).*$/gm, "|$1|")).split("\n");
  }

  /** After the name may come a state or a country, with or without a comma: "Lagos Nigeria", "Denver, Colorado". */
  search(query: string): TownMatches {
    const [head, ...tail] = query.replaceAll("|", " ").split(",");
    const wordsOf = (text: string): string[] => folded(text).split(/\s+/).filter(Boolean);
    const [words, regions] = [wordsOf(head), wordsOf(tail.join(" "))];
    // The longest name is tried first, so that "Santa Fe" is not taken for a Santa in some region.
    const splits = words.slice(0, MAX_NAME_WORDS).map((_, at, all) => all.length - at);
    const readings = splits.map((count) => ({
      name: words.slice(0, count).join(" "),
      region: [...words.slice(count), ...regions],
    }));
    for (const { name, region } of readings) {
      const towns = this.find([`|${name}|`, `|${name}`, ` ${name}`], region);
      if (towns.length > 0) return { towns };
    }
    for (const { name, region } of readings) {
      const towns = this.find([`|${name}|`], []);
      if (towns.length > 0) return { towns, unknownRegion: region.join(" ") };
    }
    return { towns: [] };
  }

  /** The towns whose names hold the first pattern come first. */
  private find(patterns: readonly string[], region: readonly string[]): FoundTown[] {
    const found = new Set<string>();
    for (const pattern of patterns) {
      for (let at = 0; at < this.keys.length && found.size < MAX_RESULTS; at++) {
        if (this.keys[at].includes(pattern) && isIn(this.lines[at], region)) found.add(this.lines[at]);
      }
    }
    return [...found].map(toTown);
  }
}
