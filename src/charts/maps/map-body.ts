import { clipped, filled, INK, insideTest, type Point, type DrawnShape, stroked, WHITE } from "../drawing/shapes";
import { type Bands, bandsOf } from "./bands";
import { type Frame, projected } from "./frame";
import { pause, type ValueGrid, type Watch } from "./grid";
import { LabelSpace, placeLevel } from "./labels";
import { type Mark, placeMarks, type PlacedMarks } from "./marks";
import { allCountries } from "./outlines";
import type { Region } from "./region";

export interface MapContent extends Watch, Pick<Region, "country" | "isClipped"> {
  readonly grid?: ValueGrid;
  readonly marks: readonly Mark[];
  readonly maxNames?: number;
  readonly isGrey?: boolean;
  /** Drawn over the bands and under the outlines. */
  readonly graticule?: DrawnShape;
}

export interface MapBody extends PlacedMarks {
  readonly bands?: Bands;
}

const LAND = "#f4f3f0";

/** All that lies inside a map's frame. Every map is drawn by this: a figure, the pane's own, and that of a summary. */
export async function drawBody(frame: Frame, content: MapContent): Promise<MapBody> {
  const { grid, country, graticule } = content;
  const land = allCountries().flatMap(({ landmasses }) => landmasses);
  const coasts = projected(frame, land, "outline");
  const own = projected(frame, country?.landmasses ?? [], "polygon");
  await pause(content);

  const isShown = content.isClipped ? insideTest(own) : () => true;
  const bands = grid && (await bandsOf(frame, grid, { ...content, isShown }));
  const isFilled = bands !== undefined && !content.isClipped;
  const isWide = frame.box.width < 2 * (frame.bounds.eastDeg - frame.bounds.westDeg);
  const layers = [
    filled(isFilled ? [] : projected(frame, land, "polygon"), LAND),
    ...(bands && content.isClipped ? [clipped(own, bands.shapes)] : (bands?.shapes ?? [])),
    ...(graticule ? [graticule] : []),
    // A pale edge tells a coast from a contour, and shows it on a dark band.
    stroked(isFilled && !isWide ? coasts : [], WHITE, 2.4, 0.55),
    isFilled ? stroked(coasts, INK, isWide ? 0.5 : 0.9) : stroked(coasts, "#8a8a8a", 0.6),
    stroked(projected(frame, country?.landmasses ?? [], "outline"), INK, isFilled ? 1.3 : 0.7),
  ];

  const space = new LabelSpace(insideTest([frame.edge]));
  const marks = placeMarks(frame, space, content.marks, content.maxNames);
  const isLegible = (point: Point): boolean => isShown(point) && !bands?.isInGap(point);
  const levels =
    bands?.scale.levels.flatMap((level, i) => placeLevel(space, String(level), bands.lines[i], isLegible)) ?? [];
  return { ...marks, bands, shapes: [clipped([frame.edge], layers), ...levels, ...marks.shapes] };
}
