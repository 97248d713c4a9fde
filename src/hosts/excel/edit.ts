import type { SheetArea, WorkbookEdit } from "../../workbook/plan/plan";
import { asConstant } from "./blocks";
import { checkUnprotected, formulaOf } from "./formula-runs";
import { type CellReading, rangeOf } from "./ranges";
import { reasonFor, runNow, runPatiently, runUndoably } from "./run";
import { cellSteps, rowSteps, runSteps, step, type BatchStep } from "./steps";

type Entry = string | number | boolean | null;

/** What is to be entered in cells, and what they held. */
interface CellsChange {
  area: SheetArea;
  before: Entry[][];
  after: Entry[][];
}

interface TableChange {
  name: string;
  rowsBefore: number;
  addedRows: Entry[][];
  /** From the bottom up, so that no deletion moves the row of a later one. */
  deletedRows: number[];
}

const sheetOf = (context: Excel.RequestContext, { sheet }: SheetArea): Excel.Worksheet =>
  context.workbook.worksheets.getItem(sheet);

async function cellsChanges(context: Excel.RequestContext, cells: WorkbookEdit["cells"]): Promise<CellsChange[]> {
  const ranges: Excel.Range[] = [];
  const load = (area: SheetArea): number =>
    ranges.push(rangeOf(sheetOf(context, area), area).load(["formulas", "values"]));
  await runSteps(
    context,
    cells.map(({ area }) => step(3, () => load(area))),
  );
  return cells.map(({ area, values }, index) => ({
    area,
    before: (ranges[index].values as CellReading["values"][][]).map((row, down) =>
      row.map((value, across) => {
        const formula = formulaOf({ values: value, formulas: ranges[index].formulas[down][across] as string });
        return formula ?? (typeof value === "string" && value !== "" ? `'${value}` : value);
      }),
    ),
    after: values.map((row) => row.map((value) => asConstant(value) ?? "")),
  }));
}

/** Reads all that the edit needs, and refuses it before anything changes if it cannot be made. */
async function survey(context: Excel.RequestContext, edit: WorkbookEdit): Promise<[CellsChange[], TableChange[]]> {
  const loaded = edit.tables.map(({ name }) => {
    const { columns, rows, worksheet } = context.workbook.tables.getItem(name);
    return { columns: columns.load("name"), rows: rows.load("count"), sheet: worksheet.load("name") };
  });
  await context.sync();
  const cells = await cellsChanges(context, edit.cells);
  await checkUnprotected(context, [...cells.map(({ area }) => area.sheet), ...loaded.map(({ sheet }) => sheet.name)]);
  const tables = edit.tables.map(({ name, addedRows, deletedRows }, index) => {
    const headings = loaded[index].columns.items.map((column) => column.name);
    const unknown = addedRows.flatMap(Object.keys).find((heading) => !headings.includes(heading));
    if (unknown !== undefined) throw new Error(`The table ${name} has no column "${unknown}".`);
    return {
      name,
      rowsBefore: loaded[index].rows.count,
      // A null leaves a calculated column to fill itself.
      addedRows: addedRows.map((row) => headings.map((heading) => asConstant(row[heading] ?? null))),
      deletedRows: [...new Set(deletedRows)].sort((a, b) => b - a),
    };
  });
  return [cells, tables];
}

async function rowCounts(context: Excel.RequestContext, tables: readonly TableChange[]): Promise<number[]> {
  const rows = tables.map(({ name }) => context.workbook.tables.getItem(name).rows.load("count"));
  await context.sync();
  return rows.map(({ count }) => count);
}

const deletionSteps = (context: Excel.RequestContext, name: string, rows: readonly number[]): BatchStep[] =>
  rows.map((row) => step(3, () => context.workbook.tables.getItem(name).rows.getItemAt(row).delete()));

/** Changes inputs that exist. A second try goes on where the first stopped, which the tables' sizes tell. */
export async function editWorkbook(edit: WorkbookEdit): Promise<void> {
  const [cells, tables] = await runNow((context) => survey(context, edit));
  const enter = (context: Excel.RequestContext, which: "before" | "after"): BatchStep[] =>
    cells.flatMap((change) => cellSteps(sheetOf(context, change.area), change.area, "formulas", change[which]));
  const fullSize = ({ rowsBefore, addedRows }: TableChange): number => rowsBefore + addedRows.length;
  let isDeleting = false;

  async function write(context: Excel.RequestContext): Promise<void> {
    if (!isDeleting) {
      const counts = await rowCounts(context, tables);
      const additions = tables.flatMap(({ name, addedRows, rowsBefore }, index) =>
        rowSteps(addedRows.slice(counts[index] - rowsBefore), (rows) => {
          context.workbook.tables.getItem(name).rows.add(-1, rows as Exclude<Entry, null>[][]);
        }),
      );
      await runSteps(context, [...enter(context, "after"), ...additions]);
      isDeleting = true;
    }
    const counts = await rowCounts(context, tables);
    const deletions = tables.flatMap((table, index) =>
      deletionSteps(context, table.name, table.deletedRows.slice(fullSize(table) - counts[index])),
    );
    await runSteps(context, deletions);
  }

  /** Resolves to a sentence on how the workbook is left. */
  async function takeBack(context: Excel.RequestContext): Promise<string> {
    const counts = await rowCounts(context, tables);
    if (isDeleting && tables.some((table, index) => counts[index] < fullSize(table))) {
      return "The other changes are made, but only some of the rows are deleted.";
    }
    const removals = tables.flatMap(({ name, rowsBefore }, index) => {
      const added = Array.from({ length: counts[index] - rowsBefore }, (_, up) => counts[index] - 1 - up);
      return deletionSteps(context, name, added);
    });
    await runSteps(context, [...removals, ...enter(context, "before")]);
    return "Nothing was changed.";
  }

  await runUndoably(write).catch(async (cause: unknown) => {
    const outcome = await runPatiently(takeBack).catch(
      () => "Some of the changes may have been made: check the inputs.",
    );
    throw new Error(`${reasonFor(cause)} ${outcome}`, { cause });
  });
}
