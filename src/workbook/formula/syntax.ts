import { type Token, tokenise } from "./tokens";

/** Where a part of a formula starts and ends in its text. */
export interface Span {
  start: number;
  end: number;
}

export type FormulaNode = Span &
  (
    | { kind: "number"; value: number }
    | { kind: "text"; value: string }
    /** A reference, a defined name, TRUE or FALSE, or an error. */
    | { kind: "word"; text: string }
    /** An argument that is left out. */
    | { kind: "empty" }
    | { kind: "call"; name: string; parts: FormulaNode[] }
    /** The operator "()" is a pair of brackets, ":" joins ranges, and "%" follows its one part. */
    | { kind: "operation"; operator: string; parts: FormulaNode[] }
    /** The parts fill rows of `columns` each. */
    | { kind: "array"; columns: number; parts: FormulaNode[] }
  );

/** From the loosest binding to the tightest. */
const BINARY_OPERATORS = [["=", "<", ">", "<=", ">=", "<>"], ["&"], ["+", "-"], ["*", "/"], ["^"]];
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** What the tokeniser splits although it is one thing: "<=", the sign in "1e-3", and the errors that hold a slash. */
const ONE_TOKEN = /^(<=|>=|<>|[\d.]+e[+-]\d*|#N\/A?|#DIV\/(0!)?)$/i;

/** Joins those, and splits off a colon that has a function on either side, as in A1:INDEX(A:A,9). */
function regrouped(tokens: readonly Token[]): Token[] {
  const whole: Token[] = [];
  tokens.forEach((token, index) => {
    const last = whole.at(-1);
    const text = `${last?.text}${token.text}`;
    if (last && ONE_TOKEN.test(text)) return void (whole[whole.length - 1] = { ...last, text });
    if (token.kind !== "word") return void whole.push(token);
    const colons = tokens.at(index + 1)?.text === "(" ? /(:)(?=[^:']*$)/ : /(^:|:$)/;
    let start = token.start;
    for (const part of token.text.split(colons).filter(Boolean)) {
      whole.push({ kind: "word", text: part, start });
      start += part.length;
    }
  });
  return whole;
}

class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): FormulaNode {
    this.take("=");
    const node = this.binary();
    if (this.at < this.tokens.length) throw new SyntaxError();
    return node;
  }

  private get end(): number {
    const { start, text } = this.tokens[this.at - 1];
    return start + text.length;
  }

  private take(...texts: string[]): Token | undefined {
    return texts.includes(this.tokens.at(this.at)?.text ?? "") ? this.tokens[this.at++] : undefined;
  }

  private close(text: string): void {
    if (!this.take(text)) throw new SyntaxError();
  }

  private operation(operator: string, start: number, ...parts: FormulaNode[]): FormulaNode {
    return { kind: "operation", operator, parts, start, end: this.end };
  }

  private binary(level = 0): FormulaNode {
    if (level === BINARY_OPERATORS.length) return this.unary();
    let node = this.binary(level + 1);
    for (let operator; (operator = this.take(...BINARY_OPERATORS[level]));) {
      node = this.operation(operator.text, node.start, node, this.binary(level + 1));
    }
    return node;
  }

  private unary(): FormulaNode {
    const sign = this.take("-", "+", "@");
    if (sign) return this.operation(sign.text, sign.start, this.unary());
    let node = this.primary();
    // A LAMBDA may be called where it stands.
    while (this.take("("))
      node = { kind: "call", name: "", parts: [node, ...this.list()], start: node.start, end: this.end };
    while (this.take(":")) node = this.operation(":", node.start, node, this.primary());
    while (this.take("%")) node = this.operation("%", node.start, node);
    return node;
  }

  private primary(): FormulaNode {
    const token = this.tokens.at(this.at++);
    if (!token) throw new SyntaxError();
    const { kind, text, start } = token;
    if (kind === "string")
      return { kind: "text", value: text.slice(1, -1).replaceAll('""', '"'), start, end: this.end };
    if (NUMBER.test(text)) return { kind: "number", value: Number(text), start, end: this.end };
    if (text === "{") return this.array(start);
    if (text === "(") {
      const parts = this.list();
      return this.operation(parts.length === 1 ? "()" : ":", start, ...parts);
    }
    if (kind !== "word") throw new SyntaxError();
    if (!this.take("(")) return { kind: "word", text, start, end: this.end };
    return { kind: "call", name: text, parts: this.list(), start, end: this.end };
  }

  /** Up to and past a closing bracket. */
  private list(): FormulaNode[] {
    const parts: FormulaNode[] = [];
    do {
      const isLeftOut = [",", ")"].includes(this.tokens.at(this.at)?.text ?? "");
      parts.push(isLeftOut ? { kind: "empty", start: this.end, end: this.end } : this.binary());
    } while (this.take(","));
    this.close(")");
    return parts;
  }

  private array(start: number): FormulaNode {
    const parts = [this.unary()];
    let rows = 1;
    for (let separator; (separator = this.take(",", ";")); parts.push(this.unary())) {
      if (separator.text === ";") rows++;
    }
    this.close("}");
    return { kind: "array", columns: parts.length / rows, parts, start, end: this.end };
  }
}

/** The tree of an English formula; undefined for the rare syntax that is not covered, such as an intersection of ranges. */
export function parseFormula(formula: string): FormulaNode | undefined {
  try {
    return new Parser(regrouped(tokenise(formula))).whole();
  } catch {
    return undefined;
  }
}

/** The node and everything inside it, outermost first. */
export function nodesIn(node: FormulaNode | undefined, found: FormulaNode[] = []): FormulaNode[] {
  if (!node) return found;
  found.push(node);
  if ("parts" in node) for (const part of node.parts) nodesIn(part, found);
  return found;
}

export function withoutBrackets(node: FormulaNode): FormulaNode {
  return node.kind === "operation" && node.operator === "()" ? withoutBrackets(node.parts[0]) : node;
}
