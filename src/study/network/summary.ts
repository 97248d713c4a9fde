// The top of a network's first sheet: what the customer wants to know.
import { COUNT, IF, IFERROR, INDEX, ISNUMBER, ROUND, SEQUENCE, SUM } from "../../workbook/expression/built-ins";
import { atRows, countWhere, rankedRows } from "../../workbook/expression/summaries";
import { type Expression, expressionOf, type Operand, type Range } from "../../workbook/expression/expression";
import { equal, greater, joined, minus } from "../../workbook/expression/operators";
import type { Area, CellStyle } from "../../workbook/plan/plan";
import { type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { SERIES_COLOURS, STYLE } from "../../workbook/layout/styles";
import { durationText, hoursAYear } from "../common/availability";
import { columnChart } from "../common/charts";
import { rangeOf } from "../common/ranges";
import { ANSWER_STYLE, satelliteText, WARNING_STYLE, writeLine } from "../common/headlines";
import { isDoubt } from "../common/station-check";
import type { Budget } from "./budget";
import { AVAILABILITY_FIGURE, meetsTarget, NO_SIZE } from "./budget-writer";
import { uplinkAvailabilityOf } from "./carrier";
import { FIGURES } from "../common/example-fields";
import type { NetworkInputs } from "./inputs";
import { VERDICTS, WAY_TITLES, WAYS } from "./network";
import { type Results, writeResults } from "./results";
import type { Sites } from "./sites";
import { addVerdictMap, type DrawMap } from "./verdict-map";

const TABLES_ROW = 10;
const CHART_ROW = 20;
const CHART_ROWS = 16;
const CHART_COLUMNS = 9;
const NOTES_ROW = CHART_ROW + CHART_ROWS + 1;
/** More than are left on the first page, so that the table starts a page. */
const FIRST_ROWS_TOGETHER = 25;
const WORST_SITES = 7;
/** The first columns of the tables of dishes, of amplifiers and of the worst sites. */
const COLUMNS = { dishes: 1, amplifiers: 6, worst: 11 };

const NOTES = [
  "Forward is from the hub to the site, and return from the site to the hub. Availability is of an average year, with the weather at both ends, the rise in noise and interference.",
  "Risk is the chance that a single year misses the target, from the weather's spread alone (ITU-R P.678). Equipment failures, sun outages and the models' own error are not counted.",
  "Smallest is the least dish that meets the target both ways, and the least amplifier for that dish, which may be larger than the one listed. Limits on off-axis power are not checked. Skew is clockwise from behind the dish.",
];

function writeHeadlines(
  sheet: SheetBuilder,
  inputs: NetworkInputs,
  sites: Sites,
  { numbers, names, verdict }: Results,
): void {
  const { figures, isComplete, target, period, allowedOutage, satellite, hub, attenuation, carriers } = inputs;
  const line = (text: Expression, style?: CellStyle): void => writeLine(sheet, text, style);
  const count = (text: string): Expression => countWhere(equal(verdict, text));
  sheet.row = 1;
  line(
    IF(
      isComplete,
      IF(
        equal(figures, FIGURES.own),
        "",
        "These results rest on example figures. Replace the amber cells of the inputs sheet.",
      ),
      "An input is missing or out of range on the inputs sheet, so there are no results.",
    ),
    WARNING_STYLE,
  );
  line(
    joined(
      count(VERDICTS.meets),
      " of ",
      COUNT(numbers),
      " sites meet ",
      target,
      " % of the ",
      period,
      " in both directions, with the equipment as listed",
    ),
    ANSWER_STYLE,
  );
  line(
    joined(
      satelliteText(satellite),
      ", hub at ",
      hub.name,
      ". Attenuation: ",
      attenuation,
      ". The target allows ",
      durationText(hoursAYear(allowedOutage)),
      " of outage a year.",
    ),
  );
  for (const way of WAYS) {
    const { upFrequency, upPolarisation, downFrequency, downPolarisation, symbolRate, requiredDb } = carriers[way];
    const hops = joined(
      upFrequency,
      " GHz ",
      upPolarisation,
      " up, ",
      downFrequency,
      " GHz ",
      downPolarisation,
      " down, ",
    );
    line(
      joined(
        `${WAY_TITLES[way]}: `,
        hops,
        symbolRate,
        " Msym/s, needing a C/(N+I) of ",
        IFERROR(ROUND(requiredDb, 2), "?"),
        " dB.",
      ),
    );
  }
  const doubted = IF(IFERROR(isDoubt(sites.check), 0), 1, "");
  const first = rankedRows(numbers, doubted, 1);
  const doubts = joined(
    "Sites with doubtful inputs: ",
    COUNT(doubted),
    ". The first is ",
    atRows(names, first),
    ": ",
    atRows(sites.check, first),
    ". ",
  );
  const unknown = count(VERDICTS.unknown);
  line(
    joined(
      IF(greater(unknown, 0), joined("Sites with no result: ", unknown, ". "), ""),
      IF(greater(COUNT(doubted), 0), doubts, ""),
      IF(isDoubt(hub.check), joined("The hub: ", hub.check, "."), ""),
    ),
    WARNING_STYLE,
  );
}

/** Every forward link passes through the hub's uplink, so no site's equipment can make up for it. */
function hubLimitText(inputs: NetworkInputs, { forward }: Budget): Expression {
  const availability = uplinkAvailabilityOf(forward.carrier);
  const warning = joined(
    "The hub's uplink alone is available for ",
    ROUND(availability, 3),
    " % of a year, so no site can meet the target with any dish.",
  );
  return IFERROR(IF(meetsTarget(availability, inputs), "", warning), "");
}

interface SizeCounts {
  labels: Range;
  listed: Range;
  needed: Range;
}

/** How many sites list each size on offer, and how many need it. The last row is for all others. */
function writeSizeCounts(
  sheet: SheetBuilder,
  column: number,
  title: string,
  unit: string,
  sizes: Range,
  listed: Range,
  needed: Range,
): SizeCounts {
  sheet.row = TABLES_ROW;
  sheet.value(column, title, STYLE.headerText);
  sheet.values(column + 1, [["As listed", "Smallest"]], STYLE.header);
  const size = (index: number): Expression => INDEX(sizes, 1, index + 1);
  const rows: Range[][] = [];
  const writeRow = (...values: Expression[]): void => {
    sheet.row++;
    rows.push(
      values.map((value, index) => sheet.formula(column + index, value, index === 0 ? STYLE.text : STYLE.figure)),
    );
  };
  for (let index = 0; index < sizes.columns; index++) {
    // A spare place among the sizes repeats the one before.
    const ifOffered = (value: Operand): Expression =>
      IF(greater(size(index), index === 0 ? 0 : size(index - 1)), value, "");
    writeRow(
      ifOffered(joined(size(index), ` ${unit}`)),
      ...[listed, needed].map((cells) => ifOffered(countWhere(equal(cells, size(index))))),
    );
  }
  const above = (index: number): Range => rangeOf(rows.map((row) => [row[index]]));
  writeRow(expressionOf("Other/none"), minus(COUNT(listed), SUM(above(1))), countWhere(equal(needed, NO_SIZE)));
  return { labels: above(0), listed: above(1), needed: above(2) };
}

function writeWorstSites(sheet: SheetBuilder, { numbers, names, availability }: Results, worse: Range): void {
  const column = COLUMNS.worst;
  sheet.row = TABLES_ROW;
  sheet.values(column, [["Least available, %", null]], STYLE.headerText);
  sheet.values(column + 2, [WAYS.map((way) => WAY_TITLES[way])], STYLE.header);
  sheet.row++;
  const rows = rankedRows(numbers, IF(ISNUMBER(worse), minus(100, worse), ""), SEQUENCE(WORST_SITES));
  sheet.formula(column, atRows(names, rows), { align: "left" });
  WAYS.forEach((way, index) =>
    sheet.formula(column + 2 + index, atRows(availability[way], rows), {
      ...AVAILABILITY_FIGURE,
      ruleBelow: undefined,
    }),
  );
}

export interface Summary {
  sheet: SheetBuilder;
  printed: Area;
  addMap: (draw: DrawMap) => Promise<void>;
}

export function summarySheet(
  name: string,
  planTarget: PlanTarget,
  inputs: NetworkInputs,
  sites: Sites,
  budget: Budget,
): Summary {
  const sheet = new SheetBuilder(name, planTarget, [], "landscape");
  sheet.title("VSAT network availability");
  sheet.row = TABLES_ROW - 2;
  sheet.value(0, "Availability needed, % of a year", STYLE.note);
  const needed = sheet.formula(3, minus(100, inputs.allowedOutage), {
    ...AVAILABILITY_FIGURE,
    ...STYLE.note,
    ruleBelow: undefined,
  });

  sheet.row = NOTES_ROW + NOTES.length + 1;
  const tableRow = sheet.row;
  const results = writeResults(sheet, inputs, sites, budget, needed);
  sheet.row = tableRow;
  sheet.keepTogether(FIRST_ROWS_TOGETHER);
  // Frozen columns would hide a part of the chart.
  sheet.frozen = { rows: 0, columns: 0 };
  sheet.row = NOTES_ROW;
  sheet.values(
    0,
    NOTES.map((note) => [note]),
    STYLE.note,
  );
  writeHeadlines(sheet, inputs, sites, results);
  writeLine(sheet, hubLimitText(inputs, budget), WARNING_STYLE);

  const dishes = writeSizeCounts(
    sheet,
    COLUMNS.dishes,
    "Dish",
    "m",
    budget.dishesM,
    budget.dishM,
    budget.smallestDishM,
  );
  writeSizeCounts(
    sheet,
    COLUMNS.amplifiers,
    "Amplifier",
    "W",
    budget.amplifiersW,
    budget.amplifierW,
    budget.smallestAmplifierW,
  );
  writeWorstSites(sheet, results, budget.worse);

  const area = { row: CHART_ROW, column: 0, rows: CHART_ROWS, columns: CHART_COLUMNS };
  const series = [
    { name: "As listed", values: dishes.listed.area, colour: "#A9B4C2" },
    { name: "Smallest that meets the target", values: dishes.needed.area, colour: SERIES_COLOURS[0] },
  ];
  sheet.charts.push({
    ...columnChart(area, "Sites by dish size", { x: "Dish", y: "Sites", labels: dishes.labels }, series),
    sideBySide: true,
  });
  const end = results.latitude.area;
  return {
    sheet,
    printed: { row: 0, column: 0, rows: end.row + end.rows, columns: end.column },
    addMap: (draw) => addVerdictMap(sheet, CHART_ROW, end.column, results, draw),
  };
}
