// What a person waits for in the browser sheet and from `rainfade workbook`, for every insert and two lengths of list.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { writeWork } from "../src/hosts/browser/saved/format";
import { DECLARED_INSERTS } from "../src/inserts/catalogue";
import { PAPER_STUDY } from "../src/study/paper";
import { encode, STUDY_FORMAT } from "../src/study/saved/formats";
import { startSite } from "../test/hosts/browser/site";
import { FOUND } from "../test/support/needs";
import { Pane } from "../test/taskpane/support/pane";
import { printTable } from "./table";

const SIZES = [40, 400];
const TITLES = {
  "five-functions": "The five functions",
  table: "Station table",
  study: "Full study",
  "link-budget": "Link budget",
  network: "Network",
  gateways: "Gateways",
  "low-orbit": "Low orbit",
};
/** The edited station's, by which its cell is found. It is the second, since every row of a network reads the first. */
const LATITUDE_DEG = 1.2345;

/** tsx wraps named functions in this helper, also in the code that is sent to a page. */
const NAME_HELPER = "window.__name = (target) => target";

/** Spread over South-East Asia, with everything but the position left to the maps. */
const stationsOf = (count) =>
  Array.from({ length: count }, (_, index) => ({
    name: `Site ${index + 1}`,
    latitudeDeg: index === 1 ? LATITUDE_DEG : Number((1 + ((index * 0.37) % 14)).toFixed(2)),
    longitudeDeg: Number((100 + ((index * 0.53) % 16)).toFixed(2)),
  }));

function emptyWorkWith(stations) {
  const sheet = { id: "empty", name: "Sheet1", rowCount: 100, columnCount: 20, cellData: {} };
  const custom = { [STUDY_FORMAT.key]: encode(STUDY_FORMAT, { ...PAPER_STUDY, stations }) };
  return writeWork({
    workbook: { styles: {}, sheetOrder: ["empty"], sheets: { empty: sheet }, custom },
    activeSheet: "Sheet1",
  });
}

/** The wait, in seconds. */
async function time(work) {
  const startMs = performance.now();
  await work();
  return ((performance.now() - startMs) / 1000).toFixed(1);
}

function moveStation(_, workbook, latitudeDeg) {
  for (const sheet of workbook.getSheets()) {
    sheet
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, cell) => {
        if (cell?.v === latitudeDeg && !cell.f) sheet.getRange(row, column).setValue(latitudeDeg + 1);
      });
  }
}

async function timeInSheet(site, title, stations) {
  const profile = await site.newProfile();
  await profile.addInitScript(NAME_HELPER);
  const sheet = await site.openSheet({ profile, saved: emptyWorkWith(stations) });
  const pane = new Pane(sheet.page);
  await pane.openInsert(title);
  const insert = await time(() => pane.click("Insert").then(() => pane.shows("Inserted")));
  await sheet.page.getByText("Saved in this browser").waitFor();
  const edit = await time(() => sheet.edit(moveStation, LATITUDE_DEG));
  await sheet.page.getByText("Saved in this browser").waitFor();
  const reload = await time(() => sheet.reload());
  await profile.close();
  return [insert, edit, reload];
}

function timeCommand(kind, stations) {
  const folder = mkdtempSync(path.join(tmpdir(), "rainfade-bench-"));
  const [list, out] = ["list.csv", "out.xlsx"].map((name) => path.join(folder, name));
  writeFileSync(
    list,
    ["Name,Latitude,Longitude", ...stations.map((station) => Object.values(station).join())].join("\n"),
  );
  const startMs = performance.now();
  try {
    execFileSync(process.execPath, ["dist/cli.js", "workbook", kind, list, "--out", out], { stdio: "pipe" });
    return ((performance.now() - startMs) / 1000).toFixed(1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** RAINFADE_BENCH_INSERTS=study,network times only those. */
export async function benchSheet(mapsHome) {
  if (!FOUND.browser) return console.log("The browser sheet is skipped: there is no Chromium.");
  const kinds = process.env.RAINFADE_BENCH_INSERTS?.split(",");
  const site = await startSite(mapsHome);
  try {
    const startMs = performance.now();
    const profile = await site.newProfile();
    await site.openSheet({ profile });
    printTable(
      ["Job", "s"],
      [["Open the sheet for the first time", ((performance.now() - startMs) / 1000).toFixed(1)]],
    );
    await profile.close();
    const rows = [];
    for (const { kind, list } of DECLARED_INSERTS.filter(({ kind }) => kinds?.includes(kind) ?? true)) {
      for (const size of new Set(list ? SIZES.map((each) => Math.min(each, list.limit)) : [2])) {
        const stations = stationsOf(size);
        rows.push([
          TITLES[kind],
          list ? size : "",
          ...(await timeInSheet(site, TITLES[kind], stations)),
          timeCommand(kind, stations),
        ]);
      }
    }
    printTable(
      ["Insert", "Stations", "Insert, s", "Edit one latitude, s", "Reload, s", "`rainfade workbook`, s"],
      rows,
    );
  } finally {
    await site.close();
  }
}
