// The clear-sky budget of each station at the zenith, in plain formulas, and its path.
import { EQUATORIAL_RADIUS_KM } from "../../geometry/earth";
import { MODCODS } from "../../link/modcods";
import { IF, INDEX, MATCH, NA, NUMBERVALUE, optional, RADIANS, SIN, SQRT } from "../../workbook/expression/built-ins";
import { call, type Expression, type Range } from "../../workbook/expression/expression";
import { equal, joined, minus, plus, power, times } from "../../workbook/expression/operators";
import { ResultsSheet } from "../../workbook/results-table";
import { type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, STYLE } from "../../workbook/layout/styles";
import { withNoiseRise } from "../common/availability";
import { carrierToNoiseDb, dishGainDbi, gOverTDbK, pathLossDb } from "../common/clear-sky";
import { ATTENUATIONS, NO_INTERFERENCE_DB } from "../common/example-fields";
import { FIND, partOf } from "../common/more-built-ins";
import { placeText, withPoints } from "../common/path-text";
import type { LowOrbitInputs } from "./inputs";

export interface Working extends Record<
  "numbers" | "names" | "orbit" | "altitudeKm" | "inclinationDeg" | "requiredDb" | "bitsPerSymbol" | "ciDb",
  Range
> {
  /** For each station. */
  systemK: Range;
  zenithCnDb: Range;
  /** At the lowest elevation, after the median of a total and its noise. */
  clearMaskCnDb: Expression;
  check: Range;
  contactMinutes: Range;
  availability: Range;
  adaptiveBits: Range;
  /** A path's text, all but its pointing. */
  paths: Range;
  /** The first column right of the list. */
  freeColumn: number;
}

const FIGURE_COLUMN = 2;
/** Right of the list of stations. */
const MODCOD_COLUMN = 15;

/** Reads the number between two parts of the text of SAT.ORBIT, which has the figures of a TLE too. */
function numberIn(orbit: Range, before: string, after: string): Expression {
  const start = plus(FIND(before, orbit), before.length);
  return NUMBERVALUE(partOf(orbit, start, minus(FIND(after, orbit), start)));
}

// ITU-R P.618-14 §8
function slantRangeKm(altitudeKm: Expression, elevationDeg: Expression): Expression {
  const alongKm = times(EQUATORIAL_RADIUS_KM, SIN(RADIANS(elevationDeg)));
  return minus(
    SQRT(plus(power(alongKm, 2), times(2, EQUATORIAL_RADIUS_KM, altitudeKm), power(altitudeKm, 2))),
    alongKm,
  );
}

function writeModcods(sheet: SheetBuilder): Range {
  const top = sheet.row;
  [18, 10, 10].forEach((width, i) => sheet.widen(MODCOD_COLUMN + i, width));
  sheet.value(MODCOD_COLUMN, "MODCOD", STYLE.headerText);
  sheet.values(MODCOD_COLUMN + 1, [["Es/N0 dB", "Bits"]], STYLE.header);
  sheet.row++;
  const rows = MODCODS["DVB-S2X"].map(({ name = "", esN0Db, bitsPerSymbol }) => [name, esN0Db, bitsPerSymbol]);
  const table = sheet.values(MODCOD_COLUMN, rows);
  sheet.row = top;
  return table;
}

