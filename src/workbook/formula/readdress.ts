import { columnLetters } from "../../files/table";
import type { Area } from "../plan/plan";

/** An address such as Sheet1!$B4:C$9, pointed at other cells. It keeps its sheet, its dollar signs and its shape. */
export function readdressed(address: string, { row, column, rows, columns }: Area): string {
  const start = address.lastIndexOf("!") + 1;
  const corners = address
    .slice(start)
    .split(":")
    .map((corner, end) =>
      corner
        .replace(/[A-Z]+/i, columnLetters(column + end * (columns - 1)))
        .replace(/\d+/, String(row + 1 + end * (rows - 1))),
    );
  return address.slice(0, start) + corners.join(":");
}
