import type { Worksheet } from "../../functions/worksheet";
import { cellAddress } from "../../workbook/formula/address";
import { IF, IFERROR, NA, optional, required } from "../../workbook/expression/built-ins";
import { call, type Expression, type Operand, type Range } from "../../workbook/expression/expression";
import { atLeast, equal, joined, less, minus, plus } from "../../workbook/expression/operators";
import type { PlanContext, WorkbookPlan } from "../../workbook/plan/plan";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { checked } from "../check";
import { hoursAYear, timePercentOf, worstMonthOf } from "../common/availability";
import {
  carrierToNoiseDb,
  decibels,
  dishGainDbi,
  gOverTDbK,
  pathLossDb,
  systemTemperatureK,
} from "../common/clear-sky";
import { newSheet } from "../common/one-link";
import { doubtRule, NO_DOUBT } from "../common/station-check";
import { reconstructedNotes } from "../common/station-inputs";
import { meantPercent } from "../common/percent";
import type { Study } from "../study";
import { ATTENUATIONS, type BudgetChoice, type BudgetInputs, HOP_TITLES, writeInputs } from "./inputs";
import { BudgetRows } from "./rows";

const [DOWN, UP] = [0, 1];
/** A sky without rain is taken as that which half the year exceeds. */
const CLEAR_SKY_PERCENT = 50;
/** The rows of `writeAnswer` and `writeChecks`, with their headings and gaps, but for one check a hop. */
const ANSWER_ROWS = 11;
const COLDEST_RECEIVER_K = 20;

/** The arguments that all LINK functions share, for the whole carrier or for one hop with its own noise alone. */
interface Carrier {
  whole: Operand[];
  hops: Operand[][];
  paths: Expression[];
  systemK: Range;
}

/** LINK.PATH takes a bare number for an elevation, so a satellite needs its letter. */
const satelliteText = (longitude: Range): Expression =>
  IF(equal(longitude, ""), "", IF(less(longitude, 0), joined(minus(0, longitude), "W"), joined(longitude, "E")));

function pathOf(inputs: BudgetInputs, hop: number): Expression {
  const { stations, pointing, frequencies, polarisations, dishes, efficiencies, models, attenuation } = inputs;
  const { latitude, longitude, height, rain, rainHeight } = stations[hop];
  return call("LINK.PATH", [
    optional(latitude),
    optional(longitude),
    frequencies[hop],
    "satellite" in pointing ? satelliteText(pointing.satellite) : pointing.elevations[hop],
    optional(polarisations[hop]),
    IF(equal(attenuation, ATTENUATIONS.rain), "", dishes[hop]),
    optional(height),
    optional(rain),
    optional(rainHeight),
    models[hop],
    efficiencies[hop],
  ]);
}

function writeFreeSpace(rows: BudgetRows, inputs: BudgetInputs): Carrier {
  const { stations, pointing, frequencies, dishes, efficiencies, losses, uplink } = inputs;
  rows.section("Without the atmosphere", HOP_TITLES);
  const look = (name: string, satellite: Range) => (hop: number) =>
    call(name, [stations[hop].latitude, stations[hop].longitude, satellite, stations[hop].height].map(optional));
  if ("satellite" in pointing) rows.results("Elevation, °", look("SAT.ELEVATION", pointing.satellite));
  const ranges =
    "satellite" in pointing
      ? rows.results("Range, km", look("SAT.RANGE", pointing.satellite), undefined, "0")
      : pointing.ranges;
  const pathLosses = rows.results("Path loss, dB", (hop) => pathLossDb(ranges[hop], frequencies[hop]), "Free space");
  const gains = rows.results("Dish gain, dBi", (hop) => dishGainDbi(dishes[hop], frequencies[hop], efficiencies[hop]));
  const eirps = rows.results("EIRP, dBW", (hop) =>
    hop === DOWN ? required(inputs.eirp) : plus(decibels(uplink!.amplifier), gains[UP]),
  );
  const merits = rows.results("G/T, dB/K", (hop) =>
    hop === DOWN
      ? IF(equal(inputs.gOverT, ""), gOverTDbK(gains[DOWN], inputs.systemK), inputs.gOverT)
      : required(uplink!.gOverT),
  );
  // From the G/T, so that the two agree even when that cell is typed over.
  const systemK = rows.result(
    "System temperature in use, K",
    systemTemperatureK(gains[DOWN], merits[DOWN]),
    "From the gain and the G/T. It sets the rise in noise",
    "0.0",
  );
  const carriers = rows.results("C/N, dB", (hop) =>
    carrierToNoiseDb({
      eirpDbw: eirps[hop],
      lossesDb: [pathLosses[hop], losses[hop]],
      gOverTDbK: merits[hop],
      bandwidthMhz: inputs.bandwidth,
    }),
  );

  const paths = carriers.map((_, hop) => pathOf(inputs, hop));
  const down = [paths[DOWN], carriers[DOWN], systemK];
  const interference = optional(inputs.interference);
  if (!uplink) return { paths, systemK, hops: [down], whole: [...down, "", "", "", interference] };
  const up = [paths[UP], carriers[UP], uplink.powerControl];
  return {
    paths,
    systemK,
    hops: [down, ["", "", "", ...up]],
    whole: [...down, ...up, interference, uplink.transponder],
  };
}

const targetOutage = ({ target }: BudgetInputs): Expression => meantPercent(timePercentOf(optional(target)));

