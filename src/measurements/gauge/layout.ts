import { quoted } from "../../core/notation/number";
import type { FoundTable } from "../../files/find-tables";
import { ChoiceNeeded, type Row, shareOf, type TableCell } from "../../files/table";
import { type DecimalMark, decimalMarkOf, isAmbiguous, wordsOf } from "../../files/values";
import { columnWith, type GaugeColumn, openColumns } from "./column";
import {
  AMOUNT,
  amountHeading,
  type AmountHeading,
  COUNTER,
  GAUGE,
  isNotRain,
  mentionsInches,
  QUANTITY,
  RAIN,
  UNSTATED,
} from "./headings";
import { findColumns, type Rows } from "./find-columns";
import type { Legend } from "./legend";
import { isNumeric } from "./rain-columns";
import type { GaugeNote, LayoutChoices } from "./report";
import { CLOCK_HEADING, TIME_HEADING } from "./time-columns";
import type { OwnPart, TimeReader } from "./time-reader";

export interface FlagColumn {
  column: number;
  /** What marks a gap under this heading alone, as 1 does under "Missing" and 0 under "Valid". */
  gapMarks: readonly string[];
}

/** A column of rain. */
export interface AmountColumn extends AmountHeading {
  /** Absent where the record is only a list of times, one a tip. */
  column?: number;
  label: string;
  /** Whether the user named it as a gauge, so that its label is part of the gauge's name. */
  isNamed?: boolean;
  flags: FlagColumn[];
  own?: OwnPart;
}

/** What the columns of a gauge record hold. */
export interface GaugeLayout {
  /** Absent for two ranges of a sheet, which need no finding. */
  table?: FoundTable;
  time: TimeReader;
  amounts: AmountColumn[];
  gaugeColumn?: number;
  /** Without that column, those that may yet prove to tell gauges apart. */
  keys?: GaugeColumn[];
  /** Whether that column tells quantities apart, of which only some are rain. */
  listsQuantities?: boolean;
  legend?: Legend;
  decimalMark?: DecimalMark;
  notes: GaugeNote[];
}

/** Whether a column names the quantity of each row, by its heading or because it names rain and something else. */
function listsQuantities({ words, values }: GaugeColumn, legend: Legend): boolean {
  if (GAUGE.test(words)) return false;
  const names = [...new Set(values)].map((value) => wordsOf(legend.meaningOf(String(value))));
  return QUANTITY.test(words) || (names.some(isNotRain) && names.some((name) => RAIN.test(name) && !isNotRain(name)));
}

/** An amount's flags are those that follow it, else the one in the same order among the flags, else all of them. */
function flagsOf(amount: GaugeColumn, amounts: readonly GaugeColumn[], flags: readonly GaugeColumn[]): FlagColumn[] {
  const following = flags
    .filter(({ index }) => index > amount.index)
    .filter(({ index }, order) => index === amount.index + order + 1);
  const paired = flags.length === amounts.length ? [flags[amounts.indexOf(amount)]] : flags;
  return (following.length > 0 ? following : paired).map(({ index, words }) => ({
    column: index,
    gapMarks: /gap|missing/.test(words)
      ? ["1", "true", "yes", "y", "x"]
      : /\bvalid/.test(words)
        ? ["0", "false", "no", "n"]
        : [],
  }));
}

/** Among large whole amounts, as monthly totals are, 1,250 and 1.250 are both over a thousand. */
function findDecimalMark(values: readonly TableCell[], notes: GaugeNote[]): DecimalMark | undefined {
  const mark = decimalMarkOf(values);
  const example = values.find(isAmbiguous);
  if (mark || example === undefined) return mark;
  const others = values.filter((cell) => !isAmbiguous(cell) && Number(cell) > 0);
  if (shareOf(others, (cell) => Number(cell) >= 20) <= 0.5) return undefined;
  notes.push({ message: `Beside whole amounts, ${quoted(String(example))} is taken as over a thousand.` });
  return String(example).includes(",") ? "point" : "comma";
}

