import type { GaugeRole } from "./column";

/** The user's answers to what the rows of a record leave open. Every answer is text, as a flag or a cell gives it. */
export interface GaugeAnswers {
  /** Which of several gauges. */
  gauge?: string;
  /** "dmy", "mdy" or "ymd". */
  dates?: string;
  /** What an interval without a row is: "dry" or "gap". */
  absent?: string;
  /** "mm", "cm", "in", "mm/h", "in/h", "mm/day", or the size of a tip, such as "0.2 mm". */
  unit?: string;
  /** "tips", "month", or the minutes that a row covers. */
  interval?: string;
  /** "each" where a row holds its own rain, "running" where it holds a running total. */
  amounts?: string;
  /** Rows with the same stamp: "add" them, or keep the "first". */
  repeats?: string;
  /** What a row with a time and no amount is: "dry" or "gap". */
  blanks?: string;
  /** What an amount such as 999 is: "gap" or "rain". */
  codes?: string;
}

/** The choices that decide how a file's rows are read. Changing one takes another pass over the file. */
export interface LayoutChoices extends Pick<GaugeAnswers, "gauge" | "dates"> {
  /** The line or row of the header, or 0 for none. */
  headerRow?: number;
  /** By column index. */
  roles?: Readonly<Record<number, GaugeRole>>;
  /** Flags that mark a gap, besides the usual ones. */
  gapFlags?: readonly string[];
  /** Words that stand for a trace of rain, or none, besides the usual ones. */
  dryFlags?: readonly string[];
  /** Of a workbook. By default it is the longest sheet that holds a record. */
  sheet?: string;
}

/** What was assumed or left out, and the choice that changes it. */
export interface GaugeNote {
  message: string;
  key?: keyof GaugeAnswers | keyof LayoutChoices | "conversion";
}

/** R(1 min) = a R(τ)^b at equal percentages, both in mm/h, for a record of interval τ. */
export interface Conversion {
  a: number;
  b: number;
}

export interface GaugeQuestion {
  /** Where the answer goes. */
  key: keyof GaugeAnswers;
  text: string;
  options: { value: string; label: string }[];
}

/** Times are written like 2016-08-11 04:37:00, in the record's own time zone. */
export interface RecordGap {
  from: string;
  to: string;
  days: number;
}

export interface GaugeReport {
  gauge: string;
  /** "tips", "1-minute totals", "monthly totals" and so on. */
  kind: string;
  /** Coarser than a minute and finer than a month, so that its rates need a `Conversion`. */
  isCoarse: boolean;
  /** The one that was applied, the user's or the built-in one. */
  conversion?: Conversion;
  rows: number;
  /** Rows of the file that could not be read; the first notes say why. */
  unreadRows: number;
  totalMm: number;
  /** Absent for twelve monthly means, which have no year. */
  period?: { from: string; to: string };
  coveredDays: number;
  gapCount: number;
  gapDays: number;
  /** The ten longest, in order of time. */
  gaps: RecordGap[];
  /** Over the record's own interval or a clock minute, before any conversion. Absent for monthly totals. */
  highestRateMmH?: number;
  smallestPercent?: number;
  /** The rain curve to use: `table …` where the record gives one, else `monthly …` for coarser records. */
  curve?: string;
  /** `monthly …`, where every calendar month is covered. */
  monthlyCurve?: string;
  /** The sum of its twelve means. */
  annualMm?: number;
  /** What was assumed or left out, why a curve is absent, and how far to trust it. */
  notes: GaugeNote[];
}

/** The next question for the user, or the report when there is none. */
export type GaugeOutcome = { question: GaugeQuestion } | { report: GaugeReport };
