import { DAY_S, withDayAndMonthSwapped } from "./calendar";
import type { AmountHeading } from "./headings";

/** The amount of a row that marks a gap. */
export const MISSING = -1;
/** The amount of a row that has none: a gap, unless the user says that it is dry. */
export const BLANK = -2;

// The fields of a run. Single precision holds each exactly, but for the amount, which keeps seven digits.
const [DAY, IS_SWAPPABLE, SECOND, STEP, COUNT, AMOUNT] = [0, 1, 2, 3, 4, 5];
const RUN_SIZE = 6;

/**
 * One gauge's rows. Rows of one day with the same amount and spacing are kept as one run, so dry weather takes
 * almost no memory. The order of day and month stays open until the rows are read back.
 */
export class GaugeSeries {
  rows = 0;
  private runs = new Float32Array(4 * RUN_SIZE);
  private end = 0;

  /** The rows whose amount could not be read, and why for the first few. */
  readonly unread = { count: 0, reasons: [] as string[] };

  /** What its heading says, with the unit that its cells name. */
  constructor(readonly heading: AmountHeading) {}

  /** Whether the row starts a run. */
  add(day: number, isSwappable: boolean, second: number, amount: number): boolean {
    this.rows++;
    const { runs } = this;
    const last = this.end - RUN_SIZE;
    const isSameDay = last >= 0 && runs[last + DAY] === day && runs[last + IS_SWAPPABLE] === Number(isSwappable);
    if (isSameDay && runs[last + AMOUNT] === Math.fround(amount)) {
      if (runs[last + COUNT] === 1) runs[last + STEP] = second - runs[last + SECOND];
      if (second === runs[last + SECOND] + runs[last + STEP] * runs[last + COUNT]) {
        runs[last + COUNT]++;
        return false;
      }
    }
    if (this.end === runs.length) {
      this.runs = new Float32Array(Math.ceil((1.5 * this.end) / RUN_SIZE) * RUN_SIZE);
      this.runs.set(runs);
    }
    this.runs.set([day, Number(isSwappable), second, 0, 1, amount], this.end);
    this.end += RUN_SIZE;
    return true;
  }

  /** Where each day's runs are, as the start and end of each unbroken stretch. */
  private stretchesByDay(isMonthFirst: boolean): [day: number, bounds: number[]][] {
    const { runs } = this;
    const days = new Map<number, number[]>();
    for (let start = 0, at = 0; start < this.end; start = at) {
      const [written, isSwappable] = [runs[start + DAY], runs[start + IS_SWAPPABLE]];
      while (at < this.end && runs[at + DAY] === written && runs[at + IS_SWAPPABLE] === isSwappable) at += RUN_SIZE;
      const day = isMonthFirst && isSwappable ? withDayAndMonthSwapped(written) : written;
      if (!days.get(day)?.push(start, at)) days.set(day, [start, at]);
    }
    return [...days].sort(([one], [other]) => one - other);
  }

  private readingsOn(day: number, bounds: readonly number[]): Reading[] {
    const { runs } = this;
    const readings: Reading[] = [];
    for (let stretch = 0; stretch < bounds.length; stretch += 2) {
      for (let at = bounds[stretch]; at < bounds[stretch + 1]; at += RUN_SIZE) {
        const amount = Number(runs[at + AMOUNT].toPrecision(7));
        for (let row = 0; row < runs[at + COUNT]; row++) {
          readings.push({
            timeS: day * DAY_S + runs[at + SECOND] + row * runs[at + STEP],
            amount,
            place: readings.length,
          });
        }
      }
    }
    return readings.sort((one, other) => one.timeS - other.timeS);
  }

  /** The rows in order of time, a day at a time, however the file ordered them. */
  *days(isMonthFirst: boolean): Generator<Reading[]> {
    for (const [day, bounds] of this.stretchesByDay(isMonthFirst)) yield this.readingsOn(day, bounds);
  }

  /** The first and the last time. */
  span(isMonthFirst: boolean): [number, number] {
    const days = this.stretchesByDay(isMonthFirst);
    const last = this.readingsOn(...days[days.length - 1]);
    return [this.readingsOn(...days[0])[0].timeS, last[last.length - 1].timeS];
  }
}

export interface Reading {
  timeS: number;
  amount: number;
  /** Its place among its day's rows in the file. */
  place: number;
}
