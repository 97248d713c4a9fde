import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { counted } from "../../core/words";
import { isComment, isPushedAlong, patternOf } from "../../files/patterns";
import { ChoiceNeeded, isFilled, type TableCell, type Row, type RawTable } from "../../files/table";
import { wordsOf } from "../../files/values";
import { AmountReader } from "./amounts";
import { DAY_S } from "./calendar";
import { amountHeading, isNotRain, RAIN } from "./headings";
import { type AmountColumn, type GaugeLayout } from "./layout";
import { knownHeadingCount } from "./find-columns";
import type { GaugeReport, LayoutChoices } from "./report";
import { MISSING, GaugeSeries } from "./series";
import { type Stamp, stampAt } from "./stamps";

/** A gauge file, read once. `analyseGauge` works from this, so no answer needs the file again. */
export interface GaugeRecord {
  gauges: Map<string, GaugeSeries>;
  /** The first line with a date of each kind. */
  dateLines: Partial<Record<"dmy" | "mdy" | "either", number>>;
  hasYears: boolean;
  hasShortYears?: boolean;
  /** The rows that no gauge could use. Each gauge keeps its own besides. */
  unread: GaugeSeries["unread"];
  notes: GaugeReport["notes"];
}

const MAX_GAUGES = 10_000;
const MAX_LISTED = 10;
/** The limit is for all the gauges together. It keeps a file of many wet gauges to about 400 MB. */
const MAX_RUNS = 12_000_000;

/** Takes a file's rows one at a time, and keeps only what the analysis needs. */
export class RecordBuilder {
  private readonly record: GaugeRecord = {
    gauges: new Map(),
    dateLines: {},
    hasYears: true,
    unread: { count: 0, reasons: [] },
    notes: [],
  };
  private readonly reader: AmountReader;
  /** The rows above the table, which joined downloads repeat. */
  private readonly preamble: Set<string>;
  /** The quantities other than rain, whose rows are passed over. */
  private readonly otherQuantities = new Set<string>();
  private wetCount = 0;
  private runCount = 0;
  private firstOffsetS: number | undefined;
  /** A row of headings other than the first, since the last row of data. */
  private otherHeader: Row | undefined;
  /** How often a date with a two-digit year changes, and how often it does so by a year or more. */
  private readonly shortYears = { day: NaN, changes: -1, leaps: 0 };

  constructor(
    private readonly source: Pick<RawTable, "place" | "separator">,
    private readonly layout: GaugeLayout,
    choices: LayoutChoices = {},
  ) {
    this.reader = new AmountReader(layout.decimalMark, choices, layout.legend?.hasTraceCode);
    const { titles = [], header } = layout.table ?? {};
    this.preamble = new Set([...titles, header ?? []].flat().map(({ cells }) => String(cells.map(wordsOf))));
  }

  finish(): GaugeRecord {
    const { record, shortYears } = this;
    const parts = [record.unread, ...[...record.gauges.values()].map((series) => series.unread)];
    const unreadRows = parts.reduce((sum, { count }) => sum + count, 0);
    const problems = parts.flatMap(({ reasons }) => reasons);
    const unread = `${counted(unreadRows, "row")} could not be read`;
    // Unreadable rows are often the wet ones, and a curve without them would look right and be low.
    if (record.gauges.size === 0 || unreadRows > 3 + this.wetCount / 10) {
      if (unreadRows === 0) throw new InputError("There are no rows of rain in it.");
      const choice = record.unread.count > 0 ? "roles" : "flags";
      const advice =
        choice === "roles"
          ? "Check the roles of the columns."
          : "If it is a code, say whether it marks a gap or a trace.";
      throw new ChoiceNeeded(`${unread}, too many to go on. ${problems[0]} ${advice}`, choice);
    }
    if (shortYears.leaps > 0 && shortYears.leaps > shortYears.changes / 2) {
      throw new ChoiceNeeded("The dates seem to start with a two-digit year. If so, their order is ymd.", "dates");
    }
    this.keepRain();
    record.notes.push(...this.layout.notes);
    record.hasShortYears = shortYears.changes >= 0;
    if (record.hasShortYears)
      record.notes.push({ message: "Two-digit years are taken as 1950 to 2049.", key: "dates" });
    const flags = [...this.reader.otherFlags].map(quoted).join(", ");
    if (flags) record.notes.push({ message: `Rows flagged ${flags} count as good.`, key: "gapFlags" });
    return record;
  }

  /** Where some of a table's quantities are known to be rain, the unknown ones are not. */
  private keepRain(): void {
    const { gauges } = this.record;
    const others = [...gauges.keys()].filter((name) => !RAIN.test(wordsOf(this.meaningOf(name))));
    if (this.layout.listsQuantities && others.length < gauges.size) for (const name of others) gauges.delete(name);
  }

  private meaningOf(code: string): string {
    return this.layout.legend?.meaningOf(code) ?? code;
  }

  private report({ line }: Row, reason: string, { unread }: GaugeSeries | GaugeRecord = this.record): void {
    if (unread.count++ < MAX_LISTED) unread.reasons.push(`${this.source.place} ${line}: ${reason}`);
  }

