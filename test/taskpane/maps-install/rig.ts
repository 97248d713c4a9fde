// The built pane with no maps, and a loopback server that stands in for the place where they are published.
import { createHash, randomBytes } from "node:crypto";
import { buildSync } from "esbuild";
import { folderWith } from "../../cli/support/folders";
import { listen } from "../../cli/support/loopback";
import { launchChromium } from "../../support/chromium";
import { openExcelInWebKit } from "../../support/excel/in-webkit";

const PUBLISHED_AT = /https:\/\/raw\.githubusercontent\.com\//g;

/** The second is long, and cannot be compressed. */
export const SMALL_FILES = {
  "839/rain.npz": "2.5",
  "837/long.npz": randomBytes(300_000).toString("base64"),
  "terrain/ground.h5": "700",
};

export function smallInstaller() {
  const pinned = Object.entries(SMALL_FILES).map(([path, text]) => {
    return { path, bytes: text.length, sha256: createHash("sha256").update(text).digest("hex") };
  });
  const entryPoints = ["test/taskpane/maps-install/small-installer.ts"];
  const define = { PINNED: JSON.stringify(pinned) };
  return buildSync({ entryPoints, define, bundle: true, write: false }).outputFiles[0].text;
}

/** Chromium, driven as WebKit is. It can find no host but loopback. */
export async function launchPlainChromium() {
  const browser = await launchChromium("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
  const page = await (await browser.newContext({ viewport: { width: 320, height: 720 } })).newPage();
  return {
    page,
    close: () => browser.close(),
    goto: (url) => page.goto(url),
    evaluate: (code) => page.evaluate(code),
    screenshot: () => page.screenshot(),
    async waitFor(code) {
      const found = await page.waitForFunction(code, null, { timeout: 60_000, polling: 50 }).catch(async () => {
        throw new Error(`This never held: ${code}\nThe page shows: ${await page.innerText("body")}`);
      });
      return found.jsonValue();
    },
  };
}

/** `contentOf` gives a file by the last two parts of its address. Without `installer`, the worker is the built one. */
export async function openRig({ launch, contentOf, installer }) {
  /** A test may set `fault` to answer a request itself, and `prelude` to a script that the worker runs first. */
  const rig = { asked: [], fault: undefined, prelude: "" };
  const source = await listen((request, response) => {
    const file = request.url.split("/").slice(-2).join("/");
    rig.asked.push(file);
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (!rig.fault?.(file, response)) response.end(contentOf(file));
  });
  const scriptOf = (file, text) =>
    (installer && file.includes("/maps-installer.") ? rig.prelude + installer : text).replace(PUBLISHED_AT, source.url);
  const excel = await openExcelInWebKit(folderWith(), { launch, scriptOf, reaches: source.url, calculates: true });

  const button = (text) =>
    `[...document.querySelectorAll("button")].find((e) => e.offsetParent && e.innerText.trim() === "${text}")`;
  return Object.assign(rig, excel, {
    async load() {
      await excel.load();
      await excel.waitFor(`!!document.querySelector("[role=tablist]")`);
    },
    async press(...texts) {
      for (const text of texts) await excel.waitFor(`((e) => e && (e.click(), true))(${button(text)})`);
    },
    shows: (pattern) => excel.waitFor(`document.body.innerText.match(${pattern})?.[0]`),
    async close() {
      await excel.close();
      source.server.close().closeAllConnections();
    },
  });
}
