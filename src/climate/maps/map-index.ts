import { NoAnswerError } from "../../core/errors";
import { TILE_FORMAT } from "./tile-codec";

/** Names the folder of the current install. Replacing this one file switches installs at once. */
export const INDEX_FILE = "index.json";

export interface MapIndex {
  readonly folder: string;
  /** The index says so, because a tile that is merely lost must be an error, and not a change to the coarse terrain. */
  readonly hasFineTerrain: boolean;
}

/** The maps were installed by a later version, whose files this one must neither read nor replace. */
export class NewerMapsError extends NoAnswerError {}

export function writeIndex(folder: string, hasFineTerrain = false): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify({ format: TILE_FORMAT, folder, hasFineTerrain })}\n`);
}

export function parseIndex(bytes: Uint8Array): MapIndex {
  let index: Partial<MapIndex & { format: number }> | null = null;
  try {
    index = JSON.parse(new TextDecoder().decode(bytes)) as typeof index;
  } catch {
    // Reported below, like any other damage.
  }
  const { format, folder, hasFineTerrain }: Partial<MapIndex & { format: number }> = index ?? {};
  if (typeof format === "number" && format > TILE_FORMAT) {
    throw new NewerMapsError(`The ITU maps were installed by a newer Rainfade (format ${format}): update Rainfade.`);
  }
  if (format !== TILE_FORMAT || typeof folder !== "string" || !/^\w[\w.-]*$/.test(folder)) {
    throw new NoAnswerError(`The index of the ITU maps is damaged: run "rainfade maps" to install them again.`);
  }
  return { folder, hasFineTerrain: hasFineTerrain === true };
}