  add(written: Row): void {
    const { time, amounts, table } = this.layout;
    if (table && written.line < table.rows[0].line) return;
    const row = table?.cut(written) ?? written;
    const { cells } = row;
    const stamp = isComment(written) ? undefined : time.read(cells, amounts[0].own);
    if (!stamp) return this.addUndated(written, row);
    // A comment may mention dates and rain too, but only a header has a cell over each of the next row's.
    const headingCount = this.otherHeader && this.otherHeader.cells.length - Number(isComment(this.otherHeader));
    if (
      this.otherHeader &&
      [0, Number(written.text !== undefined)].includes(written.cells.length - Number(headingCount))
    ) {
      const place = `${this.source.place} ${this.otherHeader.line}`;
      throw new ChoiceNeeded(
        `${place} starts a table with other columns. Split the record there, or choose it as the header.`,
        "headerRow",
      );
    }
    this.otherHeader = undefined;
    this.checkKeys(row);
    const width = table?.header?.cells.length ?? 0;
    const isSplit = table && this.source.separator && isPushedAlong(row, table.pattern, width);
    // A remark after the last column may mark a gap.
    const isGap = isSplit || (width > 0 && cells.length > width && this.reader.isGapFlag(cells[width]));
    if (isSplit) this.report(row, `it has ${cells.length} fields, not ${width}. A decimal comma needs quotes.`);
    for (const source of amounts) {
      // A table by days and months has cells for days such as 30 February.
      const ownStamp = source.own ? time.read(cells, source.own) : stamp;
      const series = ownStamp && this.seriesFor(cells, source);
      if (!series) continue;
      const amount =
        isGap || this.reader.isFlaggedGap(cells, source.flags) ? MISSING : this.amountOf(row, source, series);
      if (amount > 0) this.wetCount++;
      this.store(series, ownStamp, amount, row.line);
    }
  }

  private checkKeys({ line, cells }: Row): void {
    const key = this.layout.keys?.find(({ index, values }) => isFilled(cells[index]) && cells[index] !== values[0]);
    if (!key) return;
    const change = `${quoted(key.label)} changes to ${quoted(String(cells[key.index]))}`;
    throw new ChoiceNeeded(
      `${this.source.place} ${line}: ${change}, which may be another gauge. Give that column the role gauge, or ignore.`,
      "roles",
    );
  }

  private addUndated(written: Row, row: Row): void {
    const { time, table } = this.layout;
    // Looking at a row's words is slow, and so many unread rows are a failure already.
    if (table && this.record.unread.count < 1000) {
      if ([written, row].some(({ cells }) => this.preamble.has(String(cells.map(wordsOf))))) return;
      const isWords = !/[nd]/.test(patternOf(written));
      if (isWords && knownHeadingCount(written.cells) === 2) this.otherHeader ??= written;
      if (isWords) return;
    }
    const text = time.columns.map((column) => row.cells[column] ?? "").join(" ");
    this.report(row, `${quoted(text.trim())} is not a date or time, so the row is left out.`);
  }

  private seriesFor(cells: readonly TableCell[], source: AmountColumn): GaugeSeries | undefined {
    const { gauges } = this.record;
    const { gaugeColumn, amounts, listsQuantities } = this.layout;
    const id = gaugeColumn === undefined ? "" : String(cells[gaugeColumn] ?? "").normalize("NFC") || "unnamed";
    const name =
      id === ""
        ? source.label
        : (amounts.length > 1 || source.isNamed) && source.label !== ""
          ? `${id} ${source.label}`
          : id;
    const known = gauges.get(name);
    if (known || this.otherQuantities.has(name)) return known;
    if (gauges.size + this.otherQuantities.size === MAX_GAUGES)
      throw new InputError("There are more than 10,000 gauges in it, the limit.");
    // In a table of several quantities, a row's own name has its unit: "Rainfall (inches)".
    const meaning = this.meaningOf(id);
    if (listsQuantities && isNotRain(wordsOf(meaning))) return void this.otherQuantities.add(name);
    const rowUnit = RAIN.test(wordsOf(meaning)) ? amountHeading(meaning).unit : undefined;
    const series = new GaugeSeries({ ...source, unit: rowUnit ?? source.unit });
    // A copy, since a slice of the file's text would keep its whole block in memory.
    gauges.set([...name].join(""), series);
    return series;
  }

  private amountOf(row: Row, { column }: AmountColumn, series: GaugeSeries): number {
    const amount = column === undefined ? 1 : this.reader.read(row.cells[column], series.heading);
    if (typeof amount === "number") return amount;
    this.report(row, `${amount.message} It counts as a gap.`, series);
    return MISSING;
  }

  private store(series: GaugeSeries, written: Stamp, amount: number, line: number): void {
    const { order, year, day } = written.date;
    if (order) this.record.dateLines[order] ??= line;
    if (year === "none") this.record.hasYears = false;
    if (year === "two digits" && day !== this.shortYears.day) {
      if (Math.abs(day - this.shortYears.day) >= 365) this.shortYears.leaps++;
      this.shortYears.changes++;
      this.shortYears.day = day;
    }
    // Stamps that give their zone are kept in the first one's, so that summer time makes no gap.
    const shiftS = written.offsetS === undefined ? 0 : (this.firstOffsetS ??= written.offsetS) - written.offsetS;
    const isAsWritten = shiftS === 0 || order === "either";
    const { date, second } = isAsWritten ? written : stampAt(day * DAY_S + written.second + shiftS);
    const isNewRun = series.add(date.day, order === "either", isAsWritten ? second + shiftS : second, amount);
    if (isNewRun && ++this.runCount > MAX_RUNS) {
      throw new InputError("The amounts change over 12 million times, the limit. Split the record by gauge.");
    }
  }
}
