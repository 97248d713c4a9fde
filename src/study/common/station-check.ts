// The Check column: what looks wrong with each station's inputs.
import { UNCHECKED } from "../../climate/site-check-text";
import { cellAddress } from "../../workbook/formula/address";
import { IF, IFERROR, LEFT, optional } from "../../workbook/expression/built-ins";
import { call, type Expression, type Range } from "../../workbook/expression/expression";
import { atMost, equal, plus, times, unequal } from "../../workbook/expression/operators";
import type { GrowingTable } from "../../workbook/growing-table";
import type { ResultsTable } from "../../workbook/results-table";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { SHADE, STYLE } from "../../workbook/layout/styles";
import type { StationInputs } from "./station-inputs";

export const CHECK_HEADING = "Check";
export const NO_DOUBT = "ok";

const CHECK_WIDTH = 44;

/** "ok", or the doubts in a few words. With `elevation`, a satellite below the horizon is one. */
export function checkOf(stations: StationInputs, rain: Expression, elevation?: Expression): Expression {
  const { latitude, longitude, height, annualRainfall, thunderRatio, ownRain, rainHeight } = stations;
  const site = call("SITE.CHECK", [
    optional(latitude),
    optional(longitude),
    optional(height),
    rain,
    optional(rainHeight),
  ]);
  const doubts: [Expression | undefined, string][] = [
    [plus(equal(latitude, ""), equal(longitude, "")), "It needs a latitude and a longitude"],
    [elevation && IFERROR(atMost(elevation, 0), 0), "The satellite is below the horizon"],
    [
      times(equal(ownRain, ""), unequal(equal(annualRainfall, ""), equal(thunderRatio, ""))),
      "Give both M and β, or neither",
    ],
  ];
  return doubts.reduceRight(
    (otherwise, [holds, doubt]) => (holds ? IF(holds, doubt, otherwise) : otherwise),
    IFERROR(IF(equal(site, ""), NO_DOUBT, site), "An input is refused: see the error in its results"),
  );
}

/** 1 where a cell of the Check column holds a doubt. */
export const isDoubt = (check: Expression): Expression =>
  times(unequal(check, ""), unequal(check, NO_DOUBT), unequal(LEFT(check, UNCHECKED.length), UNCHECKED));

/** Where a cell of the Check column says that the maps were missing. */
export const isUnchecked = (check: Expression): Expression => equal(LEFT(check, UNCHECKED.length), UNCHECKED);

export const doubtRule = (cell: string): string =>
  `AND(${cell}<>"",${cell}<>"${NO_DOUBT}",LEFT(${cell},${UNCHECKED.length})<>"${UNCHECKED}")`;

/**
 * Adds the Check column beside a table, and marks the name of each station that it doubts.
 */
export function addCheck(
  sheet: SheetBuilder,
  table: GrowingTable<"name">,
  results: ResultsTable,
  check: Expression,
): Range {
  // In a file, settings above may reach further right. The text then runs on beneath them, and leaves them evenly spaced.
  const room = sheet.valuesOnly ? sheet.columnWidths.slice(results.column).reduce((sum, width) => sum + width, 0) : 0;
  const runsOn = room >= CHECK_WIDTH / 2;
  const style = { ...STYLE.text, ...SHADE.quiet, wrap: sheet.valuesOnly && !runsOn };
  const cells = results.add(CHECK_HEADING, check, { style, width: runsOn ? 0 : CHECK_WIDTH });
  results.shade(cells, [{ holds: doubtRule, ...SHADE.doubt }]);
  if (sheet.valuesOnly) return cells;
  const { headerRow, columns } = table.place;
  const cell = cellAddress(headerRow, cells.area.column);
  // Before the rule that shades all the inputs.
  sheet.colourRules.unshift({
    ...{ row: headerRow, column: columns.name, rows: cells.rows + 1, columns: 1, growsDown: true },
    formula: `AND(${cell}<>"${CHECK_HEADING}",${doubtRule(cell)})`,
    ...SHADE.doubt,
  });
  return cells;
}
