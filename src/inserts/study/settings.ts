// What can be chosen of a study. A list's cells may have gaps, so formulas read it as the Inputs sheet closes it up.
import { InputError } from "../../core/errors";
import { splitList } from "../../core/notation/list";
import { QUANTITIES } from "../../core/quantities";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { noiseAfterEdit, noiseAtEach, typicalNoiseK } from "../../study/bands";
import { defaultDesignModel, designChoicesOf, modelNameOf, modelsOf, modelTitleOf, PAPER } from "../../study/models";
import { systemNoiseK, type Study } from "../../study/study";
import type { Given } from "../given";
import type { StationList } from "../insert";
import { EDITION as ANY_EDITION } from "../link-settings";
import { cellValue, type Setting } from "../setting";
import { STUDY_LIMITS } from "../../study/check";

export const LIST: StationList = { table: "Stations", nameHeading: "Station", limit: STUDY_LIMITS.stations };

export const NO_NOISE = "none";

const MODEL_CHOICES = [...RAIN_MODELS.map(({ title }) => title), PAPER];

export const hasDish = ({ study }: Pick<Given, "study">): boolean => study.dishM !== undefined;

/** How many cells a list has, with its spare ones. */
export const roomOf = (given: Given, list: Setting<readonly unknown[]>): number =>
  given.of(list).length + list.spareCells!;

/** The places of a list's cells, from 1. */
export const placesOf = (given: Given, list: Setting<readonly unknown[]>): number[] =>
  Array.from({ length: roomOf(given, list) }, (_, index) => index + 1);

export const NAME: Setting<string | null> = {
  label: "Name of the study",
  name: "Study_name",
  isOptional: true,
  start: () => "Rain fade study",
};

export const FREQUENCIES: Setting<readonly number[]> = {
  ...QUANTITIES.frequency,
  label: "Frequencies",
  name: "Freqs_GHz",
  cellName: (place) => `Freq${place}_GHz`,
  spareCells: 2,
  start: ({ study }) => study.frequenciesGhz,
  toStudy: (frequenciesGhz, study) => ({ frequenciesGhz, systemNoise: noiseAfterEdit(study, frequenciesGhz) }),
};

export const NOISE: Setting<readonly (number | string | null)[]> = {
  ...QUANTITIES.systemNoise,
  name: "Noise_K",
  choices: [NO_NOISE],
  isOptional: true,
  spareCells: FREQUENCIES.spareCells,
  pairedWith: FREQUENCIES,
  start: ({ study }) => study.frequenciesGhz.map((frequencyGhz) => systemNoiseK(study, frequencyGhz) ?? NO_NOISE),
  parse(text, { study: { frequenciesGhz } }) {
    const cells = splitList(text, () => true).map((item) => cellValue(NOISE, item));
    if (cells.length !== 1 && cells.length !== frequenciesGhz.length) {
      throw new InputError(`Give a noise for each of ${frequenciesGhz.join(", ")} GHz, or one for all.`);
    }
    return frequenciesGhz.map((_, index) => cells[index % cells.length]);
  },
  toStudy: (cells, { frequenciesGhz }) => ({
    systemNoise: noiseAtEach(frequenciesGhz, (frequencyGhz, index) =>
      cells[index] === NO_NOISE ? undefined : ((cells[index] as number | null) ?? typicalNoiseK(frequencyGhz)),
    ),
  }),
};

export const MARGIN: Setting<number> = {
  ...QUANTITIES.margin,
  name: "Margin_dB",
  hint: "The loss that the link can stand",
  start: ({ study }) => study.marginDb,
  toStudy: (marginDb) => ({ marginDb }),
};

export const TARGETS: Setting<readonly number[]> = {
  ...QUANTITIES.target,
  label: "Availability targets",
  name: "Targets_pct",
  cellName: (place) => `Target${place}_pct`,
  spareCells: 2,
  hint: "The verdict is for the first",
  start: ({ study }) => study.targetPercents,
  toStudy: (targetPercents) => ({ targetPercents }),
};

export const TIMES: Setting<readonly number[]> = {
  ...QUANTITIES.timePercent,
  name: "Times_pct",
  spareCells: 1,
  start: ({ study }) => study.timePercents,
  toStudy: (timePercents) => ({ timePercents }),
};

/** Each has a sheet of fades, so this has no cell. */
export const MODELS: Setting<readonly string[]> = {
  label: "Models",
  name: "Models",
  choices: MODEL_CHOICES,
  spareCells: 0,
  start: ({ study }) => modelsOf(study).map(({ title }) => title),
  parse: (text) => text.split(/[,;\s]+/).map((item) => modelTitleOf(modelNameOf(item))),
  toStudy(titles, { stations }) {
    const models = titles.map(modelNameOf);
    return { models, designModel: defaultDesignModel({ stations, models }) };
  },
};

export const DESIGN_MODEL: Setting<string> = {
  label: "Design model",
  name: "Design_model",
  choices: MODEL_CHOICES,
  hint: "It sizes the margins for rain",
  start: ({ study }) => modelTitleOf(study.designModel),
  parse: (text) => modelTitleOf(modelNameOf(text)),
  toStudy(title, study) {
    const designModel = modelNameOf(title);
    return {
      designModel,
      models: designChoicesOf(study).includes(designModel) ? study.models : [...study.models, designModel],
    };
  },
};

export const DISH: Setting<number> = {
  ...QUANTITIES.dish,
  name: "Dish_m",
  hint: "The margins are for ITU-R's total attenuation, which needs the maps",
  applies: hasDish,
  start: ({ study }) => study.dishM!,
  toStudy: (dishM) => ({ dishM }),
};

export const EFFICIENCY: Setting<number> = {
  ...QUANTITIES.efficiency,
  name: "Efficiency",
  applies: hasDish,
  start: () => 0.5,
};

export const EDITION: Setting<Study["edition"]> = { ...ANY_EDITION, hint: undefined, applies: hasDish };

export const FOCUS: Setting<string | null> = {
  label: "Station to chart on its own",
  name: "Chart_station",
  choicesFrom: "Stations[Station]",
  allowsText: true,
  isOptional: true,
  hint: "Empty: the first that has a result",
  start: () => null,
};

/** A named month is mostly milder than the worst month of ITU-R P.841, and would pass for it. */
export const MONTHS: Setting<boolean> = {
  label: "Add each station's twelve months",
  name: "Months",
  isAsked: true,
  applies: ({ study }) => study.targetPeriod === "year",
  start: () => false,
};

export const hasMonths = (given: Given): boolean => given.uses(MONTHS) && given.of(MONTHS);

export const MONTHS_FREQUENCY: Setting<number | null> = {
  ...QUANTITIES.frequency,
  label: "Frequency of the months",
  name: "Months_GHz",
  hint: "One of the study's. Empty: the highest",
  isOptional: true,
  applies: hasMonths,
  start: () => null,
};
