/** Where one of a station's inputs came from. */
export type Origin = "paper" | "typed" | "file" | "town" | "maps";

export type StationInput = "position" | "height" | "rain" | "rainHeight";

/** What belongs to one site of a network. Where a figure is absent, the network's own serves. */
export interface Equipment {
  /** The satellite's downlink EIRP toward the site, as read from its footprint. */
  eirpDbw?: number;
  /** The satellite's G/T toward the site, as read from its footprint. */
  gOverTDbK?: number;
  /** The diameter of the site's dish. */
  dishM?: number;
  /** The output power of the site's amplifier. */
  amplifierW?: number;
}

/** The label, unit and allowed range of each figure of equipment, for lists, forms and sheets alike. */
export const EQUIPMENT = {
  eirpDbw: { label: "EIRP", unit: "dBW", min: 0, max: 90 },
  gOverTDbK: { label: "G/T", unit: "dB/K", min: -30, max: 50 },
  dishM: { label: "Dish", unit: "m", min: 0.1, max: 40 },
  amplifierW: { label: "Amplifier", unit: "W", min: 0.01, max: 10_000 },
} as const satisfies Record<keyof Equipment, { label: string; unit: string; min: number; max: number }>;

export const EQUIPMENT_FIELDS = Object.keys(EQUIPMENT) as (keyof Equipment)[];

/** An earth station. An input that is absent comes from the maps; it is never 0. */
export interface Station extends Equipment {
  name: string;
  latitudeDeg: number;
  /** −180 to 180. */
  longitudeDeg: number;
  /** Above sea level, in whole metres. */
  heightM?: number;
  /** R(0.01) in mm/h, or the text of a rain curve. Wins over the two inputs below. */
  rain?: number | string;
  annualRainfallMm?: number;
  thunderRatio?: number;
  rainHeightKm?: number;
  origins?: Partial<Record<StationInput, Origin>>;
}

/** The station's `rain` argument: its own, else the Ito-Hosoya curve of its rainfall, else nothing. */
export function rainOf({ rain, annualRainfallMm, thunderRatio }: Station): number | string | undefined {
  // The functions take a plain 0 as left out.
  if (rain !== undefined) return rain === 0 ? "0 mm/h" : rain;
  if (annualRainfallMm === undefined || thunderRatio === undefined) return undefined;
  return `ito ${annualRainfallMm} ${thunderRatio}`;
}
