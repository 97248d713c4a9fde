// Which columns of a record hold its rain, and which tells its gauges apart.
import { kindOf } from "../../files/patterns";
import { type Row, shareOf, type TableCell } from "../../files/table";
import { isNoValue, measuresOf, wordsOf } from "../../files/values";
import type { GaugeColumn } from "./column";
import { AMOUNT, GAUGE, isNotRain, PEAK, QUANTITY, RAIN } from "./headings";

export function isNumeric({ values, words }: GaugeColumn): boolean {
  const given = values.filter((cell) => !isNoValue(cell));
  return (
    shareOf(given, (cell) => kindOf(cell) === "n" && !/^[NSEW]/.test(String(cell))) > 0.5 ||
    (given.length === 0 && words !== "")
  );
}

/** The column that tells the gauges apart: by its heading, or because without it rows would share their times. */
export function gaugeColumn(
  open: readonly GaugeColumn[],
  sample: readonly Row[],
  timeColumns: readonly number[],
): GaugeColumn | undefined {
  const kinds = (...more: number[]): number =>
    new Set(sample.map(({ cells }) => String([...more, ...timeColumns].map((at) => cells[at])))).size;
  const isRepeating = ({ values }: GaugeColumn): boolean => new Set(values).size < sample.length / 2;
  const filled = open.filter(({ values }) => values.length > sample.length / 2);
  const timeCount = kinds();
  return (
    filled.find(
      (column) =>
        GAUGE.test(column.words) ||
        QUANTITY.test(column.words) ||
        (/^(id|name)$/.test(column.words) && isRepeating(column)),
    ) ??
    filled.find(
      (column) =>
        !isNumeric(column) &&
        column.values.length >= 0.98 * sample.length &&
        (timeColumns.length === 0 || kinds(column.index) > 1.5 * timeCount),
    )
  );
}

const isZero = (cell: TableCell): boolean => /^0+([.,]0*)?$/.test(String(cell));
const hasFractions = ({ values }: GaugeColumn): boolean => values.some((cell) => /[.,]\d*[1-9]/.test(String(cell)));

/** Whether a column is hardly ever 0, and is no running total: it rises and falls as wind does, or is a steady code. */
function isSeldomDry({ values }: GaugeColumn): boolean {
  const sizes = measuresOf(values, "point").map(({ value }) => value);
  const falls = sizes.filter((size, index) => size < sizes[index - 1]).length;
  return (
    sizes.length >= 50 && (falls > sizes.length / 10 || new Set(sizes).size <= 3) && shareOf(values, isZero) < 0.02
  );
}

/** The columns that are headed as rain, else as amounts, else those whose values look like it. */
export function likelyAmounts(open: readonly GaugeColumn[], isMonthly: boolean): GaugeColumn[] {
  const numeric = open.filter((column) => isNumeric(column) && !isNotRain(wordsOf(column.heading)));
  const headedAs = (pattern: RegExp): GaugeColumn[] => numeric.filter(({ heading }) => pattern.test(wordsOf(heading)));
  // A group name such as "Rain" may span its rate and duration too, so a column's own heading comes first.
  const headed = [numeric.filter(({ words }) => RAIN.test(words)), headedAs(RAIN), headedAs(AMOUNT)].find(
    ({ length }) => length > 0,
  );
  const found = headed ?? numeric.filter(({ values }) => values.length > 0);
  const hasDrySpells = !isMonthly && found.some(({ values }) => shareOf(values, isZero) > 0.3);
  // Beside amounts with decimals, whole numbers under no heading of their own are flags, counts or durations.
  const isCode = (column: GaugeColumn, at: number): boolean =>
    !hasFractions(column) && (!headed || column.words === found[at - 1]?.words) && found.some(hasFractions);
  const rainlike = found.filter(
    (column, at) => !hasDrySpells || !(isCode(column, at) || (!headed && isSeldomDry(column))),
  );
  const totals = rainlike.filter(({ words }) => !PEAK.test(words));
  return totals.length > 0 ? totals : rainlike;
}
