// Large jobs in Chromium under Microsoft's office.js, against the stand-in for Excel.
import { readFileSync } from "node:fs";
import { launchChromium } from "../test/support/chromium";
import { openExcel } from "../test/support/excel-host";
import { measureStartup, measureStudy, ROUND_TRIP_LIMIT, STARTUP_LIMIT_BYTES } from "../test/support/excel/measures";
import { FOUND } from "../test/support/needs";
import { column, fresh, ITUR_MAKERS, row } from "./inputs";
import { checked, figure, printTable } from "./table";

const [HOLD_LIMIT_MS, MEMORY_LIMIT_MB, PAYLOAD_LIMIT_MB] = [200, 400, 5];

function stationsByFrequencies(stations) {
  const inputs = ITUR_MAKERS.map((make) => column(stations, make));
  return inputs.with(2, row(1000, fresh.frequencyGhz));
}

/** Every degree of latitude, by so many degrees of longitude. */
function worldGrid(widthDeg) {
  const latitudes = Array.from({ length: 181 }, (_, i) => [i - 90]);
  return [latitudes, [Array.from({ length: widthDeg }, (_, i) => i - 180)], 30, 40, 0.1, "C"];
}

const JOBS = [
  ["250 stations × 1,000 frequencies", () => stationsByFrequencies(250)],
  ["1,000 stations × 1,000 frequencies", () => stationsByFrequencies(1000)],
  ["A quarter of the world at 1°, tiles not loaded", () => worldGrid(90)],
  ["The world at 1°, tiles not loaded", () => worldGrid(360)],
];

async function prepare(page) {
  await page.addInitScript({ path: "bench/probe.js" });
  const body = `watchFunctions();${readFileSync("dist/web/functions.js", "utf8")}`;
  await page.route("**/functions.js*", (route) => route.fulfill({ contentType: "text/javascript", body }));
}

async function inFreshPage(browser, mapsHome, work) {
  const excel = await openExcel(browser, { mapsHome, prepare });
  await excel.page.waitForLoadState("networkidle");
  const result = await work(excel);
  const probe = await excel.page.evaluate("probe");
  await excel.close();
  return { result, ...probe };
}

async function jobRow(browser, mapsHome, [name, makeInputs]) {
  const run = (excel) => excel.call("ITUR", ...makeInputs());
  const { result, workMs, longestHoldMs, peakBytes } = await inFreshPage(browser, mapsHome, run);
  const cells = [result].flat(2);
  const failure = cells.find((cell) => typeof cell !== "number");
  if (failure) throw new Error(`${name}: ${failure.message}`);
  return [
    name,
    figure(workMs / 1000),
    checked(longestHoldMs, HOLD_LIMIT_MS),
    checked(peakBytes / 1e6, MEMORY_LIMIT_MB),
  ];
}

/** From Excel's cancelling of a world grid to the end of our work on it. */
async function cancellingMs(excel) {
  const { result, cancel } = excel.start("ITUR", ...worldGrid(360));
  await excel.page.waitForFunction("probe.isWorking");
  const startMs = performance.now();
  cancel();
  await excel.page.waitForFunction("!probe.isWorking", undefined, { polling: 5 });
  const elapsedMs = performance.now() - startMs;
  return /cancelled/.test((await result).message) ? elapsedMs : Infinity;
}

export async function benchExcel(mapsHome) {
  if (!FOUND.browser) throw new Error("This part needs Chromium, Chrome or Edge.");
  const browser = await launchChromium("--enable-precise-memory-info");
  try {
    const rows = [];
    for (const job of JOBS) rows.push(await jobRow(browser, mapsHome, job));
    printTable([`ITUR in Chromium ${browser.version()}`, "Seconds", "Longest hold, ms", "Peak heap, MB"], rows);

    const { result: stopMs } = await inFreshPage(browser, mapsHome, cancellingMs);
    const { gzippedBytes } = await measureStartup(browser);
    const { roundTrips, largestBytes } = await measureStudy(browser, 1000);
    const figures = [
      ["A cancelled world grid stops after, ms", stopMs, HOLD_LIMIT_MS],
      ["Loaded before the first answer, kB gzipped", gzippedBytes / 1000, STARTUP_LIMIT_BYTES / 1000],
      ["A study of 1,000 stations: round trips", roundTrips, ROUND_TRIP_LIMIT],
      ["A study of 1,000 stations: the largest, MB", largestBytes / 1e6, PAYLOAD_LIMIT_MB],
    ];
    printTable(
      ["Figure", "Measured", "Limit"],
      figures.map(([name, value, limit]) => [name, checked(value, limit), limit]),
    );
  } finally {
    await browser.close();
  }
}
