import { toBase64 } from "../../core/base64";
import type { PlacedPicture } from "../host";
import { BOX, type BoxPt, rangeOf } from "./ranges";
import { attempt } from "./run";

type Picture = Omit<PlacedPicture, "sheet">;

/** The largest box of the PNG's proportions that fits in the top left of `box`. */
function fitted(box: BoxPt, png: Uint8Array): BoxPt {
  // A PNG starts with 16 bytes, and then its width and height.
  const header = new DataView(png.buffer, png.byteOffset);
  const [width, height] = [header.getUint32(16), header.getUint32(20)];
  const scale = Math.min(box.width / width, box.height / height);
  return { left: box.left, top: box.top, width: width * scale, height: height * scale };
}

/** Fits the picture into its cells. The old one of its name goes once the new is whole. */
export async function placePicture(sheet: Excel.Worksheet, picture: Picture): Promise<void> {
  const { context } = sheet;
  const [cells, shapes] = [rangeOf(sheet, picture).load(BOX), sheet.shapes.load("name")];
  await context.sync();
  const replaced = shapes.items.filter(({ name }) => name === picture.name);
  const image = sheet.shapes.addImage(toBase64(picture.png));
  await context.sync();
  try {
    const { left, top, width, height } = fitted(cells, picture.png);
    image.lockAspectRatio = false;
    image.set({ left, top, width, height, altTextDescription: picture.description });
    for (const old of replaced) old.delete();
    image.name = picture.name;
    await context.sync();
  } catch (error) {
    await attempt(context, () => image.delete());
    throw error;
  }
}
