// The sheet on which a gateway study calls our functions. The summary only words and arranges what is here.
import { MAX_GATEWAYS } from "../../link/gateways";
import { IF, IFERROR, ISNUMBER, LOG10, NA, optional } from "../../workbook/expression/built-ins";
import { call, type Range } from "../../workbook/expression/expression";
import { atMost, equal, greater, joined, minus, times } from "../../workbook/expression/operators";
import { countWhere } from "../../workbook/expression/summaries";
import { ResultsSheet } from "../../workbook/results-table";
import { type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, FORMAT, formatted, STYLE } from "../../workbook/layout/styles";
import { bearableAttenuation } from "../common/availability";
import { rangeOf } from "../common/ranges";
import type { GatewayInputs } from "./inputs";
import { FIGURE_COLUMN, type Pair, PAIR_ROWS, writeFigures, writePair } from "./pair";

/** No network is always up, so a figure is never shown rounded to 100. */
export const BEST_SHOWN_PERCENT = 99.9999;
export const AVAILABILITY_STYLE = formatted(
  STYLE.figure,
  `[>${BEST_SHOWN_PERCENT}]">${BEST_SHOWN_PERCENT}";${FORMAT.availability}`,
);
export const BEST_SETS = 8;
export const SPARES = ["No spare", "One spare", "Two spares"];
/** The margins of the chart, as shares of the study's. */
const MARGIN_SHARES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];

export interface Curves {
  marginsDb: Range;
  /** A column for each number of spares. */
  availabilities: Range;
  nines: Range;
}

export interface Working {
  numbers: Range;
  names: Range;
  own: Range;
  check: Range;
  chosenCount: Range;
  availability: Range;
  /** A row holds a set's availability, then its members' numbers. */
  bestSets: Range;
  curves: Curves;
  pair: Pair;
}

function writeCurves(sheet: SheetBuilder, inputs: GatewayInputs, chosenPaths: Range, chosenCount: Range): Curves {
  sheet.line("The chosen gateways, all with one margin");
  sheet.headers(
    FIGURE_COLUMN,
    [],
    ["Margin dB", ...SPARES.map((spares) => `${spares} %`), ...SPARES.map((spares) => `${spares}, nines`)],
  );
  const rows = MARGIN_SHARES.map((share) => {
    const marginDb = sheet.formula(FIGURE_COLUMN, times(optional(inputs.margin), share), STYLE.figure);
    const availabilities = SPARES.map((_, spares) => {
      const network = call(
        "LINK.GATEWAYS",
        [chosenPaths, bearableAttenuation(marginDb, inputs.systemK), minus(chosenCount, spares)],
        { rows: 1, columns: 1 },
      );
      return sheet.formula(
        FIGURE_COLUMN + 1 + spares,
        IF(greater(chosenCount, spares), network, ""),
        AVAILABILITY_STYLE,
      );
    });
    const nines = availabilities.map((percent, spares) => {
      const count = IFERROR(minus(2, LOG10(minus(100, percent))), NA("There is no value to plot."));
      return sheet.formula(FIGURE_COLUMN + 1 + SPARES.length + spares, count, DECIBEL_FIGURE);
    });
    sheet.row++;
    return { marginDb: [marginDb], availabilities, nines };
  });
  sheet.row++;
  const [marginsDb, availabilities, nines] = (["marginDb", "availabilities", "nines"] as const).map((key) =>
    rangeOf(rows.map((row) => row[key])),
  );
  return { marginsDb, availabilities, nines };
}

/** Rows above the list: the title, two figures, the best sets, the curves and the pair. */
const LIST_ROW = 3 + 3 + (BEST_SETS + 3) + (MARGIN_SHARES.length + 3) + PAIR_ROWS;

export function workingSheet(name: string, target: PlanTarget, inputs: GatewayInputs): [SheetBuilder, Working] {
  const sheet = new SheetBuilder(name, target, [5, 30, ...Array<number>(1 + 2 * SPARES.length).fill(12)]);
  sheet.title("Gateway working", "Nothing here is to be typed. Three nines is 99.9 %.");
  const top = sheet.row;

  sheet.row = LIST_ROW;
  const { table, nameWidth } = inputs;
  const list = new ResultsSheet(sheet, {
    numbers: table.numbers,
    names: optional(table.cells.name),
    nameHeading: "Candidate",
    nameWidth,
  });
  const { numbers, names } = list;
  // The long texts are cut off by their neighbours.
  const rainPaths = list.add("Path for rain", inputs.rainPaths, { style: STYLE.text });
  const paths = joined(rainPaths, inputs.total);
  const own = list.add("Alone %", call("LINK.AVAILABILITY", [0, "", "", "", paths, inputs.bearableDb]), {
    style: AVAILABILITY_STYLE,
  });
  const marks = list.add("Chosen", IF(inputs.isChosen, 1, ""));
  const margins = list.add("Borne dB", IFERROR(inputs.bearableDb, ""), { style: DECIBEL_FIGURE });
  const check = list.add("Check", inputs.check, { style: STYLE.remark });
  const usablePaths = list.add("Path, if it has a result", IF(ISNUMBER(own), paths, ""), { style: STYLE.text });
  const chosenPaths = list.add("Path, if chosen", IF(inputs.isChosen, paths, ""), { style: STYLE.text });

  sheet.row = top;
  const [chosenCount] = writeFigures(sheet, "Gateways chosen", [countWhere(equal(marks, 1))]);
  const network = call("LINK.GATEWAYS", [chosenPaths, margins, optional(inputs.needed)], { rows: 1, columns: 1 });
  const isEnough = times(greater(chosenCount, 0), atMost(inputs.needed, chosenCount));
  const [availability] = writeFigures(sheet, "Their availability, %", [IF(isEnough, network, "")], AVAILABILITY_STYLE);
  sheet.row++;

  sheet.line("The best sets");
  sheet.headers(FIGURE_COLUMN, [], ["Availability %", "Its members"]);
  const choose = call(
    "LINK.CHOOSE",
    [usablePaths, margins, optional(inputs.count), optional(inputs.needed), BEST_SETS],
    { rows: BEST_SETS, columns: 1 + MAX_GATEWAYS },
  );
  const bestSets = sheet.formula(FIGURE_COLUMN, choose, { align: "right" });
  sheet.row += BEST_SETS + 1;

  const curves = writeCurves(sheet, inputs, chosenPaths, chosenCount);
  const pair = writePair(sheet, inputs, {
    numbers,
    marks,
    borneDb: margins,
    rainPaths,
    paths: chosenPaths,
    count: chosenCount,
  });
  return [sheet, { numbers, names, own, check, chosenCount, availability, bestSets, curves, pair }];
}
