import { type Drawing, INK, lettered, WHITE } from "../drawing/shapes";
import { frameOf, frameSize } from "./frame";
import { graticuleOf } from "./graticule";
import { type Key, keysBlock } from "./legend";
import { drawBody } from "./map-body";
import { type Mark, markAt, type MarkStyle } from "./marks";
import { regionAround } from "./region";

export type Verdict = "fails" | "partly" | "unknown" | "meets";

export interface JudgedStation extends Omit<Mark, "style"> {
  readonly verdict: Verdict;
}

/** Earlier verdicts are named first and drawn on top. The shapes differ too, so that the map can be read in grey. */
const VERDICTS: Record<Verdict, { text: string; style: MarkStyle }> = {
  fails: { text: "Fails", style: { corners: 3, turns: 0.5, size: 1.35, fill: "#c4260e", stroke: WHITE } },
  partly: { text: "Fails at some frequencies", style: { corners: 4, size: 1.15, fill: "#f2b01e", stroke: INK } },
  unknown: { text: "No result", style: { corners: 4, turns: 0.125, size: 1.05, fill: WHITE, stroke: INK } },
  meets: { text: "Meets the target", style: { corners: 20, size: 1, fill: "#2b9a66", stroke: WHITE } },
};

export const STATION_MAP_SIZE = { width: 640, height: 300 };
const MARGINS = { left: 50, right: 24, top: 8, bottom: 42 };
const WORLD = [
  { latitudeDeg: -35, longitudeDeg: -120 },
  { latitudeDeg: 0, longitudeDeg: 0 },
  { latitudeDeg: 50, longitudeDeg: 115 },
];

/** The stations of a summary, each marked by its verdict. */
export async function drawStationMap(
  stations: readonly JudgedStation[],
  { width, height } = STATION_MAP_SIZE,
): Promise<Drawing> {
  const room = { width: width - MARGINS.left - MARGINS.right, height: height - MARGINS.top - MARGINS.bottom };
  const aspect = room.width / room.height;
  const { bounds } = regionAround(stations.length > 0 ? stations : WORLD, { min: aspect, max: aspect });
  const size = frameSize(bounds, room.width, room.height);
  const frame = frameOf(bounds, {
    left: MARGINS.left + (room.width - size.width) / 2,
    top: MARGINS.top + (room.height - size.height) / 2,
    ...size,
  });

  const groups = Object.entries(VERDICTS)
    .map(([verdict, look]) => ({ ...look, members: stations.filter((station) => station.verdict === verdict) }))
    .filter(({ members }) => members.length > 0);
  const marks = groups.flatMap(({ members, style }) => members.map((station) => ({ ...station, style })));
  const keys = groups.map(({ text, style, members }): Key => ({
    text: `${text} (${members.length.toLocaleString("en")})`,
    symbol: (centre) => [markAt(centre, style)],
  }));
  const { lines, edge } = graticuleOf(frame);
  const body = await drawBody(frame, { marks, graticule: lines });
  const legend =
    keys.length > 0
      ? keysBlock(keys, width, height - 20).shapes
      : [lettered("No stations", [width / 2, height - 11], 11, "middle")];
  return {
    width,
    height,
    description: `A map of the stations. ${keys.map(({ text }) => text).join(", ")}`.trim(),
    shapes: [...body.shapes, ...edge, ...legend],
  };
}
