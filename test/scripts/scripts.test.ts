import { afterEach, describe, expect, test } from "@jest/globals";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { licenceNotices } from "../../scripts/build/notices";
import { isBuiltFrom, markBuiltFrom, sourcesDigest } from "../../scripts/build/stamp";
import { summarise } from "../../scripts/test-summary";
import { mapsFolder } from "../../src/cli/maps/folder";
import { folderWith } from "../cli/support/folders";
import { launch } from "../cli/support/processes";
import { tidy } from "../cli/support/tidy";

afterEach(tidy);

test("tests have a data folder of their own", () => {
  expect(mapsFolder()).toContain(path.join(tmpdir(), "rainfade-home-"));
});

describe("the build", () => {
  test("is out of date when a source changes, appears or moves, and only then", () => {
    const root = folderWith({ "src/a/b.ts": "1", "docs/page.md": "1" });
    const at = (name) => path.join(root, name);
    const isCurrentAfter = (change) => {
      markBuiltFrom(root, sourcesDigest(root));
      change();
      return isBuiltFrom(root, sourcesDigest(root));
    };
    mkdirSync(at("dist"));
    expect(isBuiltFrom(root, sourcesDigest(root))).toBe(false);
    expect(isCurrentAfter(() => writeFileSync(at("docs/page.md"), "2"))).toBe(true);
    expect(isCurrentAfter(() => utimesSync(at("src/a/b.ts"), 1, 1))).toBe(true);
    expect(isCurrentAfter(() => writeFileSync(at("src/a/b.ts"), "2"))).toBe(false);
    expect(isCurrentAfter(() => writeFileSync(at("package-lock.json"), ""))).toBe(false);
    expect(isCurrentAfter(() => renameSync(at("src/a"), at("src/c")))).toBe(false);
    expect(isCurrentAfter(() => markBuiltFrom(root, undefined))).toBe(false);
  });

  test("gives the licence of each bundled package once, and refuses one that has none", () => {
    const about = (name, license) => JSON.stringify({ name, version: "1.0.0", license });
    const root = folderWith({
      "package.json": about("ours", "MIT"),
      "node_modules/@a/b/package.json": about("@a/b", "ISC"),
      "node_modules/@a/b/LICENSE.md": "Text of b",
      "node_modules/c/node_modules/d/package.json": about("d", "Apache-2.0"),
      "node_modules/c/node_modules/d/NOTICE": "Notice of d",
      "node_modules/e/package.json": about("e"),
    });
    const notices = (...files) =>
      licenceNotices(
        root,
        files.map((file) => path.join(root, file)),
      );
    const files = [
      "src/x.ts",
      "node_modules/@a/b/1.js",
      "node_modules/@a/b/x/2.js",
      "node_modules/c/node_modules/d/3.js",
    ];
    expect(
      notices(...files)
        .trim()
        .split(/\s*-{80}\s*/),
    ).toEqual(["ours 1.0.0 (MIT)", "@a/b 1.0.0 (ISC)\n\nText of b", "d 1.0.0 (Apache-2.0)\n\nNotice of d"]);
    expect(() => notices("node_modules/e/1.js")).toThrow(/^e states no licence/);
  });

  test("names no folder of the computer that built it", () => {
    const packages = pathToFileURL(realpathSync("node_modules")).pathname;
    const scripts = readdirSync("dist", { recursive: true }).filter((file) => file.endsWith(".js"));
    expect(scripts.filter((file) => readFileSync(`dist/${file}`, "utf8").includes(packages))).toEqual([]);
  });

  test.each([
    ["web/excel", "preact"],
    ["web/sheet", "@univerjs/core"],
    ["cli", "undici"],
    ["library", "rainfade"],
  ])("credits in %s the package %s", (bundle, name) => {
    expect(readFileSync(`dist/${bundle}/LICENSES.txt`, "utf8")).toMatch(new RegExp(`^${name} \\d`, "m"));
  });
});

