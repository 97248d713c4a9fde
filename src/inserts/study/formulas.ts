// The formulas that several of the study's sheets share.
import { thisRow, wholeColumn } from "../../workbook/formula/table-reference";
import type { RainModel } from "../../propagation/rain-model";
import type { Given } from "../given";
import { hasDish, LIST } from "./settings";

/** How a formula reads the list: its whole columns in a grid, or one row within the table. */
type Reach = (heading: string) => string;

export const everyStation: Reach = (heading) => wholeColumn(LIST.table, heading);
export const ownStation: Reach = thisRow;

/** The arguments lat, lon, freq_GHz and elev_deg. */
export const path = (frequency: string, of = everyStation): string =>
  `${of("Lat")},${of("Lon")},${frequency},${of("Elevation")}`;

/** The arguments alt_m, rain and rain_height_km. */
export const site = (of = everyStation): string => ["Alt", "Rain", "Rain height km"].map(of).join(",");

/** The arguments of a rain fade, or of its inverse where `level` is a margin. */
export const rainArguments = (frequency: string, level: string, of = everyStation): string =>
  `${path(frequency, of)},${level},${of("Tilt")},${site(of)}`;

/** The name of a target's outage, as an argument. */
export const outageOf = (place: number): string => `Outage${place}_used`;

/** What the margin must cover for a target, at each frequency: the total with a dish, and else the rain. */
export function loss(given: Given, place: number, of = everyStation): string {
  if (!hasDish(given)) return `RAIN.FADE(Models_used,${rainArguments("Freqs_used", outageOf(place), of)})`;
  return `ITUR.TOTAL(${path("Freqs_used", of)},${outageOf(place)},${of("Tilt")},Dish_m,${site(of)},Efficiency,Edition)`;
}

/** An attenuation together with the rise in noise that it causes: ITU-R P.618-14 §3. */
export const withNoise = (lossDb: string, ratio = "Noise_ratio"): string =>
  `10*LOG10(10^(${lossDb}/10)*(1+${ratio})-${ratio})`;

/** For the results of a list's cell, which are blank while that cell is empty. */
export const unlessEmpty = (cell: string, formula: string): string => `IF(${cell}="","",${formula})`;

/** The name of one model's fades at the frequency in one place of the list. */
export const fadesName = ({ name }: RainModel, place: number): string => `${name}${place}_dB`;
