// The two ITU models for a chosen pair of gateways, of which one must be up.
import { MEAN_RADIUS_KM } from "../../geometry/earth";
import { MAX_SEPARATION_KM } from "../../link/diversity";
import { COS, IF, IFERROR, ISNUMBER, MIN, optional, RADIANS, SIN } from "../../workbook/expression/built-ins";
import { call, type Expression, ONE_CELL, type Operand, type Range } from "../../workbook/expression/expression";
import { atMost, equal, greater, minus, plus, times } from "../../workbook/expression/operators";
import { atRows, rankedRows } from "../../workbook/expression/summaries";
import type { CellStyle } from "../../workbook/plan/plan";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, FORMAT, formatted, STYLE } from "../../workbook/layout/styles";
import { ACOS } from "../common/more-built-ins";
import { isLinear } from "../common/settings";
import type { GatewayInputs } from "./inputs";

export const FIGURE_COLUMN = 2;
export const PAIR_ROWS = 15;
/** Gas and cloud are held at their value here for all rarer times, so here the total's excess over rain is read. */
const HELD_PERCENT = 1;
const OUTAGE_STYLE = formatted(STYLE.figure, FORMAT.availability);

export type Pair = Record<"distanceKm" | "outage" | "p618Outage", Range>;

/** Columns of the working sheet's list, and how many of its rows are marked. */
export type Chosen = Record<"numbers" | "marks" | "borneDb" | "rainPaths" | "paths" | "count", Range>;

/** Writes a label and a cell for each formula, and moves past them. */
export function writeFigures(
  sheet: SheetBuilder,
  label: string,
  values: Expression[],
  style: CellStyle = STYLE.figure,
): Range[] {
  const cells = values.map((value, i) => sheet.formula(FIGURE_COLUMN + i, value, style));
  sheet.line(label, {});
  return cells;
}

function distanceKmOf([lat1, lat2]: Range[], [lon1, lon2]: Range[]): Expression {
  const across = times(COS(RADIANS(lat1)), COS(RADIANS(lat2)), COS(RADIANS(minus(lon1, lon2))));
  return times(MEAN_RADIUS_KM, ACOS(MIN(1, plus(times(SIN(RADIANS(lat1)), SIN(RADIANS(lat2))), across))));
}

export function writePair(sheet: SheetBuilder, inputs: GatewayInputs, chosen: Chosen): Pair {
  const { cells } = inputs.table;
  const { polarisation, pointing } = inputs;
  sheet.line("When just two gateways are chosen");
  const places = [1, 2].map((place) => IF(equal(chosen.count, 2), rankedRows(chosen.numbers, chosen.marks, place), ""));
  const rows = writeFigures(sheet, "No.", places);
  const both = (label: string, values: Expression, style?: CellStyle): Range[] =>
    writeFigures(
      sheet,
      label,
      rows.map((row) => atRows(values, row)),
      style,
    );

  const latitudes = both("Latitude, °N", optional(cells.latitude));
  const longitudes = both("Longitude, °E", optional(cells.longitude));
  const elevations = both("Elevation, °", inputs.elevations, DECIBEL_FIGURE);
  const climates = [
    ...both("Height, m", optional(cells.height)),
    ...both("Rain", inputs.rain),
    ...both("Rain height, km", optional(cells.rainHeight)),
  ];
  const borneDb = both("Attenuation borne, dB", chosen.borneDb, DECIBEL_FIGURE);

  const [distanceKm] = writeFigures(
    sheet,
    "Distance, km",
    [IF(equal(chosen.count, 2), IFERROR(distanceKmOf(latitudes, longitudes), ""), "")],
    DECIBEL_FIGURE,
  );
  const ifNear = (value: Operand): Expression =>
    IF(ISNUMBER(distanceKm), IF(atMost(distanceKm, MAX_SEPARATION_KM), value, ""), "");
  const rainMargins = rows.map((row, i) => {
    const [totalDb, rainDb] = [chosen.paths, chosen.rainPaths].map((paths) =>
      call("LINK.FADE", [atRows(paths, row), HELD_PERCENT]),
    );
    return ifNear(minus(borneDb[i], minus(totalDb, rainDb)));
  });
  const marginsDb = writeFigures(sheet, "Of that, left for rain, dB", rainMargins, DECIBEL_FIGURE);
  const skewed = IF(
    isLinear(polarisation),
    call("SAT.TILT", [latitudes[0], longitudes[0], pointing, polarisation]),
    polarisation,
  );
  const [tilt] = writeFigures(
    sheet,
    "Polarisation at the first",
    [ifNear(inputs.pointingKind === "satellite" ? skewed : polarisation)],
    DECIBEL_FIGURE,
  );

  const network = call("LINK.GATEWAYS", [chosen.paths, chosen.borneDb, 1], ONE_CELL);
  const sites = [0, 1].flatMap((i) => [latitudes[i], longitudes[i], elevations[i], marginsDb[i]]);
  const p618 = IF(
    greater(MIN(...marginsDb), 0),
    call("ITUR.DIVERSITY", [...sites, inputs.frequency, tilt, ...climates]),
    "",
  );
  const [outage] = writeFigures(sheet, "Both out by P.1853, %", [ifNear(minus(100, network))], OUTAGE_STYLE);
  const [p618Outage] = writeFigures(sheet, "Both out by P.618, %", [ifNear(p618)], OUTAGE_STYLE);
  return { distanceKm, outage, p618Outage };
}
