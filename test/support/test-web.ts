// The only web that the tests' browser can reach. Playwright's routes could do this, but they turn the browser's caches
// off and send each file through its pipe as text.
import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import path from "node:path";
import sirv from "sirv";

const CERTIFICATE_FILE = path.resolve(".cache/test-certificate.json");
/** Says whose folders answer a request. */
const VISITOR_HEADER = "x-test-visitor";

/** Made once for a checkout. The browser is told to accept its key, whatever its names and dates. */
async function certificate() {
  if (!existsSync(CERTIFICATE_FILE)) {
    const { throwAwayCertificate } = await import("./certificate");
    const draft = `${CERTIFICATE_FILE}.${process.pid}`;
    mkdirSync(path.dirname(draft), { recursive: true });
    writeFileSync(draft, JSON.stringify(await throwAwayCertificate()));
    renameSync(draft, CERTIFICATE_FILE);
  }
  return JSON.parse(readFileSync(CERTIFICATE_FILE, "utf8"));
}

function answer(visitors, request, response) {
  // office.js loads its parts as cross-origin scripts, and our header makes the browser ask first.
  response.setHeader("Access-Control-Allow-Origin", "*").setHeader("Access-Control-Allow-Headers", VISITOR_HEADER);
  if (request.method === "OPTIONS") return response.end();

  const [url] = `https://${request.headers.host}${request.url}`.split("?");
  const { folders = [], served } = visitors[request.headers[VISITOR_HEADER]] ?? {};
  const [start, folder] = folders.find(([candidate]) => url.startsWith(candidate)) ?? [];
  if (start) served.push(url);
  if (!folder) return response.writeHead(404).end();
  // Only code is cached: pages of one profile may have different maps.
  response.setHeader("Cache-Control", /\.(js|css)$/.test(url) ? "max-age=3600" : "no-store");
  request.url = url.slice(start.length - 1);
  sirv(folder, { dev: true, extensions: ["html"] })(request, response);
}

/** Starts the server. Gives the flags that send all of a browser's requests to it, and the list that `serveFolders` fills. */
export async function startTestWeb() {
  const { key, cert } = await certificate();
  const visitors = [];
  const server = createServer({ key, cert, keepAliveTimeout: 0 }, answer.bind(null, visitors)).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const publicKey = new X509Certificate(cert).publicKey.export({ type: "spki", format: "der" });
  const browserFlags = [
    "--no-proxy-server",
    `--host-resolver-rules=MAP * 127.0.0.1:${server.address().port}`,
    `--ignore-certificate-errors-spki-list=${createHash("sha256").update(publicKey).digest("base64")}`,
  ];
  return { browserFlags, visitors, close: () => server.close().closeAllConnections() };
}

/**
 * Answers a page, or every page of a profile, from `folders`: pairs of an address and the folder that stands for it.
 * The addresses that were answered are added to `served`, less code that the profile had cached. Any request for
 * another address is added to `blocked`.
 */
export function serveFolders(visitor, folders, { served = [], blocked }) {
  const { visitors } = (visitor.context?.() ?? visitor).browser();
  visitor.on("request", (request) => {
    const url = request.url();
    if (!/^(blob|data):/.test(url) && !folders.some(([start]) => url.startsWith(start))) blocked.push(url);
  });
  return visitor.setExtraHTTPHeaders({ [VISITOR_HEADER]: String(visitors.push({ folders, served }) - 1) });
}
