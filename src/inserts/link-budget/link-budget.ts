// One carrier from its transmitter to its availability, a step in each row.
import type { Section } from "../../workbook/layout/draft";
import { formula, gap, notes, stack } from "../../workbook/layout/sections";
import { FORMAT, STYLE } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { block, BLOCK_SHEET, sideBySide, STEP_GROUPS, stepRows } from "../carrier/blocks";
import {
  VERDICTS,
  VERDICT_SHADES,
  EXAMPLES_WARNING,
  unknownModcod,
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
import { Model, nameOf, referencesTo } from "../carrier/model";
import { FIGURES, satelliteBlock, targetBlock, sharedReferences, sharedSteps, worstMonthOf } from "../carrier/shared";
import { CARRIER_STEPS, combined, STATION_STEPS } from "../carrier/steps";
import { tablesSheet } from "../carrier/tables";
import type { Given } from "../given";
import type { Insert, InsertSheet } from "../insert";
import { SATELLITE } from "../link-settings";
import { REFUSED_SETTINGS, rows, type Figure, type LabelledRow } from "../rows";
import { invitation, statusLine, WARNING_STYLE } from "../status";
import {
  ATTENUATION,
  CARRIER,
  HAS_UPLINK,
  LINK_BUDGET_SETTINGS,
  POINTING_INPUTS,
  RECEIVER,
  RECEIVER_STATION,
  SENDER,
  SENDER_STATION,
  TARGET,
} from "./settings";

const ENDS = ["Sender", "Receiver"];

interface Budget {
  sender?: Model;
  receiver: Model;
  carrier: Model;
}

function budgetOf(given: Given): Budget {
  const shared = sharedReferences(given);
  const receiver = new Model("Receiver", { ...shared, ...referencesTo(given, RECEIVER) }, STATION_STEPS);
  const sender = given.of(HAS_UPLINK)
    ? new Model("Sender", { ...shared, ...referencesTo(given, SENDER) }, STATION_STEPS)
    : undefined;
  const known = {
    ...shared,
    ...referencesTo(given, CARRIER),
    ...sender?.as("sender"),
    ...receiver.as("receiver"),
    "if typed over": "",
    "if sun": given.uses(SATELLITE) ? "" : undefined,
  };
  return { sender, receiver, carrier: new Model("", known, CARRIER_STEPS) };
}

/** A row that repeats a step further down. */
function echo({ figures }: Model, title: string): Figure | undefined {
  const figure = figures.get(title);
  return figure && { label: figure.label, format: figure.format, formula: figure.name! };
}

function answerBlock(given: Given, { carrier }: Budget): Section {
  const decibels = { format: FORMAT.decibels };
  return block(
    given,
    ["The answer"],
    [
      {
        label: "Verdict",
        name: "Verdict",
        formula: `IF(ISNUMBER(Availability_pct),IF(AND(Availability_pct>=Needed_pct,Overload=""),"${VERDICTS.meets}","${VERDICTS.fails}"),"${VERDICTS.unknown}")`,
        style: { bold: true },
        hint: "Against the target beneath",
        shades: VERDICT_SHADES,
      },
      { ...echo(carrier, "availability %")!, hint: "Of an average year, from end to end" },
      { label: "Outage, hours a year", formula: "(100-Availability_pct)/100*365.25*24", format: "0.0" },
      {
        label: "Worst month, %",
        name: "Worst_month_pct",
        formula: worstMonthOf("Availability_pct"),
        format: FORMAT.availability,
        hint: "ITU-R P.841",
      },
      ...["C/(N+I) dB", "Eb/N0 dB", "margin dB"].map((title) => echo(carrier, title)),
      {
        ...decibels,
        label: "Margin left, dB",
        name: "Margin_left_dB",
        formula: carrier.fill("LINK.CNI(Outage_taken_pct,{link})-{required dB}"),
        hint: "At the availability target",
      },
      ...["power %", "bandwidth %", "lease MHz", "rating W", "sun minutes"].map((title) => echo(carrier, title)),
    ],
  );
}

/** Why there is no result, or why a link that closes still fails. */
const PROBLEM_LINE = formula(
  `IFS(${unknownModcod("MODCOD")},Status<>"","",Cause<>"","No result. "&Cause&".",` +
    'Overload<>"","The carrier overloads the transponder: "&Overload&".",TRUE,"")',
  { name: "Problem", style: WARNING_STYLE },
);

function checksBlock(given: Given, { sender, carrier }: Budget): Section {
  const ends = sender ? ENDS : ENDS.slice(1);
  const causes = [
    'OR(Status<>"",ISNUMBER(Availability_pct)),""',
    given.uses(SATELLITE) && `${IS_OTHER_FOOTPRINT},"${OTHER_FOOTPRINT}"`,
    ...ends.map((end) => `${end}_fault<>"","${end}: "&${end}_fault`),
    'TRUE,"See the first error in the working"',
  ];
  return block(
    given,
    ["Checks"],
    [
      ...ends.map(stationCheck),
      noiseCheck(carrier),
      sender && offAxisCheck(carrier, "Off-axis power"),
      {
        label: "If there is no result, why",
        name: "Cause",
        formula: `IFS(${causes.filter(Boolean).join(",")})`,
        style: { align: "left" },
      },
    ],
  );
}

/** The figures that textbooks and operators' own budgets quote. */
function densityRows({ sender }: Budget): (Figure | undefined)[] {
  const density = (label: string, name: string, ratio: string): Figure => ({
    label: `${label}, dBHz`,
    name,
    formula: `${ratio}+Noise_band_dBHz`,
    format: FORMAT.decibels,
  });
  return [
    sender && density("Uplink C/N0", "Up_CN0_dBHz", "Up_CN_dB"),
    density("Downlink C/N0", "Down_CN0_dBHz", "Down_CN_dB"),
    sender && density("C/N0 of both hops", "CN0_dBHz", combined("Up_CN_dB", "Down_CN_dB")),
  ];
}

function hopsBlock(given: Given, { sender, carrier }: Budget): Section {
  const hops = [
    { hop: "up", alone: '"","","",{uplink}' },
    { hop: "down", alone: "{downlink}" },
  ];
  const row = (
    label: string,
    title: string,
    text: (hop: string, alone: string) => string,
    more?: Partial<Figure>,
  ): LabelledRow =>
    hops.map(({ hop, alone }) =>
      sender || hop === "down"
        ? { label, name: nameOf(hop, title), formula: carrier.fill(text(hop, alone)), format: FORMAT.decibels, ...more }
        : null,
    );
  return block(
    given,
    ["Each hop alone, with no interference", "Uplink", "Downlink"],
    [
      row("Clear-sky C/N, dB", "clear C/N dB", (_, alone) => `LINK.CNI(50,${alone})`),
      row("Fade at the target, dB", "fade dB", (hop) => `LINK.FADE({${hop} path},Outage_taken_pct)`),
      row("C/N in that fade, dB", "faded C/N dB", (_, alone) => `LINK.CNI(Outage_taken_pct,${alone})`, {
        hint: "With power control, and the rise in noise",
      }),
      row("Availability of the hop, %", "availability %", (_, alone) => `LINK.AVAILABILITY({required dB},${alone})`, {
        format: FORMAT.availability,
      }),
      // An error in the link itself comes through the availability.
      row(
        "C/N to add for the whole link, dB",
        "shortfall dB",
        (hop) =>
          `IFNA(LINK.SHORTFALL(Needed_pct,{required dB},"${hop}",{link}),IF({availability %}<Needed_pct,"no amount",NA()))`,
        { hint: "On that hop alone. Less than 0 is spare" },
      ),
    ],
  );
}

function budgetSheet(given: Given, budget: Budget): InsertSheet {
  const { sender, receiver, carrier } = budget;
  const ends = { Sender: sender, Receiver: receiver };
  const stations = [
    SENDER_STATION,
    [null, RECEIVER_STATION],
    ...sideBySide({ ...PLACE_INPUTS, ...POINTING_INPUTS, ...EQUIPMENT_INPUTS }, SENDER, RECEIVER),
  ];
  return {
    name: "Link budget",
    title: "Link budget",
    ...BLOCK_SHEET,
    sections: [
      EXAMPLES_WARNING,
      statusLine("Availability_pct"),
      PROBLEM_LINE,
      answerBlock(given, budget),
      checksBlock(given, budget),
      stack(gap(), invitation(LIVE_NOTES.inputs), rows(given, [[FIGURES, null]]), REFUSED_SETTINGS),
      targetBlock(given, TARGET, ATTENUATION),
      block(given, ["The stations", ...ENDS], stations),
      satelliteBlock(given),
      block(given, ["The transponder"], sideBySide(TRANSPONDER_INPUTS, CARRIER)),
      block(given, ["The carrier"], sideBySide(CARRIER_INPUTS, CARRIER)),
      block(given, ["The interference"], sideBySide(INTERFERENCE_INPUTS, CARRIER)),
      block(given, ["Working: stations", ...ENDS], [...sharedSteps(given), ...stepRows(ends)]),
      ...STEP_GROUPS.map((group) => {
        const steps = [...stepRows({ carrier }, group), ...(group === "Downlink" ? densityRows(budget) : [])];
        return steps.length > 0 && block(given, [`Working: ${group.toLowerCase()}`], steps);
      }),
      hopsBlock(given, budget),
      block(given, ["Working: checks"], stepRows(ends, "Checks")),
    ],
  };
}

/** A header, and at most a row for each day. */
const MOST_SUN_ROWS = 367;

function sunSheet({ carrier }: Budget): InsertSheet {
  return {
    name: "Sun outages",
    title: "Sun outages of the downlink",
    sections: [
      formula('IFERROR(IF(Sun_minutes=0,"None",FIXED(Sun_minutes,0)&" minutes")&" in "&Sun_year,"")', {
        name: "Sun_text",
        style: STYLE.heading,
      }),
      notes(
        "Trust the dates and times, but the rise in noise only to about 3 dB.",
        "While the Sun is behind the satellite, its noise uses up the margin. The availability does not count these minutes.",
      ),
      formula(carrier.fill('IF(Margin_dB>0,{sun outages},"The link has no margin under a clear sky.")'), {
        name: "Sun_outages",
        rows: MOST_SUN_ROWS,
        columns: 6,
        width: 20,
        // One formula spills both the times, which are over 30,000 days, and the figures.
        style: { align: "right", numberFormat: "[>30000]yyyy-mm-dd hh:mm:ss;0.00" },
        shades: [{ when: "ISTEXT(This)", fill: STYLE.header.fill, colour: STYLE.header.colour }],
      }),
    ],
  };
}

export const LINK_BUDGET: Insert = {
  kind: "link-budget",
  noun: "link budget",
  settings: LINK_BUDGET_SETTINGS,
  sheets(given) {
    const budget = budgetOf(given);
    return [budgetSheet(given, budget), given.uses(SATELLITE) && sunSheet(budget), tablesSheet(given, "Budget tables")];
  },
};
