import { strToU8, zipSync } from "fflate";
import { isSliceOver, yieldThread } from "../../core/pace";
import { addAddIn } from "./add-in";
import { rowsXml } from "./cells";
import type { FileStyle, FileWorkbook } from "./file";
import { FileFormulas, tableAt } from "./formulas";
import { writeFrame } from "./hucre/frame";

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

/** The bytes of an .xlsx file. `progress` gets the share of the sheets' rows that is written, 0 to 1. */
export async function writeXlsxFile(workbook: FileWorkbook, progress?: (share: number) => void): Promise<Uint8Array> {
  const styles = new Set<FileStyle>();
  const formulas = new FileFormulas(workbook);
  for (const sheet of workbook.sheets) {
    for (let row = 0; row < sheet.size.rows; row++) {
      sheet.cellsOf(row).forEach((cell, column) => {
        if (cell?.style) styles.add(cell.style);
        if (cell?.formula !== undefined) formulas.stored(cell.formula, tableAt(sheet, row, column)?.name);
        if (cell?.spill) formulas.hasDynamicArrays = true;
      });
    }
  }

  const { parts, sheets, styleIds } = await writeFrame(workbook, [...styles], formulas);
  if (formulas.addInFunctions.size > 0) addAddIn(parts, [...formulas.addInFunctions], workbook.opensPane);
  const allRows = workbook.sheets.reduce((sum, { size }) => sum + size.rows, 0);
  let rowsDone = 0;
  for (const [index, { path, before, after }] of sheets.entries()) {
    const chunks = [strToU8(before)];
    for (const xml of rowsXml(workbook.sheets[index], styleIds, formulas)) {
      chunks.push(strToU8(xml));
      if (isSliceOver()) await yieldThread();
    }
    parts[path] = joined([...chunks, strToU8(after)]);
    progress?.((rowsDone += workbook.sheets[index].size.rows) / (allRows || 1));
  }
  return zipSync(parts, { level: 4 });
}
