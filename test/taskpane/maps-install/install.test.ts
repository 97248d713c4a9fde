import { afterAll, beforeAll, beforeEach, expect, test } from "@jest/globals";
import { setTimeout as sleep } from "node:timers/promises";
import { TILE_LENGTH } from "../../../src/climate/maps/layout";
import { encodeTile } from "../../../src/climate/maps/tile-codec";
import { folderWith, removeFolders } from "../../cli/support/folders";
import { errorLike, near } from "../../functions/support";
import { SheetPage } from "../../hosts/browser/sheet-page";
import { describeWith } from "../../support/describe-with";
import { launchWebKit } from "../../support/webkit";
import { launchPlainChromium, openRig, SMALL_FILES, smallInstaller } from "./rig";

const SAHARA = [23, 25];
const LONG = "837/long.npz";
/** The made-up 0 °C height, and the 0.36 km of ITU-R P.839. */
const RAIN_HEIGHT_KM = near([[2.86]], 12);
const NOT_INSTALLED = errorLike("#N/A", /not installed: choose "Install the maps"/);

let rig;
afterAll(removeFolders);

/** Runs `work`, the text of a function of the database, in the page. */
async function inDatabase(work, version = 1) {
  await rig.evaluate(`void (window.outcome = null, Object.assign(indexedDB.open("rainfade-maps", ${version}), {
    onupgradeneeded: ({ target, oldVersion }) => oldVersion || target.result.createObjectStore("files"),
    onsuccess({ target: { result: database } }) {
      const transaction = database.transaction("files", "readwrite");
      const request = (${work})(transaction.objectStore("files"));
      transaction.oncomplete = () => (database.close(), (outcome = [request?.result ?? null]));
    },
  }))`);
  return (await rig.waitFor("outcome"))[0];
}

const storedKeys = () => inDatabase("(files) => files.getAllKeys()");
const WHOLE = ["browser/rain/502.bin", "browser/terrain/502.bin", "index.json"];

async function clearStorage() {
  await rig.evaluate(
    `void (window.isGone = false, indexedDB.deleteDatabase("rainfade-maps").onsuccess = () => (isGone = true))`,
  );
  await rig.waitFor("isGone");
}

const rainHeight = () => rig.call("SITE.RAINHEIGHT", ...SAHARA);
const offer = () => rig.press("Functions", "Install the maps");
const install = async () => (await offer(), rig.press("Download and install"));
const installed = () => rig.shows(/The ITU maps are installed.*/);

function useRig(launch) {
  beforeAll(async () => {
    rig = await openRig({ launch, contentOf: (file) => SMALL_FILES[file], installer: smallInstaller() });
  });
  beforeEach(async () => {
    Object.assign(rig, { asked: [], fault: undefined, prelude: "" });
    await rig.goto(`${rig.url}reference.html`);
    await clearStorage();
    await rig.load();
  });
  afterAll(() => rig?.close());
}

