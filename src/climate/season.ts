import * as p837 from "../propagation/rates/p837-7";

/**
 * Converts between the percentage of the year and the percentage of one calendar month for which a level is exceeded.
 * No ITU method does this for a fade. Ours shares a fade out over the months as P.837 shares out the rain rate of the
 * same annual percentage. Beyond the time with rain, both percentages grow in proportion.
 */
export class CalendarMonth {
  private readonly own: p837.RainyMonth;
  private readonly rainyYearPercent: number;

  /** January's `index` is 0. */
  constructor(
    private readonly months: readonly p837.RainyMonth[],
    readonly index: number,
  ) {
    this.own = months[index];
    this.rainyYearPercent = p837.rainProbabilityPercent(months);
  }

  /** The percentage of this month with rain. */
  get rainyPercent(): number {
    return this.own.monthPercent;
  }

  /** Whether the month has no rain at this percentage of it. A place without any rain has no seasons to tell by. */
  isDryAt(monthPercent: number): boolean {
    return this.rainyYearPercent > 0 && monthPercent >= this.rainyPercent;
  }

  monthPercent(yearPercent: number): number {
    if (this.rainyYearPercent === 0) return yearPercent;
    if (yearPercent >= this.rainyYearPercent) return (yearPercent * this.rainyPercent) / this.rainyYearPercent;
    return this.rainyPercent * p837.shareAbove(this.own, p837.rainRateMmH(this.months, yearPercent));
  }

  /** Infinite for a month without any rain. */
  yearPercent(monthPercent: number): number {
    if (this.rainyYearPercent === 0) return monthPercent;
    if (this.rainyPercent === 0) return Infinity;
    if (this.isDryAt(monthPercent)) return (monthPercent * this.rainyYearPercent) / this.rainyPercent;
    const rateMmH = p837.rateExceededMmH(this.own, monthPercent / this.rainyPercent);
    return this.months.reduce((sum, month) => sum + month.yearPercent * p837.shareAbove(month, rateMmH), 0);
  }
}
