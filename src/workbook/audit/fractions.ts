// A spreadsheet holds 0.1% as the fraction 0.001, where a percent argument wants 0.1. This follows each such argument
// back through formulas, to the places where a fraction enters it.
import { SHEET_ROWS } from "../formula/address";
import type { SheetArea } from "../plan/plan";
import { descriptionOf } from "./calls";
import { isPercentFormat } from "./percent-format";
import { definitionOf } from "../formula/references";
import type { FilledCell, Snapshot } from "./snapshot";
import { type FormulaNode, nodesIn, parseFormula, withoutBrackets } from "../formula/syntax";

/** "scaled" is a fraction that has been made a percentage again, as by A1*100. */
type Scale = "plain" | "scaled" | "fraction";

/** A percent argument of a formula. */
export interface Use {
  cell: FilledCell;
  functionName: string;
  argumentName: string;
}

/** A reference by which a value gets into a formula. */
export interface Feed {
  cell: FilledCell;
  node: FormulaNode;
  areas: readonly SheetArea[];
  /** Whether the formula takes only some of the cells, as a look-up does. */
  isPart: boolean;
  /** Whether it stands inside the percent argument itself, and so leaves its own cell's value a fade or the like. */
  isInArgument: boolean;
}

/** The way from a value to a percent argument. */
export interface Route {
  use: Use;
  /** The reference nearest the value comes first. */
  hops: readonly Feed[];
  /** Whether the value arrives with no arithmetic done on it. */
  isDirect: boolean;
}

/** A cell in which a fraction starts. */
export interface FractionSource {
  cell: FilledCell;
  route: Route;
  /** Parts of its formula that end in a % sign. */
  percentSigns: Set<FormulaNode>;
  /** Parts of its formula that are fractions in themselves, such as 1-A10. None of either: its format makes it one. */
  fractions: Set<FormulaNode>;
}

const MAX_DEPTH = 100;
/** A percentage this large that multiplies something is a share of it, such as half of an outage budget. */
const MIN_SHARE = 0.05;
const MIN_AVAILABILITY = 0.9;

const ALL = (): boolean => true;
const FIRST = (index: number): boolean => index === 0;
const passing = (names: string, passes: (index: number) => boolean): [string, typeof passes][] =>
  names.split(" ").map((name) => [name, passes]);

/** The built-in functions that hand on some of their arguments' values, and which of them. */
const PASSED_ON = new Map([
  ...passing("MIN MAX SUM AVERAGE MEDIAN IFERROR IFNA HSTACK VSTACK", ALL),
  ...passing("ROUND ROUNDUP ROUNDDOWN TRUNC ABS N VALUE SINGLE TRANSPOSE SORT UNIQUE FILTER TOROW TOCOL", FIRST),
  ...passing("TAKE DROP LARGE SMALL ANCHORARRAY INDEX", FIRST),
  ...passing("IF CHOOSE", (index) => index > 0),
  ...passing("IFS", (index) => index % 2 === 1),
  ...passing("SWITCH", (index) => index > 0 && index % 2 === 0),
  ...passing("VLOOKUP HLOOKUP", (index) => index === 1),
  ...passing("XLOOKUP LOOKUP", (index) => index === 2),
]);

/** For a look-up: the arguments that number the row and the column that it takes. */
const PICKS: Partial<Record<string, { row?: number; column?: number }>> = {
  INDEX: { row: 1, column: 2 },
  VLOOKUP: { column: 2 },
  HLOOKUP: { row: 2 },
};

const builtInName = (name: string): string => name.toUpperCase().replace(/^_XLFN\.(_XLWS\.)?/, "");

const strongest = (scales: Scale[]): Scale =>
  (["fraction", "scaled"] as const).find((scale) => scales.includes(scale)) ?? "plain";

/** Where in a formula the search is. Without a route it only asks for the scale, and records nothing. */
interface Scope {
  cell: FilledCell;
  route?: Route;
  /** The names that LET has given. */
  bound: ReadonlyMap<string, { node: FormulaNode; scope: Scope }>;
  depth: number;
}

export class FractionSearch {
  readonly sources = new Map<FilledCell, FractionSource>();
  /** Every reference that carries a fraction toward a percent argument. */
  readonly hops = new Map<FormulaNode, Feed>();
  /** Scales by cell or by area, so that many formulas over one range take linear time. */
  private readonly asked = new Map<FilledCell | string, Scale>();
  private readonly recorded = new Map<FilledCell | string, Scale>();

  private readonly candidatesByColumns = new Map<string, FilledCell[]>();

