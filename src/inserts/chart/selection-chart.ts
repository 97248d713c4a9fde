// A chart of the user's own cells: the first column is X, and each other column is a series.
import { InputError } from "../../core/errors";
import { columnLetters } from "../../files/table";
import { textOf, transposed, type Matrix, type Scalar } from "../../workbook/formula/values";
import { lineLook, SERIES_COLOURS } from "../../workbook/layout/styles";
import type { Area, ChartPlan, SheetArea } from "../../workbook/plan/plan";

export const MOST_CHARTED_CELLS = 100_000;
export const MOST_SERIES = 16;

export interface SelectedCells {
  area: SheetArea;
  cells: Matrix;
}

/** How the cells are read. `guessReading` starts it, and the user can change each part. */
export interface ChartReading {
  /** X runs along the first row, and each other row is a series. */
  isAcross: boolean;
  /** Each series starts with its name. */
  hasNames: boolean;
  /** X is a percentage of time. */
  isLogarithmic: boolean;
}

export interface SeriesChoice {
  /** Its column of the selection, or its row, from 0. */
  line: number;
  name: string;
}

const isNumber = (cell: Scalar): cell is number => typeof cell === "number";
const isWord = (cell: Scalar): boolean => typeof cell === "string" && cell !== "";

/** The columns of the selection, or its rows. */
const linesOf = ({ cells }: SelectedCells, isAcross: boolean): Matrix => (isAcross ? cells : transposed(cells));

/** Percentages of time are told by their heading or, where that names no unit, by spanning decades from below 1. */
function isTimePercent([first, ...rest]: readonly Scalar[]): boolean {
  const heading = isWord(first) ? textOf(first) : "";
  const numbers = [first, ...rest].filter(isNumber).sort((a, b) => a - b);
  if (numbers.length < 2 || rest.some(isWord) || numbers[0] <= 0 || numbers.at(-1)! > 50) return false;
  if (/%|pct|percent|^p$/i.test(heading)) return true;
  return !/hz|db|mm|km|deg|°/i.test(heading) && numbers[0] < 1 && numbers.at(-1)! >= 10 * numbers[0];
}

export function guessReading(selected: SelectedCells): ChartReading {
  const [[firstRow], [firstColumn]] = [linesOf(selected, true), linesOf(selected, false)];
  // A first row of percentages is the X of a grid, but it must rise or fall, or it may be one station's fades.
  const steps = firstRow.slice(2).map((cell, index) => Number(cell) - Number(firstRow[index + 1]));
  const isOrdered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  const isAcross = !isNumber(firstRow[0]) && isOrdered && isTimePercent(firstRow) && !isTimePercent(firstColumn);
  const lines = linesOf(selected, isAcross);
  const [x, ...series] = lines;
  const isCorner = !isNumber(x[0]) && (!isWord(x[0]) || x.some(isNumber));
  return {
    isAcross,
    hasNames: isCorner || series.every(([first]) => !isNumber(first)),
    isLogarithmic: isTimePercent(x),
  };
}

/** The lines that hold a number. */
export function seriesChoices(selected: SelectedCells, { isAcross, hasNames }: ChartReading): SeriesChoice[] {
  const { row, column } = selected.area;
  return linesOf(selected, isAcross).flatMap((cells, line) => {
    if (line === 0 || !cells.slice(Number(hasNames)).some(isNumber)) return [];
    const place = isAcross ? `Row ${row + line + 1}` : `Column ${columnLetters(column + line)}`;
    return { line, name: (hasNames && textOf(cells[0])) || place };
  });
}

/** Of a station table, that is its fades. */
export function likelySeries(choices: readonly SeriesChoice[]): SeriesChoice[] {
  const inDecibels = choices.filter(({ name }) => /\bdB$/.test(name));
  return (inDecibels.length > 0 ? inDecibels : choices).slice(0, SERIES_COLOURS.length);
}

/** Lines where X is a number, and columns where it is a name. */
export function chartOf(
  selected: SelectedCells,
  { isAcross, hasNames, isLogarithmic }: ChartReading,
  series: readonly SeriesChoice[],
  titles: { chart: string; y: string },
): Omit<ChartPlan, keyof Area> {
  const { area } = selected;
  const [first] = linesOf(selected, isAcross);
  const x = first.slice(Number(hasNames));
  const part = (line: number, from: number, count: number): SheetArea =>
    isAcross
      ? { ...area, row: area.row + line, rows: 1, column: area.column + from, columns: count }
      : { ...area, column: area.column + line, columns: 1, row: area.row + from, rows: count };
  const isLines = x.some(isNumber) && !x.some(isWord);
  if (series.length === 0 || series.length > MOST_SERIES)
    throw new InputError(`Choose from 1 to ${MOST_SERIES} series.`);
  if (isLogarithmic && !(isLines && x.filter(isNumber).every((cell) => cell > 0))) {
    throw new InputError("A logarithmic axis needs each X to be a number above 0.");
  }
  return {
    kind: isLogarithmic ? "log-x-lines" : isLines ? "lines" : "stacked-columns",
    sideBySide: !isLines,
    title: titles.chart,
    x: { title: hasNames ? textOf(first[0]) : "", values: part(0, Number(hasNames), x.length) },
    y: { title: titles.y },
    series: series.map(({ line, name }, index) => ({
      name,
      nameCell: hasNames ? part(line, 0, 1) : undefined,
      values: part(line, Number(hasNames), x.length),
      ...(isLines ? lineLook(index) : { colour: SERIES_COLOURS[index % SERIES_COLOURS.length] }),
    })),
  };
}