describe("the set-up", () => {
  const lock = (version) => JSON.stringify({ packages: { "node_modules/a": { version } } });

  /** A project whose node_modules is a link, so that a wish to install shows as a refusal and installs nothing. */
  function setUp(node, modules) {
    const cwd = folderWith({ "package.json": JSON.stringify({ engines: { node } }), "package-lock.json": lock("2") });
    symlinkSync(folderWith(modules), path.join(cwd, "node_modules"), "junction");
    return launch(process.execPath, [path.resolve("scripts/install.mjs")], { cwd }).ended;
  }

  test("does nothing when all is installed", async () => {
    expect(await setUp(">=8.9", { ".package-lock.json": lock("2"), "a/x": "" })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test.each([
    ["an interrupted install", { "a/x": "" }],
    ["another version", { ".package-lock.json": lock("1"), "a/x": "" }],
    ["a deleted package", { ".package-lock.json": lock("2") }],
  ])("notices %s", async (_, modules) => {
    expect(await setUp(">=8.9", modules)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Packages are missing/),
    });
  });

  test("names the Node.js that it needs", async () => {
    expect((await setUp(">=100.1", {})).stderr).toMatch(/^Rainfade needs Node.js 100.1 or later/);
  });
});

describe("the end of npm test", () => {
  const file = (status, ...tests) => ({
    name: path.resolve("a.test.ts"),
    status,
    assertionResults: tests.map((each) => ({ status: each, fullName: "charts (missing: libreoffice)" })),
  });

  test.each([
    ["a clean run", [file("passed", "passed", "passed")], [], false, "2 passed, 0 failed, 0 skipped"],
    ["a skip", [file("passed", "passed", "pending")], [], false, "1 passed, 0 failed, 1 skipped"],
    ["a skip when strict", [file("passed", "passed", "pending", "todo")], [], true, "1 passed, 2 failed, 0 skipped"],
    ["a failed test", [file("failed", "passed", "failed")], ["jest"], false, "1 passed, 1 failed, 0 skipped"],
    ["a file that did not load", [file("failed")], ["jest"], false, "0 passed, 1 failed, 0 skipped"],
    ["a crash of jest", [], ["jest"], false, "0 passed, 1 failed, 0 skipped"],
    ["a lint error", [file("passed", "passed")], ["lint"], false, "1 passed, 1 failed, 0 skipped"],
  ])("counts %s", (_, files, failedSteps, isStrict, last) => {
    const { text, isPassed } = summarise({ files, failedSteps, isStrict });
    expect([text.split("\n").at(-1), isPassed]).toEqual([last, last.includes(" 0 failed")]);
  });

  test("names what it skipped, and why", () => {
    const { text } = summarise({ files: [file("passed", "pending")], failedSteps: [], isStrict: false });
    expect(text).toMatch(/^Skipped: a\.test\.ts: charts \(missing: libreoffice\)\n/);
  });
});

describe("package.json", () => {
  const { scripts, dependencies, devDependencies, bin, exports } = JSON.parse(readFileSync("package.json", "utf8"));

  test("has only scripts that cmd runs as sh does", () => {
    for (const command of Object.values(scripts).flatMap((script) => script.split(" && "))) {
      expect(command).toMatch(/^(node|npm|npx|tsx|tsc|eslint|prettier)( [\w@./=-]+)+$/);
    }
  });

  test("pins every package, needs one at run time, and its lock names no host", () => {
    expect(Object.keys(dependencies)).toEqual(["office-addin-dev-certs"]);
    expect(Object.values({ ...dependencies, ...devDependencies }).filter((each) => !/^\d/.test(each))).toEqual([]);
    expect(readFileSync("package-lock.json", "utf8").includes('"resolved"')).toBe(false);
  });

  test("points at files that the build writes", () => {
    const files = [bin.rainfade, ...Object.values(exports["."]).flatMap(Object.values)];
    expect(files.filter(existsSync)).toEqual(files);
  });
});
