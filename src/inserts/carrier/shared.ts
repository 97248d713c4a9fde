// The settings and figures that every carrier of an insert shares: the target, the satellite and its neighbours.
import { capitalised } from "../../core/words";
import { QUANTITIES } from "../../core/quantities";
import { SAME_SLOT_DEG } from "../../geometry/footprint";
import { ORBIT_RADIUS_KM } from "../../geometry/geostationary";
import { WORST_MONTH_CLIMATES, worstMonthPercent } from "../../propagation/effects/worst-month";
import type { Section } from "../../workbook/layout/draft";
import { FORMAT } from "../../workbook/layout/styles";
import type { Given } from "../given";
import { PERIOD as TARGET_PERIOD, SATELLITE } from "../link-settings";
import type { Figure } from "../rows";
import type { Setting } from "../setting";
import { block } from "./blocks";
import { referencesTo, type References } from "./model";
import { SIDES } from "./steps";
import { FOOTPRINT_SETTINGS } from "./tables";

export const FIGURES: Setting<string> = {
  name: "Figures",
  label: "The figures are",
  choices: ["examples", "our own"],
  hint: 'Choose "our own" to take off the warning',
  start: () => "examples",
};

const PERIOD: Setting<string> = { ...TARGET_PERIOD, label: "   of the" };

export const targetSetting = (own: Pick<Setting<number>, "start"> & Partial<Setting<number>>): Setting<number> => ({
  ...QUANTITIES.target,
  name: "Target_pct",
  ...own,
});

export const attenuationSetting = (isTotal: (given: Given) => boolean): Setting<string> => ({
  name: "Attenuation",
  label: "Attenuation counted",
  choices: ["rain alone", "total"],
  hint: "A total adds gas, cloud and scintillation",
  start: (given) => (isTotal(given) ? "total" : "rain alone"),
});

const SPACINGS = SIDES.map((side): Setting<number> => ({
  name: `${capitalised(side)}_spacing_deg`,
  label: `Neighbour to the ${side}`,
  unit: "° away",
  min: 0.1,
  max: 60,
  hint: "In longitude. Empty: none",
  isOptional: true,
  isExample: true,
  start: () => 2,
}));

const SUN_YEAR: Setting<number> = {
  name: "Sun_year",
  label: "Year of the sun outages",
  min: 2000,
  max: 2050,
  isWhole: true,
  applies: (given) => given.uses(SATELLITE),
  start: () => Math.min(new Date().getUTCFullYear(), 2050),
};

export const SHARED_SETTINGS = [SATELLITE, PERIOD, FIGURES, ...SPACINGS, SUN_YEAR, ...FOOTPRINT_SETTINGS];

export function sharedReferences(given: Given): References {
  const withSatellite = {
    "satellite text": "Satellite",
    "footprint satellite": "Beam_lon_deg",
    "east apart km": "East_apart_km",
    "west apart km": "West_apart_km",
  };
  return {
    ...referencesTo(given, { satellite: SATELLITE, "east spacing": SPACINGS[0], "west spacing": SPACINGS[1] }),
    ...(given.uses(SATELLITE) && withSatellite),
  };
}

// ITU-R P.841 for the whole globe: a power law up to 3 % of the year, then a constant factor up to 30 %.
const { q1, beta } = WORST_MONTH_CLIMATES.global;
const PLATEAU = (worstMonthPercent(3, WORST_MONTH_CLIMATES.global) / 3).toFixed(5);

/** The worst month's availability from the year's. ITUR.WORSTMONTH gives the same, but would be one more level of calls. */
export const worstMonthOf = (availability: string): string =>
  `LET(p,100-${availability},100-IF(p<3,${q1}*p^${1 - beta},IF(p<30,${PLATEAU}*p,100*(p/100)^${(Math.log(0.3 * Number(PLATEAU)) / Math.log(0.3)).toFixed(5)})))`;

const TARGET_FIGURES: Figure[] = [
  {
    label: "Outage allowed, % of a year",
    name: "Outage_pct",
    formula: `LET(p,ROUND(100-Target_pct,9),IF(Period="year",p,MIN((p/${q1})^(1/${1 - beta}),p/${PLATEAU})))`,
    format: FORMAT.availability,
  },
  { label: "   in hours a year", name: "Outage_hours", formula: "Outage_pct/100*365.25*24", format: "0.0" },
  {
    label: "Availability needed, % of a year",
    name: "Needed_pct",
    formula: "100-Outage_pct",
    format: FORMAT.availability,
  },
];

export const targetBlock = (given: Given, target: Setting, attenuation: Setting): Section =>
  block(given, ["The target"], [target, PERIOD, attenuation, ...TARGET_FIGURES]);

export const satelliteBlock = (given: Given): Section =>
  block(
    given,
    ["The satellite"],
    [SATELLITE, ...SPACINGS, SUN_YEAR, ...FOOTPRINT_SETTINGS.filter(({ min }) => min !== undefined)],
  );

const SATELLITE_FIGURES: Figure[] = [
  {
    label: "The satellite, for LINK.PATH",
    name: "Satellite",
    formula: 'LET(east,ROUND(MOD(Sat_lon_deg+180,360)-180,6),ABS(east)&IF(east<0,"W","E"))',
  },
  {
    label: "   for SAT.FOOTPRINT",
    name: "Beam_lon_deg",
    formula: `IF(ABS(MOD(Sat_lon_deg-Footprint_lon_deg+180,360)-180)<=${SAME_SLOT_DEG},Sat_lon_deg,NA())`,
    hint: "#N/A unless it is the contours' satellite",
  },
  ...SIDES.map((side, at) => ({
    label: `From it to the ${side} neighbour, km`,
    name: `${capitalised(side)}_apart_km`,
    formula: `2*${ORBIT_RADIUS_KM}*SIN(RADIANS(${SPACINGS[at].name}/2))`,
    format: "0",
  })),
];

/** The steps that belong to no station or carrier. */
export const sharedSteps = (given: Given): Figure[] => [
  {
    label: "Outage allowed, for the functions, %",
    name: "Outage_taken_pct",
    formula: "IF(AND(Outage_pct>=0.99,Outage_pct<1),0.9899,Outage_pct)",
    format: FORMAT.availability,
    hint: "They refuse 0.99 to 1, as a likely slip",
  },
  ...(given.uses(SATELLITE) ? SATELLITE_FIGURES : []),
];
