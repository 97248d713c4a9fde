import {
  BooleanNumber,
  BorderStyleTypes,
  CellValueType,
  generateRandomId,
  HorizontalAlign,
  ObjectMatrix,
  VerticalAlign,
  WrapStrategy,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
  type Nullable,
  type Styles,
} from "@univerjs/presets";
import type { Block, CellStyle, SheetPlan, TablePlan, WorkbookPlan } from "../../workbook/plan/plan";
import { tableBlocks } from "../../workbook/plan/table-blocks";
import { planOverlays } from "./overlays/from-plan";

const ALIGNMENT = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const CHARACTER_PX = 7.2;
const CELL_PADDING_PX = 5;
export const PX_PER_PT = 4 / 3;
export const SPARE = { rows: 200, columns: 10 };

/** What a cell of a plan looks like where its style is silent. Arial is wider than Excel's font, so it is set smaller. */
const PLAIN: IStyleData = { fs: 10, vt: VerticalAlign.MIDDLE };

export type NewSheet = Partial<IWorksheetData> & Pick<IWorksheetData, "id" | "name">;

export const widthPx = (characters: number): number => Math.round(characters * CHARACTER_PX + CELL_PADDING_PX);

export const widthCharacters = (px: number): number => Math.max(0, (px - CELL_PADDING_PX) / CHARACTER_PX);

export function toUniverStyle(style: CellStyle = {}): IStyleData {
  return {
    ...PLAIN,
    ...(style.bold && { bl: BooleanNumber.TRUE }),
    ...(style.italic && { it: BooleanNumber.TRUE }),
    ...(style.fontSizePt && { fs: style.fontSizePt - 1 }),
    ...(style.colour && { cl: { rgb: style.colour } }),
    ...(style.fill && { bg: { rgb: style.fill } }),
    ...(style.align && { ht: ALIGNMENT[style.align] }),
    ...(style.wrap && { tb: WrapStrategy.WRAP }),
    ...(style.ruleBelow && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: style.ruleBelow } } } }),
    ...(style.numberFormat && { n: { pattern: style.numberFormat } }),
  };
}

export function constant(value: number | string | null): ICellData {
  if (value === null) return {};
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  // Forced text is edited behind an apostrophe, so it stays text when entered again.
  const readsAsText = /^(?!true$|false$)\p{L}/iu.test(value);
  return { v: value, t: readsAsText ? CellValueType.STRING : CellValueType.FORCE_STRING };
}

/** Whether a cell's formula is one that a plan wrote, and the user has not since typed over. */
export const isPlanned = (cell: Nullable<ICellData>): boolean => cell?.custom?.isPlanned === true;

/** Every cell that the blocks and the tables cover. Their styles are added to `styles`. */
export function planCells(
  { blocks, tables = [] }: { blocks: readonly Block[]; tables?: readonly TablePlan[] },
  styles: Styles,
): ObjectMatrix<ICellData> {
  const cells = new ObjectMatrix<ICellData>();
  const add = (block: Block, isColumn: boolean): void => {
    const s = styles.setValue(toUniverStyle(block.style));
    const contentAt = (row: number, column: number): ICellData => {
      if ("values" in block) return constant(block.values[row][column]);
      if (isColumn) return { f: block.formula };
      return row + column === 0 ? { f: block.formula, custom: { isPlanned: true } } : {};
    };
    for (let row = 0; row < block.rows; row++) {
      for (let column = 0; column < block.columns; column++) {
        cells.setValue(block.row + row, block.column + column, { ...contentAt(row, column), s });
      }
    }
  };
  for (const block of blocks) add(block, false);
  for (const { heading, body } of tables.flatMap(tableBlocks)) [heading, body].forEach((block) => add(block, true));
  return cells;
}

function layout({
  blocks,
  tables = [],
  charts,
  pictures = [],
  columnWidths,
  rowHeightsPt = {},
  frozen,
}: SheetPlan): Partial<IWorksheetData> {
  const areas = [...blocks, ...tables, ...charts, ...pictures];
  const heights = Object.entries(rowHeightsPt).map(([row, pt]) => [
    row,
    { h: pt * PX_PER_PT, ia: BooleanNumber.FALSE },
  ]);
  const { rows, columns } = frozen ?? { rows: 0, columns: 0 };
  return {
    rowCount: areas.reduce((most, area) => Math.max(most, area.row + area.rows), 0) + SPARE.rows,
    columnCount: areas.reduce((most, area) => Math.max(most, area.column + area.columns), 0) + SPARE.columns,
    defaultRowHeight: 15 * PX_PER_PT,
    defaultColumnWidth: 68,
    columnData: {
      ...columnWidths.map((characters) => ({ w: widthPx(characters) })),
    },
    rowData: Object.fromEntries(heights) as IWorksheetData["rowData"],
    freeze: { xSplit: columns, ySplit: rows, startRow: rows || -1, startColumn: columns || -1 },
    showGridlines: BooleanNumber.FALSE,
  };
}

/** `otherIds` has the ids of the sheets already in the workbook, by name, for charts that read them. */
export function planSheets(plan: WorkbookPlan, styles: Styles, otherIds: [string, string][] = []): Promise<NewSheet[]> {
  const ids = new Map([...otherIds, ...plan.sheets.map(({ name }) => [name, generateRandomId()] as const)]);
  return Promise.all(
    plan.sheets.map(async (sheet) => ({
      id: ids.get(sheet.name)!,
      name: sheet.name,
      ...layout(sheet),
      cellData: planCells(sheet, styles).getMatrix(),
      custom: await planOverlays(sheet, ids),
    })),
  );
}
