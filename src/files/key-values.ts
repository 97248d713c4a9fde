import type { Row, RawTable } from "./table";

const COMMENT_OR_SECTION = /^([#;].*|\[.*\])?$/;
const SETTING = /^(\p{L}[^=:,;\t]{0,60})(?:=|:\s)(.*)$/u;

/** Lines such as LAT=48.2 or "lat: 48.2", as rows of a key and a value; nothing if the text has any other line. */
export function keyValueTable(text: string, checkCount: (count: number) => void): RawTable | undefined {
  const rows: Row[] = [];
  const lines = /([^\r\n]*)(?:\r\n?|\n|$)/g;
  for (let line = 1; lines.lastIndex < text.length; line++) {
    const content = lines.exec(text)?.[1].trim() ?? "";
    if (COMMENT_OR_SECTION.test(content)) continue;
    const [, key, value] = SETTING.exec(content) ?? [];
    if (key === undefined) return undefined;
    checkCount(rows.push({ line, cells: [key.trim(), value.trim().replace(/^"(.*)"$/, "$1")] }));
  }
  return rows.length >= 2 ? { name: "Table", place: "Line", rows, notes: [] } : undefined;
}
