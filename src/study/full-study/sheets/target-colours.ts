// Colours for availabilities by the user's own targets.
import { absoluteAddress } from "../../../workbook/formula/address";
import { LARGE } from "../../../workbook/expression/built-ins";
import type { Range } from "../../../workbook/expression/expression";
import type { Shading } from "../../../workbook/results-table";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { formatted, SHADE, STYLE } from "../../../workbook/layout/styles";
import { FIRST_FIGURE } from "./parts";

/** From the highest target met down. Any further targets share the last. */
const MET = [SHADE.best, SHADE.good, SHADE.fair, SHADE.doubt];

/** Writes a key to the colours, moves past it, and gives the shadings. They read the key, as a rule reads only its own sheet. */
export function writeColourKey(sheet: SheetBuilder, targets: Range, column = FIRST_FIGURE): Shading[] {
  // A number counts to the four places that it shows, so that its colour agrees with it.
  const reached = (cell: string): string =>
    `IF(ISNUMBER(${cell}),ROUND(${cell},4),IF(LEFT(${cell},1)=">",NUMBERVALUE(MID(${cell},2,20),".",","),0))`;
  const met = Array.from({ length: targets.columns }, (_, index): Shading => {
    const shade = MET[Math.min(index, MET.length - 1)];
    const key = sheet.formula(
      column + index,
      LARGE(targets, index + 1),
      formatted({ ...shade, align: "right" }, '"≥ "General'),
    );
    return { holds: (cell) => `${reached(cell)}>=${absoluteAddress(key.area)}`, ...shade };
  });
  sheet.value(column + targets.columns, "lower", { ...SHADE.bad, align: "right" });
  sheet.value(column + targets.columns + 1, "off scale", { ...SHADE.worst, align: "right" });
  for (let index = 0; index < targets.columns + 2; index++) sheet.widen(column + index, 10);
  sheet.line("Key to availability, %", STYLE.note);
  return [
    { holds: (cell) => `LEFT(${cell},1)="<"`, ...SHADE.worst },
    ...met,
    { holds: (cell) => `ISNUMBER(${cell})`, ...SHADE.bad },
  ];
}
