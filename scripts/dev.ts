// `npm run dev`: serves as `npm start` does, with the same options, and rebuilds and reloads the pages after each edit.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { rspack } from "@rspack/core";
import { Command } from "commander";
import { run } from "../src/cli/run";
import { addServeAction } from "../src/cli/serve/command";
import configs from "../webpack.config.js";
import { writeSideFiles } from "./build/bundles";
import { markBuiltFrom } from "./build/stamp";
import { forDevelopment } from "./dev/config";

const ROOT = path.resolve(__dirname, "..");
const WEB = path.join(ROOT, "dist", "web");
const FUNCTIONS_FOLDER = path.join(ROOT, "src", "functions");

/** In a new process, as this one has loaded the descriptions as they were. */
async function rewriteMetadata() {
  const script = path.join(__dirname, "dev", "metadata.ts");
  await once(spawn(process.execPath, [...process.execArgv, script, WEB], { stdio: "inherit" }), "close");
}

/** Resolves after the first build, and goes on watching. */
function watch(name: string): Promise<void> {
  const compiler = rspack(forDevelopment(configs.find((config) => config.name === name)));
  let edited: string[] = [];
  compiler.hooks.watchRun.tap("dev", () => void (edited = [...(compiler.modifiedFiles ?? [])]));
  return new Promise((resolve, reject) =>
    compiler.watch(compiler.options.watchOptions, (error, stats) => {
      if (error) return reject(error);
      if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
      if (!stats.hasErrors()) {
        writeFileSync(path.join(WEB, `${name}.build.txt`), stats.hash);
        console.error(`Built ${name} in ${((stats.endTime - stats.startTime) / 1000).toFixed(1)} s`);
        if (name === "excel" && edited.some((file) => file.startsWith(FUNCTIONS_FOLDER))) void rewriteMetadata();
      }
      resolve();
    }),
  );
}

const program = new Command("npm run dev")
  .exitOverride()
  .configureOutput({ outputError: () => undefined })
  .hook("preAction", async () => {
    // An Excel for Windows that we open inherits this, and .vscode/launch.json attaches to the port.
    process.env.WEBVIEW2_ADDITIONAL_BROWSER_ARGUMENTS ??= "--remote-debugging-port=9229";
    // `npm start` and `npm test` must not take this build for theirs.
    markBuiltFrom(ROOT, undefined);
    mkdirSync(WEB, { recursive: true });
    await writeSideFiles(ROOT, "excel", WEB);
    await Promise.all(["excel", "sheet"].map(watch));
  });
addServeAction(program, WEB);
run(program);
