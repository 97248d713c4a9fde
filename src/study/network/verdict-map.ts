// The map of a network's verdicts. A picture cannot follow its cells, so the sheet says when the two no longer agree.
import type { Expression, Range } from "../../workbook/expression/expression";
import { equal } from "../../workbook/expression/operators";
import type { Area, ValueBlock } from "../../workbook/plan/plan";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { STYLE } from "../../workbook/layout/styles";
import { mapCheckSum, positionKey, warnIfStale } from "../common/map-check-sum";
import { VERDICTS } from "./network";
import { HEADINGS, type Results } from "./results";

type Verdict = keyof typeof VERDICTS;

export interface JudgedSite {
  name: string;
  latitudeDeg: number;
  longitudeDeg: number;
  verdict: Verdict;
}

export type DrawMap = (sites: readonly JudgedSite[]) => Promise<Uint8Array>;

export const MAP_PICTURE = { name: "Station map", description: "A map of the sites, each marked by its verdict." };
/** Beside the check sum of the cells, which has that of the picture under it. The picture ends in the column before. */
const CHECK_SUM_LABEL = "Check sum of the sites, and of the map";
const MAP_SIZE = { rows: 16, columns: 9 };

const checkSumOf = ({ latitude, longitude, verdict }: Results): Expression =>
  mapCheckSum(positionKey(latitude, longitude), [equal(verdict, VERDICTS.meets), equal(verdict, VERDICTS.fails)]);

const mapAreaBeside = (row: number, column: number): Area => ({
  row,
  column: Math.max(column - MAP_SIZE.columns, 0),
  ...MAP_SIZE,
});

function judgedSites(rows: readonly (readonly unknown[])[]): JudgedSite[] {
  return rows.flatMap(([name, latitudeDeg, longitudeDeg, text]) => {
    const verdict = (Object.keys(VERDICTS) as Verdict[]).find((key) => VERDICTS[key] === text);
    const isPlaced = typeof latitudeDeg === "number" && typeof longitudeDeg === "number" && Math.abs(latitudeDeg) <= 90;
    return verdict && isPlaced ? [{ name: String(name), latitudeDeg, longitudeDeg, verdict }] : [];
  });
}

/** Adds the map to the summary, from `row` and up to the column before `column`, with a warning for when it is stale. */
export async function addVerdictMap(
  sheet: SheetBuilder,
  row: number,
  column: number,
  results: Results,
  draw: DrawMap,
): Promise<void> {
  const area = mapAreaBeside(row, column);
  sheet.row = row;
  sheet.value(column, CHECK_SUM_LABEL, STYLE.note);
  sheet.row++;
  const current = sheet.formula(column, checkSumOf(results), STYLE.note);
  sheet.row++;
  const drawn = sheet.value(column, Number((await current.evaluate())[0][0]), STYLE.note);
  sheet.row = row - 1;
  warnIfStale(sheet, area.column, [current, drawn], "Network");

  const columns: Range[] = [results.names, results.latitude, results.longitude, results.verdict];
  const grids = await Promise.all(columns.map((cells) => cells.evaluate()));
  const sites = judgedSites(grids[0].map((_, at) => grids.map((grid) => grid[at][0])));
  sheet.pictures.push({ ...area, ...MAP_PICTURE, png: () => draw(sites) });
}

export interface MapToRedraw {
  area: Area;
  sites: JudgedSite[];
  /** Records that the map shows these sites. */
  checkSum: ValueBlock;
}

/** What the map of a summary should show, from its cells as read from A1; nothing for any other sheet. */
export function mapToRedraw(values: readonly (readonly unknown[])[]): MapToRedraw | undefined {
  const row = values.findIndex((cells) => cells.includes(CHECK_SUM_LABEL));
  const header = values.findIndex((cells) => cells.includes(HEADINGS.verdict) && cells.includes(HEADINGS.latitude));
  if (row < 0 || header < 0) return undefined;
  const column = values[row].indexOf(CHECK_SUM_LABEL);
  const columns = [HEADINGS.site, HEADINGS.latitude, HEADINGS.longitude, HEADINGS.verdict].map((each) =>
    values[header].indexOf(each),
  );
  return {
    area: mapAreaBeside(row, column),
    sites: judgedSites(values.slice(header + 1).map((cells) => columns.map((at) => cells[at]))),
    checkSum: {
      row: row + 2,
      column,
      rows: 1,
      columns: 1,
      values: [[Number(values[row + 1][column])]],
      style: STYLE.note,
    },
  };
}
