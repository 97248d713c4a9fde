import { shown } from "../../core/errors";
import type { SheetArea } from "../plan/plan";
import type { Feed, FractionSource } from "./fractions";
import { isPercentFormat } from "./percent-format";
import { contains } from "../formula/references";
import type { CellEdit, FilledCell, Snapshot } from "./snapshot";
import { type FormulaNode, nodesIn, withoutBrackets } from "../formula/syntax";

export interface Fix {
  /** For its button. */
  label: string;
  edits: CellEdit[];
}

/** No fade is predicted for more than half of the time, so a larger p_pct can only be an availability. */
const MAX_OUTAGE = 0.5;
/** Gas and cloud are there nearly all the time, so only a still larger one is an availability to these. */
const MAX_OUTAGE_BY_FUNCTION: Partial<Record<string, number>> = { "ITUR.GAS": 0.989, "ITUR.CLOUD": 0.989 };

/** The cell's new content, and a plain format in place of a percent one, which would show it 100 times too large. */
function editOf({ sheet, row, column, numberFormat }: FilledCell, content?: number | string): CellEdit {
  return { sheet, row, column, content, numberFormat: isPercentFormat(numberFormat) ? "General" : undefined };
}

/** The formula with each of `fractions` multiplied by 100, and the % sign taken off each of `percentSigns`. */
function rewritten(formula: string, tree: FormulaNode, fractions: FormulaNode[], percentSigns: FormulaNode[]): string {
  const parentOf = (node: FormulaNode): FormulaNode | undefined =>
    nodesIn(tree).find((other) => "parts" in other && other.parts.includes(node));
  const splices = [
    ...percentSigns.map(({ end }) => ({ at: end - 1, removed: 1, text: "" })),
    ...fractions.flatMap((node) => {
      const parent = parentOf(node);
      const outer = parent?.kind === "operation" && parent.operator !== "()" ? "()" : "";
      const inner = node.kind === "operation" && node === withoutBrackets(node) ? "()" : "";
      return [
        { at: node.start, removed: 0, text: `${outer.charAt(0)}100*${inner.charAt(0)}` },
        { at: node.end, removed: 0, text: inner.charAt(1) + outer.charAt(1) },
      ];
    }),
  ];
  return splices
    .sort((a, b) => b.at - a.at)
    .reduce((text, splice) => text.slice(0, splice.at) + splice.text + text.slice(splice.at + splice.removed), formula);
}

/** Whether the cell is an availability that goes straight to a percentage of outage. */
export function isAvailabilityAsOutage({ cell, route }: FractionSource): boolean {
  const most = MAX_OUTAGE_BY_FUNCTION[route.use.functionName] ?? MAX_OUTAGE;
  const isLarge = typeof cell.value === "number" && cell.value > most && cell.value < 1;
  return isLarge && !cell.formula && route.isDirect && route.use.argumentName === "p_pct";
}

/** A reference in a formula, with the cells that it reads. */
interface Reading {
  cell: FilledCell;
  node: FormulaNode;
  area: SheetArea;
}

const placeKey = ({ sheet, row, column }: Pick<SheetArea, "sheet" | "row" | "column">): string =>
  `${sheet.toUpperCase()}!${row},${column}`;

/** The parts of a formula that only ask whether a cell is filled, as in IF(A1="","",A1). */
function emptinessTests(nodes: readonly FormulaNode[]): FormulaNode[] {
  return nodes.flatMap((node) => {
    if (node.kind === "call") return /^(IS\w+|COUNTA?|ROWS?|COLUMNS?)$/i.test(node.name) ? node.parts : [];
    return node.kind === "operation" && node.parts.some(({ kind }) => kind === "text") ? node.parts : [];
  });
}

/** Works out how to mend each source, without spoiling other formulas that read the same cells. */
export class Fixer {
  /** References to one cell are looked up by its place, so that formulas filled down take linear time. */
  private readonly singles = new Map<string, Reading[]>();
  private readonly ranges: Reading[] = [];

  constructor(
    private readonly snapshot: Snapshot,
    private readonly hops: ReadonlyMap<FormulaNode, Feed>,
  ) {}

