import { counted } from "../../core/words";
import { type Drawing, lettered } from "../drawing/shapes";
import { asLabel, wrapped } from "../drawing/text";
import { methodOf, titleOf } from "./caption";
import { frameOf, frameSize, isPolarCap } from "./frame";
import { graticuleOf } from "./graticule";
import { type ValueGrid, type Watch } from "./grid";
import { type LegendBlock, legendBlock } from "./legend";
import { drawBody, type MapBody } from "./map-body";
import type { Mark } from "./marks";
import { QUANTITIES } from "./quantities";
import type { Region } from "./region";
import { spanText } from "./scale";

/** 180 mm, the width of a journal's page. */
const FULL_WIDTH = 680;
const LEAST_WIDTH = 440;
const MAX_MAP_HEIGHT = 540;
const SIDE_MARGIN = 50;
const PADDING = 10;
const TITLE_SIZE = 14;
const CAPTION_SIZE = 10.5;
/** Bold type is about this much wider. */
const BOLD_FACTOR = 1.09;

export interface FigureOptions extends Watch {
  readonly stations?: readonly Mark[];
  readonly isGrey?: boolean;
  /** A journal sets the title and the caption in its own type. Both are drawn unless these are false. */
  readonly hasTitle?: boolean;
  readonly hasCaption?: boolean;
}

export interface ContourFigure extends Drawing {
  /** What the figure leaves out. These are for its maker, and are not printed on it. */
  readonly notes: readonly string[];
}

function paragraph(text: string, width: number, top: number, isTitle: boolean): LegendBlock {
  const size = isTitle ? TITLE_SIZE : CAPTION_SIZE;
  const lines = wrapped(text, isTitle ? size * BOLD_FACTOR : size, width - 2 * PADDING);
  const shapes = lines.map((line, i) => {
    const y = top + (i + 0.5) * 1.3 * size;
    return isTitle
      ? { ...lettered(line, [width / 2, y], size, "middle"), isBold: true }
      : lettered(line, [PADDING, y], size);
  });
  return { shapes, bottom: top + lines.length * 1.3 * size };
}

function captionOf(region: Region, grid: ValueGrid, { bands }: MapBody): string {
  const { quantity } = grid.query;
  const { scale } = bands!;
  const unit = ` ${QUANTITIES[quantity].unit}`.replace(" °", "°");
  const projection = isPolarCap(region.bounds) ? "Azimuthal equal-area" : "Equirectangular";
  return [
    methodOf(grid.query),
    !Number.isNaN(scale.span[0]) && `Values shown: ${spanText(quantity, scale)}${unit}.`,
    `Computed by Rainfade every ${grid.stepDeg}°. ${projection} projection; outlines from Natural Earth.`,
    grid.firstError !== undefined && `No value: ${grid.firstError}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function notesOf({ leavesOutDistantParts = false }: Region, { outsideCount, unnamedCount }: MapBody): string[] {
  return [
    leavesOutDistantParts && "Distant parts of the country are left out. To show them, give a box.",
    outsideCount > 0 && `Outside the map: ${counted(outsideCount, "station")}.`,
    unnamedCount > 0 && `Unnamed for lack of room: ${counted(unnamedCount, "station")}.`,
  ].filter((note) => note !== false);
}

/** A grid as a figure for print: title, map, legend and caption. */
export async function drawContourMap(
  region: Region,
  grid: ValueGrid,
  options: FigureOptions = {},
): Promise<ContourFigure> {
  const size = frameSize(region.bounds, FULL_WIDTH - 2 * SIDE_MARGIN, MAX_MAP_HEIGHT);
  const width = Math.max(LEAST_WIDTH, size.width + 2 * SIDE_MARGIN);
  const titleText = [region.name, titleOf(grid.query)].filter(Boolean).join(": ");
  const title = options.hasTitle === false ? { shapes: [], bottom: 0 } : paragraph(titleText, width, PADDING, true);
  const top = Math.round(title.bottom + (isPolarCap(region.bounds) ? 26 : 8));
  const frame = frameOf(region.bounds, { left: (width - size.width) / 2, top, ...size });

  const { lines, edge } = graticuleOf(frame);
  const body = await drawBody(frame, { ...region, ...options, grid, marks: options.stations ?? [], graticule: lines });
  const legend = legendBlock(grid.query.quantity, body.bands!, width, top + size.height + 28);
  const captionText = asLabel(captionOf(region, grid, body), Infinity);
  const caption =
    options.hasCaption === false
      ? { shapes: [], bottom: legend.bottom }
      : paragraph(captionText, width, legend.bottom + 6, false);
  return {
    width,
    height: Math.ceil(caption.bottom + PADDING),
    description: `${titleText}. ${captionText}`,
    shapes: [...title.shapes, ...body.shapes, ...edge, ...legend.shapes, ...caption.shapes],
    notes: notesOf(region, body),
  };
}
