import { Snapshot } from "../../../src/workbook/audit/snapshot";
import { parseAddress } from "../../support/excel/address";

/** A cell as a user types it: "0.1%" gets a percent format, and [entry, format] gives any other. */
function cellOf(address, typed) {
  const [entry, format] = [typed].flat();
  const { sheet = "Main", row, column } = parseAddress(address);
  const isPercent = /^[\d.]+%$/.test(entry);
  const formula = String(entry).startsWith("=") ? entry : undefined;
  const value = formula ? { code: "#BUSY!" } : isPercent ? Number(`${parseFloat(entry)}e-2`) : entry;
  return { sheet, row, column, value, formula, numberFormat: format ?? (isPercent ? "0.0%" : "General") };
}

/** A workbook of cells such as { A1: "0.1%", "Other!B2": "=Main!A1" }. */
export function snapshotOf(cells, definitions = {}) {
  const snapshot = new Snapshot();
  snapshot.definitions = { names: new Map(), tables: [], ...definitions };
  for (const [address, typed] of Object.entries(cells)) {
    const cell = cellOf(address, typed);
    snapshot.replace({ ...cell, rows: 1, columns: 1 }, [cell]);
  }
  return snapshot;
}
