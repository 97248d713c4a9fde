import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { counted } from "../../core/words";
import { type TableCell, isFilled, type Row, type FileTable } from "../../files/table";
import { wordsOf } from "../../files/values";
import { AmountReader } from "./amounts";
import { DAY_S } from "./calendar";
import { isHeader } from "./header";
import { AMOUNT, amountHeading, isNotRain, RAIN } from "./headings";
import type { AmountColumn, Layout } from "./layout";
import type { GaugeReport } from "./report";
import { MISSING, Series } from "./series";
import { type Stamp, stampAt } from "./stamps";

/** A gauge file, read once. `analyseGauge` works from this, so no answer needs the file again. */
export interface GaugeRecord {
  gauges: Map<string, Series>;
  /** The first line with a date of each kind. */
  dateLines: Partial<Record<"dmy" | "mdy" | "either", number>>;
  hasYears: boolean;
  /** The rows that no gauge could use. Each gauge keeps its own besides. */
  unread: Series["unread"];
  notes: GaugeReport["notes"];
}

const MAX_GAUGES = 10_000;
const MAX_LISTED = 10;
/** Of all the gauges together. It keeps a file of many wet gauges to about 400 MB. */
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
  /** The quantities other than rain, whose rows are passed over. */
  private readonly otherQuantities = new Set<string>();
  private wetCount = 0;
  private runCount = 0;
  private firstOffsetS: number | undefined;
  /** A header with other columns than the first. */
  private otherHeader: Row | undefined;
  /** Of dates with two-digit years: how often the date changes, and how often by a year or more. */
  private readonly shortYears = { day: NaN, changes: -1, leaps: 0 };

  constructor(
    private readonly source: Pick<FileTable, "place" | "separator">,
    private readonly layout: Layout,
    gapFlags: readonly string[] = [],
  ) {
    this.reader = new AmountReader(layout.decimalMark, gapFlags, layout.legend?.hasTraceCode);
  }

  finish(): GaugeRecord {
    const { record, shortYears } = this;
    const parts = [record.unread, ...[...record.gauges.values()].map((series) => series.unread)];
    const unreadRows = parts.reduce((sum, { count }) => sum + count, 0);
    const problems = parts.flatMap(({ reasons }) => reasons);
    const unread = `${counted(unreadRows, "row")} could not be read`;
    // Unreadable rows are often the wet ones, and a curve without them would look right and be low.
    if (record.gauges.size === 0 || unreadRows > 3 + this.wetCount / 10) {
      throw new InputError(
        unreadRows > 0 ? `${unread}, too many to go on. ${problems[0]}` : "There are no rows of rain in it.",
      );
    }
    if (shortYears.leaps > 0 && shortYears.leaps > shortYears.changes / 2) {
      throw new InputError("The dates seem to start with a two-digit year. Write the years with four digits.");
    }
    const note = (message: string): void => void record.notes.push({ message });
    this.keepRain();
    this.layout.notes.forEach(note);
    if (shortYears.changes >= 0) note("Two-digit years are read as the last part of a date, 1950 to 2049.");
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

  private report({ line }: Row, reason: string, { unread }: Series | GaugeRecord = this.record): void {
    if (unread.count++ < MAX_LISTED) unread.reasons.push(`${this.source.place} ${line}: ${reason}`);
  }

  add(row: Row): void {
    const { time, amounts, header, firstLine, takesRemarks } = this.layout;
    if (row.line < firstLine) return;
    const { cells } = row;
    const stamp = time.read(cells, amounts[0].month);
    if (!stamp) return this.addUndated(row);
    if (this.otherHeader) {
      const place = `${this.source.place} ${this.otherHeader.line}`;
      throw new InputError(`${place} starts a table with other columns. Split the record there.`);
    }
    const extra =
      this.source.separator &&
      header.length > 0 &&
      cells.length > header.length &&
      cells.slice(header.length).find(isFilled);
    const isRemark = extra && takesRemarks && /^[^\d+.-]/.test(String(extra));
    const isSplit = extra && !isRemark;
    const isGap = isSplit || (isRemark && this.reader.isFlaggedGap(cells, [{ column: header.length, gapMarks: [] }]));
    if (isSplit) this.report(row, `it has ${cells.length} fields, not ${header.length}. A decimal comma needs quotes.`);
    for (const source of amounts) {
      const series = this.seriesFor(cells, source);
      if (!series) continue;
      const amount =
        isGap || this.reader.isFlaggedGap(cells, source.flags) ? MISSING : this.amountOf(row, source, series);
      if (amount > 0) this.wetCount++;
      this.store(series, (source.month && time.read(cells, source.month)) || stamp, amount, row.line);
    }
  }

  private addUndated(row: Row): void {
    const { time, header, preamble } = this.layout;
    if (preamble.has(String(row.cells))) return;
    // Looking for a header is slow, and so many unread rows are a failure already.
    if (this.record.unread.count < 1000 && isHeader(row)) {
      const words = row.cells.map(wordsOf);
      if (String(words) === String(header.map(wordsOf))) return;
      if (words.filter(isFilled).length > 1 && words.some((each) => RAIN.test(each) || AMOUNT.test(each)))
        this.otherHeader ??= row;
    }
    const text = time.columns.map((column) => row.cells[column] ?? "").join(" ");
    this.report(row, `${quoted(text.trim())} is not a date or time, so the row is left out.`);
  }

  private seriesFor(cells: readonly TableCell[], source: AmountColumn): Series | undefined {
    const { gauges } = this.record;
    const { gaugeColumn, amounts, listsQuantities } = this.layout;
    const id = gaugeColumn === undefined ? "" : String(cells[gaugeColumn] ?? "").normalize("NFC") || "unnamed";
    const name = id === "" ? source.label : amounts.length > 1 && source.label !== "" ? `${id} ${source.label}` : id;
    const known = gauges.get(name);
    if (known || this.otherQuantities.has(name)) return known;
    if (gauges.size + this.otherQuantities.size === MAX_GAUGES)
      throw new InputError("There are more than 10,000 gauges in it, the limit.");
    // In a table of several quantities, a row's own name has its unit: "Rainfall (inches)".
    const meaning = this.meaningOf(id);
    if (listsQuantities && isNotRain(wordsOf(meaning))) return void this.otherQuantities.add(name);
    const rowUnit = RAIN.test(wordsOf(meaning)) ? amountHeading(meaning).unit : undefined;
    const series = new Series({ ...source, unit: rowUnit ?? source.unit });
    // A copy, since a slice of the file's text would keep its whole block in memory.
    gauges.set([...name].join(""), series);
    return series;
  }

  private amountOf(row: Row, { column }: AmountColumn, series: Series): number {
    const amount = column === undefined ? 1 : this.reader.read(row.cells[column], series.heading);
    if (typeof amount === "number") return amount;
    this.report(row, `${amount.message} It counts as a gap.`, series);
    return MISSING;
  }

  private store(series: Series, written: Stamp, amount: number, line: number): void {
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
