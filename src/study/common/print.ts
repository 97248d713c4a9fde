import type { OpenArea, SheetPlan } from "../../workbook/plan/plan";
import type { SheetBuilder } from "../../workbook/sheet-builder";

/** The plan of a sheet that prints only an area. */
export function printedWithin(sheet: SheetBuilder, area?: OpenArea, pagesWide = 1): SheetPlan {
  const { print, ...plan } = sheet.plan();
  return { ...plan, print: print && { ...print, area, pagesWide } };
}
