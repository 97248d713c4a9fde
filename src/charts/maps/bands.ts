import {
  type Box,
  clipped,
  filled,
  INK,
  insideTest,
  type Line,
  type Point,
  type DrawnShape,
  stroked,
  thinned,
  WHITE,
} from "../drawing/shapes";
import {
  fieldOf,
  innerStretches,
  linearised,
  type Patch,
  patchesBelowHorizon,
  patchesReaching,
  patchesWithErrors,
  withoutGaps,
} from "./contours";
import type { Frame } from "./frame";
import { pause, type ValueGrid, type Watch } from "./grid";
import { bandValue, type Scale, scaleFor } from "./scale";

export const GAPS = { belowHorizon: "Satellite below the horizon", error: "No value" };
export type Gap = keyof typeof GAPS;

/** A grid as filled bands and lines, ready to be clipped to what it should cover. */
export interface Bands {
  readonly scale: Scale;
  readonly shapes: DrawnShape[];
  /** Each level's lines. */
  readonly lines: Line[][];
  readonly gaps: Gap[];
  readonly isInGap: (point: Point) => boolean;
}

const POINTS_A_PAUSE = 10_000;
const LEAST_POINTS_SHOWN = 20;
const HATCH_SPACING = 6;
/** Mountains break the bands into specks. One narrower than this keeps its colour, but an outline would only dirty it. */
const LEAST_OUTLINED = 16;
/** Lines that are closer together than this, on average, are drawn fainter, so that they do not bury the colours. */
const LINE_SPACING = 30;
const LINE_OPACITY = { least: 0.4, most: 0.8 };

/** White, with lines that slope one way below the horizon and both ways where there is an error. */
export function hatched(gap: Gap, rings: readonly Line[], { left, top, width, height }: Box): DrawnShape[] {
  const lines: Line[] = [];
  for (let x = left - height; x < left + width; x += HATCH_SPACING) {
    lines.push([
      [x, top + height],
      [x + height, top],
    ]);
    if (gap === "error")
      lines.push([
        [x, top],
        [x + height, top + height],
      ]);
  }
  return [filled(rings, WHITE), clipped(rings, [stroked(lines, "#7a7a7a", 0.5)])];
}

async function valuesShown(
  frame: Frame,
  grid: ValueGrid,
  isShown: (point: Point) => boolean,
  watch: Watch,
): Promise<number[]> {
  const { latitudesDeg, longitudesDeg } = grid;
  const [all, shown]: number[][] = [[], []];
  for (let point = 0; point < grid.values.length; point++) {
    if (point % POINTS_A_PAUSE === 0) await pause(watch);
    const value = bandValue(grid, point);
    if (Number.isNaN(value)) continue;
    all.push(value);
    const [row, column] = [Math.floor(point / longitudesDeg.length), point % longitudesDeg.length];
    if (isShown(frame.at(longitudesDeg[column], latitudesDeg[row]))) shown.push(value);
  }
  // A coarse grid may miss the country.
  return shown.length >= LEAST_POINTS_SHOWN ? shown : all;
}

function isSpeck(line: Line): boolean {
  const [x, y] = line[0];
  return line.every((point) => Math.abs(point[0] - x) < LEAST_OUTLINED && Math.abs(point[1] - y) < LEAST_OUTLINED);
}

function lineOpacity(lines: readonly Line[], { width, height }: Box): number {
  let length = 0;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++)
      length += Math.hypot(line[i][0] - line[i - 1][0], line[i][1] - line[i - 1][1]);
  }
  const { least, most } = LINE_OPACITY;
  return Math.max(least, most * Math.min(1, (width * height) / (LINE_SPACING * length)));
}

/** On a polar frame the parallels curve, so a long step along one is cut into short ones. */
function inShortSteps(line: Line): Line {
  return line.flatMap((to, i): Point[] => {
    const from = line[Math.max(0, i - 1)];
    const count = Math.max(1, Math.ceil(Math.abs(to[0] - from[0]) / 2));
    return Array.from({ length: count }, (_, k) => [
      from[0] + ((to[0] - from[0]) * (k + 1)) / count,
      from[1] + ((to[1] - from[1]) * (k + 1)) / count,
    ]);
  });
}

export async function bandsOf(
  frame: Frame,
  grid: ValueGrid,
  options: Watch & { isGrey?: boolean; isShown?: (point: Point) => boolean },
): Promise<Bands> {
  const { isGrey = false, isShown = () => true } = options;
  const { quantity } = grid.query;
  const project = (line: Line): Line =>
    thinned((frame.isPolar ? inShortSteps(line) : line).map((point) => frame.at(...point)));
  const ringsIn = (patches: Patch[]): Line[] => patches.flat().map(project);

  const scale = scaleFor(quantity, await valuesShown(frame, grid, isShown, options), isGrey);
  await pause(options);
  const field = withoutGaps(fieldOf(grid), grid.longitudesDeg.length);
  const fills = [filled(ringsIn(patchesReaching(grid, field, -Number.MAX_VALUE)), scale.colours[0])];
  const lines: Line[][] = [];
  for (const [i, level] of scale.levels.entries()) {
    await pause(options);
    const patches = patchesReaching(grid, field, linearised(quantity, level));
    fills.push(filled(ringsIn(patches), scale.colours[i + 1]));
    lines.push(
      patches
        .flat()
        .flatMap((ring) => innerStretches(grid, ring).map(project))
        .filter((line) => !isSpeck(line)),
    );
  }

  await pause(options);
  const gapRings = { error: ringsIn(patchesWithErrors(grid)), belowHorizon: ringsIn(patchesBelowHorizon(grid)) };
  const gaps = (["error", "belowHorizon"] as const).filter((gap) => gapRings[gap].length > 0);
  const hatching = gaps.flatMap((gap) => [
    ...hatched(gap, gapRings[gap], frame.box),
    stroked(gapRings[gap], "#7a7a7a", 0.5),
  ]);
  const tests = gaps.map((gap) => insideTest(gapRings[gap]));
  return {
    scale,
    shapes: [...fills, stroked(lines.flat(), INK, 0.5, lineOpacity(lines.flat(), frame.box)), ...hatching],
    lines,
    gaps,
    isInGap: (point) => tests.some((isInside) => isInside(point)),
  };
}
