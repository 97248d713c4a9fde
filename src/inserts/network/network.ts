// A star network through one geostationary satellite, on sheets that follow their table of sites.
import { lookAngles } from "../../geometry/geostationary";
import { stack } from "../../workbook/layout/sections";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { block, BLOCK_SHEET, sideBySide, STEP_GROUPS, stepRows } from "../carrier/blocks";
import {
  VERDICTS,
  stationCheck,
  noiseCheck,
  offAxisCheck,
  IS_OTHER_FOOTPRINT,
  OTHER_FOOTPRINT,
} from "../carrier/checks";
import {
  CARRIER_INPUTS,
  EQUIPMENT_INPUTS,
  INTERFERENCE_INPUTS,
  PLACE_INPUTS,
  TRANSPONDER_INPUTS,
} from "../carrier/inputs";
import { FIGURES, satelliteBlock, targetBlock, sharedSteps } from "../carrier/shared";
import { combined } from "../carrier/steps";
import { tablesSheet } from "../carrier/tables";
import type { Given } from "../given";
import type { Insert, InsertSheet } from "../insert";
import { SATELLITE } from "../link-settings";
import { REFUSED_SETTINGS, rows, type Figure } from "../rows";
import { invitation } from "../status";
import { mapCheckSums } from "../verdict-map";
import { modelsOf, type NetworkModels } from "./models";
import {
  AMPLIFIER_INPUTS,
  AMPLIFIERS,
  ATTENUATION,
  DISHES,
  FORWARD,
  HUB,
  HUB_STATION,
  NETWORK_SETTINGS,
  RETURN,
  SITE,
  SITES,
  sitesOf,
  TARGET,
} from "./settings";
import { sitesSheet } from "./sites";
import { sizesSheet } from "./sizes";
import { HEADLINE_FIGURES, summarySheet } from "./summary";

const WAYS = ["Forward", "Return"];
/** A formula takes each size in turn. */
const MOST_SIZES = 6;

/**
 * The hub has cells of its own, or an edit to any site would work out every row again. So a site's name that is typed
 * as the hub's brings no position with it, and must stop the verdicts.
 */
const HUB_FIGURES: Figure[] = [
  {
    label: "The hub is at the site of its name",
    name: "Hub_is_placed",
    formula:
      'LET(named,Sites[Site]=Hub_name,near,IFERROR(ABS(Sites[Lat]-Hub_lat)+ABS(Sites[Lon]-Hub_lon)<0.01,FALSE),IF(OR(named),IF(OR(named*near),"yes","no"),"no such site"))',
    shades: [{ when: 'This="no"', ...SHADE.worst }],
    hint: "If not, type that site's place, or another name",
  },
  {
    label: "What stops every verdict",
    name: "Mismatch",
    formula: `IF(Hub_is_placed="no","The hub is not at "&Hub_name,IF(${IS_OTHER_FOOTPRINT},"${OTHER_FOOTPRINT}",""))`,
    style: { align: "left" },
  },
];

const WITH_MAP = {
  list: SITES,
  map: {
    verdicts: "Sites[Verdict]",
    kindOf: (verdict) => (verdict === VERDICTS.meets ? "meets" : verdict === VERDICTS.fails ? "fails" : "unknown"),
  },
} satisfies Partial<Insert>;

function inputsSheet(given: Given, { forward, back }: NetworkModels): InsertSheet {
  const carriers = (title: string, inputs: object): ReturnType<typeof block> =>
    block(given, [title, ...WAYS], sideBySide(inputs, FORWARD, RETURN));
  return {
    widths: [38, 14, 14],
    name: "Network inputs",
    title: "Network inputs",
    sections: [
      stack(invitation(LIVE_NOTES.inputs), rows(given, [[FIGURES, null]]), REFUSED_SETTINGS),
      targetBlock(given, TARGET, ATTENUATION),
      satelliteBlock(given),
      block(given, ["The hub"], [HUB_STATION, ...sideBySide(PLACE_INPUTS, HUB)]),
      block(
        given,
        ["The equipment", "Hub", "Sites"],
        sideBySide({ ...AMPLIFIER_INPUTS, ...EQUIPMENT_INPUTS }, HUB, SITE),
      ),
      block(given, ["The sizes on offer"], [[DISHES], [AMPLIFIERS]]),
      carriers("The transponders", TRANSPONDER_INPUTS),
      carriers("The carriers", CARRIER_INPUTS),
      carriers("The interference", INTERFERENCE_INPUTS),
      block(
        given,
        ["Checks"],
        [
          stationCheck("Hub"),
          noiseCheck(forward, back),
          offAxisCheck(forward, "The hub's off-axis power"),
          ...HUB_FIGURES,
        ],
      ),
    ],
  };
}

/** The steps that are the same for every site. */
function workingSheet(given: Given, { hub, forward, back }: NetworkModels): InsertSheet {
  const uplinkAlone: Figure = {
    label: "With a perfect downlink, %",
    name: "Hub_uplink_pct",
    formula: forward.fill(
      `LINK.AVAILABILITY({required dB},"","","",{uplink},${combined("{up C/I dB}", "{own C/I dB}")})`,
    ),
    format: FORMAT.availability,
    hint: "No site's equipment can better this",
  };
  return {
    ...BLOCK_SHEET,
    name: "Network budget",
    title: "Network budget: the steps that all sites share",
    sections: [
      block(
        given,
        ["The satellite and the hub"],
        [...sharedSteps(given), ...stepRows({ hub }), ...stepRows({ hub }, "Checks")],
      ),
      ...STEP_GROUPS.map((group) => {
        const steps = [
          ...stepRows({ Forward: forward, Return: back }, group),
          ...(group === "Year" ? [uplinkAlone] : []),
        ];
        return block(given, [group, ...WAYS], steps);
      }),
      stack(block(given, ["For the summary"], HEADLINE_FIGURES), mapCheckSums(WITH_MAP)),
    ],
  };
}

export const NETWORK: Insert = {
  kind: "network",
  noun: "network",
  settings: NETWORK_SETTINGS,
  ...WITH_MAP,
  stations: sitesOf,
  obstacle(given) {
    if (!given.uses(SATELLITE)) return "A network needs a satellite's longitude: choose one under Link.";
    if (sitesOf(given).length === 0) return "A network needs a site besides its hub.";
    if (Math.max(given.of(DISHES).length, given.of(AMPLIFIERS).length) > MOST_SIZES)
      return `A network takes up to ${MOST_SIZES} dishes and ${MOST_SIZES} amplifiers.`;
    const hub = { latitudeDeg: Number(given.of(HUB.lat)), longitudeDeg: Number(given.of(HUB.lon)) };
    return lookAngles(hub, 0, given.of(SATELLITE)).elevationDeg > 0
      ? undefined
      : "The satellite is below the horizon at the hub.";
  },
  sheets(given) {
    const models = modelsOf(given);
    return [
      summarySheet(given),
      inputsSheet(given, models),
      sitesSheet(given, models),
      workingSheet(given, models),
      sizesSheet(given, models),
      tablesSheet(given, "Network tables"),
    ];
  },
};
