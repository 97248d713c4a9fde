import { RADIANS_PER_DEGREE } from "../../core/constants";
import {
  type Box,
  distance,
  INK,
  lettered,
  type Line,
  type Point,
  ringOf,
  type DrawnShape,
  stroked,
  type TextShape,
} from "../drawing/shapes";
import { textWidth } from "../drawing/text";

const boxAround = ([x, y]: Point, width: number, height: number): Box => ({
  left: x - width / 2,
  top: y - height / 2,
  width,
  height,
});

const touch = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

/** Keeps what is written on a map from colliding, and inside the frame. */
export class LabelSpace {
  private readonly taken: Box[] = [];

  constructor(private readonly isInFrame: (point: Point) => boolean) {}

  reserve(centre: Point, width: number, height: number): void {
    this.taken.push(boxAround(centre, width, height));
  }

  /** Whether a line from a mark would pass clear of everything that lies beyond the mark's own surroundings. */
  isClear(line: Line, skipped: number): boolean {
    return sampled(line).every(
      (point) => distance(line[0], point) < skipped || !this.taken.some((box) => touch(box, boxAround(point, 1, 1))),
    );
  }

  /** Reserves the box if it is free, with `clearance` to spare on its left and right. */
  claim(centre: Point, width: number, height: number, clearance = 0): boolean {
    const box = boxAround(centre, width, height);
    const wider = boxAround(centre, width + 2 * clearance, height);
    const isFree = ringOf(box).every(this.isInFrame) && !this.taken.some((other) => touch(wider, other));
    if (isFree) this.taken.push(box);
    return isFree;
  }
}

const NAME_SIZE = 11;
/** The sides of a mark on which a name is tried: right, left, above, below, then the corners. */
const SIDES: readonly Point[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [0.8, -0.8],
  [0.8, 0.8],
  [-0.8, -0.8],
  [-0.8, 0.8],
];
/** The distances at which a name is tried. At all but the first, a line joins it to its mark. */
const STAND_OFFS = [0, 9, 18];

/** The name beside its mark, or nothing where there is no room. */
export function placeName(space: LabelSpace, name: string, [x, y]: Point, markRadius: number): DrawnShape[] {
  const [width, height] = [textWidth(name, NAME_SIZE) + 2, NAME_SIZE + 1];
  for (const standOff of STAND_OFFS) {
    for (const [across, down] of SIDES) {
      const reach = (markRadius + 1.5) * (across && down ? 1.26 : 1) + standOff;
      const near: Point = [x + across * reach, y + down * reach];
      const centre: Point = [near[0] + (Math.sign(across) * width) / 2, near[1] + (Math.sign(down) * height) / 2];
      const leader: Line = [[x, y], near];
      if (!space.isClear(leader, 2 * markRadius) || !space.claim(centre, width, height)) continue;
      for (const point of sampled(leader)) space.reserve(point, 1, 1);
      const label = { ...lettered(name, centre, NAME_SIZE, "middle"), hasHalo: true };
      return standOff === 0 ? [label] : [stroked([leader], INK, 0.6), label];
    }
  }
  return [];
}

const LEVEL_SIZE = 10;
/** The room kept beside a contour's label, which would otherwise read as the value of a station named next to it. */
const LEVEL_CLEARANCE = 10;
const SAMPLE_STEP = 3;
const SAME_LEVEL_SPACING = 150;
const LEAST_STRAIGHTNESS = 0.88;
const MAX_LINES_LABELLED = 40;

/** Points at even steps along a line. */
function sampled(line: Line): Point[] {
  const points: Point[] = [];
  let ahead = 0;
  for (let i = 1; i < line.length; i++) {
    const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
    const length = distance(line[i - 1], line[i]);
    for (; ahead < length; ahead += SAMPLE_STEP)
      points.push([x0 + ((x1 - x0) * ahead) / length, y0 + ((y1 - y0) * ahead) / length]);
    ahead -= length;
  }
  return points;
}

/** A level's value along the straighter stretches of its lines, wherever `isShown` holds under it. */
export function placeLevel(
  space: LabelSpace,
  text: string,
  lines: readonly Line[],
  isShown: (point: Point) => boolean,
): TextShape[] {
  const within = placeAlong(space, text, lines, (points) => points.every(isShown));
  // A narrow country has no room for a whole label, which may then overhang.
  return within.length > 0 ? within : placeAlong(space, text, lines, ([, middle]) => isShown(middle));
}

function placeAlong(
  space: LabelSpace,
  text: string,
  lines: readonly Line[],
  fits: (startMiddleEnd: Point[]) => boolean,
): TextShape[] {
  const width = textWidth(text, LEVEL_SIZE) + 4;
  const half = Math.ceil(width / 2 / SAMPLE_STEP);
  const labels: TextShape[] = [];
  const longest = lines
    .map(sampled)
    .filter((points) => points.length > 5 * half)
    .sort((a, b) => b.length - a.length);
  for (const points of longest.slice(0, MAX_LINES_LABELLED)) {
    const first = Math.min(points.length >> 1, SAME_LEVEL_SPACING / 2 / SAMPLE_STEP);
    for (let step = 0; step < points.length; step += 2) {
      const i = (first + step) % points.length;
      const [from, at, to] = [points[i - half], points[i], points[i + half]];
      if (!from || !to || distance(from, to) < LEAST_STRAIGHTNESS * 2 * half * SAMPLE_STEP) continue;
      if (labels.some((label) => distance(label.at, at) < SAME_LEVEL_SPACING) || !fits([from, at, to])) continue;
      const angle = Math.atan((to[1] - from[1]) / (to[0] - from[0]));
      const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
      const [across, down] = [width * cos + LEVEL_SIZE * sin + 4, width * sin + LEVEL_SIZE * cos + 4];
      if (!space.claim(at, across, down, LEVEL_CLEARANCE)) continue;
      labels.push({ ...lettered(text, at, LEVEL_SIZE, "middle"), hasHalo: true, angleDeg: angle / RADIANS_PER_DEGREE });
    }
  }
  return labels;
}