  constructor(private readonly snapshot: Snapshot) {}

  follow(argument: FormulaNode, use: Use): void {
    let scope: Scope = { cell: use.cell, route: { use, hops: [], isDirect: true }, bound: new Map(), depth: 0 };
    for (const node of nodesIn(this.snapshot.treeOf(use.cell))) {
      const isAround = node.start < argument.start && node.end > argument.end;
      if (isAround && node.kind === "call" && builtInName(node.name) === "LET")
        scope = withNames(node.parts.slice(0, -1), scope);
    }
    this.scaleOf(argument, scope);
  }

  private record({ cell, route }: Scope, part?: "percentSigns" | "fractions", node?: FormulaNode): Scale {
    if (!route) return "fraction";
    const source = this.sources.get(cell) ?? { cell, route, percentSigns: new Set(), fractions: new Set() };
    this.sources.set(cell, source);
    if (part && node) source[part].add(node);
    return "fraction";
  }

  private once(key: FilledCell | string, { route }: Scope, work: () => Scale): Scale {
    const known = route ? this.recorded : this.asked;
    if (!known.has(key)) {
      // This first answer ends a circular reference.
      known.set(key, "plain");
      known.set(key, work());
    }
    return known.get(key)!;
  }

  private scaleOf(node: FormulaNode, scope: Scope): Scale {
    if (node.kind === "word") return this.scaleOfWord(node, scope);
    if (node.kind === "call") return this.scaleOfCall(node, scope);
    if (node.kind === "array") return strongest(node.parts.map((part) => this.scaleOf(part, scope)));
    if (node.kind !== "operation") return "plain";

    const { operator, parts } = node;
    if (operator === "%") return this.record(scope, "percentSigns", node);
    if (parts.length === 1 || operator === ":") return strongest(parts.map((part) => this.scaleOf(part, scope)));
    const worked = { ...scope, route: scope.route && { ...scope.route, isDirect: false } };
    if (operator === "*" || operator === "/") return this.scaleOfProduct(node, worked);
    if (operator === "-" && this.numberIn(parts[0], scope) === 1) {
      const taken = this.numberIn(parts[1], scope) ?? 0;
      const isAvailability = taken >= MIN_AVAILABILITY && taken < 1;
      if (isAvailability || this.ask(parts[1], scope) === "fraction") return this.record(scope, "fractions", node);
    }
    return operator === "+" || operator === "-" ? strongest(parts.map((part) => this.scaleOf(part, worked))) : "plain";
  }

  private ask(node: FormulaNode, scope: Scope): Scale {
    return this.scaleOf(node, { ...scope, route: undefined });
  }

  private scaleOfProduct(product: FormulaNode, scope: Scope): Scale {
    const [factors, divisors]: FormulaNode[][] = [[], []];
    const split = (whole: FormulaNode): void => {
      const node = withoutBrackets(whole);
      if (node.kind !== "operation" || !["*", "/"].includes(node.operator)) return void factors.push(node);
      split(node.parts[0]);
      if (node.operator === "*") split(node.parts[1]);
      else divisors.push(node.parts[1]);
    };
    split(product);

    const isScaled =
      factors.some((factor) => this.numberIn(factor, scope) === 100) ||
      divisors.some((divisor) => this.numberIn(divisor, scope) === 0.01 || this.ask(divisor, scope) === "fraction");
    if (isScaled) return "scaled";
    const isShare = (factor: FormulaNode): boolean => {
      const value = this.numberIn(factor, scope) ?? 0;
      return factors.length > 1 && value >= MIN_SHARE && value < MIN_AVAILABILITY;
    };
    return strongest(factors.filter((factor) => !isShare(factor)).map((factor) => this.scaleOf(factor, scope)));
  }

  /** The value of a number, or of a reference to one cell that holds one. */
  private numberIn(whole: FormulaNode, { cell }: Scope): number | undefined {
    const node = withoutBrackets(whole);
    if (node.kind === "number") return node.value;
    if (node.kind === "operation" && node.operator === "%" && node.parts[0].kind === "number") {
      return node.parts[0].value / 100;
    }
    const area = this.snapshot.areasOf(node, cell).at(0);
    const value = area && area.rows * area.columns === 1 ? this.snapshot.cellAt(area)?.value : undefined;
    return typeof value === "number" ? value : undefined;
  }

