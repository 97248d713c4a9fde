import { inOwnUnit, quoted, units } from "../../core/notation/number";
import { InputError, shown } from "../../core/errors";
import { findFadeColumns, percentScale } from "./fade-columns";
import type { Problem } from "../../stations/reading";
import { namingFile, tableOfText, tablesOfFile } from "../../files/open";
import { isFilled, type Row, type SheetCell, type RawTable, tableOfCells, valuesOf } from "../../files/table";
import { attempt, decimalMarkOf, measureOf, measuresOf } from "../../files/values";

export interface FadePoint {
  timePercent: number;
  fadeDb: number;
}

/** A measured fade distribution. */
export interface FadeReading {
  /** By rising percentage. */
  points: FadePoint[];
  problems: Problem[];
  notes: string[];
}

const MAX_ROWS = 10_000;
const MAX_FADE_DB = 500;
const PERCENT = units({ "%": 1 });
const DECIBELS = units({ db: 1 });

function checkRowCount(count: number): void {
  if (count > MAX_ROWS) throw new InputError("A fade distribution has at most 10,000 rows. Is this a time series?");
}

/** A heading such as "20 GHz" does not count. */
const numberCount = ({ cells }: Row): number =>
  measuresOf(cells, "point").filter(({ unit }) => ["", "%", "db"].includes(unit)).length;

/** Two long rows are two columns on their side. */
function upright(rows: readonly Row[]): readonly Row[] {
  if (rows.length !== 2 || rows.some((row) => numberCount(row) < 3)) return rows;
  return rows[0].cells.map((cell, column) => ({ line: rows[0].line, cells: [cell, rows[1].cells[column] ?? ""] }));
}

/**
 * By rising percentage. A table by fade rounds its rarest percentages to the same figure, which then has the lowest
 * of its fades. Many ties are two distributions in one, and are left to be refused.
 */
function withoutTies(points: FadePoint[], notes: string[]): FadePoint[] {
  points.sort((one, other) => one.timePercent - other.timePercent || one.fadeDb - other.fadeDb);
  const kept = points.filter(({ timePercent }, index) => timePercent !== points[index - 1]?.timePercent);
  if (kept.length === points.length || kept.length < 0.7 * points.length) return points;
  notes.push("Where a percentage has several fades, only the lowest is used.");
  return kept;
}

function checkOrder(points: readonly FadePoint[]): void {
  if (points.length < 2) throw new InputError("A fade distribution needs at least two points.");
  points.slice(1).forEach(({ timePercent, fadeDb }, index) => {
    const before = points[index];
    if (timePercent > before.timePercent && fadeDb <= before.fadeDb) return;
    throw new InputError(
      `${shown(fadeDb)} dB at ${shown(timePercent)} % does not fit ${shown(before.fadeDb)} dB at ${shown(before.timePercent)} %: ` +
        "each percentage has one fade, which cannot rise as the percentage does.",
    );
  });
}

/** Reads a row's point, in a way decided from the table as a whole. */
function pointReader(
  above: readonly Row[],
  rows: readonly Row[],
  table: RawTable,
  notes: string[],
): (row: Row) => FadePoint {
  const header = above.slice(-2).filter(({ cells }) => cells.filter(isFilled).length > 1);
  const headings = rows[0].cells.map((_, column) => valuesOf(header, column).join(" "));
  const { time, fade } = findFadeColumns(headings, rows, notes);
  const scale = percentScale(time, notes);
  const mark = decimalMarkOf([...valuesOf(rows, time.index), ...valuesOf(rows, fade.index)]);
  const percentages = measuresOf(valuesOf(rows, time.index), mark);
  const isAvailability = percentages.every(({ value }) => value * scale > 50);
  if (isAvailability) notes.push("The percentages are availabilities, so each was taken from 100.");
  const width = table.separator === "," ? header.at(-1)?.cells.length : undefined;

  return ({ cells }) => {
    if (width && cells.slice(width).some(isFilled)) {
      throw new InputError("It has more fields than the header. A decimal comma needs quotes.");
    }
    const percent = inOwnUnit(measureOf(cells[time.index] ?? "", mark), PERCENT) * scale;
    const timePercent = Number((isAvailability ? 100 - percent : percent).toFixed(12));
    const fadeDb = inOwnUnit(measureOf(cells[fade.index] ?? "", mark), DECIBELS);
    if (!(timePercent > 0 && timePercent < 100)) throw new InputError(`${shown(percent)} % is not between 0 and 100.`);
    if (fadeDb > 0 && fadeDb <= MAX_FADE_DB) return { timePercent, fadeDb };
    throw new InputError(`A fade is above 0 and up to ${MAX_FADE_DB} dB, not ${shown(fadeDb)}.`);
  };
}

function readFades(tables: readonly RawTable[]): FadeReading {
  const hasPair = (row: Row): boolean => numberCount(row) >= 2;
  for (const { rows } of tables) checkRowCount(rows.length);
  const [table, ...others] = tables.filter(({ rows }) => rows.some(hasPair));
  if (!table) throw new InputError("It needs two columns of numbers: percent of time, and fade in dB.");
  const notes = others.length > 0 ? [`Only the sheet ${quoted(table.name)} was read.`] : [];
  const all = upright(table.rows);
  const start = Math.max(all.findIndex(hasPair), 0);
  const rows = all.slice(start);
  const readPoint = pointReader(all.slice(0, start), rows, table, notes);

  const points = new Map<string, FadePoint>();
  const problems: Problem[] = [];
  for (const row of rows) {
    const point = attempt(() => readPoint(row));
    if (!(point instanceof InputError)) points.set(JSON.stringify(point), point);
    else problems.push({ line: row.line, message: `${table.place} ${row.line}: left out. ${point.message}` });
  }
  if (points.size < 2 && problems.length > 0) throw new InputError(problems[0].message);
  const sorted = withoutTies([...points.values()], notes);
  checkOrder(sorted);
  if (sorted[0].timePercent < 0.001 && sorted[sorted.length - 1].timePercent <= 0.1) {
    notes.push(
      "The percentages are very small. If they are fractions, or cells formatted as percent, multiply them by 100.",
    );
  }
  return { points: sorted, problems, notes };
}

export function readFadeFile(bytes: Uint8Array, fileName: string): Promise<FadeReading> {
  return namingFile(fileName, async () => readFades(await tablesOfFile(bytes, checkRowCount)));
}

export function readFadeText(text: string): FadeReading {
  return readFades([tableOfText(text, checkRowCount)]);
}

export function readFadeRows(cells: readonly (readonly SheetCell[])[]): FadeReading {
  return readFades([tableOfCells(cells)]);
}
