import { descriptionOf } from "../audit/calls";
import { rewriteWords } from "../formula/rewrite";
import { parseTableReference, withStoredReferences } from "../formula/table-reference";
import { type Token, tokenise } from "../formula/tokens";

/** Functions newer than Excel 2007, which a file spells with a prefix ([MS-XLSX] §2.2.2). Without it they give #NAME?. */
const NEWER_FUNCTIONS = `ACOT ACOTH ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV BITAND
  BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT
  CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P COVARIANCE.S CSC CSCH
  DAYS DECIMAL DROP ENCODEURL ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT F.INV F.INV.RT F.TEST FLOOR.MATH
  FLOOR.PRECISE FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV GAMMALN.PRECISE GAUSS HSTACK HYPGEOM.DIST IFNA IFS
  IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET LOGNORM.DIST
  LOGNORM.INV MAKEARRAY MAP MAXIFS MINIFS MODE.MULT MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV
  NUMBERVALUE PDURATION PERCENTILE.EXC PERCENTILE.INC PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA PHI POISSON.DIST
  QUARTILE.EXC QUARTILE.INC RANDARRAY RANK.AVG RANK.EQ REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE
  SHEET SHEETS SKEW.P SORTBY STDEV.P STDEV.S SWITCH T.DIST T.DIST.2T T.DIST.RT T.INV T.INV.2T T.TEST TAKE TEXTAFTER
  TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT VAR.P VAR.S VSTACK WEIBULL.DIST WRAPCOLS
  WRAPROWS XLOOKUP XMATCH XOR Z.TEST`;

const PREFIXES = new Map([
  ...NEWER_FUNCTIONS.split(/\s+/).map((name) => [name, "_xlfn."] as const),
  ["FILTER", "_xlfn._xlws."],
  ["SORT", "_xlfn._xlws."],
]);

/** The names that LET and LAMBDA declare, in capitals. Each is a lone word before a comma. */
function declaredNames(tokens: readonly Token[]): Set<string> {
  const names = new Set<string>();
  const open: { name?: string; commas: number }[] = [];
  tokens.forEach(({ text }, index) => {
    const call = open.at(-1);
    const before = tokens.at(index - 1)?.text.toUpperCase();
    if (text === "(" || text === "{") open.push({ name: before, commas: 0 });
    else if (text === ")" || text === "}") open.pop();
    else if (text === "," && call) {
      if (call.name === "LAMBDA" || (call.name === "LET" && call.commas % 2 === 0)) names.add(before!);
      call.commas++;
    }
  });
  return names;
}

/** What a file puts before the name of an add-in's function, whose dots become underscores. */
const ADD_IN_PREFIX = "_xldudf_";

/**
 * A formula as a sheet shows it, spelled as a file stores it, without its "=". `table` is the one that holds its cell.
 * `definedNames`, in capitals, are left alone: the user's own LAMBDA may have the name of one of our functions.
 */
export function storedFormula(shown: string, table?: string, definedNames?: ReadonlySet<string>): string {
  const formula = withStoredReferences(shown.replace(/^=/, ""), table);
  const declared = declaredNames(tokenise(formula));
  return rewriteWords(formula, (word, isCall) => {
    if (declared.has(word.toUpperCase())) return `_xlpm.${word}`;
    if (word.endsWith("#")) return `_xlfn.ANCHORARRAY(${word.slice(0, -1)})`;
    if (definedNames?.has(word.toUpperCase()) || word.includes(ADD_IN_PREFIX)) return word;
    if (isCall && descriptionOf(word)) return ADD_IN_PREFIX + word.toUpperCase().replaceAll(".", "_");
    const prefix = isCall ? PREFIXES.get(word.toUpperCase()) : undefined;
    return prefix ? prefix + word.toUpperCase() : word;
  });
}

/** Our functions in a stored formula, as it spells them. */
export function storedFunctions(stored: string): string[] {
  return tokenise(stored).flatMap(({ kind, text }) => (kind === "word" && text.startsWith(ADD_IN_PREFIX) ? text : []));
}

function isThisRowCell(word: string): boolean {
  const reference = parseTableReference(word);
  return reference?.rows === "this row" && reference.headings.length === 1;
}

/**
 * Unless such a formula is marked as a dynamic array, Excel takes one cell of each range, and may give another number.
 * `cellNames` are the defined names that stand for one cell, in capitals.
 */
export function mayWorkOnArrays(formula: string, cellNames?: ReadonlySet<string>): boolean {
  const cellOrNumber = /^(.*!)?\$?[A-Z]{1,3}\$?\d+$|^[\d.]+(E\d*)?$|^(TRUE|FALSE)$/i;
  const makesArray = /^(SEQUENCE|OFFSET|INDIRECT|RANDARRAY|MUNIT|MAKEARRAY|TEXTSPLIT|[HV]STACK)$/i;
  return tokenise(formula).some(({ kind, text }, index, tokens) => {
    if (kind !== "word") return text === "{";
    if (tokens[index + 1]?.text === "(") {
      return makesArray.test(text) || text.includes(":") || descriptionOf(text)?.takesSingleValues;
    }
    return !(cellOrNumber.test(text) || isThisRowCell(text) || cellNames?.has(text.toUpperCase()));
  });
}
