// The pane's fields are read by the worksheet functions' own arguments, so both accept and refuse the same things.
import { capitalised } from "../core/words";
import { parseCurve } from "../climate/curve-text";
import type { Argument } from "../functions/arguments/argument";
import { frequencyArgument } from "../functions/arguments/path";
import { percentArgument } from "../functions/arguments/percent";
import { FUNCTIONS } from "../functions/catalogue";
import { tidy } from "../core/notation/number";
import { InputError, Refusal } from "../core/errors";
import { RAIN_MODELS } from "../propagation/rain-models";
import type { Range } from "../core/range";
import { rainOf, type Station } from "../stations/station";

function argumentOf<T = number>(functionName: string, argumentName: string): Argument<T> {
  const description = FUNCTIONS.find(({ name }) => name === functionName);
  return description?.arguments.find(({ name }) => name === argumentName) as Argument<T>;
}

/** Beside its field, a message need not start with the argument's name. */
function reader<T>(argument: Argument<T>): (text: string | number) => T {
  return (text) => {
    try {
      return argument.read(text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new InputError(capitalised(error.reason));
    }
  };
}

/** What at least one model takes. */
function anyModels(key: "frequencyGhz" | "timePercent"): Range {
  const ranges = RAIN_MODELS.map((model) => model[key]);
  return { min: Math.min(...ranges.map(({ min }) => min)), max: Math.max(...ranges.map(({ max }) => max)) };
}

const eastOrWest = (deg: number): number => (deg > 180 ? Number((deg - 360).toFixed(10)) : deg);

const longitude = reader(argumentOf("ITUR", "lon"));
const satelliteLongitude = reader(argumentOf("SAT.ELEVATION", "sat_lon"));
const height = reader(argumentOf("ITUR", "alt_m"));
const rain = reader(argumentOf<unknown>("RAIN.FADE", "rain"));
const percent = reader(percentArgument(anyModels("timePercent")));

/** Each throws an InputError for text that it refuses. */
export const READ = {
  latitudeDeg: reader(argumentOf("ITUR", "lat")),
  longitudeDeg: (text: string): number => eastOrWest(longitude(text)),
  heightM: (text: string): number => Math.round(height(text)),
  rain(text: string): number | string {
    const value = rain(text);
    if (value === undefined) throw new InputError(`Leave it empty for the maps' rain, or type "0 mm/h" for none.`);
    // No rain keeps its unit, as a plain 0 in a cell is an argument left out.
    return typeof value === "number" && value > 0 ? value : tidy(text);
  },
  annualRainfallMm: reader(argumentOf("ITOHOSOYA", "annual_mm")),
  thunderRatio: reader(argumentOf("ITOHOSOYA", "thunder_ratio")),
  rainHeightKm: reader(argumentOf<number | undefined>("ITUR", "rain_height_km")),
  satelliteLongitudeDeg: (text: string): number => eastOrWest(satelliteLongitude(text)),
  elevationDeg: reader(argumentOf("ITUR", "elev_deg")),
  frequencyGhz: reader(frequencyArgument(anyModels("frequencyGhz"))),
  tiltDeg: reader(argumentOf("ITUR", "pol")),
  // A study holds plain numbers, so the number must pass too, without its % sign.
  timePercent: (text: string): number => percent(percent(text)),
  marginDb: reader(argumentOf("RAIN.AVAILABILITY", "margin_dB")),
  dishM: reader(argumentOf("ITUR.TOTAL", "dish_m")),
  systemK: reader(argumentOf("ITUR.NOISE", "system_K")),
  coefficient: reader(argumentOf<number | undefined>("RAIN.GAUGE", "a")),
};

/** Refuses a rainfall and a thunder ratio that are each in range, yet make no curve together. */
export function checkRain(station: Station): void {
  const curve = rainOf(station);
  if (typeof curve === "string") parseCurve(curve);
}
