import { ErrorType, Lexer, LexerTreeBuilder, ValueNodeFactory } from "@univerjs/preset-sheets-core";
import { tokenise } from "../../../workbook/formula/tokens";
import type { CellValue } from "../../host";
import { toValueObject } from "../engine/values";
import { withMembers, type Patch } from "./patch";

/** An element of an array constant, with the separator after it. */
const ELEMENT = /\s*(?:"((?:[^"]|"")*)"|([^",;}]+?))\s*([,;}])/gsy;

function bareElement(text: string): CellValue {
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  const number = Number(text.replace(/%$/, "e-2"));
  if (text.trim() && Number.isFinite(number)) return number;
  return { code: text.toUpperCase() === (ErrorType.NA as string) ? ErrorType.NA : ErrorType.VALUE };
}

/** Undefined for a constant that Excel would refuse, such as one with a short row. */
function readArrayConstant(text: string): CellValue[][] | undefined {
  const rows: CellValue[][] = [[]];
  for (const [, quoted, bare, separator] of text.slice(1).matchAll(ELEMENT)) {
    rows.at(-1)!.push(quoted === undefined ? bareElement(bare) : quoted.replaceAll('""', '"'));
    if (separator === ";") rows.push([]);
    if (separator === "}") return rows.every((row) => row.length === rows[0].length) ? rows : undefined;
  }
  return undefined;
}

export const arrayConstants: Patch = {
  corrects: 'It splits {"3,141"} at the comma inside the text, and pads a short row with blanks.',
  apply(replace, { injector }) {
    replace.method(injector.get(ValueNodeFactory), "create", (stock) => (token) => {
      const node = stock(token);
      if (!token.startsWith("{")) return node;
      node.execute = () => node.setValue(toValueObject(readArrayConstant(token) ?? [[{ code: ErrorType.VALUE }]]));
      return node;
    });
  },
};

function withOperandsBracketed(formula: string): string {
  const tokens = tokenise(formula);
  let [text, from, isOperand] = ["", 0, false];
  tokens.forEach(({ text: symbol, start }, index) => {
    const before = tokens[index - 1];
    if (symbol === "{") isOperand = /^[-+*/^&<>=]$/.test(before?.text ?? "") && !(index === 1 && before.text === "=");
    if (!isOperand || (symbol !== "{" && symbol !== "}")) return;
    text += formula.slice(from, start) + (symbol === "{" ? "({" : "})");
    from = start + 1;
  });
  return text + formula.slice(from);
}

export const arrayOperands: Patch = {
  corrects: "It refuses A1*{1,2}, and cuts it off at the brace when a row is inserted. It takes -{1,2} for a name.",
  apply(replace, { injector }) {
    const builder = withMembers<{ _formulaSpellCheck(): boolean }>(injector.get(LexerTreeBuilder));
    replace.method(builder, "_formulaSpellCheck", () => () => true);
    replace.method(
      injector.get(Lexer),
      "treeBuilder",
      (stock) =>
        (formula, ...rest) =>
          stock(formula.includes("{") ? withOperandsBracketed(formula) : formula, ...rest),
    );
  },
};
