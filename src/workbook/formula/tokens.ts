export interface Token {
  /** A word is a name, a number or a reference with its sheet; a symbol is any other single character. */
  kind: "string" | "word" | "symbol";
  text: string;
  start: number;
}

const STRING = /"(?:[^"]|"")*"/;
const QUOTED_SHEET = /'(?:[^']|'')*'/;
/** A table's column or another workbook. Brackets nest once, and an apostrophe escapes the next character. */
const BRACKETED = /\[(?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*\]/;
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_.$\\!:#?]/u;

const TOKEN = new RegExp(
  `(${STRING.source})|((?:${QUOTED_SHEET.source}|${BRACKETED.source}|${WORD_CHARACTER.source})+)|\\S`,
  "gu",
);

/** Splits an English formula, leaving out white space. */
export function tokenise(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), ({ 0: text, 1: string, 2: word, index }) => ({
    kind: string ? "string" : word ? "word" : "symbol",
    text,
    start: index,
  }));
}
