import type { PrintPlan } from "../plan/plan";
import { ROW_PT, type SheetDraft } from "./draft";

/**
 * About what fits inside the margins of both A4 and Letter. Landscape has the width of A4, since the wider paper shrinks a
 * sheet less and so holds fewer rows. A sheet of more characters prints on more pages, and not too small.
 */
export const PAGES = {
  portrait: { widthPt: 520, heightPt: 680, characters: 150 },
  landscape: { widthPt: 770, heightPt: 475, characters: 230 },
};
const CHARACTER_PT = 5.7;
/** A short table whose last page would be emptier than this is printed a little smaller instead. */
const LEAST_PAGE_SHARE = 0.35;
const MOST_FITTED_PAGES = 4;

interface PrintedSheet extends Pick<SheetDraft, "titleRows"> {
  parts: Pick<SheetDraft["parts"], "columnWidths" | "rowHeightsPt">;
}

/**
 * `edges` are the rows at which the sheet's sections start, and the row after the last. No short section is split, and no
 * long table starts at the foot of a page, unless a break would leave a title alone on a page.
 */
export function printPlanOf(sheet: PrintedSheet, edges: readonly number[], isLandscape: boolean): PrintPlan {
  const page = PAGES[isLandscape ? "landscape" : "portrait"];
  const { columnWidths, rowHeightsPt } = sheet.parts;
  const width = columnWidths.reduce((sum, own) => sum + own, 0);
  const pagesWide = Math.max(1, Math.ceil(width / page.characters));
  const pagePt = page.heightPt * Math.max(1, (width * CHARACTER_PT) / pagesWide / page.widthPt);
  const topPt = (row: number): number =>
    Object.entries(rowHeightsPt).reduce((sum, [own, pt]) => sum + (Number(own) < row ? pt - ROW_PT : 0), row * ROW_PT);

  const pageStarts: number[] = [];
  edges.slice(1).forEach((end, index) => {
    const isShort = topPt(end) - topPt(edges[index]) < pagePt;
    const [beforePt, afterPt] = [edges[index], end].map((row) => topPt(row) - topPt(pageStarts.at(-1) ?? 0));
    const hasTitles = sheet.titleRows && sheet.titleRows.row >= edges[index] && sheet.titleRows.row < end;
    const isTooLow = isShort ? afterPt > pagePt : hasTitles && beforePt > (1 - LEAST_PAGE_SHARE) * pagePt;
    if (isTooLow && beforePt > LEAST_PAGE_SHARE * pagePt) pageStarts.push(edges[index]);
  });
  const pages = Math.max(1, Math.ceil(topPt(edges.at(-1)!) / pagePt - LEAST_PAGE_SHARE));
  return {
    landscape: isLandscape,
    pageStarts,
    pagesWide,
    pagesTall: pageStarts.length === 0 && pages <= MOST_FITTED_PAGES ? pages : undefined,
    titleRows: sheet.titleRows,
    titleColumns: pagesWide > 1 ? 1 : undefined,
  };
}
