import { cellsUnder, opensWithCommentSign } from "../../files/delimited";
import { type TableCell, type Row, shareOf } from "../../files/table";
import { meaningOf } from "./headings";

const SAMPLE_ROWS = 50;
const isNumber = (cell: TableCell | undefined): boolean => /^[+-]?[\d.,]+$/.test(String(cell));
const UNIT = /^[([].*[)\]]$/;

/** How well the rows fit some headings: fractions under coordinates, numbers under heights, text under names. */
function fitOf(headings: readonly TableCell[], rows: readonly Row[]): number {
  const scores = headings.map((heading, column) => {
    const { role } = meaningOf(heading);
    const share = (test: (cell: string) => boolean): number =>
      shareOf(rows, ({ cells }) => test(String(cells[column] ?? "")));
    if (role === "ignore") return 0;
    if (role === "name") return share((cell) => /\p{L}/u.test(cell));
    return share(isNumber) + (/itude/.test(role) ? share((cell) => /\d[.,°:]/.test(cell)) : 0);
  });
  return scores.reduce((sum, score) => sum + score, 0);
}

/** A header between spaces, without the sign of a comment before it, and with each unit joined to its heading. */
export function spacedHeader(header: Row, below: readonly Row[]): Row {
  const cells = header.cells.reduce<TableCell[]>(
    (joined, cell) =>
      UNIT.test(String(cell)) && joined.length > 0
        ? [...joined.slice(0, -1), `${joined.at(-1)} ${cell}`]
        : [...joined, cell],
    [],
  );
  if (!opensWithCommentSign(header)) return { ...header, cells };
  const rows = below.slice(0, SAMPLE_ROWS).filter((row) => !opensWithCommentSign(row));
  const numbersRows =
    cells[0] === "#" &&
    rows.every((row) => /\d/.test(String(row.cells[0]))) &&
    fitOf(cells, rows) > fitOf(cells.slice(1), rows);
  return { ...header, cells: numbersRows ? cells : cells.slice(1) };
}

/** A row of units between spaces, with each unit under its heading. */
export function spacedSubheader(header: Row, row: Row): Row {
  const cells = opensWithCommentSign(row) ? row.cells.slice(1) : row.cells;
  return { ...row, cells: cellsUnder(header, { ...row, cells }) };
}

/** A row between spaces whose name has several words, with that name in one cell. */
export function withNameJoined(row: Row, nameColumn: number, width: number): Row {
  const end = nameColumn + 1 + row.cells.length - width;
  if (nameColumn < 0 || end <= nameColumn + 1) return row;
  const words = row.cells.slice(nameColumn, end);
  // A number among the words may belong to the next column, with something else left over at the row's end.
  const isShifted = nameColumn === width - 1 ? isNumber(words[0]) : words.slice(1).some(isNumber);
  if (isShifted) return row;
  return { ...row, cells: [...row.cells.slice(0, nameColumn), words.join(" "), ...row.cells.slice(end)] };
}
