// The table for the customer: a row a site, with its pointing, both directions, its sizes and its verdict.
import { IF, IFERROR, ISNUMBER, optional, RADIANS, SIN } from "../../workbook/expression/built-ins";
import { call, type Expression, type Operand, type Range } from "../../workbook/expression/expression";
import { equal, joined, less, minus, times } from "../../workbook/expression/operators";
import type { CellStyle } from "../../workbook/plan/plan";
import { ResultsSheet } from "../../workbook/results-table";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { formatted, SHADE, STYLE } from "../../workbook/layout/styles";
import { worstMonthOf } from "../common/availability";
import { Bands } from "./bands";
import type { Budget } from "./budget";
import { AVAILABILITY_FIGURE, meetsTarget, NO_SIZE } from "./budget-writer";
import { given, throughputOf } from "./carrier";
import type { NetworkInputs } from "./inputs";
import { type BothWays, bothWays, LEAST_ELEVATION_DEG, VERDICTS, WAY_TITLES } from "./network";
import type { Sites } from "./sites";

const NO_FIGURE = "–";
const ONE_DECIMAL = formatted(STYLE.figure, "0.0");

export const HEADINGS = {
  site: "Site",
  verdict: "Verdict",
  limit: "Limited by",
  latitude: "Latitude °N",
  longitude: "Longitude °E",
};

export interface Results {
  numbers: Range;
  names: Range;
  availability: BothWays<Range>;
  verdict: Range;
  /** These two come last, for the map. They are not printed. */
  latitude: Range;
  longitude: Range;
}

/** `sheet.row` is that of the headings of groups. `needed` is a cell of this sheet with the availability to reach. */
export function writeResults(
  sheet: SheetBuilder,
  inputs: NetworkInputs,
  sites: Sites,
  budget: Budget,
  needed: Range,
): Results {
  const { cells, numbers } = sites.table;
  const satellite = optional(inputs.satellite);
  const table = new ResultsSheet(sheet, {
    numbers,
    names: optional(cells.name),
    nameHeading: HEADINGS.site,
    nameWidth: sites.nameWidth,
  });
  // The budget's sheet keeps each error, with its reason.
  const add = (heading: string, value: Operand, width: number, style: CellStyle): Range =>
    table.add(heading, IFERROR(value, NO_FIGURE), { width, style });
  const [latitude, longitude] = [optional(cells.latitude), optional(cells.longitude)];

  const look = (name: string): Expression => call(name, [latitude, longitude, satellite, optional(cells.height)]);
  const bands = new Bands(sheet, table);
  bands.start("Pointing");
  add("Azimuth °", look("SAT.AZIMUTH"), 9, ONE_DECIMAL);
  const elevation = add("Elevation °", look("SAT.ELEVATION"), 10, ONE_DECIMAL);
  const turn = IF(less(times(SIN(RADIANS(minus(cells.longitude, satellite))), cells.latitude), 0), -1, 1);
  add("Skew °", times(turn, call("SAT.TILT", [latitude, longitude, satellite, "H"])), 7, ONE_DECIMAL);
  bands.start("As listed");
  add("Dish m", budget.dishM, 6, STYLE.figure);
  add("Amplifier W", budget.amplifierW, 10.5, STYLE.figure);

  const availability = bothWays((way) => {
    const direction = budget[way];
    bands.start(WAY_TITLES[way]);
    add(
      "Clear-sky C/(N+I) dB",
      IF(ISNUMBER(direction.availability), direction.clearCniDb, NO_FIGURE),
      10.5,
      ONE_DECIMAL,
    );
    const percent = add("Availability %", direction.availability, 11, AVAILABILITY_FIGURE);
    table.shade(percent, [
      {
        holds: (cell) => `IF(ISNUMBER(${cell}),ROUND(${cell},3)<ROUND(${needed.text(sheet.scope)},3),FALSE)`,
        ...SHADE.bad,
      },
    ]);
    add("Mean Mbit/s", throughputOf(direction.carrier, direction.availability), 8, formatted(STYLE.figure, "0.00"));
    return percent;
  });

  const { worse } = budget;
  bands.start("Worse direction");
  add("Worst month %", given(worse, worstMonthOf(worse)), 9, AVAILABILITY_FIGURE);
  add("Risk in a year %", budget.risk, 9, formatted(STYLE.figure, "0"));
  bands.start("Smallest to meet");
  const sizes = [
    add("Dish m", budget.smallestDishM, 6, STYLE.figure),
    add("Amplifier W", budget.smallestAmplifierW, 10, STYLE.figure),
  ];

  bands.end();
  const judged = IF(ISNUMBER(worse), IF(meetsTarget(worse, inputs), VERDICTS.meets, VERDICTS.fails), VERDICTS.unknown);
  const verdict = table.add(HEADINGS.verdict, judged, { width: 10, style: { ...STYLE.remark, bold: true } });
  const limit = IF(
    equal(worse, budget.forward.availability),
    joined("Forward ", budget.forward.limit),
    joined("Return ", budget.return.limit),
  );
  const cause = IF(
    IF(ISNUMBER(elevation), less(elevation, LEAST_ELEVATION_DEG), 0),
    IF(less(elevation, 0), "Below the horizon", `Elevation under ${LEAST_ELEVATION_DEG}°`),
    "See the budget",
  );
  table.add(HEADINGS.limit, IF(ISNUMBER(worse), limit, cause), { width: 19, style: STYLE.text });

  const is = (text: string) => (cell: string) => `${cell}="${text}"`;
  table.shade(verdict, [
    { holds: is(VERDICTS.meets), ...SHADE.best },
    { holds: is(VERDICTS.fails), ...SHADE.worst },
    { holds: is(VERDICTS.unknown), ...SHADE.doubt },
  ]);
  for (const size of sizes) table.shade(size, [{ holds: is(NO_SIZE), ...SHADE.bad }]);
  const quiet = { style: { ...STYLE.figure, ...SHADE.quiet }, width: 11 };
  const position = {
    latitude: table.add(HEADINGS.latitude, latitude, quiet),
    longitude: table.add(HEADINGS.longitude, longitude, quiet),
  };
  table.finish();
  bands.repeatOnEachPage();
  return { numbers: table.numbers, names: table.names, availability, verdict, ...position };
}
