import { InputError } from "../../core/errors";
import { quoted, tidy } from "../../core/notation/number";
import { type Beam, checkedLevelDb } from "./beam";
import type { Folder, MapFeature } from "./features";

export type LevelUnit = "dBW" | "dB/K" | "dB";

export const MEANINGS: Record<LevelUnit, Pick<Beam, "gives" | "isRelative">> = {
  dBW: { gives: "EIRP", isRelative: false },
  "dB/K": { gives: "G/T", isRelative: false },
  dB: { isRelative: true },
};

/** A level in a feature's words. */
interface Found {
  readonly levelDb: number;
  readonly unit?: LevelUnit;
  /** A beam's label, before a colon or after the unit. */
  readonly label?: string;
  /** Other words before the level. They may be a beam's name, or only "Contour" or "Outer". */
  readonly prefix?: string;
}

export interface FeatureLevel extends Found {
  /** The innermost folder that is not named after a level. */
  readonly folder?: Folder;
}

const MAX_WORDS_LENGTH = 1000;
const NUMBER = String.raw`([+-]?\d{1,3}(?:[.,]\d+)?)`;
/** The character before a number. A hyphen straight after a letter or a digit is no minus sign. */
const LEAD = String.raw`(^|[^\p{L}\d](?=[+-])|[^\d.,](?=\d))`;
const WITH_UNIT = new RegExp(String.raw`${LEAD}${NUMBER} ?(dBW|dB ?/? ?°?K|dB)(?![\p{L}/])`, "iu");
const BARE = new RegExp(String.raw`(^|: ?)${NUMBER}$`, "u");

const trimmed = (words: string): string => words.replace(/^[ ,;:()_-]+|[ ,;:()_-]+$/g, "");

function levelIn(written: string | undefined, where: string): Found | undefined {
  const text = tidy((written ?? "").slice(0, MAX_WORDS_LENGTH).replace(/<[^<>]*>/g, " "));
  const match = WITH_UNIT.exec(text) ?? BARE.exec(text);
  if (!match) return undefined;
  const [before, after] = [text.slice(0, match.index) + match[1], text.slice(match.index + match[0].length)];
  if (/\d(-| to )$/.test(before)) throw new InputError(`${where}: ${quoted(text)} may be a range. Give it one level.`);
  const unit = match.at(3)?.toLowerCase();
  return {
    levelDb: checkedLevelDb(Number(match[2].replace(",", ".")), where),
    unit: unit === undefined ? undefined : unit === "db" ? "dB" : unit === "dbw" ? "dBW" : "dB/K",
    label: trimmed(before.includes(":") ? before.slice(0, before.lastIndexOf(":")) : after),
    prefix: trimmed(before),
  };
}

/** The properties that may hold a level, each with the unit that its key implies. */
const ABSOLUTE_KEYS = [
  ["eirp", "dBW"],
  ["gt", "dB/K"],
  ["g/t", "dB/K"],
] as const;
const OTHER_KEYS = [["relativegain", "dB"], ["gain"], ["level"], ["value"]] as const;

/** A feature's level, from its properties, name, description or folder. With both an EIRP and a G/T, it has two. */
export function levelsOf({ properties, folder: innermost, where }: MapFeature): FeatureLevel[] {
  const inProperty = ([key, unit]: readonly [string, LevelUnit?]): Found[] => {
    const found = levelIn(properties.get(key), where);
    return found ? [{ levelDb: found.levelDb, unit: unit ?? found.unit }] : [];
  };
  const name = properties.get("name")?.trim().slice(0, MAX_WORDS_LENGTH);
  const inName = levelIn(name, where);
  const inDescription = levelIn(properties.get("description"), where);
  const inFolder = [levelIn(innermost?.name, where)].find((found) => found?.unit);
  const inWords = [inName, inDescription, inFolder].filter((found) => found !== undefined);

  const absolute = ABSOLUTE_KEYS.flatMap(inProperty);
  const levels = absolute.length > 0 ? absolute : [...OTHER_KEYS.flatMap(inProperty), ...inWords].slice(0, 1);
  const isFromFolder = levels[0] === inFolder;
  const labels = new Set([properties.get("beam")?.trim(), inName?.label].filter(Boolean));
  return levels.map(({ levelDb, unit }) => ({
    levelDb,
    unit: unit ?? inWords.find((found) => found.levelDb === levelDb && found.unit)?.unit,
    label: [...labels].join(" ") || (inName || isFromFolder ? "" : name),
    prefix: inName?.prefix,
    folder: inFolder?.levelDb === levelDb ? innermost?.parent : innermost,
  }));
}
