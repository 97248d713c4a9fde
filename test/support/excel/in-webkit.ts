import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { createHandler } from "../../../src/cli/serve/handler";
import { launchWebKit } from "../webkit";
import { REMOVE_NEWER_BUILT_INS } from "./old-safari";
import { OFFICE_FOLDER, OFFICE_URL } from "./office";
import { createStandIn } from "./stand-in";

const WEB_ROOT = path.resolve("dist/web");
/** Nothing can leave the loopback server. */
const POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' blob: data:";

/** An event without an error is only the browser's notice of a ResizeObserver's late report. */
const PAGE_SIDE = `
  window.standInExecute = (body) => fetch("/stand-in", { method: "POST", body }).then((reply) => reply.text());
  window.pageErrors = [];
  addEventListener("error", ({ error, message }) => error !== null && pageErrors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => pageErrors.push(String(reason)));`;

/**
 * The built add-in as Excel for Mac runs it: in WebKit, under office.js's script for the Mac. The page and its
 * workers lack the built-ins that the oldest supported Safari lacks. `launch` may start another browser, `scriptOf` may
 * change a script that is loaded late, and `reaches` is another loopback server that the page may ask.
 */
export async function openExcelInWebKit(mapsHome, options = {}) {
  const { launch = launchWebKit, scriptOf = (_, text) => text, reaches = "", calculates } = options;
  const webkit = await launch();
  const built = (file) => readFileSync(path.join(WEB_ROOT, file), "utf8");
  const addIn = { metadata: JSON.parse(built("functions.json")), namespace: undefined, evaluate: webkit.evaluate };
  const standIn = createStandIn(addIn, { platform: "mac", calculates });
  const serveAddIn = createHandler({ webRoot: WEB_ROOT, mapsFolder: path.join(mapsHome, "maps") });
  const requests = [];

  const server = createServer(async (request, response) => {
    const file = request.url.slice(1).split("?")[0];
    const send = (type, body) =>
      response
        .writeHead(200, { "Content-Type": `${type}; charset=utf-8`, "Content-Security-Policy": `${POLICY} ${reaches}` })
        .end(body);
    const officeFile = file.startsWith("office/") && path.join(OFFICE_FOLDER, file.slice("office/".length));
    requests.push(file);
    if (file === "stand-in") send("application/json", await standIn.execute(await text(request)));
    else if (officeFile && existsSync(officeFile)) send("text/javascript", readFileSync(officeFile));
    else if (/^excel\/[\w.-]+\.js$/.test(file))
      send("text/javascript", `${REMOVE_NEWER_BUILT_INS}\n${scriptOf(file, built(file))}`);
    else if (/^sheet\/[\w.-]+\.js$/.test(file)) send("text/javascript", scriptOf(file, built(file)));
    else if (file === "taskpane.html") {
      const first = `<script>${PAGE_SIDE}\n${REMOVE_NEWER_BUILT_INS}\n${standIn.script}</script>`;
      send(
        "text/html",
        built(file)
          .replace(OFFICE_URL, "/office/")
          .replace("<script", (tag) => first + tag),
      );
    } else serveAddIn(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    ...webkit,
    workbook: standIn.workbook,
    requests,
    url: `http://127.0.0.1:${server.address().port}/`,
    async load() {
      await webkit.goto(`http://127.0.0.1:${server.address().port}/taskpane.html`);
      await standIn.calls.ready;
    },
    call: (name, ...args) => standIn.calls.start(name, args).result,
    async close() {
      await webkit.close();
      server.close().closeAllConnections();
    },
  };
}
