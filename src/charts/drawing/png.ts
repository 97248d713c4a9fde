import CRC32 from "crc-32";

/** A drawing's lengths are CSS pixels, of which an inch has 96. */
const PIXELS_PER_METRE = 96 / 0.0254;
/** The signature and the IHDR chunk, with which every PNG starts. */
const HEADER_BYTES = 33;

/** 384 dots an inch, above the 300 that journals ask for. */
export const PRINT_DENSITY = 4;

/** Adds the pHYs chunk, so that a PNG with `density` pixels for each of its drawing's prints at the drawing's size. */
export function withResolution(png: Uint8Array, density: number): Uint8Array {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  // The data's length, the type, the pixels a unit across and down, the unit (1 is the metre), and the checksum.
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const offset of [8, 12]) fields.setUint32(offset, Math.round(density * PIXELS_PER_METRE));
  fields.setUint8(16, 1);
  fields.setInt32(17, CRC32.buf(chunk.subarray(4, 17)));

  const result = new Uint8Array(png.length + chunk.length);
  result.set(png.subarray(0, HEADER_BYTES));
  result.set(chunk, HEADER_BYTES);
  result.set(png.subarray(HEADER_BYTES), HEADER_BYTES + chunk.length);
  return result;
}
