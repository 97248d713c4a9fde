import { resolveReference } from "../../../src/workbook/formula/references";
import { parseTableReference } from "../../../src/workbook/formula/table-reference";
import { tokenise } from "../../../src/workbook/formula/tokens";
import { demand } from "./refusal";

/** What a cell holds once `input` is typed or assigned: { value, formula?, isError? }, or {} when empty. */
export function interpret(input, numberFormat, workbook, place) {
  if (input === "") return {};
  if (typeof input !== "string") {
    demand(["number", "boolean"].includes(typeof input), `A cell cannot hold ${JSON.stringify(input)}.`);
    return { value: input };
  }
  demand(input.length <= 32_767, "A cell holds at most 32,767 characters.");
  if (input.startsWith("'")) return { value: input.slice(1) };
  if (numberFormat === "@") return { value: input };
  if (input.trim() && Number.isFinite(Number(input))) return { value: Number(input) };
  if (/^[=+-]/.test(input)) return enterFormula(input.replace(/^=?/, "="), workbook, place);
  if (/^(true|false)$/i.test(input)) return { value: /^t/i.test(input) };
  const date = /^(\d\d?)[-/](\d\d?)$/.exec(input);
  return { value: date ? Date.UTC(2000, Number(date[1]) - 1, Number(date[2])) / 86_400_000 + 25_569 : input };
}

/** The stand-in does not calculate: a formula shows #NAME? if it calls an add-in function that is not there, else #BUSY!. */
function enterFormula(formula, workbook, place) {
  const code = checkSyntax(formula, workbook);
  for (const word of structuredReferencesIn(formula)) {
    const exists = resolveReference(word, place, workbook.definitions()).length > 0;
    demand(exists, `There is no ${word}: ${formula.slice(0, 200)}`);
  }
  const called = Array.from(code.matchAll(/[\w.!]+(?=\()/g), ([name]) => name.toUpperCase());
  const isUnknown = (name) =>
    name !== "ERROR.TYPE" &&
    !workbook.functionNames.includes(name) &&
    (/[._!]/.test(name) || workbook.functionNames.some((known) => known.endsWith(`.${name}`)));
  return { formula, value: called.some(isUnknown) ? "#NAME?" : "#BUSY!", isError: true };
}

export const structuredReferencesIn = (formula) =>
  tokenise(formula).flatMap(({ kind, text }) => (kind === "word" && parseTableReference(text) ? text : []));

/**
 * Returns the formula without its strings, array constants and quoted sheet names. It uses none of the add-in's
 * parsers, since it checks the formulas that they accept.
 */
export function checkSyntax(formula, workbook) {
  const refuseUnless = (condition, why) => demand(condition, `${why}: ${formula.slice(0, 200)}`);
  refuseUnless(formula.length <= 8192, "A formula has at most 8,192 characters");
  const code = formula
    .replace(/"((?:[^"]|"")*)"|'((?:[^']|'')*)'!|([\p{L}\w.]+)!/gu, (whole, text, quoted, plain) => {
      if (text !== undefined) {
        refuseUnless(text.replaceAll('""', '"').length <= 255, "Text in a formula has at most 255 characters");
        return "0";
      }
      const sheet = quoted?.replaceAll("''", "'") ?? plain;
      if (sheet === "REF") return "REF";
      if (/\.xlam$/.test(sheet)) return "file!";
      refuseUnless(workbook.findSheet(sheet), `There is no sheet ${sheet}`);
      return "";
    })
    .replace(/\{[^{}()A-DF-Z]*\}/g, "0")
    .replace(/\[.*?\]+/g, "[]");
  refuseUnless(!/["';{}]/.test(code) && !/[=+\-*/^&,]\s*$/.test(code), "This is no English formula");

  const open = [];
  for (const [bracket] of code.matchAll(/\w?\(|\)/g)) {
    if (bracket === ")") refuseUnless(open.pop(), "A bracket closes before it opens");
    else open.push(bracket);
    refuseUnless(open.filter((each) => each !== "(").length <= 64, "Functions nest at most 64 deep");
  }
  refuseUnless(open.length === 0, "A bracket is left open");
  return code;
}
