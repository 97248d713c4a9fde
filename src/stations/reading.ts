import type { Preview } from "../files/preview";
import type { Station } from "./station";

/** What a column can hold, with its label. Several columns may share a name or a coordinate. */
export const COLUMN_ROLES = {
  ignore: "Not used",
  name: "Name",
  latitude: "Latitude",
  longitude: "Longitude",
  position: "Latitude and longitude",
  easting: "UTM easting",
  northing: "UTM northing",
  zone: "UTM zone",
  height: "Height",
  rain: "R0.01 or rain curve",
  annualRainfall: "Annual rainfall",
  thunderRatio: "Thunder ratio",
  rainHeight: "Rain height",
  eirpDbw: "Satellite EIRP",
  gOverTDbK: "Satellite G/T",
  dishM: "Dish",
  amplifierW: "Amplifier",
} as const;

export type ColumnRole = keyof typeof COLUMN_ROLES;

export const HEIGHT_UNITS = ["m", "km", "ft"] as const;
export type HeightUnit = (typeof HEIGHT_UNITS)[number];

/** The ways to write 28°54′30″ as one number. */
export const ANGLE_FORMS = {
  decimal: "28.908",
  "dd.mm": "28.545",
  "dd.mmss": "28.5430",
  ddmm: "2854.5",
  ddmmss: "285430",
} as const;
export type AngleForm = keyof typeof ANGLE_FORMS;

/** The user's choices, which overrule what the reader would work out. */
export interface StationChoices {
  /** One of the reading's `tables`. */
  table?: string;
  /** The line or row of the header, or 0 for none. */
  headerRow?: number;
  /** By column index. A role given here is taken from any column that only the reader gave it to. */
  roles?: Readonly<Record<number, ColumnRole>>;
  /** For heights that have no unit in their own cell. */
  heightUnit?: HeightUnit;
  zeroHeight?: "unknown" | "sea-level";
  decimalMark?: "point" | "comma";
  /** Whether the latitude and longitude columns hold each other's values. */
  swap?: boolean;
  angles?: AngleForm;
  /** Like "19 south", or only the hemisphere where a column has the zones. */
  utmZone?: string;
  /** Whether the stations may be used although over a tenth of the rows are left out. */
  skipBadRows?: boolean;
}

/** A row that was left out. The message starts with its place, as in "Line 7: ". */
export interface Problem {
  line: number;
  message: string;
}

/** Something that the reader assumed or left aside, and the choice that changes it. */
export interface Note {
  message: string;
  choice?: keyof StationChoices;
}

export interface StationReading {
  /** Empty where no column of coordinates is known: a note says so, and `roles` can name them. */
  stations: Station[];
  problems: Problem[];
  notes: Note[];
  /** Whether the stations must not be used until the user makes the choice that a note names. */
  isInDoubt: boolean;
  preview: Preview<ColumnRole>;
  /** The sheets, or tables within a sheet, that could be read. */
  tables: string[];
  /** The choices in force, given or worked out; one that does not arise, or is still open, is absent. */
  used: Omit<StationChoices, "roles">;
}
