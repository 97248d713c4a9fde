import { InputError } from "../../core/errors";
import { quoted } from "../../core/notation/number";
import type { ContourLine } from "../../geometry/footprint";
import { type Beam, checkedLevelDb, decimalOf, positionOf } from "./beam";

/** A `[Section]` of the ITU's GIMS text format, with its `key=value` lines. */
interface Section {
  readonly name: string;
  /** Where the user finds it, to start a message. */
  readonly where: string;
  readonly values: Map<string, string>;
}

/** Unrelated formats use the same extension. */
export const isGxt = (text: string): boolean => /\[[ \t]*GeoMain[ \t]*\]/i.test(text);

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  text.split(/\r\n?|\n/).forEach((written, index) => {
    const line = written.split("#", 1)[0].trim();
    const equals = line.indexOf("=");
    const section = sections.at(-1);
    if (line.startsWith("[") && line.endsWith("]")) {
      const name = line.slice(1, -1).trim();
      const where = `Line ${index + 1}, [${name.slice(0, 20)}]`;
      sections.push({ name: name.toLowerCase(), where, values: new Map() });
    } else if (section && equals > 0) {
      const key = line.slice(0, equals).trim().toLowerCase();
      if (section.values.has(key) && /^(gain|p\d*)$/.test(key))
        throw new InputError(`Line ${index + 1}: ${quoted(key)} is given twice in one section. The file is damaged.`);
      section.values.set(key, line.slice(equals + 1).trim());
    }
  });
  return sections;
}

function numberOf({ values, where }: Section, key: string): number {
  const text = values.get(key);
  if (text === undefined) throw new InputError(`${where} has no ${key}. The file is damaged or cut short.`);
  if (Number.isFinite(decimalOf(text))) return decimalOf(text);
  throw new InputError(`${where}: ${key} is ${quoted(text)}, which is not a number.`);
}

function checkCount(section: Section, key: string, found: number): void {
  const promised = numberOf(section, key);
  if (promised === found) return;
  throw new InputError(
    `${section.where}: ${key} is ${promised}, but the file has ${found}. It is damaged or cut short.`,
  );
}

function lineOf(section: Section): ContourLine {
  const { name, values, where } = section;
  const written = [...values].filter(([key]) => /^p\d*$/.test(key));
  if (name.startsWith("c")) checkCount(section, "n_point", written.length);
  if (name.startsWith("c") ? written.length < 2 : written.length !== 1)
    throw new InputError(`${where}: a boresight has one point and a contour more, but this has ${written.length}.`);
  const points = written.map(([key, text], index) => {
    if (key !== "p" && Number(key.slice(1)) !== index + 1)
      throw new InputError(`${where}: point ${index + 1} is called ${quoted(key)}. The file is damaged.`);
    const parts = text.split(";", 3).map(decimalOf);
    return positionOf(parts[0], parts.length === 2 ? parts[1] : NaN, where, text);
  });
  return { levelDb: checkedLevelDb(numberOf(section, "gain"), where), points };
}

/** A boresight further above the highest contour than this is in another unit. */
const MOST_ABOVE_CONTOURS_DB = 10;

function beamOf([header, ...sections]: Section[], satelliteLongitudeDeg: number): Beam {
  const boresights = sections.filter(({ name }) => /^b\d+$/.test(name)).map(lineOf);
  const contours = sections.filter(({ name }) => /^c\d+$/.test(name)).map(lineOf);
  if (header.values.has("n_bore")) checkCount(header, "n_bore", boresights.length);
  checkCount(header, "n_cont", contours.length);

  const highest = (lines: ContourLine[]): number => lines.reduce((most, { levelDb }) => Math.max(most, levelDb), 0);
  const [topDb, peakDb] = [highest(contours), highest(boresights)];
  // Some files give a boresight the antenna's gain in dBi.
  const peaks =
    topDb > 0
      ? boresights.filter(({ levelDb }) => levelDb <= topDb + MOST_ABOVE_CONTOURS_DB)
      : boresights.map((line) => ({ ...line, levelDb: Number((line.levelDb - peakDb).toFixed(6)) }));
  const letterOf = (key: string): string | undefined => header.values.get(key)?.toUpperCase();
  return {
    name: header.values.get("beam_id") ?? "",
    gives: letterOf("emi_rcp") === "E" ? "EIRP" : letterOf("emi_rcp") === "R" ? "G/T" : undefined,
    isRelative: topDb <= 0,
    satelliteLongitudeDeg,
    lines: contours.length > 0 ? [...peaks, ...contours] : [],
    caution:
      letterOf("polar_disc") === "X"
        ? "The file marks this beam as cross-polar. Some programs write that on ordinary beams: check that it is one."
        : undefined,
  };
}

/** The gain diagrams of a GXT file. Its service areas have no levels, and are passed over. */
export function gxtBeams(text: string): Beam[] {
  const sections = sectionsOf(text);
  const main = sections.find(({ name }) => name === "geomain");
  if (!main) throw new InputError("The file has no [GeoMain] on a line of its own. It is damaged.");
  const satelliteDeg = numberOf(main, "long_nom");
  const { longitudeDeg } = positionOf(satelliteDeg, 0, main.where, `long_nom=${satelliteDeg}`);

  const diagrams: Section[][] = [];
  for (const section of sections) {
    if (section.name.endsWith("header")) diagrams.push([section]);
    else diagrams.at(-1)?.push(section);
  }
  const gains = diagrams.filter(([header]) => header.name === "coheader");
  if (numberOf(main, "n_diag") !== gains.length) checkCount(main, "n_diag", diagrams.length);
  return gains.map((diagram) => beamOf(diagram, longitudeDeg));
}
