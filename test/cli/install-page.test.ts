import { afterAll, beforeAll, expect, test } from "@jest/globals";
import axe from "axe-core";
import { readFileSync } from "node:fs";
import path from "node:path";
import sirv from "sirv";
import { createHandler } from "../../src/cli/serve/handler";
import { describeWith } from "../support/describe-with";
import { launchPlainChromium } from "../taskpane/maps-install/rig";
import { folderWith } from "./support/folders";
import { listen, send } from "./support/loopback";
import { rainfade } from "./support/processes";
import { tidy } from "./support/tidy";

let site;
const read = (name) => readFileSync(path.join(site, name), "utf8");

beforeAll(async () => {
  site = path.join(folderWith(), "rainfade");
  // As the workflow calls it: GitHub gives the address without its last slash.
  const args = ["site", "--url", "https://example.org/rainfade", "--out", site];
  const { stdout } = await rainfade(args, { env: { RAINFADE_HOME: folderWith() } }).ended;
  expect(stdout).toContain("https://example.org/rainfade/install.html");
});
afterAll(tidy);

test.each(["install-rainfade.cmd", "remove-rainfade.cmd"])(
  "%s names the manifest's add-in, in a form that Windows reads",
  (name) => {
    const [, id] = /<Id>(.*)<\/Id>/.exec(read("manifest.xml"));
    expect(read(name)).toContain(`set "ADD_IN=${id}"`);
    expect(read(name)).toContain(String.raw`set "KEY=HKCU\SOFTWARE\Microsoft\Office\16.0\Wef\Developer"`);
    expect(read(name)).toMatch(/^([ -~]*\r\n)+$/);
  },
);

test("the local server has the page too, and says there that Excel needs HTTPS", async () => {
  const { url } = await listen(createHandler({ webRoot: path.resolve("dist/web"), mapsFolder: folderWith() }));
  const { text } = await send(`${url}install.html`);
  expect(text).toContain("Excel needs HTTPS");
  const links = [...text.matchAll(/href="([^"]+)"/g)].map(([, link]) => new URL(link, url).href);
  expect(new Set(await Promise.all(links.map(async (link) => (await send(link)).status)))).toEqual(new Set([200]));
});

describeWith(["browser"], "a site without maps, under a sub-path of a plain static server", () => {
  let browser, url;
  const missing = [];
  beforeAll(async () => {
    url = `${(await listen(sirv(path.dirname(site)))).url}rainfade/`;
    browser = await launchPlainChromium();
    browser.page.setDefaultTimeout(90_000);
    browser.page.context().on("response", (response) => response.ok() || missing.push(response.url().replace(url, "")));
  });
  afterAll(() => browser?.close());

  test("install.html is accessible, fits a phone, and gives each file under the name that its steps use", async () => {
    const { page } = browser;
    await page.goto(`${url}install.html`);
    await page.evaluate(axe.source);
    expect(await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))")).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(320);
    for (const link of await page.locator("a").evaluateAll((links) => links.map(({ href }) => href))) {
      expect([link, link.startsWith(url), (await send(link)).status]).toEqual([link, true, 200]);
    }

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByText("rainfade-manifest.xml").first().click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toContain("https://example.org/rainfade/functions.json");
    expect(read("install-rainfade.cmd")).toContain(`%~dp0${download.suggestedFilename()}"`);
    expect(await page.locator("pre").first().textContent()).toBe(read("install-rainfade.cmd").replaceAll("\r", ""));
  });

  test("the browser sheet links to it, and starts the maps' installer", async () => {
    const { page } = browser;
    await page.setViewportSize({ width: 1100, height: 640 });
    await page.goto(url);
    expect(await page.getByRole("link", { name: "Use in Excel" }).evaluate(({ href }) => href)).toBe(
      `${url}install.html`,
    );
    await page.getByRole("tab", { name: "Functions" }).click();
    await page.getByRole("button", { name: "Install the maps" }).first().click();
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByText("Use a folder", { exact: true }).click(),
    ]);
    await chooser.setFiles(folderWith({ "notes.txt": "no maps" }));
    await page.getByText(/That folder lacks \d+ of the \d+ map files/).waitFor();
    expect(new Set(missing)).toEqual(new Set(["maps/index.json"]));
  });
});
