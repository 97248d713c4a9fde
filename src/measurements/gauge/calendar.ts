export const MINUTE_S = 60;
export const HOUR_S = 3600;
export const DAY_S = 86_400;
export const YEAR_DAYS = 365.25;
/** The mean month, which stands for an interval of one calendar month. */
export const MONTH_S = (YEAR_DAYS / 12) * DAY_S;

// Times are seconds from 1970 on the record's own clock, so no time zone of this computer enters.

/** Months since the year 0. */
export function monthOf(timeS: number): number {
  const date = new Date(timeS * 1000);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

export function monthStartS(month: number): number {
  return Date.UTC(Math.floor(month / 12), month % 12) / 1000;
}

/** Days from 1970, or nothing for a date such as 30 February. */
export function dayOf(year: number, month: number, dayOfMonth: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, dayOfMonth));
  const isReal = date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth;
  return isReal && year >= 1700 && year <= 2200 ? date.getTime() / 1000 / DAY_S : undefined;
}

/** 3 April for 4 March. */
export function withDayAndMonthSwapped(day: number): number {
  const date = new Date(day * DAY_S * 1000);
  return Date.UTC(date.getUTCFullYear(), date.getUTCDate() - 1, date.getUTCMonth() + 1) / 1000 / DAY_S;
}

/** Like 2016-08-11 04:37:00. */
export function timeText(timeS: number): string {
  return new Date(timeS * 1000).toISOString().slice(0, 19).replace("T", " ");
}

export function intervalText(intervalS: number): string {
  if (intervalS === MONTH_S) return "monthly";
  if (intervalS === DAY_S) return "daily";
  if (intervalS % HOUR_S === 0) return `${intervalS / HOUR_S}-hour`;
  return intervalS % MINUTE_S === 0 ? `${intervalS / MINUTE_S}-minute` : `${intervalS}-second`;
}
