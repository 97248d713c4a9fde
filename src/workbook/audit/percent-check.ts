import { shown } from "../../core/errors";
import { paced, type Steps } from "../../core/pace";
import { descriptionOf } from "./calls";
import { FractionSearch, type FractionSource } from "./fractions";
import { type Fix, Fixer, isAvailabilityAsOutage } from "./percent-fixes";
import { type CellPlace, placeAddress } from "../formula/references";
import type { FilledCell, Snapshot } from "./snapshot";
import { type FormulaNode, nodesIn } from "../formula/syntax";

/** A cell from which a percentage reaches one of our functions 100 times too small. */
export interface Finding {
  cell: CellPlace;
  message: string;
  /** One, or two where other formulas read the cell, so that only the user can tell which is right. */
  fixes: Fix[];
}

/** More are found once these are mended. */
export const MAX_FINDINGS = 2000;

function faultOf(source: FractionSource): string {
  const { cell, route, fractions, percentSigns } = source;
  const { functionName, argumentName, cell: user } = route.use;
  const argument = `${argumentName} of ${functionName}${user === cell ? "" : ` in ${placeAddress(user, cell.sheet)}`}`;
  const textOf = ([{ start, end }]: Set<FormulaNode>): string => cell.formula!.slice(start, end);
  if (fractions.size > 0)
    return `${textOf(fractions)} is a fraction of 1, so ${argument} gets a value 100 times too small.`;
  if (percentSigns.size > 0)
    return `The % sign in ${textOf(percentSigns)} divides by 100 before the value reaches ${argument}.`;
  if (cell.formula) return `This cell shows a percentage but holds a hundredth of it, which is what ${argument} gets.`;

  const value = cell.value as number;
  const fault = `This cell shows ${shown(value * 100)}% but holds ${shown(value)}`;
  if (isAvailabilityAsOutage(source)) return `${fault}. It looks like an availability, and ${argument} is the outage.`;
  return route.isDirect
    ? `${fault}, which means ${shown(value)} % as ${argument}.`
    : `${fault}, and it feeds ${argument}.`;
}

function findingOf(source: FractionSource, fixer: Fixer): Finding {
  const { sheet, row, column } = source.cell;
  const others = fixer.otherReaders(source);
  const inPlace = fixer.inPlace(source);
  const isChoice = (others.length > 0 || !inPlace) && !isAvailabilityAsOutage(source);
  const fixes = [inPlace, isChoice ? fixer.whereUsed(source) : undefined].filter((fix) => fix !== undefined);
  const more = others.length > 1 ? ` and ${others.length - 1} more` : "";
  const readers =
    others.length > 0 ? ` A change to this cell also reaches ${placeAddress(others[0], sheet)}${more}.` : "";
  return { cell: { sheet, row, column }, message: faultOf(source) + readers, fixes };
}

function followArguments(cell: FilledCell, snapshot: Snapshot, search: FractionSearch): void {
  const tree = snapshot.treeOf(cell);
  for (const call of nodesIn(tree)) {
    const description = call.kind === "call" ? descriptionOf(call.name) : undefined;
    if (call.kind !== "call" || !description) continue;
    call.parts.forEach((part, index) => {
      const argument = description.arguments.at(index);
      if (argument?.isPercent)
        search.follow(part, { cell, functionName: description.name, argumentName: argument.name });
    });
  }
}

function* findings(snapshot: Snapshot): Steps<Finding[]> {
  const formulas = snapshot.formulaCells();
  const search = new FractionSearch(snapshot);
  for (const cell of formulas) yield followArguments(cell, snapshot, search);
  if (search.sources.size === 0) return [];

  const fixer = new Fixer(snapshot, search.hops);
  for (const cell of formulas) yield fixer.noteReferences(cell);
  const found: Finding[] = [];
  for (const source of [...search.sources.values()].slice(0, MAX_FINDINGS))
    yield void found.push(findingOf(source, fixer));
  return found;
}

/** Finds the percentages that a spreadsheet divides by 100 before our functions see them. */
export function checkPercents(snapshot: Snapshot): Promise<Finding[]> {
  return paced(findings(snapshot));
}
