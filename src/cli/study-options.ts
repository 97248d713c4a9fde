import { type Command, InvalidArgumentError, Option } from "commander";
import { parseCoordinateDeg } from "../core/notation/coordinate";
import { splitList } from "../core/notation/list";
import { inOwnUnit, METRES, parseMeasure, units, type Units } from "../core/notation/number";
import { InputError } from "../core/errors";
import { contains } from "../core/range";
import { RAIN_MODELS } from "../propagation/rain-models";
import type { Station } from "../stations/station";
import { isUsualFrequency, noiseAtEach } from "../study/bands";
import { defaultDesignModel, isPapersList, modelNameOf, modelsOf, PAPER, rangeOf } from "../study/models";
import { STUDY_LIMITS } from "../study/check";
import { PAPER_STUDY } from "../study/paper";
import type { Study } from "../study/study";

export interface StudyOptions {
  satLon?: number;
  elev?: number;
  freq?: number[];
  p?: number[];
  model?: string[];
  designModel?: string;
  pol?: string;
  margin?: number;
  dish?: number;
  availability?: number[];
  worstMonth?: boolean;
  satPol?: "H" | "V";
  /** null stands for "none". */
  systemK?: (number | null)[];
  edition?: "13" | "14";
}

/** Commander then names the option in the message. */
function worded<T>(read: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

function positive(known: Units, max = Infinity): (text: string) => number {
  return worded((text) => {
    const value = inOwnUnit(parseMeasure(text), known);
    if (value > 0 && value <= max) return value;
    throw new InputError(`${value} is not above 0${max < Infinity ? ` and at most ${max}` : ""}.`);
  });
}

/** The option may also be repeated. */
function listOf<T>(read: (text: string) => T, split = splitList): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...worded(split)(text).map(read)];
}

const target = worded((text) => {
  const percent = inOwnUnit(parseMeasure(text), units({ "%": 1 }));
  if (percent >= 50 && percent <= 99.999) return percent;
  throw new InputError(`A target is from 50 to 99.999, such as 99.7, and ${percent} is not.`);
});

const systemK = worded((text) => {
  const kelvin = inOwnUnit(parseMeasure(text), units({ k: 1 }));
  if (kelvin >= 10 && kelvin <= 100_000) return kelvin;
  throw new InputError(
    `A system noise temperature is from 10 to 100,000 K, and ${kelvin} is not. Is it a noise figure in dB?`,
  );
});

function linearPolarisation(text: string): "H" | "V" {
  if (/^h(orizontal)?$/i.test(text)) return "H";
  if (/^v(ertical)?$/i.test(text)) return "V";
  throw new InvalidArgumentError("It is H or V. A circular polarisation is not skewed: give --pol C.");
}

export function addStudyOptions(command: Command): Command {
  const { frequenciesGhz, timePercents, marginDb, targetPercents } = PAPER_STUDY;
  const models = RAIN_MODELS.map(({ name }) => name).join(", ");
  const longitude = worded((text) => parseCoordinateDeg(text, "longitude"));
  const elevation = new Option("--elev <degrees>", "one elevation for every station, in place of a satellite")
    .argParser(positive(units({ "°": 1, deg: 1 }), 90))
    .conflicts("satLon");
  const satellitePolarisation = new Option(
    "--sat-pol <H|V>",
    "the satellite's polarisation, skewed at each station (default: H)",
  )
    .argParser(linearPolarisation)
    .conflicts(["pol", "elev"]);
  return command
    .option("--sat-lon <degrees>", "the satellite's longitude, like 91.5 or 30W (default: MEASAT-3a, 91.5)", longitude)
    .addOption(elevation)
    .option(
      "--freq <list>",
      `frequencies in GHz (default: ${frequenciesGhz.join()})`,
      listOf(positive(units({ ghz: 1, mhz: 0.001 })), (text) => splitList(text, isUsualFrequency)),
    )
    .option(
      "--p <list>",
      `percentages of a year (default: ${timePercents.join()})`,
      listOf(positive(units({ "%": 1 }))),
    )
    .option(
      "--model <list>",
      `of ${models} and ${PAPER} (default: all the models)`,
      listOf(modelNameOf, (text) => text.split(/[,;\s]/).filter(Boolean)),
    )
    .addOption(satellitePolarisation)
    .option("--pol <pol>", "H, V, C or a tilt in degrees, as it arrives")
    .option(
      "--availability <list>",
      `the targets in percent; the verdict is for the first (default: those of --p, or ${targetPercents.join()})`,
      listOf(target),
    )
    .option("--worst-month", "the targets are of the worst month, not of the year")
    .option(
      "--system-K <list>",
      "the receiver's noise in K for each of --freq, or one for all, or none (default: typical of each downlink band)",
      listOf(
        (text) => (/^none$/i.test(text) ? null : systemK(text)),
        (text) => splitList(text, () => true),
      ),
    )
    .option(
      "--margin <dB>",
      `the margin to find the availability of (default: ${marginDb})`,
      positive(units({ db: 1 })),
    )
    .option("--dish <metres>", "the dish's diameter: adds total attenuation, which needs the maps", positive(METRES))
    .addOption(
      new Option("--edition <13|14>", "the edition of ITU-R P.618 for the total (default: 13)").choices(["13", "14"]),
    );
}

