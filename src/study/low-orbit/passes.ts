// The passes of a TLE over one station, and one pass's elevation and margin.
import { MINUTES_PER_DAY } from "../../core/constants";
import {
  COUNT,
  IF,
  IFERROR,
  INDEX,
  ISNUMBER,
  LOG10,
  MATCH,
  MAX,
  NA,
  optional,
  plottable,
  SEQUENCE,
} from "../../workbook/expression/built-ins";
import { call, type Expression, type Operand, type Range } from "../../workbook/expression/expression";
import { equal, greater, joined, less, minus, over, plus, times } from "../../workbook/expression/operators";
import type { CellStyle, OpenArea } from "../../workbook/plan/plan";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { numberEntry, type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { FORMAT, formatted, lineLook, STYLE } from "../../workbook/layout/styles";
import { withNoiseRise } from "../common/availability";
import { combinedDb } from "../common/clear-sky";
import { between } from "../common/example-fields";
import { ANSWER_STYLE, writeLine } from "../common/headlines";
import { INT, sequenceOf } from "../common/more-built-ins";
import { withPoints } from "../common/path-text";
import { meantPercent } from "../common/percent";
import type { LowOrbitInputs } from "./inputs";
import type { Working } from "./working";

const WIDTHS = [8, 19, 19, 19, 10, 19];
const SETTING_COLUMN = 2;
const CHART_ROWS = 14;
const SAMPLES = 41;
/** The fades are tabulated over so many elevations, at most a degree apart. */
const FADE_STEPS = 90;
const LOWEST_FADE_DEG = 0.1;
const TIME_FORMAT = "yyyy-mm-dd hh:mm:ss";
const PASS_COLUMNS = { rise: 1, set: 3, peakElevation: 5 };

export const PASS_DAYS = 2;

/** What the pane found, so that the sheet opens on a day that the TLE is good for, at a station that sees it. */
export interface FirstWindow {
  stationNumber: number;
  start: number;
  passCount: number;
}

type Settings = Record<"station" | "start" | "days" | "pass" | "percent", Range>;

function writeSettings(sheet: SheetBuilder, { stationNumber, start }: FirstWindow): Settings {
  const setting = (label: string, value: number | undefined, hint: string, entry: ReturnType<typeof between>): Range =>
    sheet.setting(SETTING_COLUMN, label, [value], hint, entry);
  const station = setting(
    "Station, by its No.",
    stationNumber,
    "As on the summary",
    numberEntry(1, 10_000, "Give a station's number."),
  );
  const startCell = sheet.value(SETTING_COLUMN, start, formatted(STYLE.input, TIME_FORMAT));
  sheet.validate(
    startCell,
    numberEntry(20_000, 60_000, "Give a date and time in UTC, such as 2025-01-31 13:05.", true),
  );
  return {
    station,
    start: sheet.labelled("From, UTC", startCell, "Within 30 days of the TLE's epoch"),
    days: setting("For, days", PASS_DAYS, "Up to 30", between(0.01, 30, "days")),
    pass: setting(
      "Pass to chart",
      undefined,
      "Its number below. Empty for the highest",
      numberEntry(1, 10_000, "Give a pass's number."),
    ),
    percent: setting(
      "Fade to chart, %",
      1,
      "The fade exceeded for this percent of a year",
      numberEntry(0.001, 5, "Give from 0.001 to 5, without a % sign."),
    ),
  };
}

/** Writes the list from the sheet's row down, and gives it with its header. */
function writeList(sheet: SheetBuilder, passes: Expression, count: number): Range {
  const header = { ...STYLE.header, wrap: true };
  const list = sheet.formula(1, passes, header, true);
  sheet.value(0, "Pass", STYLE.headerText);
  sheet.row++;
  const found = COUNT(list.column(PASS_COLUMNS.rise - 1));
  const numbers = sequenceOf(found, Math.max(1, count));
  sheet.formula(0, IF(greater(found, 0), numbers, "none"), { ...STYLE.note, align: "left" });
  const styles: CellStyle[] = [
    { ...STYLE.note, align: "left" },
    ...[TIME_FORMAT, TIME_FORMAT, TIME_FORMAT, "0.0", "0.0"].map((format) => formatted({ align: "right" }, format)),
  ];
  styles.forEach((style, column) =>
    sheet.formats.push({ row: sheet.row, column, rows: Math.max(1, count), columns: 1, growsDown: true, style }),
  );
  return list;
}

/** Writes a column of the charts' data, right of what is printed. */
function dataWriter(sheet: SheetBuilder, row: number): (heading: string, values: Expression) => Range {
  let column = WIDTHS.length;
  sheet.widen(column++, 3);
  return (heading, values) => {
    sheet.widen(column, 11);
    sheet.row = row;
    sheet.value(column, heading, { ...STYLE.note, align: "right" });
    sheet.row++;
    return sheet.formula(column++, values, formatted(STYLE.note, values.rows > 1 ? FORMAT.decibels : "0"));
  };
}

export function passesSheet(
  name: string,
  target: PlanTarget,
  inputs: LowOrbitInputs,
  working: Working,
  first: FirstWindow,
): [SheetBuilder, OpenArea] {
  const sheet = new SheetBuilder(name, target, [...WIDTHS]);
  // Frozen columns would cover the charts.
  sheet.frozen = { rows: 0, columns: 0 };
  sheet.title("Passes");
  const answerRow = sheet.row - 1;
  sheet.notes(LIVE_NOTES.inputs);
  const settings = writeSettings(sheet, first);
  const chartRow = ++sheet.row;

  const { tle, mask, table } = inputs;
  const ofStation = (values: Expression): Expression =>
    IF(ISNUMBER(settings.station), INDEX(values, settings.station, 1), NA("Give a station's number."));
  const place = [ofStation(optional(table.cells.latitude)), ofStation(optional(table.cells.longitude))];
  sheet.row = chartRow + 2 * CHART_ROWS + 1;
  const listRow = sheet.row;
  sheet.printTitles = { titleRows: { row: listRow, rows: 1 } };
  const shape = { rows: first.passCount + 1, columns: WIDTHS.length - 1, grows: true };
  const list = writeList(
    sheet,
    call("SAT.PASSES", [tle!, ...place, optional(settings.start), optional(settings.days), optional(mask)], shape),
    first.passCount,
  );

  const data = dataWriter(sheet, chartRow);
  const peaks = list.column(PASS_COLUMNS.peakElevation - 1);
  const pass = data("Pass", IF(equal(settings.pass, ""), minus(MATCH(MAX(peaks), peaks), 1), settings.pass));
  const [rise, set] = [PASS_COLUMNS.rise, PASS_COLUMNS.set].map((column) => INDEX(list, plus(pass, 1), column));
  const minutes = data(
    "Minute",
    times(minus(set, rise), MINUTES_PER_DAY, over(minus(SEQUENCE(SAMPLES), 1), SAMPLES - 1)),
  );
  const look = (result: string): Expression =>
    call("SAT.LOOK", [tle!, ...place, plus(rise, over(minutes, MINUTES_PER_DAY)), result], {
      rows: SAMPLES,
      columns: 1,
    });
  const elevations = data("Elevation °", plottable(look("elevation")));
  const rangesKm = data("Range km", look("range"));

  // The fade at each moment is read from a table by elevation: a call for each would be a third level of our functions.
  const lowestDeg = MAX(mask, LOWEST_FADE_DEG);
  const stepDeg = over(minus(90, lowestDeg), FADE_STEPS);
  const tabulated = data("At elev. °", minus(90, times(stepDeg, minus(SEQUENCE(FADE_STEPS + 1), 1))));
  const paths = joined(
    ofStation(working.paths),
    withPoints(" elev=", IF(less(tabulated, lowestDeg), lowestDeg, tabulated)),
  );
  const fadesDb = data("its fade dB", call("LINK.FADE", [paths, meantPercent(settings.percent)]));
  const steps = over(minus(90, elevations), stepDeg);
  const before = IF(less(steps, FADE_STEPS), INT(steps), FADE_STEPS - 1);
  const fadeAt = (offset: number): Expression => INDEX(fadesDb, plus(before, offset), 1);
  const fadeDb = data("Fade dB", plus(fadeAt(1), times(minus(steps, before), minus(fadeAt(2), fadeAt(1)))));

  const cnDb = minus(ofStation(working.zenithCnDb), times(20, LOG10(over(rangesKm, working.altitudeKm))));
  const marginWith = (lossDb: Operand): Expression =>
    plottable(minus(combinedDb(minus(cnDb, lossDb), working.ciDb), working.requiredDb));
  const clear = data("Clear dB", marginWith(0));
  const faded = data("Faded dB", marginWith(withNoiseRise(fadeDb, ofStation(working.systemK))));

  const chart = (at: number, title: string, y: string, lines: Record<string, Range>): void =>
    void sheet.charts.push({
      ...{ row: chartRow + at * CHART_ROWS, column: 0, rows: CHART_ROWS, columns: WIDTHS.length, kind: "lines", title },
      x: { title: "Minutes after the rise", values: minutes.area, minimum: 0 },
      y: { title: y },
      series: Object.entries(lines).map(([name, { area }], i) => ({
        name,
        values: area,
        ...lineLook(i),
        marker: "none",
      })),
    });
  chart(0, "Elevation in the charted pass", "Elevation (°)", { Elevation: elevations });
  chart(1, "Margin over the fixed rate in the charted pass", "Margin (dB)", {
    "With no attenuation": clear,
    "In the fade chosen above": faded,
  });

  sheet.row = answerRow;
  const found = COUNT(peaks);
  const answer = joined(
    "Passes over ",
    ofStation(working.names),
    " above ",
    mask,
    "°: ",
    found,
    IF(ISNUMBER(INDEX(minutes, 1, 1)), joined(". The charts are of pass ", pass), ""),
  );
  writeLine(
    sheet,
    IF(IFERROR(greater(INDEX(list, 1, 1), ""), 0), answer, "No passes: the TLE, the station or the dates are refused"),
    ANSWER_STYLE,
  );
  return [sheet, { row: 0, column: 0, rows: listRow + shape.rows, columns: WIDTHS.length, growsDown: true }];
}
