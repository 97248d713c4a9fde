import { createWorksheet } from "../../src/functions/worksheet";
import { Given } from "../../src/inserts/given";
import { planInsert } from "../../src/inserts/plan-insert";
import { PAPER_STUDY } from "../../src/study/paper";
import { resolveReference } from "../../src/workbook/formula/references";
import { definitionsOf } from "../../src/workbook/plan/definitions";
import { PlanResults } from "../../src/workbook/plan/results";
import { noMaps } from "../support/maps";

export const EMPTY_WORKBOOK = { functionPrefix: "", takenSheetNames: [], takenNames: [] };

export const withoutMaps = createWorksheet(noMaps());

/** Every function gives #NAME?, as in an Excel that has not loaded the add-in. */
export const notLoaded = Object.fromEntries(
  Object.keys(withoutMaps).map((name) => [name, async () => ({ code: "#NAME?", message: "" })]),
);

/** `set` holds settings as `--set` takes them. */
export function givenFor(insert, { study = {}, set = {}, worksheet = withoutMaps, hasMaps = false } = {}) {
  const start = new Given({ study: { ...PAPER_STUDY, ...study }, hasMaps, worksheet });
  return Object.entries(set).reduce((given, [name, text]) => given.withText(insert, name, String(text)), start);
}

/** An insert's sheets, to read and to type into. An error is read as its code. */
export async function inserted(insert, { context = EMPTY_WORKBOOK, ...options } = {}) {
  const given = givenFor(insert, options);
  const { plan } = await planInsert(insert, given, context);
  let worksheet = given.worksheet;
  let results = new PlanResults(plan, worksheet);
  const cells = async (formula) => (await results.evaluate(formula)).flat().map((cell) => cell?.code ?? cell);
  return {
    plan,
    cells,
    cell: async (formula) => (await cells(formula))[0],
    /** Types into a named cell or a table's input column. `index` counts its cells from 0. */
    type(reference, value, index = 0) {
      const [{ sheet, row, column }] = resolveReference(
        reference,
        { sheet: "", row: 0, column: 0 },
        definitionsOf(plan),
      );
      const { blocks, tables } = plan.sheets.find(({ name }) => name === sheet);
      const table = tables.find(({ name }) => reference.startsWith(`${name}[`));
      if (table) table.tableColumns[column - table.column].values[index] = value;
      else {
        const block = blocks.find(
          (own) => own.row === row && own.column <= column && column < own.column + own.columns,
        );
        delete block.formula;
        (block.values ??= [[]])[0][column - block.column + index] = value;
      }
      results = new PlanResults(plan, worksheet);
    },
    calculateWith(other) {
      results = new PlanResults(plan, (worksheet = other));
    },
  };
}
