import { InputError } from "../core/errors";
import { wordOf } from "../functions/arguments/parsers";
import { itur } from "../propagation/models/itur";
import type { RainModel } from "../propagation/rain-model";
import { PAPER_SWITCH_GHZ, paperModel, RAIN_MODELS } from "../propagation/rain-models";
import type { Station } from "../stations/station";
import type { Study } from "./study";

/** Not a model, but the paper's choice of one for each frequency. */
export const PAPER = "PAPER";

export function modelAt(name: string, frequencyGhz: number): RainModel {
  const model = name === PAPER ? paperModel(frequencyGhz) : RAIN_MODELS.find((known) => known.name === name);
  if (model) return model;
  const names = RAIN_MODELS.map((known) => known.name).join(", ");
  throw new InputError(`There is no model "${name}": use ${names} or ${PAPER}.`);
}

export const PAPER_LOW_MODEL = modelAt(PAPER, 0);
export const PAPER_HIGH_MODEL = modelAt(PAPER, Infinity);

export const PAPER_CHOICE = `${PAPER_LOW_MODEL.title} below ${PAPER_SWITCH_GHZ} GHz, ${PAPER_HIGH_MODEL.title} from there`;

/** The worksheet name of a model as it is displayed or typed, such as "ITU-R" or "garcía". Other text comes back as it is. */
export function modelNameOf(text: string): string {
  const names = [...RAIN_MODELS.map(({ name }) => name), PAPER];
  return names.find((name) => wordOf(name) === wordOf(text)) ?? text;
}

export const modelTitleOf = (name: string): string => (name === PAPER ? PAPER : modelAt(name, 0).title);

/** The names that may size a study's margins. */
export function designChoicesOf(study: Pick<Study, "models">): string[] {
  const models = modelsOf(study);
  const canBePaper = models.includes(PAPER_LOW_MODEL) && models.includes(PAPER_HIGH_MODEL);
  return [...models.map(({ name }) => name), ...(canBePaper ? [PAPER] : [])];
}

/** The models that get a table, in the study's order. */
export function modelsOf({ models }: Pick<Study, "models">): RainModel[] {
  return [...new Set(models.flatMap((name) => [modelAt(name, 0), modelAt(name, Infinity)]))];
}

export const isPreset = ({ origins }: Station): boolean => origins?.position === "paper";

/** The paper's places with rain of the user's own, or the maps', are the user's stations. */
export const isPapersList = (stations: readonly Station[]): boolean =>
  stations.every(isPreset) && stations.some(({ origins }) => origins?.rain === "paper");

/**
 * For a user who names no design model: ITU-R, wherever it is among the models. The paper's choice is for the tropics,
 * so other stations get it only by asking.
 */
export function defaultDesignModel(study: Pick<Study, "stations" | "models">): string {
  const choices = designChoicesOf(study);
  if (study.models.includes(PAPER) || (isPapersList(study.stations) && choices.includes(PAPER))) return PAPER;
  return choices.includes(itur.name) ? itur.name : study.models[0];
}

export function rangeOf({ frequencyGhz, timePercent }: RainModel): string {
  return `${frequencyGhz.min} to ${frequencyGhz.max} GHz and ${timePercent.min} to ${timePercent.max} % of the time`;
}
