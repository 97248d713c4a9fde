import { toBase64 } from "../../../core/base64";
import type { CellRules, PicturePlan, PrintPlan, SheetArea, SheetPlan } from "../../../workbook/plan/plan";
import { fullExtent, type Cells, type Overlays, type Picture, type PrintSetup } from "./overlays";

export function planRules({ formats = [], colourRules = [] }: CellRules): Pick<Overlays, "formats" | "colourRules"> {
  return {
    formats: formats.map((format) => ({ place: fullExtent(format), style: format.style })),
    colourRules: colourRules.map(({ formula, fill, colour, ...area }) => ({
      place: fullExtent(area),
      formula,
      fill,
      colour,
    })),
  };
}

export function planPicture(picture: Omit<PicturePlan, "png">, png: Uint8Array): Picture {
  return { name: picture.name, description: picture.description, place: fullExtent(picture), pngBase64: toBase64(png) };
}

function planPrint({ landscape, pagesWide, pageStarts, titleRows, titleColumns, area }: PrintPlan): PrintSetup {
  const corner = { row: 0, column: 0, rows: 1, columns: 1 };
  return {
    landscape,
    pagesWide,
    pageStarts: pageStarts.map((row) => ({ ...corner, row })),
    titleRows: titleRows ? { ...corner, ...titleRows } : null,
    titleColumns: titleColumns ? { ...corner, columns: titleColumns } : null,
    area: area ? fullExtent(area) : null,
  };
}

export async function planOverlays(plan: SheetPlan, sheetIds: Map<string, string>): Promise<Overlays> {
  const cells = (area: SheetArea): Cells =>
    area.sheet === plan.name
      ? fullExtent(area)
      : { ...fullExtent(area), sheetId: sheetIds.get(area.sheet) ?? area.sheet };
  return {
    charts: plan.charts.map(({ kind, sideBySide, title, x, y, series, ...area }) => ({
      kind,
      sideBySide,
      title,
      place: fullExtent(area),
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
    })),
    pictures: await Promise.all(
      (plan.pictures ?? []).map(async (picture) => planPicture(picture, await picture.png())),
    ),
    colourScales: [],
    ...planRules(plan),
    print: plan.print && planPrint(plan.print),
  };
}
