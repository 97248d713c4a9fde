import { beforeAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { pageMapSource } from "../../../src/climate/maps/http-source";
import { Maps } from "../../../src/climate/maps/maps";
import { createWorksheet } from "../../../src/functions/worksheet";
import { FUNCTIONS } from "../../../src/functions/catalogue";
import { km, numbersOf, readTable } from "../../conformance/check";
import { errorLike, LINK_ITUR_DB, linkWith, near } from "../../functions/support";
import { describeWith } from "../../support/describe-with";
import { openExcel } from "../../support/excel-host";
import { measureStartup, STARTUP_LIMIT_BYTES, withoutPane } from "../../support/excel/measures";
import { evaluateFormula } from "../../support/formula";
import { openPane } from "../../taskpane/support/pane";
import { referenceMaps, referenceMapsHome, townSource } from "../../support/maps";
import { useProfile } from "../../support/use-profile";

const FADE = near(LINK_ITUR_DB, 4);
const builtMetadata = () => JSON.parse(readFileSync("dist/web/functions.json", "utf8"));

/** Every function of the built functions.json answers its example as the library does. */
async function expectExamples(excel, maps) {
  const library = createWorksheet(maps);
  const names = builtMetadata().functions.map(({ id }) => id);
  expect(names).toEqual(FUNCTIONS.map(({ name }) => name));
  const answers = FUNCTIONS.map(async ({ name, example }) => {
    const answer = await evaluateFormula(example, { ...library, [name]: (...inputs) => excel.call(name, ...inputs) });
    const expected = await evaluateFormula(example, library);
    const loosely = (cell) =>
      Array.isArray(cell) ? cell.map(loosely) : typeof cell === "number" ? near(cell, 8) : cell;
    expect([name, answer]).toEqual([name, loosely(Array.isArray(expected) || expected.code ? expected : [[expected]])]);
    return answer;
  });
  return Promise.all(answers);
}

describeWith(["browser"], "the built functions under office.js", () => {
  const session = useProfile();
  let excel;
  const itur = (changes) => excel.call("ITUR", ...linkWith(changes));
  beforeAll(async () => (excel = await openExcel(session.profile)));

  test("are all registered, and answer", async () => {
    const none = async () => undefined;
    await expectExamples(excel, new Maps(pageMapSource(none, none), townSource));
    expect([excel.pageErrors, excel.blocked]).toEqual([[], []]);
  });

  test("spill a table, with errors in their own cells", async () => {
    const tooHigh = errorLike("#VALUE!", /^freq_GHz: 70/);
    expect(await itur({ freq: [[20, 70]], elev: [[60], [-5], [{ code: "#DIV/0!" }], [{ code: "#REF!" }]] })).toEqual([
      [FADE, tooHigh],
      new Array(2).fill(errorLike("#N/A", /below the horizon/)),
      new Array(2).fill(errorLike("#DIV/0!", /^/)),
      new Array(2).fill(errorLike("#VALUE!", /An input is #REF!/)),
    ]);
  });

  test("throw the error of a single cell, so that Excel can show its message", async () => {
    expect(await itur({ p: 99.99 })).toEqual(errorLike("#VALUE!", /availability: give 0.01/));
  });

  test('take an omitted argument, an empty cell and "" as left out', async () => {
    const leftOut = errorLike("#N/A", /Or give alt_m\.$/);
    const answers = await Promise.all([undefined, null, ""].map((alt) => itur({ alt })));
    expect(answers).toEqual([leftOut, leftOut, leftOut]);
    expect(await excel.call("CRANE", ...linkWith(), null)).toEqual(near([[53.6214]], 4));
  });

  test("take an older Excel's 0 for an empty cell as sea level, as left out, or as an error", async () => {
    const older = await openExcel(session.profile, { faults: { blankAsZero: true } });
    const answers = await Promise.all([
      older.call("ITUR", ...linkWith({ alt: null })),
      older.call("ITUR", ...linkWith({ rainHeight: null })),
      older.call("KARASAWA", ...linkWith({ rain: "table 0.01:100 0.1:40" }), null),
      older.call("ITUR", ...linkWith({ p: null })),
      older.call("GARCIA", ...linkWith().slice(0, -1), [[null, null, null, null]]),
    ]);
    expect(answers).toEqual([
      [[FADE]],
      errorLike("#N/A", /Or give rain_height_km\.$/),
      near([[31.8702]], 4),
      errorLike("#VALUE!", /^p_pct: 0 /),
      errorLike("#VALUE!", /^coefficients: 0, 0, 0, 0/),
    ]);
  });

  test("stop when cancelled", async () => {
    const [latitudes, margins] = [Array.from({ length: 1000 }, () => [3]), [new Array(1000).fill(20)]];
    const { result, cancel } = excel.start("RAIN.AVAILABILITY", "ITUR", ...linkWith({ lat: latitudes, p: margins }));
    setTimeout(cancel, 100);
    expect(await result).toEqual(errorLike("#N/A", /cancelled/));
  });

  test("work with metadata that Excel cached when a function had fewer arguments", async () => {
    const metadata = builtMetadata();
    metadata.functions.find(({ id }) => id === "CRANE").parameters.pop();
    const stale = await openExcel(session.profile, { metadata });
    expect(await stale.call("CRANE", ...linkWith())).toEqual(near([[53.6214]], 4));
  });

  test("answer before the pane loads, from at most 100 kB", async () => {
    const { answer, gzippedBytes } = await measureStartup(session.profile.browser());
    expect(answer).toEqual(near([[28.3]], 1));
    expect(gzippedBytes).toBeLessThanOrEqual(STARTUP_LIMIT_BYTES);
  });

  test("answer when the pane fails to load, and it says why", async () => {
    const broken = await openExcel(session.profile, { prepare: withoutPane((route) => route.abort()) });
    expect(await broken.call("ITUR", ...linkWith())).toEqual([[FADE]]);
    expect(await broken.page.getByRole("main").innerText()).toMatch(/functions still work[^]*excel\/.*Chrome/s);
  });

  test.each([
    [{ body: 'new RegExp("(?<no")' }, /SyntaxError: Invalid regular expression/],
    [{ body: "class { newer syntax" }, /SyntaxError/],
    [{ status: 404 }, /functions\.js.* did not load/],
  ])("that cannot start at all, as %j, leave the reason in the pane", async (response, reason) => {
    const prepare = (page) =>
      page.route("**/functions.js*", (route) => route.fulfill({ contentType: "text/javascript", ...response }));
    const broken = await openExcel(session.profile, { prepare });
    expect(await broken.page.getByRole("main").innerText()).toMatch(reason);
    await broken.close();
  });

  test.each(["mac", "web"])("answer under office.js's script for %s, beside a pane that inserts", async (platform) => {
    const pane = await openPane(session.profile, { platform });
    const answers = [linkWith({ freq: [[20, 70]] }), linkWith({ p: 99.99 })].map((args) =>
      pane.excel.call("ITUR", ...args),
    );
    expect(await Promise.all(answers)).toEqual([
      [[FADE, errorLike("#VALUE!", /70/)]],
      errorLike("#VALUE!", /give 0.01/),
    ]);
    await pane.insert("Full study");
    expect(await pane.shows(/^Inserted \d+ sheets/)).not.toMatch(/refused/);
    expect([pane.workbook.startsAddIn, pane.excel.pageErrors, pane.excel.blocked]).toEqual([true, [], []]);
    await pane.excel.close();
  });
});

describeWith(["browser", "reference"], "the built functions under office.js, with the maps", () => {
  const session = useProfile();
  let excel;
  beforeAll(async () => (excel = await openExcel(session.profile, { mapsHome: referenceMapsHome() })), 600_000);

  test.each([
    ["p618-14-rain", "ITUR", "attenuation_db", 5e-4, (row) => [km(row.hs_km)]],
    ["p618-13-rain-topo", "ITUR", "attenuation_db", 5e-4, (row) => [km(row.hs_km)]],
    ["p618-13-total", "ITUR.TOTAL", "total_db", 1e-6, (row) => [row.dish_m, km(row.hs_km), null, null, row.efficiency]],
  ])("meet the ITU's table %s", async (file, name, column, toleranceDb, more) => {
    const rows = readTable("validation", `${file}.csv`).map(numbersOf);
    const errorsDb = rows.map(async (row) => {
      const path = [row.lat_deg, row.lon_deg, row.freq_ghz, row.elev_deg, row.p_pct, row.tilt_deg];
      return Math.abs((await excel.call(name, ...path, ...more(row)))[0][0] - row[column]);
    });
    expect(Math.max(...(await Promise.all(errorsDb)))).toBeLessThanOrEqual(toleranceDb);
    const tiles = excel.requests().filter((request) => request.endsWith(".bin"));
    expect(tiles).toEqual([...new Set(tiles)]);
  });

  test("answer every example without an error", async () => {
    const answers = await expectExamples(excel, referenceMaps());
    expect(answers.flat(2).filter((cell) => cell.code)).toEqual([]);
  });
});
