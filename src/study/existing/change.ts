// Changes the settings of a table or study that exists. Its stations and its other settings are never written.
import { InputError } from "../../core/errors";
import { PAPER_STATIONS } from "../../stations/presets";
import { absoluteAddress, cellAddress, holds, SHEET_ROWS } from "../../workbook/formula/address";
import type { Area, Block, SheetPlan, CellsPlan, WorkbookPlan } from "../../workbook/plan/plan";
import type { PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { checked } from "../check";
import { SETTINGS, TIMED_SETTINGS, type Setting, type SettingKey } from "../common/settings";
import { layOutStudy, sheetTitleOf, type StudyLayout, type StudyOptions } from "../full-study/plan-study";
import { designChoicesOf } from "../models";
import { atUsualPercent, layOutStationTable } from "../station-table/station-table";
import type { Study } from "../study";
import { readCells, type CellGrid, type WorkbookReader } from "./cells";
import { STUDY_SETTINGS, type Insert } from "./find";

/** Where a sheet of results has its title and the study's name, even after a few rows are inserted. */
const HEAD = { row: 0, column: 0, rows: 12, columns: 3 };

export interface Change {
  /** For the sheet of the inputs. */
  patches: CellsPlan[];
  /** A study's sheets of results, written anew. */
  results?: WorkbookPlan;
  /** What the user would lose, to be asked about first. */
  losses: string[];
}

const settingOf = (key: SettingKey): Setting => SETTINGS[key];
const shown = (key: SettingKey, study: Study): string =>
  settingOf(key)
    .cells(study)
    .map((cell) => cell ?? "none")
    .join(", ");

/** The sheet's study with some settings taken from the pane's. */
export function withSettings({ kind }: Insert, own: Study, offered: Study, keys: readonly SettingKey[]): Study {
  const from = kind === "table" ? atUsualPercent(offered) : offered;
  const fields = keys.flatMap((key) => settingOf(key).field ?? []);
  const study: Study = { ...own, ...Object.fromEntries(fields.map((field) => [field, from[field]])) };
  const isNew = ({ frequencyGhz }: Study["systemNoise"][number]): boolean => !own.frequenciesGhz.includes(frequencyGhz);
  const choices = designChoicesOf(study);
  return {
    ...study,
    systemNoise: keys.includes("noise") ? study.systemNoise : [...own.systemNoise, ...from.systemNoise.filter(isNew)],
    designModel: [study.designModel, from.designModel, choices[0]].find((model) => choices.includes(model))!,
  };
}

export interface Difference {
  key: SettingKey;
  label: string;
  from: string;
  to: string;
}

/** The settings in which the pane differs from the sheet. */
export function differences(insert: Insert, own: Study, offered: Study): Difference[] {
  return STUDY_SETTINGS.flatMap((key) => {
    const setting = settingOf(key);
    if (!insert.settings[key] || !setting.field) return [];
    const changed = key === "designModel" ? offered : withSettings(insert, own, offered, [key]);
    const label = setting.label?.(changed) ?? setting.labels.at(-1)!;
    const [from, to] = [shown(key, own), shown(key, changed)];
    return from === to && label === (setting.label?.(own) ?? label) ? [] : [{ key, label, from, to }];
  });
}

/** A plan for each setting whose cells, label or choices are to change. */
function settingPatches({ settings }: Insert, own: Study, study: Study, sheet: SheetBuilder): CellsPlan[] {
  return STUDY_SETTINGS.flatMap((key) => {
    const [place, setting] = [settings[key], settingOf(key)];
    if (!place || !setting.field) return [];
    const cells = setting.cells(study);
    const length = Math.max(cells.length, place.cells.length);
    const rulesOf = (each: Study): string => JSON.stringify([setting.entry?.(each), setting.cells(each).length]);
    const isSame =
      Array.from({ length }).every((_, index) => cells[index] === place.cells[index]) &&
      rulesOf(own) === rulesOf(study);
    if (isSame) return [];
    const area = {
      row: place.row,
      column: place.column,
      rows: TIMED_SETTINGS.includes(key) ? 2 : 1,
      columns: 1 + (setting.hint ? 2 : length),
    };
    // The widths that the user has chosen stay, unless a longer list needs more columns.
    const { columnWidths, ...plan } = sheet.tablePlan(area);
    return [{ ...plan, clears: [area], ...(cells.length > place.cells.length && { columnWidths }) }];
  });
}

/** The results beside the list, written anew, and what of the user's they would cover. */
async function resultsPatch(
  reader: WorkbookReader,
  insert: Insert,
  sheet: SheetBuilder,
  endColumn: number,
): Promise<[CellsPlan, string[]]> {
  const { headerRow, resultsColumn } = insert.table;
  const oldEnd = insert.area.column + insert.area.columns;
  const rows = insert.lastRow + 2 - headerRow;
  const area = {
    row: headerRow - 1,
    column: resultsColumn,
    rows,
    columns: Math.max(endColumn, oldEnd) - resultsColumn,
  };
  const grid = await readCells(reader, { ...area, sheet: insert.sheet });
  const covered = [...grid.filled()].filter(({ column }) => column >= oldEnd || insert.foreignColumns.includes(column));
  return [{ ...sheet.tablePlan(area), clears: [{ ...area, growsDown: true }] }, lossOf(insert.sheet, covered)];
}

function lossOf(sheet: string, cells: { row: number; column: number }[]): string[] {
  if (cells.length === 0) return [];
  const more = cells.length > 1 ? ` and ${cells.length - 1} more` : "";
  return [`Your own entry in ${sheet}!${cellAddress(cells[0].row, cells[0].column)}${more} would be written over.`];
}

/** The study's sheets of results by title, and the sheets that show its name but are not known as one of them. */
export async function resultSheets(
  reader: WorkbookReader,
  { sheet: inputs, settings }: Insert,
): Promise<[Map<string, string>, string[]]> {
  const nameCell = absoluteAddress({ row: settings.name!.row, column: settings.name!.column + 1, rows: 1, columns: 1 });
  const references = [`=${inputs}!${nameCell}`, `='${inputs.replaceAll("'", "''")}'!${nameCell}`];
  const [known, others] = [new Map<string, string>(), [] as string[]];
  for (const { name, used } of await reader.listSheets()) {
    if (!used || name === inputs) continue;
    const grid = await readCells(reader, { ...HEAD, sheet: name });
    const cells = [...grid.filled()];
    if (!cells.some(({ row, column }) => references.includes(grid.formula(row, column) ?? ""))) continue;
    const title = sheetTitleOf(
      name,
      cells.map(({ row, column }) => grid.text(row, column)),
    );
    if (title === undefined || known.has(title)) others.push(name);
    else known.set(title, name);
  }
  return [known, others];
}

function coverOf({ blocks, formats = [] }: SheetPlan): (row: number, column: number) => boolean {
  const areas: Area[] = [...blocks, ...formats.map((area) => (area.growsDown ? { ...area, rows: SHEET_ROWS } : area))];
  return (row, column) => areas.some((area) => holds(area, row, column));
}

/** A cell of the user's, to be written again where it was. */
function keptCell(grid: CellGrid, row: number, column: number): Block {
  const [read, formula] = [grid.value(row, column), grid.formula(row, column)];
  const value =
    typeof read === "number" || typeof read === "string"
      ? read
      : typeof read === "boolean"
        ? String(read).toUpperCase()
        : (read?.code ?? "");
  const area = { row, column, rows: 1, columns: 1 };
  return formula === null
    ? { ...area, values: [[value]] }
    : { ...area, formula, calculate: () => Promise.resolve([[value]]) };
}

/** Adds to the new sheet what the user typed around the results of the old one, and gives what cannot be kept. */
async function keepOwnCells(
  reader: WorkbookReader,
  name: string,
  before?: SheetPlan,
  after?: SheetPlan,
): Promise<string[]> {
  const { used } = (await reader.listSheets()).find((sheet) => sheet.name === name)!;
  const grid = await readCells(reader, used!);
  const isAsWritten = before?.blocks.every(
    (block) => !("formula" in block) || grid.formula(block.row, block.column) !== null,
  );
  if (!before || !isAsWritten) return [`${name} has been rearranged, so anything that you added to it would be lost.`];
  const [wasOurs, isOurs] = [coverOf(before), after ? coverOf(after) : () => true];
  const own = [...grid.filled()].filter(({ row, column }) => !wasOurs(row, column));
  const covered = own.filter(({ row, column }) => isOurs(row, column));
  const kept = own.filter(({ row, column }) => !isOurs(row, column));
  after?.blocks.push(...kept.map(({ row, column }) => keptCell(grid, row, column)));
  return lossOf(name, covered);
}

async function changeStudy(
  reader: WorkbookReader,
  insert: Insert,
  own: Study,
  study: Study,
  target: PlanTarget,
  options: StudyOptions,
): Promise<Change> {
  const [sheets, others] = await resultSheets(reader, insert);
  const layOut = (each: Study): StudyLayout =>
    layOutStudy(each, target.context, target.worksheet, { ...options, existing: { inputs: insert, sheets } });
  const { plan, inputsPage, inputs, summary } = layOut(study);
  await summary.recordMap?.();
  const results = { sheets: plan.sheets.filter(({ name }) => name !== insert.sheet), replaces: [...sheets.values()] };
  const patches = settingPatches(insert, own, study, inputsPage);
  const losses = others.map(
    (name) => `${name} is not rewritten, so its formulas may read the wrong columns afterwards.`,
  );
  if (own.pointing.kind !== study.pointing.kind) {
    const [patch, covered] = await resultsPatch(reader, insert, inputsPage, inputs.check.area.column + 1);
    patches.push(patch);
    losses.push(...covered);
  }
  // The list may have had one of the paper's stations when the sheets were written, and Methods then has more rows.
  const before = layOut({ ...own, stations: [...own.stations.slice(0, 1), PAPER_STATIONS[0]] }).plan.sheets;
  for (const name of sheets.values()) {
    const [old, anew] = [before, results.sheets].map((plans) => plans.find((sheet) => sheet.name === name));
    losses.push(...(await keepOwnCells(reader, name, old, anew)));
  }
  return { patches, results, losses };
}

/** What to write so that a table or study, which now holds `own`, holds `wanted`. */
export async function planChange(
  reader: WorkbookReader,
  insert: Insert,
  own: Study,
  wanted: Study,
  target: PlanTarget,
  options: StudyOptions = {},
): Promise<Change> {
  if (own.stations.length === 0) throw new InputError(`First put a station in the list on ${insert.sheet}.`);
  if (insert.kind === "study") return changeStudy(reader, insert, own, checked(wanted), target, options);
  const study = checked({ ...wanted, timePercents: wanted.timePercents.slice(0, 1) });
  const { sheet, endColumn } = layOutStationTable(study, insert, target);
  const [patch, losses] = await resultsPatch(reader, insert, sheet, endColumn);
  return { patches: [...settingPatches(insert, own, study, sheet), patch], losses };
}
