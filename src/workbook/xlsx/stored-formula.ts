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

/** A formula as a sheet shows it, spelled as a file stores it, without its "=". */
export function storedFormula(shown: string): string {
  const formula = shown.replace(/^=/, "");
  const tokens = tokenise(formula);
  const declared = declaredNames(tokens);
  const spell = (word: string, isCall: boolean): string => {
    if (declared.has(word.toUpperCase())) return `_xlpm.${word}`;
    if (word.endsWith("#")) return `_xlfn.ANCHORARRAY(${word.slice(0, -1)})`;
    const prefix = isCall ? PREFIXES.get(word.toUpperCase()) : undefined;
    return prefix ? prefix + word.toUpperCase() : word;
  };
  return tokens.reduceRight((text, { kind, text: word, start }, index) => {
    if (kind !== "word") return text;
    return text.slice(0, start) + spell(word, tokens[index + 1]?.text === "(") + text.slice(start + word.length);
  }, formula);
}

/** Unless such a formula is marked as a dynamic array, Excel takes one cell of each range, and may give another number. */
export function mayWorkOnArrays(formula: string): boolean {
  const isCellOrNumber = /^(.*!)?\$?[A-Z]{1,3}\$?\d+$|^[\d.]+(E\d*)?$|^(TRUE|FALSE)$/i;
  const makesArray = /^(SEQUENCE|OFFSET|INDIRECT|RANDARRAY|MUNIT|MAKEARRAY|TEXTSPLIT|[HV]STACK)$/i;
  return tokenise(formula).some(({ kind, text }, index, tokens) => {
    if (kind !== "word") return text === "{";
    return tokens[index + 1]?.text === "(" ? makesArray.test(text) || text.includes(":") : !isCellOrNumber.test(text);
  });
}
