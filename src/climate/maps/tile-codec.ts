import { deflateSync, inflateSync } from "fflate";
import { type MapFamily, MAP_SETS, TILE_LENGTH, tilePath } from "./layout";

/**
 * A tile's bytes: the format, a 32-bit checksum, then its layers, deflated. Nothing is rounded: the ITU's values are
 * short decimals, so a layer is a count of decimals followed by the differences between its values as whole numbers.
 */
export const TILE_FORMAT = 1;

const HEADER_BYTES = 5;
const MAX_DECIMALS = 22;
const MAX_WHOLE = 2 ** 50;
/** In place of the count of decimals: the layer follows as doubles. */
const DOUBLES = 255;

const POWERS_OF_TEN = Array.from({ length: MAX_DECIMALS + 1 }, (_, decimals) => Number(`1e${decimals}`));

/** FNV-1a. It covers the tile's path too, so that a tile in the wrong place counts as damaged. */
function checksum(path: string, payload: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < path.length; i++) hash = Math.imul(hash ^ path.charCodeAt(i), 0x01000193);
  for (let i = 0; i < payload.length; i++) hash = Math.imul(hash ^ payload[i], 0x01000193);
  return hash >>> 0;
}

function* layersOf(family: MapFamily, values: Float64Array): Generator<Float64Array> {
  for (const { offset, side, files } of MAP_SETS.filter((set) => set.family === family)) {
    for (let i = 0; i < files.length; i++) yield values.subarray(offset + i * side ** 2, offset + (i + 1) * side ** 2);
  }
}

function exactDecimals(layer: Float64Array): number {
  const decimals = POWERS_OF_TEN.findIndex((scale) =>
    layer.every((value) => Math.abs(value * scale) < MAX_WHOLE && Math.round(value * scale) / scale === value),
  );
  return decimals < 0 ? DOUBLES : decimals;
}

export function encodeTile(family: MapFamily, square: number, values: Float64Array): Uint8Array {
  const packed = new Uint8Array(values.length * 9);
  const view = new DataView(packed.buffer);
  let at = 0;
  for (const layer of layersOf(family, values)) {
    const decimals = (packed[at++] = exactDecimals(layer));
    let previous = 0;
    for (let i = 0; i < layer.length; i++) {
      if (decimals === DOUBLES) {
        view.setFloat64(at, layer[i], true);
        at += 8;
        continue;
      }
      const whole = Math.round(layer[i] * POWERS_OF_TEN[decimals]);
      // Seven bits a byte, with the sign in the lowest bit.
      let rest = whole >= previous ? 2 * (whole - previous) : 2 * (previous - whole) - 1;
      for (; rest >= 128; rest = Math.floor(rest / 128)) packed[at++] = 128 + (rest % 128);
      packed[at++] = rest;
      previous = whole;
    }
  }
  return seal(tilePath(family, square), packed.subarray(0, at));
}

/** The file at `path` that holds `content`. */
export function seal(path: string, content: Uint8Array): Uint8Array {
  const payload = deflateSync(content);
  const bytes = new Uint8Array(HEADER_BYTES + payload.length);
  bytes[0] = TILE_FORMAT;
  new DataView(bytes.buffer).setUint32(1, checksum(path, payload), true);
  bytes.set(payload, HEADER_BYTES);
  return bytes;
}

export function isSealed(path: string, bytes: Uint8Array): boolean {
  if (bytes.length <= HEADER_BYTES || bytes[0] !== TILE_FORMAT) return false;
  const stored = new DataView(bytes.buffer, bytes.byteOffset).getUint32(1, true);
  return stored === checksum(path, bytes.subarray(HEADER_BYTES));
}

/** A file's content, or undefined if the bytes are not those of the file at `path`. */
export function unseal(path: string, bytes: Uint8Array): Uint8Array | undefined {
  return isSealed(path, bytes) ? inflateSync(bytes.subarray(HEADER_BYTES)) : undefined;
}

/** The tile's values, or undefined if the bytes are not this tile's. */
export function decodeTile(family: MapFamily, square: number, bytes: Uint8Array): Float64Array | undefined {
  const packed = unseal(tilePath(family, square), bytes);
  if (!packed) return undefined;
  const view = new DataView(packed.buffer, packed.byteOffset);
  const values = new Float64Array(TILE_LENGTH[family]);
  let at = 0;
  for (const layer of layersOf(family, values)) {
    const decimals = packed[at++];
    let whole = 0;
    for (let i = 0; i < layer.length; i++) {
      if (decimals === DOUBLES) {
        layer[i] = view.getFloat64(at, true);
        at += 8;
        continue;
      }
      const isFalling = packed[at] & 1;
      let coded = 0;
      for (let weight = 1, more = 128; more; weight *= 128) {
        more = packed[at] & 128;
        coded += (packed[at++] & 127) * weight;
      }
      whole += isFalling ? -(coded + 1) / 2 : coded / 2;
      layer[i] = whole / POWERS_OF_TEN[decimals];
    }
  }
  return at === packed.length ? values : undefined;
}
