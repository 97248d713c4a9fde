import { TileError } from "../../climate/maps/maps";
import { type CellError, isCellError, type Result } from "./cells";

export interface LoggedError extends CellError {
  readonly functionName: string;
  /** How many cells of the call failed, with this error or another. */
  readonly cells: number;
  /** The formulas that gave it, such as Sheet1!C3, newest first. Empty where the host does not tell. */
  readonly addresses: readonly string[];
  /** Whether it failed because the maps or the towns did not load. */
  readonly isOfLoading: boolean;
}

/** The errors of rows that hold no station at all, as a table's spare rows do. They are not worth logging. */
export const EMPTY_ROW_ERRORS = new WeakSet<CellError>();

const MAX_ENTRIES = 20;
const MAX_ENTRIES_PER_CALL = 3;
const MAX_ADDRESSES = 3;

/** The latest errors that cells returned, since desktop Excel often hides their messages. */
export class ErrorLog {
  private latest: readonly LoggedError[] = [];
  private readonly listeners = new Set<() => void>();

  /** Newest first, each message once. */
  get entries(): readonly LoggedError[] {
    return this.latest;
  }

  record(functionName: string, result: Result, address?: string): void {
    const distinct = new Map<string, CellError>();
    let cells = 0;
    for (const row of Array.isArray(result) ? result : [[result]]) {
      for (const cell of row) {
        if (!isCellError(cell) || EMPTY_ROW_ERRORS.has(cell)) continue;
        cells++;
        if (distinct.size < MAX_ENTRIES_PER_CALL) distinct.set(cell.message, cell);
      }
    }
    if (cells === 0) return;
    const added = [...distinct.values()].map(({ code, message, cause }) => {
      const earlier = this.latest.find((entry) => entry.functionName === functionName && entry.message === message);
      const addresses = [...new Set([...(address ? [address] : []), ...(earlier?.addresses ?? [])])];
      const isOfLoading = cause instanceof TileError;
      return { functionName, code, message, cells, isOfLoading, addresses: addresses.slice(0, MAX_ADDRESSES) };
    });
    const older = this.latest.filter((entry) => entry.functionName !== functionName || !distinct.has(entry.message));
    this.latest = [...added, ...older].slice(0, MAX_ENTRIES);
    this.listeners.forEach((listener) => listener());
  }

  /** Returns the way to unsubscribe. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
