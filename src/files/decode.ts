import { TextDecoder } from "@exodus/bytes/encoding.js";
import { detect } from "chardet";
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

/** The decoder for a text file that starts with these bytes. */
export function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - SAMPLE_BYTES / 2) & ~1;
  const encoding = (detect(bytes.subarray(start, start + SAMPLE_BYTES)) ?? "ASCII").replace("ASCII", "UTF-8");
  refuseBinary(bytes, encoding);
  return new TextDecoder(encoding);
}

export const decodeText = (bytes: Uint8Array): string => decoderFor(bytes).decode(bytes);
