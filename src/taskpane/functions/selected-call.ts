// Finds the call of ours behind the selected cell, with the single values that made this one cell of its result.
import { type Input, type InputCell, isCellError } from "../../functions/runtime/cells";
import type { FunctionDescription } from "../../functions/runtime/description";
import { recentCalls } from "../../functions/runtime/recent-calls";
import type { Worksheet } from "../../functions/worksheet";
import type { Inspection } from "../../hosts/inspection";
import { descriptionOf, findCalls } from "../../workbook/audit/calls";
import type { CellPlace } from "../../workbook/formula/references";
import type { FilledCell, Snapshot } from "../../workbook/audit/snapshot";
import { type FormulaNode, nodesIn } from "../../workbook/formula/syntax";
import { filledMatrix, type Matrix, type Scalar } from "../../workbook/formula/values";
import type { SheetArea } from "../../workbook/plan/plan";
import { cellOf, type Evaluation, type InputGrid, gridOf, workOut } from "./evaluate";

export interface SelectedCall {
  description: FunctionDescription;
  inputs: Input[];
  /** Whether the cell shows just what the call gives, with nothing more done to it. */
  isWholeCell: boolean;
}

export interface Sources {
  inspection: Pick<Inspection, "read">;
  snapshot: Snapshot;
  worksheet: Worksheet;
}

/** How many formulas above and to the left are tried as the origin of a spilled cell. */
const MAX_ORIGINS = 6;
const MAX_RECENT_CALLS = 200;
const MAX_CELLS_READ = 50_000;

function inputsAt(
  { arguments: declared }: FunctionDescription,
  all: readonly Input[],
  row: number,
  column: number,
): Input[] {
  return all.map((input, index) => (declared.at(index)?.whole ? input : cellOf(gridOf(input), row, column)));
}

/** Excel keeps 15 digits of a result. */
function isSame(shown: FilledCell["value"], cell: InputCell): boolean {
  if (typeof shown === "number" && typeof cell === "number") return Math.abs(shown - cell) <= 1e-13 * Math.abs(shown);
  return typeof shown === "object" ? isCellError(cell) : shown === cell;
}

/** A word or a round number, such as 0 dB, comes from too many calls to tell which. */
const isTelling = (value: FilledCell["value"]): boolean =>
  typeof value === "number" && Number(value.toPrecision(8)) !== value;

/** Read from the workbook itself, since the snapshot's results may be out of date. */
async function readGrid(area: SheetArea, { inspection }: Sources): Promise<Matrix | undefined> {
  if (area.rows * area.columns > MAX_CELLS_READ) return undefined;
  const grid = filledMatrix<Scalar>(area.rows, area.columns, () => null);
  for (const { row, column, value } of await inspection.read(area)) {
    grid[row - area.row][column - area.column] =
      typeof value === "object" ? { ...value, message: `A cell that it reads shows ${value.code}.` } : value;
  }
  return grid;
}

type CallNode = Extract<FormulaNode, { kind: "call" }>;

function withNumberFor(call: CallNode, value: number, node: FormulaNode): FormulaNode {
  if (node === call) return { ...node, kind: "number", value };
  return "parts" in node ? { ...node, parts: node.parts.map((part) => withNumberFor(call, value, part)) } : node;
}

/** For arguments that cannot be worked out here: those of a recent call whose result makes the formula give what it shows. */
async function argumentsThatFit(
  call: CallNode,
  formula: FormulaNode,
  shown: FilledCell["value"],
  evaluation: Evaluation,
): Promise<InputGrid[] | undefined> {
  if (!isTelling(shown)) return undefined;
  const { name } = descriptionOf(call.name)!;
  const candidates = recentCalls().filter(({ functionName }) => functionName === name);
  const fits = new Map<string, InputGrid[]>();
  for (const { inputs, result } of candidates.slice(0, MAX_RECENT_CALLS)) {
    const cells = gridOf(result).flat();
    if (cells.length !== 1 || typeof cells[0] !== "number") continue;
    const whole = await workOut(withNumberFor(call, cells[0], formula), evaluation);
    if (whole && isSame(shown, whole[0][0])) fits.set(JSON.stringify(inputs), inputs.map(gridOf));
  }
  // A figure that was capped, or did not need this call, may fit several.
  return fits.size === 1 ? [...fits.values()][0] : undefined;
}

