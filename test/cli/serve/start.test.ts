import { afterEach, beforeAll, describe, expect, jest, test } from "@jest/globals";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { runTool } from "../../../src/cli/serve/office";
import { removeSideload } from "../../../src/cli/serve/sideload";
import { start } from "../../../src/cli/serve/start";
import { folderWith } from "../support/folders";
import { throwAwayCertificate } from "../../support/certificate";
import { send } from "../support/loopback";
import { homeWithSmallMaps } from "../support/small-maps";
import { tidy } from "../support/tidy";

let certificate;
const servers = [];
const fails = (message) => jest.fn(() => Promise.reject(new Error(message)));

beforeAll(async () => (certificate = await throwAwayCertificate()));
afterEach(() => {
  for (const server of servers.splice(0)) server.close();
  return tidy();
});

/** Starts a real server, with stand-ins for Excel, the system's certificates, the terminal and the download. */
async function started(options, { hasExcel = false, office: officeChanges, home = folderWith(), ...changes } = {}) {
  const said = [];
  const office = {
    hasExcel: () => hasExcel,
    trustedCertificate: jest.fn(async () => certificate),
    runDebugging: jest.fn(async () => undefined),
    ...officeChanges,
  };
  const around = {
    webRoot: folderWith({ "index.html": "sheet" }),
    mapsFolder: path.join(home, "maps"),
    home,
    office,
    command: "rainfade",
    installMaps: jest.fn(async () => undefined),
    summary: async () => "The summary",
    print: (text) => said.push(text),
    warn: (text) => said.push(text),
    ...changes,
  };
  const server = await start({ port: 0, sideload: true, ...options }, around);
  servers.push(server);
  expect((await send(server.url, { ca: certificate.ca })).text).toBe("sheet");
  return { ...around, url: server.url, said: said.join("\n") };
}

describe("starting", () => {
  test.each([
    [false, {}, "http", 0],
    [false, { https: true }, "https", 0],
    [true, {}, "https", 1],
    [true, { sideload: false }, "https", 0],
    [true, { https: false }, "http", 0],
  ])("with Excel %s and %j serves %s and sideloads %d times", async (hasExcel, options, scheme, sideloads) => {
    const { url, office, said } = await started(options, { hasExcel });
    expect(new URL(url).protocol).toBe(`${scheme}:`);
    expect(office.trustedCertificate).toHaveBeenCalledTimes(scheme === "https" ? 1 : 0);
    expect(office.runDebugging).toHaveBeenCalledTimes(sideloads);
    expect(said).toMatch(new RegExp(`^The summary[^]*Browser sheet: +${url}\n`));
  });

  test("sideloads a manifest with the real address, which stopping takes out again, once", async () => {
    const environment = await started({}, { hasExcel: true });
    const { url, office } = environment;
    const [args, folder] = office.runDebugging.mock.calls[0];
    expect(args).toMatch(/^start rainfade-manifest\.xml desktop --app excel/);
    expect(readFileSync(path.join(folder, "rainfade-manifest.xml"), "utf8")).toContain(`"${url}functions.js"`);

    expect([await removeSideload(environment), await removeSideload(environment)]).toEqual([true, false]);
    expect(office.runDebugging.mock.calls.slice(1)).toEqual([["stop rainfade-manifest.xml", folder]]);
  });

  test("never stops under the name manifest.xml, which other add-ins share, even after release 1.0 started", async () => {
    const home = folderWith({ "sideload/manifest.xml": "old" });
    const found = [];
    const runDebugging = async (args, folder) =>
      found.push(args, ...readdirSync(folder).filter((name) => /xml/.test(name)));
    expect(await removeSideload({ office: { runDebugging }, home, print: () => undefined })).toBe(true);
    expect(found).toEqual(["stop rainfade-manifest.xml", "rainfade-manifest.xml"]);
  });

  test("says how large Microsoft's tool is before fetching it, until that has worked", async () => {
    const home = folderWith();
    const events = [];
    const print = (text) => /450 MB/.test(text) && events.push("size");
    for (const works of [false, true, true]) {
      const runDebugging = () => (events.push("run") && works ? Promise.resolve() : Promise.reject(new Error("No.")));
      await started({}, { hasExcel: true, home, print, office: { runDebugging } });
    }
    expect(events).toEqual(["size", "run", "size", "run", "run"]);
  });

  test.each([
    [true, /Documents\/wef/, /Documents\/wef/],
    [false, /Trusted Add-in Catalogs/, /Wef\\Developer/],
  ])("still serves when the tool fails, and gives the steps by hand (Mac: %s)", async (isMac, toAdd, toRemove) => {
    const environment = await started({}, { hasExcel: true, office: { isMac, runDebugging: fails("No registry.") } });
    const [, file] = /No registry\.\n.*by hand:\n +1\. Copy (.*?) into/.exec(environment.said);
    expect(readFileSync(file, "utf8")).toContain(`"${environment.url}functions.js"`);
    expect(environment.said).toMatch(toAdd);
    await expect(removeSideload(environment)).rejects.toThrow(toRemove);
  });

  test("falls back on HTTP when the certificate is declined, unless HTTPS was asked for", async () => {
    const declined = { hasExcel: true, office: { trustedCertificate: fails("Cancelled.") } };
    const { url, said, office } = await started({}, declined);
    expect(url).toMatch(/^http:/);
    expect(said).toMatch(/no trusted certificate.*Cancelled/);
    expect(office.runDebugging).not.toHaveBeenCalled();
    await expect(started({ https: true }, declined)).rejects.toThrow("Cancelled.");
  });

  test("sees a tool's failure in its exit code or in its words", async () => {
    const folder = folderWith({ "good.js": "", "exits.js": "process.exit(3)", "says.js": "console.error('Error:')" });
    const quiet = jest.spyOn(process.stderr, "write").mockReturnValue(true);
    const outcomes = await Promise.allSettled(["good", "exits", "says"].map((name) => runTool(`node ${name}`, folder)));
    quiet.mockRestore();
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "rejected"]);
  });
});

