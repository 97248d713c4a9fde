import type { IRange, IRTreeItem, IUnitRange } from "@univerjs/presets";
import { SHEET_COLUMNS } from "../../../workbook/formula/address";

type Id = IRTreeItem["id"];

/** The formulas that read one range. */
interface Entry {
  range: IRange;
  ids: Set<Id>;
}

/** A sheet's entries. A range within one row is listed under that row, and the few taller ones under TALL. */
type Lists = Map<number, Map<number | string, Entry>>;

const TALL = -1;

/** Univer gives NaN for the open ends of whole rows and columns, and these comparisons let that pass. */
const meet = (a: IRange, b: IRange): boolean =>
  !(a.endRow < b.startRow || b.endRow < a.startRow || a.endColumn < b.startColumn || b.endColumn < a.startColumn);

/**
 * Finds the formulas that read some cells. It takes the place of Univer's index, which walks every row of a sheet for
 * each look-up, so that an edit costs the square of a table's length.
 */
export class Readers {
  private readonly sheets = new Map<string, Lists>();
  private readonly undoers = new Map<Id, (() => void)[]>();

  bulkInsert(items: IRTreeItem[]): void {
    for (const { sheetId, range, id } of items) {
      const { startRow, endRow, startColumn, endColumn } = range;
      const isTall = startRow !== endRow || Number.isNaN(startColumn);
      const key = isTall ? [startRow, endRow, startColumn, endColumn].join() : startColumn * SHEET_COLUMNS + endColumn;
      const lists = held(this.sheets, sheetId, (): Lists => new Map());
      const list = held(lists, isTall ? TALL : startRow, () => new Map<number | string, Entry>());
      const { ids } = held(list, key, () => ({ range: { ...range }, ids: new Set<Id>() }));
      ids.add(id);
      held(this.undoers, id, () => []).push(() => ids.delete(id) && ids.size === 0 && list.delete(key));
    }
  }

  /** Univer always removes all that a formula reads. */
  bulkRemove(items: IRTreeItem[]): void {
    for (const { id } of items) {
      this.undoers.get(id)?.forEach((undo) => undo());
      this.undoers.delete(id);
    }
  }

  bulkSearch(searched: IUnitRange[], except?: Set<Id>): Set<Id> {
    const found = new Set<Id>();
    for (const { sheetId, range } of searched) {
      const lists = this.sheets.get(sheetId);
      if (!lists) continue;
      for (const row of range.startRow === range.endRow ? [TALL, range.startRow] : lists.keys()) {
        for (const entry of lists.get(row)?.values() ?? []) {
          if (meet(entry.range, range)) for (const id of entry.ids) if (!except?.has(id)) found.add(id);
        }
      }
    }
    return found;
  }

  removeById(_unitId: string, sheetId?: string): void {
    if (sheetId) this.sheets.delete(sheetId);
    else this.clear();
  }

  clear(): void {
    this.sheets.clear();
    this.undoers.clear();
  }

  /** Univer calls these two around each calculation. This index needs no preparing. */
  openKdTree(): void {}
  closeKdTree(): void {}
}

function held<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  return map.get(key) ?? map.set(key, make()).get(key)!;
}
