// The working of a network: each site's budget both ways, and what each size of dish and amplifier would give.
import { IF, optional, ROUND } from "../../workbook/expression/built-ins";
import { call, type Expression, type Range } from "../../workbook/expression/expression";
import { atLeast, atMost, equal, greater, joined, less, minus, plus, times } from "../../workbook/expression/operators";
import type { Area } from "../../workbook/plan/plan";
import { ResultsSheet } from "../../workbook/results-table";
import { type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, SHADE, STYLE } from "../../workbook/layout/styles";
import { geostationaryRangeKm } from "../common/clear-sky";
import { meantPercent } from "../common/percent";
import { type NetworkInputs } from "./inputs";
import { type BothWays, bothWays, WAYS } from "./network";
import { placeText, rainText } from "../common/path-text";
import type { Sites } from "./sites";
import { Bands } from "./bands";
import { AVAILABILITY_FIGURE, BudgetWriter, type Direction, type SmallestSizes } from "./budget-writer";
import { given } from "./carrier";
import { writeShared } from "./shared";

/** The average outage, in percent, for which ITU-R P.678 gives the spread of the years. */
const RISK_OUTAGE_PERCENT = { min: 0.01, max: 2 };
/** The long text that all the other columns read stands after them, out of the way. */
const PATH_COLUMN = 49;

export interface Budget extends BothWays<Direction>, SmallestSizes {
  /** The availability of the worse direction. */
  worse: Range;
  /** The chance in percent that it misses the target in one year, or a bound such as "<1". */
  risk: Expression;
  dishM: Range;
  amplifierW: Range;
  /** The sizes on offer, rising. A spare place repeats the largest. */
  dishesM: Range;
  amplifiersW: Range;
}

/** Outside the method's range the chance is a bound, from the nearer end of that range. */
function writeRisk(
  results: ResultsSheet,
  { table: { cells } }: Sites,
  availability: Range,
  allowedOutage: Range,
): Expression {
  const outage = minus(100, availability);
  const { min, max } = RISK_OUTAGE_PERCENT;
  const within = results.add(
    "Outage for the risk %",
    given(availability, IF(less(outage, min), min, IF(greater(outage, max), max, outage))),
    { style: AVAILABILITY_FIGURE, width: 11 },
  );
  const place = [optional(cells.latitude), optional(cells.longitude)];
  const chance = call("ITUR.RISK", [...place, meantPercent(within), meantPercent(allowedOutage)]);
  const risk = results.add("Risk %", given(within, chance), { style: DECIBEL_FIGURE });
  const upperBound = joined("<", ROUND(plus(risk, 0.5), 0));
  const lowerBound = joined(">", IF(less(risk, 1), 0, ROUND(minus(risk, 0.51), 0)));
  const bounded = IF(less(outage, min), upperBound, IF(greater(outage, max), lowerBound, risk));
  // The spread is taken as normal, so its far tails are not to be quoted.
  const isRemote = times(less(risk, 1), atMost(outage, max));
  const isCertain = times(greater(risk, 99), atLeast(outage, min));
  return given(risk, IF(isRemote, "<1", IF(isCertain, ">99", bounded)));
}

/** Gives the sheet, its cells, and the columns that are worth printing. */
export function budgetSheet(
  name: string,
  planTarget: PlanTarget,
  inputs: NetworkInputs,
  sites: Sites,
): [SheetBuilder, Budget, Area] {
  const sheet = new SheetBuilder(name, planTarget, [], "landscape");
  sheet.title(
    "Network budget",
    "The working behind the summary. Each C/N is with no attenuation on its path, in a bandwidth of the symbol rate.",
  );
  const shared = writeShared(sheet, inputs);
  const { cells, numbers } = sites.table;
  const { carriers, site, satellite } = inputs;
  const results = new ResultsSheet(sheet, {
    numbers,
    names: optional(cells.name),
    nameHeading: "Site",
    nameWidth: sites.nameWidth,
  });
  const bands = new Bands(sheet, results);
  const used = (heading: string, own: Range, usual: Range): Range =>
    results.add(heading, IF(equal(own, ""), usual, own), { width: 9.5 });

  const range = geostationaryRangeKm(optional(cells.latitude), optional(cells.longitude), optional(satellite));
  const rangeKm = results.add("Range km", range, {
    style: formatted(STYLE.figure, "0"),
    width: 8,
  });
  const eirpDbw = used("EIRP dBW", cells.eirpDbw, carriers.forward.eirp);
  const gOverT = used("G/T dB/K", cells.gOverTDbK, carriers.return.gOverT);
  const dishM = used("Dish m", cells.dishM, site.dish);
  const amplifierW = used("Amplifier W", cells.amplifierW, inputs.amplifier);
  const rain = rainText(cells.ownRain, cells.annualRainfall, cells.thunderRatio);
  const nextColumn = results.column;
  results.column = PATH_COLUMN;
  const place = results.add("Start of its paths", placeText({ ...cells, rain }), {
    style: { ...STYLE.text, ...SHADE.quiet },
    width: 70,
  });
  results.column = nextColumn;

  const writer = new BudgetWriter(results, bands, inputs, shared, { place, dishM, amplifierW });
  const directions = { forward: writer.writeForward(rangeKm, eirpDbw), return: writer.writeReturn(rangeKm, gOverT) };
  const printed = { row: 0, column: 0, rows: place.area.row + place.rows, columns: results.column };
  const [forward, back] = WAYS.map((way) => directions[way].availability);
  bands.start("Worse direction");
  const worse = results.add("Availability %", given(plus(forward, back), IF(less(back, forward), back, forward)), {
    style: AVAILABILITY_FIGURE,
    width: 12,
  });
  const risk = writeRisk(results, sites, worse, inputs.allowedOutage);
  const sizes = writer.writeSizes(bothWays((way) => directions[way].carrier));
  bands.end();
  results.column = PATH_COLUMN + 1;
  results.finish();
  bands.repeatOnEachPage();
  return [
    sheet,
    {
      ...directions,
      worse,
      risk,
      dishM,
      amplifierW,
      dishesM: shared.dishesM,
      amplifiersW: shared.amplifiersW,
      ...sizes,
    },
    printed,
  ];
}
