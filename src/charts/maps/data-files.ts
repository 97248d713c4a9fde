import type { Feature, FeatureCollection, Position as Coordinates } from "geojson";
import { withoutNoise } from "./bounds";
import { methodOf, titleOf } from "./caption";
import { fieldOf, linearised, type Patch, patchesBelowHorizon, patchesReaching } from "./contours";
import { type Lattice, POINT, positionAt, type ValueGrid } from "./grid";
import type { Mark } from "./marks";
import { QUANTITIES } from "./quantities";
import { bandValue, scaleFor } from "./scale";

/** A row for each point. As in a cell, an availability better than the method reaches is its end, and a worse one has no value. */
export function gridCsv(grid: ValueGrid): string {
  const rows = Array.from(grid.values, (value, point) => {
    const { latitudeDeg, longitudeDeg } = positionAt(grid, point);
    const text = Number.isNaN(value) || grid.kinds[point] === POINT.lessThan ? "" : withoutNoise(value);
    return `${latitudeDeg},${longitudeDeg},${text}\n`;
  });
  return `lat,lon,value\n${rows.join("")}`;
}

/** RFC 7946 §3.1.9: a grid across the date line is cut there, and its eastern part is moved by a turn. */
function sidesOfDateLine(grid: ValueGrid): ValueGrid[] {
  const { latitudesDeg, longitudesDeg } = grid;
  const [cut, columns] = [longitudesDeg.indexOf(180), longitudesDeg.length];
  if (cut < 0 || cut === columns - 1) return [grid];
  const side = (from: number, to: number, turnDeg: number): ValueGrid => {
    const points = latitudesDeg.flatMap((_, row) =>
      Array.from({ length: to - from }, (_, i) => row * columns + from + i),
    );
    return {
      ...grid,
      longitudesDeg: longitudesDeg.slice(from, to).map((deg) => deg + turnDeg),
      values: Float64Array.from(points, (point) => grid.values[point]),
      kinds: Uint8Array.from(points, (point) => grid.kinds[point]),
    };
  };
  return [side(0, cut + 1, 0), side(cut, columns, -360)];
}

/** RFC 7946 has outer rings anticlockwise, and d3-contour's are clockwise when y runs north. */
function areaFeature(patches: Patch[], properties: Record<string, unknown>): Feature[] {
  const isSame = (a: Coordinates, b?: Coordinates): boolean => a[0] === b?.[0] && a[1] === b[1];
  const ringOf = (ring: Patch[number]): Coordinates[] =>
    ring
      .map((point) => point.map((deg) => Math.round(deg * 1e6) / 1e6))
      .filter((point, i, points) => !isSame(point, points[i - 1]))
      .reverse();
  const coordinates = patches
    .map((rings) => rings.map(ringOf))
    .filter(([outer]) => outer.length >= 4)
    .map((rings) => rings.filter((ring) => ring.length >= 4));
  return coordinates.length > 0
    ? [{ type: "Feature", properties, geometry: { type: "MultiPolygon", coordinates } }]
    : [];
}

/**
 * For each level, the area in which the quantity reaches it, lowest first. Before them comes all the area that has a
 * value, and after them the areas that have none, and the stations.
 */
export function gridGeoJson(grid: ValueGrid, stations: readonly Mark[]): string {
  const { query } = grid;
  const { quantity } = query;
  const { unit } = QUANTITIES[quantity];
  const known = Array.from(grid.values, (_, point) => bandValue(grid, point)).filter((value) => !Number.isNaN(value));
  const sides = sidesOfDateLine(grid).map((side) => ({ side, field: fieldOf(side) }));
  const reaching = (level: number): Patch[] => sides.flatMap(({ side, field }) => patchesReaching(side, field, level));
  const errorsIn = (side: Lattice & Pick<ValueGrid, "kinds">): Patch[] =>
    patchesReaching(
      side,
      Float64Array.from(side.kinds, (kind) => Number(kind === POINT.error)),
      0.5,
    );

  const least = Math.floor(1e6 * known.reduce((a, b) => Math.min(a, b), Infinity)) / 1e6;
  const floor = grid.kinds.includes(POINT.lessThan) ? 0 : least;
  const collection: FeatureCollection & Record<string, unknown> = {
    type: "FeatureCollection",
    name: titleOf(query),
    description: `${methodOf(query)} Computed by Rainfade every ${grid.stepDeg}°.`,
    features: [
      ...areaFeature(reaching(-Number.MAX_VALUE), { kind: "at least", value: floor, unit }),
      ...scaleFor(quantity, known, false).levels.flatMap((value) =>
        areaFeature(reaching(linearised(quantity, value)), { kind: "at least", value, unit }),
      ),
      ...areaFeature(
        sides.flatMap(({ side }) => patchesBelowHorizon(side)),
        { kind: "below horizon", value: null },
      ),
      ...areaFeature(
        sides.flatMap(({ side }) => errorsIn(side)),
        { kind: "no value", value: null },
      ),
      ...stations.map(({ name, latitudeDeg, longitudeDeg }): Feature => ({
        type: "Feature",
        properties: { kind: "station", name },
        geometry: { type: "Point", coordinates: [longitudeDeg, latitudeDeg] },
      })),
    ],
  };
  return `${JSON.stringify(collection)}\n`;
}
