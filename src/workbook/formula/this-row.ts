import { tokenise } from "./tokens";

/** A structured reference: the table's name, if it is given, and what stands between the outer brackets. */
const STRUCTURED = /^([\p{L}\p{M}\p{N}_.\\]*)\[(.*)\]$/su;

/** Whether a word of a formula is one cell of the formula's own row, such as [@Lat]. */
export function isThisRowCell(word: string): boolean {
  const inside = STRUCTURED.exec(word)?.[2] ?? "";
  return /^(@|\[#This Row\],)./is.test(inside) && !inside.includes("]:");
}

function inFull(word: string, ownTable: string): string {
  const [, table, inside] = STRUCTURED.exec(word) ?? [];
  if (table === undefined) return word;
  const name = table || ownTable;
  if (!inside.startsWith("@")) return `${name}[${inside}]`;
  const columns = inside.slice(1);
  if (columns === "") return `${name}[#This Row]`;
  return `${name}[[#This Row],${columns.startsWith("[") ? columns : `[${columns}]`}]`;
}

/**
 * A formula with its structured references in full, as a file stores them. In the table `Stations`, [@Lat] becomes
 * Stations[[#This Row],[Lat]], and [Lat] becomes Stations[Lat].
 */
export function withTableNames(formula: string, ownTable = ""): string {
  if (!formula.includes("[")) return formula;
  return tokenise(formula).reduceRight(
    (text, { kind, text: word, start }) =>
      kind === "word" ? text.slice(0, start) + inFull(word, ownTable) + text.slice(start + word.length) : text,
    formula,
  );
}
