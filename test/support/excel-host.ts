import { readFileSync } from "node:fs";
import path from "node:path";
import { manifestXml } from "../../src/hosts/excel/manifest";
import { functionsJson } from "../../src/hosts/excel/metadata";
import { OFFICE_FOLDER, OFFICE_URL } from "./excel/office";
import { createStandIn, type StandInOptions } from "./excel/stand-in";
import { serveFolders } from "./test-web";

const APP_RUNTIME_EVENT = [65536, 65539];
export const BUILD_URL = "https://localhost:3000/";

interface Options extends StandInOptions {
  /** Load the add-in by the RF manifest. */
  prefixed?: boolean;
  /** A RAINFADE_HOME whose maps are served. Without it none are installed. */
  mapsHome?: string;
  /** The functions.json that Excel has cached, if it is not today's. */
  metadata?: object;
  /** A folder that `rainfade site` wrote, and its address, in place of the build. */
  site?: { url: string; folder: string };
  viewport?: { width: number; height: number };
  /** Runs before the page loads, to add routes or scripts. */
  prepare?: (page) => Promise<unknown>;
}

function addInOf(site, prefixed, mapsHome) {
  if (!site) {
    const url = BUILD_URL;
    const served = { url, folder: path.resolve("dist/web"), mapsFolder: mapsHome && path.join(mapsHome, "maps") };
    return { ...served, manifest: manifestXml({ baseUrl: url, prefixed }), metadataJson: functionsJson() };
  }
  const read = (file) => readFileSync(path.join(site.folder, file), "utf8");
  const served = { ...site, url: site.url.replace(/\/?$/, "/"), mapsFolder: path.join(site.folder, "maps") };
  return {
    ...served,
    manifest: read(prefixed ? "manifest-rf.xml" : "manifest.xml"),
    metadataJson: read("functions.json"),
  };
}

/**
 * Opens the built add-in under Microsoft's office.js, against a stand-in for Excel that keeps a model of the workbook
 * and refuses both what Excel refuses and what it does not model. It calculates formulas only if asked to.
 * `where` is a profile, or a browser if the page must start with nothing cached.
 */
export async function openExcel(where, options: Options = {}) {
  const { manifest, metadataJson, url, folder, mapsFolder } = addInOf(
    options.site,
    options.prefixed ?? false,
    options.mapsHome,
  );
  const { metadata = JSON.parse(metadataJson), viewport = { width: 350, height: 760 } } = options;
  const resource = (id) => new RegExp(`id="${id}" DefaultValue="(.*?)"`).exec(manifest)?.[1];

  const page = await where.newPage();
  await page.setViewportSize(viewport);
  const [served, blocked, pageErrors] = [[], [], []];
  const addIn = { metadata, namespace: resource("Namespace"), evaluate: (script) => page.evaluate(script) };
  const { workbook, faults, batches, calls, send, script, execute } = createStandIn(addIn, options);

  page.on("pageerror", (error) => pageErrors.push(error.message));
  const folders = [
    [OFFICE_URL, OFFICE_FOLDER],
    [`${url}maps/`, mapsFolder],
    [url, folder],
  ];
  await serveFolders(page, folders, { served, blocked });
  await page.exposeFunction("standInExecute", execute);
  await page.addInitScript(script);
  await options.prepare?.(page);
  const response = await page.goto(resource("Pane"), { waitUntil: "domcontentloaded" });
  if (!response.ok()) throw new Error("The add-in is not built: run `npm run build excel`.");
  await calls.ready;

  return {
    page,
    workbook,
    /** May be changed at any time. */
    faults,
    /** Each round trip to the workbook: { requestBytes, replyBytes, refusal, members }. */
    batches,
    /** The paths under the web root that the page has fetched so far. */
    requests: () => served.filter((each) => each.startsWith(url)).map((each) => each.slice(url.length)),
    /** Requests to anywhere else, all refused. */
    blocked,
    pageErrors,

    /**
     * Calls a function as a cell would. An argument is a value or rows of them: undefined is left out, null is an
     * empty cell, { code } is an error. Resolves to rows of cells, or to { code, message } for a thrown error.
     */
    call: (name, ...args) => calls.start(name, args).result,
    /** The same, as { result, cancel }. */
    start: (name, ...args) => calls.start(name, args),

    /** Changes Office's theme and shows the pane again, which is when an add-in can notice. */
    async reopenPaneIn(newTheme) {
      // office.js keeps the theme for 5 s on this object.
      await page.evaluate(`standIn.theme = "${newTheme}"; window._osfOfficeTheme = null`);
      await send([[...APP_RUNTIME_EVENT, JSON.stringify({ visibility: "Visible" })]]);
    },
    close: () => page.close(),
  };
}
