import {
  type Box,
  filled,
  INK,
  lettered,
  type Line,
  type Point,
  ringOf,
  type DrawnShape,
  stroked,
} from "../drawing/shapes";
import { textWidth } from "../drawing/text";
import { type Bands, GAPS, hatched } from "./bands";
import { type MapQuantity, QUANTITIES } from "./quantities";
import { type Scale, spanText } from "./scale";

export const LEGEND_TEXT_SIZE = 11;
const BAR_HEIGHT = 11;
const MAX_BAND_WIDTH = 52;
const KEY_WIDTH = 16;
const KEY_GAP = 16;
const ROW_HEIGHT = 18;

/** Shapes that start at a given height, and how far down they reach. */
export interface LegendBlock {
  readonly shapes: DrawnShape[];
  readonly bottom: number;
}

export interface Key {
  readonly text: string;
  symbol(centre: Point): DrawnShape[];
}

/** Symbols with their meanings, in centred rows. */
export function keysBlock(keys: readonly Key[], width: number, top: number): LegendBlock {
  const widthOf = (row: readonly Key[]): number =>
    row.reduce((sum, { text }) => sum + KEY_WIDTH + 4 + textWidth(text, LEGEND_TEXT_SIZE) + KEY_GAP, -KEY_GAP);
  const rows: Key[][] = [];
  for (const key of keys) {
    const last = rows.at(-1);
    if (last && widthOf([...last, key]) <= width - 8) last.push(key);
    else rows.push([key]);
  }
  const shapes = rows.flatMap((row, i) =>
    row.flatMap((key, j) => {
      const x = (width - widthOf(row)) / 2 + widthOf(row.slice(0, j)) + KEY_GAP;
      const y = top + (i + 0.5) * ROW_HEIGHT;
      return [...key.symbol([x + KEY_WIDTH / 2, y]), lettered(key.text, [x + KEY_WIDTH + 4, y], LEGEND_TEXT_SIZE)];
    }),
  );
  return { shapes, bottom: top + rows.length * ROW_HEIGHT };
}

/** The first and the last band are open-ended, so they are drawn as arrows. */
function bandRing(box: Box, isFirst: boolean, isLast: boolean): Line {
  const [a, b, c, d] = ringOf(box);
  const [y, tip] = [box.top + box.height / 2, box.height];
  if (isFirst === isLast) return ringOf(box);
  if (isFirst) return [[a[0], y], [a[0] + tip, a[1]], b, c, [d[0] + tip, d[1]], [a[0], y]];
  return [a, [b[0] - tip, b[1]], [b[0], y], [c[0] - tip, c[1]], d, a];
}

function barBlock(quantity: MapQuantity, scale: Scale, width: number, top: number): LegendBlock {
  const { levels, colours } = scale;
  const { label, unit } = QUANTITIES[quantity];
  const bandWidth = Math.min(MAX_BAND_WIDTH, (width - 8) / colours.length);
  const left = (width - bandWidth * colours.length) / 2;
  const [barTop, textY] = [top + 16, top + 16 + BAR_HEIGHT + 9];
  const rings = colours.map((_, i) =>
    bandRing(
      { left: left + i * bandWidth, top: barTop, width: bandWidth, height: BAR_HEIGHT },
      i === 0,
      i === levels.length,
    ),
  );
  const widest = Math.max(1, ...levels.map((level) => textWidth(`${level} `, LEGEND_TEXT_SIZE)));
  const size = LEGEND_TEXT_SIZE * Math.min(1, bandWidth / widest);
  const numbers = levels.map((level, i) =>
    lettered(String(level), [left + (i + 1) * bandWidth, textY], size, "middle"),
  );
  return {
    shapes: [
      lettered(`${label}, ${unit === "°" ? "degrees" : unit}`, [width / 2, top + 7], LEGEND_TEXT_SIZE + 1, "middle"),
      ...rings.map((ring, i) => filled([ring], colours[i])),
      stroked(rings, INK, 0.6),
      ...(levels.length > 0 ? numbers : [lettered(spanText(quantity, scale), [width / 2, textY], size, "middle")]),
    ],
    bottom: textY + 8,
  };
}

/** The colours with their values and unit, then the hatching, centred in a picture of this width. */
export function legendBlock(quantity: MapQuantity, { scale, gaps }: Bands, width: number, top: number): LegendBlock {
  const bar = Number.isNaN(scale.span[0]) ? { shapes: [], bottom: top } : barBlock(quantity, scale, width, top);
  const keys = gaps.map((gap): Key => ({
    text: GAPS[gap],
    symbol([x, y]) {
      const box = { left: x - KEY_WIDTH / 2, top: y - BAR_HEIGHT / 2, width: KEY_WIDTH, height: BAR_HEIGHT };
      return [...hatched(gap, [ringOf(box)], box), stroked([ringOf(box)], INK, 0.6)];
    },
  }));
  const below = keysBlock(keys, width, bar.bottom);
  return { shapes: [...bar.shapes, ...below.shapes], bottom: below.bottom };
}
