// The first release coloured availabilities by bands. Its saved workbooks still hold them.
import { cellAddress } from "../../../workbook/formula/address";
import type { Area, ColourRule } from "../../../workbook/plan/plan";
import type { CellValue } from "../../host";

/** The first band that a cell reaches gives its colours. */
export interface Band {
  atLeast: number;
  fill: string;
  colour: string;
}

/** A number is taken to the four places that it shows. Text such as ">99.999" is above any number, and "<99" counts as 0. */
export function rank(value: CellValue): number {
  if (typeof value === "number") return Number(value.toFixed(4));
  if (typeof value !== "string" || value === "") return -Infinity;
  return value.startsWith(">") ? 100 : 0;
}

/** The same test as `rank`, for a file. */
export function rulesOfScale(area: Area, bands: readonly Band[]): ColourRule[] {
  const cell = cellAddress(area.row, area.column);
  const ranked = `IF(ISNUMBER(${cell}),ROUND(${cell},4),IF(LEFT(${cell},1)=">",100,0))`;
  return bands.map(({ atLeast, fill, colour }) => ({ ...area, formula: `${ranked}>=${atLeast}`, fill, colour }));
}
