import { afterEach, describe, expect, test } from "@jest/globals";
import { connect } from "node:net";
import path from "node:path";
import { pipeline } from "node:stream";
import { proxySettings } from "../../../src/cli/maps/proxy";
import { folderWith } from "../support/folders";
import { throwAwayCertificate } from "../../support/certificate";
import { listen } from "../support/loopback";
import { launchSmallInstall } from "../support/processes";
import { serveGrids, TILES, tilesInUse } from "../support/small-maps";
import { tidy } from "../support/tidy";

afterEach(tidy);

describe("the choice of proxy", () => {
  const chosen = (address, env, npmrc = "") => {
    const npm_config_userconfig = path.join(folderWith({ npmrc }), "npmrc");
    return proxySettings(new URL(address), { npm_config_userconfig, ...env });
  };

  test.each([
    ["https", {}, undefined],
    ["https", { HTTPS_PROXY: "http://a:1", HTTP_PROXY: "http://b:1", npm_config_https_proxy: "http://c:1" }, "a:1"],
    ["https", { https_proxy: "a:1" }, "a:1"],
    ["https", { HTTPS_PROXY: "", HTTP_PROXY: "http://b:1" }, "b:1"],
    ["https", { npm_config_https_proxy: "http://c:1", npm_config_proxy: "http://d:1" }, "c:1"],
    ["https", { npm_config_proxy: "false" }, undefined],
    ["http", { HTTPS_PROXY: "http://a:1" }, undefined],
    ["http", { npm_config_proxy: "http://d:1" }, "d:1"],
  ])("for %s under %j is %s", (scheme, env, host) => {
    expect(chosen(`${scheme}://maps.example.org/`, env).proxy).toBe(host ? `http://${host}` : "");
  });

  test("falls back on the user's .npmrc", () => {
    const npmrc = '; proxy=http://old:1\r\nhttps-proxy = "http://e:1/"\r\nnoproxy=example.net\r\n';
    expect(chosen("https://example.org/", {}, npmrc)).toEqual({ proxy: "http://e:1/", noProxy: "example.net" });
    expect(chosen("http://example.org/", {}, npmrc).proxy).toBe("");
  });

  test("refuses a setting that it cannot use", () => {
    expect(() => chosen("https://example.org/", { HTTPS_PROXY: "socks5://a:1" })).toThrow(/http:\/\/host:port/);
  });
});

describe("a download behind a proxy", () => {
  const BASIC = `Basic ${btoa("user:p@ss")}`;
  const through = (proxy) => {
    const address = `http://user:p%40ss@127.0.0.1:${proxy.port}`;
    return { no_proxy: "example.org", http_proxy: address, https_proxy: address };
  };

  test("has plain HTTP forwarded", async () => {
    const seen = new Set();
    const source = await listen((_, response) => response.writeHead(403).end());
    const proxy = await listen((request, response) => {
      seen.add(`${new URL(request.url).origin}/ ${request.headers["proxy-authorization"]}`);
      serveGrids(request, response);
    });
    const folder = folderWith();
    expect(await launchSmallInstall([source.url, folder], { env: through(proxy) }).ended).toMatchObject({ status: 0 });
    expect([...seen]).toEqual([`${source.url} ${BASIC}`]);
    expect(tilesInUse(folder)).toEqual(TILES);
  });

  test.each([
    ["its host", () => "localhost, 127.0.0.1", false],
    ["its host and port", (port) => `127.0.0.1:${port}`, false],
    ["another port", (port) => `127.0.0.1:${port + 1}`, true],
  ])("heeds a NO_PROXY that names %s", async (_, list, isProxied) => {
    const asked = new Set();
    const server = (name) => listen((request, response) => (asked.add(name), serveGrids(request, response)));
    const [source, proxy] = [await server("source"), await server("proxy")];
    await launchSmallInstall([source.url, folderWith()], { env: { ...through(proxy), no_proxy: list(source.port) } })
      .ended;
    expect([...asked]).toEqual([isProxied ? "proxy" : "source"]);
  });

  test("has HTTPS tunnelled, and still checks the certificate", async () => {
    const certificate = await throwAwayCertificate();
    const source = await listen(serveGrids, certificate);
    const seen = new Set();
    const proxy = await listen();
    proxy.server.on("connect", (request, socket) => {
      seen.add(`${request.url} ${request.headers["proxy-authorization"]}`);
      socket.write("HTTP/1.1 200 OK\r\n\r\n");
      pipeline(socket, connect(source.port, "127.0.0.1"), socket, () => undefined);
    });
    const folder = folderWith();
    const install = (env) => launchSmallInstall([source.url, folder], { env: { ...through(proxy), ...env } }).ended;

    expect((await install({})).stderr).toMatch(/^Cannot trust .*NODE_EXTRA_CA_CERTS/);
    const NODE_EXTRA_CA_CERTS = path.join(folderWith({ "ca.pem": certificate.ca }), "ca.pem");
    expect(await install({ NODE_EXTRA_CA_CERTS })).toMatchObject({ status: 0 });
    expect([...seen]).toEqual([`127.0.0.1:${source.port} ${BASIC}`]);
    expect(tilesInUse(folder)).toEqual(TILES);
  });

  test("names a proxy that refuses, but not its password", async () => {
    const proxy = await listen();
    proxy.server.on("connect", (_, socket) => socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n"));
    const source = (await listen(serveGrids)).url.replace("http:", "https:");
    const { stderr } = await launchSmallInstall([source, folderWith()], { env: through(proxy) }).ended;
    expect(stderr).toMatch(new RegExp(`^Cannot reach .* through the proxy 127.0.0.1:${proxy.port}.*407.*--from.*\n$`));
    expect(stderr).not.toMatch(/p(@|%40)ss/);
  });
});
