// A map of verdicts is a picture, and cannot follow its cells. A check sum of the cells, kept when it is drawn, tells when the two differ.
import { ABS, IF, IFERROR, ROUND, SUM } from "../../workbook/expression/built-ins";
import type { Expression, Operand } from "../../workbook/expression/expression";
import { less, minus, plus, times } from "../../workbook/expression/operators";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { SHADE } from "../../workbook/layout/styles";

/** A positive number for each station, which changes when it moves. */
export const positionKey = (latitude: Operand, longitude: Operand): Expression =>
  times(plus(latitude, 100), plus(longitude, 200));

/** It changes with any position or verdict, and not with their order. `kinds` tests for all verdicts but one. */
export function mapCheckSum(positions: Expression, kinds: Expression[]): Expression {
  const weight = plus(1, ...kinds.map((isKind, index) => times(index + 1, isKind)));
  return ROUND(SUM(IFERROR(times(positions, weight), 0)), 2);
}

/** Writes a cell that is empty while the check sums agree. `insert` is the pane's page that redraws the map. */
export function warnIfStale(
  sheet: SheetBuilder,
  column: number,
  [current, drawn]: readonly Expression[],
  insert: string,
): void {
  const warning = `The map is out of date: press Redraw the map under Insert > ${insert}.`;
  sheet.formula(column, IF(less(ABS(minus(current, drawn)), 0.1), "", warning), {
    bold: true,
    colour: SHADE.worst.fill,
  });
}
