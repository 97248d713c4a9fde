// The settings and figures that every carrier of an insert shares: the target, the satellite and its neighbours.
import { QUANTITIES } from "../../core/quantities";
import { ORBIT_RADIUS_KM } from "../../geometry/geostationary";
import { WORST_MONTH_CLIMATES, worstMonthPercent } from "../../propagation/effects/worst-month";
import type { Section } from "../../workbook/layout/draft";
import { beside, formula, gap, stack, value } from "../../workbook/layout/sections";
import { FORMAT, SHADE, STYLE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import { SATELLITE } from "../link-settings";
import { rows, type Figure, type LabelledRow } from "../rows";
import type { Setting } from "../setting";
import { isDoubt } from "../station-steps";
import { WARNING_STYLE } from "../status";
import { capitalised, referencesTo, type Model, type References } from "./model";
import { CARRIER_STEPS, SIDES, STATION_STEPS } from "./steps";
import { FOOTPRINT_SETTINGS, footprintRows } from "./tables";

export const VERDICTS = { meets: "Meets", fails: "Fails", unknown: "No result" };

export const VERDICT_SHADES = [
  { when: `This="${VERDICTS.meets}"`, ...SHADE.best },
  { when: `This="${VERDICTS.fails}"`, ...SHADE.worst },
  { when: `This="${VERDICTS.unknown}"`, ...SHADE.doubt },
];

export const EXAMPLES_WARNING = formula(
  'IF(Figures="our own","","These results rest on example figures. Replace the amber inputs with the real ones.")',
  { style: WARNING_STYLE },
);

export const FIGURES: Setting<string> = {
  name: "Figures",
  label: "The figures are",
  choices: ["examples", "our own"],
  hint: 'Choose "our own" to take off the warning',
  start: () => "examples",
};

const PERIOD: Setting<string> = {
  name: "Period",
  label: "   of the",
  choices: ["year", "worst month"],
  start: ({ study }) => study.targetPeriod.replace("-", " "),
  toStudy: (period) => ({ targetPeriod: period === "year" ? "year" : "worst-month" }),
};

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
    label: "   as the functions take it",
    name: "Outage_taken_pct",
    formula: "IF(AND(Outage_pct>=0.99,Outage_pct<1),0.9899,Outage_pct)",
    format: FORMAT.availability,
    hint: "They refuse 0.99 to 1, as a likely slip",
  },
  {
    label: "Availability needed, % of a year",
    name: "Needed_pct",
    formula: "100-Outage_pct",
    format: FORMAT.availability,
  },
];

/** Labelled rows under a band, which has a title over each of the two columns of values. */
export function block(given: Given, titles: string[], listed: readonly (LabelledRow | false | undefined)[]): Section {
  const band = [0, 1, 2].map((at) =>
    value(titles.at(at) ?? null, { style: at === 0 ? STYLE.headerText : STYLE.header }),
  );
  // Each row is made two cells wide, so that the checks and the hints line up.
  const padded = listed.map((row) => (row && !Array.isArray(row) ? ([row, null] as LabelledRow) : row));
  return stack(gap(), beside(...band), rows(given, padded));
}

export const targetBlock = (given: Given, target: Setting, attenuation: Setting): Section =>
  block(given, ["The target"], [target, PERIOD, attenuation, ...TARGET_FIGURES]);

export const satelliteBlock = (given: Given): Section =>
  block(
    given,
    ["The satellite"],
    [
      SATELLITE,
      given.uses(SATELLITE) && {
        label: "   as LINK.PATH takes it",
        name: "Satellite",
        formula: 'LET(east,ROUND(MOD(Sat_lon_deg+180,360)-180,6),ABS(east)&IF(east<0,"W","E"))',
      },
      ...SIDES.flatMap((side, at) => [
        SPACINGS[at],
        given.uses(SATELLITE) && {
          label: "   in km",
          name: `${capitalised(side)}_apart_km`,
          formula: `2*${ORBIT_RADIUS_KM}*SIN(RADIANS(${SPACINGS[at].name}/2))`,
          format: "0",
        },
      ]),
      SUN_YEAR,
      ...footprintRows(given),
    ],
  );

/** Rows of settings with a column for each owner, such as the sender and the receiver. */
export const sideBySide = (titles: object, ...owners: Record<string, Setting | Figure | undefined>[]): LabelledRow[] =>
  Object.keys(titles).map((title) => [0, 1].map((at) => owners.at(at)?.[title] ?? null));

/** Words for a MODCOD that the table lacks, as the start of an IFS. */
export const unknownModcod = (name: string): string =>
  `ISNA(XMATCH(${name}&"",MODCODs[MODCOD])),"The MODCOD "&${name}&" is not in the table."`;

/** A row that says "ok", or what is doubtful. */
export const check = (label: string, name: string, text: string): Figure => ({
  label,
  name,
  formula: `IFERROR(${text},"Not checked")`,
  style: { ...SHADE.quiet, align: "left" },
  shades: [{ when: isDoubt("This"), ...SHADE.doubt }],
});

export const stationCheck = (end: string): Figure =>
  check(`The ${end.toLowerCase()}'s place`, `${end}_check`, `IF(${end}_doubts="","ok",${end}_doubts)`);

const COLDEST_RECEIVER_K = 20;

export const noiseCheck = (...carriers: Model[]): Figure =>
  check(
    "The receiver's noise",
    "Noise_check",
    `IF(MIN(${carriers.map((carrier) => carrier.fill("{noise K}")).join(",")})<${COLDEST_RECEIVER_K},"A G/T is too good for its dish and efficiency","ok")`,
  );

export const offAxisCheck = (carrier: Model, label: string): Figure =>
  check(label, "Off_axis_check", carrier.fill('IF({off axis fault}="","ok",{off axis fault})'));

/** The named steps of one or two models, side by side. Words need the whole width, so each has a row of its own. */
export function stepRows(owners: Record<string, Model | undefined>, group?: string): LabelledRow[] {
  const models = Object.entries(owners);
  const titles = STEP_TITLES.filter((title) =>
    models.some(([, model]) => model?.figures.has(title) && model.figures.get(title)!.group === group),
  );
  return titles.flatMap((title): LabelledRow[] => {
    const figures = [0, 1].map((at) => models.at(at)?.[1]?.figures.get(title) ?? null);
    if (figures.every((figure) => figure?.style === undefined)) return [figures];
    return figures.flatMap((figure, at) =>
      figure
        ? { ...figure, label: models.length > 1 ? `${figure.label}: ${models[at][0].toLowerCase()}` : figure.label }
        : [],
    );
  });
}

const STEP_TITLES = [...STATION_STEPS, ...CARRIER_STEPS].map(({ title }) => title);
export const STEP_GROUPS = [...new Set(CARRIER_STEPS.map(({ group }) => group!))];
