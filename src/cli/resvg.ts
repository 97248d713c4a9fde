import { readFile } from "node:fs/promises";
import path from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import type { Drawing, DrawnShape } from "../charts/drawing/shapes";
import { svgOf } from "../charts/drawing/svg";
import { distFolder } from "./maps/folder";

/** Where the build puts resvg's WebAssembly and the font Arimo, under dist/. */
export const RESVG_FILES = { wasm: "resvg/resvg.wasm", regular: "resvg/arimo.ttf", bold: "resvg/arimo-bold.ttf" };

/** What the bundled font can letter. A name in another script is left off, since it would show as empty boxes. */
const IN_THE_FONT = /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{M}\u0020-\u00ff\u2010-\u2026\u2212]*$/u;

let loading: Promise<Uint8Array[]> | undefined;

/** Starts resvg, and resolves to the fonts. */
async function load(): Promise<Uint8Array[]> {
  const read = (file: string): Promise<Buffer> => readFile(path.join(distFolder(), file));
  await initWasm(await read(RESVG_FILES.wasm));
  return Promise.all([RESVG_FILES.regular, RESVG_FILES.bold].map(read));
}

/** A PNG where there is no canvas, with `density` pixels for each of the drawing's. */
export async function pngByResvg(drawing: Drawing, density: number): Promise<Uint8Array> {
  const fontBuffers = await (loading ??= load());
  const isLegible = (shape: DrawnShape): boolean => shape.kind !== "text" || IN_THE_FONT.test(shape.text);
  const svg = svgOf({ ...drawing, shapes: drawing.shapes.filter(isLegible) });
  return new Resvg(svg, { font: { fontBuffers }, fitTo: { mode: "zoom", value: density } }).render().asPng();
}
