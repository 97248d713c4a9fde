import type { ResultCell } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import { respell } from "../../workbook/audit/calls";
import { parseFormula } from "../../workbook/formula/syntax";
import type { SheetArea, CellsPlan } from "../../workbook/plan/plan";
import { ROW_PT } from "../../workbook/layout/draft";
import { wrapped } from "../../workbook/layout/sections";
import { workOut } from "./evaluate";

const NUMBER_WIDTH = 12;
const MAX_WIDTH = 40;

/** What the example will spill. Where the pane cannot tell, it is planned as one cell. */
export async function exampleResult(example: string, worksheet: Worksheet): Promise<ResultCell[][]> {
  const tree = parseFormula(example);
  const read = (): Promise<undefined> => Promise.resolve(undefined);
  const result = tree && (await workOut(tree, { worksheet, read }));
  return (result as ResultCell[][] | undefined) ?? [[""]];
}

/** Widths and heights that show all of a table's text, such as RAIN.EXPLAIN's. What is too long for a column wraps. */
function sizesFor(
  result: ResultCell[][],
  { row, column }: SheetArea,
): Pick<CellsPlan, "columnWidths" | "rowHeightsPt"> {
  const texts = result.map((cells) => cells.map((cell) => (typeof cell === "string" ? cell : "")));
  const widths = texts[0].map((_, across) =>
    Math.min(Math.max(NUMBER_WIDTH, ...texts.map((cells) => cells[across].length + 1)), MAX_WIDTH),
  );
  const lines = texts.map((cells) =>
    Math.max(...cells.map((text, across) => wrapped(text, widths[across] - 1).length)),
  );
  return {
    columnWidths: Object.fromEntries(widths.map((width, across) => [column + across, width])),
    rowHeightsPt: Object.fromEntries(lines.flatMap((count, down) => (count > 1 ? [[row + down, count * ROW_PT]] : []))),
  };
}

/** An example at the selected cell. */
export function planExample(example: string, result: ResultCell[][], anchor: SheetArea, prefix: string): CellsPlan {
  const place = { row: anchor.row, column: anchor.column, rows: result.length, columns: result[0].length };
  const block = { ...place, formula: respell(example, prefix) };
  const area = { ...anchor, ...place };
  const isTable = place.columns > 1 && result.flat().some((cell) => typeof cell === "string");
  if (!isTable) return { area, blocks: [block] };
  return { area, blocks: [{ ...block, style: { wrap: true, align: "left" } }], ...sizesFor(result, anchor) };
}