describe("the offer of maps", () => {
  const answering = (answer) => jest.fn(async () => answer);

  test.each([
    ["y", 1],
    [" Yes ", 1],
    ["", 0],
    ["n", 0],
    ["yikes", 0],
    [undefined, 0],
  ])("answered %j, downloads %d times and is not made again", async (answer, downloads) => {
    const ask = answering(answer);
    const { said, home, installMaps } = await started({}, { ask });
    expect(said).toMatch(/\d+ MB[^]*ITU's own terms/);
    await started({}, { ask, home, installMaps });
    expect(ask).toHaveBeenCalledTimes(1);
    expect(installMaps).toHaveBeenCalledTimes(downloads);
  });

  test("waits for a start in a terminal, and nothing is downloaded meanwhile", async () => {
    const { home, installMaps, said } = await started({});
    expect(installMaps).not.toHaveBeenCalled();
    expect(said).toContain("rainfade maps");
    expect((await started({}, { home, ask: answering("n") })).ask).toHaveBeenCalledTimes(1);
  });

  test("gives way to RAINFADE_MAPS", async () => {
    const { ask, installMaps } = await started({}, { ask: answering("y"), mapsFrom: "a folder" });
    expect(installMaps.mock.calls).toEqual([["a folder"]]);
    expect(ask).not.toHaveBeenCalled();
  });

  test.each([undefined, "a folder"])("is not made with maps installed and RAINFADE_MAPS %s", async (mapsFrom) => {
    const { ask, installMaps } = await started({}, { ask: answering("y"), mapsFrom, home: await homeWithSmallMaps() });
    expect([ask.mock.calls, installMaps.mock.calls]).toEqual([[], []]);
  });

  test.each([undefined, "a folder"])(
    "leaves the server running after a failure, RAINFADE_MAPS %s",
    async (mapsFrom) => {
      const { said } = await started({}, { ask: answering("y"), mapsFrom, installMaps: fails("Offline.") });
      expect(said).toContain("The maps were not installed. Offline.");
    },
  );
});
