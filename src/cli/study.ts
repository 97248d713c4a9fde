import path from "node:path";
import { type Command, Option } from "commander";
import type { Maps } from "../climate/maps/maps";
import { isCellError } from "../functions/runtime/cells";
import { createWorksheet, type Worksheet } from "../functions/worksheet";
import { writeXlsx } from "../workbook/xlsx/write";
import { InputError } from "../core/errors";
import { csvBytes } from "../files/csv";
import { MEASAT_3A_LONGITUDE_DEG } from "../stations/presets";
import { counted } from "../core/words";
import { Given, type Surrounds } from "../inserts/given";
import { planInsert } from "../inserts/plan-insert";
import { studyCsv } from "../inserts/study/csv";
import { MONTHS } from "../inserts/study/settings";
import { FULL_STUDY } from "../inserts/study/study";
import { answerText, fadeText, studyText, type PlannedStudy } from "../inserts/study/text";
import { rainOf } from "../stations/station";
import { checked } from "../study/check";
import { modelNameOf, modelsOf } from "../study/models";
import { PAPER_STUDY } from "../study/paper";
import { elevationDegOf, type Study } from "../study/study";
import { skewWarning } from "../study/skew";
import { PROGRESS_BAR } from "./maps/progress";
import { installedMaps } from "./maps/folder";
import { checkOutputFile, writeOutputFile } from "./output-file";
import { stationMapPng } from "./pictures";
import { addStationOptions, loadStations, type StationOptions } from "./station-options";
import { addStudyOptions, studyFrom, type StudyOptions } from "./study-options";

interface Options extends StudyOptions, StationOptions {
  months?: boolean;
  out?: string;
  force?: boolean;
}

type Writer = (planned: PlannedStudy, progress: (share: number) => void) => Promise<Uint8Array>;

/** A study of so many stations takes long enough to show its progress. */
const MANY_STATIONS = 500;
const USUAL_PERCENT = 0.01;

async function planStudy(surrounds: Surrounds, hasMonths = false): Promise<PlannedStudy> {
  const given = new Given(surrounds).with(MONTHS, hasMonths);
  const planned = await planInsert(FULL_STUDY, given, { functionPrefix: "", takenSheetNames: [] }, stationMapPng);
  return { ...planned, study: surrounds.study, hasMonths };
}

/** What `npm start` prints of the paper's study. It needs no maps. */
export async function paperSummary(): Promise<string> {
  const planned = await planStudy({ study: PAPER_STUDY, hasMaps: false, worksheet: createWorksheet(installedMaps()) });
  const table = await fadeText(planned, USUAL_PERCENT);
  return `The paper's six stations, as reconstructed, looking at MEASAT-3a.\n${table}`;
}

function writerOf(file: string, warn: (message: string) => void): Writer {
  const extension = path.extname(file).toLowerCase();
  if (extension === ".xlsx") return ({ plan, results }, progress) => writeXlsx(plan, results, { warn, progress });
  if (extension === ".csv") return async (planned, progress) => csvBytes(await studyCsv(planned, warn, progress));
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
  const needy = study.stations.filter((station) =>
    [station.heightM, rainOf(station), usesRainHeight && station.rainHeightKm].includes(undefined),
  ).length;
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
  const { dish, margin, availability, systemK, worstMonth, months } = options;
  if (
    /\.csv$/i.test(options.out ?? "") &&
    (dish ?? margin ?? availability ?? systemK ?? worstMonth ?? months) !== undefined
  ) {
    console.error(
      "Warning: a .csv holds the rain fades only. Write an .xlsx for margins, availability, months and the total.",
    );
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

  const planned = await planStudy({ study, hasMaps: (await maps.problem()) === undefined, worksheet }, options.months);
  if (out === undefined || !write) {
    const everyFade = (options.p ?? options.model) !== undefined;
    process.stdout.write(await withProgress(study, (progress) => studyText(planned, everyFade, progress)));
    return;
  }
  await writeOutputFile(out, await withProgress(study, (progress) => write(planned, progress)), force);
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  console.log(`${await answerText(planned)}\n\nWrote ${out}: ${counted(stations.length, "station")}.`);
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
    .addOption(new Option("--months", "add each station's twelve months, which need the maps").conflicts("worstMonth"))
    .option("--out <file>", "the .xlsx or .csv to write")
    .option("--force", "replace that file if it exists");
  addStationOptions(command).action(runStudy);
}
