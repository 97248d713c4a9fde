// Each site tried with each size on offer. The grids spill over the table of sites, and so make few calls.
import { capitalised } from "../../core/words";
import { inQuotes } from "../../workbook/formula/rewrite";
import { grid, type Group } from "../../workbook/layout/grid";
import { gap, notes } from "../../workbook/layout/sections";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import { type Model } from "../carrier/model";
import { combined, NO_INTERFERENCE_DB, pathOf, SIDES } from "../carrier/steps";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows, type Figure } from "../rows";
import { overSites, type NetworkModels } from "./models";
import { AMPLIFIERS, DISHES, sitesOf } from "./settings";

export const NO_SIZE = "none";

/** A spare place repeats the largest. */
const rising = (sizes: string): string =>
  `LET(place,SEQUENCE(1,COLUMNS(${sizes})),SMALL(${sizes},IF(place>COUNT(${sizes}),COUNT(${sizes}),place)))`;

/** MAX would give one figure for a whole row. */
const larger = (a: string, b: string): string => `IF(${a}>${b},${a},${b})`;

/** How far a dish's gain at an angle is below that on its axis, by the pattern of the carrier's model. */
const rejection = (hop: string, angle: string): string =>
  `LET(angle,${angle},main,0.0025*(Trial_${hop}_size*angle)^2,side,Trial_${hop}_gain_dBi-IF(angle>22.9,-5,` +
  `29-25*LOG10(${larger("angle", `Trial_${hop}_shelf`)})),IF(main<side,main,side))`;

function dishRows({ back }: NetworkModels): Figure[] {
  const hopRows = (hop: string, frequency: string): Figure[] => [
    {
      label: `${capitalised(hop)}link: wavelengths`,
      name: `Trial_${hop}_size`,
      formula: `Trial_dish_m*${frequency}/0.29979`,
    },
    {
      label: "   gain, dBi",
      name: `Trial_${hop}_gain_dBi`,
      formula: `10*LOG10(Site_efficiency*(PI()*Trial_${hop}_size)^2)`,
    },
    {
      label: "   side lobes from, °",
      name: `Trial_${hop}_shelf`,
      formula: `LET(size,Trial_${hop}_size,${larger("95/size", "15.85*size^-0.6")})`,
    },
  ];
  return [
    { label: "Dish, m", name: "Trial_dish_m", formula: rising("Dishes_m") },
    ...hopRows("down", "Fwd_down_GHz"),
    ...hopRows("up", "Ret_up_GHz"),
    { label: "   worst angle, °", name: "Trial_angle", formula: larger("Ret_limit_from_deg", "46.6/Trial_up_size") },
    { label: "   rejection there, dB", name: "Trial_rejection_dB", formula: rejection("up", "Trial_angle") },
    {
      label: "   X of 1 W, dBW",
      name: "Trial_X_dBW",
      formula: `LET(gain,Trial_up_gain_dBi-Trial_rejection_dB+25*LOG10(Trial_angle),10*LOG10(0.04/Ret_symbol_Msyms)-Site_feeder_dB+${larger("gain", "29")})`,
    },
    {
      label: "Largest rating allowed, W",
      name: "Trial_limit_W",
      formula: back.fill(
        'IF({limit dBW}="",0*Trial_dish_m+MAX(Amplifiers_W),10^(({limit dBW}-Trial_X_dBW)/10)*{reserve})',
      ),
    },
    {
      label: "Amplifier tried with it, W",
      name: "Trial_best_W",
      formula: "XLOOKUP(Trial_limit_W,Trial_amp_W,Trial_amp_W,MIN(Amplifiers_W),-1)",
    },
  ];
}

/** One formula with a row for each site. A grid has a column for each of the sizes in `across`. */
interface Spill extends Omit<Group, "title" | "headings"> {
  title: string;
  /** Of a single column. */
  heading?: string;
  across?: "dish" | "amplifier";
}

const AVAILABILITY = { format: "0.000", shades: [{ when: "AND(ISNUMBER(This),This<Trial_needed_pct)", ...SHADE.bad }] };
const WHOLE = { format: "0" };
const WORDS = { isText: true };

