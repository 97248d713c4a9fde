import { utcText, parseUtcSerial } from "../../core/notation/utc";
import { QUANTITIES } from "../../core/quantities";
import { checkedOrbit } from "../../functions/arguments/orbit";
import { parseSatellite } from "../../functions/orbits/code";
import { shareOfTimeAbove, type CircularOrbit } from "../../geometry/circular-orbit";
import { MAX_DAYS_FROM_EPOCH } from "../../geometry/satellite";
import { MODCODS } from "../../link/modcods";
import { itur } from "../../propagation/models/itur";
import type { Given } from "../given";
import { EDITION } from "../link-settings";
import type { Setting } from "../setting";

export const TIME_FORMAT = "yyyy-mm-dd hh:mm:ss";

/** Its lines go into a table, so that newer ones can be pasted over them. */
export const ELEMENTS: Setting<string> = {
  label: "TLE or OMM",
  name: "Elements",
  lines: 4,
  isAsked: true,
  isOptional: true,
  start: () => "",
  parse(text) {
    if (text.trim() !== "") checkedOrbit(parseSatellite(text).circularOrbit());
    return text.trim();
  },
  describe(text) {
    if (text === "") return "Paste one to have the passes listed too. Or give the orbit below.";
    const satellite = parseSatellite(text);
    const { altitudeKm, inclinationDeg } = satellite.circularOrbit();
    return `${altitudeKm} km, inclined ${inclinationDeg}°, as of ${utcText(satellite.epoch)} UTC.`;
  },
};

export const hasElements = (given: Given): boolean => given.of(ELEMENTS) !== "";

const TYPED_ORBIT = { isAsked: true, applies: (given: Given) => !hasElements(given) };
const ALTITUDE: Setting<number> = {
  ...QUANTITIES.orbitAltitude,
  ...TYPED_ORBIT,
  name: "Altitude_km",
  start: () => 550,
};
const INCLINATION: Setting<number> = {
  ...QUANTITIES.inclination,
  ...TYPED_ORBIT,
  name: "Inclination_deg",
  start: () => 97.6,
};

export const orbitOf = (given: Given): CircularOrbit =>
  hasElements(given)
    ? parseSatellite(given.of(ELEMENTS)).circularOrbit()
    : { altitudeKm: given.of(ALTITUDE), inclinationDeg: given.of(INCLINATION) };

export const MASK: Setting<number> = {
  ...QUANTITIES.mask,
  name: "Mask_deg",
  hint: "The mask. 5 or more for a total",
  isAsked: true,
  start: () => 10,
};

export const ATTENUATION: Setting<string> = {
  label: "Attenuation",
  name: "Attenuation",
  choices: ["total", "rain alone"],
  hint: "A total adds gas, cloud and scintillation from the maps",
  isAsked: true,
  start: ({ hasMaps }) => (hasMaps ? "total" : "rain alone"),
};

export const ORBIT_SETTINGS: readonly Setting[] = [ALTITUDE, INCLINATION, MASK, ATTENUATION, EDITION];

const example = (name: string, start: number | string, limits: Omit<Setting, "name" | "start">): Setting => ({
  ...limits,
  name,
  isExample: true,
  start: () => start,
});

export const EIRP = example("EIRP_dBW", 28, {
  label: "Satellite EIRP",
  unit: "dBW",
  min: -30,
  max: 90,
  hint: "Toward the station, all through a pass",
});
export const RATE = example("Rate_Msym", 500, { label: "Symbol rate", unit: "Msym/s", min: 0.001, max: 5000 });

/** A Ka-band downlink for Earth observation. */
export const CARRIER_SETTINGS: readonly Setting[] = [
  example("Freq_GHz", 26, { ...QUANTITIES.frequency, ...itur.frequencyGhz }),
  example("Polarisation", "C", { label: "Polarisation", choices: ["H", "V", "C"], hint: "As it arrives" }),
  EIRP,
  RATE,
  example("Modcod", "8PSK 3/4", {
    label: "MODCOD at a fixed rate",
    choices: MODCODS["DVB-S2X"].map(({ name = "" }) => name),
    choicesFrom: "Modcods[MODCOD]",
    hint: "One in the table of the working sheet, which takes your own too",
  }),
  example("Adaptive", "DVB-S2", { label: "Adaptive coding", choices: Object.keys(MODCODS) }),
  example("Modem_dB", 1, { label: "Modem margin", unit: "dB", min: 0, max: 20, hint: "Added to every Es/N0" }),
  example("Losses_dB", 2, {
    label: "Pointing and other losses",
    unit: "dB",
    min: 0,
    max: 30,
    hint: "With rain alone, add the gas here",
  }),
  example("CI_dB", 25, {
    label: "C/I of all interference",
    unit: "dB",
    min: 0,
    max: 100,
    isOptional: true,
    hint: "Empty for none",
  }),
  example("Dish_m", 3.7, { ...QUANTITIES.dish, hint: "For a station that lists none" }),
  example("Efficiency", 0.6, QUANTITIES.efficiency),
  example("Noise_K", 250, { ...QUANTITIES.systemNoise, hint: "With no attenuation, for a station that lists none" }),
];

const OF_PASSES = { applies: hasElements, isOptional: true, start: () => null };

/** It starts at the first station that ever sees the orbit. */
export const PASS_STATION: Setting<string | null> = {
  ...OF_PASSES,
  label: "Station",
  name: "Pass_station",
  choicesFrom: "Ground[Station]",
  allowsText: true,
  hint: "By its name. Empty for the first",
  start: (given) =>
    given.study.stations.find(({ latitudeDeg }) => shareOfTimeAbove(orbitOf(given), latitudeDeg, given.of(MASK)) > 0)
      ?.name || null,
};

export const PASS_START: Setting<number | null> = {
  ...OF_PASSES,
  label: "From, UTC",
  name: "Pass_start",
  min: 20_000,
  max: 80_000,
  allowsText: true,
  format: TIME_FORMAT,
  hint: "Empty for the epoch of the elements",
  parse: (text) => (text.trim() === "" ? null : parseUtcSerial(text)),
};

export const PASS_DAYS: Setting<number> = {
  label: "For",
  unit: "days",
  name: "Pass_days",
  min: 0.01,
  max: MAX_DAYS_FROM_EPOCH,
  applies: hasElements,
  start: () => 2,
};

export const PASS_SETTINGS: readonly Setting[] = [
  PASS_STATION,
  PASS_START,
  PASS_DAYS,
  {
    ...OF_PASSES,
    label: "Pass to chart",
    name: "Pass_chosen",
    min: 1,
    max: 1000,
    isWhole: true,
    hint: "Empty for the highest",
  },
  {
    ...QUANTITIES.timePercent,
    label: "Fade to chart",
    unit: "%",
    name: "Pass_fade_pct",
    hint: "The fade exceeded for so much of a year",
    applies: hasElements,
    start: () => 1,
  },
];
