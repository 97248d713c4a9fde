// What a link budget starts from: two of the pane's stations, its link, and the examples of a hub's carrier to a site.
import { QUANTITIES } from "../../core/quantities";
import { contains } from "../../core/range";
import { itur } from "../../propagation/models/itur";
import type { Station } from "../../stations/station";
import { modelAt } from "../../study/models";
import { systemNoiseK } from "../../study/study";
import type { Constant } from "../../workbook/layout/sections";
import {
  CARRIER_INPUTS,
  EQUIPMENT_INPUTS,
  INTERFERENCE_INPUTS,
  PLACE_INPUTS,
  settingsOf,
  startsAt,
  TRANSPONDER_INPUTS,
  type Settings,
  type Situation,
  type Starts,
} from "../carrier/inputs";
import { attenuationSetting, SHARED_SETTINGS, targetSetting } from "../carrier/shared";
import type { Given } from "../given";
import { ELEVATION } from "../link-settings";
import type { Setting } from "../setting";

export const HAS_UPLINK: Setting<boolean> = {
  name: "Uplink",
  label: "With its uplink",
  isAsked: true,
  start: () => true,
};

export const RECEIVER_STATION: Setting<Station> = {
  name: "Receiver_name",
  label: "Receiving station",
  isStation: true,
  isAsked: true,
  start: ({ study }) => study.stations[0],
};

export const SENDER_STATION: Setting<Station> = {
  name: "Sender_name",
  label: "Sending station",
  isStation: true,
  isAsked: true,
  applies: (given) => given.of(HAS_UPLINK),
  // Both hops at one station fade together, which few links do.
  start: (given) =>
    given.study.stations.find((station) => station !== given.of(RECEIVER_STATION)) ?? given.of(RECEIVER_STATION),
};

export const TARGET = targetSetting({ start: ({ study }) => study.targetPercents[0] });
export const ATTENUATION = attenuationSetting(({ study }) => study.dishM !== undefined);

/** Without a satellite's longitude, each station has its own elevation and range. */
export const POINTING_INPUTS = {
  "fixed elevation": QUANTITIES.elevation,
  "fixed range km": { label: "Range", unit: "km", min: 100, max: 1_000_000, example: 38_000 },
};

const downlinkGhz = (given: Given): number => given.of(CARRIER["down GHz"]) as number;

/** A sender that lists its amplifier is a site, and starts with the examples of a return carrier. */
const ofSender = (given: Given): Situation => ({
  isHub: !given.uses(SENDER_STATION) || given.of(SENDER_STATION).amplifierW === undefined,
  frequencyGhz: downlinkGhz(given),
});

function modelOf(given: Given, frequency: string): string {
  const { designModel, edition } = given.study;
  if (given.of(ATTENUATION) === "total") return edition === 14 ? "ITUR-14" : itur.name;
  const frequencyGhz = given.of(CARRIER[frequency]) as number;
  const model = modelAt(designModel, frequencyGhz);
  return contains(model.frequencyGhz, frequencyGhz) ? model.name : itur.name;
}

function stationSettings(prefix: string, station: Setting<Station>, role: string, starts: Starts): Settings {
  const owner = {
    prefix,
    situation: (given: Given) => ({ ...ofSender(given), ...(role === "receives" && { isHub: false }) }),
    starts: { ...startsAt(station), "fixed elevation": (given: Given) => given.of(ELEVATION), ...starts },
  };
  return {
    ...settingsOf(
      { ...PLACE_INPUTS, ...EQUIPMENT_INPUTS },
      { ...owner, has: (own, given) => given.uses(station) && (own ?? role) === role },
    ),
    ...settingsOf(POINTING_INPUTS, { ...owner, has: (_, given) => given.uses(station) && given.uses(ELEVATION) }),
  };
}

export const SENDER = stationSettings("Sender", SENDER_STATION, "sends", {
  "dish m": (given) => given.of(SENDER_STATION).dishM,
  model: (given) => modelOf(given, "up GHz"),
});

export const RECEIVER = stationSettings("Receiver", RECEIVER_STATION, "receives", {
  "dish m": (given) => given.of(RECEIVER_STATION).dishM ?? given.study.dishM,
  "own noise K": (given) => systemNoiseK(given.study, downlinkGhz(given)),
  model: (given) => modelOf(given, "down GHz"),
});

/** In LINK.PATH a letter is the satellite's polarisation, so one that is meant at the station becomes its tilt. */
function polarisationOf({ study: { polarisation, polarisationAt, pointing } }: Given): Constant {
  if (polarisationAt === "satellite" || pointing.kind === "elevation") return polarisation;
  return { H: 0, V: 90 }[String(polarisation)[0].toUpperCase()] ?? polarisation;
}

/** What a listed amplifier has left under a clear sky. */
function listedPowerW(given: Given): number | undefined {
  const { amplifierW } = given.of(SENDER_STATION);
  const reserveDb = Number(given.of(CARRIER["power control dB"])) + Number(given.of(SENDER["backoff dB"]));
  return amplifierW && Number((amplifierW / 10 ** (reserveDb / 10)).toPrecision(6));
}

export const CARRIER: Settings = settingsOf(
  { ...TRANSPONDER_INPUTS, ...CARRIER_INPUTS, ...INTERFERENCE_INPUTS },
  {
    prefix: "",
    situation: ofSender,
    has: (role, given) => role !== "sends" || given.of(HAS_UPLINK),
    starts: {
      "down GHz": ({ study }) => study.frequenciesGhz[0],
      "down pol": polarisationOf,
      "up pol": polarisationOf,
      "power W": listedPowerW,
    },
  },
);
CARRIER["down GHz"].isAsked = true;

export const LINK_BUDGET_SETTINGS: readonly Setting[] = [
  RECEIVER_STATION,
  CARRIER["down GHz"],
  HAS_UPLINK,
  SENDER_STATION,
  TARGET,
  ATTENUATION,
  ...SHARED_SETTINGS,
  ...[SENDER, RECEIVER, CARRIER].flatMap((settings) => Object.values(settings)).filter(({ isAsked }) => !isAsked),
];
