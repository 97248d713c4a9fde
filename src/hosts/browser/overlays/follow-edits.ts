import {
  EffectRefRangId,
  handleDefaultRangeChangeWithEffectRefCommands,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { CommandType, type ICommandInfo, type IMutationInfo, type Worksheet } from "@univerjs/presets";
import { SHEET_ROWS } from "../../../workbook/formula/address";
import { readdressed } from "../../../workbook/formula/readdress";
import { addressArea } from "../../../workbook/formula/references";
import { rewriteWords } from "../../../workbook/formula/rewrite";
import type { Area } from "../../../workbook/plan/plan";
import { copied } from "../../../workbook/share/formulas";
import { toArea, toRange, type Book } from "../book";
import {
  growsDown,
  overlaysOf,
  SET_OVERLAYS,
  setOverlays,
  type Cells,
  type Overlays,
  type Placed,
  type PlacedRule,
} from "./overlays";

export type Move = (cells: Cells) => Cells | null;

/** A reference to the rule's own row or column stays one, even when the first of those is deleted. */
function moveRule(rule: PlacedRule, move: Move): PlacedRule {
  const [from, place] = [rule.place, rule.place && move(rule.place)];
  if (!from || !place) return { ...rule, place };
  const formula = rewriteWords(rule.formula, (word, isCall) => {
    const area = isCall ? undefined : addressArea(word, "");
    if (!area) return word;
    const inStep = addressArea(copied(word, place.row - from.row, place.column - from.column), "") ?? area;
    const [isTopFixed, isBottomFixed] = [/^\$?[A-Z]+[$:]/.test(word), /(\$\d+|[A-Z])$/.test(word)];
    const isOwnColumn = !word.startsWith("$") && area.column === from.column;
    const moved = move({
      ...area,
      ...(!isTopFixed && { row: from.row, rows: from.rows }),
      ...(isOwnColumn && { columns: from.columns }),
    });
    if (!moved) return "#REF!";
    const [top, bottom, across] = [isTopFixed, isTopFixed && isBottomFixed, !isOwnColumn].map((follows) =>
      follows ? moved : inStep,
    );
    return readdressed(word, { ...across, row: top.row, rows: bottom.row + bottom.rows - top.row });
  });
  return { ...rule, place, formula };
}

/** The overlays, with every area that they hold moved. */
export function moveOverlays(
  { charts, pictures, tables, colourRules, formats, print }: Overlays,
  moveCells: Move,
): Overlays {
  const move = (cells: Cells | null): Cells | null => cells && moveCells(cells);
  const movePlace = <Item extends Placed>(item: Item): Item => ({ ...item, place: move(item.place) });
  return {
    charts: charts.map((chart) => ({
      ...movePlace(chart),
      x: { ...chart.x, values: move(chart.x.values) },
      series: chart.series.map((series) => ({
        ...series,
        nameCell: move(series.nameCell),
        values: move(series.values),
      })),
    })),
    pictures: pictures.map(movePlace),
    tables: tables.map((table) => ({
      ...movePlace(table),
      body: move(table.body),
      columns: table.columns.map(movePlace),
    })),
    colourRules: colourRules.map((rule) => moveRule(rule, moveCells)),
    formats: formats.map(movePlace),
    print: print && {
      ...print,
      pageStarts: print.pageStarts.map(move),
      titleRows: move(print.titleRows),
      titleColumns: move(print.titleColumns),
      area: move(print.area),
    },
  };
}

/** Sorting moves values, and leaves references where they are. */
const CELL_MOVES = new Set<string>(
  Object.values(EffectRefRangId).filter((id) => id !== EffectRefRangId.ReorderRangeCommandId),
);
const ROW_MOVES = new Set<string>([EffectRefRangId.InsertRowCommandId, EffectRefRangId.InsertRangeMoveDownCommandId]);

function afterCommand(cells: Cells, command: ICommandInfo): Cells | null {
  const moved = (area: Area): Area | undefined => {
    const range = handleDefaultRangeChangeWithEffectRefCommands(toRange(area), command);
    return range ? toArea(range) : undefined;
  };
  const area = moved(cells);
  if (!area) return null;
  if (!growsDown(cells)) return { ...cells, ...area };
  // A row inserted above a table's first row belongs to the table, so the area stays just under its header.
  const header = cells.row > 0 && ROW_MOVES.has(command.id) && moved({ ...cells, row: cells.row - 1, rows: 1 });
  const row = header ? header.row + 1 : area.row;
  return { ...cells, ...area, row, rows: SHEET_ROWS - row };
}

/** Where a command takes the cells of its sheet. Undefined for one that moves none. */
export function cellMoveOf(
  { workbook }: Book,
  command: ICommandInfo,
): { sheet: Worksheet; move: Move; isToOtherSheet: boolean } | undefined {
  if (!CELL_MOVES.has(command.id)) return undefined;
  const target = command.params as { subUnitId?: string; fromSubUnitId?: string; toSubUnitId?: string };
  const sheet = workbook.getSheetBySheetId(target.fromSubUnitId ?? target.subUnitId ?? "") ?? workbook.getActiveSheet();
  const isToOtherSheet = (target.toSubUnitId ?? sheet.getSheetId()) !== sheet.getSheetId();
  return { sheet, move: (cells) => afterCommand(cells, command), isToOtherSheet };
}

function followCommand(book: Book, command: ICommandInfo): { redos: IMutationInfo[]; undos: IMutationInfo[] } {
  const mutations = { redos: [] as IMutationInfo[], undos: [] as IMutationInfo[] };
  const moving = cellMoveOf(book, command);
  // After a move to another sheet the cells are empty, and plot as gaps.
  if (!moving || moving.isToOtherSheet) return mutations;
  for (const sheet of book.workbook.getSheets()) {
    const before = overlaysOf(sheet);
    const after = moveOverlays(before, (cells) =>
      (cells.sheetId ?? sheet.getSheetId()) === moving.sheet.getSheetId() ? moving.move(cells) : cells,
    );
    if (JSON.stringify(after) === JSON.stringify(before)) continue;
    mutations.redos.push(setOverlays(sheet, after));
    mutations.undos.push(setOverlays(sheet, before));
  }
  return mutations;
}

/** Moves the overlays' references as rows and columns come and go, and back on Undo. */
export function keepOverlaysInPlace(book: Book): void {
  book.commands.registerCommand({
    id: SET_OVERLAYS,
    type: CommandType.MUTATION,
    handler: (_, params?: { sheetId: string; overlays: Overlays }) => {
      book.workbook.getSheetBySheetId(params!.sheetId)?.setCustomMetadata(params!.overlays);
      return true;
    },
  });
  book.injector
    .get(SheetInterceptorService)
    .interceptCommand({ getMutations: (command) => followCommand(book, command) });
}
