// What the pane can do with an insert that is already in the workbook.
import { stationMapPng } from "../../charts/maps/station-png";
import { counted } from "../../core/words";
import type { Host } from "../../hosts/host";
import { differencesOf, editFor } from "../../inserts/existing/differences";
import { findInserts, type FoundInsert } from "../../inserts/existing/find";
import { readSettings, readStations } from "../../inserts/existing/read";
import type { Given } from "../../inserts/given";
import type { Insert } from "../../inserts/insert";
import { judgedStations, MAP, MAP_SUMS } from "../../inserts/verdict-map";
import type { Matrix } from "../../workbook/formula/values";
import type { SheetArea } from "../../workbook/plan/plan";
import type { TaskTools } from "../controls/task";
import type { Services } from "../services";

const SKIPPED_SHOWN = 3;

export async function readCells(host: Host, area: SheetArea): Promise<Matrix> {
  const { values } = await host.readArea(area);
  return values.map((row) => row.map((cell) => (typeof cell === "object" && cell ? { ...cell, message: "" } : cell)));
}

export async function insertsIn(host: Host, insert: Insert): Promise<FoundInsert[]> {
  return findInserts(insert, { definitions: await host.inspection.outline(), read: (area) => readCells(host, area) });
}

/** The same insert as it is now, since the user may have edited it after it was found. */
export async function refound(host: Host, { insert, suffix, sheets }: FoundInsert): Promise<FoundInsert> {
  const found = (await insertsIn(host, insert)).find((each) => each.suffix === suffix);
  if (found) return found;
  throw new Error(`${sheets[0]} no longer holds the ${insert.noun}.`);
}

/** `texts` are those of the differences that the user ticked. */
export async function takeFromPane(
  host: Host,
  found: FoundInsert,
  given: Given,
  texts: ReadonlySet<string>,
): Promise<string> {
  const chosen = (await differencesOf(found, given)).filter(({ text }) => texts.has(text));
  if (chosen.length < texts.size)
    throw new Error("The sheet or the pane has changed meanwhile, so nothing was done. Choose again.");
  await host.edit(editFor(found, chosen));
  return `Made ${counted(chosen.length, "change")} to the ${found.insert.noun}.`;
}

export async function readIntoPane({ draft }: Pick<Services, "draft">, found: FoundInsert): Promise<string> {
  const study = await readSettings(found, draft.study.value);
  const { stations, skipped } = await readStations(found, study.stations);
  const summary = `Read ${counted(stations.length, "station")} and the settings from ${found.table!.area.sheet}.`;
  draft.replaceStudy({ ...study, stations }, summary);
  const more = skipped.length > SKIPPED_SHOWN ? [`So were ${skipped.length - SKIPPED_SHOWN} more.`] : [];
  return [summary, ...skipped.slice(0, SKIPPED_SHOWN), ...more].join(" ");
}

export async function redrawMap(host: Host, found: FoundInsert): Promise<string> {
  const { rows } = found.locate(found.insert.list!.table);
  const [area, drawn] = [found.locate(MAP.name), found.locate(MAP_SUMS.drawn)];
  const [[sum]] = await found.read(MAP_SUMS.now);
  if (typeof sum !== "number") throw new Error("The sheets are still calculating. Try again when they are done.");
  const stations = await judgedStations(found.insert, (reference) => found.read(reference, rows));
  await host.placePicture({ ...area, ...MAP, png: await stationMapPng(stations) });
  await host.edit({ cells: [{ area: drawn, values: [[sum]] }], tables: [] });
  return `Drew ${counted(stations.length, "station")} on ${area.sheet}.`;
}

export async function deleteInsert(host: Host, { ask }: TaskTools, { sheets }: FoundInsert): Promise<string> {
  if (sheets.length === (await host.listSheets()).length) {
    throw new Error("A workbook must keep one sheet. First insert what is to replace this.");
  }
  const count = counted(sheets.length, "sheet");
  if (!(await ask(`Delete ${count}, with all that you typed there? ${sheets.join(", ")}.`, "Delete")))
    return "Nothing was changed.";
  await host.deleteSheets([...sheets]);
  return `Deleted ${count}.`;
}
