import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_PORT } from "../../hosts/excel/manifest";
import { installFrom } from "../maps/command";
import { dataFolder, mapsFolder } from "../maps/folder";
import { paperSummary } from "../study";
import { ask } from "./ask";
import { OFFICE } from "./office";
import { startServer } from "./server";
import { removeSideload } from "./sideload";
import { start, type StartOptions, type Environment } from "./start";
import { onStopSignal, signalStop } from "./stop-signal";

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

function environmentOf(webRoot: string): Environment {
  const { env, stdin, stdout } = process;
  const isNpmStart = env.npm_lifecycle_event === "start" && env.npm_package_name === "rainfade";
  return {
    webRoot,
    mapsFolder: mapsFolder(),
    home: dataFolder(),
    office: OFFICE,
    command: isNpmStart ? 'npm start "--"' : "rainfade",
    mapsFrom: env.RAINFADE_MAPS,
    installMaps: installFrom,
    summary: paperSummary,
    print: console.log,
    warn: (text) => console.error(`rainfade: ${text}`),
    ask: stdin.isTTY && stdout.isTTY && !env.CI ? (question) => ask(question, stdin, stdout) : undefined,
  };
}

export function addStopCommand(program: Command): void {
  program
    .command("stop")
    .description("stop the local server, and take the sideloaded add-in out of Excel")
    .action(async () => {
      signalStop(dataFolder());
      console.log("Told any running Rainfade server to stop.");
      const wasSideloaded = await removeSideload({ office: OFFICE, home: dataFolder(), print: console.log });
      if (wasSideloaded) console.log("Restart Excel to unload the add-in.");
    });
}

/** Serving is what the program does when it is given no command. Call this last: later commands inherit its settings. */
export function addServeAction(program: Command, webRoot: string, serve = startServer): void {
  program
    .option("--port <number>", "the port on localhost; 0 takes a free one", readPort, DEFAULT_PORT)
    .option("--https", "serve HTTPS, which Excel needs (default where Excel is installed)")
    .option("--no-https", "serve plain HTTP, and ask for no certificate")
    .option("--no-sideload", "do not open the add-in in Excel")
    .allowExcessArguments()
    // Options after a mistyped command are not the mistake to report.
    .passThroughOptions()
    .hook("preSubcommand", (_, command) => {
      const given = program.options.find((option) => program.getOptionValueSource(option.attributeName()) === "cli");
      if (given) program.error(`${given.long} is for serving, and does not go with '${command.name()}'.`);
    })
    .action(async (options: StartOptions) => {
      if (program.args.length > 0) {
        const names = program.commands.map((command) => command.name()).join(", ");
        program.error(`unknown command '${program.args[0]}'. The commands are ${names}.`);
      }
      // Closing the server would leave a question or an install waiting.
      onStopSignal(dataFolder(), () => process.exit());
      await start(options, environmentOf(webRoot), serve);
    });
}
