import { InputError } from "../../core/errors";
import { isCompoundFile, isZip, LOCKED, unzip } from "../../files/zip";

/** The files inside an .xlsx, by path. */
export type Parts = Map<string, Uint8Array>;

export const MAX_UNPACKED_BYTES = 200e6;

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= MAX_UNPACKED_BYTES) return;
  throw new InputError(
    `Unpacked, the workbook is over the limit of ${MAX_UNPACKED_BYTES / 1e6} MB. Move the sheets to send into a smaller one.`,
  );
}

export async function unpack(xlsx: Uint8Array): Promise<Parts> {
  if (isCompoundFile(xlsx)) throw new InputError(LOCKED);
  if (isZip(xlsx)) return unzip(xlsx, /./, checkUnpackedSize);
  throw new InputError(xlsx.length === 0 ? "The file is empty." : "The file is not an .xlsx workbook.");
}
