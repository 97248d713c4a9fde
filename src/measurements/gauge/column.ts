import type { TableCell } from "../../files/table";

/** What a column of a gauge record can hold, with its label. */
export const GAUGE_ROLES = {
  ignore: "Not used",
  amount: "Rain",
  date: "Date (and time)",
  time: "Time of day",
  year: "Year",
  month: "Month",
  day: "Day",
  hour: "Hour",
  minute: "Minute",
  second: "Second",
  gauge: "Gauge",
  flag: "Flag",
} as const;

export type GaugeRole = keyof typeof GAUGE_ROLES;

export interface GaugeColumn {
  index: number;
  /** Its heading in the header row, or "Column C". */
  label: string;
  /** The words of that heading. */
  words: string;
  /** With the rows of units and group names, or as the legend spells it out. */
  heading: string;
  /** Its filled cells, in the first rows. */
  values: TableCell[];
  /** Absent until the user or the reader gives it one. */
  role?: GaugeRole;
}

export const columnWith = (columns: readonly GaugeColumn[], role: GaugeRole): GaugeColumn | undefined =>
  columns.find((column) => column.role === role);

export const openColumns = (columns: readonly GaugeColumn[]): GaugeColumn[] => columns.filter(({ role }) => !role);