  /** Call it for every formula of the workbook before asking for a fix. */
  noteReferences(cell: FilledCell): void {
    const nodes = nodesIn(this.snapshot.treeOf(cell));
    const tests = new Set(emptinessTests(nodes));
    for (const node of nodes.filter((each) => !tests.has(each))) {
      for (const area of this.snapshot.areasOf(node, cell)) {
        const key = placeKey(area);
        if (area.rows * area.columns > 1) this.ranges.push({ cell, node, area });
        else if (this.singles.has(key)) this.singles.get(key)!.push({ cell, node, area });
        else this.singles.set(key, [{ cell, node, area }]);
      }
    }
  }

  private readingsOf(cell: FilledCell): Reading[] {
    return [...(this.singles.get(placeKey(cell)) ?? []), ...this.ranges.filter(({ area }) => contains(area, cell))];
  }

  /** The cells that hand these ones' values on toward a percent argument, and the other formulas that read any of them. */
  private downstream(cells: readonly FilledCell[]): { relays: FilledCell[]; others: FilledCell[] } {
    const [changed, others] = [new Set(cells), new Set<FilledCell>()];
    for (const cell of changed) {
      for (const reading of this.readingsOf(cell)) {
        const hop = this.hops.get(reading.node);
        if (!hop) others.add(reading.cell);
        else if (!hop.isInArgument) changed.add(reading.cell);
      }
    }
    return { relays: [...changed].filter((cell) => !cells.includes(cell)), others: [...others] };
  }

  /** The formulas that would change too if the source were mended where it is. */
  otherReaders({ cell, route }: FractionSource): FilledCell[] {
    return route.hops.length === 0 ? [] : this.downstream([cell]).others;
  }

  /** Makes the source hold the percentage itself. A spilled cell cannot be edited. */
  inPlace(source: FractionSource): Fix | undefined {
    const { cell, route, fractions, percentSigns } = source;
    const tree = this.snapshot.treeOf(cell);
    if (cell.isSpilled || (cell.formula && !tree)) return undefined;
    const isOwnArgument = route.hops.length === 0;
    const relays = isOwnArgument ? [] : this.downstream([cell]).relays.map((relay) => editOf(relay));
    const reformats = relays.filter(({ numberFormat }) => numberFormat);
    if (!tree) {
      const percent = 100 * (cell.value as number);
      const plain = Number(shown(isAvailabilityAsOutage(source) ? Number((100 - percent).toFixed(9)) : percent));
      return { label: `Make it the plain number ${plain}`, edits: [editOf(cell, plain), ...reformats] };
    }
    const scaled = fractions.size + percentSigns.size === 0 ? [tree] : [...fractions];
    const content = rewritten(cell.formula!, tree, scaled, [...percentSigns]);
    const edit = isOwnArgument ? { ...editOf(cell, content), numberFormat: undefined } : editOf(cell, content);
    return { label: scaled.length > 0 ? "Multiply it by 100" : "Take out the % sign", edits: [edit, ...reformats] };
  }

  /** Leaves the source as it is, and multiplies it by 100 in the formulas that carry it on. */
  whereUsed({ cell: source }: FractionSource): Fix | undefined {
    const hops = this.readingsOf(source).flatMap(({ node }) => this.hops.get(node) ?? []);
    const isAllFractions = ({ areas, isPart }: Feed): boolean =>
      !isPart &&
      areas
        .flatMap((area) => this.snapshot.cellsIn(area))
        .every((cell) => cell === source || (typeof cell.value === "number" && isPercentFormat(cell.numberFormat)));
    if (hops.length === 0 || !hops.every(isAllFractions)) return undefined;

    const hopsByCell = new Map<FilledCell, Feed[]>();
    for (const hop of hops) hopsByCell.set(hop.cell, [...(hopsByCell.get(hop.cell) ?? []), hop]);
    const edits = [...hopsByCell].map(([cell, own]) => {
      const nodes = own.map(({ node }) => node);
      const edit = editOf(cell, rewritten(cell.formula!, this.snapshot.treeOf(cell)!, nodes, []));
      return own.some(({ isInArgument }) => isInArgument) ? { ...edit, numberFormat: undefined } : edit;
    });
    const { relays } = this.downstream(hops.filter(({ isInArgument }) => !isInArgument).map(({ cell }) => cell));
    const reformats = relays.map((relay) => editOf(relay)).filter(({ numberFormat }) => numberFormat);
    return { label: "Multiply by 100 where it is used", edits: [...edits, ...reformats] };
  }
}
