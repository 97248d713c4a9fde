import { generateStringWithSequence, Lexer, LexerTreeBuilder } from "@univerjs/preset-sheets-core";
import { tokenise } from "../../../workbook/formula/tokens";
import { withMembers, type Patch } from "./patch";

interface LexerInside {
  _nodeMaker(formula: string, ...rest: unknown[]): unknown;
  _pushSegment(character: string): void;
  _addSequenceArray(sequence: unknown, character: string, index: number): void;
}

/** Unicode keeps these two for a program's own use, so no formula holds them. */
const [HIDDEN_QUOTE, HIDDEN_TEXT] = ["\uFDD0", "\uFDD1"];

function replaceTexts(formula: string, replace: (quoted: string) => string): string {
  return tokenise(formula).reduceRight(
    (result, { kind, text, start }) =>
      kind === "string" ? result.slice(0, start) + replace(text) + result.slice(start + text.length) : result,
    formula,
  );
}

function hideQuotes(formula: string): string {
  if (!formula.includes('""')) return formula;
  return replaceTexts(formula, (quoted) => `"${quoted.slice(1, -1).replaceAll('"', HIDDEN_QUOTE)}"`);
}

export const doubledQuotes: Patch = {
  corrects:
    'It drops one of the two quotes in "a""b", so every position after it is out by one. ' +
    "Entering such a formula, or inserting a row above it, then rewrites it.",
  apply(replace, { injector }) {
    const builder = injector.get(LexerTreeBuilder);
    const inside = withMembers<LexerInside>(builder);
    const shown = (character: string): string => (character === HIDDEN_QUOTE ? '"' : character);
    replace.method(
      inside,
      "_nodeMaker",
      (stock) =>
        (formula, ...rest) =>
          stock(hideQuotes(formula), ...rest),
    );
    replace.method(inside, "_pushSegment", (stock) => (character) => stock(shown(character)));
    replace.method(
      inside,
      "_addSequenceArray",
      (stock) => (sequence, character, index) => stock(sequence, shown(character), index),
    );
  },
};

export const copiedTexts: Patch = {
  corrects:
    'When a formula is copied, filled or sorted, a text with a space after it gains a quote: "H" becomes "H""".',
  apply(replace, { injector }) {
    replace.method(injector.get(LexerTreeBuilder), "moveFormulaRefOffset", (stock) => (formula, ...rest) => {
      const lastFirst: string[] = [];
      const hidden = replaceTexts(formula, (quoted) => (lastFirst.push(quoted), HIDDEN_TEXT));
      return stock(hidden, ...rest).replaceAll(HIDDEN_TEXT, () => lastFirst.pop()!);
    });
  },
};

export const formulaEnds: Patch = {
  corrects:
    "It drops a space at the end of a formula, so the argument help vanishes after a comma and a space. " +
    "Of a formula that it cannot read, it drops the rest when a row is inserted.",
  apply(replace, { injector }) {
    replace.method(injector.get(LexerTreeBuilder), "sequenceNodesBuilder", (stock) => (formula) => {
      const nodes = stock(formula);
      const [whole, read] = [formula.replace(/^=/, ""), generateStringWithSequence(nodes ?? [])];
      return nodes && whole.startsWith(read) ? [...nodes, ...whole.slice(read.length).split("")] : nodes;
    });
  },
};

export const negatedVariables: Patch = {
  corrects: "It gives #NAME? for -x, where x is a name from LET or LAMBDA.",
  apply(replace, { injector }) {
    const bracketed = (formula: string): string =>
      tokenise(formula).reduceRight((result, { text, start }, index, tokens) => {
        const isNegated =
          tokens[index - 1]?.text === "-" && tokens[index + 1]?.text !== "(" && /^\p{L}[\w.]*$/u.test(text);
        return isNegated ? `${result.slice(0, start)}(${text})${result.slice(start + text.length)}` : result;
      }, formula);
    replace.method(
      injector.get(Lexer),
      "treeBuilder",
      (stock) =>
        (formula, ...rest) =>
          stock(/\b(LET|LAMBDA)\(/i.test(formula) ? bracketed(formula) : formula, ...rest),
    );
  },
};

export const missingBrackets: Patch = {
  corrects: "It adds a closing bracket to formulas that lack none, such as =-A1:A2.",
  apply(replace, { injector }) {
    replace.method(injector.get(LexerTreeBuilder), "checkIfAddBracket", () => (formula) => {
      const count = (bracket: string): number => tokenise(formula).filter(({ text }) => text === bracket).length;
      return Math.max(0, count("(") - count(")"));
    });
  },
};
