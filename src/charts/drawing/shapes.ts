/** A picture as data, so that one layout serves SVG, a canvas and a PNG. Lengths are CSS pixels, and y runs down. */

export type Point = readonly [x: number, y: number];
export type Line = readonly Point[];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Colours are "#rrggbb". Rings are filled by the even-odd rule, and repeat their first point. */
export interface PathShape {
  readonly kind: "path";
  readonly lines: readonly Line[];
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly opacity?: number;
}

/** One line of text, whose middle is at the height of `at`. */
export interface TextShape {
  readonly kind: "text";
  readonly text: string;
  readonly at: Point;
  readonly size: number;
  readonly anchor: "start" | "middle" | "end";
  readonly isBold?: boolean;
  /** A white edge keeps it legible over a map. */
  readonly hasHalo?: boolean;
  /** Clockwise. */
  readonly angleDeg?: number;
}

export interface ClippedShapes {
  readonly kind: "clipped";
  readonly rings: readonly Line[];
  readonly shapes: readonly DrawnShape[];
}

export type DrawnShape = PathShape | TextShape | ClippedShapes;

/** Drawn in order, on white. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** For a screen reader. */
  readonly description: string;
  readonly shapes: readonly DrawnShape[];
}

export const INK = "#1b1b1b";
export const WHITE = "#ffffff";
export const HALO_WIDTH = 2.6;
/** How far the baseline lies below the middle of a line of text, as a share of its size. */
export const BASELINE_DROP = 0.35;
/** These fonts all have the same letter widths, so the layout holds in any of them. */
export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif";

export const filled = (lines: readonly Line[], fill: string): PathShape => ({ kind: "path", lines, fill });

export function stroked(lines: readonly Line[], stroke: string, strokeWidth: number, opacity?: number): PathShape {
  return { kind: "path", lines, stroke, strokeWidth, opacity };
}

export function lettered(text: string, at: Point, size: number, anchor: TextShape["anchor"] = "start"): TextShape {
  return { kind: "text", text, at, size, anchor };
}

export const clipped = (rings: readonly Line[], shapes: readonly DrawnShape[]): DrawnShape => ({
  kind: "clipped",
  rings,
  shapes,
});

export function ringOf({ left, top, width, height }: Box): Line {
  const [right, bottom] = [left + width, top + height];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
}

/** A regular polygon, with its first corner `turns` of a circle clockwise from the top. */
export function polygonAround([x, y]: Point, radius: number, corners: number, turns = 0): Line {
  return Array.from({ length: corners + 1 }, (_, i) => {
    const angle = 2 * Math.PI * (turns + (i % corners) / corners);
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
}

export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** Drops the points that lie too close to the one before to be seen, but keeps both ends. */
export function thinned(line: Line, leastStep = 0.5): Line {
  let last = line[0];
  return line.filter((point, i) => {
    const isKept = i === 0 || i === line.length - 1 || distance(last, point) >= leastStep;
    if (isKept) last = point;
    return isKept;
  });
}

/** Tells whether a point is inside some rings. Their edges are sorted by pixel row, so a test meets only a few. */
export function insideTest(rings: readonly Line[]): (point: Point) => boolean {
  const edgesByRow: (readonly [Point, Point])[][] = [];
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const edge = [ring[i - 1], ring[i]] as const;
      const [top, bottom] = [Math.min(edge[0][1], edge[1][1]), Math.max(edge[0][1], edge[1][1])];
      for (let row = Math.max(0, Math.floor(top)); row <= bottom; row++) (edgesByRow[row] ??= []).push(edge);
    }
  }
  return ([x, y]) => {
    let isInside = false;
    for (const [[x0, y0], [x1, y1]] of edgesByRow[Math.floor(y)] ?? []) {
      if (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) isInside = !isInside;
    }
    return isInside;
  };
}
