import { InputError } from "../../core/errors";
import { quoted } from "../../core/notation/number";
import { decodeText } from "../decode";
import { parseJson } from "../geojson";
import { namingFile } from "../open";
import { checkFileSize } from "../table";
import { isZip, unzip } from "../zip";
import { type Beam, MAX_BEAM_POINTS } from "./beam";
import { geojsonFeatures, kmlFeatures } from "./features";
import { gxtBeams, isGxt } from "./gxt";
import { mapBeams } from "./map-beams";

const NOT_A_FOOTPRINT = "This is not a footprint in GXT, KML, KMZ or GeoJSON.";

/** The format is told by the content, and not by the file's name. */
function beamsOfText(text: string): Beam[] {
  const start = text.trimStart();
  if (start === "") throw new InputError("There is nothing to read: it is empty.");
  if (start.startsWith("<")) return mapBeams(kmlFeatures(text));
  if (/^(\[\s*)?\{/.test(start)) return mapBeams(geojsonFeatures(parseJson(text)));
  if (isGxt(text)) return gxtBeams(text);
  throw new InputError(NOT_A_FOOTPRINT);
}

async function beamsOfFile(bytes: Uint8Array): Promise<Beam[]> {
  checkFileSize(bytes.length);
  const parts = isZip(bytes) ? [...(await unzip(bytes, /^(?!__MACOSX).*\.kml$/i)).values()] : [bytes];
  if (parts.length === 0) throw new InputError(NOT_A_FOOTPRINT);
  return parts.flatMap((part) => beamsOfText(decodeText(part)));
}

const MAX_NAME_LENGTH = 60;

/** Beams of one name are told apart by what they give, and then by a number. */
function withOwnNames(beams: readonly Beam[]): Beam[] {
  const plainName = ({ name }: Beam): string => name.replace(/[\s\p{Cc}]+/gu, " ").slice(0, MAX_NAME_LENGTH) || "Beam";
  const kinds = new Map<string, Set<Beam["gives"]>>();
  for (const beam of beams) kinds.set(plainName(beam), (kinds.get(plainName(beam)) ?? new Set()).add(beam.gives));
  const counts = new Map<string, number>();
  return beams.map((beam) => {
    const isMixed = kinds.get(plainName(beam))?.size !== 1;
    let name = isMixed && beam.gives ? `${plainName(beam)} ${beam.gives}` : plainName(beam);
    for (let count; (count = counts.get(name.toLowerCase())); name = `${name} (${count + 1})`)
      counts.set(name.toLowerCase(), count + 1);
    counts.set(name.toLowerCase(), 1);
    return { ...beam, name };
  });
}

export const pointCount = ({ lines }: Pick<Beam, "lines">): number =>
  lines.reduce((sum, { points }) => sum + points.length, 0);

/** The beams of an operator's file of contours: GXT, KML, KMZ or GeoJSON. There is at least one. */
export function readFootprintFile(bytes: Uint8Array, fileName: string): Promise<Beam[]> {
  return namingFile(fileName, async () => {
    const beams = withOwnNames((await beamsOfFile(bytes)).filter(({ lines }) => lines.length > 0));
    if (beams.length === 0) throw new InputError("There are no contours in it: a footprint is made of rings or lines.");
    const large = beams.find((beam) => pointCount(beam) > MAX_BEAM_POINTS);
    if (large) throw new InputError(`The beam ${quoted(large.name)} has more than 100,000 points, the limit.`);
    return beams;
  });
}

/** Such as "EIRP, 48 to 53 dBW". */
export function beamInWords({ gives, isRelative, lines }: Beam): string {
  const levels = [...new Set(lines.map(({ levelDb }) => levelDb))].sort((a, b) => a - b);
  const span = levels.length > 1 ? `${levels[0]} to ${levels[levels.length - 1]}` : String(levels[0]);
  const absoluteUnit = gives === "EIRP" ? "dBW" : gives === "G/T" ? "dB/K" : "with no unit";
  return `${gives ? `${gives}, ` : ""}${span} ${isRelative ? "dB from the peak" : absoluteUnit}`;
}
