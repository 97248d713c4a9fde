// How an insert's cells differ from the pane, and the edit that takes each difference from the pane.
import { InputError } from "../../core/errors";
import type { Station } from "../../stations/station";
import type { Constant } from "../../workbook/layout/sections";
import type { WorkbookEdit } from "../../workbook/plan/plan";
import type { Given } from "../given";
import { limitText, stationsOf } from "../plan-insert";
import { constantsOf, labelOf, type Setting } from "../setting";
import { STATION_INPUTS, stationCell, type StationField } from "../station-inputs";
import type { FoundInsert } from "./find";
import { constantOf, coordinateIn, isBlankRow, settingConstants, sharedSettings, type ListRow } from "./read";

export interface Difference {
  kind: "setting" | "new" | "changed" | "only on the sheet" | "no room";
  /** No two differences have the same. */
  text: string;
  cells?: WorkbookEdit["cells"];
  addedRow?: Record<string, Constant>;
  deletedRow?: number;
}

const told = (...cells: Constant[]): string => cells.filter((cell) => cell !== null).join(", ") || "empty";

/** Paired lists make one difference, since either one alone would put a noise under another frequency. */
async function settingDifferences(found: FoundInsert, given: Given): Promise<Difference[]> {
  const differences = new Map<Setting, Difference>();
  for (const setting of sharedSettings(found).filter((each) => given.uses(each))) {
    const [now, wanted] = [await settingConstants(found, setting), constantsOf(setting, given.of(setting))];
    const padded = now.map((_, index) => wanted.at(index) ?? null);
    const fits = wanted.slice(now.length).every((cell) => cell === null);
    if (fits && padded.every((cell, index) => cell === now[index])) continue;
    const area = found.locate(setting.name);
    const key = setting.pairedWith ?? setting;
    const paired = differences.get(key);
    differences.set(key, {
      kind: fits ? (paired?.kind ?? "setting") : "no room",
      text: `${paired ? `${paired.text}; ` : ""}${labelOf(setting)}: ${told(...wanted)} (now ${told(...now)})`,
      cells: [...(paired?.cells ?? []), { area, values: area.rows > 1 ? padded.map((cell) => [cell]) : [padded] }],
    });
  }
  return [...differences.values()];
}

/** What a station puts in the columns that the list has. */
function rowOf(station: Station, nameHeading: string, headings: readonly string[]): Record<string, Constant> {
  const hasRainfallColumns = headings.includes(STATION_INPUTS.annualRainfallMm.heading);
  const fields = (Object.keys(STATION_INPUTS) as StationField[]).filter((field) =>
    headings.includes(STATION_INPUTS[field].heading),
  );
  const cells = fields.map(
    (field) => [STATION_INPUTS[field].heading, stationCell(station, field, hasRainfallColumns)] as const,
  );
  return { [nameHeading]: station.name, ...Object.fromEntries(cells) };
}

/** The row of the sheet that each of the pane's rows stands for: by name and position, else by name, else by position. */
function paired(wanted: readonly ListRow[], rows: readonly ListRow[], nameHeading: string): Map<ListRow, number> {
  const name = (row: ListRow): string => String(constantOf(row[nameHeading])).toLowerCase();
  const place = ({ Lat = null, Lon = null }: ListRow): string =>
    [coordinateIn(Lat, "latitude"), coordinateIn(Lon, "longitude")].map((degrees) => degrees?.toFixed(6)).join();
  const pairs = new Map<ListRow, number>();
  for (const keyOf of [(row: ListRow) => `${place(row)} ${name(row)}`, name, place]) {
    const taken = new Set(pairs.values());
    const free = new Map<string, number[]>();
    rows.forEach((row, index) => taken.has(index) || free.set(keyOf(row), [...(free.get(keyOf(row)) ?? []), index]));
    for (const row of wanted) {
      const index = pairs.get(row) ?? free.get(keyOf(row))?.shift();
      if (index !== undefined) pairs.set(row, index);
    }
  }
  return pairs;
}

async function stationDifferences(found: FoundInsert, given: Given): Promise<Difference[]> {
  const { nameHeading, table } = found.insert.list!;
  for (const heading of [nameHeading, "Lat", "Lon"]) found.locate(`${table}[${heading}]`);
  const rows = await found.rows();
  const { area, headers } = found.table!;
  const wanted = stationsOf(found.insert, given).map((station) => rowOf(station, nameHeading, headers));
  const pairs = paired(wanted, rows, nameHeading);
  const rowName = (index: number): string =>
    `${told(constantOf(rows[index][nameHeading]))}, row ${area.row + index + 1}`;

  const fromPane = wanted.flatMap((row, place): Difference | [] => {
    const index = pairs.get(row);
    if (index === undefined)
      return { kind: "new", text: `${place + 1}. ${row[nameHeading]} (${row.Lat}, ${row.Lon})`, addedRow: row };
    const changed = Object.keys(row).filter((heading) => constantOf(row[heading]) !== constantOf(rows[index][heading]));
    if (changed.length === 0) return [];
    const changes = changed.map(
      (heading) => `${heading} ${told(row[heading])} (now ${told(constantOf(rows[index][heading]))})`,
    );
    const cells = changed.map((heading) => ({
      area: { ...area, row: area.row + index, column: area.column + headers.indexOf(heading), rows: 1, columns: 1 },
      values: [[row[heading]]],
    }));
    return { kind: "changed", text: `${rowName(index)}: ${changes.join("; ")}`, cells };
  });
  const kept = new Set(pairs.values());
  const onlyOnSheet = rows.flatMap((row, index): Difference | [] =>
    kept.has(index) || isBlankRow(row, nameHeading)
      ? []
      : { kind: "only on the sheet", text: rowName(index), deletedRow: index },
  );
  return [...fromPane, ...onlyOnSheet];
}

export async function differencesOf(found: FoundInsert, given: Given): Promise<Difference[]> {
  const hasStations = found.insert.list && given.study.stations.length > 0;
  return [...(await settingDifferences(found, given)), ...(hasStations ? await stationDifferences(found, given) : [])];
}

/** The edit that takes these differences from the pane. */
export function editFor({ table, insert }: FoundInsert, chosen: readonly Difference[]): WorkbookEdit {
  const addedRows = chosen.map(({ addedRow }) => addedRow).filter((row) => row !== undefined);
  const deletedRows = chosen.flatMap(({ deletedRow }) => deletedRow ?? []);
  const cells = chosen.flatMap((difference) => difference.cells ?? []);
  if (!table || addedRows.length + deletedRows.length === 0) return { cells, tables: [] };
  const rows = table.area.rows + addedRows.length - deletedRows.length;
  if (rows < 1) throw new InputError("The list must keep one station.");
  if (rows > insert.list!.limit) throw new InputError(limitText(insert));
  return { cells, tables: [{ name: table.name, addedRows, deletedRows }] };
}
