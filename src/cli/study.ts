import path from "node:path";
import type { Command } from "commander";
import type { Maps } from "../climate/maps/maps";
import { isCellError } from "../functions/runtime/cells";
import { createWorksheet, type Worksheet } from "../functions/worksheet";
import { writeXlsx } from "../workbook/xlsx/write";
import { InputError } from "../core/errors";
import { csvBytes } from "../files/csv";
import { MEASAT_3A_LONGITUDE_DEG } from "../stations/presets";
import { counted } from "../core/words";
import { checked } from "../study/check";
import { studyCsv } from "../study/full-study/csv";
import { elevationDegOf } from "../study/common/link";
import { modelNameOf, modelsOf } from "../study/models";
import { PAPER_STUDY } from "../study/paper";
import { FILE_CONTEXT } from "../workbook/plan/plan";
import { layOutStudy, type StudyLayout } from "../study/full-study/plan-study";
import { inputsFromMaps } from "../study/common/station-inputs";
import type { Study } from "../study/study";
import { answerText, fadeText, studyText } from "../study/full-study/text";
import { skewWarning } from "../study/skew";
import { PROGRESS_BAR } from "./maps/progress";
import { installedMaps } from "./maps/folder";
import { checkOutputFile, writeOutputFile } from "./output-file";
import { stationMapPng } from "./pictures";
import { addStationOptions, loadStations, type StationOptions } from "./station-options";
import { addStudyOptions, studyFrom, type StudyOptions } from "./study-options";

interface Options extends StudyOptions, StationOptions {
  out?: string;
  force?: boolean;
}

type Writer = (layout: StudyLayout, worksheet: Worksheet, progress: (share: number) => void) => Promise<Uint8Array>;

/** A study of so many stations takes long enough to show its progress. */
const MANY_STATIONS = 500;
const USUAL_PERCENT = 0.01;

/** What `npm start` prints of the paper's study. It needs no maps. */
export async function paperSummary(): Promise<string> {
  const table = await fadeText(PAPER_STUDY, createWorksheet(installedMaps()), USUAL_PERCENT);
  return `The paper's six stations, as reconstructed, looking at MEASAT-3a.\n${table}`;
}

function writerOf(file: string, warn: (message: string) => void): Writer {
  const extension = path.extname(file).toLowerCase();
  if (extension === ".xlsx") return ({ plan }, worksheet, progress) => writeXlsx(plan, worksheet, { warn, progress });
  if (extension === ".csv") return async (layout, _, progress) => csvBytes(await studyCsv(layout, warn, progress));
  throw new InputError(`--out takes a name that ends in .xlsx or .csv, not "${file}".`);
}

/** Does the work, with a progress bar where the study is large. */
async function withProgress<T>(
  { stations }: Study,
  work: (progress: (share: number) => void) => Promise<T>,
): Promise<T> {
  if (stations.length < MANY_STATIONS) return work(() => undefined);
  let result!: T;
  await PROGRESS_BAR.step(counted(stations.length, "station"), 1, async (progress) => {
    result = await work(progress);
  });
  return result;
}

/** Refuses a study that can give nothing without the maps, and warns of one that gives only a part. */
async function checkMaps(study: Study, maps: Maps): Promise<void> {
  const problem = await maps.problem();
  if (problem === undefined) return;
  if (study.dishM !== undefined)
    throw new InputError(`--dish adds gas, cloud and scintillation from the maps. ${problem}`);
  const advice = `${problem} Or give each station a height, a rain height, and its rain (R0.01, a curve, or annual rainfall and thunder ratio).`;
  const usesRainHeight = modelsOf(study).some((model) => model.usesRainHeight);
  const needy = study.stations
    .map((station) => inputsFromMaps([station]))
    .filter(({ height, rain, rainHeight }) => height || rain || (rainHeight && usesRainHeight)).length;
  if (needy === study.stations.length) throw new InputError(`These stations need the maps. ${advice}`);
  if (needy > 0) console.error(`Warning: the maps are needed for ${counted(needy, "station")}. ${advice}`);
}

/** Asks the functions themselves, so that a bad option is one message rather than a study full of errors. */
async function checkLink({ polarisation, pointing }: Study, worksheet: Worksheet): Promise<void> {
  const refuse = (flag: string, result: unknown): void => {
    if (isCellError(result)) throw new InputError(`${flag}: ${result.message}`);
  };
  refuse("--pol", await worksheet["ITUR.SPECIFIC"](20, 10, 45, polarisation));
  if (pointing.kind === "elevation") return;
  refuse("--sat-lon", await worksheet["SAT.ELEVATION"](0, 0, pointing.satelliteLongitudeDeg));
}

function warn(study: Study, options: Options, isOwnList: boolean): void {
  if (isOwnList && options.satLon === undefined && options.elev === undefined) {
    console.error(
      `Note: the satellite is the paper's, at ${MEASAT_3A_LONGITUDE_DEG}° E. Give yours with --sat-lon, or --elev.`,
    );
  }
  const hidden = study.stations.filter((station) => elevationDegOf(station, study.pointing) <= 0).length;
  if (hidden > 0) console.error(`Warning: the satellite is below the horizon at ${counted(hidden, "station")}.`);
  const { dish, margin, availability, systemK, worstMonth } = options;
  if (/\.csv$/i.test(options.out ?? "") && (dish ?? margin ?? availability ?? systemK ?? worstMonth) !== undefined) {
    console.error("Warning: a .csv holds the rain fades only. Write an .xlsx for margins, availability and the total.");
  }
  if (options.dish === undefined && options.edition !== undefined) {
    console.error("Warning: --edition is that of the total attenuation, so it changes nothing without --dish.");
  }
}

async function runStudy(file: string | undefined, options: Options): Promise<void> {
  const { out, force = false } = options;
  const warnings: string[] = [];
  const write = out === undefined ? undefined : writerOf(out, (message) => warnings.push(message));
  if (out !== undefined) await checkOutputFile(out, force, file);
  const stations = file === undefined ? PAPER_STUDY.stations : await loadStations(file, options);
  const study = checked(studyFrom(stations, options));
  const maps = installedMaps();
  const worksheet = createWorksheet(maps);
  await checkLink(study, worksheet);
  await checkMaps(study, maps);
  warn(study, options, file !== undefined);
  const skew = await skewWarning(study, worksheet);
  if (skew) console.error(`Warning: ${skew} Use --sat-pol to count it.`);

  const layout = layOutStudy(study, FILE_CONTEXT, worksheet, { drawMap: stationMapPng });
  if (out === undefined || !write) {
    const everyFade = (options.p ?? options.model) !== undefined;
    process.stdout.write(await withProgress(study, (progress) => studyText(layout, everyFade, progress)));
    return;
  }
  await writeOutputFile(out, await withProgress(study, (progress) => write(layout, worksheet, progress)), force);
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  console.log(`${await answerText(layout)}\n\nWrote ${out}: ${counted(stations.length, "station")}.`);
}

export function addStudyCommand(program: Command): void {
  const command = program
    .command("study")
    .description("print a rain fade study, or write it as .xlsx or .csv")
    .argument("[stations]", "a station list; without one, the paper's six stations");
  addStudyOptions(command)
    .option(
      "--design-model <name>",
      "the model that sizes the margins (default: ITUR, if it is among them)",
      modelNameOf,
    )
    .option("--out <file>", "the .xlsx or .csv to write")
    .option("--force", "replace that file if it exists");
  addStationOptions(command).action(runStudy);
}