function forwardTrials(forward: Model): Spill[] {
  const fromSide = (side: string): string => `(ours-{${side} down dBW/Hz}+${capitalised(side)}_rejection_dB)`;
  const spills = [
    {
      ...AVAILABILITY,
      title: "Forward availability by dish, %",
      name: "Fwd_by_dish_pct",
      formula:
        "LINK.AVAILABILITY({required dB},Trial_down_path,{down C/N dB}+Trial_down_gain_dBi-{down gain dBi},{noise K},{uplink},Fwd_by_dish_CI_dB,{mode})",
    },
    ...SIDES.map((side) => ({
      title: `Rejection of the ${side} neighbour by dish, dB`,
      name: `${capitalised(side)}_rejection_dB`,
      formula: `IF({${side} spacing}="",${NO_INTERFERENCE_DB},${rejection("down", `{receiver ${side} angle}`)})`,
    })),
    {
      title: "Forward C/I by dish, dB",
      name: "Fwd_by_dish_CI_dB",
      formula: `LET(ours,{down EIRP dBW}-{noise band dBHz},${combined("{up C/I dB}", "{own C/I dB}", ...SIDES.map(fromSide))})`,
    },
  ];
  return spills.map((spill) => ({ ...spill, across: "dish", formula: forward.fill(spill.formula) }));
}

/** A terminal that sends more EIRP gains as much on the uplink, and through a linear transponder on the downlink too. */
function returnTrials(back: Model, across: "dish" | "amplifier", dish: string, amplifier: string): Spill[] {
  const [stem, gain] = [`Ret_by_${across}`, `Ret_by_${across}_gain_dB`];
  const passed = `${gain}*({mode}="linear")`;
  const spills = [
    {
      ...AVAILABILITY,
      title: `Return availability by ${across}, %`,
      name: `${stem}_pct`,
      formula:
        `LINK.AVAILABILITY({required dB},{down path},{down C/N dB}+${passed},{noise K},` +
        `Trial_up_path,{up C/N dB}+${gain},{power control dB},${stem}_CI_dB,{mode})`,
    },
    {
      title: `EIRP gained by ${across}, dB`,
      name: gain,
      formula: `20*LOG10(${dish}/{sender dish used m})+10*LOG10(${amplifier}/{sender amplifier used W})`,
    },
    {
      title: `Return C/I by ${across}, dB`,
      name: `${stem}_CI_dB`,
      formula: combined(`({up C/I dB}+${gain})`, `({down C/I dB}+${passed})`, "{own C/I dB}"),
    },
  ];
  return spills.map((spill) => ({ ...spill, across, formula: back.fill(spill.formula) }));
}

/** In each row, the first size that has a 1 in the grid. */
function firstServing(grid: string, sizes: string, count: number): string {
  const cases = Array.from(
    { length: count },
    (_, index) => `INDEX(${grid},0,${index + 1}),INDEX(${sizes},${index + 1})`,
  );
  return `IFS(${cases.join(",")},TRUE,"${NO_SIZE}")`;
}

/** The hop whose fades cause more than half of the outage; or the weakest term, if the link fails under a clear sky. */
function limitSpills(carrier: Model, stem: string, way: string): Spill[] {
  const alone = `${stem}_downlink_pct`;
  return [
    {
      ...AVAILABILITY,
      title: way,
      heading: "Downlink alone %",
      name: alone,
      formula: carrier.fill('LINK.AVAILABILITY({required dB},{downlink},"","",0,{up C/(N+I) dB})'),
    },
    {
      ...WORDS,
      title: way,
      heading: "Limited by",
      name: `${stem}_limited_by`,
      formula: carrier.fill(
        `IF({margin dB}<0,{weakest},IF(2*(100-${alone})>100-{availability %},"downlink","uplink"))`,
      ),
    },
  ];
}

/** ITU-R P.678 holds from 0.01 to 2 % of outage, and beyond those the risk is a bound. */
const RISK_SPILLS: Spill[] = [
  {
    format: "0.000",
    title: "Risk",
    heading: "Outage %",
    name: "Risk_outage_pct",
    formula: "LET(p,100-Sites[Worse %],IF(p<0.01,0.01,IF(p>2,2,IF((p>=0.99)*(p<1),1,p))))",
  },
  {
    format: "0.0",
    title: "Risk",
    heading: "In a year %",
    name: "Risk_pct",
    formula:
      'IF(ISNUMBER(FIND("without maps",Hub_doubts)),"no maps",ITUR.RISK(Sites[Lat],Sites[Lon],Risk_outage_pct,Outage_taken_pct))',
  },
];

