// The lines of text that open a summary.
import { COUNT, IF, IFERROR, ISNUMBER, ROUND } from "../../workbook/expression/built-ins";
import type { Expression } from "../../workbook/expression/expression";
import { greater, joined, less, minus } from "../../workbook/expression/operators";
import { atRows, rankedRows } from "../../workbook/expression/summaries";
import type { CellStyle } from "../../workbook/plan/plan";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { SHADE, STYLE } from "../../workbook/layout/styles";
import { isDoubt } from "./station-check";

export const ANSWER_STYLE: CellStyle = { ...STYLE.heading, fontSizePt: 13 };
export const WARNING_STYLE: CellStyle = { bold: true, colour: SHADE.worst.fill };

/** Writes a calculated line of text in the first column, and moves past it. */
export function writeLine(sheet: SheetBuilder, text: Expression, style: CellStyle = {}): void {
  if (style.fontSizePt) sheet.rowHeightsPt[sheet.row] = style.fontSizePt + 8;
  sheet.formula(0, text, style);
  sheet.row++;
}

/** "Satellite at 22° W", from a cell that holds -22 or 338. */
export function satelliteText(longitudeDeg: Expression): Expression {
  const west = (from: number): Expression => joined(ROUND(minus(from, longitudeDeg), 6), "° W");
  const eastOrWest = IF(
    less(longitudeDeg, 0),
    west(0),
    IF(greater(longitudeDeg, 180), west(360), joined(longitudeDeg, "° E")),
  );
  return joined("Satellite at ", IF(ISNUMBER(longitudeDeg), eastOrWest, longitudeDeg));
}

/** How many rows the Check column doubts, and the first of them; or "". */
export function doubtsText(rows: { numbers: Expression; names: Expression }, check: Expression): Expression {
  const doubted = IF(IFERROR(isDoubt(check), 0), 1, "");
  const first = rankedRows(rows.numbers, doubted, 1);
  const which = joined(". The first is ", atRows(rows.names, first), ": ", atRows(check, first), ". ");
  return IF(greater(COUNT(doubted), 0), joined("Rows with doubtful inputs: ", COUNT(doubted), which), "");
}
