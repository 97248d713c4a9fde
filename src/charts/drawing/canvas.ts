import { RADIANS_PER_DEGREE } from "../../core/constants";
import {
  BASELINE_DROP,
  type Drawing,
  FONT_FAMILY,
  HALO_WIDTH,
  INK,
  type Line,
  type PathShape,
  type DrawnShape,
  type TextShape,
  WHITE,
} from "./shapes";

function pathOf(lines: readonly Line[]): Path2D {
  const path = new Path2D();
  for (const line of lines) line.forEach(([x, y], i) => (i === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
  return path;
}

function paintPath(
  context: CanvasRenderingContext2D,
  { lines, fill, stroke, strokeWidth, opacity = 1 }: PathShape,
): void {
  const path = pathOf(lines);
  context.globalAlpha = opacity;
  if (fill) Object.assign(context, { fillStyle: fill }).fill(path, "evenodd");
  if (stroke) Object.assign(context, { strokeStyle: stroke, lineWidth: strokeWidth }).stroke(path);
}

function paintText(context: CanvasRenderingContext2D, shape: TextShape): void {
  const { text, at, size, anchor, isBold, hasHalo, angleDeg = 0 } = shape;
  context.translate(...at);
  context.rotate(angleDeg * RADIANS_PER_DEGREE);
  context.font = `${isBold ? "bold " : ""}${size}px ${FONT_FAMILY}`;
  context.textAlign = anchor === "middle" ? "center" : anchor;
  Object.assign(context, { fillStyle: INK, strokeStyle: WHITE, lineWidth: HALO_WIDTH });
  if (hasHalo) context.strokeText(text, 0, BASELINE_DROP * size);
  context.fillText(text, 0, BASELINE_DROP * size);
}

function paintShapes(context: CanvasRenderingContext2D, shapes: readonly DrawnShape[]): void {
  for (const shape of shapes) {
    context.save();
    if (shape.kind === "path") paintPath(context, shape);
    else if (shape.kind === "text") paintText(context, shape);
    else {
      context.clip(pathOf(shape.rings), "evenodd");
      paintShapes(context, shape.shapes);
    }
    context.restore();
  }
}

/** Sizes the canvas to `density` pixels for each of the drawing's, and paints it. */
export function paint(canvas: HTMLCanvasElement, { width, height, shapes }: Drawing, density: number): void {
  canvas.width = Math.round(width * density);
  canvas.height = Math.round(height * density);
  const context = canvas.getContext("2d")!;
  context.scale(density, density);
  Object.assign(context, { fillStyle: WHITE, lineJoin: "round", lineCap: "round" });
  context.fillRect(0, 0, width, height);
  paintShapes(context, shapes);
}

export async function pngByCanvas(drawing: Drawing, density: number): Promise<Uint8Array> {
  const canvas = document.createElement("canvas");
  paint(canvas, drawing, density);
  const blob = await new Promise<Blob | null>((done) => canvas.toBlob(done, "image/png"));
  if (!blob) throw new Error("The picture could not be made: the browser may be short of memory.");
  return new Uint8Array(await blob.arrayBuffer());
}
