// The full study: which stations meet a target, the margin that each needs, and their fades by each model.
import { InputError } from "../../core/errors";
import { attempt } from "../../files/values";
import { checked } from "../../study/check";
import { modelsOf } from "../../study/models";
import type { Insert } from "../insert";
import { POINTING, PERIOD } from "../link-settings";
import { chartsSheet, figuresOf, hasPapersFigures, workingSheet } from "./charts";
import { inputsSheet, stationsSheet } from "./inputs";
import { methodsSheet } from "./methods";
import { MONTH_POINTS, monthsSheet } from "./months";
import { availabilitySheet, fadesSheet, marginsSheet, ratesSheet, totalSheet } from "./results";
import {
  DESIGN_MODEL,
  DISH,
  EDITION,
  EFFICIENCY,
  FOCUS,
  FREQUENCIES,
  hasDish,
  hasMonths,
  LIST,
  MARGIN,
  MODELS,
  MONTHS,
  MONTHS_FREQUENCY,
  NAME,
  NOISE,
  TARGETS,
  TIMES,
} from "./settings";
import { summarySheet, VERDICT_MAP } from "./summary";

export const FULL_STUDY: Insert = {
  kind: "study",
  noun: "study",
  settings: [
    NAME,
    ...POINTING,
    FREQUENCIES,
    NOISE,
    MARGIN,
    PERIOD,
    TARGETS,
    TIMES,
    MODELS,
    DESIGN_MODEL,
    DISH,
    EFFICIENCY,
    EDITION,
    FOCUS,
    MONTHS,
    MONTHS_FREQUENCY,
  ],
  list: LIST,
  map: VERDICT_MAP,
  obstacle(given) {
    if (hasMonths(given) && !given.hasMaps) return "The twelve months need the maps, which give the season.";
    const refusal = attempt(() => checked(given.study));
    return refusal instanceof InputError ? refusal.message : undefined;
  },
  sheets(given) {
    const figures = figuresOf(given);
    return [
      summarySheet(given),
      inputsSheet(given),
      stationsSheet(given),
      { ...chartsSheet(given, figures), isShownFirst: hasPapersFigures(given.study) },
      marginsSheet(given),
      availabilitySheet(given),
      hasDish(given) && totalSheet(given),
      hasMonths(given) && monthsSheet(given),
      ratesSheet(given),
      ...modelsOf(given.study).map((model) => fadesSheet(given, model)),
      methodsSheet(given),
      workingSheet(given, hasMonths(given) ? [...figures, MONTH_POINTS] : figures),
    ];
  },
};