/** A value that only some of the models cover is an error in their cells. One that none covers is a mistake. */
function checkCovered(study: Study): void {
  const models = modelsOf(study);
  const ranges = models.map((model) => `${model.title} covers ${rangeOf(model)}`).join("; ");
  const frequency = study.frequenciesGhz.find((ghz) => !models.some((model) => contains(model.frequencyGhz, ghz)));
  if (frequency !== undefined) throw new InputError(`--freq ${frequency} GHz is out of range: ${ranges}.`);
  const percent = study.timePercents.find((p) => !models.some((model) => contains(model.timePercent, p)));
  if (percent === undefined) return;
  const hint =
    percent > 50 && percent < 100
      ? ` For an availability of ${percent} %, give ${Number((100 - percent).toFixed(9))}.`
      : "";
  throw new InputError(`--p ${percent} % is out of range: ${ranges}.${hint}`);
}

/** The noise at each frequency, in the order in which they were given. */
function systemNoiseOf(frequenciesGhz: readonly number[], kelvins: readonly (number | null)[]): Study["systemNoise"] {
  if (kelvins.length !== 1 && kelvins.length !== frequenciesGhz.length) {
    throw new InputError(
      `--system-K has ${kelvins.length} values for the frequencies ${frequenciesGhz.join(", ")}: give one for each, or one for all.`,
    );
  }
  return noiseAtEach(frequenciesGhz, (_, index) => kelvins[kelvins.length > 1 ? index : 0] ?? undefined);
}

/** Someone who names percentages of a year and no targets means those. */
function targetsOf({ availability, worstMonth, p }: StudyOptions): readonly number[] {
  const implied =
    p && !worstMonth
      ? p.slice(0, STUDY_LIMITS.targets).map((percent) => Number((100 - percent).toFixed(9)))
      : undefined;
  return [...new Set(availability ?? implied ?? PAPER_STUDY.targetPercents)];
}

/**
 * The paper's study, with whatever the options change. The paper takes H as it arrives and counts no noise. That holds
 * only for its own stations, and with its own satellite and frequencies.
 */
export function studyFrom(stations: readonly Station[], options: StudyOptions): Study {
  const { satLon, elev, satPol, pol } = options;
  const models = options.model ?? PAPER_STUDY.models;
  const frequenciesGhz = options.freq ?? PAPER_STUDY.frequenciesGhz;
  const satellite: Study["pointing"] =
    satLon === undefined ? PAPER_STUDY.pointing : { kind: "satellite", satelliteLongitudeDeg: satLon };
  const polarisation = satPol ?? pol ?? PAPER_STUDY.polarisation;
  const isPapers = isPapersList(stations);
  const isAsItArrives = (pol ?? elev) !== undefined || (isPapers && (satPol ?? satLon) === undefined);
  const startingNoise = isPapers && !options.freq ? [] : noiseAtEach(frequenciesGhz);
  const study: Study = {
    stations,
    pointing: elev === undefined ? satellite : { kind: "elevation", elevationDeg: elev },
    frequenciesGhz,
    timePercents: options.p ?? PAPER_STUDY.timePercents,
    polarisation: /^-?\d+(\.\d+)?$/.test(String(polarisation)) ? Number(polarisation) : polarisation,
    polarisationAt: isAsItArrives ? "station" : "satellite",
    models,
    designModel: options.designModel ?? defaultDesignModel({ stations, models }),
    targetPercents: targetsOf(options),
    targetPeriod: options.worstMonth ? "worst-month" : "year",
    marginDb: options.margin ?? PAPER_STUDY.marginDb,
    systemNoise: options.systemK ? systemNoiseOf(frequenciesGhz, options.systemK) : startingNoise,
    dishM: options.dish,
    edition: options.edition === "14" ? 14 : 13,
  };
  if (study.models.length > 0) checkCovered(study);
  return study;
}
