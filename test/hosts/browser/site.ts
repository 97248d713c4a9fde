import path from "node:path";
import { launchChromium } from "../../support/chromium";
import { serveFolders } from "../../support/test-web";
import { SheetPage } from "./sheet-page";

const SUB_PATH = "/team/rain/";
const SITE_URL = `https://rainfade.test${SUB_PATH}`;
export const SMALL_WINDOW = { width: 1100, height: 640 };

/** Reads the text that the browser holds for the site, after putting `text` there if one is given. */
export const stored = (page, text?) =>
  page.evaluate(
    async ([name, text]) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.result.createObjectStore("work");
      const database = await done(opening);
      const store = database.transaction("work", "readwrite").objectStore("work");
      if (text) store.put(text, "text");
      return done(store.get("text")).finally(() => database.close());
    },
    [`rainfade ${SUB_PATH}`, text],
  );

/** The built site under a sub-path, and a browser that can reach nothing else. */
export async function startSite(mapsHome?) {
  const folders = [
    [`${SITE_URL}maps/`, mapsHome && path.join(mapsHome, "maps")],
    [SITE_URL, path.resolve("dist/web")],
  ];
  const browser = await launchChromium();
  /** Requests outside the site, and errors that a page did not catch. */
  const faults = [];

  async function newProfile(options = {}) {
    const context = await browser.newContext({ locale: "en-GB", viewport: SMALL_WINDOW, ...options });
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    context.setDefaultTimeout(90_000);
    context.on("weberror", (error) => faults.push(error.error().stack));
    await serveFolders(context, folders, { blocked: faults });
    return context;
  }

  /** The page as a first visit shows it, with the paper's study, or with the `saved` work of an earlier visit. */
  async function openSheet({ profile, saved } = {}) {
    const sheet = new SheetPage(await (profile ?? (await newProfile())).newPage());
    if (saved) {
      await sheet.page.goto(`${SITE_URL}sheet/LICENSES.txt`);
      await stored(sheet.page, saved);
    }
    await sheet.page.goto(SITE_URL);
    await sheet.calculated();
    return sheet;
  }

  return { browser, faults, newProfile, openSheet, close: () => browser.close() };
}