  private scaleOfCall({ name, parts }: FormulaNode & { kind: "call" }, scope: Scope): Scale {
    const plainName = builtInName(name);
    if (plainName === "LET") return this.scaleOf(parts.at(-1)!, withNames(parts.slice(0, -1), scope));
    const passed = parts.filter((_, index) => PASSED_ON.get(plainName)?.(index));
    const picks = PICKS[plainName];
    if (!picks || passed[0]?.kind !== "word") return strongest(passed.map((part) => this.scaleOf(part, scope)));

    const numberAt = (index?: number): number => {
      const part = index === undefined ? undefined : parts.at(index);
      return part?.kind === "number" ? part.value : 0;
    };
    const [row, column] = [numberAt(picks.row), numberAt(picks.column)];
    return this.scaleOfWord(passed[0], scope, (area) => ({
      ...area,
      ...(row > 0 && area.rows > 1 && { row: area.row + row - 1, rows: 1 }),
      ...(column > 0 && { column: area.column + column - 1, columns: 1 }),
    }));
  }

  private scaleOfWord(
    node: FormulaNode & { kind: "word" },
    scope: Scope,
    pick?: (area: SheetArea) => SheetArea,
  ): Scale {
    const bound = scope.bound.get(node.text.toUpperCase());
    if (bound) return this.scaleOf(bound.node, { ...bound.scope, route: scope.route });
    const definition = definitionOf(node.text, scope.cell, this.snapshot.definitions);
    const tree = definition === undefined ? undefined : parseFormula(definition);
    if (tree && tree.kind !== "word") {
      // A name's own formula is not ours to edit, so the name as a whole is the fraction.
      const inside = { ...scope, route: undefined };
      const scale = this.once(`${definition} on ${scope.cell.sheet}`, inside, () => this.scaleOf(tree, inside));
      return scale === "fraction" ? this.record(scope, "fractions", node) : scale;
    }

    const areas = this.snapshot.areasOf(node, scope.cell).map((area) => pick?.(area) ?? area);
    const hop = {
      cell: scope.cell,
      node,
      areas,
      isPart: pick !== undefined,
      isInArgument: scope.route?.hops.length === 0,
    };
    const route = scope.route && { ...scope.route, hops: [hop, ...scope.route.hops] };
    const scaleOfArea = (area: SheetArea): Scale =>
      strongest(
        this.candidatesIn(area).map((cell) =>
          this.scaleOfCell({ cell, route, bound: new Map(), depth: scope.depth + 1 }),
        ),
      );
    const scale = strongest(areas.map((area) => this.once(JSON.stringify(area), scope, () => scaleOfArea(area))));
    if (route && scale === "fraction") this.hops.set(node, hop);
    return scale;
  }

  /** The cells that could hold a fraction. Ranges that differ only in their rows, as when filled down, share one scan. */
  private candidatesIn(area: SheetArea): FilledCell[] {
    if (area.rows === 1) return this.snapshot.cellsIn(area);
    const columns = { ...area, row: 0, rows: SHEET_ROWS };
    const key = JSON.stringify(columns);
    const candidates =
      this.candidatesByColumns.get(key) ??
      this.snapshot.cellsIn(columns).filter(({ formula, numberFormat }) => formula ?? isPercentFormat(numberFormat));
    this.candidatesByColumns.set(key, candidates);
    return candidates.filter(({ row }) => row >= area.row && row < area.row + area.rows);
  }

  private scaleOfCell(scope: Scope): Scale {
    const { cell, depth } = scope;
    if (depth > MAX_DEPTH) return "plain";
    return this.once(cell, scope, () => {
      const tree = this.snapshot.treeOf(cell);
      const scale = tree ? this.scaleOf(tree, scope) : "plain";
      if (scale !== "plain" || !isPercentFormat(cell.numberFormat)) return scale;
      // Nobody means 9990%: such a cell holds a percentage already, and only looks wrong.
      const { value } = cell;
      const isFraction = typeof value === "number" && value !== 0 && Math.abs(value) <= 1;
      // A formula may have had no result yet when it was read. Our own results are percentages, whatever their format.
      const isOwn = nodesIn(tree).some((node) => node.kind === "call" && descriptionOf(node.name));
      const isPending = tree !== undefined && (value === 0 || typeof value === "object");
      return !isOwn && (isFraction || isPending) ? this.record(scope) : "plain";
    });
  }
}

/** The scope after LET's pairs of names and values. */
function withNames(pairs: readonly FormulaNode[], outer: Scope): Scope {
  let scope = outer;
  for (let at = 0; at + 1 < pairs.length; at += 2) {
    const name = pairs[at];
    if (name.kind !== "word") continue;
    scope = { ...scope, bound: new Map(scope.bound).set(name.text.toUpperCase(), { node: pairs[at + 1], scope }) };
  }
  return scope;
}
