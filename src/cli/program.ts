import { readFileSync } from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { addContourCommand } from "./contour";
import { addFootprintCommand } from "./footprint";
import { addGaugeCommand } from "./gauge";
import { addMapsCommand } from "./maps/command";
import { addServeAction, addStopCommand } from "./serve/command";
import { addShareCommand } from "./share";
import { addSiteCommand } from "./site/command";
import { addStationsCommand } from "./stations";
import { addStudyCommand } from "./study";
import { addWorkbookCommand } from "./workbook";

/** The `rainfade` command. `packageRoot` is the folder with package.json and dist/. It throws rather than exits. */
export function createProgram(packageRoot: string): Command {
  const { version } = JSON.parse(readFileSync(path.join(packageRoot, "package.json"), "utf8")) as { version: string };
  const program = new Command("rainfade")
    .description("Rain fade on satellite links. Without a command, serves the Excel add-in and the browser sheet.")
    .version(version)
    .enablePositionalOptions()
    .helpCommand(true)
    .exitOverride()
    // `run` prints every error, in one form.
    .configureOutput({ outputError: () => undefined });

  const webRoot = path.join(packageRoot, "dist", "web");
  addStudyCommand(program);
  addWorkbookCommand(program);
  addContourCommand(program);
  addShareCommand(program);
  addStationsCommand(program);
  addFootprintCommand(program);
  addGaugeCommand(program);
  addMapsCommand(program);
  addSiteCommand(program, webRoot);
  addStopCommand(program);
  addServeAction(program, webRoot);
  return program;
}