/** Each call of ours in the formula whose arguments can be found, outermost first. */
async function callsIn(origin: FilledCell, selected: FilledCell, sources: Sources): Promise<SelectedCall[]> {
  const { snapshot, worksheet } = sources;
  const known = new Map<string, Promise<Matrix | undefined>>();
  const read = (text: string): Promise<Matrix | undefined> => {
    const areas = text.endsWith("#") ? [] : snapshot.areasOf({ kind: "word", text, start: 0, end: 0 }, origin);
    if (!known.has(text))
      known.set(text, areas.length === 1 ? readGrid(areas[0], sources) : Promise.resolve(undefined));
    return known.get(text)!;
  };
  const evaluation = { worksheet, read };
  const nodes = nodesIn(snapshot.treeOf(origin));
  const calls: SelectedCall[] = [];
  for (const node of nodes) {
    const description = node.kind === "call" ? descriptionOf(node.name) : undefined;
    if (node.kind !== "call" || !description) continue;
    const parts = await Promise.all(node.parts.map((part) => workOut(part, evaluation)));
    const all = parts.every((part) => part !== undefined)
      ? parts
      : await argumentsThatFit(node, nodes[0], selected.value, evaluation);
    const [down, across] = [selected.row - origin.row, selected.column - origin.column];
    const covers = (size: (grid: InputGrid) => number, offset: number): boolean =>
      all!.some((grid) => size(grid) > offset);
    if (!all || !covers((grid) => grid.length, down) || !covers((grid) => grid[0].length, across)) continue;
    const inputs = inputsAt(description, all, down, across);
    const [[result]] = gridOf(await worksheet[description.name](...inputs));
    calls.push({ description, inputs, isWholeCell: isSame(selected.value, result) });
  }
  return calls;
}

/** The latest call that gave this very number. */
function recentCallGiving(value: FilledCell["value"], likelyNames: readonly string[]): SelectedCall | undefined {
  if (!isTelling(value)) return undefined;
  // Two functions may give the same number, as ITUR and RAIN.FADE do.
  const calls = recentCalls();
  const likely = likelyNames.flatMap((name) => calls.filter(({ functionName }) => functionName === name));
  for (const { functionName, inputs, result } of new Set([...likely, ...calls])) {
    const grid = gridOf(result);
    const row = grid.findIndex((cells) => cells.some((cell) => isSame(value, cell)));
    const description = descriptionOf(functionName)!;
    if (row < 0 || description.takesSingleValues) continue;
    const column = grid[row].findIndex((cell) => isSame(value, cell));
    return { description, inputs: inputsAt(description, inputs, row, column), isWholeCell: true };
  }
  return undefined;
}

export async function selectedCall(place: CellPlace, sources: Sources): Promise<SelectedCall | undefined> {
  const selected = (await sources.inspection.read({ ...place, rows: 1, columns: 1 })).at(0);
  if (!selected || (!selected.formula && !selected.isSpilled)) return undefined;

  const distance = ({ row, column }: CellPlace): number => place.row - row + place.column - column;
  const origins = selected.formula
    ? [selected]
    : sources.snapshot
        .cellsIn({ ...place, row: 0, column: 0, rows: place.row + 1, columns: place.column + 1 })
        .filter(({ formula }) => formula)
        .sort((a, b) => distance(a) - distance(b))
        .slice(0, MAX_ORIGINS);
  let part: SelectedCall | undefined;
  for (const origin of origins) {
    const calls = await callsIn(origin, selected, sources);
    const whole = calls.find(({ isWholeCell }) => isWholeCell);
    if (whole) return whole;
    if (origin === selected) part = calls.at(0);
  }
  const names = origins.flatMap(({ formula }) => findCalls(formula!).map(({ description }) => description.name));
  return recentCallGiving(selected.value, [...new Set(names)]) ?? part;
}
