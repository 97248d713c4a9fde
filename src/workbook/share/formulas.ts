// Which formulas a copy for sharing freezes, and how the others change.
import { columnLetters } from "../../files/table";
import { absoluteAddress, areaAddress } from "../formula/address";
import { findCalls } from "../audit/calls";
import { addressArea } from "../formula/references";
import { type Token, tokenise } from "../formula/tokens";
import type { SheetArea } from "../plan/plan";

/** A name without a sheet belongs to the whole workbook. */
export interface StoredName {
  name: string;
  sheet?: string;
  formula: string;
}

const SPILL_FUNCTION = /(_xlfn\.)?ANCHORARRAY$/i;

/** The formulas of one workbook, spelled as in a sheet or as in a file. */
export class WorkbookFormulas {
  private readonly names = new Map<string, StoredName>();
  private readonly namesThatCall = new Set<StoredName>();
  private readonly searchedNames = new Set<StoredName>();
  private readonly frozenSpills = new Map<string, SheetArea>();

  constructor(names: readonly StoredName[] = []) {
    for (const each of names) {
      // Excel keeps a hidden name for each function that it does not know, which may be one of ours.
      if (!each.name.startsWith("_xl")) this.names.set(keyOf(each.sheet, each.name), each);
    }
  }

  /** Whether a formula on `sheet` needs Rainfade, itself or through a defined name. */
  callsRainfade(formula: string, sheet: string): boolean {
    return tokenise(formula).some(({ kind, text }, index, tokens) => {
      if (kind !== "word") return false;
      // The user's own LAMBDA may have the name of one of our functions.
      const name = this.nameOf(text, sheet);
      if (name) return this.needsRainfade(name, sheet);
      // MAP and BYROW take a function by its name alone.
      const isFunction = tokens[index + 1]?.text === "(" || /_xldudf_/i.test(text);
      return isFunction && findCalls(`${text.slice(text.lastIndexOf(":") + 1)}(`).length > 0;
    });
  }

  /** Notes the area that a frozen formula filled, so that references to its spill can be rewritten. */
  addFrozenSpill(area: SheetArea): void {
    this.frozenSpills.set(keyOf(area.sheet, area.row, area.column), area);
  }

  /** The formula with each A1# or ANCHORARRAY(A1) of a frozen spill written as its range. */
  withFrozenSpillsAsRanges(formula: string, sheet: string): string {
    return spillReferences(formula).reduceRight((text, { anchor, start, end }) => {
      const range = anchor === undefined ? undefined : this.frozenRange(anchor, sheet);
      return range === undefined ? text : text.slice(0, start) + range + text.slice(end);
    }, formula);
  }

  /** Whether a formula refers to a spill that only calculating it would find, and which may be a frozen one. */
  hasHiddenSpill(formula: string): boolean {
    if (this.frozenSpills.size === 0) return false;
    return /INDIRECT\(.*#"/i.test(formula) || spillReferences(formula).some(({ anchor }) => anchor === undefined);
  }

  private frozenRange(anchor: string, sheet: string): string | undefined {
    const address = this.nameOf(anchor, sheet)?.formula.replace(/^=/, "") ?? anchor;
    const cell = addressArea(address, sheet);
    const spill = cell && this.frozenSpills.get(keyOf(cell.sheet, cell.row, cell.column));
    if (!spill) return undefined;
    const [, ofSheet, local] = /^(.*!)?(.*)$/s.exec(address)!;
    return (ofSheet ?? "") + (local.includes("$") ? absoluteAddress(spill) : areaAddress(spill));
  }

  private nameOf(word: string, ownSheet: string): StoredName | undefined {
    if (this.names.size === 0) return undefined;
    // [0] is the workbook itself.
    const [, quoted, plain, name] = /^(?:\[0\]!|'(.+)'!|([^!]+)!)?(.*)$/s.exec(word)!;
    if ((quoted ?? plain)?.includes("[")) return undefined;
    const sheet = quoted?.replaceAll("''", "'") ?? plain ?? ownSheet;
    return this.names.get(keyOf(sheet, name)) ?? this.names.get(keyOf(undefined, name));
  }

  private needsRainfade(name: StoredName, sheet: string): boolean {
    if (this.namesThatCall.has(name)) return true;
    // A LAMBDA may call itself, so each name is searched once.
    if (this.searchedNames.has(name)) return false;
    this.searchedNames.add(name);
    const calls = this.callsRainfade(name.formula, name.sheet ?? sheet);
    if (calls) {
      this.namesThatCall.add(name);
      // A name that led back to this one was passed over too soon.
      this.searchedNames.clear();
    }
    return calls;
  }
}

const keyOf = (sheet: string | undefined, ...rest: (string | number)[]): string =>
  [sheet, ...rest].join("\0").toUpperCase();

interface SpillReference {
  /** Missing where the anchor is computed, as in INDEX(A:A, 3)#. */
  anchor?: string;
  start: number;
  end: number;
}

function spillReferences(formula: string): SpillReference[] {
  if (!/#|ANCHORARRAY/i.test(formula)) return [];
  const endOf = ({ start, text }: Token): number => start + text.length;
  return tokenise(formula).flatMap((token, index, tokens): SpillReference[] => {
    if (token.kind !== "word") return [];
    if (token.text.endsWith("#")) {
      return [{ anchor: token.text.slice(0, -1) || undefined, start: token.start, end: endOf(token) }];
    }
    const [open, anchor, close] = tokens.slice(index + 1, index + 4);
    const name = SPILL_FUNCTION.exec(token.text);
    if (!name || open?.text !== "(") return [];
    const start = token.start + name.index;
    return [close?.text === ")" ? { anchor: anchor.text, start, end: endOf(close) } : { start, end: start }];
  });
}

/** A formula as it reads when copied down and across. A file stores a run of such copies as the first alone. */
export function copied(formula: string, down: number, across: number): string {
  const moved = (part: string, index: number, parts: string[]): string => {
    const [, columnMark, letters, rowMark, digits] = /^(?:(\$?)([A-Z]{1,3}))?(?:(\$?)(\d+))?$/.exec(part) ?? [];
    // A column or a row alone is a reference only in a range, as in A:A.
    if (!(letters && digits) && !((letters || digits) && parts.length > 1)) return part;
    const column =
      letters && (columnMark ? `$${letters}` : columnLetters(addressArea(`${letters}1`, "")!.column + across));
    const row = digits && (rowMark ? `$${digits}` : Number(digits) + down);
    return `${column ?? ""}${row ?? ""}`;
  };
  return tokenise(formula).reduceRight((text, { kind, text: word, start }, index, tokens) => {
    const local = word.lastIndexOf("!") + 1;
    if (kind !== "word" || word.includes("[", local)) return text;
    const parts = word.slice(local).split(":");
    // LOG10 looks like a cell.
    const name = tokens[index + 1]?.text === "(" ? parts.splice(-1) : [];
    return text.slice(0, start + local) + [...parts.map(moved), ...name].join(":") + text.slice(start + word.length);
  }, formula);
}
