import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../core/errors";
import { isCellError } from "../functions/runtime/cells";
import { createWorksheet } from "../functions/worksheet";
import { analyseGauge } from "../measurements/gauge/analyse";
import { OPTIONS, parseIntervalS, parseUnit } from "../measurements/gauge/answers";
import { checkConversion } from "../measurements/gauge/conversion";
import { GAUGE_ROLES, type GaugeRole } from "../measurements/gauge/column";
import { dailyMeansDoubt } from "../measurements/gauge/findings";
import type { GaugeRecord } from "../measurements/gauge/record";
import type { Conversion, GaugeAnswers, GaugeQuestion, GaugeReport, LayoutChoices } from "../measurements/gauge/report";
import { type GaugeFile, MAX_GAUGE_BYTES, previewGaugeFile, scanGaugeFile } from "../measurements/gauge/scan";
import { gaugeSummary } from "../measurements/gauge/summary";
import { addColumnOptions, rethrowWithFlag, rolesFrom, withFlag } from "./column-options";
import { inputFileSize } from "./input-file";
import { installedMaps } from "./maps/folder";
import { PROGRESS_BAR } from "./maps/progress";

interface GaugeOptions extends GaugeAnswers, LayoutChoices {
  convert?: Conversion;
  column?: string[];
  at?: string;
}

const ROLES = Object.fromEntries(Object.keys(GAUGE_ROLES).map((role) => [role, role as GaugeRole]));

/** A smaller file is read within a second or so. */
const PROGRESS_FROM_BYTES = 10_000_000;

function parseConversion(text: string): Conversion {
  const [a, b, ...more] = text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map(Number);
  if (!(a >= 0 && b >= 0) || more.length > 0) throw new InvalidArgumentError("Write two numbers, like 0.99,1.05.");
  return { a, b };
}

async function scan(name: string, options: GaugeOptions): Promise<GaugeRecord> {
  const size = await inputFileSize(name);
  const file: GaugeFile = {
    name,
    size,
    stream: () => Readable.toWeb(createReadStream(name)) as ReadableStream<Uint8Array>,
  };
  if (options.column) options.roles = rolesFrom(options.column, ROLES, await previewGaugeFile(file, options));
  if (size < PROGRESS_FROM_BYTES || size > MAX_GAUGE_BYTES) return scanGaugeFile(file, options);
  let record!: GaugeRecord;
  await PROGRESS_BAR.step("Reading", 1, async (onProgress) => {
    record = await scanGaugeFile(file, { ...options, onProgress });
  });
  return record;
}

function asked({ key, text, options }: GaugeQuestion): InputError {
  const values = options.slice(0, 100).map(({ value }) => (/^[\w./-]+$/.test(value) ? value : `"${value}"`));
  return new InputError(
    `${text} Answer with --${key} and one of: ${values.join(", ")}${options.length > 100 ? ", …" : "."}`,
  );
}

function print(report: GaugeReport): void {
  const lines = gaugeSummary(report);
  const width = Math.max(...lines.map(([label]) => label.length)) + 2;
  console.log(lines.map(([label, text]) => `${label}:`.padEnd(width) + text).join("\n"));
  for (const { message, key } of report.notes) console.error(`Note: ${withFlag(message, key)}`);
}

async function checkAgainstMap(report: GaugeReport, at: string): Promise<void> {
  const [latitude, longitude] = at.split(",");
  const mapMm = await createWorksheet(installedMaps())["SITE.RAINFALL"](latitude, longitude);
  if (isCellError(mapMm)) throw new InputError(`--at: ${mapMm.message}`);
  const doubt = dailyMeansDoubt(report, Number(mapMm));
  if (doubt) throw new InputError(`${doubt} Answer with --unit and one of: mm/day, mm.`);
}

async function runGauge(file: string, options: GaugeOptions): Promise<void> {
  // A mistyped option must not wait for a long file.
  parseUnit(options.unit);
  parseIntervalS(options.interval);
  if (options.convert) checkConversion(options.convert);
  const outcome = await analyseGauge(await scan(file, options), options, options.convert);
  if ("question" in outcome) throw asked(outcome.question);
  if (options.at && !options.unit) await checkAgainstMap(outcome.report, options.at);
  print(outcome.report);
}

const commaList = (text: string): string[] => text.split(",");

const choice = (key: keyof typeof OPTIONS, description: string): Option =>
  new Option(`--${key} <answer>`, description).choices(Object.keys(OPTIONS[key]));

export function addGaugeCommand(program: Command): void {
  const command = program
    .command("gauge")
    .description("print the rain curve of a gauge record or of monthly totals, with its coverage")
    .argument("<file>", "CSV, TSV or XLSX");
  addColumnOptions(command, ROLES)
    .option("--gauge <name>", "which gauge, or any column of numbers")
    .addOption(choice("dates", "whether the day, the month or the year comes first"))
    .addOption(choice("absent", "what an interval without a row is"))
    .addOption(choice("blanks", "what a row with a time and no amount is"))
    .addOption(choice("amounts", "whether a row holds its own rain or a running total"))
    .addOption(choice("repeats", "how rows with the same time count"))
    .addOption(choice("codes", "what an amount such as 999 or 8888 is"))
    .option("--unit <unit>", "mm, cm, in, mm/h, in/h, mm/day, or the size of a tip such as 0.2mm")
    .option("--interval <minutes>", "the minutes that a row covers, or tips, or month")
    .option("--convert <a,b>", "for a coarser record, your own R(1 min) = a × R^b", parseConversion)
    .option("--gap-flags <flags>", "more flags or codes that mark a gap, separated by commas", commaList)
    .option("--dry-flags <words>", "more words that stand for a trace or no rain, separated by commas", commaList)
    .option("--at <lat,lon>", "the gauge's position, to check monthly amounts against the map")
    .option("--sheet <name>", "the sheet of a workbook")
    .action((file: string, options: GaugeOptions) => runGauge(file, options).catch(rethrowWithFlag));
}