function spillsOf(given: Given, { forward, back }: NetworkModels): Spill[] {
  const [forwardByDish, ...forwardSteps] = forwardTrials(forward);
  const [returnByDish, ...dishSteps] = returnTrials(back, "dish", "Trial_dish_m", "Trial_best_W");
  const [returnByAmplifier, ...amplifierSteps] = returnTrials(back, "amplifier", "Dish_tried_m", "Trial_amp_W");
  const amplifier = firstServing("Amp_ok", "Trial_amp_W", given.of(AMPLIFIERS).length);
  const general = { format: "General" };
  return [
    {
      ...general,
      title: "Smallest",
      heading: "Dish m",
      name: "Smallest_dish_m",
      formula: firstServing("Dish_ok", "Trial_dish_m", given.of(DISHES).length),
    },
    { ...general, title: "Smallest", heading: "Amplifier W", name: "Smallest_amplifier_W", formula: amplifier },
    forwardByDish,
    returnByDish,
    {
      ...general,
      title: "Tried with",
      heading: "Dish m",
      name: "Dish_tried_m",
      formula: "IF(ISNUMBER(Smallest_dish_m),Smallest_dish_m,MAX(Dishes_m))",
    },
    returnByAmplifier,
    {
      ...WHOLE,
      title: "1 where the dish serves",
      name: "Dish_ok",
      across: "dish",
      formula:
        '(Fwd_by_dish_pct>=Needed_pct)*(Ret_by_dish_pct>=Needed_pct)*(Trial_best_W<=Trial_limit_W)*AND(Fwd_overload="",Ret_bandwidth_pct<=100)',
    },
    {
      ...WHOLE,
      title: "1 where the amplifier serves",
      name: "Amp_ok",
      across: "amplifier",
      formula:
        "ISNUMBER(Smallest_dish_m)*(Ret_by_amplifier_pct>=Needed_pct)*(Trial_amp_W<=XLOOKUP(Dish_tried_m,Trial_dish_m,Trial_limit_W))*" +
        '(Sites[Ret power %]*10^(Ret_by_amplifier_gain_dB*(Ret_mode="linear")/10)<=100)',
    },
    ...forwardSteps,
    ...dishSteps,
    ...amplifierSteps,
    ...limitSpills(forward, "Fwd", "Forward"),
    ...limitSpills(back, "Ret", "Return"),
    ...RISK_SPILLS,
    // The smallest dish has the most scintillation, so no size is flattered.
    {
      ...WORDS,
      title: "Downlink",
      heading: "Path",
      name: "Trial_down_path",
      formula: forward.fill(pathOf("receiver", "down", "MIN(Dishes_m)")),
    },
    {
      ...WORDS,
      title: "Uplink",
      heading: "Path",
      name: "Trial_up_path",
      formula: back.fill(pathOf("sender", "up", "MIN(Dishes_m)")),
    },
  ];
}

function groupOf(given: Given, { title, heading = "", across, ...spill }: Spill): Group {
  const group = { format: FORMAT.decibels, ...spill, formula: overSites(spill.formula) };
  if (!across)
    return {
      ...group,
      title: inQuotes(title),
      headings: inQuotes(heading),
      width: Math.max(title.length, heading.length) + 2,
    };
  const [sizes, headings] = across === "dish" ? [DISHES, 'Trial_dish_m&" m"'] : [AMPLIFIERS, 'Trial_amp_W&" W"'];
  return { ...group, title: inQuotes(title), headings, columns: given.of(sizes).length };
}

/** The three grids of availability, and the sizes that they lead to. The rest are only steps. */
const PRINTED_GROUPS = 6;

export function sizesSheet(given: Given, models: NetworkModels): InsertSheet {
  const [dishes, amplifiers] = [given.of(DISHES).length, given.of(AMPLIFIERS).length];
  const groups = spillsOf(given, models).map((spill, index) => ({
    ...groupOf(given, spill),
    isLiveOnly: index >= PRINTED_GROUPS,
  }));
  return {
    name: "Network sizes",
    title: "Network sizes",
    frozen: { rows: 0, columns: 1 },
    isLandscape: true,
    textWidth: 200,
    printedColumns: groups.slice(0, PRINTED_GROUPS).reduce((sum, { columns = 1 }) => sum + columns, 1),
    sections: [
      notes(
        "Each dish is tried with the largest amplifier that the off-axis limit allows it, and each amplifier with the dish that serves.",
      ),
      rows(given, [
        { label: "Availability needed, %", name: "Trial_needed_pct", formula: "Needed_pct", format: "0.000" },
        {
          label: "Amplifier, W",
          name: "Trial_amp_W",
          formula: rising("Amplifiers_W"),
          columns: amplifiers,
          format: FORMAT.decibels,
        },
        ...dishRows(models).map((row) => ({ ...row, columns: dishes, format: FORMAT.decibels })),
      ]),
      gap(),
      grid(sitesOf(given).length, { heading: "Site", formula: 'Sites[Site]&""', width: 22 }, groups),
    ],
  };
}
