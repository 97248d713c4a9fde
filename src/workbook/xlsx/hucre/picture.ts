import type { WriteSheet } from "hucre";
import type { PicturePlan } from "../../plan/plan";
import type { FileSheet } from "../file";

const DEFAULT_WIDTH_CHARACTERS = 8.43;
const DEFAULT_HEIGHT_PT = 15;
const CHARACTER_PX = 7;
const POINT_PX = 96 / 72;

const sumOver = (first: number, count: number, size: (index: number) => number): number =>
  Array.from({ length: count }, (_, step) => size(first + step)).reduce((sum, each) => sum + each, 0);

export async function xlsxPicture(
  picture: PicturePlan,
  sheet: FileSheet,
): Promise<NonNullable<WriteSheet["images"]>[0]> {
  const { row, column, rows, columns, name, description } = picture;
  const data = await picture.png();
  const header = new DataView(data.buffer, data.byteOffset);
  const [widthPx, heightPx] = [header.getUint32(16), header.getUint32(20)];
  const scale = Math.min(
    (CHARACTER_PX * sumOver(column, columns, (at) => sheet.columnWidths.at(at) ?? DEFAULT_WIDTH_CHARACTERS)) / widthPx,
    (POINT_PX * sumOver(row, rows, (at) => sheet.rowHeightsPt?.[at] ?? DEFAULT_HEIGHT_PT)) / heightPx,
  );
  const [width, height] = [widthPx, heightPx].map((px) => Math.max(1, Math.round(px * scale)));
  return {
    type: "png",
    data,
    anchor: { from: { row, col: column } },
    width,
    height,
    title: name,
    altText: description,
  };
}

/** hucre stretches a picture between two cells. Anchored to one, it keeps its own size. */
export function withUnstretchedPictures(drawingXml: string): string {
  return drawingXml.replace(/<xdr:twoCellAnchor>(.*?)<\/xdr:twoCellAnchor>/gs, (_, inside: string) => {
    const size = /<a:ext (cx="\d+" cy="\d+")/.exec(inside)![1];
    return `<xdr:oneCellAnchor>${inside.replace(/<xdr:to>.*?<\/xdr:to>/s, `<xdr:ext ${size}/>`)}</xdr:oneCellAnchor>`;
  });
}