export function workingSheet(name: string, target: PlanTarget, inputs: LowOrbitInputs): [SheetBuilder, Working] {
  const sheet = new SheetBuilder(name, target, [5, 34, ...Array<number>(MODCOD_COLUMN - 2).fill(10)], "landscape");
  sheet.title(
    "Low orbit working",
    "Each C/N is with no attenuation. A modem's own MODCOD may replace a row of the table at the right.",
  );
  sheet.frozen = { rows: 0, columns: 0 };
  const modcods = writeModcods(sheet);
  const figure = (label: string, value: Expression, style = DECIBEL_FIGURE): Range => {
    const cell = sheet.formula(FIGURE_COLUMN, value, style);
    sheet.line(label, {});
    return cell;
  };
  const ofModcod = (column: number): Expression => INDEX(modcods, MATCH(inputs.modcod, modcods.column(0)), column);
  const { frequency, efficiency, attenuation, table } = inputs;
  const orbit = figure("The orbit", IF(inputs.isComplete, inputs.orbit, NA("An input is missing or out of range.")), {
    align: "left",
  });
  const altitudeKm = figure("Altitude, km", numberIn(orbit, "orbit=", "km"), formatted(STYLE.figure, "0.0"));
  const inclinationDeg = figure("Inclination, °", numberIn(orbit, "incl=", " mask"));
  const maskRangeKm = figure(
    "Range at the lowest elevation, km",
    slantRangeKm(altitudeKm, inputs.mask),
    formatted(STYLE.figure, "0.0"),
  );
  const zenithLossDb = figure("Free-space loss at the zenith, dB", pathLossDb(altitudeKm, frequency));
  const maskLossDb = figure("Free-space loss at the lowest, dB", pathLossDb(maskRangeKm, frequency));
  const requiredDb = figure("C/(N+I) for the fixed rate, dB", plus(ofModcod(2), inputs.modemMargin));
  const bitsPerSymbol = figure("Bits a symbol at the fixed rate", ofModcod(3), formatted(STYLE.figure, "0.000"));
  const ciDb = figure("C/I used, dB", IF(equal(inputs.ci, ""), NO_INTERFERENCE_DB, inputs.ci));

  const { cells } = table;
  const list = new ResultsSheet(sheet, {
    numbers: table.numbers,
    names: optional(cells.name),
    nameHeading: "Station",
    nameWidth: inputs.nameWidth,
  });
  const decibels = { style: DECIBEL_FIGURE };
  const dishM = list.add("Dish m", IF(equal(cells.dishM, ""), inputs.dish, cells.dishM));
  const systemK = list.add("System noise K", IF(equal(cells.systemK, ""), inputs.systemK, cells.systemK));
  const gainDbi = list.add("Gain dBi", dishGainDbi(dishM, frequency, efficiency), decibels);
  const gOverT = list.add("G/T dB/K", gOverTDbK(gainDbi, systemK), decibels);
  const cnAt = (lossDb: Range): Expression =>
    carrierToNoiseDb({
      eirpDbw: inputs.eirp,
      lossesDb: [lossDb, inputs.losses],
      gOverTDbK: gOverT,
      bandwidthMhz: inputs.symbolRate,
    });
  const zenithCnDb = list.add("C/N at the zenith dB", cnAt(zenithLossDb), decibels);
  const maskCnDb = list.add("C/N at the lowest dB", cnAt(maskLossDb), decibels);

  const total = withPoints(
    " dish=",
    dishM,
    " efficiency=",
    efficiency,
    IF(equal(attenuation, ATTENUATIONS[14]), " model=ITUR-14", ""),
  );
  const hop = withPoints(" freq=", frequency, " pol=", inputs.polarisation);
  const path = joined(
    placeText({ ...cells, rain: inputs.rain }),
    hop,
    IF(equal(attenuation, ATTENUATIONS.rain), "", total),
  );
  const paths = list.add("Path", path, { style: STYLE.text });
  const medianDb = call("LINK.FADE", [joined(paths, withPoints(" elev=", inputs.mask)), 50]);
  const clearLossDb = list.add(
    "Clear-sky loss at the mask dB",
    IF(equal(attenuation, ATTENUATIONS.rain), 0, medianDb),
    { ...decibels, width: 16 },
  );
  const clearMaskCnDb = minus(maskCnDb, withNoiseRise(clearLossDb, systemK));
  const link = [joined(paths, " ", orbit), zenithCnDb, systemK, "", "", "", ciDb];
  const contactMinutes = list.add("Contact minutes", call("SAT.CONTACT", [optional(cells.latitude), orbit]), decibels);
  const availability = list.add("Fixed rate available %", call("LINK.AVAILABILITY", [requiredDb, ...link]), {
    ...decibels,
    width: 12,
  });
  const adaptiveBits = list.add(
    "Adaptive mean bits",
    call("LINK.THROUGHPUT", [inputs.adaptiveCoding, inputs.modemMargin, ...link]),
    decibels,
  );
  const check = list.add("Check", inputs.check, { style: STYLE.remark });
  const freeColumn = list.column;
  const { numbers, names } = list;
  return [
    sheet,
    {
      numbers,
      names,
      orbit,
      check,
      contactMinutes,
      availability,
      adaptiveBits,
      altitudeKm,
      inclinationDeg,
      requiredDb,
      bitsPerSymbol,
      ciDb,
      systemK,
      zenithCnDb,
      clearMaskCnDb,
      paths,
      freeColumn,
    },
  ];
}
