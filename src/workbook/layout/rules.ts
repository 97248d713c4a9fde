// The colours of cells, and what may be typed into them.
import { absoluteAddress, cellAddress } from "../formula/address";
import { rewriteWords } from "../formula/rewrite";
import { parseTableReference, wholeColumn } from "../formula/table-reference";
import type { Area, ColourRule, ListRule, NumberRule } from "../plan/plan";
import type { SheetDraft } from "./draft";

/** Where shades overlap, the first that holds wins. */
export interface Shade extends Pick<ColourRule, "fill" | "colour"> {
  /** A formula about `This`, the cell. It may read names on the same sheet and, in a table, columns such as [@Verdict]. */
  when: string;
}

export interface Allowed {
  /** A list takes its choices from the cells of `from`, a name or a table's column, where that is given. */
  rule: NumberRule | (ListRule & { from?: string });
  /** Shown when an entry is refused. */
  message: string;
}

export interface Rules {
  shades?: readonly Shade[];
  allows?: Allowed;
}

/** Excel takes no structured reference in a colour rule, so each reference becomes an address. */
export function addRules(sheet: SheetDraft, area: Area, { shades = [], allows }: Rules, table = ""): void {
  sheet.deferred.push((book) => {
    const addressOf = (word: string, isCall: boolean): string => {
      if (word === "This") return cellAddress(area.row, area.column);
      if (isCall || /^([\d.]+|TRUE|FALSE)$/.test(word)) return word;
      const own = parseTableReference(word);
      if (own?.rows === "this row")
        return `$${cellAddress(area.row, book.find(wholeColumn(table, own.headings[0])).column)}`;
      const found = book.find(word);
      if (found.sheet !== sheet.name) throw new Error(`A colour rule on ${sheet.name} reads ${word} on another sheet.`);
      return absoluteAddress(found);
    };
    for (const { when, fill, colour } of shades) {
      sheet.parts.colourRules.push({ ...area, fill, colour, formula: rewriteWords(when, addressOf) });
    }
    if (!allows) return;
    const { from, ...rule } = { from: undefined, ...allows.rule };
    const source = from === undefined ? {} : { source: book.find(from) };
    sheet.parts.validations.push({ ...area, message: allows.message, rule: { ...rule, ...source } });
  });
}
