// What lives on the sheets that a plan takes the place of, besides their cells: tables, names, and formulas that read the tables.
import { type CellPlace, contains, type Definitions, resolveReference } from "../../workbook/formula/references";
import { rewriteWords } from "../../workbook/formula/rewrite";
import { parseTableReference } from "../../workbook/formula/table-reference";
import { tokenise } from "../../workbook/formula/tokens";
import { definitionsOf } from "../../workbook/plan/definitions";
import type { WorkbookPlan } from "../../workbook/plan/plan";
import { Extras } from "./extras";
import { checkUnprotected, entrySteps, findFormulas, type FormulaRun } from "./formula-runs";
import { isAmong, type NameFormula, nameSteps, pointsInto, readNames } from "./names";
import { runSteps, type Step } from "./steps";
import { type TableFrame, tableLookSteps, tablesOn, tableSteps } from "./tables";

type SheetTable = TableFrame & { sheet: string };

const NOWHERE: CellPlace = { sheet: "", row: 0, column: 0 };

/** `from` is the formula's cell, which says whose [@Lat] is. */
function namesTable(word: string, from: CellPlace, tables: readonly SheetTable[]): boolean {
  const name = parseTableReference(word)?.table ?? word;
  return tables.some((table) => (name ? isAmong(name, [table.name]) : contains(table, from)));
}

const readsTable = (formula: string, from: CellPlace, tables: readonly SheetTable[]): boolean =>
  tokenise(formula).some(({ kind, text }) => kind === "word" && namesTable(text, from, tables));

/**
 * A table cannot change its shape freely, so the old ones are dissolved and new ones added. That leaves addresses in
 * the formulas that read them, which may now be another column's. So those formulas are noted first, and entered again.
 */
export class Replaced {
  private constructor(
    private readonly sheets: readonly string[],
    private readonly tables: SheetTable[],
    private readonly names: NameFormula[],
    private readonly readers: FormulaRun[],
  ) {}

  static async survey(context: Excel.RequestContext, sheets: readonly string[]): Promise<Replaced> {
    const tables = await tablesOn(context, sheets);
    const names = (await readNames(context)).filter(
      (name) => pointsInto(name, sheets) || readsTable(name.formula, NOWHERE, tables),
    );
    const pick = (formula: string, _: unknown, place: CellPlace): string | undefined =>
      readsTable(formula, place, tables) ? formula : undefined;
    const readers = tables.length > 0 ? await findFormulas(context, pick) : [];
    await checkUnprotected(
      context,
      readers.map(({ sheet }) => sheet),
    );
    return new Replaced(sheets, tables, names, readers);
  }

  /** Points the user's formulas and names at the plan's tables. What the plan no longer has is #REF!, as if deleted. */
  relinkSteps(context: Excel.RequestContext, plan: WorkbookPlan): Step[] {
    const planned: Definitions = { names: new Map(), tables: definitionsOf(plan).tables };
    const relinked = (formula: string): string =>
      rewriteWords(formula, (word, isCall) => {
        const isGone = namesTable(word, NOWHERE, this.tables) && resolveReference(word, NOWHERE, planned).length === 0;
        return isGone && !isCall ? "#REF!" : word;
      });
    const names = this.names.filter((name) => !pointsInto(name, this.sheets));
    const readers = this.readers.filter(({ sheet }) => !isAmong(sheet, this.sheets));
    return [
      ...nameSteps(
        context,
        names,
        names.map(({ name, formula }) => ({ name, formula: relinked(formula) })),
      ),
      ...entrySteps(
        context,
        readers.map((run) => ({ ...run, formulas: run.formulas.map(relinked) })),
      ),
    ];
  }

  /** Brings all of it back, once the cells are as they were. `newSheets` are those that the failed plan added. */
  async restore(context: Excel.RequestContext, newSheets: readonly string[]): Promise<void> {
    const noted = this.names.map(({ name }) => name);
    const present = (await readNames(context)).filter(
      (each) => pointsInto(each, [...this.sheets, ...newSheets]) || isAmong(each.name, noted),
    );
    const sheetOf = ({ sheet }: SheetTable): Excel.Worksheet => context.workbook.worksheets.getItem(sheet);
    await runSteps(context, [
      ...this.tables.flatMap((table) => tableSteps(sheetOf(table), [table])),
      ...nameSteps(context, present, this.names),
      ...entrySteps(context, this.readers),
    ]);
    for (const table of this.tables) await new Extras(context).send(tableLookSteps(sheetOf(table), [table]));
  }
}
