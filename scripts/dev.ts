// `npm run dev`: serves as `npm start` does, with the same options, and rebuilds and reloads the pages after each edit.
import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { run } from "../src/cli/run";
import { addServeAction } from "../src/cli/serve/command";
import { writeSideFiles } from "./build/bundles";
import { markBuiltFrom } from "./build/stamp";
import { pagesCompiler, startDevServer } from "./dev/server";

const ROOT = path.resolve(__dirname, "..");
const WEB = path.join(ROOT, "dist", "web");
const FUNCTIONS_FOLDER = path.join(ROOT, "src", "functions");

const compiler = pagesCompiler();

// A new process writes functions.json, because this one has loaded the functions' descriptions as they were.
compiler.hooks.watchRun.tap("metadata", ({ name, modifiedFiles = [] }) => {
  if (name !== "excel" || ![...modifiedFiles].some((file) => file.startsWith(FUNCTIONS_FOLDER))) return;
  spawn(process.execPath, [...process.execArgv, path.join(__dirname, "dev", "metadata.ts"), WEB], { stdio: "inherit" });
});

const program = new Command("npm run dev")
  .exitOverride()
  .configureOutput({ outputError: () => undefined })
  .hook("preAction", async () => {
    // An Excel for Windows that we open inherits this, and .vscode/launch.json attaches to the port.
    process.env.WEBVIEW2_ADDITIONAL_BROWSER_ARGUMENTS ??= "--remote-debugging-port=9229";
    // This writes into dist/, so the next `npm start` or `npm test` must build afresh.
    markBuiltFrom(ROOT, undefined);
    mkdirSync(WEB, { recursive: true });
    await writeSideFiles(ROOT, "excel", WEB);
  });
addServeAction(program, WEB, (...settings) => startDevServer(compiler, ...settings));
run(program);
