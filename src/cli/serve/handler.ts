import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import path from "node:path";
import { INDEX_FILE } from "../../climate/maps/map-index";
import { withHelpAt } from "../../hosts/excel/help-links";
import { describeFailure } from "../failure";
import { manifestsFor } from "../manifests";
import { installedTiles } from "../maps/installed";
import { installFiles } from "../site/install-page";
import { type Content, readInside } from "./files";

export interface Site {
  webRoot: string;
  mapsFolder: string;
}

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".xml": "application/xml",
};

/** Any other host name is a foreign site whose DNS points at this computer. Any port is allowed, as it may be forwarded. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i;

async function findContent({ webRoot, mapsFolder }: Site, name: string, baseUrl: string): Promise<Content | undefined> {
  if (name.startsWith("maps/")) {
    const mapPath = name.slice("maps/".length);
    const tiles = installedTiles(mapsFolder);
    const isInstalled = mapPath === INDEX_FILE || (tiles !== undefined && mapPath.startsWith(`${tiles}/`));
    return isInstalled ? readInside(mapsFolder, mapPath) : undefined;
  }
  const manifest = manifestsFor(baseUrl).get(name);
  if (manifest) return { body: manifest };
  const forInstalling = installFiles({ baseUrl, hasMaps: installedTiles(mapsFolder) !== undefined }).get(name);
  if (forInstalling) return { body: forInstalling };
  const file = await readInside(webRoot, name);
  return file && name === "functions.json" ? { ...file, body: withHelpAt(baseUrl, file.body.toString()) } : file;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "Content-Type": TYPES[".txt"], "Cache-Control": "no-store" }).end(`${reason}\n`);
}

async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const host = request.headers.host ?? "";
  const baseUrl = `${"encrypted" in request.socket ? "https" : "http"}://${host}/`;
  if (!OWN_HOST.test(host) || !URL.canParse(baseUrl)) return refuse(response, 403, "Rainfade serves localhost only.");

  const name = (request.url ?? "/").split("?")[0].slice(1) || "index.html";
  // Excel on the web reads the add-in's files from its own origin. The maps are the user's, and for our pages only.
  if (!name.startsWith("maps/")) {
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader("Access-Control-Allow-Headers", "*");
    response.setHeader("Access-Control-Allow-Private-Network", "true");
  }
  response.setHeader("Allow", "GET, HEAD, OPTIONS");
  if (request.method === "OPTIONS") return void response.writeHead(204).end();
  if (request.method !== "GET" && request.method !== "HEAD")
    return refuse(response, 405, "Rainfade only serves files.");

  const content = await findContent(site, name, baseUrl);
  if (!content) return refuse(response, 404, "Not found.");

  // Office shows no icon that is served no-cache. All else is checked at each use, so that an update shows at once.
  response.setHeader("Cache-Control", name.startsWith("assets/") ? "public, max-age=3600" : "no-cache");
  if (content.etag) response.setHeader("ETag", content.etag);
  if (content.etag && request.headers["if-none-match"] === content.etag) return void response.writeHead(304).end();
  response.writeHead(200, {
    "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream",
    "Content-Length": Buffer.byteLength(content.body),
    "X-Content-Type-Options": "nosniff",
  });
  response.end(content.body);
}

/** Serves the web root, manifests and help links for the address that was asked, and under maps/ whatever is installed just then. */
export function createHandler(site: Site): RequestListener {
  return (request, response) => {
    answer(site, request, response).catch((error: unknown) => {
      console.error(`rainfade: ${describeFailure(error)}`);
      refuse(response, 500, "The file cannot be read.");
    });
  };
}
