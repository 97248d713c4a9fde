import { findCalls } from "../../workbook/audit/calls";
import { holds } from "../../workbook/formula/address";
import { definitionOf, placeAddress, resolveReference, type CellPlace } from "../../workbook/formula/references";
import { definitionsOf } from "../../workbook/plan/definitions";
import type { Area, WorkbookPlan } from "../../workbook/plan/plan";
import { tableBlocks } from "../../workbook/plan/table-blocks";

/** Excel on the web has answered #CALC! to a call of an add-in that reads more cells (OfficeDev/office-js#4613). */
const WEB_MAX_CELLS = 10_000;

/** On the web, a note for the user if one of the plan's calls reads too many cells. */
export function largeCallNotes(plan: WorkbookPlan): string[] {
  if (Office.context.platform !== Office.PlatformType.OfficeOnline) return [];
  const definitions = definitionsOf(plan);
  const formulas = plan.sheets.flatMap(({ name: sheet, blocks, tables = [] }) =>
    [...blocks, ...tables.flatMap(tableBlocks).map(({ body }) => body)].flatMap((block) =>
      "formula" in block ? { ...block, sheet } : [],
    ),
  );
  const cellsOf = (word: string, from: CellPlace): number => {
    const area = resolveReference(word, from, definitions).at(0);
    const isSpill = area && (definitionOf(word, from, definitions) ?? word).endsWith("#");
    const read: Area | undefined = isSpill
      ? formulas.find((block) => block.sheet === area.sheet && holds(block, area.row, area.column))
      : area;
    return read ? read.rows * read.columns : 0;
  };
  const large = formulas.find((block) =>
    findCalls(block.formula).some(
      (call) => call.arguments.flat().reduce((sum, { text }) => sum + cellsOf(text, block), 0) > WEB_MAX_CELLS,
    ),
  );
  if (!large) return [];
  return [
    `${placeAddress(large)} reads over ${WEB_MAX_CELLS.toLocaleString("en")} cells in one call, which Excel on the web may ` +
      "answer with #CALC!. If it does, open the workbook in desktop Excel, or insert fewer stations at a time.",
  ];
}
