import path from "node:path";
import { launchChromium } from "../../support/chromium";
import { serveFolders } from "../../support/test-web";
import { SheetPage } from "./sheet-page";

const SUB_PATH = "/team/rain/";
const SITE_URL = `https://rainfade.test${SUB_PATH}`;
/** Painting costs by the cell. */
export const SMALL_WINDOW = { width: 1100, height: 640 };

/**
 * Runs in the page. Only a callback that asks for itself again is put off, as the loop that paints does. Univer also
 * moves the focus on the next frame, and that must not come late.
 */
function paintFiveTimesASecond() {
  const { requestAnimationFrame: nextFrame, cancelAnimationFrame: cancelFrame } = window;
  const TIMER_IDS_FROM = 1e9;
  let running;
  window.requestAnimationFrame = (callback) => {
    const run = (now) => {
      running = callback;
      callback(now);
      running = undefined;
    };
    return callback === running ? TIMER_IDS_FROM + setTimeout(() => run(performance.now()), 200) : nextFrame(run);
  };
  window.cancelAnimationFrame = (id) => (id > TIMER_IDS_FROM ? clearTimeout(id - TIMER_IDS_FROM) : cancelFrame(id));
}

/** Runs in the page. Univer starts Find and the fill handle on a timer of 3 s, and the page must not need it. */
function dropUniversLateStart() {
  const later = window.setTimeout;
  window.setTimeout = (run, delayMs, ...values) => (delayMs === 3000 ? 0 : later(run, delayMs, ...values));
}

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
    // Tests edit faster than people do, and sixty frames a second would take a fifth of their time.
    await context.addInitScript(paintFiveTimesASecond);
    await context.addInitScript(dropUniversLateStart);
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
