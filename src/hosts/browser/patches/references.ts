import {
  AstTreeBuilder,
  IFormulaDependencyGenerator,
  type IFormulaData,
  type IFormulaDataItem,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix } from "@univerjs/presets";
import { copied } from "../../../workbook/share/formulas";
import type { Book } from "../book";
import { formulaRuns, withAddresses } from "../engine/addresses";
import { definitionsIn } from "../names";
import { withMembers, type Patch } from "./patch";

interface SyntaxTrees {
  getAst(key: string): unknown;
  setAst(key: string, unitId: string, tree: unknown): void;
}

/** A key of Univer's is the workbook, the sheet, the column, the row and the formula. */
const KEY = /^([^:]*:[^:]*:)\d+:\d+:/;

/** Every formula of the workbook, with addresses. The rows of a calculated column share one, which `shared` collects. */
function engineFormulas(book: Book, shared: Set<string>): IFormulaData {
  const definitions = definitionsIn(book);
  const sheets = book.workbook.getSheets().map((sheet) => {
    const formulas = new ObjectMatrix<IFormulaDataItem>();
    for (const { formula, row, column, rows } of formulaRuns(sheet)) {
      const inRow = (down: number): string =>
        withAddresses(formula, { sheet: sheet.getName(), row: row + down, column }, definitions);
      const f = inRow(0);
      // Univer does not move the references within a LAMBDA from row to row.
      const isShared = rows > 1 && !/LAMBDA\(/i.test(f) && copied(f, rows - 1, 0) === inRow(rows - 1);
      if (isShared) shared.add(f);
      for (let y = 0; y < rows; y++) {
        formulas.setValue(row + y, column, isShared ? { f, si: `${row},${column}`, x: 0, y } : { f: y ? inRow(y) : f });
      }
    }
    return [sheet.getSheetId(), formulas.getMatrix()] as const;
  });
  return { [book.unitId]: Object.fromEntries(sheets) };
}

export const tablesAndNames: Patch = {
  corrects:
    "It cannot read [@Lat] or -Name. For a heading that a table lacks, it reads the column to the table's left. " +
    "It also parses a column's formula anew for each row.",
  apply(replace, { injector, book }) {
    const shared = new Set<string>();
    const generator = withMembers<{
      _registerFormulas(units: string[], formulas: IFormulaData, ...rest: unknown[]): void;
    }>(injector.get(IFormulaDependencyGenerator));
    replace.method(generator, "_registerFormulas", (stock) => (units, _, ...rest) => {
      shared.clear();
      stock(units, engineFormulas(book, shared), ...rest);
    });

    const trees = withMembers<{ cacheService: SyntaxTrees }>(injector.get(AstTreeBuilder), "cacheService").cacheService;
    const keyFor = (key: string): string => {
      const [start, sheet] = KEY.exec(key) ?? ["", ""];
      const formula = key.slice(start.length);
      return shared.has(formula) ? sheet + formula : key;
    };
    replace.method(trees, "getAst", (stock) => (key) => stock(keyFor(key)));
    replace.method(trees, "setAst", (stock) => (key, unitId, tree) => stock(keyFor(key), unitId, tree));
  },
};
