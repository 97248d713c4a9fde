import type { AreaContents, SheetAccess } from "../host";
import { formulaOf } from "./formula-runs";
import { placePicture } from "./pictures";
import { BOX, type BoxPt, rangeOf, readCells, usedAreas } from "./ranges";
import { runNow, runUndoably } from "./run";

const overlap = (a: BoxPt, b: BoxPt): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

export const sheetAccess: SheetAccess = {
  listSheets: () =>
    runNow(async (context) => {
      const sheets = context.workbook.worksheets.load("name");
      await context.sync();
      const used = await usedAreas(context, sheets.items);
      return sheets.items.map(({ name }, index) => ({ name, used: used[index] && { ...used[index], sheet: name } }));
    }),

  readArea: (area) =>
    runNow(async (context) => {
      const grid = (): never[][] => Array.from({ length: area.rows }, () => []);
      const contents: AreaContents = { values: grid(), formulas: grid(), numberFormats: grid() };
      const sheet = context.workbook.worksheets.getItem(area.sheet);
      await readCells(sheet, area, ["values", "formulas", "valueTypes", "numberFormat"], (cell, row) => {
        const { values: value, valueTypes: type } = cell;
        const down = row - area.row;
        contents.values[down].push(type === "Empty" ? null : type === "Error" ? { code: String(value) } : value);
        contents.formulas[down].push(formulaOf(cell) ?? null);
        contents.numberFormats[down].push(cell.numberFormat);
      });
      return contents;
    }),

  isUnderChart: (area) =>
    runNow(async (context) => {
      const sheet = context.workbook.worksheets.getItem(area.sheet);
      const [range, charts, shapes] = [rangeOf(sheet, area).load(BOX), sheet.charts.load(BOX), sheet.shapes.load(BOX)];
      await context.sync();
      return [...charts.items, ...shapes.items].some((drawing) => overlap(drawing, range));
    }),

  placePicture: (picture) =>
    runUndoably((context) => placePicture(context.workbook.worksheets.getItem(picture.sheet), picture)),
};