for (const [browser, needs, launch] of [
  ["Chromium", ["browser"], launchPlainChromium],
  ["WebKit", ["webkit", "xvfb"], launchWebKit],
]) {
  describeWith(needs, `the pane installs the maps in ${browser}`, () => {
    useRig(launch);

    test("a cell that needs them leads to the terms, then to the download, and is recalculated", async () => {
      const sheet = rig.workbook.active;
      sheet.put({ row: 0, column: 0, formula: "=SITE.ALTITUDE(23,25)", value: 0, format: {} });
      expect(await rainHeight()).toEqual(NOT_INSTALLED);
      await rig.shows(/Some cells need the ITU maps/);
      await rig.press("Install the maps");
      await rig.shows(/The download is \d+ MB[^]*ITU's own terms/);
      while (sheet.at(0, 0).value !== "#N/A") await sleep(50);
      expect(rig.asked).toEqual([]);

      await rig.press("Download and install");
      expect(await installed()).toBe("The ITU maps are installed.");
      while (sheet.at(0, 0).isError) await sleep(50);
      expect(sheet.at(0, 0).value).toBe(700);
      sheet.put({ row: 0, column: 0, format: {} });
      expect([rig.asked.sort(), await storedKeys()]).toEqual([Object.keys(SMALL_FILES).sort(), WHOLE]);
      expect(await rig.evaluate("pageErrors")).toEqual([]);

      await rig.load();
      expect(await rainHeight()).toEqual(RAIN_HEIGHT_KM);
    });

    test.each([
      ["Cancel", () => rig.press("Cancel")],
      ["a reload", async () => (await rig.load(), offer())],
    ])("after %s nothing is half installed, and the next try fetches only the rest", async (_, interrupt) => {
      rig.fault = (file, response) => file === LONG && (response.write(SMALL_FILES[LONG].slice(0, 200_000)), true);
      await install();
      await rig.waitFor(`document.querySelector(".rf-maps-panel progress")?.value > 0.4`);
      while ((await storedKeys()).length < 2) await sleep(50);
      await interrupt();
      await rig.shows(/Download and install/);
      expect(await rainHeight()).toEqual(NOT_INSTALLED);

      Object.assign(rig, { asked: [], fault: undefined });
      await rig.press("Download and install");
      await installed();
      expect([rig.asked, await storedKeys(), await rainHeight()]).toEqual([[LONG], WHOLE, RAIN_HEIGHT_KM]);
    });

    test("maps that the browser has cleared are asked for again", async () => {
      await install();
      await installed();
      await clearStorage();
      expect(await rainHeight()).toEqual(NOT_INSTALLED);
      await rig.shows(/Some cells need the ITU maps/);
      await rig.press("Install the maps");
      await rig.shows(/the browser has cleared it/);
    });
  });
}

describeWith(["browser"], "installing the maps in the pane", () => {
  useRig(launchPlainChromium);

  async function useFolder(files) {
    const [chooser] = await Promise.all([
      rig.page.waitForEvent("filechooser"),
      rig.page.getByRole("button", { name: "Use a folder" }).click(),
    ]);
    await chooser.setFiles(folderWith(files));
  }

  test.each([
    ["is blocked", (response) => response.destroy(), /offline, or the address blocked.*use a folder/],
    ["refuses", (response) => response.writeHead(403).end(), /HTTP status 403/],
    ["gives other bytes", (response) => response.end("9.5"), /839\/rain.npz.*wrong SHA-256/],
    ["gives a login page", (response) => response.end("<html>Please log in</html>"), /too long/],
  ])("a source that %s is said to, and installs nothing", async (_, answer, message) => {
    rig.fault = (file, response) => file === "839/rain.npz" && (answer(response), true);
    await install();
    expect(await rig.shows(/Cannot download.*/)).toMatch(message);
    expect(await rainHeight()).toEqual(NOT_INSTALLED);
  });

  test("a passing fault of the source is got over", async () => {
    let faults = 2;
    rig.fault = (file, response) => file === LONG && faults-- > 0 && response.writeHead(503).end();
    await install();
    await installed();
  });

  test("a folder does in place of the source, if its files are all there and right", async () => {
    const { "terrain/ground.h5": terrain, ...ofTheItu } = SMALL_FILES;
    await offer();
    await useFolder({ "837/long.npz": SMALL_FILES[LONG] });
    await rig.shows(/lacks 1 of the 2 map files, such as 839\/rain.npz/);
    await useFolder({ ...ofTheItu, "839/rain.npz": "9.5" });
    await rig.shows(/839\/rain.npz in that folder has the wrong SHA-256/);
    expect(await storedKeys()).toEqual([]);

    await useFolder(Object.fromEntries(Object.entries(ofTheItu).map(([name, text]) => [`itur/data/${name}`, text])));
    expect(await installed()).toMatch(/but the folder lacked the fine terrain/);
    // Every map of the rain's family is 2.5, so the ITU's grid is at 2.5 km.
    expect(await rig.call("SITE.ALTITUDE", ...SAHARA)).toEqual([[2500]]);

    await offer();
    await useFolder({ ...ofTheItu, "ground.h5": terrain });
    await rig.shows(/The ITU maps are installed\./);
    expect([await rig.call("SITE.ALTITUDE", ...SAHARA), rig.asked]).toEqual([[[700]], []]);
  });

  test("a damaged tile leads to the button, which repairs it; and the maps can be removed", async () => {
    await install();
    await installed();
    await inDatabase(`(files) => files.put(new Uint8Array(9), "${WHOLE[0]}")`);
    expect(await rainHeight()).toEqual(errorLike("#N/A", /damaged: choose "Install the maps"/));
    await install();
    await installed();
    expect(await rainHeight()).toEqual(RAIN_HEIGHT_KM);

    await offer();
    await rig.press("Remove them");
    await rig.shows(/removed from this browser/);
    expect(await storedKeys()).toEqual([]);
  });

  test("storage that is blocked is said to be", async () => {
    rig.prelude = `indexedDB.open = () => { throw new DOMException("Access is denied.", "SecurityError"); };`;
    await install();
    await rig.shows(/does not let Rainfade store data/);
    expect(rig.asked).toEqual([]);
  });

  test("storage that is cleared during the install leaves no index", async () => {
    let release;
    rig.fault = (file, response) => file === LONG && (release = () => response.end(SMALL_FILES[LONG]));
    await install();
    while ((await storedKeys()).length < 2) await sleep(50);
    await inDatabase("(files) => files.clear()");
    release();
    await rig.shows(/cleared its storage during the install/);
    expect(await rainHeight()).toEqual(NOT_INSTALLED);
  });

  // Users have this in their browsers, so every later version must read it.
  test("version 1 of the storage is read as it was written", async () => {
    const tile = encodeTile("rain", 502, new Float64Array(TILE_LENGTH.rain).fill(2.5));
    const index = '{"format":1,"folder":"browser","hasFineTerrain":true}';
    await inDatabase(`(files) => files.put(new Uint8Array([${tile}]), "browser/rain/502.bin")`);
    await inDatabase(`(files) => files.put(new TextEncoder().encode('${index}'), "index.json")`);
    expect(await rainHeight()).toEqual(RAIN_HEIGHT_KM);
  });

  test.each([
    ["database", 2, "{}"],
    ["index", 1, '{"format":2}'],
  ])("a newer %s is reported, and left as it is", async (_, version, index) => {
    await inDatabase(`(files) => files.put(new TextEncoder().encode('${index}'), "index.json")`, version);
    expect(await rainHeight()).toEqual(errorLike("#N/A", /newer Rainfade/));
    await install();
    await rig.shows(/newer Rainfade[^]*Download and install/);
    expect([rig.asked, await inDatabase("(files) => files.getAllKeys()", version)]).toEqual([[], ["index.json"]]);
  });

  test("the browser sheet installs them too, and recalculates", async () => {
    const sheet = new SheetPage(rig.page);
    await rig.page.setViewportSize({ width: 1100, height: 640 });
    await rig.goto(rig.url);
    await sheet.calculated();
    await sheet.newSheet();
    await sheet.set({ A1: "=SITE.ALTITUDE(23,25)", A2: "=A1+1" });
    expect(await sheet.value("A2")).toBe("#N/A");
    await rig.shows(/Some cells need the ITU maps/);
    await rig.press("Install the maps", "Download and install");
    await installed();
    await sheet.calculated();
    expect(await sheet.value("A2")).toBe(701);
  });
});

// Chromium remembers for a while that there was room, so this needs a browser of its own.
describeWith(["browser"], "storage that is full", () => {
  beforeAll(async () => {
    rig = await openRig({
      launch: launchPlainChromium,
      contentOf: (file) => SMALL_FILES[file],
      installer: smallInstaller(),
    });
  });
  afterAll(() => rig?.close());

  test("is said to be, and is given back", async () => {
    const devTools = await rig.page.context().newCDPSession(rig.page);
    await devTools.send("Storage.overrideQuotaForOrigin", { origin: new URL(rig.url).origin, quotaSize: 100_000 });
    await rig.load();
    await install();
    await rig.shows(/storage is full, so nothing was installed/);
    expect([await storedKeys(), await rainHeight()]).toEqual([[], NOT_INSTALLED]);
  });
});
