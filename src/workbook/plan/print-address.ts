import { columnLetters } from "../../files/table";
import { absoluteAddress } from "../formula/address";
import type { PrintPlan } from "./plan";

/** Like $A:$K. */
export const wholeColumns = (first: number, count: number): string =>
  `$${columnLetters(first)}:$${columnLetters(first + count - 1)}`;

/** An area that grows down is whole columns, so that rows added later are printed. */
export const printAddress = (area: NonNullable<PrintPlan["area"]>): string =>
  area.growsDown ? wholeColumns(area.column, area.columns) : absoluteAddress(area);
