import { INK, lettered, type Line, type Point, type DrawnShape, stroked, type TextShape } from "../drawing/shapes";
import { latitudeText, longitudeText, multiplesIn, roundStep } from "./bounds";
import type { Frame } from "./frame";

const LEAST_SPACING = 52;
const TICK = 4;
const TEXT_SIZE = 11;

function stepDeg(spanDeg: number, length: number): number {
  const leastDeg = (spanDeg * LEAST_SPACING) / length;
  return leastDeg > 20 ? ([30, 60].find((deg) => deg >= leastDeg) ?? 90) : roundStep(leastDeg);
}

export interface Graticule {
  /** Goes under the outlines. */
  readonly lines: DrawnShape;
  /** The frame's edge, with its ticks and degrees. */
  readonly edge: DrawnShape[];
}

function graticuleFrom(frame: Frame, lines: Line[], ticks: Line[], labels: TextShape[]): Graticule {
  return { lines: stroked(lines, INK, 0.4, 0.3), edge: [stroked([frame.edge, ...ticks], INK, 0.9), ...labels] };
}

function rectangularGraticule(frame: Frame): Graticule {
  const { westDeg, southDeg, eastDeg, northDeg } = frame.bounds;
  const { left, top, width, height } = frame.box;
  const bottom = top + height;
  const [lines, ticks, labels]: [Line[], Line[], TextShape[]] = [[], [], []];
  for (const deg of multiplesIn(westDeg, eastDeg, stepDeg(eastDeg - westDeg, width))) {
    const [x] = frame.at(deg, southDeg);
    lines.push([
      [x, top],
      [x, bottom],
    ]);
    ticks.push([
      [x, bottom],
      [x, bottom + TICK],
    ]);
    labels.push(lettered(longitudeText(deg), [x, bottom + TICK + 9], TEXT_SIZE, "middle"));
  }
  for (const deg of multiplesIn(southDeg, northDeg, stepDeg(northDeg - southDeg, height))) {
    const [, y] = frame.at(westDeg, deg);
    lines.push([
      [left, y],
      [left + width, y],
    ]);
    ticks.push([
      [left - TICK, y],
      [left, y],
    ]);
    labels.push(lettered(latitudeText(deg), [left - TICK - 3, y], TEXT_SIZE, "end"));
  }
  return graticuleFrom(frame, lines, ticks, labels);
}

function polarGraticule(frame: Frame): Graticule {
  const { southDeg, northDeg } = frame.bounds;
  const [poleDeg, rimDeg] = southDeg === -90 ? [southDeg, northDeg] : [northDeg, southDeg];
  const pole = frame.at(0, poleDeg);
  const radius = frame.box.width / 2;
  const lines: Line[] = [];
  const labels: TextShape[] = [];
  for (const deg of multiplesIn(-180, 150, 30)) {
    const rim = frame.at(deg, rimDeg);
    const [across, down] = [(rim[0] - pole[0]) / radius, (rim[1] - pole[1]) / radius];
    const at: Point = [rim[0] + 22 * across, rim[1] + 11 * down];
    lines.push([pole, rim]);
    labels.push(lettered(longitudeText(deg), at, TEXT_SIZE, "middle"));
  }
  for (const deg of multiplesIn(southDeg, northDeg, stepDeg(northDeg - southDeg, radius))) {
    if (deg === poleDeg || deg === rimDeg) continue;
    lines.push(multiplesIn(-180, 180, 2).map((longitudeDeg) => frame.at(longitudeDeg, deg)));
    labels.push({ ...lettered(latitudeText(deg), frame.at(180, deg), TEXT_SIZE - 1, "middle"), hasHalo: true });
  }
  return graticuleFrom(frame, lines, [], labels);
}

export const graticuleOf = (frame: Frame): Graticule => (frame.isPolar ? polarGraticule : rectangularGraticule)(frame);
