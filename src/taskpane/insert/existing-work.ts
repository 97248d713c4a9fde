// What the pane can do with a station table or a study that is already in the workbook.
import { stationMapPng } from "../../charts/maps/station-png";
import { counted } from "../../core/words";
import type { Station } from "../../stations/station";
import { EQUIPMENT_FIELDS } from "../../stations/station";
import type { SettingKey } from "../../study/common/settings";
import { newStations, placeKeyOf, planAddedStations } from "../../study/existing/add-stations";
import { planChange, resultSheets, withSettings } from "../../study/existing/change";
import { findInserts, type Insert } from "../../study/existing/find";
import { readSettings, readStations } from "../../study/existing/read";
import { readSummaryMap } from "../../study/existing/summary-map";
import { MAP_PICTURE } from "../../study/full-study/sheets/summary";
import { modelTitleOf } from "../../study/models";
import type { CellsPlan } from "../../workbook/plan/plan";
import type { TaskTools } from "../controls/task";
import type { Services } from "../services";

type Tools = Pick<Services, "host" | "worksheet" | "draft">;

const NOTHING = "Nothing was changed.";
const SKIPPED_SHOWN = 3;

/** The same table as it is now, since the user may have edited it after it was found. */
async function current({ host }: Tools, { sheet, area }: Insert): Promise<Insert> {
  const { inserts, problems } = await findInserts(host, sheet);
  const distance = (other: Insert): number => Math.abs(other.area.column - area.column);
  const [nearest] = inserts.sort((a, b) => distance(a) - distance(b));
  if (!nearest) throw new Error(problems[0] ?? `${sheet} no longer holds it. Choose “Look again”.`);
  return nearest;
}

function skippedText(skipped: string[]): string[] {
  const more = skipped.length > SKIPPED_SHOWN ? [`So were ${skipped.length - SKIPPED_SHOWN} more.`] : [];
  return [...skipped.slice(0, SKIPPED_SHOWN), ...more];
}

async function isAllowed(
  { host }: Tools,
  { ask }: TaskTools,
  plans: CellsPlan[],
  losses: string[],
  action: string,
): Promise<boolean> {
  const isHidden = (await Promise.all(plans.map(({ area }) => host.isUnderChart(area)))).includes(true);
  const warnings = [...losses, ...(isHidden ? ["Some of the cells lie under a chart or picture."] : [])];
  return warnings.length === 0 || ask(`${warnings.join(" ")} Go on?`, action);
}

export async function addStationsTo(services: Tools, tools: TaskTools, found: Insert): Promise<string> {
  const { host, draft } = services;
  const insert = await current(services, found);
  const { stations, skipped } = await readStations(host, insert);
  const offered = draft.study.value.stations;
  const added = newStations(offered, stations);
  if (added.length === 0) return `${insert.sheet} already lists every station of the pane.`;
  const plans = planAddedStations(insert, stations, added, stations.length + skipped.length === 0);
  const isFree = !(await Promise.all(plans.map(({ area }) => host.isEmpty(area)))).includes(false);
  if (!(await isAllowed(services, tools, plans, isFree ? [] : ["The cells under the list are not empty."], "Add")))
    return NOTHING;
  const notes: string[] = [];
  for (const plan of plans) notes.push(...(await host.writeCells(plan, tools.progress)));
  const known = offered.length - added.length;
  const done = `Added ${counted(added.length, "station")} to ${insert.sheet}${known > 0 ? `, which had the other ${known}` : ""}.`;
  return [done, ...notes].join(" ");
}

export async function readIntoPane(services: Tools, found: Insert): Promise<string> {
  const { host, draft } = services;
  const insert = await current(services, found);
  const before = draft.study.value;
  const settings = readSettings(insert, before);
  const { stations, skipped } = await readStations(host, insert);
  // The sheet has no columns for a site's equipment, so the pane keeps what it knew.
  const known = new Map(before.stations.map((station) => [placeKeyOf(station), station]));
  const equipped = stations.map((station): Station => {
    const old = known.get(placeKeyOf(station));
    const fields = EQUIPMENT_FIELDS.filter((field) => old?.[field] !== undefined);
    return { ...station, ...Object.fromEntries(fields.map((field) => [field, old![field]])) };
  });
  const summary = `Read ${counted(stations.length, "station")} and the settings from ${insert.sheet}.`;
  // A table has one percentage, which is not to replace the pane's list.
  const { timePercents } = insert.kind === "table" ? before : settings;
  draft.setLink({ ...settings, timePercents });
  draft.setStations(equipped, summary);
  return [summary, ...skippedText(skipped)].join(" ");
}

export async function redrawMap(services: Tools, found: Insert): Promise<string> {
  const { area, stations, checkSum } = await readSummaryMap(services.host, await current(services, found));
  await services.host.placePicture({ ...area, ...MAP_PICTURE, png: await stationMapPng(stations) });
  await services.host.writeCells(checkSum, () => undefined);
  return `Drew ${counted(stations.length, "station")} on ${area.sheet}.`;
}

export async function deleteStudy(services: Tools, { ask }: TaskTools, found: Insert): Promise<string> {
  const { host } = services;
  const insert = await current(services, found);
  const [results] = await resultSheets(host, insert);
  const names = [...results.values(), insert.sheet];
  if (names.length === (await host.listSheets()).length)
    throw new Error("A workbook must keep one sheet. First insert the study that is to replace this one.");
  const sheets = counted(names.length, "sheet");
  if (!(await ask(`Delete these ${sheets}, with all that you typed on them? ${names.join(", ")}.`, "Delete")))
    return NOTHING;
  await host.deleteSheets(names);
  return `Deleted ${sheets}.`;
}

export async function changeSettings(
  services: Tools,
  tools: TaskTools,
  found: Insert,
  keys: readonly SettingKey[],
): Promise<string> {
  const { host, worksheet, draft } = services;
  const insert = await current(services, found);
  const own = { ...readSettings(insert, draft.study.value), stations: (await readStations(host, insert)).stations };
  const wanted = withSettings(insert, own, draft.study.value, keys);
  const target = { context: await host.planContext(), worksheet };
  const { patches, results, losses } = await planChange(host, insert, own, wanted, target, { drawMap: stationMapPng });
  if (!(await isAllowed(services, tools, patches, losses, "Change"))) return NOTHING;
  const notes: string[] = [];
  for (const patch of patches) notes.push(...(await host.writeCells(patch, () => undefined)));
  if (!results) return [`Changed the table on ${insert.sheet}.`, ...notes].join(" ");
  notes.push(...(await host.writeWorkbook(results, tools.progress)));
  const isOtherModel = own.designModel !== wanted.designModel;
  return [
    `Changed ${insert.sheet}, and wrote the sheets of results anew.`,
    ...(isOtherModel ? [`The design model is now ${modelTitleOf(wanted.designModel)}.`] : []),
    "Columns may have moved: check any formula of your own that reads them.",
    ...notes,
  ].join(" ");
}
