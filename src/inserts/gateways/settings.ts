import { QUANTITIES } from "../../core/quantities";
import { MAX_GATEWAYS } from "../../link/gateways";
import { itur } from "../../propagation/models/itur";
import { typicalNoiseK } from "../../study/bands";
import { systemNoiseK } from "../../study/study";
import { EDITION, POINTING } from "../link-settings";
import type { Setting } from "../setting";

/** No network is always up, so no figure is shown rounded to 100. */
export const BEST_SHOWN_PERCENT = 99.9999;

const COUNT = { min: 1, max: MAX_GATEWAYS, isWhole: true, isAsked: true };

export const BUILT: Setting<number> = {
  ...COUNT,
  label: "Gateways to build",
  name: "Gateways_built",
  hint: "The size of the best sets",
  start: ({ study }) => Math.max(1, Math.min(3, study.stations.length)),
};

export const NEEDED: Setting<number> = {
  ...COUNT,
  label: "Gateways that must be up",
  name: "Gateways_needed",
  hint: "The others are spares",
  start: (given) => Math.max(1, given.of(BUILT) - 1),
};

const FREQUENCY: Setting<number> = {
  ...QUANTITIES.frequency,
  ...itur.frequencyGhz,
  name: "Freq_GHz",
  isAsked: true,
  start: ({ study: { frequenciesGhz } }) => (frequenciesGhz.length === 1 ? frequenciesGhz[0] : 29),
};

const MARGIN: Setting<number> = {
  ...QUANTITIES.margin,
  name: "Margin_dB",
  hint: "The loss that a gateway can stand, power control included",
  isAsked: true,
  start: () => 15,
};

const DISH: Setting<number | null> = {
  ...QUANTITIES.dish,
  name: "Dish_m",
  hint: "With a dish, gas, cloud and scintillation count too. Empty for rain alone",
  isAsked: true,
  isOptional: true,
  start: ({ hasMaps }) => (hasMaps ? 9 : null),
};

const NOISE: Setting<number | null> = {
  ...QUANTITIES.systemNoise,
  name: "Noise_K",
  hint: "On a downlink, where rain also raises the noise. Empty on an uplink",
  isAsked: true,
  isOptional: true,
  start: (given) => systemNoiseK(given.study, given.of(FREQUENCY)) ?? typicalNoiseK(given.of(FREQUENCY)) ?? null,
};

const TARGET: Setting<number> = {
  ...QUANTITIES.target,
  max: BEST_SHOWN_PERCENT,
  name: "Target_pct",
  hint: "Of an average year, for the network",
  isAsked: true,
  start: ({ study: { targetPercents, targetPeriod } }) =>
    targetPercents.length === 1 && targetPeriod === "year" ? targetPercents[0] : 99.9,
};

export const SETTINGS: readonly Setting[] = [
  BUILT,
  NEEDED,
  TARGET,
  FREQUENCY,
  MARGIN,
  DISH,
  NOISE,
  ...POINTING,
  EDITION,
];
