import { cellAddress } from "../../../src/workbook/formula/address";
import { evaluate } from "../../../src/workbook/formula/evaluate";
import { definitionOf, resolveReference } from "../../../src/workbook/formula/references";
import { parseFormula } from "../../../src/workbook/formula/syntax";
import { matrixOf, valueOf } from "../../../src/workbook/formula/values";
import { contains, mapArea } from "./address";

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
  /** A defined name gives #NAME?, as has been seen on the web. */
  losesNames?: boolean;
}

/**
 * Calculates the workbook's formulas after each change. The arithmetic is the add-in's own evaluator, so this proves
 * nothing about it. What it does try is the way from a cell, through office.js, to a function and back.
 */
export class Calculation {
  /** By the cell and the text of a call: its result, or BUSY. */
  private results = new Map();
  private trees = new Map();
  private running = Promise.resolve();
  private queued;

  constructor(
    private workbook,
    private faults,
    private callFunction,
  ) {}

  /** Resolves when every cell is up to date, or waits for a function. */
  run() {
    // Results arrive by the hundred, and one calculation serves them all.
    this.queued ??= this.running = this.running.then(async () => {
      await new Promise(setImmediate);
      this.queued = undefined;
      await this.calculateAll();
    });
    return this.queued;
  }

  /** In manual mode, only a sheet that was asked to calculate does. */
  private async calculateAll() {
    if (this.workbook.isFullCalculationWanted) this.results.clear();
    this.workbook.isFullCalculationWanted = false;
    const { sheets, calculationMode } = this.workbook;
    const wanted = sheets.filter((sheet) => calculationMode !== "Manual" || sheet.isCalculationWanted);
    const state = () => JSON.stringify(wanted.map(({ cells }) => [...cells].sort(([a], [b]) => a - b)));
    for (let pass = 0, before; before !== state(); pass++) {
      if (pass === MAX_PASSES) throw new Error("The formulas are circular.");
      before = state();
      for (const sheet of wanted) {
        for (const cell of [...sheet.cells.values()].filter(({ formula }) => formula))
          await this.calculateCell(sheet, cell);
      }
    }
  }

  private async calculateCell(sheet, anchor) {
    const { row, column } = anchor;
    const address = `${sheet.name}!${cellAddress(row, column)}`;
    const worksheet = new Proxy(
      {},
      {
        has: () => true,
        get:
          (_, id) =>
          (...args) =>
            this.call(id, args, address),
      },
    );
    const read = (word) => valueOf(this.read(word, { sheet: sheet.name, row, column }));
    let grid = matrixOf(await evaluate(this.treeOf(anchor.formula), { worksheet, valueOf: read }));

    for (const cell of anchor.spill ? sheet.cellsIn(anchor.spill) : []) {
      if (cell.isSpilled) sheet.put({ row: cell.row, column: cell.column, format: cell.format });
    }
    const table = sheet.tables.find(({ area }) => contains(area, anchor));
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

  private treeOf(formula) {
    return this.trees.get(formula) ?? this.trees.set(formula, parseFormula(formula)).get(formula);
  }

  private read(word, from) {
    const definitions = this.workbook.definitions();
    const [[area], named] = [resolveReference(word, from, definitions), definitionOf(word, from, definitions)];
    if (!area || (named && this.faults.losesNames)) return [[{ code: "#NAME?" }]];
    const sheet = this.workbook.findSheet(area.sheet);
    const spill = (named ?? word).endsWith("#") && sheet.at(area.row, area.column).spill;
    return mapArea(spill || area, (row, column) => {
      const { value = null, isError } = sheet.at(row, column);
      return isError ? { code: value } : value;
    });
  }

  private call(id, args, cell) {
    const { unknownNames, neverAnswers, noSpill, errorFailsSpill, blankAsZero } = this.faults;
    if (unknownNames === (id.includes(".") ? "dotted" : "plain")) return [[{ code: "#NAME?" }]];
    if (neverAnswers) return BUSY;

    const key = JSON.stringify([cell, id, args, blankAsZero]);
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