/** Without their times, the rows of a day would pass for repeats of one row. */
function refuseUnreadClock(columns: readonly GaugeColumn[], sample: readonly Row[], time: TimeReader): void {
  const times = openColumns(columns).find(({ words }) => CLOCK_HEADING.test(words))?.values ?? [];
  const stamps = new Set(sample.map(({ cells }) => JSON.stringify(time.read(cells))));
  if (
    new Set(times).size < 2 ||
    stamps.size > sample.length / 2 ||
    sample.some(({ cells }) => time.read(cells)?.second)
  )
    return;
  throw new ChoiceNeeded(
    `${quoted(String(times[0]))} is not a time of day like "14:05". Choose the column of times.`,
    "roles",
  );
}

/** A file of one station after another starts with rows that all have the same code or name before their time. */
function mayBeKey({ index, words, values }: GaugeColumn, time: TimeReader): boolean {
  const isSteady = values.length >= 12 && new Set(values.slice(0, 12)).size === 1;
  return isSteady && index < Math.min(...time.columns) && String(values[0]).length > 2 && !TIME_HEADING.test(words);
}

/** Works out the columns from the first rows of a record. */
export function findLayout(source: Rows, choices: LayoutChoices = {}): GaugeLayout {
  const { table, legend, columns, parts, named, hasYearFirst, time } = findColumns(source, choices);
  if (!time) {
    throw new ChoiceNeeded(
      'No column holds dates like "2024-01-31 14:05" or "2024-01". Choose the date, or its parts.',
      "roles",
    );
  }
  refuseUnreadClock(columns, table.rows, time);
  const [found, flags] = ["amount", "flag"].map((role) => columns.filter((column) => column.role === role));
  const unused = openColumns(columns).filter(
    ({ words, values }) => !COUNTER.test(words) && (words !== "" || values.length > table.rows.length / 2),
  );
  if (found.length === 0 && unused.length > 0)
    throw new ChoiceNeeded("No column holds amounts of rain. Choose one.", "roles");
  const unitCells = columns.flatMap(({ words, values }) => (/\b(units?|uom)$/.test(words) ? values : []));
  const stated = unitCells.some(mentionsInches) ? { unit: UNSTATED } : legend.amounts();
  const isUnknown = ({ heading }: GaugeColumn): boolean =>
    !parts && heading !== "" && ![RAIN, AMOUNT].some((each) => each.test(wordsOf(heading)));

  const amounts = (named ? [named] : found).map((column): AmountColumn => {
    const { unit, windowS } = amountHeading(column.heading);
    return {
      column: column.index,
      label: parts?.[column.index] ? "" : column.label,
      isNamed: column === named,
      unit: unit ?? stated.unit ?? (isUnknown(column) ? UNSTATED : undefined),
      windowS,
      mayBeDailyMeans: stated.mayBeDailyMeans,
      flags: parts ? [] : flagsOf(column, found, flags),
      own: parts?.[column.index],
    };
  });
  const notes: GaugeNote[] = [];
  if (hasYearFirst && !choices.dates)
    notes.push({ message: "The dates are read with a two-digit year first.", key: "dates" });
  if (
    found.length === 1 &&
    isUnknown(found[0]) &&
    unused.some(isNumeric) &&
    !named &&
    !choices.roles?.[found[0].index]
  ) {
    notes.push({ message: `${quoted(found[0].label)} is taken as the rain, to judge by its values.`, key: "roles" });
  }
  const datedAbove = table.titles.filter(
    ({ cells }) => cells.length === table.rows[0].cells.length && time.read(cells),
  );
  if (datedAbove.length > 0 && !parts) {
    notes.push({
      message: `Dated rows above the table, from row ${datedAbove[0].line}, were not read.`,
      key: "headerRow",
    });
  }
  const gauges = columnWith(columns, "gauge");
  const tipFlags = flags.map(({ index }) => ({ column: index, gapMarks: [] }));
  return {
    table,
    time,
    amounts: amounts.length > 0 ? amounts : [{ label: "", unit: UNSTATED, flags: tipFlags }],
    gaugeColumn: gauges?.index,
    keys: gauges ? [] : openColumns(columns).filter((column) => mayBeKey(column, time)),
    listsQuantities: gauges && listsQuantities(gauges, legend),
    legend,
    decimalMark: findDecimalMark(
      found.flatMap(({ values }) => values),
      notes,
    ),
    notes,
  };
}
