import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { readXlsx } from "hucre/xlsx";
import { folderWith } from "../cli/support/folders";
import { send } from "../cli/support/loopback";
import { addressOf, launch, PLAIN_SERVER } from "../cli/support/processes";
import { tidy } from "../cli/support/tidy";

const SLOW_MS = 1_200_000;
const CALL = 'worksheet.ITUR(3.141, 101.687, 20, 77.5, 0.1, "H", 56, "ito 2800 0.95", 4.87)';
const PRINT = `${CALL}.then((fade) => console.log(fade.toFixed(1)));`;
const TYPED = `import { worksheet } from "rainfade";
export async function fade(): Promise<number | undefined> {
  const value = await ${CALL};
  return typeof value === "number" ? value : undefined;
}
// @ts-expect-error -- with types of "any" this would pass
export const wrong: Promise<symbol> = ${CALL};
`;
const USER_FILES = {
  "package.json": "{}",
  "required.cjs": `const { worksheet } = require("rainfade"); ${PRINT}`,
  "imported.mjs": `import { worksheet } from "rainfade"; ${PRINT}`,
  "typed.cts": TYPED,
  "typed.mts": TYPED,
};

// As in a user's own shell: without what `npm test` adds to the environment, such as this checkout's tools on the PATH.
const ownShell = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_(?!config_)|^npm_config_local_prefix/.test(name))
    .map((name) => [name, undefined]),
);
const PATH = process.env.PATH.split(path.delimiter).filter((folder) => !folder.includes("node_modules"));
const env = { ...ownShell, PATH: PATH.join(path.delimiter), NODE_ENV: undefined };

const node = (cwd, ...args) => launch(process.execPath, args, { cwd, env });
const npm = (cwd, ...args) => node(cwd, process.env.npm_execpath, ...args);
const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8" });

async function outputOf(launched) {
  const { status, stdout, stderr } = await launched.ended;
  if (status !== 0) throw new Error(`Exit code ${status}\n${stdout}${stderr}`);
  return stdout.trim();
}

/** A repository of the files as they are now, committed or not. */
function freshClone() {
  const clone = folderWith();
  const files = git(".", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, path.join(clone, file));
  git(clone, "init", "--quiet");
  git(clone, "add", "--all");
  git(clone, "-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false", "commit", "-qm.");
  return clone;
}

/** Starts a server, checks what it serves, stops it, and gives what it printed. */
async function serveAndStop(server, stop) {
  try {
    const url = await addressOf(server);
    const text = async (name) => (await send(url + name)).text;
    expect(await text("")).toMatch(/<script[^>]+sheet\.js/);
    expect(await text("taskpane.html")).toMatch(/<script[^>]+functions\.js/);
    expect(await text("manifest.xml")).toContain(`${url}functions.json`);
    expect(JSON.parse(await text("functions.json")).functions.map(({ id }) => id)).toContain("ITUR");
    for (const script of ["sheet.js", "functions.js"]) expect((await send(url + script)).status).toBe(200);
  } finally {
    await outputOf(stop());
  }
  return server.ended;
}

function installing() {
  let clone;
  beforeAll(() => void (clone = freshClone()));
  afterAll(tidy, SLOW_MS);

  test(
    "npm start on a fresh clone installs and builds, once",
    async () => {
      const startAndStop = () => serveAndStop(npm(clone, "start", "--", ...PLAIN_SERVER), () => npm(clone, "stop"));
      const steps = ({ stderr }) => stderr.match(/^(Installing|Building \w+)/gm);
      const first = await startAndStop();
      expect(steps(first)).toEqual([
        "Installing",
        ...["excel", "sheet", "library", "cli"].map((name) => `Building ${name}`),
      ]);
      expect(first.stdout).toContain('npm start "--" maps');
      expect(steps(await startAndStop())).toBeNull();
      expect(git(clone, "status", "--porcelain")).toBe("");
    },
    SLOW_MS,
  );

  describe.each([
    ["npm pack's tarball", async () => path.join(clone, await outputOf(npm(clone, "pack", "--silent")))],
    ["a git URL", () => `git+${pathToFileURL(clone).href}`],
  ])("from %s", (_, source) => {
    let user;
    const installed = (...parts) => path.join(user, "node_modules", ...parts);
    const rainfade = (...args) => npm(user, "exec", "--offline", "--no", "--", "rainfade", ...args);

    beforeAll(async () => {
      user = folderWith(USER_FILES);
      await outputOf(npm(user, "install", "--no-audit", "--no-fund", await source()));
    }, SLOW_MS);

    test("brings the built product, but no sources, maps, compiler or bundler", () => {
      expect(readdirSync(installed("rainfade")).sort()).toEqual([
        "LICENSE",
        "README.md",
        "dist",
        "docs",
        "package.json",
      ]);
      expect(existsSync(installed("rainfade", "dist/web/maps"))).toBe(false);
      expect(
        ["typescript", "webpack", "esbuild", "tsx", "@babel"].filter((name) => existsSync(installed(name))),
      ).toEqual([]);
      expect(statSync(installed("rainfade", "dist/web/assets/icon-32.png")).size).toBeGreaterThan(0);
    });

    test("serves the add-in and the browser sheet", async () => {
      expect(await serveAndStop(rainfade(...PLAIN_SERVER), () => rainfade("stop"))).toMatchObject({ status: 0 });
    });

    test("writes the paper's workbook", async () => {
      await outputOf(rainfade("study", "--out", "paper.xlsx"));
      const { sheets } = await readXlsx(new Uint8Array(readFileSync(path.join(user, "paper.xlsx"))));
      expect(sheets.flatMap(({ rows }) => rows.flat())).toContain("Kuala Lumpur");
    });

    test.each(["required.cjs", "imported.mjs"])("gives the library to %s", async (file) => {
      expect(await outputOf(node(user, file))).toBe("28.3");
    });

    test.each([
      ["node16", "node16"],
      ["bundler", "preserve"],
    ])("has types under %s resolution, needing neither Node's nor a browser's", async (resolution, module) => {
      const options = `--noEmit --strict --lib es2022 --module ${module} --moduleResolution ${resolution}`.split(" ");
      const tsc = path.resolve("node_modules/typescript/bin/tsc");
      expect(await outputOf(node(user, tsc, ...options, "typed.cts", "typed.mts"))).toBe("");
    });
  });
}

if (process.env.RAINFADE_STRICT === "1") describe("installing", installing);
else
  test.skip("installing (it takes minutes and needs the npm registry, so it runs under RAINFADE_STRICT=1)", installing);
