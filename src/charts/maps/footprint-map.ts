import { counted } from "../../core/words";
import type { ContourLine } from "../../geometry/footprint";
import { clipped, type Drawing, insideTest, type Line, stroked, WHITE } from "../drawing/shapes";
import { middleOf, nearMeridian } from "./bounds";
import { frameOf, frameSize } from "./frame";
import { graticuleOf } from "./graticule";
import { LabelSpace, placeLevel } from "./labels";
import { drawBody } from "./map-body";
import type { Mark, MarkStyle } from "./marks";
import { regionAround } from "./region";

const WIDTH = 340;
const MARGINS = { left: 36, right: 14, top: 6, bottom: 20 };
const CONTOUR_COLOUR = "#0072b2";
const OUTSIDE: MarkStyle = { corners: 3, turns: 0.5, size: 1.35, fill: "#c4260e", stroke: WHITE };

/** One beam's contours, with the stations. Those outside the beam are red triangles. */
export async function drawFootprintMap(
  lines: readonly ContourLine[],
  inside: readonly Mark[],
  outside: readonly Mark[],
): Promise<Drawing> {
  const marks = [...outside.map((station) => ({ ...station, style: OUTSIDE })), ...inside];
  const { bounds } = regionAround([...lines.flatMap(({ points }) => points), ...marks]);
  const side = WIDTH - MARGINS.left - MARGINS.right;
  const size = frameSize(bounds, side, side);
  const frame = frameOf(bounds, { left: MARGINS.left + (side - size.width) / 2, top: MARGINS.top, ...size });
  const graticule = graticuleOf(frame);
  const body = await drawBody(frame, { marks, graticule: graticule.lines, maxNames: 0 });

  const middleDeg = middleOf(bounds).longitudeDeg;
  const drawn = ({ points }: ContourLine): Line =>
    points.map(({ latitudeDeg, longitudeDeg }) => frame.at(nearMeridian(longitudeDeg, middleDeg), latitudeDeg));
  const contours = lines.filter(({ points }) => points.length > 1);
  const space = new LabelSpace(insideTest([frame.edge]));
  const labels = contours.flatMap((line) => placeLevel(space, String(line.levelDb), [drawn(line)], () => true));
  return {
    width: WIDTH,
    height: MARGINS.top + size.height + MARGINS.bottom,
    description: `A map of the beam's contours, with ${counted(inside.length, "station")} inside and ${outside.length} outside.`,
    shapes: [
      ...body.shapes,
      clipped([frame.edge], [stroked(contours.map(drawn), CONTOUR_COLOUR, 1)]),
      ...labels,
      ...graticule.edge,
    ],
  };
}
