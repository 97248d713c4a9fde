import type { Range } from "./range";

/** A quantity as every form, sheet and command offers it. A method may take less, and then says so itself. */
export interface QuantitySpec extends Range {
  readonly label: string;
  /** As it is written after a number; "" for a pure number. */
  readonly unit: string;
}

export const QUANTITIES = {
  latitude: { label: "Latitude", unit: "°N", min: -90, max: 90 },
  longitude: { label: "Longitude", unit: "°E", min: -180, max: 360 },
  height: { label: "Height", unit: "m", min: -500, max: 9000 },
  rainRate: { label: "Rain rate", unit: "mm/h", min: 0, max: 1000 },
  rainHeight: { label: "Rain height", unit: "km", min: 0.01, max: 10 },
  annualRainfall: { label: "Rainfall M", unit: "mm", min: 1, max: 20_000 },
  thunderRatio: { label: "Thunder ratio β", unit: "", min: 0, max: 1 },

  satelliteLongitude: { label: "Satellite longitude", unit: "°E", min: -180, max: 360 },
  elevation: { label: "Elevation", unit: "°", min: 0.01, max: 90 },
  tilt: { label: "Tilt", unit: "°", min: -180, max: 180 },
  frequency: { label: "Frequency", unit: "GHz", min: 1, max: 100 },
  timePercent: { label: "Time exceeded", unit: "% of year", min: 0.001, max: 5 },
  target: { label: "Availability target", unit: "%", min: 50, max: 99.999 },
  margin: { label: "Margin", unit: "dB", min: 0, max: 1000 },
  systemNoise: { label: "Receiver noise", unit: "K", min: 10, max: 100_000 },
  dish: { label: "Dish diameter", unit: "m", min: 0.1, max: 100 },
  efficiency: { label: "Dish efficiency", unit: "", min: 0.1, max: 1 },

  orbitAltitude: { label: "Altitude", unit: "km", min: 100, max: 50_000 },
  inclination: { label: "Inclination", unit: "°", min: 0, max: 180 },
  mask: { label: "Lowest elevation used", unit: "°", min: 0, max: 89 },
} as const satisfies Record<string, QuantitySpec>;
