import { InputError } from "../../core/errors";
import type { Station } from "../../stations/station";
import type { CellsPlan } from "../../workbook/plan/plan";
import { withoutLines } from "../../workbook/growing-table";
import { STYLE } from "../../workbook/layout/styles";
import { STUDY_LIMITS } from "../check";
import { stationColumns, type StationKey } from "../common/station-inputs";
import type { Insert } from "./find";

export const placeKeyOf = ({ name, latitudeDeg, longitudeDeg }: Station): string =>
  `${latitudeDeg} ${longitudeDeg} ${name.trim()}`;

/** The stations that the list lacks. One of the same name and position is there, whatever has been edited in its row. */
export function newStations(offered: readonly Station[], listed: readonly Station[]): Station[] {
  const known = new Set(listed.map(placeKeyOf));
  return offered.filter((station) => !known.has(placeKeyOf(station)));
}

/** Rows for the stations under the list's last: a plan for each run of its columns, so that the user's own between them stay. */
export function planAddedStations(
  { sheet, table, lastRow }: Insert,
  listed: readonly Station[],
  added: readonly Station[],
  isBlank: boolean,
): CellsPlan[] {
  if (listed.length + added.length > STUDY_LIMITS.stations) {
    throw new InputError(`A list takes at most ${STUDY_LIMITS.stations.toLocaleString("en")} stations.`);
  }
  const row = isBlank ? table.headerRow + 1 : lastRow + 1;
  const columns = stationColumns(added, false);
  const plans: CellsPlan[] = [];
  for (const key of (Object.keys(columns) as StationKey[]).sort((a, b) => table.columns[a] - table.columns[b])) {
    const area = { row, column: table.columns[key], rows: added.length, columns: 1 };
    const block = {
      ...area,
      values: columns[key].values.map((value) => [value ?? null]),
      style: withoutLines({ ...STYLE.input, ...columns[key].style }),
    };
    const run = plans.at(-1);
    if (run && run.area.column + run.area.columns === area.column) {
      run.area.columns++;
      run.blocks.push(block);
    } else {
      plans.push({ area: { ...area, sheet }, blocks: [block] });
    }
  }
  return plans;
}
