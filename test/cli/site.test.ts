import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { installedTiles } from "../../src/cli/maps/installed";
import { SheetPage } from "../hosts/browser/sheet-page";
import { launchChromium } from "../support/chromium";
import { describeWith } from "../support/describe-with";
import { openExcel } from "../support/excel-host";
import { referenceMapsHome } from "../support/maps";
import { serveFolders } from "../support/test-web";
import { textsOf } from "../workbook/share/saved-by-excel";
import { filesIn, folderWith } from "./support/folders";
import { rainfade } from "./support/processes";
import { homeWithSmallMaps, TILES, tilesInUse } from "./support/small-maps";
import { tidy } from "./support/tidy";

const SITE_URL = "https://intranet.example.org/rf%20tools/rainfade/";

const writeSite = (out, { url = SITE_URL, home = folderWith(), maps = false } = {}) =>
  rainfade(["site", "--url", url, "--out", out, ...(maps ? ["--maps"] : [])], { env: { RAINFADE_HOME: home } }).ended;

describe("rainfade site", () => {
  afterEach(tidy);

  test("writes manifests and help links that name only its own files, under the address however it was typed", async () => {
    const out = path.join(folderWith(), "new", "site");
    const url = "HTTPS://Intranet.example.org:443/rf tools/rainfade";
    expect(await writeSite(out, { url, home: await homeWithSmallMaps() })).toMatchObject({ status: 0, stderr: "" });
    for (const name of ["manifest.xml", "manifest-rf.xml"]) {
      const addresses = readFileSync(path.join(out, name), "utf8").match(/(?<=DefaultValue=")https?:[^"?]+/g);
      expect(addresses).toContain(`${SITE_URL}functions.json`);
      expect(addresses.filter((address) => !existsSync(path.join(out, address.replace(SITE_URL, ""))))).toEqual([]);
    }
    expect(readdirSync(out)).not.toContain("maps");

    const { functions } = JSON.parse(readFileSync(path.join(out, "functions.json"), "utf8"));
    const sections = readFileSync(path.join(out, "reference.html"), "utf8").match(/(?<=<section id=")[^"]+/g);
    expect(functions.map(({ helpUrl }) => helpUrl).sort()).toEqual(
      sections.map((id) => `${SITE_URL}reference.html#${id}`).sort(),
    );
  });

  test("writes a starter workbook that opens the manifest's add-in, with every result saved", async () => {
    const out = folderWith();
    await writeSite(out);
    const [manifest, bytes] = [
      readFileSync(path.join(out, "manifest.xml"), "utf8"),
      readFileSync(path.join(out, "starter.xlsx")),
    ];
    const [, id, version] = /<Id>(.*)<\/Id>\s*<Version>(.*)<\/Version>/.exec(manifest);
    const texts = textsOf(bytes);
    expect(texts["xl/webextensions/webextension1.xml"]).toContain(`<we:reference id="${id}" version="${version}"`);
    expect(texts["xl/webextensions/taskpanes.xml"]).toContain('visibility="1"');
    for (const name of ["ITUR", "CRANE", "GARCIA", "KARASAWA", "ITOHOSOYA"]) {
      expect(texts["xl/worksheets/sheet2.xml"]).toContain(`_xldudf_${name}(`);
    }
    expect(Object.keys(texts)).toEqual(expect.arrayContaining(["xl/tables/table1.xml", "xl/charts/chart1.xml"]));
    expect(
      Object.values(texts)
        .join()
        .match(/<c [^>]*t="e"|<\/f><\/c>/g),
    ).toBeNull();
  });

  test("adds the installed tiles when asked, and nothing else from their folder", async () => {
    const [home, out] = [await homeWithSmallMaps(), folderWith({ CNAME: "mine" })];
    writeFileSync(path.join(home, "maps", "notes.txt"), "private");
    expect((await writeSite(out, { home, maps: true })).stdout).toContain("ITU's own terms");
    const maps = path.join(out, "maps");
    expect(readdirSync(maps).sort()).toEqual(["index.json", installedTiles(maps)]);
    expect(tilesInUse(maps)).toEqual(TILES);
    expect(readFileSync(path.join(out, "CNAME"), "utf8")).toBe("mine");
  });

  test.each([
    [{ "index.html": "mine" }, {}, /already holds index\.html/],
    [{ "assets/logo.png": "mine" }, {}, /already holds assets/],
    [{}, { maps: true }, /rainfade maps first/],
    [{}, { url: "http://example.org/" }, /HTTPS/],
    [{}, { url: "example.org" }, /HTTPS/],
    [{}, { url: "https://example.org/a/index.html" }, /site's folder/],
    [{}, { url: "https://example.org/?page=1" }, /site's folder/],
  ])("writes nothing into %j given %j", async (files, options, message) => {
    const out = folderWith(files);
    expect(await writeSite(out, options)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
    expect(filesIn(out)).toEqual(files);
  });

  test("takes back what it wrote when it fails halfway", async () => {
    const [home, out] = [await homeWithSmallMaps(), folderWith({ CNAME: "mine" })];
    rmSync(path.join(home, "maps", installedTiles(path.join(home, "maps"))), { recursive: true });
    expect((await writeSite(out, { home, maps: true })).status).toBe(1);
    expect(readdirSync(out)).toEqual(["CNAME"]);
  });
});

describeWith(["browser", "reference"], "a site with maps, under a sub-path of another host", () => {
  // ITU-R validation examples, P.839-4: the rain height at London
  const LONDON_KM = 2.45273333;
  let browser, folder;

  beforeAll(async () => {
    folder = folderWith();
    expect((await writeSite(folder, { home: referenceMapsHome(), maps: true })).status).toBe(0);
    browser = await launchChromium();
  }, 600_000);
  afterAll(async () => {
    await browser?.close();
    await tidy();
  });

  test.each([false, true])("works under office.js, prefixed %s", async (prefixed) => {
    const excel = await openExcel(browser, { prefixed, site: { url: SITE_URL, folder } });
    expect(excel.page.url().startsWith(SITE_URL)).toBe(true);
    expect(await excel.call("SITE.RAINHEIGHT", 51.5, -0.14)).toEqual([[expect.closeTo(LONDON_KM, 6)]]);
    await excel.page.getByRole("tablist", { name: "Rainfade" }).waitFor({ timeout: 90_000 });
    expect([excel.blocked, excel.pageErrors]).toEqual([[], []]);
    await excel.close();
  });

  test("works as the browser sheet", async () => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
    context.setDefaultTimeout(90_000);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("response", (response) => response.ok() || faults.push(response.url()));
    await serveFolders(context, [[SITE_URL, folder]], { blocked: faults });
    const sheet = new SheetPage(await context.newPage());
    await sheet.page.goto(SITE_URL);
    await sheet.calculated();
    await sheet.newSheet();
    await sheet.set({ A1: "=SITE.RAINHEIGHT(51.5, -0.14)" });
    expect(await sheet.value("A1")).toBeCloseTo(LONDON_KM, 6);
    await sheet.page.getByRole("tablist", { name: "Rainfade" }).waitFor();
    expect(faults).toEqual([]);
  }, 300_000);
});
