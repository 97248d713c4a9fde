import { stationMapPng } from "../charts/maps/station-png";
import { mapsBeside } from "../climate/maps/http-source";
import { ErrorLog } from "../functions/runtime/error-log";
import { createWorksheet } from "../functions/worksheet";
import { openPage, showFailure } from "../hosts/browser/page/page";
import { Given } from "../inserts/given";
import { planInsert } from "../inserts/plan-insert";
import { FULL_STUDY } from "../inserts/study/study";
import { PAPER_STUDY } from "../study/paper";
import type { WorkbookPlan } from "../workbook/plan/plan";
import { download } from "../taskpane/controls/download";

async function start(): Promise<void> {
  const maps = mapsBeside(location.href);
  const worksheet = createWorksheet(maps);
  const errors = new ErrorLog();
  const given = new Given({ study: PAPER_STUDY, hasMaps: false, worksheet });
  const firstPlan = async (): Promise<WorkbookPlan> =>
    (await planInsert(FULL_STUDY, given, { functionPrefix: "", takenSheetNames: [] }, stationMapPng)).plan;
  const { host, paneElement } = await openPage({ maps, errors, firstPlan, download });
  const { mountPane } = await import("../taskpane/mount");
  await mountPane(paneElement, { host, worksheet, maps, errors });
}

start().catch(showFailure);
