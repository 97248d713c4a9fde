import { TextDecoder } from "@exodus/bytes/encoding.js";
import { analyse } from "chardet";
import { InputError } from "../core/errors";
import { isCompoundFile, LOCKED } from "./zip";

/** The detector takes 0.3 s a megabyte, so it sees only the stretch in which the text stops being plain ASCII. */
const SAMPLE_BYTES = 16_384;

function refuseBinary(bytes: Uint8Array, encoding: string): void {
  if (isCompoundFile(bytes)) throw new InputError(LOCKED);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw new InputError("The file is packed with gzip. Unpack it first.");
  const head = bytes.subarray(0, 2000);
  const hasControls = !encoding.startsWith("UTF-16") && head.filter((byte) => byte > 0 && byte < 9).length > 10;
  if (hasControls || /UTF-32|2022-[KC]/.test(encoding) || String.fromCharCode(...head).startsWith("%PDF")) {
    throw new InputError("The file is neither text nor an .xlsx workbook. Save it as CSV.");
  }
}

export function encodingOf(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - SAMPLE_BYTES / 2) & ~1;
  const matches = analyse(bytes.subarray(start, start + SAMPLE_BYTES));
  // Valid UTF-8 with only a few accents scores 80, which letter counts in a table of codes can beat by chance.
  const best = matches.find(({ name, confidence }) => name === "UTF-8" && confidence >= 80) ?? matches.at(0);
  return !best || best.name === "ASCII" ? "UTF-8" : best.name;
}

/** The decoder for a text file that starts with these bytes. */
export function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const encoding = encodingOf(bytes);
  refuseBinary(bytes, encoding);
  return new TextDecoder(encoding);
}

export const decodeText = (bytes: Uint8Array): string => decoderFor(bytes).decode(bytes);
