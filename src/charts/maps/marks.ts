import type { Position } from "../../geometry/earth";
import { INK, type PathShape, type Point, polygonAround, type DrawnShape, WHITE } from "../drawing/shapes";
import { asLabel } from "../drawing/text";
import { type Frame, pointOf } from "./frame";
import { type LabelSpace, placeName } from "./labels";

/** A station's symbol: a regular polygon, or with many corners a circle. */
export interface MarkStyle {
  readonly corners: number;
  readonly turns?: number;
  /** A factor on the radius, so that all the shapes look equally large. */
  readonly size: number;
  readonly fill: string;
  readonly stroke: string;
}

export interface Mark extends Position {
  readonly name: string;
  readonly style?: MarkStyle;
}

export const STATION_MARK: MarkStyle = { corners: 20, size: 0.85, fill: INK, stroke: WHITE };
export const MARK_RADIUS = 4.4;
const CROWDED_RADIUS = 2.6;
const MAX_UNCROWDED = 150;
const MAX_NAMES = 80;

export function markAt(at: Point, { corners, turns, size, fill, stroke }: MarkStyle, radius = MARK_RADIUS): PathShape {
  return {
    kind: "path",
    lines: [polygonAround(at, radius * size, corners, turns)],
    fill,
    stroke,
    strokeWidth: radius / 5,
  };
}

export interface PlacedMarks {
  readonly shapes: DrawnShape[];
  readonly outsideCount: number;
  readonly unnamedCount: number;
}

/** Earlier marks are drawn on top, and are named first. One that an earlier mark would cover is not drawn. */
export function placeMarks(frame: Frame, space: LabelSpace, marks: readonly Mark[], maxNames = MAX_NAMES): PlacedMarks {
  const bySpot = new Map<string, { mark: Mark; at: Point }>();
  let insideCount = 0;
  for (const mark of marks) {
    const at = pointOf(frame, mark);
    if (!at) continue;
    insideCount++;
    const spot = at.map((length) => Math.round(length / CROWDED_RADIUS)).join();
    if (!bySpot.has(spot)) bySpot.set(spot, { mark, at });
  }
  const shown = [...bySpot.values()];
  const radius = shown.length > MAX_UNCROWDED ? CROWDED_RADIUS : MARK_RADIUS;
  for (const { at } of shown) space.reserve(at, 2 * radius, 2 * radius);
  const toName = shown.length > MAX_UNCROWDED ? [] : shown.slice(0, maxNames);
  const names = toName.map(({ mark, at }) => placeName(space, asLabel(mark.name), at, radius));
  const symbols = shown.map(({ mark, at }) => markAt(at, mark.style ?? STATION_MARK, radius)).reverse();
  return {
    shapes: [...names.flat(), ...symbols],
    outsideCount: marks.length - insideCount,
    unnamedCount: insideCount - names.filter((shapes) => shapes.length > 0).length,
  };
}
