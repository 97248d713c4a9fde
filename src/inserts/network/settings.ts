// What a network starts from: the pane's stations and satellite, and the examples of a Ku-band star network.
import { EQUIPMENT, type Station } from "../../stations/station";
import {
  CARRIER_INPUTS,
  EQUIPMENT_INPUTS,
  INTERFERENCE_INPUTS,
  PLACE_INPUTS,
  settingsOf,
  startsAt,
  TRANSPONDER_INPUTS,
  type Settings,
} from "../carrier/inputs";
import { attenuationSetting, SHARED_SETTINGS, targetSetting } from "../carrier/shared";
import { FOOTPRINTS } from "../carrier/tables";
import type { Given } from "../given";
import type { StationList } from "../insert";
import type { Setting } from "../setting";

export const SITES: StationList = { table: "Sites", nameHeading: "Site", limit: 2000 };

const USUAL_TARGET_PERCENT = 99.7;
const DOWNLINK_GHZ = 12;

export const HUB_STATION: Setting<Station> = {
  name: "Hub_name",
  label: "Hub",
  isStation: true,
  isAsked: true,
  start: ({ study }) => study.stations[0],
};

const IS_HUB_A_SITE: Setting<boolean> = {
  name: "Hub_is_site",
  label: "The hub is also a site",
  isAsked: true,
  start: () => true,
};

export const sitesOf = (given: Given): readonly Station[] =>
  given.study.stations.filter((station) => given.of(IS_HUB_A_SITE) || station !== given.of(HUB_STATION));

/** Two hops cannot reach much beyond 99.99 %. */
export const TARGET = targetSetting({
  min: 95,
  max: 99.99,
  hint: "For each site, in each direction",
  isAsked: true,
  start: ({ study: { targetPercents } }) => (targetPercents.length === 1 ? targetPercents[0] : USUAL_TARGET_PERCENT),
  toStudy: (percent) => ({ targetPercents: [percent] }),
});

export const ATTENUATION = attenuationSetting(({ hasMaps }) => hasMaps);

const model = ({ study }: Given): string => (study.edition === 14 ? "ITUR-14" : "ITUR");
const situation = (isHub: boolean) => () => ({ isHub, frequencyGhz: DOWNLINK_GHZ });
const unlessIn = (footprint: Setting) => (given: Given) => (given.of(footprint) ? null : undefined);

export const HUB = settingsOf(
  { ...PLACE_INPUTS, ...EQUIPMENT_INPUTS },
  { prefix: "Hub", situation: situation(true), starts: { ...startsAt(HUB_STATION), model } },
);

export const AMPLIFIER_INPUTS = {
  "amplifier W": {
    ...EQUIPMENT.amplifierW,
    label: "Amplifier's rating",
    example: 4,
    hint: "The hub's follows from its power",
  },
};

/** What a site has unless its row says otherwise. */
export const SITE = settingsOf(
  { ...EQUIPMENT_INPUTS, ...AMPLIFIER_INPUTS },
  {
    prefix: "Site",
    situation: situation(false),
    starts: { model, "EIRP dBW": unlessIn(FOOTPRINTS.EIRP.contours), "G/T dB/K": unlessIn(FOOTPRINTS["G/T"].contours) },
  },
);

const INPUTS = { ...TRANSPONDER_INPUTS, ...CARRIER_INPUTS, ...INTERFERENCE_INPUTS };

export const FORWARD = settingsOf(INPUTS, { prefix: "Fwd", situation: situation(true) });

export const RETURN: Settings = settingsOf(INPUTS, { prefix: "Ret", situation: situation(false) });
// A site's power is what its amplifier has.
delete RETURN["power W"];

const offer = (name: string, label: string, sizes: number[], key: "dishM" | "amplifierW"): Setting<number[]> => ({
  ...EQUIPMENT[key],
  name,
  label,
  spareCells: 0,
  start: () => sizes,
});

export const DISHES = offer("Dishes_m", "Dishes", [0.74, 0.98, 1.2, 1.8, 2.4, 3.8], "dishM");
export const AMPLIFIERS = offer("Amplifiers_W", "Amplifiers", [1, 1.5, 2, 3, 4, 6], "amplifierW");

export const NETWORK_SETTINGS: readonly Setting[] = [
  HUB_STATION,
  IS_HUB_A_SITE,
  TARGET,
  ATTENUATION,
  ...SHARED_SETTINGS,
  ...[HUB, SITE, FORWARD, RETURN].flatMap((settings) => Object.values(settings)),
  DISHES,
  AMPLIFIERS,
];
