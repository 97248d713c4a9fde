import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { InputError } from "../core/errors";
import { decoderFor } from "./decode";
import { checkFileSize } from "./table";

/** Deflate expands at most about 1000 times, so one step cannot overshoot the limit by much. */
const STEP_BYTES = 8192;
const UNPACKED = "Unpacked, the file";

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

/** The text of the entries that `wanted` matches. A zip can lie about its sizes, so the bytes are counted too. */
export function unzipTexts(bytes: Uint8Array, wanted: RegExp): Map<string, string> {
  const texts = new Map<string, string>();
  let declaredBytes = 0;
  let unpackedBytes = 0;
  const unzip = new Unzip((file) => {
    if (!wanted.test(file.name)) return;
    let decoder: TextDecoder | undefined;
    const parts: string[] = [];
    file.ondata = (error, data, isLast) => {
      if (error) throw error;
      checkFileSize((unpackedBytes += data.length), UNPACKED);
      if (data.length > 0) parts.push((decoder ??= decoderFor(data)).decode(data, { stream: true }));
      if (isLast) texts.set(file.name.replaceAll("\\", "/"), parts.join(""));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  try {
    unzipSync(bytes, {
      filter: ({ originalSize }) => {
        checkFileSize((declaredBytes += originalSize), UNPACKED);
        return false;
      },
    });
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("The file is damaged or cut short: it does not unpack. Save or download it again.");
  }
  return texts;
}
