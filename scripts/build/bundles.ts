import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { licenceNotices } from "./notices";

type Finish = (root: string, out: string) => void | Promise<void>;

let hasPaneFiles = false;

/** What both pages load beside their code. */
async function writePaneFiles(root: string, web: string) {
  if (hasPaneFiles) return;
  hasPaneFiles = true;
  const { writeTowns } = await import("../towns");
  writeTowns(web);
  cpSync(path.join(root, "assets"), path.join(web, "assets"), { recursive: true });
}

/** What each bundle of webpack.config.js needs beside its code. Imports are late, to keep an idle `--if-changed` quick. */
const FINISH: Record<string, Finish> = {
  async excel(root, web) {
    const { functionsJson } = await import("../../src/hosts/excel/metadata");
    const { DEFAULT_URL } = await import("../../src/hosts/excel/manifest");
    const { REFERENCE_PAGE } = await import("../../src/hosts/excel/help-links");
    const { manifestsFor } = await import("../../src/cli/manifests");
    const { referenceFamilies } = await import("../reference/data");
    const { referencePage } = await import("../reference/html");
    writeFileSync(path.join(web, REFERENCE_PAGE), referencePage(await referenceFamilies(root)));
    writeFileSync(path.join(web, "functions.json"), functionsJson());
    for (const [name, xml] of manifestsFor(DEFAULT_URL)) writeFileSync(path.join(web, name), xml);
    await writePaneFiles(root, web);
  },
  sheet: writePaneFiles,
  async library(root, dist) {
    const { writeModuleEntry, writeTypes } = await import("./library");
    writeModuleEntry(dist);
    writeTypes(root, dist);
  },
  async cli(root, dist) {
    const { copyResvgFiles } = await import("./resvg");
    chmodSync(path.join(dist, "cli.js"), 0o755);
    copyResvgFiles(root, dist);
  },
};

export const BUNDLES = Object.keys(FINISH);

export const writeSideFiles = async (root: string, name: string, out: string) => FINISH[name](root, out);

export async function buildBundle(root: string, name: string): Promise<void> {
  const { default: webpack } = await import("webpack");
  const { default: configs } = await import("../../webpack.config.js");
  const config = configs.find((candidate) => candidate.name === name);
  const out = config.output.path;
  const ownFolder = path.join(out, name);
  rmSync(ownFolder, { recursive: true, force: true });

  const compiler = webpack(config);
  const stats = await promisify(compiler.run.bind(compiler))();
  const bundledFiles = [...stats.compilation.modules].flatMap((module) => module.nameForCondition() ?? []);
  await promisify(compiler.close.bind(compiler))();
  // A warning is typically an import of something that is not exported, which would fail only when run.
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(`\n${stats.toString("errors-warnings")}`);

  mkdirSync(ownFolder, { recursive: true });
  writeFileSync(path.join(ownFolder, "LICENSES.txt"), licenceNotices(root, bundledFiles));
  await writeSideFiles(root, name, out);
}
