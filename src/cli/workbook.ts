import path from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../core/errors";
import { counted } from "../core/words";
import { createWorksheet } from "../functions/worksheet";
import { DECLARED_INSERTS } from "../inserts/catalogue";
import { Given } from "../inserts/given";
import type { Insert } from "../inserts/insert";
import { SATELLITE } from "../inserts/link-settings";
import { planInsert } from "../inserts/plan-insert";
import { labelOf, type Setting, settingText, startsAsExample } from "../inserts/setting";
import { PAPER_STUDY } from "../study/paper";
import { textOf } from "../workbook/formula/values";
import { writeXlsx } from "../workbook/xlsx/write";
import { installedMaps } from "./maps/folder";
import { checkOutputFile, writeOutputFile } from "./output-file";
import { stationMapPng } from "./pictures";
import { addStationOptions, loadStations, type StationOptions } from "./station-options";
import { studyFrom } from "./study-options";

type Assignment = [name: string, text: string];

interface Options extends StationOptions {
  out: string;
  set?: Assignment[];
  values?: boolean;
  force?: boolean;
}

/** A longer list of choices or of examples is shortened. */
const MOST_LISTED = 8;

function parseAssignment(text: string, earlier: Assignment[] = []): Assignment[] {
  const match = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Write NAME=VALUE.");
  return [...earlier, [match[1], match[2]]];
}

/** The settings that `--set` leaves alone. One that is set and has no effect is refused. */
function unsetSettings(insert: Insert, given: Given): Setting[] {
  const idle = insert.settings.find((setting) => given.isChosen(setting) && !given.uses(setting));
  if (idle) throw new InputError(`${idle.name} has no effect with the other settings. Leave it out, or change them.`);
  return insert.settings.filter((setting) => given.uses(setting) && !given.isChosen(setting));
}

async function writeWorkbook(insert: Insert, file: string | undefined, options: Options): Promise<void> {
  const { out, set = [], values = false, force = false } = options;
  if (path.extname(out).toLowerCase() !== ".xlsx") {
    throw new InputError(`--out takes a name that ends in .xlsx, not "${out}".`);
  }
  await checkOutputFile(out, force, file);
  const stations = file === undefined ? PAPER_STUDY.stations : await loadStations(file, options);
  const maps = installedMaps();
  const worksheet = createWorksheet(maps);
  const start = new Given({ study: studyFrom(stations, {}), hasMaps: (await maps.problem()) === undefined, worksheet });
  const given = set.reduce((earlier, [name, text]) => earlier.withText(insert, name, text), start);

  // The paper's satellite is only an example for other stations.
  const examples = unsetSettings(insert, given)
    .filter((setting) => startsAsExample(setting, given) || (setting === SATELLITE && file !== undefined))
    .map((setting) => `${setting.name}=${settingText(setting, given.of(setting))}`);
  const context = { functionPrefix: "", takenSheetNames: [] };
  const { plan, results, evaluate } = await planInsert(insert, given, context, stationMapPng);
  const warnings = (await evaluate("Status")).flat().map(textOf).filter(Boolean);
  const bytes = await writeXlsx(plan, results, { isLive: !values, warn: (message) => warnings.push(message) });
  await writeOutputFile(out, bytes, force);

  if (examples.length > 0) {
    const more =
      examples.length > MOST_LISTED ? `; and ${examples.length - MOST_LISTED} more, amber on the sheets` : "";
    console.error(
      `Note: these are examples, until --set gives yours: ${examples.slice(0, MOST_LISTED).join("; ")}${more}.`,
    );
  }
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  const contents = values ? "values alone" : "live formulas, which need Excel with Rainfade";
  console.log(`Wrote ${out}: the ${insert.noun}, on ${counted(plan.sheets.length, "sheet")} of ${contents}.`);
}

function settingsHelp({ settings }: Insert): string {
  const given = new Given({ study: PAPER_STUDY, hasMaps: false, worksheet: createWorksheet(installedMaps()) });
  const width = Math.max(...settings.map(({ name }) => name.length));
  const lines = settings.map((setting) => {
    const start = given.uses(setting) ? settingText(setting, given.of(setting)).split("\n")[0] : "";
    const isYesOrNo = given.uses(setting) && typeof given.of(setting) === "boolean";
    const choices = isYesOrNo ? ["yes", "no"] : (setting.choices ?? []);
    const shownChoices = choices.length > MOST_LISTED ? [...choices.slice(0, MOST_LISTED), "…"] : choices;
    const details = [choices.length > 0 && `takes ${shownChoices.join(", ")}`, start && `default: ${start}`].filter(
      Boolean,
    );
    return `  ${setting.name.padEnd(width)}  ${labelOf(setting)}${details.length > 0 ? ` (${details.join("; ")})` : ""}`;
  });
  return `\nSettings for --set, with their defaults for the paper's stations:\n${lines.join("\n")}`;
}

export function addWorkbookCommand(program: Command): void {
  const parent = program
    .command("workbook")
    .description("write any insert as an .xlsx file, with live formulas and their results")
    .usage("<kind> [stations] --out <file> [options]")
    .helpCommand(false);
  for (const insert of DECLARED_INSERTS) {
    const command = parent
      .command(insert.kind)
      .description(`write the ${insert.noun}`)
      .argument("[stations]", "a station list; without one, the paper's six stations")
      .requiredOption("--out <file>", "the .xlsx to write")
      .option("--set <name=value>", "give one of the settings below (repeatable)", parseAssignment)
      .option("--values", "write values alone, for a reader without Rainfade")
      .option("--force", "replace that file if it exists")
      .addHelpText("after", () => settingsHelp(insert));
    addStationOptions(command).action((file: string | undefined, options: Options) =>
      writeWorkbook(insert, file, options),
    );
  }
}
