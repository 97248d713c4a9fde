import { Maps } from "../climate/maps/maps";
import { createWorksheet } from "../functions/worksheet";
import { FIVE_FUNCTIONS } from "../inserts/five-functions/five-functions";
import { Given } from "../inserts/given";
import { planInsert } from "../inserts/plan-insert";
import { STATION_TABLE } from "../inserts/station-table/station-table";
import { PAPER_STUDY } from "../study/paper";
import { namesOf } from "../workbook/plan/fit";
import { writeXlsx } from "../workbook/xlsx/write";
import { folderMapSource } from "./maps/folder";

export const STARTER_FILE = "starter.xlsx";

/** A live workbook that opens Rainfade's pane, with a station table, its chart and the five functions. */
export async function starterWorkbook(webRoot: string): Promise<Uint8Array> {
  // A site may not pass on anything from the ITU's maps, and the paper's stations need none. Its towns are in the web root.
  const worksheet = createWorksheet(new Maps(() => Promise.resolve(undefined), folderMapSource(webRoot)));
  const given = new Given({ study: { ...PAPER_STUDY, frequenciesGhz: [12, 20, 30] }, hasMaps: false, worksheet });
  const context = { functionPrefix: "", takenSheetNames: [] };
  // The table is the one that users add formulas to, so it gets the names without a suffix.
  const { plan: table } = await planInsert(STATION_TABLE, given, context);
  const { plan: five } = await planInsert(FIVE_FUNCTIONS, given, { ...context, takenNames: namesOf(table) });
  const plan = { sheets: [...table.sheets, ...five.sheets], names: [...table.names!, ...five.names!] };
  return writeXlsx(plan, worksheet, { isLive: true, opensPane: true });
}
