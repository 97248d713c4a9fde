import { toBase64 } from "../../../core/base64";
import { SHEET_ROWS } from "../../../workbook/formula/address";
import type {
  Area,
  CellRules,
  ChartPlan,
  PicturePlan,
  PrintPlan,
  SheetArea,
  SheetPlan,
} from "../../../workbook/plan/plan";
import { planTable } from "../tables/table";
import { type Cells, type Chart, type Overlays, type Picture, type PrintSetup } from "./overlays";

const areaOf = ({ row, column, rows, columns }: Area): Area => ({ row, column, rows, columns });

function planRules({ formats = [], colourRules = [] }: CellRules): Pick<Overlays, "formats" | "colourRules"> {
  return {
    formats: formats.map((format) => ({ place: areaOf(format), style: format.style })),
    colourRules: colourRules.map(({ formula, fill, colour, ...area }) => ({
      place: areaOf(area),
      formula,
      fill,
      colour,
    })),
  };
}

export function planPicture(picture: Omit<PicturePlan, "png">, png: Uint8Array): Picture {
  return { name: picture.name, description: picture.description, place: areaOf(picture), pngBase64: toBase64(png) };
}

function planPrint({ landscape, pagesWide, pageStarts, titleRows, titleColumns, area }: PrintPlan): PrintSetup {
  const corner = { row: 0, column: 0, rows: 1, columns: 1 };
  return {
    landscape,
    pagesWide,
    pageStarts: pageStarts.map((row) => ({ ...corner, row })),
    titleRows: titleRows ? { ...corner, ...titleRows } : null,
    titleColumns: titleColumns ? { ...corner, columns: titleColumns } : null,
    area: area ? areaOf(area.growsDown ? { ...area, rows: SHEET_ROWS - area.row } : area) : null,
  };
}

/** `sheetIds` has each sheet's id by its name. */
export function planChart(chart: ChartPlan, ownSheet: string, sheetIds: Map<string, string>): Chart {
  const { kind, sideBySide, title, x, y, series, ...area } = chart;
  const cells = (read: SheetArea): Cells =>
    read.sheet === ownSheet ? areaOf(read) : { ...areaOf(read), sheetId: sheetIds.get(read.sheet) ?? read.sheet };
  return {
    kind,
    sideBySide,
    title,
    place: areaOf(area),
    x: { title: x.title, values: cells(x.values), minimum: x.minimum, maximum: x.maximum },
    y,
    series: series.map(({ name, nameCell, colour, dash, marker, values }) => ({
      name,
      nameCell: nameCell ? cells(nameCell) : null,
      colour,
      dash,
      marker,
      values: cells(values),
    })),
  };
}

export async function planOverlays(plan: SheetPlan, sheetIds: Map<string, string>): Promise<Overlays> {
  return {
    charts: plan.charts.map((chart) => planChart(chart, plan.name, sheetIds)),
    pictures: await Promise.all(
      (plan.pictures ?? []).map(async (picture) => planPicture(picture, await picture.png())),
    ),
    tables: (plan.tables ?? []).map(planTable),
    ...planRules(plan),
    print: plan.print && planPrint(plan.print),
  };
}
