import { IF, optional } from "../../../workbook/expression/built-ins";
import { call, type Expression, type Operand, type Range } from "../../../workbook/expression/expression";
import { equal, joined, times, unequal } from "../../../workbook/expression/operators";
import type { CellStyle } from "../../../workbook/plan/plan";
import { ResultsSheet, type RowSource } from "../../../workbook/results-table";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { formatted, STYLE } from "../../../workbook/layout/styles";
import { elevationOf, RAIN_KINDS, rainKindOf, rainUsed, type Link } from "../../common/link";
import { arrivingPolarisation } from "../../common/settings";
import { STATION_HEADINGS, widthFor } from "../../common/station-inputs";
import { groupWidth, titledSheet, type SheetName, type StudySources } from "./parts";

export interface Sites {
  rows: RowSource & { numbers: Range; names: Range };
  link: Link & { polarisation: Range };
  rainKind: Range;
  height: Range;
  rainHeight: Range;
  r001: Range;
  /** Stations × percentages. */
  rates: Range;
}

const RATES_HEADING = "Rain rate exceeded, mm/h";

const NOTES = {
  always: "R0.01 is the one-minute rain rate exceeded for 0.01 % of an average year.",
  height:
    "A height from the maps is a nearby town's or the coarse terrain's. In mountains that can cost several dB: give your own.",
  rate: 'R0.01 alone serves ITU-R. The other models need M and β, or a curve such as "moupfouma 95" for an R0.01 of 95.',
};

export function stationsSheet(name: SheetName, sources: Omit<StudySources, "sites">): [SheetBuilder, Sites] {
  const { study, inputs } = sources;
  const { stations } = study;
  const given = inputs.table.cells;
  const isLive = !sources.target.context.valuesOnly;
  const sheet = titledSheet(name, sources, [
    NOTES.always,
    ...(isLive || stations.some(({ heightM, origins }) => heightM === undefined || origins?.height === "maps")
      ? [NOTES.height]
      : []),
    ...(isLive || stations.some(({ rain }) => typeof rain === "number") ? [NOTES.rate] : []),
  ]);
  const naming = {
    nameHeading: STATION_HEADINGS.name,
    nameWidth: widthFor(
      stations.map((station) => station.name),
      sheet.valuesOnly ? 18 : 24,
    ),
  };
  const table = new ResultsSheet(sheet, { numbers: inputs.table.numbers, names: optional(given.name), ...naming });
  const figure = (heading: string, value: Expression, format: string): Range =>
    table.add(heading, value, { style: formatted(STYLE.figure, format), width: 10 });
  /** A column that keeps the later formulas short. In a file it would only repeat the inputs. */
  const working = (heading: string, value: Expression, style: CellStyle, width: number): Range =>
    sheet.valuesOnly ? sheet.unwritten(value) : table.add(heading, value, { style, width });

  const latitude = working("Latitude used", optional(given.latitude), STYLE.figure, 10);
  const longitude = working("Longitude used", optional(given.longitude), STYLE.figure, 10);
  const elevation = figure("Elevation °", elevationOf(given, study.pointing, inputs.pointing), "0.00");
  const polarisation = figure("Pol. or tilt used", arrivingPolarisation(study, { latitude, longitude }, inputs), "0.0");
  // The maps are asked only where the cell is empty, so that a study that needs none reports no error.
  const orMaps = (cells: Range, site: string): Expression => {
    const where = [latitude, longitude].map((degrees) => IF(equal(cells, ""), degrees, ""));
    return IF(equal(cells, ""), call(site, where), cells);
  };
  const height = figure("Height used m", orMaps(given.height, "SITE.ALTITUDE"), "0");
  const rainHeight = figure("Rain height used km", orMaps(given.rainHeight, "SITE.RAINHEIGHT"), "0.00");
  sheet.widen(rainHeight.area.column, 12);
  const rainKind = table.add("Rain from", rainKindOf(given), { style: STYLE.remark, width: 11 });
  const rain = working(
    "Rain used",
    rainUsed(given),
    STYLE.text,
    widthFor(
      stations.map((station) => station.rain),
      15,
    ),
  );
  const rateAt = (percent: Operand): Expression => call("RAIN.RATE", [rain, percent, latitude, longitude]);
  const r001 =
    sheet.valuesOnly && study.timePercents.includes(0.01)
      ? sheet.unwritten(rateAt(0.01))
      : figure("R0.01 used", rateAt(0.01), "0.0");

  const isRainfall = equal(rainKind, RAIN_KINDS.rainfall);
  // The other rows get values that ITOHOSOYA accepts, or its unseen errors would fill the pane's list.
  const itoHosoya = call("ITOHOSOYA", [
    IF(isRainfall, given.annualRainfall, 1000),
    IF(isRainfall, given.thunderRatio, 0.5),
    inputs.percents,
  ]);
  // R0.01 alone says nothing of other percentages, which is no error.
  const isUnknown = times(equal(rainKind, RAIN_KINDS.rate), unequal(inputs.percents, 0.01));
  const ofCurve = IF(isUnknown, "", rateAt(IF(isUnknown, 0.01, inputs.percents)));
  const rates = table.add(joined(inputs.percents, " %"), IF(isRainfall, itoHosoya, ofCurve), {
    style: formatted(STYLE.figure, "0.0"),
    group: RATES_HEADING,
    width: groupWidth(RATES_HEADING.length, inputs.percents, 8.5),
  });
  table.finish();

  const link = {
    latitude,
    longitude,
    elevation,
    polarisation,
    rain,
    height: optional(given.height),
    rainHeight: optional(given.rainHeight),
  };
  const rows = { numbers: table.numbers, names: table.names, ...naming };
  return [sheet, { rows, link, rainKind, height, rainHeight, r001, rates }];
}
