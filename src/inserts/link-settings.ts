// The settings that several inserts take from the pane's Link tab.
import { QUANTITIES } from "../core/quantities";
import type { Study } from "../study/study";
import type { Given } from "./given";
import type { Setting } from "./setting";

export const SATELLITE: Setting<number> = {
  ...QUANTITIES.satelliteLongitude,
  name: "Sat_lon_deg",
  applies: ({ study }) => study.pointing.kind === "satellite",
  start: ({ study: { pointing } }) => (pointing.kind === "satellite" ? pointing.satelliteLongitudeDeg : NaN),
  toStudy: (satelliteLongitudeDeg) => ({ pointing: { kind: "satellite", satelliteLongitudeDeg } }),
};

export const ELEVATION: Setting<number> = {
  ...QUANTITIES.elevation,
  name: "Elevation_deg",
  applies: ({ study }) => study.pointing.kind === "elevation",
  start: ({ study: { pointing } }) => (pointing.kind === "elevation" ? pointing.elevationDeg : NaN),
  toStudy: (elevationDeg) => ({ pointing: { kind: "elevation", elevationDeg } }),
};

export const POLARISATION: Setting<Study["polarisation"]> = {
  ...QUANTITIES.tilt,
  label: "Polarisation, or tilt",
  name: "Polarisation",
  choices: ["H", "V", "C"],
  start: ({ study }) => study.polarisation,
  toStudy: (polarisation) => ({ polarisation }),
};

export const POLARISATION_AT: Setting<Study["polarisationAt"]> = {
  label: "H or V is that at the",
  name: "Pol_at",
  choices: ["satellite", "station"],
  applies: ({ study }) => study.pointing.kind === "satellite",
  start: ({ study }) => study.polarisationAt,
  toStudy: (polarisationAt) => ({ polarisationAt }),
};

/** Where the dishes point, and the polarisation. */
export const POINTING: readonly Setting[] = [SATELLITE, ELEVATION, POLARISATION, POLARISATION_AT];

/** A formula for the polarisation as it arrives at a place, such as "Lat_deg,Lon_deg". A satellite's H or V is skewed. */
export const arrivingTilt = (given: Given, place: string): string =>
  given.uses(SATELLITE)
    ? `IF(AND(Pol_at="satellite",ISTEXT(Polarisation)),SAT.TILT(${place},Sat_lon_deg,Polarisation),Polarisation)`
    : "Polarisation";

export const PERIODS = { year: "year", "worst-month": "worst month" };

export const PERIOD: Setting<string> = {
  label: "Targets are of the",
  name: "Period",
  choices: Object.values(PERIODS),
  start: ({ study }) => PERIODS[study.targetPeriod],
  toStudy: (period) => ({ targetPeriod: period === PERIODS.year ? "year" : "worst-month" }),
};

export const EDITION: Setting<Study["edition"]> = {
  label: "Edition of ITU-R P.618",
  name: "Edition",
  choices: ["13", "14"],
  hint: "For the total attenuation",
  start: ({ study }) => study.edition,
  toStudy: (edition) => ({ edition }),
};

/** The `model` of LINK.PATH for that edition. A pasted edition may be text. */
export const EDITION_MODEL = 'IF(Edition&""="14","ITUR-14","ITUR")';

/** One percentage of time. It starts at the pane's nearest to 0.01 %, at which links are most often quoted. */
export const TIME: Setting<number> = {
  ...QUANTITIES.timePercent,
  name: "Time_pct",
  isAsked: true,
  start({ study }) {
    const distance = (percent: number): number => Math.abs(Math.log(percent / 0.01));
    return [...study.timePercents].sort((a, b) => distance(a) - distance(b)).at(0) ?? 0.01;
  },
};