function writeHops(rows: BudgetRows, inputs: BudgetInputs, { paths, hops, whole }: Carrier): void {
  const percent = targetOutage(inputs);
  rows.section(rows.hops > 1 ? "Each hop alone, with no interference" : "With no interference", HOP_TITLES);
  rows.results(
    "Clear-sky C/N, dB",
    (hop) => call("LINK.CNI", [CLEAR_SKY_PERCENT, ...hops[hop]]),
    "With the total: after the median gas and cloud, and their noise",
  );
  rows.results("Fade, dB", (hop) => call("LINK.FADE", [paths[hop], percent]), "At the availability target");
  rows.results(
    "C/N in that fade, dB",
    (hop) => call("LINK.CNI", [percent, ...hops[hop]]),
    "With the downlink's rise in noise, and the uplink's power control",
  );
  rows.results(
    "Availability of the hop, %",
    (hop) => call("LINK.AVAILABILITY", [optional(inputs.required), ...hops[hop]]),
    undefined,
    FORMAT.availability,
  );

  rows.section("To meet the target", HOP_TITLES);
  const availability = call("LINK.AVAILABILITY", [optional(inputs.required), ...whole]);
  rows.results(
    "C/N to add, dB",
    (hop) =>
      IFERROR(
        call("LINK.SHORTFALL", [inputs.target, optional(inputs.required), hop === DOWN ? "down" : "up", ...whole]),
        // An error in the link itself comes through the availability.
        IF(less(availability, inputs.target), "no amount", NA("There is no availability target.")),
      ),
    "On that hop alone. Less than 0 is spare",
  );
}

function writeChecks(rows: BudgetRows, { stations }: BudgetInputs, { systemK }: Carrier): Range[] {
  rows.section("Checks");
  const sites = stations.map(({ latitude, longitude, height, rain, rainHeight }, hop) => {
    const doubts = call("SITE.CHECK", [latitude, longitude, height, rain, rainHeight].map(optional));
    return rows.remark(`${HOP_TITLES[hop]} station`, IF(equal(doubts, ""), NO_DOUBT, doubts));
  });
  const tooCold = "That G/T is too good for this dish and efficiency, so the rise in noise is overstated";
  return [...sites, rows.remark("Receiver", IF(less(systemK, COLDEST_RECEIVER_K), tooCold, NO_DOUBT))];
}

function writeAnswer(rows: BudgetRows, inputs: BudgetInputs, { whole }: Carrier): Range {
  const requiredDb = optional(inputs.required);
  rows.section("The answer");
  const reached = rows.result(
    "Availability, %",
    call("LINK.AVAILABILITY", [requiredDb, ...whole]),
    "Of an average year, from end to end",
    FORMAT.availability,
  );
  rows.result("Outage, hours a year", hoursAYear(minus(100, reached)), undefined, "0.0");
  rows.result("Worst month, %", worstMonthOf(reached), "ITU-R P.841", FORMAT.availability);
  rows.result("Clear-sky margin, dB", minus(call("LINK.CNI", [CLEAR_SKY_PERCENT, ...whole]), requiredDb));
  rows.result(
    "Margin left, dB",
    minus(call("LINK.CNI", [targetOutage(inputs), ...whole]), requiredDb),
    "At the availability target",
  );
  return rows.result("Target met", IF(atLeast(reached, required(inputs.target)), "yes", "no"));
}

/** A budget with example figures for one carrier, on a new sheet. What is not chosen is the study's first. */
export function planLinkBudget(
  whole: Study,
  context: PlanContext,
  worksheet: Worksheet,
  chosen?: Partial<BudgetChoice>,
): WorkbookPlan {
  const [first] = whole.stations;
  const choice = { receiver: first, downlinkGhz: whole.frequenciesGhz[0], transmitter: first, ...chosen };
  const stations = choice.transmitter ? [choice.receiver, choice.transmitter] : [choice.receiver];
  const study = checked({ ...whole, stations, frequenciesGhz: [choice.downlinkGhz] });
  const sheet = newSheet("Link budget", context, worksheet, [36, ...stations.map(() => 17), 62]);
  const rows = new BudgetRows(sheet, stations.length);
  sheet.title(
    "Link budget",
    LIVE_NOTES.inputs,
    "The satellite, the carrier and the equipment are examples: put in your own figures, and adapt any formula.",
    ...reconstructedNotes(stations),
  );

  // The answer stands first, but reads what follows it.
  const top = --sheet.row;
  sheet.row += ANSWER_ROWS + rows.hops;
  const inputs = writeInputs(rows, study, choice);
  const carrier = writeFreeSpace(rows, inputs);
  writeHops(rows, inputs, carrier);
  sheet.row = top;
  const verdict = writeAnswer(rows, inputs, carrier);
  const checks = writeChecks(rows, inputs, carrier);

  const shade = ({ area }: Range, holds: (cell: string) => string, colours: (typeof SHADE)["doubt"]): number =>
    sheet.colourRules.push({ ...area, formula: holds(cellAddress(area.row, area.column)), ...colours });
  shade(verdict, (cell) => `${cell}="yes"`, SHADE.best);
  shade(verdict, (cell) => `${cell}="no"`, SHADE.bad);
  for (const check of checks) shade(check, doubtRule, SHADE.doubt);
  // The temperature that a G/T replaces must not look as if it were in force.
  const { row, column } = inputs.gOverT.area;
  shade(inputs.systemK, () => `${cellAddress(row, column)}<>""`, { fill: "#F3F5F8", colour: "#B8BEC7" });
  return { sheets: [sheet.plan()] };
}
