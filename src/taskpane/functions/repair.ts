import { type CellPlace, definitionOf, placeAddress } from "../../workbook/formula/references";
import type { FilledCell, Snapshot } from "../../workbook/audit/snapshot";
import { nodesIn } from "../../workbook/formula/syntax";

/** A formula that shows an error after the repair. */
export interface Failure {
  cell: CellPlace;
  reason: string;
}

/** Errors that are final. Any other, such as #BUSY!, may yet give way to a result. */
const FINAL_ERRORS = ["#VALUE!", "#N/A", "#REF!", "#NUM!", "#DIV/0!", "#SPILL!", "#CALC!"];

function unknownNameReason(cell: FilledCell, snapshot: Snapshot): string {
  const nodes = nodesIn(snapshot.treeOf(cell));
  const bindsNames = nodes.some((node) => node.kind === "call" && /^(LET|LAMBDA)$/i.test(node.name));
  for (const node of bindsNames ? [] : nodes) {
    if (node.kind !== "word" || !/^[a-z]+$/i.test(node.text) || /^(true|false)$/i.test(node.text)) continue;
    if (definitionOf(node.text, cell, snapshot.definitions) !== undefined) continue;
    return `${node.text} is not a name. If it is text, write "${node.text}" in quotes.`;
  }
  return "A name in it is misspelt, or belongs to an add-in that is not loaded.";
}

/** The re-entered formulas that show an error, and any other formula that shows #NAME?. */
export function failuresAfterRepair(repaired: readonly CellPlace[], snapshot: Snapshot): Failure[] {
  const addresses = new Set(repaired.map((cell) => placeAddress(cell)));
  return snapshot.formulaCells().flatMap((cell) => {
    const code = typeof cell.value === "object" ? cell.value.code : "";
    // Other languages have #NOM? or #NAAM?, and no other error ends in a question mark.
    if (code.endsWith("?")) return { cell, reason: `${code} ${unknownNameReason(cell, snapshot)}` };
    const hasFailed = FINAL_ERRORS.includes(code) && addresses.has(placeAddress(cell));
    return hasFailed ? { cell, reason: `${code} Its names are known now. Select it to see its working.` } : [];
  });
}
