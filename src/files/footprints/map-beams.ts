import { InputError } from "../../core/errors";
import { counted } from "../../core/words";
import type { ContourLine } from "../../geometry/footprint";
import type { Beam } from "./beam";
import type { Folder, MapFeature, Outline } from "./features";
import { type FeatureLevel, levelsOf, MEANINGS } from "./levels";

type Contour = FeatureLevel & Pick<MapFeature, "outlines">;

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** "West 48 dBW" and "East 48 dBW" are two beams, where "Outer 48 dBW" and "Inner 50 dBW" are one. */
function splitByPrefix(contours: Contour[]): Contour[][] {
  const levels = groupedBy(contours, ({ levelDb }) => levelDb);
  if (levels.every((same) => same.every(({ prefix }) => prefix === same[0].prefix))) return [contours];
  const named = contours.map((contour) => ({
    ...contour,
    label: `${contour.label ?? ""} ${contour.prefix ?? ""}`.trim(),
  }));
  return groupedBy(named, ({ prefix }) => prefix);
}

/** The same for a ring whichever way round it runs, and wherever it starts. */
const shapeOf = ({ points }: Outline): string =>
  [...new Set(points.map(({ latitudeDeg, longitudeDeg }) => `${latitudeDeg} ${longitudeDeg}`))].sort().join();

/** A ring is taken once, at its highest level: as a hole in a lower one, it only makes that a band. */
function linesOf(contours: readonly Contour[]): ContourLine[] {
  const outlines = contours.flatMap(({ levelDb, outlines: own }) => own.map((outline) => ({ ...outline, levelDb })));
  outlines.sort((a, b) => b.levelDb - a.levelDb);
  const levelsByShape = new Map<string, number>();
  return outlines.flatMap((outline) => {
    const { levelDb, points, isHole } = outline;
    const shape = shapeOf(outline);
    const takenDb = levelsByShape.get(shape);
    if (points.length < 2 || takenDb === levelDb || (isHole && takenDb !== undefined)) return [];
    levelsByShape.set(shape, levelDb);
    return [{ levelDb, points }];
  });
}

/** The beams that a map file's features make. Those of different labels, folders or units are never merged. */
export function mapBeams(features: readonly MapFeature[]): Beam[] {
  const shapes = features.filter(({ outlines }) => outlines.length > 0);
  const found = shapes.map((feature) => levelsOf(feature).map((level) => ({ ...level, outlines: feature.outlines })));
  const unlevelled = shapes.filter((_, index) => found[index].length === 0);
  if (shapes.length > 0 && unlevelled.length === shapes.length)
    throw new InputError(`No contour has a level. Name each after its own, such as "48 dBW" or "2 dB/K".`);
  const caution =
    unlevelled.length > 0
      ? `Left out ${counted(unlevelled.length, "shape")} with no level, starting with ${unlevelled[0].where.toLowerCase()}.`
      : undefined;

  const groups = groupedBy(found.flat(), ({ folder }) => folder)
    .flatMap((inFolder) => groupedBy(inFolder, ({ label = "", unit }) => `${unit} ${label}`))
    .flatMap(splitByPrefix);
  const shortName = ({ label, folder }: Contour): string => label || (folder?.name ?? "");
  /** The folder that tells apart two beams of one name. */
  const outer = ({ label, folder }: Contour): Folder | undefined => (label ? folder : folder?.parent);
  return groupedBy(groups, ([first]) => shortName(first)).flatMap((namesakes) => {
    const needsFolder = namesakes.some(([first]) => outer(first) !== outer(namesakes[0][0]));
    return namesakes.map((contours) => {
      const [first] = contours;
      const name = `${needsFolder ? (outer(first)?.name ?? "") : ""} ${shortName(first)}`.trim();
      return { name, ...(first.unit && MEANINGS[first.unit]), lines: linesOf(contours), caution };
    });
  });
}
