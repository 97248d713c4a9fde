import { readFileSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test } from "@jest/globals";
import { readXlsx } from "hucre/xlsx";
import { DECLARED_INSERTS } from "../../src/inserts/catalogue";
import { textsOf } from "../workbook/share/saved-by-excel";
import { filesIn, folderWith } from "./support/folders";
import { rainfade } from "./support/processes";
import { tidy } from "./support/tidy";

afterEach(tidy);

const workbook = (cwd, ...args) => rainfade(["workbook", ...args], { cwd, env: { RAINFADE_HOME: folderWith() } }).ended;
const written = (cwd) => readFileSync(path.join(cwd, "out.xlsx"));

test.each(DECLARED_INSERTS.map((insert) => [insert.kind, insert]))(
  "%s needs neither a list nor the maps for its first sheet, and its help lists every setting",
  async (kind, { settings }) => {
    const cwd = folderWith();
    const { status } = await workbook(cwd, kind, "--out", "out.xlsx");
    expect([status, textsOf(written(cwd))["xl/worksheets/sheet1.xml"].match(/<c [^>]*t="e"/g)]).toEqual([0, null]);
    expect(Object.values(textsOf(written(cwd))).join()).toContain("_xldudf_");
    const { stdout } = await workbook(cwd, kind, "--help");
    expect(settings.filter(({ name }) => !stdout.includes(`\n  ${name} `))).toEqual([]);
  },
);

test("a list and settings give the ITU's own example, as values", async () => {
  // ITU-R validation examples, P.618-13: London at 14.25 GHz, 1 % of the year, 0.495 dB. A list keeps whole metres.
  const list = "name,lat,lon,height m,R0.01,rain height km\nLondon,51.5,-0.14,31,26.48052,2.45273\n";
  const cwd = folderWith({ "sites.csv": list });
  const set = ["Elevation_deg=31.07699", "freqs_ghz=14.25", "Time_pct=1"].flatMap((each) => ["--set", each]);
  const { status, stderr } = await workbook(cwd, "table", "sites.csv", "--out", "out.xlsx", "--values", ...set);
  expect([status, stderr]).toEqual([0, expect.not.stringMatching(/examples|Warning/)]);
  const { rows } = (await readXlsx(written(cwd))).sheets[0];
  const [headings, london] = ["Station", "London"].map((first) => rows.find((row) => row[0] === first));
  expect(london[headings.indexOf("ITU-R f1 dB")]).toBeCloseTo(0.495, 3);
  expect(Object.values(textsOf(written(cwd))).join()).not.toMatch(/<f[ >]|_xldudf_/);
});

test("with another list, the paper's satellite is named as an example, and missing maps as the cause of errors", async () => {
  const cwd = folderWith({ "sites.csv": "name,lat,lon\nMiri,4.4,114\n" });
  const { stderr } = await workbook(cwd, "table", "sites.csv", "--out", "out.xlsx");
  expect(stderr).toMatch(/examples.*Sat_lon_deg=91\.5[^]*Warning: some cells have no value.*maps/);
});

test.each([
  [["table", "--out", "new.csv"], 1, "ends in .xlsx"],
  [["table", "--out", "mine.xlsx"], 1, "mine.xlsx exists"],
  [["table", "--out", "new.xlsx", "--set", "Dish=1"], 1, "no setting Dish"],
  [["table", "--out", "new.xlsx", "--set", "Time_pct=99.9"], 1, "Time_pct"],
  [
    ["table", "--out", "new.xlsx", "--set", "Sat_lon_deg=10", "--set", "Elevation_deg=30"],
    1,
    "Sat_lon_deg has no effect",
  ],
  [["table", "--out", "new.xlsx", "--set", "Time_pct"], 2, "NAME=VALUE"],
  [["tables", "--out", "new.xlsx"], 2, "table"],
])("%j is refused, and nothing is written", async (args, status, reason) => {
  const cwd = folderWith({ "mine.xlsx": "mine" });
  expect(await workbook(cwd, ...args)).toMatchObject({ status, stderr: expect.stringContaining(reason) });
  expect(filesIn(cwd)).toEqual({ "mine.xlsx": "mine" });
});
