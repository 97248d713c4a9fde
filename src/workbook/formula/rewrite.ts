import { tokenise } from "./tokens";

/** The formula with each name, reference and function's name replaced. Its text in quotes stays as it is. */
export function rewriteWords(formula: string, rewrite: (word: string, isCall: boolean) => string): string {
  return tokenise(formula).reduceRight((rewritten, { kind, text, start }, index, tokens) => {
    if (kind !== "word") return rewritten;
    const word = rewrite(text, tokens.at(index + 1)?.text === "(");
    return rewritten.slice(0, start) + word + rewritten.slice(start + text.length);
  }, formula);
}

/** Text as a formula holds it. */
export const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;
