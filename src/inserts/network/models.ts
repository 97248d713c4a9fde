// The carrier's model, once for each direction between the hub and a row of the sites.
import { thisRow } from "../../workbook/formula/table-reference";
import { Model, referencesTo } from "../carrier/model";
import { sharedReferences } from "../carrier/shared";
import { CARRIER_STEPS, STATION_STEPS } from "../carrier/steps";
import type { Given } from "../given";
import { STATION_INPUTS, type StationField } from "../station-inputs";
import { FORWARD, HUB, RETURN, SITE, SITES } from "./settings";

export interface NetworkModels {
  hub: Model;
  site: Model;
  forward: Model;
  back: Model;
}

const ROW_INPUTS: Record<string, StationField> = {
  lat: "latitudeDeg",
  lon: "longitudeDeg",
  "height m": "heightM",
  rain: "rain",
  "rain height km": "rainHeightKm",
  "own EIRP dBW": "eirpDbw",
  "own G/T dB/K": "gOverTDbK",
  "own dish m": "dishM",
  "own amplifier W": "amplifierW",
};

export function modelsOf(given: Given): NetworkModels {
  const shared = sharedReferences(given);
  const row = Object.fromEntries(
    Object.entries(ROW_INPUTS).map(([title, field]) => [title, thisRow(STATION_INPUTS[field].heading)]),
  );
  const hub = new Model("Hub", { ...shared, ...referencesTo(given, HUB) }, STATION_STEPS);
  const site = new Model("Site", { ...shared, ...referencesTo(given, SITE), ...row }, STATION_STEPS, "");
  const forward = {
    ...shared,
    ...referencesTo(given, FORWARD),
    ...hub.as("sender"),
    ...site.as("receiver"),
    "if sun": "",
  };
  const back = { ...shared, ...referencesTo(given, RETURN), ...site.as("sender"), ...hub.as("receiver") };
  return { hub, site, forward: new Model("Fwd", forward, CARRIER_STEPS), back: new Model("Ret", back, CARRIER_STEPS) };
}

/** A formula for one row of the sites, made to spill over all of them. */
export const overSites = (formula: string): string => formula.replace(/\[@\[?([^\]]+)\]+/g, `${SITES.table}[$1]`);
