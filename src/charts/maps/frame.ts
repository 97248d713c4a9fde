import { geoAzimuthalEqualArea, geoPath, type GeoProjection, geoProjection } from "d3-geo";
import { RADIANS_PER_DEGREE } from "../../core/constants";
import type { Position } from "../../geometry/earth";
import { type Box, type Line, type Point, polygonAround, ringOf, thinned } from "../drawing/shapes";
import { type Bounds, middleOf, nearMeridian, overlap, shrinkOf } from "./bounds";
import type { Landmass } from "./outlines";

/** A part of the Earth, projected onto a part of a picture. */
export interface Frame {
  readonly bounds: Bounds;
  readonly box: Box;
  readonly isPolar: boolean;
  readonly edge: Line;
  readonly projection: GeoProjection;
  /** The longitude is the frame's own, which may run past 180. */
  at(longitudeDeg: number, latitudeDeg: number): Point;
}

/** Outlines are cut this far outside the frame, where the cut does not show. */
const OVERSHOOT = 3;
const LEAST_SIDE = 40;

/** Equirectangular, with `bounds` stretched over `box`. */
export function rectangularFrame(bounds: Bounds, box: Box): Frame {
  const { left, top, width, height } = box;
  const [xPerDeg, yPerDeg] = [width / (bounds.eastDeg - bounds.westDeg), height / (bounds.northDeg - bounds.southDeg)];
  const at = (longitudeDeg: number, latitudeDeg: number): Point => [
    left + (longitudeDeg - bounds.westDeg) * xPerDeg,
    top + (bounds.northDeg - latitudeDeg) * yPerDeg,
  ];
  const { longitudeDeg } = middleOf(bounds);
  const projection = geoProjection((east, north) => [east * xPerDeg, north * yPerDeg])
    .scale(1 / RADIANS_PER_DEGREE)
    .rotate([-longitudeDeg, 0])
    .translate([...at(longitudeDeg, 0)])
    .precision(0)
    .clipExtent([
      [left - OVERSHOOT, top - OVERSHOOT],
      [left + width + OVERSHOOT, top + height + OVERSHOOT],
    ]);
  return { bounds, box, isPolar: false, edge: ringOf(box), projection, at };
}

function polarFrame(bounds: Bounds, box: Box): Frame {
  const radius = box.width / 2;
  const capDeg = bounds.northDeg - bounds.southDeg;
  const centre: Point = [box.left + radius, box.top + radius];
  const projection = geoAzimuthalEqualArea()
    .rotate([0, bounds.southDeg === -90 ? 90 : -90])
    .scale(radius / (2 * Math.sin((capDeg * RADIANS_PER_DEGREE) / 2)))
    .translate([...centre])
    .clipAngle(capDeg * 1.02);
  const at = (longitudeDeg: number, latitudeDeg: number): Point => projection([longitudeDeg, latitudeDeg])!;
  return { bounds, box, isPolar: true, edge: polygonAround(centre, radius, 180), projection, at };
}

/** A whole cap around one pole is drawn from above. */
export function isPolarCap({ westDeg, southDeg, eastDeg, northDeg }: Bounds): boolean {
  return eastDeg - westDeg === 360 && ((southDeg === -90 && northDeg <= -30) || (northDeg === 90 && southDeg >= 30));
}

/** The largest size, within limits, at which the middle of the box is true to shape. */
export function frameSize(bounds: Bounds, maxWidth: number, maxHeight: number): { width: number; height: number } {
  const aspect = isPolarCap(bounds)
    ? 1
    : ((bounds.eastDeg - bounds.westDeg) * shrinkOf(bounds)) / (bounds.northDeg - bounds.southDeg);
  const width = Math.min(maxWidth, maxHeight * aspect);
  return { width: Math.max(LEAST_SIDE, Math.round(width)), height: Math.max(LEAST_SIDE, Math.round(width / aspect)) };
}

export const frameOf = (bounds: Bounds, box: Box): Frame =>
  (isPolarCap(bounds) ? polarFrame : rectangularFrame)(bounds, box);

/** Where a place is drawn; undefined outside the frame. */
export function pointOf(frame: Frame, { latitudeDeg, longitudeDeg }: Position): Point | undefined {
  const { bounds } = frame;
  const ownDeg = nearMeridian(longitudeDeg, middleOf(bounds).longitudeDeg);
  const isInside =
    ownDeg >= bounds.westDeg - 1e-9 &&
    ownDeg <= bounds.eastDeg + 1e-9 &&
    latitudeDeg >= bounds.southDeg &&
    latitudeDeg <= bounds.northDeg;
  return isInside ? frame.at(ownDeg, latitudeDeg) : undefined;
}

/** The landmasses in a frame: their polygons to fill, or their outlines to stroke. */
export function projected(frame: Frame, landmasses: readonly Landmass[], part: "polygon" | "outline"): Line[] {
  const rings: Point[][] = [];
  let ring: Point[] = [];
  const trace = geoPath(frame.projection, {
    beginPath: () => undefined,
    arc: () => undefined,
    moveTo: (x, y) => void rings.push((ring = [[x, y]])),
    lineTo: (x, y) => void ring.push([x, y]),
    closePath: () => void ring.push(ring[0]),
  });
  for (const landmass of landmasses) if (overlap(landmass.bounds, frame.bounds)) trace(landmass[part]);
  return rings.map((each) => thinned(each));
}
