import { addressArea } from "../../workbook/formula/references";
import type { CellEdit, FilledCell } from "../../workbook/audit/snapshot";
import type { SheetArea } from "../../workbook/plan/plan";
import type { Inspection, Outline } from "../inspection";
import { formulaOf } from "./formula-runs";
import { areaOf, PLACE, rangeOf, readCells, usedAreas } from "./ranges";
import { repairFormulas } from "./repair";
import { runNow, runPatiently, runUndoably } from "./run";
import { CALL_BYTES, runSteps } from "./steps";

const ONE_CELL = { rows: 1, columns: 1 };

/** By a sheet's id, which is all that an event tells of it. */
const sheetNames = new Map<string, string>();

/** An Excel that refuses an event leaves the pane's buttons to do the same work. */
function listen(add: (sheets: Excel.WorksheetCollection) => void): void {
  runPatiently((context) => {
    add(context.workbook.worksheets);
    return context.sync();
  }).catch(() => undefined);
}

function watchEdits(listener: (area?: SheetArea) => void): void {
  const onEdit = (event: { worksheetId: string; address: string; changeType?: string }): Promise<void> => {
    const sheet = sheetNames.get(event.worksheetId);
    // Inserting or deleting cells rewrites formulas all over the workbook.
    const isInPlace = sheet !== undefined && (event.changeType ?? "RangeEdited") === "RangeEdited";
    for (const address of event.address.split(","))
      listener(isInPlace ? addressArea(address.trim(), sheet) : undefined);
    return Promise.resolve();
  };
  listen((sheets) => {
    sheets.onChanged.add(onEdit);
    sheets.onFormatChanged.add(onEdit);
  });
}

function watchSelection(listener: () => void): void {
  const onSelect = (): Promise<void> => Promise.resolve(listener());
  listen((sheets) => {
    sheets.onSelectionChanged.add(onSelect);
    sheets.onActivated.add(onSelect);
  });
}

async function outline(context: Excel.RequestContext): Promise<Outline> {
  const sheets = context.workbook.worksheets.load(["id", "name"]);
  const allTables = context.workbook.tables.load("name");
  await context.sync();
  const scopes = [
    { prefix: "", names: context.workbook.names },
    ...sheets.items.map(({ name, names }) => ({ prefix: `${name}!`, names })),
  ];
  for (const { names } of scopes) names.load(["name", "formula"]);
  const tables = allTables.items.map((table) => {
    const body = table.getDataBodyRange().load(PLACE);
    return { name: table.name, columns: table.columns.load("name"), body, owner: body.worksheet.load("name") };
  });
  const used = await usedAreas(context, sheets.items);

  for (const { id, name } of sheets.items) sheetNames.set(id, name);
  return {
    areas: used.flatMap((area, index) => (area ? { ...area, sheet: sheets.items[index].name } : [])),
    names: new Map(
      scopes.flatMap(({ prefix, names }) =>
        names.items.map(({ name, formula }) => [(prefix + name).toUpperCase(), String(formula)] as const),
      ),
    ),
    tables: tables.map(({ name, columns, body, owner }) => ({
      name,
      headers: columns.items.map((column) => column.name),
      area: { ...areaOf(body), sheet: owner.name },
    })),
  };
}

async function read(context: Excel.RequestContext, area: SheetArea): Promise<FilledCell[]> {
  const cells: FilledCell[] = [];
  const sheet = context.workbook.worksheets.getItem(area.sheet);
  await readCells(sheet, area, ["values", "formulas", "valueTypes", "numberFormat"], (cell, row, column) => {
    const { values: value, formulas: entry, valueTypes: type, numberFormat } = cell;
    if (type === "Empty") return;
    const formula = formulaOf(cell);
    const shown = type === "Error" ? { code: String(value) } : value;
    cells.push({ sheet: area.sheet, row, column, value: shown, formula, numberFormat, isSpilled: entry === "" });
  });
  return cells;
}

function edit(context: Excel.RequestContext, edits: readonly CellEdit[]): Promise<void> {
  const steps = edits.map(({ sheet, content, numberFormat, ...place }) => ({
    bytes: 4 * CALL_BYTES + String(content).length,
    queue(): void {
      const cell = rangeOf(context.workbook.worksheets.getItem(sheet), { ...place, ...ONE_CELL });
      if (content !== undefined) cell.formulas = [[content]];
      // Last, since entering a formula may give the cell the format of one that it reads.
      if (numberFormat) cell.numberFormat = [[numberFormat]];
      cell.untrack();
    },
  }));
  return runSteps(context, steps);
}

export function excelInspection(functionPrefix: string): Inspection {
  return {
    watchEdits,
    watchSelection,
    outline: () => runPatiently(outline),
    read: (area) => runPatiently((context) => read(context, area)),
    selectedCell: () =>
      runPatiently(async (context) => {
        const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
        const areas = context.workbook.getSelectedRanges().areas.load(PLACE);
        await context.sync();
        const { row, column } = areaOf(areas.items[0]);
        return { sheet: sheet.name, row, column };
      }),
    select: (cell) =>
      runNow((context) => {
        const sheet = context.workbook.worksheets.getItem(cell.sheet);
        sheet.activate();
        rangeOf(sheet, { ...cell, ...ONE_CELL }).select();
        return context.sync();
      }),
    edit: (edits) => runUndoably((context) => edit(context, edits)),
    repairFormulas: () => repairFormulas(functionPrefix),
    showPane: () => void Office.addin.showAsTaskpane().catch(() => undefined),
  };
}
