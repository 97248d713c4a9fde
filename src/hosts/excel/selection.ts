import type { Area, SheetArea } from "../../workbook/plan/plan";
import { asShown } from "../../files/number-format";
import { areaOf, type CellReading, PLACE, readCells, usedAreas } from "./ranges";
import { runNow } from "./run";
import { checkOnSheet } from "./write-cells";

/** Excel's own limit for one read. */
const MAX_SELECTED_CELLS = 5_000_000;

type Value = CellReading["values"];

async function selection(context: Excel.RequestContext): Promise<{ sheet: Excel.Worksheet; ranges: Excel.Range[] }> {
  const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
  // getSelectedRange throws when there are several areas.
  const areas = context.workbook.getSelectedRanges().areas.load(PLACE);
  await context.sync();
  return { sheet, ranges: areas.items };
}

export function activeCell(): Promise<SheetArea> {
  return runNow(async (context) => {
    const { sheet, ranges } = await selection(context);
    return { ...areaOf(ranges[0]), sheet: sheet.name, rows: 1, columns: 1 };
  });
}

/** The used part of the selection or, where one cell is selected, the table or the block of filled cells around it. */
export function selectedArea(): Promise<SheetArea> {
  return runNow(async (context) => {
    const { sheet, ranges } = await selection(context);
    if (ranges.length > 1) throw new Error("Several blocks of cells are selected. Select one.");
    const [range] = ranges;
    if (range.rowCount * range.columnCount > 1) {
      return { ...((await usedAreas(context, ranges))[0] ?? areaOf(range)), sheet: sheet.name };
    }
    const tables = range.getTables(false).load("showTotals");
    await context.sync();
    const table = tables.items.at(0);
    const around = (table ? table.getRange() : range.getSurroundingRegion()).load(PLACE);
    await context.sync();
    return { ...areaOf(around), rows: around.rowCount - Number(table?.showTotals ?? false), sheet: sheet.name };
  });
}

/** Several areas are joined into one table, as when Excel copies them: columns A and C, or a header and some rows. */
export function readSelection(): Promise<Value[][]> {
  return runNow(async (context) => {
    const { sheet, ranges } = await selection(context);
    const areas = (await usedAreas(context, ranges)).filter((area) => area !== undefined);
    const rowAt = joinedPositions(areas, "row", "rows");
    const columnAt = joinedPositions(areas, "column", "columns");
    const count = rowAt.size * columnAt.size;
    if (count > MAX_SELECTED_CELLS) {
      const [given, limit] = [count, MAX_SELECTED_CELLS].map((cells) => cells.toLocaleString("en"));
      throw new Error(`The selection spans ${given} cells, and at most ${limit} can be read. Select fewer.`);
    }

    const table = Array.from({ length: rowAt.size }, () => new Array<Value>(columnAt.size).fill(""));
    for (const area of areas) {
      await readCells(sheet, area, ["values", "numberFormat"], ({ values, numberFormat }, row, column) => {
        table[rowAt.get(row)!][columnAt.get(column)!] = asShown(values, numberFormat);
      });
    }
    return table;
  });
}

/** For each row, or column, that some area covers: its place among those covered. */
function joinedPositions(areas: Area[], first: "row" | "column", count: "rows" | "columns"): Map<number, number> {
  const places = new Map<number, number>();
  let next = 0;
  for (const area of [...areas].sort((a, b) => a[first] - b[first])) {
    for (next = Math.max(next, area[first]); next < area[first] + area[count]; next++) places.set(next, places.size);
  }
  return places;
}

/** It reads the types of the values, so that a spilled cell and a formula that gives "" both count as taken. */
export function isEmpty(area: SheetArea): Promise<boolean> {
  return runNow(async (context) => {
    checkOnSheet(area);
    let isTaken = false;
    await readCells(context.workbook.worksheets.getItem(area.sheet), area, ["valueTypes"], ({ valueTypes }) => {
      isTaken ||= valueTypes !== "Empty";
    });
    return !isTaken;
  });
}
