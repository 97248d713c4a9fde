import { strFromU8, strToU8 } from "fflate";

/** The files inside an .xlsx that is being written, by path. */
export type PartBytes = Record<string, Uint8Array>;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export function editPart(parts: PartBytes, path: string, edit: (xml: string) => string): void {
  parts[path] = strToU8(edit(strFromU8(parts[path])));
}
