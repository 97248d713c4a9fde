import { afterEach, expect, test } from "@jest/globals";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { filesIn, folderWith } from "../cli/support/folders";
import { listen } from "../cli/support/loopback";
import { launch } from "../cli/support/processes";
import { tidy } from "../cli/support/tidy";

afterEach(tidy);

const VERSION = "1.2.3";
/** The name of each package, by the folder that it is installed as. */
const NAMES = { plain: "plain", "@scope/scoped": "@scope/scoped", alias: "real" };
const byFolder = (valueOf) => Object.fromEntries(Object.entries(NAMES).map(([as, name]) => [as, valueOf(name, as)]));

function packed(name) {
  const cwd = folderWith({ "package/package.json": JSON.stringify({ name, version: VERSION }) });
  const bytes = execFileSync("tar", ["-czf", "-", "package"], { cwd });
  return { name, bytes, integrity: `sha512-${createHash("sha512").update(bytes).digest("base64")}` };
}

/** Runs the set-up in a project without packages. Its only registry is ours, which keeps each file at `pathOf`. */
async function install(pathOf, { served = ({ bytes }) => bytes } = {}) {
  const packages = byFolder(packed);
  const [requests, answers] = [[], new Map()];
  const { url } = await listen((request, response) => {
    const asked = decodeURIComponent(request.url);
    requests.push(asked);
    response.writeHead(answers.has(asked) ? 200 : 404).end(answers.get(asked) ?? "{}");
  });
  for (const each of Object.values(packages)) {
    const { name, integrity } = each;
    const root = name.startsWith("@") ? "/team" : "";
    const file = `${root}/${pathOf(name)}`;
    const versions = { [VERSION]: { name, version: VERSION, dist: { tarball: new URL(file, url), integrity } } };
    answers.set(`${root}/${name}`, JSON.stringify({ name, versions })).set(file, served(each));
  }

  const devDependencies = byFolder((name, as) => (name === as ? VERSION : `npm:${name}@${VERSION}`));
  const locked = Object.entries(packages).map(([as, { name, integrity }]) => [
    `node_modules/${as}`,
    { name: name === as ? undefined : name, version: VERSION, integrity, dev: true },
  ]);
  const lock = JSON.stringify({
    lockfileVersion: 3,
    packages: { "": { devDependencies }, ...Object.fromEntries(locked) },
  });
  const cwd = folderWith({
    "package.json": JSON.stringify({ engines: { node: ">=8" }, devDependencies }),
    "package-lock.json": lock,
    ".npmrc": `@scope:registry=${url}team`,
  });
  const env = {
    npm_config_registry: url,
    npm_config_cache: folderWith(),
    npm_config_update_notifier: "false",
    // As under `npm start`.
    npm_config_loglevel: "silent",
    // npm waits a minute before its last try.
    npm_config_fetch_retries: "0",
  };
  const ended = await launch(process.execPath, [path.resolve("scripts/install.mjs")], { cwd, env }).ended;

  expect(readFileSync(path.join(cwd, "package-lock.json"), "utf8")).toBe(lock);
  expect(readdirSync(path.join(cwd, ".cache"))).toEqual([]);
  const modules = path.join(cwd, "node_modules");
  const files = existsSync(modules) ? filesIn(modules) : {};
  return { ...ended, requests, names: byFolder((_, as) => JSON.parse(files[`${as}/package.json`] ?? "{}").name) };
}

const usualPath = (name) => `${name}/-/${path.posix.basename(name)}-${VERSION}.tgz`;

test("a first install asks the user's registries for the packages' files and nothing else", async () => {
  const { status, names, requests } = await install(usualPath);
  expect([status, names]).toEqual([0, NAMES]);
  expect(requests.sort()).toEqual([
    "/plain/-/plain-1.2.3.tgz",
    "/real/-/real-1.2.3.tgz",
    "/team/@scope/scoped/-/scoped-1.2.3.tgz",
  ]);
});

test("a registry that keeps its files elsewhere is asked where they are", async () => {
  expect(await install((name) => `download/${name}`)).toMatchObject({ status: 0, names: NAMES });
});

test("a file that is not the locked one is refused, with npm's reason", async () => {
  const { status, stderr, names } = await install(usualPath, { served: () => packed("other").bytes });
  expect([status, Object.values(names).filter(Boolean)]).toEqual([1, []]);
  expect(stderr).toMatch(/EINTEGRITY[^]*The packages could not be installed/);
});
