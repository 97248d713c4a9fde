import { InputError } from "../core/errors";
import { checkFileSize } from "./table";

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

/** Excel keeps a workbook with a password, like an old .xls, in a compound file. */
export const isCompoundFile = (bytes: Uint8Array): boolean =>
  bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11;

export const LOCKED =
  "The file is encrypted with a password, or is in the old .xls format. Save a copy as .xlsx without a password.";

export const damaged = (why: string): InputError =>
  new InputError(`The file is damaged or cut short: ${why}. Save or download it again.`);

/**
 * The entries of an archive whose paths `wanted` matches. `checkSize` is given their total size before any is unpacked.
 * An entry that outgrows its declared size or fails its checksum is refused, since one flipped bit is a wrong number.
 */
export async function unzip(
  bytes: Uint8Array,
  wanted: RegExp,
  checkSize = (unpackedBytes: number): void => checkFileSize(unpackedBytes, "Unpacked, the file"),
): Promise<Map<string, Uint8Array>> {
  const { Uint8ArrayReader, ZipReader } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkCrc32: true });
  const all = await reader.getEntries().catch(() => Promise.reject(damaged("it does not unpack")));
  const entries = all.flatMap((entry) => (!entry.directory && wanted.test(entry.filename) ? [entry] : []));
  if (entries.some(({ encrypted }) => encrypted)) throw new InputError(LOCKED);
  checkSize(entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0));
  const files = new Map<string, Uint8Array>();
  for (const entry of entries) {
    const data = await entry.arrayBuffer().catch(() => Promise.reject(damaged(`${entry.filename} fails its checksum`)));
    files.set(entry.filename.replaceAll("\\", "/"), new Uint8Array(data));
  }
  return files;
}
