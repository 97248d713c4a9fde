import { InputError } from "../core/errors";

export const WINDOWS_1252_NOTE =
  "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";

function utf16Label(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, the zero byte of each digit and separator gives UTF-16 away.
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 8 && zeros[0] < zeros[1] / 4) return "utf-16le";
  if (zeros[0] > head.length / 8 && zeros[1] < zeros[0] / 4) return "utf-16be";
  return undefined;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

function declaredDecoder(bytes: Uint8Array): TextDecoder | undefined {
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}

function refuseBinary(bytes: Uint8Array): void {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.");
  }
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw new InputError("The file is packed with gzip. Unpack it first.");
  const head = bytes.subarray(0, 2000);
  if (head.filter((byte) => byte > 0 && byte < 9).length > 10 || String.fromCharCode(...head).startsWith("%PDF")) {
    throw new InputError("The file is neither text nor an .xlsx workbook. Save it as CSV.");
  }
}

/** The decoder for a file that starts with these bytes. Decode with `stream: true`: Node 20 needs it for Windows-1252. */
export function decoderFor(bytes: Uint8Array): TextDecoder {
  const utf16 = utf16Label(bytes);
  if (utf16) return new TextDecoder(utf16);
  refuseBinary(bytes);
  if (isUtf8(bytes)) return new TextDecoder("utf-8");
  return declaredDecoder(bytes) ?? new TextDecoder("windows-1252");
}
