import { type TableCell, isFilled, MAX_COLUMNS, type Row, type RawTable } from "../../files/table";
import { wordsOf } from "../../files/values";
import { meaningOf } from "./headings";

/** Such a table is often a link budget, whose EIRP and G/T are the station's own and not the satellite's. */
const NOT_TAKEN = ["ignore", "eirpDbw", "gOverTDbK"];

/**
 * A table whose labels run down its side, as a header and a row for each station; nothing for any other table.
 * A station is a column of values, and a label that comes again starts the next stations.
 */
export function labelledRows({ rows }: RawTable): Row[] | undefined {
  const labelOf = ({ cells }: Row): TableCell => cells.find(isFilled) ?? "";
  const labelled = rows.filter((row) => !NOT_TAKEN.includes(meaningOf(labelOf(row)).role));
  const [latitude, longitude] = ["latitude", "longitude"].map((axis) =>
    labelled.find(
      (row) => meaningOf(labelOf(row)).role === axis && row.cells.slice(1).some((cell) => /\d/.test(String(cell))),
    ),
  );
  if (!latitude || !longitude) return undefined;
  const first = latitude.cells.findIndex(isFilled) + 1;
  const columns = [...latitude.cells.keys()].filter(
    (at) => at >= first && /^\W*[a-z]? ?\d/i.test(String(latitude.cells[at])),
  );

  const groups = [new Map<string, Row>()];
  const headings = new Map<string, TableCell>();
  const isSingle = labelled.filter((row) => wordsOf(labelOf(row)) === wordsOf(labelOf(latitude))).length === 1;
  for (const row of labelled) {
    const words = wordsOf(labelOf(row));
    const isRepeat = groups[groups.length - 1].has(words);
    if (isRepeat && isSingle) continue;
    if (isRepeat) groups.push(new Map());
    groups[groups.length - 1].set(words, row);
    if (headings.size < MAX_COLUMNS) headings.set(words, labelOf(row));
  }
  const stations = groups.flatMap((group) =>
    columns.map((column) => ({
      line: [...group.values()][0].line,
      cells: [...headings.keys()].map((words) => group.get(words)?.cells[column] ?? ""),
    })),
  );
  return [{ line: 0, cells: [...headings.values()] }, ...stations];
}
