import { contours } from "d3-contour";
import type { Line, Point } from "../drawing/shapes";
import { type Lattice, POINT, positionAt, type ValueGrid } from "./grid";
import { elevationDegAt, type MapQuantity } from "./quantities";
import { bandValue } from "./scale";

/** An outer ring, then its holes. Each point is a longitude, which may run past 180, and a latitude. */
export type Patch = Line[];

/** The degree at a position along an axis, in d3-contour's units: point i lies at i + 0.5. */
function degreeAt(degs: readonly number[], position: number): number {
  const along = Math.min(degs.length - 1, Math.max(0, position - 0.5));
  const i = Math.floor(along);
  return along === i ? degs[i] : degs[i] + (along - i) * (degs[i + 1] - degs[i]);
}

/** The areas in which a field, with one number for each point, reaches a level. NaN reaches no level. */
export function patchesReaching({ latitudesDeg, longitudesDeg }: Lattice, field: Float64Array, level: number): Patch[] {
  const tracer = contours().size([longitudesDeg.length, latitudesDeg.length]);
  const { coordinates } = tracer.contour(field as unknown as number[], level);
  return coordinates.map((rings) =>
    rings.map((ring) => ring.map(([x, y]): Point => [degreeAt(longitudesDeg, x), degreeAt(latitudesDeg, y)])),
  );
}

/** An availability is interpolated in the logarithm of its outage, which varies far more evenly. */
export function linearised(quantity: MapQuantity, value: number): number {
  return quantity === "availability" ? -Math.log10(Math.max(100 - value, 1e-5)) : value;
}

/** The numbers to contour, with NaN where a point has no value. */
export function fieldOf(grid: ValueGrid): Float64Array {
  return grid.values.map((_, point) => linearised(grid.query.quantity, bandValue(grid, point)));
}

/** Gives each gap the nearest value, so that lines run straight into the hatching that covers it. */
export function withoutGaps(field: Float64Array, columns: number): Float64Array {
  const whole = field.slice();
  const queue = new Int32Array(field.length);
  let end = 0;
  field.forEach((value, point) => void (Number.isNaN(value) || (queue[end++] = point)));
  const spread = (from: number, to: number): void => {
    if (!Number.isNaN(whole[to])) return;
    whole[to] = whole[from];
    queue[end++] = to;
  };
  for (let next = 0; next < end && end < field.length; next++) {
    const point = queue[next];
    if (point % columns > 0) spread(point, point - 1);
    if (point % columns < columns - 1) spread(point, point + 1);
    spread(point, point - columns);
    spread(point, point + columns);
  }
  return whole;
}

/** The horizon is found between the points, from the elevation itself. */
export function patchesBelowHorizon(grid: ValueGrid): Patch[] {
  if (!grid.kinds.includes(POINT.belowHorizon)) return [];
  return patchesReaching(
    grid,
    grid.values.map((_, point) => -elevationDegAt(grid.query, positionAt(grid, point))),
    0,
  );
}

/** The areas with an error. They include the area below the horizon, so that no strip is left between the two. */
export function patchesWithErrors(grid: ValueGrid): Patch[] {
  if (!grid.kinds.includes(POINT.error)) return [];
  return patchesReaching(
    grid,
    grid.values.map((value) => Number(Number.isNaN(value))),
    0.5,
  );
}

/** A ring without its stretches along the edge of the grid, which are no contour. */
export function innerStretches({ latitudesDeg, longitudesDeg }: Lattice, ring: Line): Line[] {
  const isOnEdge = (a: Point, b: Point): boolean =>
    [longitudesDeg, latitudesDeg].some((degs, i) => a[i] === b[i] && (a[i] === degs[0] || a[i] === degs.at(-1)));
  const stretches: Point[][] = [[ring[0]]];
  for (let i = 1; i < ring.length; i++) {
    if (isOnEdge(ring[i - 1], ring[i])) stretches.push([ring[i]]);
    else stretches[stretches.length - 1].push(ring[i]);
  }
  return stretches.filter((stretch) => stretch.length > 1);
}
