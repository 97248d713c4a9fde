// What the map on a study's summary should show now, from the cells of its summary and of its list.
import { InputError } from "../../core/errors";
import type { SheetArea, CellsPlan } from "../../workbook/plan/plan";
import { NUMBER_HEADING } from "../../workbook/results-table";
import { SUMMARY_TITLE } from "../full-study/plan-study";
import {
  CHECK_SUM_COLUMN,
  CHECK_SUM_LABEL,
  CHECK_SUM_STYLE,
  type JudgedStation,
  MAP_HEADING,
  MAP_ROWS,
  VERDICT_HEADING,
  verdictKindOf,
} from "../full-study/sheets/summary";
import { readCells, type WorkbookReader } from "./cells";
import { resultSheets } from "./change";
import type { Insert } from "./find";
import { readStations } from "./read";

export interface SummaryMap {
  area: SheetArea;
  stations: JudgedStation[];
  /** Records that the map shows these stations. */
  checkSum: CellsPlan;
}

export async function readSummaryMap(reader: WorkbookReader, insert: Insert): Promise<SummaryMap> {
  const [sheets] = await resultSheets(reader, insert);
  const used = (await reader.listSheets()).find(({ name }) => name === sheets.get(SUMMARY_TITLE))?.used;
  if (!used) throw new InputError(`The study on ${insert.sheet} has no summary sheet.`);
  const grid = await readCells(reader, used);
  const cells = [...grid.filled()];
  const heading = cells.find(({ row, column }) => grid.text(row, column).startsWith(MAP_HEADING));
  // The table of every station is the first one under the map.
  const [numbers, verdicts] = [NUMBER_HEADING, VERDICT_HEADING].map((text) =>
    cells.find(({ row, column }) => heading && row > heading.row && grid.text(row, column) === text),
  );
  const label = cells.find(({ row, column }) => grid.text(row, column) === CHECK_SUM_LABEL);
  if (!heading || !label || !numbers || !verdicts) {
    throw new InputError(
      `${used.sheet} has lost the heading or the check sum of its map, or the headings of its table of every station.`,
    );
  }

  const verdictByNumber = new Map<unknown, string>();
  for (let row = numbers.row + 1; row < used.row + used.rows; row++) {
    verdictByNumber.set(grid.value(row, numbers.column), grid.text(row, verdicts.column));
  }
  const { stations, numbers: stationNumbers } = await readStations(reader, insert);
  const header = cells.filter(({ row }) => row === numbers.row);
  const drawn = { row: label.row, column: label.column + CHECK_SUM_COLUMN + 1, rows: 1, columns: 1 };
  const current = grid.value(drawn.row, drawn.column - 1);
  if (typeof current !== "number")
    throw new InputError(`The check sum under the map on ${used.sheet} is not a number.`);
  return {
    checkSum: {
      area: { ...drawn, sheet: used.sheet },
      blocks: [{ ...drawn, values: [[current]], style: CHECK_SUM_STYLE }],
    },
    area: {
      sheet: used.sheet,
      row: heading.row + 2,
      column: heading.column,
      rows: MAP_ROWS,
      columns: header.at(-1)!.column + 1 - heading.column,
    },
    stations: stations.map((station, i) => ({
      ...station,
      verdict: verdictKindOf(verdictByNumber.get(stationNumbers[i]) ?? ""),
    })),
  };
}
