// Why a formula fails, where its text alone shows it.
import { editDistance } from "../../../core/words";
import { FUNCTIONS } from "../../../functions/catalogue";
import { findCalls, type Call } from "../../../workbook/audit/calls";
import { tokenise, type Token } from "../../../workbook/formula/tokens";

/** What the sheet knows, in capitals. */
export interface Vocabulary {
  functions: readonly string[];
  definedNames: readonly string[];
}

const CELL = /^[A-Z]{1,3}\d+$/i;
const BARE_WORD = /^\p{L}[\p{L}\d_.]*$/u;
const MOST_TYPING_ERRORS = 2;

function punctuationHint(tokens: Token[]): string | undefined {
  if (tokens.some(({ text }) => /^[“”„‘’]$/.test(text))) return 'The quotes are curly. Type straight ones, as in "H".';
  let braces = 0;
  for (const { text } of tokens) {
    braces += Number(text === "{") - Number(text === "}");
    if (text === ";" && braces === 0)
      return "Separate the arguments with commas, not semicolons, and write decimals with a point.";
  }
  const hasLoneQuote = tokens.some(({ text }) => text === '"');
  return hasLoneQuote
    ? `A text lacks its closing quote. A quote inside a text is doubled, as in "3°08'28""N".`
    : undefined;
}

function unknownFunctionHint(name: string, { functions }: Vocabulary): string {
  const [spelled] = findCalls(`${name}(`);
  if (spelled)
    return `${name} is called ${spelled.description.name} here. Repair formulas, on the pane's Functions tab, renames it.`;
  // Ours come first, and so win a tie.
  const distances = [...FUNCTIONS.map((each) => each.name), ...functions].map((known) => ({
    known,
    distance: editDistance(name.toUpperCase(), known),
  }));
  const nearest = distances.reduce((best, each) => (each.distance < best.distance ? each : best));
  const advice =
    nearest.distance <= MOST_TYPING_ERRORS
      ? `Did you mean ${nearest.known}?`
      : "The pane's Functions tab lists Rainfade's.";
  return `There is no function named ${name}. ${advice}`;
}

function nameHint(tokens: Token[], vocabulary: Vocabulary): string | undefined {
  const words = tokens.map(({ text }) => text.toUpperCase());
  const declaresNames = words.includes("LET") || words.includes("LAMBDA");
  for (const [index, word] of words.entries()) {
    const { text } = tokens[index];
    const isDeclared =
      vocabulary.definedNames.includes(word) || (declaresNames && words.indexOf(word) !== words.lastIndexOf(word));
    const endsErrorValue = words[index - 1] === "/" && words[index - 2] === "#N";
    if (isDeclared || endsErrorValue || !BARE_WORD.test(word)) continue;
    if (words[index + 1] === "(") {
      if (!vocabulary.functions.includes(word)) return unknownFunctionHint(text, vocabulary);
    } else if (!CELL.test(word) && !/^(TRUE|FALSE)$/.test(word) && !/\d\.?E$/.test(word)) {
      return `${text} is not a name in this workbook. If it is text, put it in quotes: "${text}".`;
    }
  }
  return undefined;
}

function argumentHint({ description: { name, arguments: expected }, arguments: given }: Call): string | undefined {
  const order = `The order is ${name}(${expected.map((each) => (each.optional ? `[${each.name}]` : each.name)).join(", ")}).`;
  const accepts = (index: number, text: string): boolean => {
    try {
      return (expected[index].read(text), true);
    } catch {
      return false;
    }
  };
  for (const [index, [token, ...others]] of given.entries()) {
    if (!token && expected[index]?.optional === false) return `${expected[index].name} cannot be skipped. ${order}`;
    const text = token?.kind === "string" && others.length === 0 ? token.text.slice(1, -1) : "";
    if (text === "" || accepts(index, text)) continue;
    const place = `${token.text} stands where ${expected[index]?.name ?? "no argument"} belongs`;
    if (accepts(index + 1, text)) return `${place}, so an argument before it may be missing. ${order}`;
    if (accepts(index - 1, text))
      return `${place}, so there may be a comma too many before it, such as a decimal comma. ${order}`;
  }
  const missing = expected.slice(given.length).filter(({ optional }) => !optional);
  return missing.length > 0
    ? `${name} needs ${missing.length} more ${missing.length === 1 ? "argument" : "arguments"}. ${order}`
    : undefined;
}

/** A mistake of spelling or punctuation. The formula cannot work until it is mended. */
export function spellingHint(formula: string, vocabulary: Vocabulary): string | undefined {
  const tokens = tokenise(formula);
  return punctuationHint(tokens) ?? nameHint(tokens, vocabulary);
}

/** Arguments of one of our functions that seem to be out of place. */
export function argumentsHint(formula: string): string | undefined {
  return findCalls(formula).map(argumentHint).find(Boolean);
}
