import { cellAddress } from "../../../src/workbook/formula/address";
import { contains, mapArea, ROWS } from "./address";
import { evaluate } from "./formula";

const BUSY = [[{ code: "#BUSY!" }]];
const MAX_PASSES = 20;

/** Ways in which an Excel might calculate wrongly. */
export interface CalculationFaults {
  /** Functions with such names are unknown. */
  unknownNames?: "plain" | "dotted";
  /** A function's cell stays #BUSY!. */
  neverAnswers?: boolean;
  /** Only the first cell of a function's result shows. */
  noSpill?: boolean;
  /** One error among a function's results becomes the whole result, as on Windows in 2021. */
  errorFailsSpill?: boolean;
  /** A function inside a table gives #SPILL!, even with one result. */
  spillErrorInTable?: boolean;
  /** A formula that reads a whole column misses the rows that are typed after it. */
  staleColumns?: boolean;
}

/** Calculates the workbook's formulas after each change, calling the add-in through office.js. */
export class Calculation {
  /** By the text of a call: its result, or BUSY. */
  private results = new Map();
  /** By sheet and column: how many rows a whole column had when it was first read. */
  private firstDepths = new Map();

  constructor(
    private workbook,
    private faults,
    private callFunction,
    /** Which formulas to calculate. */
    private pattern,
  ) {}

  /** In manual mode, only a sheet that was asked to calculate does. */
  run() {
    for (const sheet of this.workbook.sheets) {
      if (this.workbook.calculationMode === "Manual" && !sheet.isCalculationWanted) continue;
      const formulas = () => [...sheet.cells.values()].filter(({ formula }) => formula && this.pattern.test(formula));
      if (formulas().length === 0) continue;
      const state = () => JSON.stringify([...sheet.cells].sort(([a], [b]) => a - b));
      for (let pass = 0, before; before !== state(); pass++) {
        if (pass === MAX_PASSES) throw new Error(`The formulas of ${sheet.name} are circular.`);
        before = state();
        for (const cell of formulas()) this.calculateCell(sheet, cell);
      }
    }
  }

  private calculateCell(sheet, anchor) {
    const { row, column } = anchor;
    const table = sheet.tables.find(({ area }) => contains(area, anchor));
    if (anchor.spill) {
      for (const cell of sheet.cellsIn(anchor.spill)) {
        if (cell.isSpilled) sheet.put({ row: cell.row, column: cell.column, format: cell.format });
      }
    }
    let grid = evaluate(anchor.formula, {
      read: (area) => this.read(sheet, area),
      spillAt: (cell) => sheet.at(cell.row, cell.column).spill,
      tableCell: (header) => ({ row, column: table.area.column + table.headers.indexOf(header), rows: 1, columns: 1 }),
      call: (name, args) => this.call(name, args, `${sheet.name}!${cellAddress(row, column)}`),
    });
    const isTaken = (r, c) => (r > row || c > column) && (table || sheet.at(r, c).value !== undefined);
    const areaOf = (rows) => ({ row, column, rows: rows.length, columns: rows[0].length });
    const isBlocked = mapArea(areaOf(grid), isTaken).flat().some(Boolean) || (table && this.faults.spillErrorInTable);
    if (isBlocked) grid = [[{ code: "#SPILL!" }]];
    mapArea(areaOf(grid), (r, c, down, across) => {
      const result = grid[down][across];
      const place = down + across === 0 ? { spill: areaOf(grid) } : { isSpilled: true };
      sheet.put({ ...sheet.at(r, c), ...place, value: result?.code ?? result ?? 0, isError: Boolean(result?.code) });
    });
  }

  /** A whole column is read down to the row after its last value. */
  private read(sheet, area) {
    let { rows } = area;
    if (rows === ROWS) {
      rows = 2 + Math.max(0, ...sheet.cellsIn(area).map(({ row }) => row));
      const key = `${sheet.id} ${area.column}`;
      if (!this.firstDepths.has(key)) this.firstDepths.set(key, rows - 1);
      if (this.faults.staleColumns) rows = this.firstDepths.get(key);
    }
    return mapArea({ ...area, rows }, (row, column) => {
      const { value = null, isError } = sheet.at(row, column);
      return isError ? { code: value } : value;
    });
  }

  private call(name, args, cell) {
    const { unknownNames, neverAnswers, noSpill, errorFailsSpill, blankAsZero } = this.faults;
    const id = name.replace(/^RF\./, "");
    const isKnown =
      this.workbook.functionNames.includes(name) && unknownNames !== (id.includes(".") ? "dotted" : "plain");
    if (!isKnown) return [[{ code: "#NAME?" }]];
    if (neverAnswers) return BUSY;

    const key = JSON.stringify([id, args, blankAsZero]);
    if (!this.results.has(key)) {
      this.results.set(key, BUSY);
      this.callFunction(id, args, cell).then((result) => {
        this.results.set(key, Array.isArray(result) ? result : [[result]]);
        this.run();
      });
    }
    const result = this.results.get(key);
    const error = errorFailsSpill && result.flat().find((cell) => cell.code);
    return error ? [[error]] : noSpill ? [[result[0][0]]] : result;
  }
}
