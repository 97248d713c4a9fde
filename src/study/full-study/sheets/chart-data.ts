// What the charts draw. A chart's ranges cannot grow, so these fixed rows pick their stations from the growing tables.
import {
  COUNT,
  IF,
  IFERROR,
  INDEX,
  ISNUMBER,
  LOG10,
  MATCH,
  NA,
  ROUND,
  SEQUENCE,
} from "../../../workbook/expression/built-ins";
import type { Expression, Operand, Range } from "../../../workbook/expression/expression";
import { greater, minus, over, plus, times } from "../../../workbook/expression/operators";
import { atRows, rankedRows } from "../../../workbook/expression/summaries";
import type { CellStyle } from "../../../workbook/plan/plan";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { DECIBEL_FIGURE, FORMAT, formatted, SERIES_COLOURS, SHADE, STYLE } from "../../../workbook/layout/styles";
import { cellAddress } from "../../../workbook/formula/address";
import { FIRST_FIGURE, titledSheet, type SheetName, type StudySources } from "./parts";

/** With more stations than colours, a chart shows those that span the list. */
export const MAX_CHARTED_STATIONS = SERIES_COLOURS.length;

/** Rows of points, and the name of each. */
export interface Points {
  names: Range;
  values: Range;
}

export class ChartData {
  readonly sheet: SheetBuilder;
  readonly percents: Range;
  readonly log10Percents: Range;
  /** The charted stations' positions in the list, and their names; "" where there are fewer stations than places. */
  readonly rows: Range;
  readonly names: Range;
  /** The position and name of the station of single-station charts. */
  readonly focus: Range;
  readonly focusName: Range;

  /** `score` ranks the stations, from the one that needs the most margin. */
  constructor(name: SheetName, sources: StudySources, score: Expression) {
    const { study, inputs, sites } = sources;
    const figures = Math.max(study.timePercents.length, study.frequenciesGhz.length, 4);
    const widths = [5, Math.max(24, sites.rows.nameWidth), ...Array<number>(figures).fill(10)];
    const note =
      "What the charts draw, picked from the other sheets. A chart leaves out #N/A, where it would draw anything else as 0.";
    const sheet = (this.sheet = titledSheet(name, sources, [note], widths));
    const row = (label: string, cells: Expression, style: CellStyle = STYLE.figure): Range =>
      sheet.labelled(label, sheet.formula(FIRST_FIGURE, cells, style));
    this.percents = row("Time exceeded, %", inputs.percents);
    this.log10Percents = row("Its logarithm", LOG10(inputs.percents), DECIBEL_FIGURE);

    const { numbers, names } = sites.rows;
    const count = sheet.valuesOnly ? Math.min(MAX_CHARTED_STATIONS, study.stations.length) : MAX_CHARTED_STATIONS;
    const places = SEQUENCE(count);
    const step = over(minus(COUNT(score), 1), MAX_CHARTED_STATIONS - 1);
    const spanning = rankedRows(
      numbers,
      score,
      IF(greater(step, 1), ROUND(plus(1, times(minus(places, 1), step)), 0), places),
    );
    const inOrder = rankedRows(numbers, minus(0, numbers), places);
    sheet.row++;
    sheet.line("The stations that are charted");
    const isLong = times(greater(COUNT(numbers), MAX_CHARTED_STATIONS), greater(COUNT(score), 0));
    this.rows = sheet.formula(0, IF(isLong, spanning, inOrder), STYLE.text);
    this.names = sheet.formula(1, atRows(names, this.rows), STYLE.text);
    sheet.row += count + 1;

    sheet.line("The station of single-station charts");
    const first = this.rows.row(0);
    this.focus = sheet.formula(0, inputs.focus ? IFERROR(MATCH(inputs.focus, names), first) : first, STYLE.text);
    this.focusName = sheet.formula(1, atRows(names, this.focus), STYLE.text);
    sheet.row += 2;
  }

  /** The cells of a table at some rows, fit to plot. */
  picked(table: Range, rows: Range, columns: Operand = table.columns > 1 ? SEQUENCE(1, table.columns) : 1): Expression {
    const cells = INDEX(table, rows, columns);
    return IF(ISNUMBER(cells), cells, NA("There is no value to plot."));
  }

  /** Starts a chart's points under a heading and a header. */
  heading(text: string, across?: [cells: Range, format: string]): void {
    const { sheet } = this;
    sheet.line(text);
    if (!across) return;
    sheet.formula(FIRST_FIGURE, across[0], formatted(STYLE.header, across[1]));
    sheet.row++;
  }

  /** Writes points from the first column of figures, or a later one. */
  points(values: Expression, offset = 0): Range {
    const cells = this.sheet.formula(FIRST_FIGURE + offset, values, DECIBEL_FIGURE);
    const { row, column, rows, columns } = cells.area;
    this.sheet.colourRules.push({
      row,
      column,
      rows,
      columns,
      formula: `ISERROR(${cellAddress(row, column)})`,
      ...SHADE.quiet,
    });
    return cells;
  }

  /** Writes a row of points for each charted station against the percentages, and moves past them. */
  stationCurves(heading: string, values: Expression): Points {
    this.heading(heading, [this.percents, FORMAT.percent]);
    const names = this.sheet.formula(1, this.names, STYLE.text);
    const points = this.points(values);
    this.sheet.row += names.rows + 1;
    return { names, values: points };
  }

  /** Writes a named row of points for each entry, and moves past them. */
  namedRows(entries: [name: string, values: Expression][]): { names: Range; rows: Range[] } {
    const { sheet } = this;
    const names = sheet.values(
      1,
      entries.map(([name]) => [name]),
      STYLE.text,
    );
    const rows = entries.map(([, values]) => {
      const cells = this.points(values);
      sheet.row++;
      return cells;
    });
    sheet.row++;
    return { names, rows };
  }
}
