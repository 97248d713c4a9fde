import {
  EffectRefRangId,
  handleDefaultRangeChangeWithEffectRefCommands,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { CommandType, Rectangle, type ICommandInfo, type IMutationInfo } from "@univerjs/presets";
import type { Area } from "../../../workbook/plan/plan";
import { toArea, toRange, type Book } from "../book";
import {
  fullExtent,
  growsDown,
  overlaysOf,
  SET_OVERLAYS,
  setOverlays,
  type Cells,
  type Overlays,
  type Placed,
  type PlacedRule,
} from "./overlays";
import { referenceArea, referenceText, replaceReferences, shifted, type Reference } from "./rule-references";

type Move = (cells: Cells) => Cells | null;

/** A reference to the rule's own row or column stays one, even when the first of those is deleted. */
function moveRule(rule: PlacedRule, move: Move): PlacedRule {
  const [from, place] = [rule.place, rule.place && move(rule.place)];
  if (!from || !place) return { ...rule, place };
  const formula = replaceReferences(rule.formula, (reference) => {
    const [{ isRowFixed, isColumnFixed, column }] = reference;
    const inStep = shifted(reference, place.row - from.row, place.column - from.column);
    const isOwnColumn = !isColumnFixed && column === from.column;
    if (!isRowFixed && isOwnColumn) return referenceText(inStep);
    const moved = move({
      ...referenceArea(reference),
      ...(!isRowFixed && { row: from.row, rows: from.rows }),
      ...(isOwnColumn && { columns: from.columns }),
    });
    if (!moved) return "#REF!";
    const ends = inStep.map((corner, end) => ({
      ...corner,
      ...(corner.isRowFixed && { row: moved.row + (isRowFixed ? end * (moved.rows - 1) : 0) }),
      ...(!isOwnColumn && { column: moved.column + end * (moved.columns - 1) }),
    }));
    return referenceText(ends as Reference);
  });
  return { ...rule, place, formula };
}

/** The overlays, with every area that they hold moved. */
export function moveOverlays(
  { charts, pictures, colourScales, colourRules, formats, print }: Overlays,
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
    colourScales: colourScales.map(movePlace),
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

/** The overlays, with no colour or format left inside the area. */
export function withoutRulesIn(overlays: Overlays, area: Area): Overlays {
  const rest = ({ place }: Placed): Area[] =>
    place ? Rectangle.subtract(toRange(place), toRange(area)).map(toArea) : [];
  const outside = <Item extends Placed>(item: Item): Item[] => rest(item).map((place) => ({ ...item, place }));
  const formulaFor = ({ formula, place: from }: PlacedRule, { row, column }: Area): string =>
    replaceReferences(formula, (reference) =>
      referenceText(shifted(reference, row - from!.row, column - from!.column)),
    );
  return {
    ...overlays,
    colourScales: overlays.colourScales.flatMap(outside),
    formats: overlays.formats.flatMap(outside),
    colourRules: overlays.colourRules.flatMap((rule) =>
      rest(rule).map((place) => ({ ...rule, place, formula: formulaFor(rule, place) })),
    ),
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
  return { ...cells, ...fullExtent({ ...area, row: header ? header.row + 1 : area.row, growsDown: true }) };
}

function followCommand({ workbook }: Book, command: ICommandInfo): { redos: IMutationInfo[]; undos: IMutationInfo[] } {
  const mutations = { redos: [] as IMutationInfo[], undos: [] as IMutationInfo[] };
  if (!CELL_MOVES.has(command.id)) return mutations;
  const target = command.params as { subUnitId?: string; fromSubUnitId?: string; toSubUnitId?: string };
  const fromId = target.fromSubUnitId ?? target.subUnitId ?? workbook.getActiveSheet().getSheetId();
  // After a move to another sheet the cells are empty, and plot as gaps.
  if ((target.toSubUnitId ?? fromId) !== fromId) return mutations;
  for (const sheet of workbook.getSheets()) {
    const before = overlaysOf(sheet);
    const after = moveOverlays(before, (cells) =>
      (cells.sheetId ?? sheet.getSheetId()) === fromId ? afterCommand(cells, command) : cells,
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
