export type CsvCell = string | number | undefined;

/** Text that a spreadsheet would run. Apostrophes before it count too, so that the guard can be undone. */
const FORMULA_START = /^'*[=+\-@\t\r]/;

function csvField(cell: CsvCell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return /[",;|\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Takes off the apostrophe that `csvText` puts before text that looks like a formula. */
export function withoutFormulaGuard(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

/** CSV in which text stays text when a spreadsheet opens it. Pass numbers as numbers. */
export function csvText(rows: readonly (readonly CsvCell[])[]): string {
  return rows.map((row) => `${row.map(csvField).join(",")}\n`).join("");
}

/** CSV text as a file. Excel takes it for UTF-8 only with a byte-order mark. */
export function csvBytes(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`\ufeff${text}`);
}
