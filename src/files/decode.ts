import { TextDecoder } from "@exodus/bytes/encoding.js";
import { analyse } from "chardet";

/** The detector takes 0.3 s a megabyte, so it sees only the stretch in which the text stops being plain ASCII. */
const SAMPLE_BYTES = 16_384;

export function encodingOf(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - SAMPLE_BYTES / 2) & ~1;
  const matches = analyse(bytes.subarray(start, start + SAMPLE_BYTES));
  // Valid UTF-8 with only a few accents scores 80, which letter counts in a table of codes can beat by chance.
  const best = matches.find(({ name, confidence }) => name === "UTF-8" && confidence >= 80) ?? matches.at(0);
  // A stream that starts as ASCII may go on as UTF-8, and the decoder lacks the other encodings here.
  return !best || /ASCII|UTF-32|2022-[KC]/.test(best.name) ? "UTF-8" : best.name;
}

/** The decoder for a text file that starts with these bytes. */
export const decoderFor = (bytes: Uint8Array): InstanceType<typeof TextDecoder> => new TextDecoder(encodingOf(bytes));

export const decodeText = (bytes: Uint8Array): string => decoderFor(bytes).decode(bytes);
