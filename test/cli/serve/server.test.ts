import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { installedTiles } from "../../../src/cli/maps/installed";
import { startServer } from "../../../src/cli/serve/server";
import { functionsJson } from "../../../src/hosts/excel/metadata";
import { folderWith } from "../support/folders";
import { throwAwayCertificate } from "../../support/certificate";
import { listen, send } from "../support/loopback";
import { GRIDS, installSmall } from "../support/small-maps";
import { tidy } from "../support/tidy";

let site, server, outer;
const get = (urlPath, options = {}) => send(server.url, { path: urlPath, ...options });

beforeEach(async () => {
  outer = folderWith({
    "web/index.html": "sheet",
    "web/taskpane.html": "pane",
    "web/functions.json": "{}",
    "web/assets/icon-32.png": "icon",
    "web/.hidden": "private",
    "web-other/notes.txt": "private",
    "notes.txt": "private",
    "maps/notes.txt": "private",
  });
  site = { webRoot: path.join(outer, "web"), mapsFolder: path.join(outer, "maps") };
  server = await startServer(site, 0);
});
afterEach(() => {
  server.close();
  return tidy();
});

describe("the local server", () => {
  test("serves the pages, whatever their query", async () => {
    expect(await get("/")).toMatchObject({ text: "sheet", headers: { "content-type": "text/html; charset=utf-8" } });
    expect(await get("/taskpane.html?_host_Info=Excel$Win32|16.01")).toMatchObject({ status: 200, text: "pane" });
    expect(await get("/", { method: "HEAD" })).toMatchObject({ text: "", headers: { "content-length": "5" } });
  });

  test("lets Excel on the web read functions.json and frame the pane", async () => {
    const open = { "access-control-allow-origin": "*" };
    expect((await get("/functions.json")).headers).toMatchObject({ ...open, "content-type": "application/json" });
    expect(await get("/functions.json", { method: "OPTIONS" })).toMatchObject({ status: 204, headers: open });
    expect(Object.keys((await get("/taskpane.html")).headers).join()).not.toMatch(/frame|security-policy/);
  });

  test("lets icons be cached, and has all else checked at each use", async () => {
    expect((await get("/assets/icon-32.png")).headers["cache-control"]).toBe("public, max-age=3600");
    const { headers } = await get("/functions.json");
    expect(headers["cache-control"]).toBe("no-cache");
    const again = () => get("/functions.json", { headers: { "If-None-Match": headers.etag } });
    expect(await again()).toMatchObject({ status: 304, headers: { "access-control-allow-origin": "*" } });
    writeFileSync(path.join(site.webRoot, "functions.json"), '{"functions":[]}');
    expect(await again()).toMatchObject({ status: 200, text: '{"functions":[]}' });
  });

  test("puts its real address in the help links", async () => {
    writeFileSync(path.join(site.webRoot, "functions.json"), functionsJson());
    const { functions } = JSON.parse((await get("/functions.json")).text);
    expect(functions.map(({ helpUrl }) => helpUrl)).toEqual(
      functions.map(({ id }) => `${server.url}reference.html#${id}`),
    );
  });

  test.each(["/manifest.xml", "/manifest-rf.xml"])("puts its real address in %s", async (name) => {
    const { text } = await get(name);
    expect(new Set(text.match(/(?<=DefaultValue=")https?:\/\/[^/]+\//g))).toEqual(new Set([server.url]));
    expect(text.includes("<Namespace")).toBe(name.includes("rf"));
  });

  test("serves maps that are installed while it runs, to its own pages only", async () => {
    expect((await get("/maps/index.json")).status).toBe(404);
    await installSmall(folderWith(GRIDS), site.mapsFolder);
    const tiles = installedTiles(site.mapsFolder);
    expect((await get("/maps/index.json")).text).toContain(tiles);
    const tile = await get(`/maps/${tiles}/837/a.npz.tile`);
    expect(tile.text).toBe(GRIDS["837/a.npz"]);
    expect(tile.headers).not.toHaveProperty("access-control-allow-origin");
    expect((await get(`/maps/${tiles}/../notes.txt`)).status).toBe(404);
  });

  test("serves nothing else, and keeps running", async () => {
    symlinkSync(path.join(outer, "web-other"), path.join(site.webRoot, "link"), "junction");
    const paths = [
      ...["/../notes.txt", "/%2e%2e/notes.txt", "/..%2fnotes.txt", "/..\\notes.txt", "/../web-other/notes.txt"],
      ...["/assets/../../notes.txt", "/link/notes.txt", "/.hidden", "/maps/notes.txt", "/maps/", "/assets", "//"],
      ...["/index.html%00", "/%", "/index.html/x", `/${"a".repeat(5000)}`, encodeURI(`/${outer}/notes.txt`)],
    ];
    for (const urlPath of paths) expect([urlPath, (await get(urlPath)).status]).toEqual([urlPath, 404]);
    expect((await get("/", { method: "PUT" })).status).toBe(405);
    expect((await get("/", { headers: { Range: "bytes=4-2" } })).text).toBe("sheet");
  });

  test.each([
    ["127.0.0.1:8080", 200],
    ["[::1]:8080", 200],
    ["LOCALHOST", 200],
    ["example.org", 403],
    ["localhost.example.org", 403],
    ["localhost:99999", 403],
  ])("answers Host %s with %d", async (Host, status) => {
    expect((await get("/manifest.xml", { headers: { Host } })).status).toBe(status);
  });

  // Linux alone has all of 127.0.0.0/8 on loopback; elsewhere the connection fails for that reason.
  test("listens on localhost's own addresses only", async () => {
    const at = (address) => send(server.url.replace("localhost", address), { signal: AbortSignal.timeout(20_000) });
    expect((await at("127.0.0.1")).status).toBe(200);
    await expect(at("127.0.0.2")).rejects.toBeDefined();
  });

  test("says when its port is taken", async () => {
    const { port } = await listen();
    await expect(startServer(site, port)).rejects.toThrow(new RegExp(`^Port ${port} is already in use.*--port`));
  });

  test("serves HTTPS, with manifests to match", async () => {
    const certificate = await throwAwayCertificate();
    server.close();
    server = await startServer(site, 0, certificate);
    expect(server.url).toMatch(/^https:\/\/localhost:\d+\/$/);
    expect((await get("/manifest.xml", { ca: certificate.ca })).text).toContain(`"${server.url}functions.json"`);
  });
});
