import { FUNCTIONS } from "../../functions/catalogue";
import type { FunctionDescription } from "../../functions/runtime/description";
import { NAMESPACE } from "../formula/prefix";
import { type Token, tokenise } from "../formula/tokens";

export interface Call {
  description: FunctionDescription;
  /** The name as the formula spells it. */
  name: Token;
  /** The tokens of each argument, without those inside another call of ours. */
  arguments: Token[][];
}

/** How a workbook stores an add-in's function, and shows it until the add-in has registered. */
const STORED = "_XLDUDF_";

const BY_SPELLING = new Map(
  FUNCTIONS.flatMap((description) =>
    [description.name, `${NAMESPACE}.${description.name}`].flatMap((name) => [
      [name, description] as const,
      [STORED + name.replaceAll(".", "_"), description] as const,
    ]),
  ),
);

/** Our function of that name, under any of its spellings. */
export function descriptionOf(spelling: string): FunctionDescription | undefined {
  const name = spelling.toUpperCase();
  // Excel sometimes pins a stored name on the wrong file. A plain Other.xlam!ITUR really is that file's function.
  return BY_SPELLING.get(name.slice(name.lastIndexOf(`!${STORED}`) + 1));
}

/** Our calls in a formula, under any of their spellings, in the order that they start. */
export function findCalls(formula: string): Call[] {
  const calls: Call[] = [];
  /** For each open bracket: the innermost call of ours around it, and whether the bracket is that call's own. */
  const open: { call?: Call; isOwn: boolean }[] = [];

  tokenise(formula).forEach((token, index, tokens) => {
    if (token.text === ")" || token.text === "}") open.pop();
    const { call, isOwn } = open.at(-1) ?? { isOwn: false };
    if (isOwn && token.text === ",") call?.arguments.push([]);
    else call?.arguments.at(-1)?.push(token);

    if (token.text !== "(" && token.text !== "{") return;
    const description = token.text === "(" && index > 0 ? descriptionOf(tokens[index - 1].text) : undefined;
    if (description) calls.push({ description, name: tokens[index - 1], arguments: [[]] });
    open.push(description ? { call: calls.at(-1), isOwn: true } : { call, isOwn: false });
  });
  return calls;
}

/** The formula with each of our names spelled for `prefix` ("" or "RF."), and nothing else changed. */
export function respell(formula: string, prefix: string): string {
  return findCalls(formula).reduceRight(
    (text, { description, name }) =>
      text.slice(0, name.start) + prefix + description.name + text.slice(name.start + name.text.length),
    formula,
  );
}

/** What to re-enter in a cell that shows #NAME?, or undefined if the formula is not ours. */
export function repairedFormula(formula: string, prefix: string): string | undefined {
  return formula.startsWith("=") && findCalls(formula).length > 0 ? respell(formula, prefix) : undefined;
}
