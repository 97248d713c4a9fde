import { areaAddress } from "../formula/address";
import { textXml } from "./cells";
import type { FileStyle, FileTable } from "./file";
import type { FileFormulas } from "./formulas";
import { XML_DECLARATION } from "./parts";

/** A table's part (ECMA-376 §18.5.1). It names no table style, since its cells have their own. */
export function tableXml(
  table: FileTable,
  id: number,
  formulas: FileFormulas,
  styleIds: ReadonlyMap<FileStyle | undefined, string>,
): string {
  const columns = table.tableColumns.map(({ heading, formula, style }, index) => {
    const stored = formula === undefined ? undefined : formulas.stored(formula, table.name);
    const calculated = stored
      ? `<calculatedColumnFormula${stored.isDynamic ? ' array="1"' : ""}>${textXml(stored.text)}</calculatedColumnFormula>`
      : "";
    const styled = styleIds.has(style) ? ` dataDxfId="${styleIds.get(style)}"` : "";
    const name = textXml(heading).replaceAll("\n", "_x000a_");
    return `<tableColumn id="${index + 1}" name="${name}"${styled}>${calculated}</tableColumn>`;
  });
  const [name, area] = [textXml(table.name), areaAddress(table)];
  return (
    `${XML_DECLARATION}<table xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" ` +
    `id="${id}" name="${name}" displayName="${name}" ref="${area}" totalsRowShown="0">` +
    (table.hasFilter ? `<autoFilter ref="${area}"/>` : "") +
    `<tableColumns count="${columns.length}">${columns.join("")}</tableColumns>` +
    '<tableStyleInfo showFirstColumn="0" showLastColumn="0" showRowStripes="0" showColumnStripes="0"/></table>'
  );
}
