import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { PAPER_STUDY } from "../../../src/study/paper";
import { FULL_STUDY } from "../../../src/inserts/study/study";
import { inserted } from "../../inserts/support";
import { openExcel } from "../excel-host";
import { openHostPage } from "./host-page";

export const STARTUP_LIMIT_BYTES = 100_000;
export const ROUND_TRIP_LIMIT = 15;

/** Makes the pane's lazy files hang, or fail. */
export const withoutPane = (handler) => (page) => page.route("**/excel/*", handler);

/** The first answer while the pane's files never arrive, and the gzipped size of all of ours that did. */
export async function measureStartup(browser) {
  const excel = await openExcel(browser, { prepare: withoutPane(() => undefined) });
  const answer = await excel.call("ITUR", 3.141, 101.687, 20, 77.5, 0.1, "H", 56, "ito 2800 0.95", 4.87);
  await excel.close();
  const files = excel.requests().filter((file) => !file.startsWith("assets/"));
  const gzippedBytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/web/${file}`)).length, 0);
  return { answer, files, gzippedBytes };
}

/** Inserts the paper's study with this many stations, and counts the round trips. */
export async function measureStudy(browser, stationCount) {
  const stations = Array.from({ length: stationCount }, (_, index) => ({
    ...PAPER_STUDY.stations[index % PAPER_STUDY.stations.length],
    name: `Station ${index + 1}`,
    latitudeDeg: 1 + index / 173,
  }));
  const excel = await openHostPage(browser);
  const { plan } = await inserted(FULL_STUDY, { study: { stations }, context: await excel.host("planContext") });
  excel.batches.length = 0;
  await excel.host("writeWorkbook", plan);
  await excel.close();
  const largestBytes = Math.max(...excel.batches.flatMap(({ requestBytes, replyBytes }) => [requestBytes, replyBytes]));
  return { workbook: excel.workbook, roundTrips: excel.batches.length, largestBytes };
}
