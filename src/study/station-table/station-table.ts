import { InputError } from "../../core/errors";
import type { Worksheet } from "../../functions/worksheet";
import { overflowsSheet } from "../../workbook/formula/address";
import { optional } from "../../workbook/expression/built-ins";
import { call } from "../../workbook/expression/expression";
import { joined } from "../../workbook/expression/operators";
import { writeGrowingTable, type TablePlace } from "../../workbook/growing-table";
import type { PlanContext, SheetArea, CellsPlan } from "../../workbook/plan/plan";
import { ResultsBeside, type ResultOptions } from "../../workbook/results-table";
import { SheetBuilder, type PlanTarget } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, STYLE } from "../../workbook/layout/styles";
import { checked } from "../check";
import type { InputPlaces } from "../common/existing";
import { elevationOf, linkOf, modelFade, rainKindOf, rainUsed } from "../common/link";
import { arrivingPolarisation, writePercents, writePointing, writeSetting } from "../common/settings";
import { addCheck, checkOf } from "../common/station-check";
import { STATION_NOTES, stationColumns, widthFor } from "../common/station-inputs";
import { modelsOf } from "../models";
import type { Study } from "../study";

export const TABLE_TITLE = "Rain fade by station";
/** The title and the notes, above the settings. */
export const TABLE_HEAD_ROWS = 1 + STATION_NOTES.length;

/** The study with only its percentage nearest to 0.01 %, the one that links are most often quoted at. */
export function atUsualPercent(study: Study): Study {
  const distance = (percent: number): number => Math.abs(Math.log(percent / 0.01));
  return { ...study, timePercents: [...study.timePercents].sort((a, b) => distance(a) - distance(b)).slice(0, 1) };
}

export interface StationTableLayout {
  sheet: SheetBuilder;
  table: TablePlace;
  /** The column after the last result. */
  endColumn: number;
}

/** Lays the table out at `anchor`, or around inputs that exist. */
export function layOutStationTable(study: Study, at: SheetArea | InputPlaces, target: PlanTarget): StationTableLayout {
  const existing = "table" in at ? at : undefined;
  const sheet = new SheetBuilder(at.sheet, target, []);
  if (!("table" in at)) {
    [sheet.row, sheet.left] = [at.row, at.column];
    sheet.line(TABLE_TITLE);
    sheet.notes(...STATION_NOTES);
  }
  const settings = writePointing(sheet, study, existing?.settings);
  const frequencies = writeSetting(sheet, "frequencies", study, existing?.settings);
  const percent = writePercents(sheet, study, existing?.settings);
  writeSetting(sheet, "models", study, existing?.settings);
  const table = writeGrowingTable(sheet, sheet.left, stationColumns(study.stations, sheet.valuesOnly), existing?.table);
  const stations = table.cells;
  const place = { latitude: optional(stations.latitude), longitude: optional(stations.longitude) };

  const results = new ResultsBeside(sheet, table);
  const elevationDeg = elevationOf(stations, study.pointing, settings.pointing);
  // First, so that it stays where it is when the frequencies or models change.
  addCheck(sheet, table, results, checkOf(stations, rainUsed(stations), elevationDeg));
  const figure = (format: string): ResultOptions => ({ style: formatted(STYLE.figure, format) });
  const elevation = results.add("Elevation °", elevationDeg, figure("0.00"));
  const polarisation = results.add("Pol. or tilt used", arrivingPolarisation(study, place, settings), figure("0.0"));
  const rainKind = results.add("Rain from", rainKindOf(stations), { style: STYLE.remark, width: 11 });
  const rainWidth = widthFor(
    study.stations.map(({ rain }) => rain),
    15,
  );
  const rain = results.add("Rain used", rainUsed(stations), { style: STYLE.text, width: rainWidth });
  results.add("R0.01 used mm/h", call("RAIN.RATE", [rain, 0.01, place.latitude, place.longitude]), {
    ...figure("0.0"),
    width: 11,
  });
  const link = linkOf(stations, { elevation, polarisation, rain });
  for (const model of modelsOf(study)) {
    const options = { style: DECIBEL_FIGURE, group: `${model.title}, dB`, width: frequencies.columns > 1 ? 10 : 14 };
    results.add(joined(frequencies, " GHz"), modelFade(model, link, rainKind, frequencies, percent), options);
  }
  return { sheet, table: table.place, endColumn: results.column };
}

/** One table at `anchor`: a row for each station, with its inputs and each model's fades at one percentage. */
export function planStationTable(
  given: Study,
  anchor: SheetArea,
  context: PlanContext,
  worksheet: Worksheet,
): CellsPlan {
  const study = checked(atUsualPercent(given));
  const { sheet, table, endColumn } = layOutStationTable(study, anchor, { context, worksheet });
  const rows = table.headerRow + 1 + study.stations.length - anchor.row;
  const area = { row: anchor.row, column: anchor.column, rows, columns: endColumn - anchor.column };
  if (overflowsSheet(area)) {
    throw new InputError(
      `The table needs ${area.rows} rows and ${area.columns} columns: select a cell further from the sheet's edge.`,
    );
  }
  return sheet.tablePlan(area);
}
